"""The directives and roles of a converted document. Unknown ones keep their text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar, Final

from docutils import nodes, utils
from docutils.parsers.rst import Directive
from docutils.parsers.rst.directives import (
    admonitions,
    body,
    images,
    misc,
    parts,
    references,
    tables,
)
from sphinx.util.nodes import split_explicit_title

from ...doctree.markup import KpbreakDirective
from ...upstream.docutils_markup import OwnMarkup
from .limits import count_missing_cells

_MARKDOWN_PARSER: Final = "sphinxcontrib_kpbreak.convert.markdown.parser"
_RST_NAMES: Final = ("rst", "rest", "restructuredtext", "docutils.parsers.rst")
_MARKDOWN_NAMES: Final = (
    *("markdown", "commonmark", "myst", "myst_parser.docutils_", "myst_parser.sphinx_"),
    "myst_parser.parsers.docutils_",
)


def _parser(name: str | None) -> Any:
    """Allow only our two parsers. docutils would import any module that the document names."""
    name = (name or "").strip().lower()
    if name not in (*_RST_NAMES, *_MARKDOWN_NAMES):
        raise ValueError("the parser must be rst or markdown")
    module = "rst" if name in _RST_NAMES else _MARKDOWN_PARSER
    return (misc.Include.option_spec or {})["parser"](module)


def _no_address(address: str | None) -> str:
    raise ValueError("nothing is fetched")


class _Include(misc.Include):
    option_spec: ClassVar[dict[str, Any]] = {**(misc.Include.option_spec or {}), "parser": _parser}


class _Raw(misc.Raw):
    option_spec: ClassVar[dict[str, Any]] = {**(misc.Raw.option_spec or {}), "url": _no_address}


class _CsvTable(tables.CSVTable):
    option_spec: ClassVar[dict[str, Any]] = {
        **(tables.CSVTable.option_spec or {}),
        "url": _no_address,
    }

    def extend_short_rows_with_empty_cells(self, columns: int, parts: Any) -> None:
        missing = sum(columns - len(row) for part in parts for row in part)
        count_missing_cells(self.state.document, missing, self.lineno)
        super().extend_short_rows_with_empty_cells(columns, parts)


_UNCHANGED: Final = (
    *(admonitions.Admonition, admonitions.Attention, admonitions.Caution, admonitions.Danger),
    *(admonitions.Error, admonitions.Hint, admonitions.Important, admonitions.Note),
    *(admonitions.Tip, admonitions.Warning),
    *(body.CodeBlock, body.Compound, body.Container, body.Epigraph, body.Highlights),
    *(body.LineBlock, body.MathBlock, body.ParsedLiteral, body.PullQuote, body.Rubric),
    *(body.Sidebar, body.Topic, images.Figure, images.Image, tables.ListTable, tables.RSTTable),
    *(misc.Class, misc.Date, misc.DefaultRole, misc.Meta, misc.Replace, misc.Role, misc.Title),
    *(misc.Unicode, parts.Contents, parts.Footer, parts.Header, parts.Sectnum),
    *(references.TargetNotes, KpbreakDirective),
)
#: Each directive that a document may use, and what runs in its place.
_DIRECTIVES: Final[dict[Any, type[Directive]]] = {
    **{directive: directive for directive in _UNCHANGED},
    misc.Include: _Include,
    misc.Raw: _Raw,
    tables.CSVTable: _CsvTable,
}


class AllowedMarkup(OwnMarkup):
    """A context manager inside which the parser knows only the allowed directives and roles."""

    def __init__(self, is_markdown: bool) -> None:
        super().__init__()
        self._is_markdown = is_markdown

    def role(self, *arguments: Any) -> Any:
        known, messages = super().role(*arguments)
        return known or _unknown_role, messages

    def directive(self, *arguments: Any) -> Any:
        known, messages = super().directive(*arguments)
        # docutils itself quotes an unknown directive; myst-parser would drop it.
        return _DIRECTIVES.get(known, _UnknownDirective if self._is_markdown else None), messages


def _unknown_role(
    name: str, rawtext: str, text: str, line: int, inliner: Any, *args: Any, **kwargs: Any
) -> tuple[list[nodes.Node], list[nodes.system_message]]:
    has_title, title, _ = split_explicit_title(utils.unescape(text))
    shown = nodes.Text(title) if has_title else nodes.literal(rawtext, title)
    return [shown], [inliner.reporter.warning(f"unknown role {name!r}", line=line)]


class _UnknownDirective(Directive):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> Sequence[nodes.Node]:
        message = self.reporter.warning(f"unknown directive {self.name!r}", line=self.lineno)
        opening = " ".join([f"{{{self.name}}}", *self.arguments])
        return [nodes.literal_block("", "\n".join([opening, *self.content])), message]
