"""markdown-it-py's block parser, changed to tell where each line's text starts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from . import require

PARTS = require(
    {
        "markdown_it.main:MarkdownIt.validateLink": "self, url",
        "markdown_it.main:MarkdownIt.normalizeLink": "self, url",
        "markdown_it.main:MarkdownIt.normalizeLinkText": "self, link",
        "markdown_it.parser_block:ParserBlock.tokenize": "self, state, startLine, endLine",
        "markdown_it.parser_inline:ParserInline.parse": "self, src, md, env, tokens",
        "markdown_it.rules_block:blockquote": "state, startLine, endLine, silent",
        "markdown_it.rules_block:fence": "state, startLine, endLine, silent",
        "markdown_it.rules_block:paragraph": "state, startLine, endLine, silent",
        "markdown_it.rules_block:StateBlock.bMarks": None,
        "markdown_it.rules_block:StateBlock.eMarks": None,
        "markdown_it.rules_block:StateBlock.tShift": None,
        "markdown_it.rules_block:StateBlock.sCount": None,
        "markdown_it.rules_block:StateBlock.blkIndent": None,
        "markdown_it.rules_block:StateBlock.lineMax": None,
        "markdown_it.rules_block:StateBlock.getLines": "self, begin, end, indent, keepLastLF",
        "markdown_it.rules_block:StateBlock.is_code_block": "self, line",
        "markdown_it.rules_block:StateBlock.parentType": None,
        "markdown_it.rules_block:StateBlock.isEmpty": "self, line",
        "markdown_it.common.utils:normalizeReference": "string",
    }
)

from markdown_it import MarkdownIt, rules_block
from markdown_it.common.utils import normalizeReference as normalizeReference
from markdown_it.parser_block import ParserBlock
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token
from markdown_it.utils import EnvType

_BLOCK_INITIALS = frozenset("`~>*-_+[<{#=|:!?0123456789")
_MAY_OPEN_BLOCK = re.compile(r"```|~~~|!!!|\?\?\?|[-+>#<{=|:]|\[\^|\d+[.)]|[*_]+(?:[ \t]|$)")
# Each costs some microseconds, and no real document has more than a few.
_MOST_LINES_READ_IN_VAIN = 50_000
_MOST_QUOTED_LINES = 50  # of one tag or expression
_UNDERLINE = re.compile(r"(?:=+|-+)[ \t]*")


class MarkdownParagraph(NamedTuple):
    """The lines of a paragraph, each cut in two: container prefix and text."""

    first: int  # line number, from 0
    prefixes: list[str]
    texts: list[str]
    indents: list[int]  # columns past the container's own; negative on a lazy line

    @property
    def end(self) -> int:
        return self.first + len(self.texts)

    @property
    def lines(self) -> range:
        return range(self.first, self.end)


def make_parser(deepest: int, refusal: type[Exception], max_nesting: int) -> MarkdownIt:
    """Make a parser that raises `refusal` if blocks nest past `deepest`, or are slow to read."""
    parser = _Parser("commonmark", {"maxNesting": max_nesting}).enable("strikethrough")
    parser.block = _LimitedBlocks(deepest, refusal)
    parser.block.ruler.before("table", "plain_paragraph", _plain_paragraph)
    parser.block.ruler.at("paragraph", _any_paragraph)
    interrupts = ["paragraph", "reference", "blockquote", "list"]
    parser.block.ruler.at("blockquote", _quote, {"alt": interrupts})
    return parser


def read_blocks(
    parser: MarkdownIt, source: str, first: int, env: EnvType
) -> tuple[list[Token], list[int]]:
    """Parse from the line `first` on. Return the tokens, and the offset of each line.

    `env` gets the "paragraphs", the "bodies" and the "disputed" lines, on which parsers disagree.
    """
    env.update(depth=0, in_vain=0, paragraphs=[], disputed=[], bodies=[])
    state = StateBlock(source, parser, env, [])
    line_starts = state.bMarks[:]
    parser.block.tokenize(state, first, state.lineMax)
    env["disputed"] += _after_lazy_openers(state, env["paragraphs"])
    return state.tokens, line_starts


def read_inline(parser: MarkdownIt, text: str, env: EnvType) -> list[Token]:
    return parser.inline.parse(text, parser, env, [])


def _after_lazy_openers(state: StateBlock, paragraphs: list[MarkdownParagraph]) -> Iterator[range]:
    """Yield the lines from a lazy tag, or a lazy block indented by four, to the next blank line.

    Parsers disagree on whether such a line continues the paragraph above it.
    """
    code_starts = {t.map[0] for t in state.tokens if t.map and t.type == "code_block"}
    end = 0
    for paragraph in paragraphs:
        openers = [paragraph.first] if paragraph.end in code_starts else []
        if min(paragraph.indents) < 0:
            lines = enumerate(zip(paragraph.texts, paragraph.indents, strict=True), paragraph.first)
            openers += [line for line, (text, indent) in lines if indent < 0 and text[0] == "<"]
        if openers and paragraph.first >= end:
            end = paragraph.end
            while end < state.lineMax and not state.isEmpty(end):
                end += 1
            yield range(openers[0], end)


class _Parser(MarkdownIt):
    """Takes every address as written: nothing is rendered, and other parsers do not filter."""

    def validateLink(self, url: str) -> bool:
        return True

    def normalizeLink(self, url: str) -> str:
        return url

    def normalizeLinkText(self, link: str) -> str:
        return link


class _LimitedBlocks(ParserBlock):
    """A block parser that refuses the documents that markdown-it reads badly.

    With deep nesting it would drop the rest of the container in silence. And it takes all lines up
    to a blank one for part of a quote, before it finds that the quote ends sooner: many such
    quotes in a row would take quadratic time.
    """

    def __init__(self, deepest: int, refusal: type[Exception]) -> None:
        super().__init__()
        self._deepest, self._refusal = deepest, refusal

    def tokenize(self, state: StateBlock, startLine: int, endLine: int) -> None:
        if state.env["depth"] > self._deepest:
            raise self._refusal(
                f"line {startLine + 1}: lists and quotes are nested more than {self._deepest} "
                "deep, which is the limit"
            )
        is_quote = bool(state.tokens) and state.tokens[-1].type == "blockquote_open"
        state.env["depth"] += 1
        super().tokenize(state, startLine, endLine)
        state.env["depth"] -= 1
        if is_quote:
            state.env["in_vain"] += max(endLine - state.line, 0)
            if state.env["in_vain"] > _MOST_LINES_READ_IN_VAIN + state.line:
                raise self._refusal(
                    f"line {startLine + 1}: too many quotes alternate with unquoted lines, which "
                    "is a limit; put a blank line after each quote"
                )


def _quote(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Note quotes with a mark indented by four, which markdown-it accepts and the spec does not."""
    if not rules_block.blockquote(state, first, end, silent):
        return False
    if not silent and any(
        state.is_code_block(line)
        and state.src.startswith(">", state.bMarks[line] + state.tShift[line])
        for line in range(first, state.line)
    ):
        state.env["disputed"].append(range(first, state.line))
    return True


def _plain_paragraph(state: StateBlock, first: int, _end: int, _silent: bool) -> bool:
    """Take a paragraph none of whose lines could open a block, without trying each block rule."""
    if state.is_code_block(first):
        return False
    source, begins, shifts, ends = state.src, state.bMarks, state.tShift, state.eMarks
    line = first
    while line < state.lineMax and (start := begins[line] + shifts[line]) < ends[line]:
        if source[start] in _BLOCK_INITIALS and (
            _MAY_OPEN_BLOCK.match(source, start, ends[line])
            or (line == first and source[start] == "[")
        ):
            return False
        line += 1
    if line == first:
        return False
    state.line = line
    _record_paragraph(state, first)
    return True


def _any_paragraph(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    count = len(state.tokens)
    rules_block.paragraph(state, first, end, silent)
    del state.tokens[count:]
    _record_paragraph(state, first)
    return True


def paragraph_at_any_indent(state: StateBlock, first: int, _end: int, _silent: bool) -> bool:
    """Take a paragraph that a block ends however far it is indented. An underline belongs to it."""
    enders = state.md.block.ruler.getRules("paragraph")
    outer, state.parentType = state.parentType, "paragraph"
    line = first + 1
    while line < state.lineMax and not state.isEmpty(line):
        if state.sCount[line] >= state.blkIndent and _UNDERLINE.fullmatch(line_text(state, line)):
            line += 1
            break
        is_lazy_in_quote = state.sCount[line] < 0
        if not is_lazy_in_quote and any(rule(state, line, state.lineMax, True) for rule in enders):
            break
        line += 1
    state.line, state.parentType = line, outer
    _record_paragraph(state, first)
    return True


def keep_lines(state: StateBlock, first: int, stop: int) -> bool:
    """Take these lines as one block that holds no paragraph."""
    token = state.push("html_block", "", 0)
    token.map, token.content = [first, stop], state.getLines(first, stop, 0, True)
    state.line = stop
    return True


def text_from(state: StateBlock, first: int, end: int) -> tuple[str, int]:
    """Return a text that holds the lines from `first` on without quote marks, and their offset."""
    start = state.bMarks[first] + state.tShift[first]
    if ">" not in state.src[state.eMarks[first - 1] if first else 0 : start]:
        return state.src, start
    lines = range(first, min(end, first + _MOST_QUOTED_LINES))
    return "".join(line_text(state, line) + "\n" for line in lines), 0


def _record_paragraph(state: StateBlock, first: int) -> None:
    """Note where each line's text starts, which only the block state knows."""
    source, ends = state.src, state.eMarks
    begins, shifts, columns, indent = state.bMarks, state.tShift, state.sCount, state.blkIndent
    prefixes, texts, indents = [], [], []
    line_start = ends[first - 1] + 1 if first else 0
    for line in range(first, state.line):
        start, end = begins[line] + shifts[line], ends[line]
        prefixes.append(source[line_start:start])
        texts.append(source[start:end])
        indents.append(columns[line] - indent)
        line_start = end + 1
    state.env["paragraphs"].append(MarkdownParagraph(first, prefixes, texts, indents))
    state.push("paragraph", "p", 0).map = [first, state.line]


def read_body(
    state: StateBlock, first: int, start: int, stop: int, indent: int, reason: str
) -> None:
    """Parse the lines from `start` to `stop` as blocks. No lazy line continues them."""
    outer = state.blkIndent, state.lineMax
    state.blkIndent, state.lineMax = indent, stop
    state.push("body_open", "", 1).map = [first, stop]
    state.env["bodies"].append((range(start, stop), reason))
    state.md.block.tokenize(state, start, stop)
    state.push("body_close", "", -1).info = reason
    state.blkIndent, state.lineMax = outer
    state.line = stop


def indented_end(state: StateBlock, start: int, end: int, column: int) -> int:
    stop = start
    for line in range(start, end):
        if not state.isEmpty(line):
            if state.sCount[line] < column:
                break
            stop = line + 1
    return stop


def line_text(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]
