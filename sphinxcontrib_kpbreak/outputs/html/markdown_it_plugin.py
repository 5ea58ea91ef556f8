"""A markdown-it-py plugin that gives paragraphs the fluid HTML layout."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ...options.engine import Options
from ...prose.marks import fluid_marks, marked_runs
from ...prose.runs import Kind, Passage, Run, code_tag_depth
from ...prose.ties.spaces import Spaces

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_core import StateCore
    from markdown_it.token import Token


def markdown_it_plugin(md: MarkdownIt, **options: Any) -> None:
    """Add soft hyphens and no-break spaces to prose: `MarkdownIt().use(markdown_it_plugin)`.

    The options are `language`, `hyphenate`, `ties` and the other tie and hyphenation options of
    `wrap`. Headings, code, math, addresses and attributes get no marks.
    """
    checked = Options.from_mapping(options)

    def add_marks(state: StateCore) -> None:
        for opening, inline in pairwise(state.tokens):
            if opening.type in ("paragraph_open", "td_open") and inline.children:
                in_table = opening.type == "td_open"
                _mark(inline.children, checked, in_table, bool(state.md.options.get("breaks")))

    md.core.ruler.push("kpbreak", add_marks)


def _mark(tokens: Sequence[Token], options: Options, in_table: bool, newlines_break: bool) -> None:
    runs = list(_runs(tokens))
    passage = Passage.from_runs(runs)
    if not passage.text:
        return
    marks = fluid_marks(passage, Spaces(passage, options), options, in_table=in_table)
    for index, text in marked_runs(runs, marks).items():
        token = tokens[index]
        if token.type == "text" or (token.type == "softbreak" and not newlines_break):
            token.type, token.tag, token.content = "text", "", text


def _runs(tokens: Sequence[Token]) -> Iterator[Run]:
    """Turn each token into a run, which says whether its text is prose, code or markup."""
    raw_code = 0
    address = None
    for token in tokens:
        if token.type in ("link_open", "link_close"):
            address = token.attrGet("href")
        elif token.type == "html_inline":
            raw_code = max(raw_code + code_tag_depth(token.content), 0)
        if token.type == "text":
            if raw_code:
                yield Run(token.content, Kind.CODE)
            elif address is None:
                yield Run(token.content)
            else:
                shows_address = not token.content.isalpha() and str(address).endswith(token.content)
                yield Run(token.content, Kind.ADDRESS if shows_address else Kind.REFERENCE)
        elif token.type in ("softbreak", "hardbreak"):
            yield Run("\n")
        elif token.nesting or token.type == "html_inline":
            yield Run("", Kind.MARKUP)
        else:
            yield Run(
                token.content or "\ufffc",
                Kind.MATH if "math" in token.type else Kind.CODE,
                whole=True,
            )
