"""Find a document's paragraphs with markdown-it-py.

The structure is read as GitHub reads it. Other dialects mostly live inside what GitHub takes for
paragraphs, and `prose_lines` and `regions` sort them out, so a result is safe in either reading.
A dialect that is named adds the containers in `bodies`.
"""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.utils import EnvType

from ...upstream.markdown_blocks import MarkdownParagraph, make_parser, read_blocks
from ..outcome import MAX_NESTING, DocumentError
from .bodies import add_body_rules
from .dialects import SAFE_FOR_ALL, Dialect


class MarkdownBlocks(NamedTuple):
    source: str
    line_starts: list[int]  # the offset of each line, and that of the end
    paragraphs: list[MarkdownParagraph]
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
_TEXT_BLOCKS = frozenset({"paragraph", "html_block", "heading_open", "table_open"})


def parse(source: str, dialect: Dialect = SAFE_FOR_ALL) -> MarkdownBlocks:
    """Read `source`, whose lines all end in a line feed."""
    parser = markdown_parser(footnotes="[^" in source, dialect=dialect)
    env: EnvType = {"dialect": dialect}
    body_start = _front_matter_lines(source)
    tokens, line_starts = read_blocks(parser, source, body_start, env)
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
    fences = [(t.map[0], t.map[1]) for t in tokens if t.map and t.type == "fence"]
    return MarkdownBlocks(
        source,
        line_starts,
        env["paragraphs"],
        blocks,
        text_blocks,
        outline,
        env["disputed"],
        body_start,
        fences,
        env["bodies"],
        tokens,
        env,
    )


@cache
def markdown_parser(
    *, footnotes: bool, dialect: Dialect = SAFE_FOR_ALL, max_nesting: int = 2 * MAX_NESTING + 4
) -> MarkdownIt:
    parser = make_parser(MAX_NESTING, DocumentError, max_nesting)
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
