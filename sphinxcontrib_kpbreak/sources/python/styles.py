"""Read a docstring's Google and NumPy sections, and what is not prose, into plain reStructuredText.

The result has the docstring's lines, one for one. Headings and code become blank lines, and the
name and type that open an entry become a field marker. The parser of reStructuredText then finds
the paragraphs, with their indents.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Final, NamedTuple

from ..options import PythonOptions
from ..outcome import LeftLong
from ..rst.parsed_document import RstDocument
from ..segment import Segment

_ENTRY_SECTIONS: Final = (
    "args|arguments|attributes|keyword args|keyword arguments|methods|other args|other arguments"
    "|other parameters|other params|parameters|raises?|receives?|warns?"
)
_RESULT_SECTIONS: Final = "returns?|yields?"
_TEXT_SECTIONS: Final = (
    "attention|caution|danger|error|examples?|hint|important|notes?|references|tip|todo|warnings?"
)
HEADING_WORDS: Final = (
    rf"(?:(?P<entries>{_ENTRY_SECTIONS})|(?P<result>{_RESULT_SECTIONS})"
    rf"|(?P<links>see also)|(?P<text>{_TEXT_SECTIONS})):?$"
)
#: A line that napoleon, numpydoc or a linter may take for a heading.
HEADING: Final = re.compile(rf"(?i)\s*{HEADING_WORDS}")
_UNDERLINE: Final = re.compile(r"\s*[=\-`:'\"~^_*+#<>]{2,}$")
_MARKUP_OR_COLON: Final = re.compile(
    r":[\w.+:-]{1,80}:`[^`]+`|``.+?``|`[^`<]+<[^`]*>`|(?P<colon>(?<!:):(?!:) *)"
)
FIELD: Final = re.compile(r"\s*:[^\s:`][^:`]*:(?: +|$)")
#: A field of epytext, or a command of Doxygen that starts a paragraph, after its indent.
TAG: Final = re.compile(
    r"^(\s*)(@[a-z]+(?: [\w*.]+)?:(?: +|$)|[@\\](?:brief|details|t?param(?:\[[a-z,]+\])?|returns?"
    r"|retval|throws?|exception|raises?|see|sa|since|author|deprecated|note|warning|pre|post) +)"
)
_NAMES_AND_COLON: Final = re.compile(r"\s*(?:[\w.:`~]+, )*[\w.:`~]+ ?: +(?=\S)")
# A type that is too long for the line of its name ends on a later one.
_END_OF_TYPE: Final = re.compile(r"\):(?!\S)")
_FIELD_MARKER: Final = ":x: "
_USUAL_HANG: Final = 4

_FENCE: Final = re.compile(r"\s*(```+(?=[^`]*$)|~~~+|///+(?= \w))")
_ADMONITION: Final = re.compile(r"\s*(?:!!!|\?\?\?\+?|:::|===(?= \")) *[\w\"]")
# Each of these keeps its lines, and those below it up to a blank one.
_STANZA: Final = re.compile(r"\s*(?:>>>(?!\S)|In \[\d+\]: |\\b$|> |(?i:usage):(?!:))")
_YAML_KEY: Final = re.compile(r"\s*[\w$-]+:(?!\S)")
# Placeholders, and Markdown's headings and link definitions.
_OWN_LINE: Final = re.compile(
    r"\s*(?:(?:\{[\w.\[\]]*\}|%(?:\(\w+\))?s|\$\{?\w+\}?)+$|#{1,6} "
    r"|\[[^\[\]]+\]: +\S+(?: +[\"'(].*)?$)"
)

TYPE_LINE: Final = "a name or type that must be on one line"


class ParsedView(NamedTuple):
    """The paragraphs of a view, by their index."""

    extents: list[range]
    texts: list[list[str]]
    segments: Callable[[int], list[Segment]]
    #: Why the parser leaves the prose that starts on each of these lines.
    left: Mapping[int, LeftLong]
    unknown_directives: list[range]


class View:
    """A docstring as plain reStructuredText, made from its `lines` without quotes and margin."""

    _hides_admonitions = True

    def __init__(self, lines: list[str], *, is_attribute: bool) -> None:
        self._source = lines
        self.lines = list(lines)
        #: Why a line was blanked. Code has an empty reason, as nobody expects it to be wrapped.
        self.kept: dict[int, str] = {}
        #: What was taken from the start of a line, and what stands in its place.
        self.heads: dict[int, tuple[str, str]] = {}
        #: The lines that open an entry or a field, and so give later lines a hanging indent.
        self.entries: set[int] = set()
        #: The lines that earlier releases did not wrap, or not as paragraphs of their own.
        self.newly_read: set[int] = set()
        self._step = 0
        self._hide_verbatim()
        self._read(is_attribute)

    def _read(self, is_attribute: bool) -> None:
        self._read_sections()
        self._read_tags()
        self.entries.update(n for n, line in enumerate(self.lines) if FIELD.match(line))
        first = self._next_text(0)
        if is_attribute and first < len(self.lines) and first not in self.entries:
            self._take_type(first)

    def hide(self, lines: range, reason: str) -> None:
        for number in lines:
            self.lines[number] = ""
            self.kept.setdefault(number, reason)

    def parse(self, options: PythonOptions) -> ParsedView:
        document = RstDocument("\n".join(self.lines), options, is_fragment=True)
        # At a width of 1, the document gives its reason for all that it leaves.
        left = {each.line - 1: each for each in document.left_long(1)}
        texts = [paragraph.texts for paragraph in document.paragraphs]
        unknown = [lines for _, lines in document.document.unknown_directives]
        return ParsedView(document.extents, texts, document.segments, left, unknown)

    def prefixes(self, segment: Segment, start: int) -> tuple[str, str]:
        """Return the docstring's own prefixes for a segment of the paragraph on line `start`."""
        head, marker = self.heads.get(segment.first, ("", ""))
        continuation = segment.continuation
        if start in self.entries and self._end_of_block(start) == start + 1:
            indent = indent_of(self.lines[start])
            continuation = indent + ("\t" if indent.endswith("\t") else " " * self._hang)
        return head + segment.prefix[len(marker) :], continuation

    @cached_property
    def _hang(self) -> int:
        """The columns by which entries hang: as the first that does, or as the sections do."""
        for number in sorted(self.entries):
            if self._end_of_block(number) > number + 1:
                step = self._depth(self._next_text(number + 1)) - self._depth(number)
                if step <= _USUAL_HANG:
                    return step
        return self._step or _USUAL_HANG

    def _hide_verbatim(self) -> None:
        lines = self._source
        number = 0
        while number < len(lines):
            line, end, reason = lines[number], number + 1, ""
            # Bare tildes below text underline it.
            is_underline = number and lines[number - 1][-1:] not in ":" and line.endswith("~")
            if (fence := _FENCE.match(line)) and not is_underline:
                closing = (n for n in range(end, len(lines)) if fence[1] in lines[n])
                end = next(closing, len(lines) - 1) + 1
            elif self._hides_admonitions and _ADMONITION.match(line):
                end, reason = self._end_of_block(number), "an admonition of Markdown"
            elif _STANZA.match(line):
                end = next((n for n in range(end, len(lines)) if not lines[n]), len(lines))
            elif line == "---" and _YAML_KEY.match(" ".join(lines[end : end + 2])):
                end, reason = len(lines), "YAML, which a program reads"
            elif not _OWN_LINE.match(line):
                number += 1
                continue
            self.hide(range(number, end), reason)
            number = end

    def _read_sections(self) -> None:
        lines = self.lines
        underlined = [n for n in range(len(lines) - 1) if lines[n] and self._is_underlined(n)]
        for number, end in zip(underlined, [*underlined[1:], len(lines)], strict=False):
            if heading := HEADING.match(lines[number]):
                self._read_numpy_section(heading.lastgroup, number, end)
        for number, line in enumerate(lines):
            if line.endswith(":") and (heading := HEADING.match(line)):
                self._read_google_section(heading.lastgroup, number)

    def _is_underlined(self, number: int) -> bool:
        title, below = self.lines[number : number + 2]
        if not _UNDERLINE.match(below) or _UNDERLINE.match(title):
            return False
        return bool(HEADING.match(title)) or (title[0] != " " and len(below) >= len(title))

    def _read_numpy_section(self, kind: str | None, heading: int, end: int) -> None:
        body = range(heading + 2, end)
        depth = max(self._depth(heading), self._depth(self._next_text(body.start)))
        self.hide(range(heading, body.start), "")
        self.newly_read.update(body if kind == "links" else ())
        for number in body:
            if kind != "text" and self.lines[number] and self._depth(number) <= depth:
                if kind == "links" and (head := _NAMES_AND_COLON.match(self.lines[number])):
                    self._open_entry(number, head[0])
                else:
                    self._hide_entry(number)

    def _read_google_section(self, kind: str | None, heading: int) -> None:
        body = range(self._next_text(heading + 1), self._end_of_block(heading))
        self.hide(range(heading, heading + 1), "")
        if not body:
            return
        depth = self._depth(body.start)
        self._step = self._step or min(depth - self._depth(heading), _USUAL_HANG)
        if kind == "links":
            self.newly_read.update(body)
        elif kind == "result":
            self._take_type(body.start)
        elif kind == "entries":
            for number in body:
                if self.lines[number] and self._depth(number) <= depth:
                    self._read_entry(number)

    def _read_tags(self) -> None:
        text_start = 0  # of the lines since the last blank one, unless a tag is among them
        for number, line in enumerate(self.lines):
            if tag := TAG.match(line):
                if text_start < number and self._depth(text_start) <= self._depth(number):
                    self.hide(range(text_start, number), "text directly above a tag")
                self._open_entry(number, tag[0])
                self.newly_read.add(number)
                text_start = len(self.lines)
            elif not line:
                text_start = number + 1

    def _open_entry(self, number: int, head: str) -> None:
        self._replace_head(number, head, indent_of(head) + _FIELD_MARKER)

    def _read_entry(self, number: int) -> None:
        if head := _up_to_colon(self.lines[number]):
            self._open_entry(number, head)
        else:
            self._hide_entry(number)
            below = range(number + 1, self._end_of_block(number))
            if end := next((n + 1 for n in below if _END_OF_TYPE.search(self.lines[n])), None):
                self.hide(range(below.start, end), TYPE_LINE)

    def _hide_entry(self, number: int) -> None:
        """Keep an entry's first line, all of which napoleon takes for a name and a type."""
        self.lines[number] = indent_of(self.lines[number]) + _FIELD_MARKER.rstrip()
        self.kept[number] = TYPE_LINE

    def _take_type(self, number: int) -> None:
        """Hide the type of a result or an attribute, which precedes a colon on its first line."""
        line = self.lines[number]
        if head := _up_to_colon(line):
            self._replace_head(number, head, indent_of(line))

    def _replace_head(self, number: int, head: str, marker: str) -> None:
        self.lines[number] = (marker + self.lines[number][len(head) :]).rstrip()
        self.heads[number] = head, marker

    def _depth(self, number: int) -> int:
        is_inside = number < len(self._source)
        return len(indent_of(self._source[number]).expandtabs()) if is_inside else 0

    def _next_text(self, start: int) -> int:
        return next(
            (n for n in range(start, len(self._source)) if self._source[n]), len(self.lines)
        )

    def _end_of_block(self, head: int) -> int:
        """The line after the last of those that are indented under `head`."""
        end, depth = head + 1, self._depth(head)
        while (number := self._next_text(end)) < len(self.lines) and self._depth(number) > depth:
            end = number + 1
        return end


def indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip(" \t"))]


def _up_to_colon(line: str) -> str:
    """The start of a line, with the first colon outside markup and the spaces after it."""
    colon = next((found for found in _MARKUP_OR_COLON.finditer(line) if found["colon"]), None)
    return line[: colon.end()] if colon else ""
