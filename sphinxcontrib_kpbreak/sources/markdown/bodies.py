"""Block rules for the containers that GitHub takes for code and a named dialect for Markdown."""

from __future__ import annotations

import re

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from ...upstream.markdown_blocks import MarkdownParagraph, indented_end, line_text, read_body
from .dialects import Dialect, fence_holds_prose

_CLASSES = r"[\w-]+(?: +[\w-]+)*"
_ADMONITION = (
    rf'(?:(?:!!!|\?\?\?\+?) ?{_CLASSES}(?: +".*")?|(?:\?\?\?\+?|===(?:\+!?|!\+?)?) +".*") *'
)
_DIRECTIVE = r"\s*\{([\w:-]+)\}(?!\S)"
_STEP = 4


def add_body_rules(parser: MarkdownIt, dialect: Dialect) -> None:
    ruler = parser.block.ruler
    if dialect.has_jsx:
        from .mdx_blocks import add_mdx_rules

        add_mdx_rules(parser)
    if dialect.has_admonitions:
        ruler.before("table", "admonition", _admonition, {"alt": ["paragraph", "blockquote"]})
    if dialect.definition_marks:
        ruler.before("code", "later_paragraphs", _later_paragraphs)
    if dialect.has_directives:
        ruler.before("fence", "directive", _directive)


def _admonition(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Take MkDocs' `!!! note`, `??? note` or `=== "Tab"`, at a multiple of four columns."""
    column = state.sCount[first]
    if column % _STEP or column - state.blkIndent >= _STEP:
        return False
    header = line_text(state, first)
    if not header.startswith(("!!!", "???", "===")) or not re.fullmatch(_ADMONITION, header):
        return False
    if silent:
        return column <= max(state.sCount[first - 1], 0)
    state.push("admonition", "", 0).content = header
    stop = indented_end(state, first + 1, end, column + _STEP)
    read_body(state, first, first + 1, stop, column + _STEP, "an indented admonition or tab body")
    return True


def _later_paragraphs(state: StateBlock, first: int, end: int, _silent: bool) -> bool:
    """Take the indented blocks that continue a definition, or an item like `(a)`."""
    if state.sCount[first] - state.blkIndent < _STEP:
        return False
    if not state.tokens or state.tokens[-1].type != "paragraph":
        return False
    paragraph: MarkdownParagraph = state.env["paragraphs"][-1]
    dialect: Dialect = state.env["dialect"]
    if width := _definition_width(state, paragraph, dialect):
        reason = "a later paragraph of a definition"
    elif width := _item_width(paragraph, dialect):
        reason = "a later paragraph of a lettered or example list"
    else:
        return False
    least = width if dialect.has_directives else _STEP
    stop = indented_end(state, first, end, state.blkIndent + least)
    read_body(state, first, first, stop, state.blkIndent + width, reason)
    return True


def _definition_width(state: StateBlock, paragraph: MarkdownParagraph, dialect: Dialect) -> int:
    """The least indent that any renderer takes off the paragraph's last definition, or 0."""
    markers = _markers(paragraph, f"[{dialect.definition_marks}]")
    if not markers:
        return 0
    terms, width = min(markers), markers[max(markers)]
    if terms == 0:
        if len(state.tokens) < 2:
            return 0
        above = state.tokens[-2]
        if above.type == "body_close" and "definition" in above.info:
            terms = 1
        elif above.type == "paragraph" and above.map and above.map[1] + 1 >= paragraph.first:
            previous: MarkdownParagraph = state.env["paragraphs"][-2]
            terms = 1 if _markers(previous, "[:~]") else len(previous.texts)
    # The renderers that accept `~` as a marker allow a term of only one line.
    if terms == 0 or (terms > 1 and "~" in dialect.definition_marks) or width > _STEP:
        return 0
    return 2 if dialect.has_directives else width


def _item_width(paragraph: MarkdownParagraph, dialect: Dialect) -> int:
    markers = _markers(paragraph, dialect.item_marker) if dialect.item_marker else {}
    width = markers[max(markers)] if 0 in markers else 0
    is_example = width and "@" in paragraph.texts[max(markers)][:width]
    return _STEP if is_example else width if width <= _STEP else 0


def _markers(paragraph: MarkdownParagraph, pattern: str) -> dict[int, int]:
    """The width of the marker, with its spaces, on each line that starts with one."""
    return {
        line: len(marker[0].expandtabs(_STEP))
        for line, text in enumerate(paragraph.texts)
        if paragraph.indents[line] == 0 and (marker := re.match(rf"(?:{pattern})[ \t]+", text))
    }


def _directive(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Take a code fence, and read its content too if it is a MyST directive that holds prose."""
    if not rules_block.fence(state, first, end, silent):
        return False
    fence, after = state.tokens[-1], state.line
    name = re.match(_DIRECTIVE, fence.info)
    if not name or not fence_holds_prose(name[1], state.env["dialect"]):
        return True
    start, column = first + 1, state.sCount[first]
    stop = start + fence.content.count("\n")
    if start < stop and line_text(state, start).startswith("---"):  # options, as YAML
        rules = (
            line for line in range(start + 1, stop) if line_text(state, line).startswith("---")
        )
        start = next(rules, stop) + 1
    if start < stop and all(
        state.isEmpty(line) or state.sCount[line] >= column for line in range(start, stop)
    ):
        fence.content = state.getLines(first + 1, start, column, True)
        read_body(state, first, start, stop, column, "a directive in a code fence")
        state.line = after
    return True
