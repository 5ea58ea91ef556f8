"""The mixin over an HTML translator.

The marks are added while text is written and never enter the tree, so search indexes, titles and
other builders see none of them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, cast

from docutils import nodes

from ...doctree.mixin import TranslatorMixin
from ...upstream.docutils_html import speed_up_escaping, written
from .plans import Pieces, Plan, Planner, PlansAhead, Tag


class HtmlMixin(TranslatorMixin):
    kpbreak_planner: Planner

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._kpbreak_plans = PlansAhead(self.kpbreak_planner)
        # What to write for the text nodes of the open paragraph, by their identity.
        self._kpbreak_pieces: dict[int, Pieces] = {}
        super().__init__(*args, **kwargs)

    def dispatch_visit(self, node: nodes.Node) -> None:
        if isinstance(node, nodes.Text):
            if (pieces := self._kpbreak_pieces.pop(id(node), None)) is None:
                super().dispatch_visit(node)
            else:
                self._kpbreak_write(node, pieces)
        elif isinstance(node, nodes.paragraph) and node.tagname != "compact_paragraph":
            self._kpbreak_open(node, self._kpbreak_plans.take(node))
        elif id(node) in self._kpbreak_plans.block_classes:
            self._kpbreak_visit(cast(nodes.Element, node))
        else:
            if node is self.document:
                self._kpbreak_plans.make(node)
                speed_up_escaping(self)
            super().dispatch_visit(node)

    def _kpbreak_write(self, node: nodes.Text, pieces: Pieces) -> None:
        for piece in pieces:
            if isinstance(piece, Tag):
                written(self).append(piece.html)
            elif piece:
                stand_in = nodes.Text(piece)
                stand_in.parent = node.parent
                super().dispatch_visit(stand_in)

    def _kpbreak_visit(self, element: nodes.Element, classes: Sequence[str] = ()) -> None:
        """Write an element's opening tag with our classes, and leave none of them in the tree."""
        ours = [*classes, *self._kpbreak_plans.block_classes.get(id(element), ())]
        if not ours:
            super().dispatch_visit(element)
            return
        attributes = element.attributes
        attributes["classes"] = [*attributes["classes"], *ours]
        try:
            super().dispatch_visit(element)
        finally:
            attributes["classes"] = [name for name in attributes["classes"] if name not in ours]

    def _kpbreak_open(self, paragraph: nodes.Element, plan: Plan) -> None:
        for node, pieces in plan.pieces:
            self._kpbreak_pieces[id(node)] = pieces
        body = written(self)
        count = len(body)
        self._kpbreak_visit(paragraph, plan.classes)
        # docutils offers no way to add an attribute, and a translator need not write a tag.
        if plan.attributes and len(body) > count and body[-1].startswith(("<p>", "<p ")):
            body[-1] = body[-1].replace(">", f"{plan.attributes}>", 1)
        if plan.wrapper:
            body.append(plan.wrapper)
            for child in paragraph.children[:]:
                child.walkabout(self)
            body.append("</span>")
            raise nodes.SkipChildren
