"""Keep a page's source so that fish generates the same completions from it.

fish reads from a heading such as OPTIONS on, and takes any source line that begins with such a word
for that heading. A tag with a hyphen is an option to it, and it shows the start of what follows,
with most requests and escapes left in. Any other line that begins with a hyphen is an option too.
"""

from __future__ import annotations

import re
from typing import Final

from ...prose.runs import Passage
from ...prose.width import NO_BREAK_SPACE

_UNREAD: Final = r"(?:\\f.|\\[&%])*"
_HEADINGS: Final = ("DESCRIPTION", "OPTIONS", "COMMAND OPTIONS", "FUNCTION LETTERS")
_HEADING: Final = re.compile(rf'\n(?:\.(?:S[HS]|B) "?)?{_UNREAD}(?:{"|".join(_HEADINGS)})')
# What fish heeds at the start of a line, before it has found a heading and after.
_SIGNALS: Final = {False: _HEADINGS, True: ("-", "BUGS")}
_SIGNAL_LINE: Final = {
    reads: re.compile(rf"\n{_UNREAD}\\?(?:{'|'.join(words)})") for reads, words in _SIGNALS.items()
}
_OPTION_WORD: Final = re.compile(rf"(?:^|[ ,=|\[]){_UNREAD}\\-")
_OPTION_NAME: Final = re.compile(r'(?<![^ ,"=|\[({])-[^ ,"=|]*')
# fish shows 78 characters, after it has deleted a few.
_DESCRIPTION_LENGTH: Final = 90


class Completions:
    """Tracks what fish will read of a page. Each `offset` is that of a block in the page."""

    def __init__(self, page: str) -> None:
        heading = _HEADING.search(f"\n{page}")
        self._start = heading.start() if heading else len(page)
        #: How many characters of the text to come may be shown, and so must have no marks.
        self.quoted = 0

    def pass_tag(self, tag: str, offset: int) -> bool:
        """Note that a tag has gone by. Return whether fish takes the names of options from it."""
        is_read = offset >= self._start and "-" in tag
        self.quoted = _DESCRIPTION_LENGTH * is_read
        return is_read and bool(_OPTION_WORD.search(tag))

    def pass_text(self, length: int) -> None:
        self.quoted = max(self.quoted - length, 0)

    def has_signal_line(self, roff: str, offset: int) -> bool:
        """Whether a line of the block means something to fish, and so must stay a source line.

        Not in text that fish quotes, where it would show the backslash that keeps the line.
        """
        if self.quoted or offset + len(roff) <= self._start:
            return False
        return bool(_SIGNAL_LINE[offset > self._start].search(f"\n{roff}"))

    def with_signal_lines_kept(self, roff: str, offset: int) -> str:
        """Join a block into one line for formatters, and escape the line ends that fish needs."""
        signal = _SIGNAL_LINE[offset > self._start]
        first, *lines = roff.split("\n")
        pieces = [first]
        for line in lines:
            is_kept = signal.search(f"\n{pieces[-1]}\n{line}")
            pieces += (" \\\n" if is_kept else " ", line)
        return "".join(pieces)

    def without_signal_lines(self, passage: Passage, offset: int) -> Passage:
        """Forbid a break before each word that fish would take for an option or a heading."""
        text = passage.text
        for word in _SIGNALS[offset > self._start]:
            if word in text and f" {word}" in text:
                signs = list(passage.shadow)
                for space in re.finditer(f" {word}", text):
                    if signs[space.start()] == " ":
                        signs[space.start()] = NO_BREAK_SPACE
                passage = Passage(text, "".join(signs), passage.references, passage.tied)
        return passage


def option_names(tag: str) -> set[int]:
    """Return the offsets in a tag's text at which a mark would become part of an option's name."""
    return {at for name in _OPTION_NAME.finditer(tag) for at in range(name.start(), name.end() + 1)}
