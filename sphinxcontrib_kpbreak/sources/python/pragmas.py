"""Comments that speak to a tool, and the lines that they exempt from wrapping."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from math import inf
from typing import Final

from ..document import SWITCH, exempted_lines
from .module import PythonComment

_LENGTH_CODE: Final = r"\b(?:E5?|E501|W5?|W505|B950|(?:doc-)?line-too-long|C0301)\b"
_NOQA: Final = rf"(?i:noqa)(?!\s*:)|(?i:noqa)\s*:[^#]*{_LENGTH_CODE}"
ALLOWS_LONG_LINE: Final = re.compile(
    rf"#\s*(?:{_NOQA}|(?:pylint|ruff):\s*(?:disable|ignore)\b[^#]*{_LENGTH_CODE}"
    r"|fmt:\s*skip|kpbreak:\s*(?:skip|off))"
)
_WHOLE_FILE: Final = re.compile(
    rf"#\s*(?:ruff|flake8)\s*[:=]\s*(?:{_NOQA}|file-ignore\b[^#]*{_LENGTH_CODE})"
)
#: Each tool's switches pair up among themselves. The group `own` is the word.
_SWITCHES: Final = (
    re.compile(rf"#\s*{SWITCH}\s*$"),
    re.compile(r"#\s*fmt:\s*(?P<own>off|on)\b"),
    re.compile(r"#\s*yapf:\s*(?P<own>disable|enable)\b"),
    re.compile(rf"#\s*(?:ruff|pylint):\s*(?P<own>disable|enable)(?![-\w]).*{_LENGTH_CODE}"),
)
_WORDS: Final = {"disable": "off", "enable": "on"}
#: A file without this needs no search for its comments, which is slow.
MAY_EXEMPT: Final = re.compile(r"#\s*(?:kpbreak|fmt:|yapf:|ruff\s*:|flake8\s*[:=]|pylint:)")

#: The start of a comment's text, if it is meant for a tool or an editor.
PRAGMA: Final = (
    r"(?:type|fmt|yapf|isort|ruff|flake8|pylint|mypy|pyright|pytype|ty|pyrefly|pragma|cython"
    r"|distutils|doctest|numpydoc|codespell|cspell|spell-checker|sourcery|skipcq|vim?|ex|language)"
    r" ?[:=]|(?i:noqa|nosec|nosonar|nosemgrep|noinspection|nopep8)\b|pyre-|kpbreak[: -]|-\*-"
    r"|(?:end)?region\b|SPDX-|\[(?:START|END) |sphinx_gallery_|(?:en)?coding[:=]"
)


def exempted(
    comments: Sequence[PythonComment],
    indents: Mapping[int, int],
    blocks: Sequence[range],
    line_count: int,
    notify: Callable[[int, str], None],
) -> Iterator[range]:
    """Yield the lines that comments switch off.

    `indents` are those of the statements, and `blocks` the docstrings and runs of comments.
    """
    own_lines = [comment for comment in comments if comment.is_whole_line]
    if any(_WHOLE_FILE.match(comment.text) for comment in own_lines):
        yield range(line_count)
    for pattern in _SWITCHES:
        switches = [
            (comment.line, _WORDS.get(switch["own"], switch["own"]), comment.column)
            for comment in own_lines
            if (switch := pattern.match(comment.text))
        ]
        if switches and pattern is not _SWITCHES[0]:
            switches = sorted(switches + [(line, "", column) for line, column in indents.items()])
        yield from exempted_lines(_ending_with_blocks(switches), blocks, line_count, notify)


def _ending_with_blocks(switches: list[tuple[int, str, int]]) -> Iterator[tuple[int, str]]:
    """Add an "on" where the block of an "off" ends. An entry with no word is a statement."""
    off_column = inf
    for line, word, column in switches:
        if word == "off":
            off_column = min(off_column, column)
        elif word == "on" or (not word and column < off_column < inf):
            word, off_column = "on", inf
        if word:
            yield line, word
