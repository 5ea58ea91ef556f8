"""The block rules of MDX, which has tags and statements in place of HTML and indented code."""

from __future__ import annotations

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from ...upstream.markdown_blocks import (
    keep_lines,
    line_text,
    paragraph_at_any_indent,
    text_from,
)
from .jsx import JSX_START, jsx_end, statement_end

_NEXT_JSX = re.compile(rf"[ \t]*(?={JSX_START})")
_REST_OF_LINE = re.compile(r"[ \t]*(?:\n|\Z)")
_DIRECTIVE = re.compile(r":::|::[\w-]+(?:\[.*\])?(?:\{.*\})?\s*$")


def add_mdx_rules(parser: MarkdownIt) -> None:
    ruler = parser.block.ruler
    ruler.disable(["code", "html_block", "lheading"])
    ruler.at("paragraph", paragraph_at_any_indent)
    ruler.before("plain_paragraph", "statement", _statement)
    ruler.before("fence", "syntax", _syntax, {"alt": ["paragraph", "reference", "blockquote"]})


def _statement(state: StateBlock, first: int, end: int, _silent: bool) -> bool:
    """Take an import or export, which has to start in the file's first column."""
    if not line_text(state, first).startswith(("import ", "export ")) or "is_lost" in state.env:
        return False
    text, start = text_from(state, first, end)
    if text is not state.src or text[start - 1 : start] not in ("", "\n"):
        return False
    stop = statement_end(text, start)
    if not stop:
        return _give_up(state, first)
    return keep_lines(state, first, first + 1 + text.count("\n", start, stop - 1))


def _syntax(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Take a directive's line, or lines that hold nothing but tags and expressions."""
    line = line_text(state, first)
    if _DIRECTIVE.match(line):
        return silent or keep_lines(state, first, first + 1)
    if not _NEXT_JSX.match(line) or "is_lost" in state.env:
        return False
    text, start = text_from(state, first, end)
    position = start
    while following := _NEXT_JSX.match(text, position):
        if not (position := jsx_end(text, following.end())):
            return silent or _give_up(state, first)
    stop = first + 1 + text.count("\n", start, position)
    if stop > end:
        return silent or _give_up(state, first)
    if _REST_OF_LINE.match(text, position):
        return silent or keep_lines(state, first, stop)
    if stop == first + 1:
        return False
    # Text follows a tag of several lines. That is part of a paragraph, if it is valid at all.
    blank = next((line for line in range(stop, end) if not line_text(state, line)), end)
    state.env["disputed"].append(range(first, blank))
    return silent or keep_lines(state, first, stop)


def _give_up(state: StateBlock, first: int) -> bool:
    """Leave the rest of the document. Its paragraphs are still found, so that they are counted."""
    state.env["is_lost"] = True
    state.env["disputed"].append(range(first, state.src.count("\n")))
    return keep_lines(state, first, first + 1)
