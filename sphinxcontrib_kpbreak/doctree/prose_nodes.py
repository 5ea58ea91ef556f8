"""Which paragraphs of a tree get no-break spaces and soft hyphens."""

from __future__ import annotations

from typing import Final

from docutils import nodes

_NAVIGATION_CLASSES: Final = frozenset({"toctree-wrapper", "contents"})
_ASIDES: Final = (nodes.sidebar, nodes.system_message, nodes.substitution_definition)


def is_prose(node: nodes.Node) -> bool:
    """A paragraph, but not one of a table of contents or a sidebar."""
    if not isinstance(node, nodes.paragraph) or node.tagname == "compact_paragraph":
        return False
    ancestor = node.parent
    while ancestor is not None and not isinstance(ancestor, nodes.section):
        if isinstance(ancestor, _ASIDES):
            return False
        if not _NAVIGATION_CLASSES.isdisjoint(ancestor.attributes["classes"]):
            return False
        ancestor = ancestor.parent
    return True


def is_in_table(node: nodes.Node) -> bool:
    while node.parent is not None:
        node = node.parent
        if isinstance(node, nodes.entry):
            return True
    return False
