"""Read a docstring as mkdocstrings does: griffe finds the sections, and their text is Markdown.

The view has the docstring's lines, one for one. A section's title becomes an empty heading, its
body loses its indent, and each entry becomes a list item without its name and type.
"""

from __future__ import annotations

import re
from dataclasses import replace
from inspect import cleandoc
from typing import Final

from ..markdown.equivalence import same_document
from ..markdown.parsed_document import MarkdownDocument
from ..options import PythonOptions, RewrapOptions
from ..segment import Segment
from .styles import FIELD, HEADING, TAG, TYPE_LINE, ParsedView, View, indent_of

_TITLE: Final = re.compile(r"(\w[\s\w-]*):(?:\s+\S.*)?$")
_ENTRY_TITLES: Final = re.compile(
    r"(?i)(?:(?:keyword|other|type) )?(?:args|arguments|params|parameters)|raises|exceptions"
    r"|attributes|functions|methods|classes|type aliases|modules|warns|warnings"
)
_RESULT_TITLES: Final = ("returns", "yields", "receives")
# What precedes the description of an entry, and of a result.
_NAME: Final = re.compile(r"[^:]*: *")
_NAME_OF_RESULT: Final = re.compile(r"\s*\w*\s*(?:\(.+\))?: *")
_ITEM, _INDENT = "-   ", "    "


class MarkdownView(View):
    _hides_admonitions = False

    def _read(self, is_attribute: bool) -> None:
        #: For each line of a section: its indent in the docstring, and that in the view.
        self._indents: dict[int, tuple[str, str]] = {}
        as_rst = View(self._source, is_attribute=is_attribute)
        self.newly_read = as_rst.newly_read.union(as_rst.kept)
        lines, number = self.lines, 0
        while number < len(lines):
            line, end = lines[number], number + 1
            if field := FIELD.match(line) or TAG.match(line):
                if not indent_of(line):
                    end = self._read_item(number, field[0], _INDENT)
            elif HEADING.match(line) and end < len(lines) and self._is_underlined(number):
                end = self._read_underlined_section(number)
            elif (title := _TITLE.match(line)) and self._end_of_block(number) > end:
                end = self._read_indented_section(number, title[1].lower())
            number = end

    def parse(self, options: PythonOptions) -> ParsedView:
        document = _parsed(self, options)
        texts = [paragraph.texts for paragraph in document.paragraphs]

        def segments(index: int) -> list[Segment]:
            """Return no segments if the lines' indents differ. Markdown would join them anyway."""
            first, *others = document.paragraphs[index].indents
            is_even = len(set(others)) <= 1 and min(others, default=0) >= 0
            is_below_head = document.extents[index].start in self.entries
            if is_even and (is_below_head or first in (others or [first])):
                return document.segments(index)
            return []

        return ParsedView(document.extents, texts, segments, {}, [])

    def prefixes(self, segment: Segment, start: int) -> tuple[str, str]:
        indent, stand_in = self._indents.get(segment.first, ("", ""))
        head, marker = self.heads.get(segment.first, (indent, stand_in))
        return head + segment.prefix[len(marker) :], indent + segment.continuation[len(stand_in) :]

    def _read_indented_section(self, title: int, name: str) -> int:
        """Read a section in Google's style, and return the line after it."""
        body, source = range(title + 1, self._end_of_block(title)), self._source
        indent = indent_of(source[body.start])
        if not indent and not HEADING.match(source[title]):
            return body.start  # text that leads to a block of code
        is_apart = not any(source[title - 1 : title] + source[body.stop : body.stop + 1])
        if not (is_apart and indent) or any("\t" in indent_of(source[n]) for n in body):
            self.hide(range(title, body.stop), "a section that griffe may not recognise")
            return body.stop
        self.lines[title] = "#"
        if name not in _RESULT_TITLES and not _ENTRY_TITLES.fullmatch(name):
            self._shift(body, indent, "")
            return body.stop
        starts = [n for n in body if self.lines[n] and self._depth(n) <= len(indent)]
        pattern = _NAME_OF_RESULT if name in _RESULT_TITLES else _NAME
        heads = [pattern.match(source[number]) for number in starts]
        if all(heads) or (len(heads) == 1 and name in _RESULT_TITLES):
            for number, head in zip(starts, heads, strict=True):
                self._read_item(number, head[0] if head else indent, indent * 2)
        else:
            self.hide(body, "flush lines, each of which griffe takes for an entry")
        return body.stop

    def _read_underlined_section(self, title: int) -> int:
        """Read a section in NumPy's style, up to the next title or to its text."""
        heading, number = HEADING.match(self.lines[title]), title + 2
        kind = heading.lastgroup if heading else "text"
        while kind != "text" and (number := self._next_text(number)) < len(self.lines):
            if number + 1 < len(self.lines) and self._is_underlined(number):
                break
            line = self.lines[number]
            name = _NAME.match(line) if kind == "links" else None
            if not name:
                self.kept[number] = TYPE_LINE
            number = self._read_item(number, name[0] if name else line, _INDENT)
        return number

    def _read_item(self, number: int, head: str, indent: str) -> int:
        """Make a list item of an entry whose later lines have `indent`. Return where it ends."""
        source, end = self._source, self._end_of_block(number)
        self._shift(range(number, end), indent, _INDENT)
        # The first lines may be aligned in another way, such as under the description.
        blank = next((n for n in range(number, end) if not source[n]), end)
        if own := min(map(indent_of, source[number + 1 : blank]), key=len, default=""):
            self._shift(range(number, blank), own, _INDENT)
        if self.lines[number]:
            self.lines[number] = (_ITEM + source[number][len(head) :]).rstrip()
            self.heads[number] = head, _ITEM
            self.entries.add(number)
        return end

    def _shift(self, numbers: range, indent: str, stand_in: str) -> None:
        for number in numbers:
            if self.lines[number]:
                line = self._source[number]
                self.lines[number] = stand_in + line.removeprefix(indent_of(line)[: len(indent)])
                self._indents[number] = indent, stand_in


def _parsed(view: View, options: RewrapOptions) -> MarkdownDocument:
    return MarkdownDocument("\n".join(view.lines), replace(options, dialect="mkdocs"))


def same_to_mkdocstrings(old: str, new: str, options: PythonOptions) -> bool:
    """Whether two docstrings with the same words have the same sections and Markdown."""
    bodies = ([line.rstrip() for line in cleandoc(text).split("\n")] for text in (old, new))
    views = (MarkdownView(lines, is_attribute=False) for lines in bodies)
    return same_document(*(_parsed(view, options) for view in views))
