"""Divide plain text into paragraphs and lines to keep, looking one line ahead."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...prose.constructions.stream import WINDOW
from ..options import PlainOptions
from . import indents, kept, syntax
from .lines import Parts, TextLine, blanked, colourless, columns, split_margin, split_quotes
from .spacing import joins_without_space

_NOTHING = Parts("", "")
_TAGGED_INDENT = "   "  # as in fmt
_PARAMETER_INDENT = "    "


@dataclass(eq=False)
class PlainBlock:
    """A paragraph, or one line that is kept."""

    prefix: str = ""
    continuation: str = ""
    is_kept: bool = False
    is_item: bool = False
    #: How it starts, by the names in `syntax.ENTRY`.
    entry: str | None = None


class Piece(NamedTuple):
    block: PlainBlock
    line: TextLine
    #: What the line adds to its paragraph. A line feed stands for a space at a line's end.
    words: str


@dataclass
class Memory:
    """What the reading carries across a blank line."""

    region: kept.KeptRun | None = None
    introduction: Parts = _NOTHING
    #: The last margin that `tagged_paragraph` gave to later lines.
    tagged_margin: str = ""
    in_block_comment: bool = False


class Reader:
    """Reads up to a blank line. With `stars`, " * " is a margin although no "/*" is open."""

    def __init__(self, options: PlainOptions, memory: Memory, stars: bool) -> None:
        self._options = options
        self.memory = replace(memory)
        self._stars = stars
        self._open: PlainBlock | None = None
        self._above = _NOTHING
        self._above_kind: kept.Kind = ""

    def read(self, lines: Iterable[TextLine]) -> Iterator[Piece]:
        unfinished: PlainBlock | None = None
        for line, following in _with_following(iter(lines)):
            if unfinished:
                block, words = unfinished, line.text
            else:
                block, words = self._place(line.text, following)
            unfinished = None if line.ending else block
            yield Piece(block, line, words)

    def _place(self, text: str, following: str) -> tuple[PlainBlock, str]:
        if (region := self.memory.region) and region.holds(text):
            self.memory.region = None if region.ends_with(text) else region
            return self._keep(_NOTHING, "other")
        self.memory.region = None
        if not text:
            return self._keep(_NOTHING, "")
        if self._open and (running := self._running_text(self._open, text, following)):
            self._above = self.memory.introduction = running
            self._above_kind = ""
            return self._open, "\n" + running.body
        line = self._split(text)
        if line is None:
            return self._keep(_NOTHING, "other")
        if syntax.BLOCK_COMMENT.match(line.body) and not line.comment:
            self.memory.in_block_comment = True
        if "*/" in text:
            self.memory.in_block_comment = self._stars = False
        below = self._split(following) or _NOTHING
        if not line.body.strip():
            self.memory.region = kept.signature_opened_by(text, self._above, below)
            return self._keep(line._replace(body=""), "")
        if line.comment and self._is_chance_comment(line, below):
            line = split_quotes(text)
        return self._place_words(text, line, below)

    def _place_words(self, text: str, line: Parts, below: Parts) -> tuple[PlainBlock, str]:
        self.memory.region = kept.region_opened_by(line)
        around = kept.Neighbours(
            self._above, self._above_kind, below, self.memory.introduction, self._may_continue(line)
        )
        if kind := "other" if self.memory.region else kept.kind_of(line, around):
            return self._keep(line, kind)
        mark = self._mark_of(line, around)
        rest = line
        if mark:
            rest = line._replace(margin=blanked(line.margin, mark), body=line.body[len(mark) :])
        if not rest.body:
            return self._keep(line, "other")
        is_row = self._options.keeps_spacing and kept.is_row(rest, around)
        is_first = bool(mark) or not around.may_continue or self._starts_paragraph(line, below)
        second = below if self._may_be_second(line, below) else None
        may_have_tag = is_first or not syntax.needs_more(self._above.body)
        tag = indents.find_tag(rest, second, is_row, self._options) if may_have_tag else ""
        if is_row and not tag and (self._fits(text) or kept.is_in_table(line, around)):
            return self._keep(line, "row")
        words = text[len(line.margin + mark + tag) :]
        if is_first or tag or not self._open:
            self._open = self._begin(line, mark, tag, second, below)
        elif not joins_without_space(self._above.body[-1], words[0]):
            words = "\n" + words
        block = self._open
        if self._options.split_only or line.body.endswith(("*/", '"""')):
            self._open = None
        self._above = self.memory.introduction = line
        self._above_kind = "row" if is_row else ""
        return block, words

    def _running_text(self, block: PlainBlock, text: str, following: str) -> Parts | None:
        """Split a line that plainly continues the paragraph. Most do, and need no closer look."""
        margin = block.continuation
        size = len(margin)
        if not (text.startswith(margin) and syntax.RUNNING_TEXT.fullmatch(text, size)):
            return None
        if following and not (
            following.startswith(margin) and following[size : size + 1].isalpha()
        ):
            return None
        return Parts(margin, text[size:], self._above.comment)

    def _split(self, text: str) -> Parts | None:
        line = split_margin(text, self._options.prefix, self._stars or self.memory.in_block_comment)
        # Only the two ends of a long line are looked at.
        if line and len(line.body) > 2 * syntax.SAMPLE:
            return line._replace(body=line.body[: syntax.SAMPLE] + line.body[-syntax.SAMPLE :])
        return line

    def _keep(self, line: Parts, kind: kept.Kind) -> tuple[PlainBlock, str]:
        self._open, self._above, self._above_kind = None, line, kind
        self.memory.introduction = line if line.body else self.memory.introduction
        return PlainBlock(is_kept=True), ""

    def _fits(self, text: str) -> bool:
        return columns(text.rstrip()) <= self._options.width

    def _may_continue(self, line: Parts) -> bool:
        if not self._open:
            return False
        margin = self._open.continuation
        return line.margin == margin or line.margin.expandtabs() == margin.expandtabs()

    def _is_chance_comment(self, line: Parts, below: Parts) -> bool:
        """Whether a seeming comment mark is only a dash or a #tag in running text."""
        if self._options.prefix or below.comment == line.comment:
            return False
        above = self._above.body
        is_doubtful = line.comment == "--" or line.margin.endswith(("#", "%", "\xa0"))
        runs_on = syntax.needs_more(above) or (is_doubtful and syntax.is_unfinished(above))
        return runs_on and syntax.is_prose(above) and self._may_continue(split_quotes(line.margin))

    def _mark_of(self, line: Parts, around: kept.Neighbours) -> str:
        """What begins an item or a block comment."""
        if not line.comment and (opening := syntax.BLOCK_COMMENT.match(line.body)):
            return opening[0]
        item = syntax.ITEM.match(line.body)
        if not item:
            return self._doubtful_mark_of(line, around)
        is_later_number = item[1] and not syntax.FIRST_NUMBER.match(item[1])
        in_prose = around.may_continue and self._open and not self._open.is_item
        is_wanted = syntax.needs_more(self._above.body) and not syntax.ITEM.match(around.below.body)
        return "" if is_later_number and in_prose and is_wanted else item[0]

    def _doubtful_mark_of(self, line: Parts, around: kept.Neighbours) -> str:
        item = syntax.DOUBTFUL_ITEM.match(line.body)
        # "o" is a word in Portuguese and Spanish.
        if not item or (item["ring"] and around.is_mid_sentence):
            return ""
        below = around.below
        if below.marks == line.marks and below.column == columns(line.margin + item[0]):
            return item[0]
        neighbours = [below.margin + below.body]
        if self._open and self._open.is_item:
            neighbours.append(self._open.prefix + line.body[item.end() :])
        for text in neighbours:
            other = syntax.DOUBTFUL_ITEM.match(text, len(line.margin))
            if other and other.lastgroup == item.lastgroup and text.startswith(line.margin):
                return item[0]
        return ""

    def _starts_paragraph(self, line: Parts, below: Parts) -> bool:
        if syntax.OPENER.match(line.body):
            return True
        entry = syntax.ENTRY.match(line.body)
        if not entry:
            return False
        if self._open and self._open.entry == entry.lastgroup:
            return True
        above = self._above.body
        if above.endswith(":"):
            return True
        following = syntax.ENTRY.match(below.body)
        is_listed = following and following.lastgroup == entry.lastgroup
        return bool(is_listed or syntax.KEY.match(line.body)) and not syntax.needs_more(above)

    def _may_be_second(self, line: Parts, below: Parts) -> bool:
        is_flush = below.margin == line.margin or below.column == line.column
        if is_flush and not syntax.ITEM.match(line.body):
            return False
        if not below.body.strip() or below.marks != line.marks:
            return False
        others = syntax.ITEM, syntax.OPENER, syntax.HEADER, syntax.VERBATIM
        return not any(each.match(below.body) for each in others)

    def _begin(
        self, line: Parts, mark: str, tag: str, second: Parts | None, below: Parts
    ) -> PlainBlock:
        if mark.startswith("/*"):
            continuation = second.margin if second else line.margin + " * "
        elif mark or tag:
            continuation = indents.hanging_margin(line, mark + tag, second)
        else:
            continuation = self._later_margin(line, second, below)
        entry = syntax.ENTRY.match(line.body)
        return PlainBlock(
            line.margin + mark + tag,
            colourless(continuation),
            is_item=bool(mark),
            entry=entry.lastgroup if entry else None,
        )

    def _later_margin(self, line: Parts, second: Parts | None, below: Parts) -> str:
        options = self._options
        if options.split_only:
            return line.margin
        if options.crown_margin:
            return (second or line).margin
        if options.tagged_paragraph:
            last = Parts(self.memory.tagged_margin, "")
            if second:
                self.memory.tagged_margin = second.margin
            elif last.marks != line.marks or last.column == line.column:
                unindented = line.marks + " " * bool(line.marks)
                self.memory.tagged_margin = unindented + _TAGGED_INDENT * (line.indent <= 0)
            return self.memory.tagged_margin
        if second and indents.shares_paragraph(line, self._above, second, options):
            return second.margin
        overflows = not self._fits(line.margin + line.body)
        if overflows and indents.describes_parameter(line, self.memory.introduction, below):
            hanging = second if second and second.column > line.column else None
            return hanging.margin if hanging else line.margin + _PARAMETER_INDENT
        return line.margin


def _with_following(lines: Iterator[TextLine]) -> Iterator[tuple[TextLine, str]]:
    """Pair each line with the next one's text. A huge line goes alone, so a stream never waits."""
    line = next(lines, None)
    while line:
        following = next(lines, None) if len(line.text) < WINDOW else None
        yield line, following.text if following else ""
        line = following or next(lines, None)
