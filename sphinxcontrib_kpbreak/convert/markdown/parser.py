"""Markdown to a doctree, by a parser that the document cannot configure."""

from __future__ import annotations

from functools import cache
from typing import Any, Final

from docutils import nodes
from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, html_block, table
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from myst_parser.parsers import docutils_

from ...upstream.myst_renderer import myst_parser_for
from ..safety.allowed import Target
from ..safety.limits import MAX_NESTING, ConversionError, count_missing_cells
from ..titles import Front
from .front_matter import split_front_matter
from .html import HEADING_LEVEL, closed_tags, placeholder_at

_CONTAINERS: Final = frozenset({"blockquote", "list_item", "dd", "footnote_reference"})


def _limit_nesting(parser: MarkdownIt) -> None:
    """Refuse deep nesting. Past its own limit, markdown-it would silently drop the rest."""

    def check(state: StateCore) -> None:
        depth = 0
        for token in state.tokens:
            depth += token.nesting * (token.type.rpartition("_")[0] in _CONTAINERS)
            if depth > MAX_NESTING:
                raise ConversionError(
                    f"line {token.map[0] + 1 if token.map else 1}: lists and quotes are nested "
                    f"more than {MAX_NESTING} deep, which is the limit"
                )

    # A list and its item are two of markdown-it's levels.
    parser.options["maxNesting"] = 2 * MAX_NESTING + 4
    parser.core.ruler.after("block", "nesting", check)


def _cells_in(row: str) -> int:
    return row.strip().removeprefix("|").removesuffix("|").count("|") + 1


def _limit_tables(parser: MarkdownIt, document: nodes.document) -> None:
    def counted(state: StateBlock, start: int, end: int, silent: bool) -> bool:
        is_table = table(state, start, end, silent)
        if is_table and not silent:
            _, rule, *rows = state.getLines(start, state.line, state.blkIndent, False).split("\n")
            columns = _cells_in(rule)
            missing = sum(max(columns - _cells_in(row), 0) for row in rows)
            count_missing_cells(document, missing, start + 1)
        return is_table

    parser.block.ruler.at("table", counted, {"alt": ["paragraph", "reference"]})


def _read_placeholders(parser: MarkdownIt, in_italics: bool) -> None:
    closed_in = cache(closed_tags)

    def inline(state: StateInline, silent: bool) -> bool:
        if state.src[state.pos] != "<":
            return False
        found = placeholder_at(state.src, state.pos, closed_in(state.src))
        if found is None or state.pos + len(found) > state.posMax:
            return False
        if not silent:
            token = state.push("node", "", 0)
            token.content = found
            token.meta["node"] = nodes.emphasis(found, found) if in_italics else nodes.Text(found)
        state.pos += len(found)
        return True

    def block(state: StateBlock, start: int, end: int, silent: bool) -> bool:
        position = state.bMarks[start] + state.tShift[start]
        is_prose = placeholder_at(state.src, position, closed_in(state.src))
        return not is_prose and html_block(state, start, end, silent)

    parser.inline.ruler.before("autolink", "placeholder", inline)
    parser.block.ruler.at("html_block", block, {"alt": ["paragraph", "reference", "blockquote"]})


class Parser(docutils_.Parser):
    def parse(self, inputstring: str, document: nodes.document) -> None:
        self.setup_parse(inputstring, document)
        target: Target = document.settings.conversion_target
        parser = myst_parser_for(document)
        _limit_nesting(parser)
        _limit_tables(parser, document)
        if not (target.allows_raw and target.to == "html"):
            _read_placeholders(parser, in_italics=target.to != "text")
        text, _ = split_front_matter(inputstring, Front())
        environment: dict[str, Any] = {}
        with parser.reset_rules():
            # Front matter is gone, so a second block is text. `include` still needs the rule.
            parser.disable("front_matter")
            tokens = parser.parse(text, environment)
        levels = {t.map[0] + 1: int(t.tag[1]) for t in tokens if t.type == "heading_open" and t.map}
        parser.renderer.render(tokens, parser.options, environment)
        for section in document.findall(nodes.section):
            section[HEADING_LEVEL] = levels.get(section.line or 0)
        self.finish_parse()
