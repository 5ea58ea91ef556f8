"""What the three translator mixins share."""

from __future__ import annotations

from typing import Any

from docutils import nodes

from ..options.documents import DocumentOptions
from .ideographic_lines import join_ideographic_lines
from .scope import Scope, scope_of


class TranslatorMixin(nodes.NodeVisitor):
    """The base of the mixins, which come before whichever translator class is in use.

    They work in `dispatch_visit` and `dispatch_departure`, because the visitors that other
    extensions register are set on the instance and would hide any `visit_` method here.
    """

    kpbreak_options: DocumentOptions

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        join_ideographic_lines(self.document, self.kpbreak_options)

    def kpbreak_scope(self, node: nodes.Node) -> Scope:
        return scope_of(node, self.kpbreak_options)

    def kpbreak_warn(self, message: str, node: nodes.Node) -> None:
        self.document.reporter.warning(message, base_node=node)

    def kpbreak_report_overfull(self, excess: int, line: str, node: nodes.Node) -> None:
        while node.parent is not None and (
            isinstance(node, (nodes.Text, nodes.Inline)) or not node.line
        ):
            node = node.parent
        shown = line.strip() if len(line) <= 100 else f"{line.strip()[:97]}..."
        self.kpbreak_warn(f"overfull line, {excess} too wide: {shown}", node)


def mixed(mixin: type[TranslatorMixin], base: type, options: DocumentOptions, **more: Any) -> Any:
    """Make a subclass of the translator `base` that has `mixin` before it."""
    bases = (base,) if issubclass(base, mixin) else (mixin, base)
    return type(base.__name__, bases, {"kpbreak_options": options, **more})
