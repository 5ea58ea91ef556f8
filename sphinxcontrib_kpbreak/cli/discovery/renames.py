"""Find the deleted file that a new one was renamed from.

Git does this only once the new file is added. And it compares lines, so after some paragraphs were
wrapped it could lose the trail, and a second run would wrap all the others.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cached_property

from ..console import CommandError
from ..files.reading import decode

# A line that more files have is boilerplate, and counting them all would take quadratic time.
_MOST_HOLDERS = 20
_CANDIDATES = 3


class Origins:
    def __init__(self, deleted: list[bytes]) -> None:
        self._deleted = dict.fromkeys(deleted)

    def of(self, data: bytes) -> bytes:
        """The bytes of the deleted file that shares at least half of its words, or else none."""
        if data in self._deleted:
            return data
        if not self._deleted:
            return b""
        text = _text(data)
        votes = Counter(old for line in _lines(text) for old in self._holders.get(line, ()))
        phrases = _phrases(text)
        likeness, best = max(
            (
                (_likeness(phrases, _phrases(_text(old))), old)
                for old, _ in votes.most_common(_CANDIDATES)
            ),
            default=(0, b""),
        )
        return best if likeness >= 0.5 else b""

    @cached_property
    def _holders(self) -> dict[str, list[bytes]]:
        holders = defaultdict(list)
        for old in self._deleted:
            for line in _lines(_text(old)):
                holders[line].append(old)
        return {line: files for line, files in holders.items() if len(files) <= _MOST_HOLDERS}


def _text(data: bytes) -> str:
    try:
        return decode(data, None)[0]
    except CommandError:
        return ""


def _lines(text: str) -> dict[str, None]:
    return dict.fromkeys(filter(str.strip, text.splitlines()))


def _phrases(text: str) -> Counter[tuple[str, ...]]:
    """Runs of three words, which wrapping does not change."""
    words = re.findall(r"\w+", text.replace("\xad", ""))
    return Counter(zip(words, words[1:], words[2:], strict=False))


def _likeness(one: Counter[tuple[str, ...]], other: Counter[tuple[str, ...]]) -> float:
    return 2 * (one & other).total() / max(one.total() + other.total(), 1)
