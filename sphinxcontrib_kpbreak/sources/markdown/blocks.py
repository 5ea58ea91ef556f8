"""Find a document's paragraphs with markdown-it-py.

The structure is read as GitHub reads it. Other dialects mostly live inside what GitHub takes for
paragraphs, and `prose_lines` and `regions` sort them out, so a result is safe in either reading.
A dialect that is named adds the containers in `bodies`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt, rules_block
from markdown_it.parser_block import ParserBlock
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token
from markdown_it.utils import EnvType

from ..limits import MAX_NESTING, DocumentError
from .dialects import SAFE_FOR_ALL, Dialect


class Paragraph(NamedTuple):
    """The lines of a paragraph, each cut in two: container prefix and text."""

    first: int  # line number, from 0
    prefixes: list[str]
    texts: list[str]
    indents: list[int]  # columns past the container's own; negative on a lazy line

    @property
    def end(self) -> int:
        return self.first + len(self.texts)


class Document(NamedTuple):
    source: str
    line_starts: list[int]  # the offset of each line, and that of the end
    paragraphs: list[Paragraph]
    blocks: list[tuple[int, int]]  # line ranges of all blocks, each before those inside it
    text_blocks: list[tuple[int, int]]  # those that hold text and are not code
    outline: list[list[object]]  # all else that the parser saw, divided at each paragraph
    disputed: list[range]  # lines on which parsers disagree
    body_start: int  # the line after the front matter
    fences: list[tuple[int, int]]  # line ranges of fenced code
    bodies: list[tuple[range, str]]  # the containers of a named dialect, and what each is
    tokens: list[Token]
    env: EnvType


# Opening and closing lines: YAML (and gray-matter's `---js`), TOML, Hexo's JSON and Hugo's JSON.
_FRONT_MATTER = {"---": r"---+|\.\.\.", "+++": r"\+\+\+", ";;;": ";;;", "{": r"\}"}
_FRONT_MATTER_START = re.compile(r"\s*(?<![^\n])(---|\+\+\+|;;;|\{)(?:(?<=-)-*\w*)?[ \t]*\n")
_BLOCK_INITIALS = frozenset("`~>*-_+[<#=|:!?0123456789")
_MAY_OPEN_BLOCK = re.compile(r"```|~~~|!!!|\?\?\?|[-+>#<=|:]|\[\^|\d+[.)]|[*_]+(?:[ \t]|$)")
_TEXT_BLOCKS = frozenset({"paragraph", "html_block", "heading_open", "table_open"})
# Each costs some microseconds, and no real document has more than a few.
_MOST_LINES_READ_IN_VAIN = 50_000


def parse(source: str, dialect: Dialect = SAFE_FOR_ALL) -> Document:
    """Read `source`, whose lines all end in a line feed."""
    parser = markdown_parser(footnotes="[^" in source, dialect=dialect)
    env: EnvType = {"dialect": dialect, "depth": 0, "in_vain": 0}
    env.update(paragraphs=[], disputed=[], bodies=[])
    tokens: list[Token] = []
    state = StateBlock(source, parser, env, tokens)
    line_starts = state.bMarks[:]
    body_start = _front_matter_lines(source)
    parser.block.tokenize(state, body_start, state.lineMax)
    blocks = [(t.map[0], t.map[1]) for t in tokens if t.map]
    text_blocks = [(t.map[0], t.map[1]) for t in tokens if t.map and t.type in _TEXT_BLOCKS]
    outline: list[list[object]] = [[]]
    for token in tokens:
        if token.type == "paragraph":
            outline.append([])
        else:
            outline[-1].append((token.type, token.content, token.markup, token.info))
    for label, link in env.get("references", {}).items():
        outline[-1].append((label, link["href"], link["title"]))
    disputed = [*env["disputed"], *_after_lazy_openers(state, env["paragraphs"])]
    fences = [(t.map[0], t.map[1]) for t in tokens if t.map and t.type == "fence"]
    return Document(
        source,
        line_starts,
        env["paragraphs"],
        blocks,
        text_blocks,
        outline,
        disputed,
        body_start,
        fences,
        env["bodies"],
        tokens,
        env,
    )


def _after_lazy_openers(state: StateBlock, paragraphs: list[Paragraph]) -> Iterator[range]:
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
    """Refuses what markdown-it reads badly.

    With deep nesting it would drop the rest of the container in silence. And it takes all lines up
    to a blank one for part of a quote, before it finds that the quote ends sooner: many such
    quotes in a row would take quadratic time.
    """

    def tokenize(self, state: StateBlock, startLine: int, endLine: int) -> None:
        if state.env["depth"] > MAX_NESTING:
            raise DocumentError(
                f"line {startLine + 1}: lists and quotes are nested more than {MAX_NESTING} deep, "
                "which is the limit"
            )
        is_quote = bool(state.tokens) and state.tokens[-1].type == "blockquote_open"
        state.env["depth"] += 1
        super().tokenize(state, startLine, endLine)
        state.env["depth"] -= 1
        if is_quote:
            state.env["in_vain"] += max(endLine - state.line, 0)
            if state.env["in_vain"] > _MOST_LINES_READ_IN_VAIN + state.line:
                raise DocumentError(
                    f"line {startLine + 1}: too many quotes alternate with unquoted lines, which "
                    "is a limit; put a blank line after each quote"
                )


@cache
def markdown_parser(
    *, footnotes: bool, dialect: Dialect = SAFE_FOR_ALL, max_nesting: int = 2 * MAX_NESTING + 4
) -> MarkdownIt:
    parser = _Parser("commonmark", {"maxNesting": max_nesting}).enable("strikethrough")
    parser.block = _LimitedBlocks()
    parser.block.ruler.before("table", "plain_paragraph", _plain_paragraph)
    parser.block.ruler.at("paragraph", _any_paragraph)
    interrupts = ["paragraph", "reference", "blockquote", "list"]
    parser.block.ruler.at("blockquote", _quote, {"alt": interrupts})
    if dialect.name:
        from .bodies import add_body_rules

        add_body_rules(parser, dialect)
    if footnotes:
        from mdit_py_plugins.footnote import footnote_plugin

        parser.use(footnote_plugin)
    return parser


def _front_matter_lines(source: str) -> int:
    opening = _FRONT_MATTER_START.match(source)
    if not opening:
        return 0
    pattern = re.compile(rf"^(?:{_FRONT_MATTER[opening[1]]})[ \t]*\n", re.MULTILINE)
    closing = pattern.search(source, opening.end())
    return source.count("\n", 0, closing.end()) if closing else 0


def _quote(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Note quotes with a mark indented by four, which markdown-it accepts and the spec does not."""
    if not rules_block.blockquote(state, first, end, silent):
        return False
    if not silent and any(
        state.sCount[line] - state.blkIndent >= 4
        and state.src.startswith(">", state.bMarks[line] + state.tShift[line])
        for line in range(first, state.line)
    ):
        state.env["disputed"].append(range(first, state.line))
    return True


def _plain_paragraph(state: StateBlock, first: int, _end: int, _silent: bool) -> bool:
    """Take a paragraph none of whose lines could open a block, without trying each block rule."""
    if state.sCount[first] - state.blkIndent >= 4:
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
    state.env["paragraphs"].append(Paragraph(first, prefixes, texts, indents))
    state.push("paragraph", "p", 0).map = [first, state.line]
