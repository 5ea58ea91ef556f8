"""The mixin over an HTML translator.

The marks are added while text is written and never enter the tree, so search indexes, titles and
other builders see none of them.
"""

from __future__ import annotations

from typing import Any, Final

from docutils import nodes

from ...doctree.mixin import TranslatorMixin
from ...options.documents import DocumentOptions
from .plans import Plan, Planner, PlansAhead, Tag

# `str.translate` is slow on each character that its table lacks, unless the text is all ASCII.
_UNCHANGED: Final = {code: code for code in range(256)}


class HtmlMixin(TranslatorMixin):
    body: list[str]
    special_characters: dict[int, Any]
    kpbreak_planner: Planner

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._kpbreak_plans = PlansAhead(self.kpbreak_planner)
        # What to write for the text nodes of the open paragraph, by their identity.
        self._kpbreak_pieces: dict[int, list[str]] = {}
        super().__init__(*args, **kwargs)

    def dispatch_visit(self, node: nodes.Node) -> None:
        if isinstance(node, nodes.Text):
            if (pieces := self._kpbreak_pieces.pop(id(node), None)) is None:
                super().dispatch_visit(node)
            else:
                self._kpbreak_write(node, pieces)
        elif isinstance(node, nodes.paragraph) and node.tagname != "compact_paragraph":
            self._kpbreak_open(node, self._kpbreak_plans.take(node))
        else:
            if node is self.document:
                self._kpbreak_begin(node)
            super().dispatch_visit(node)

    def _kpbreak_begin(self, document: nodes.Element) -> None:
        self._kpbreak_plans.document = document
        if type(table := getattr(self, "special_characters", None)) is dict:
            self.special_characters = _UNCHANGED | table

    def _kpbreak_write(self, node: nodes.Text, pieces: list[str]) -> None:
        for piece in pieces:
            if isinstance(piece, Tag):
                self.body.append(piece)
            elif piece:
                stand_in = nodes.Text(piece)
                stand_in.parent = node.parent
                super().dispatch_visit(stand_in)

    def _kpbreak_open(self, paragraph: nodes.Element, plan: Plan) -> None:
        for node, pieces in plan.pieces:
            self._kpbreak_pieces[id(node)] = pieces
        if plan.classes or plan.attributes:
            self._kpbreak_start_tag(paragraph, plan.classes, plan.attributes)
        else:
            super().dispatch_visit(paragraph)

    def _kpbreak_start_tag(
        self, paragraph: nodes.Element, classes: list[str], attributes: str
    ) -> None:
        own_classes, written = paragraph["classes"], len(self.body)
        paragraph["classes"] = [*own_classes, *classes]
        try:
            super().dispatch_visit(paragraph)
        finally:
            paragraph["classes"] = own_classes
        # docutils offers no way to add an attribute, and a translator need not write a tag.
        if attributes and len(self.body) > written and self.body[-1].startswith(("<p>", "<p ")):
            self.body[-1] = self.body[-1].replace(">", f"{attributes}>", 1)


class FittedMixin(HtmlMixin):
    """Also writes a plan's wrapper. The other layouts are spared a call at the end of each node."""

    _kpbreak_wrapped: nodes.Node | None = None

    def dispatch_departure(self, node: nodes.Node) -> None:
        if node is self._kpbreak_wrapped:
            self.body.append("</span>")
            self._kpbreak_wrapped = None
        super().dispatch_departure(node)

    def _kpbreak_open(self, paragraph: nodes.Element, plan: Plan) -> None:
        super()._kpbreak_open(paragraph, plan)
        if plan.wrapper:
            self.body.append(plan.wrapper)
            self._kpbreak_wrapped = paragraph


def html_mixin(options: DocumentOptions) -> type[HtmlMixin]:
    return FittedMixin if options.html_layout == "fitted" else HtmlMixin
