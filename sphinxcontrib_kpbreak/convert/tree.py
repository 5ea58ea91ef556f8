"""Small tools for changing a doctree."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from docutils import nodes

_Kind = TypeVar("_Kind", bound=nodes.Element)

#: What stands in the place of an element, or None if the element stays.
Replacement = Sequence[nodes.Node] | None


def rewrite(parent: nodes.Element, rule: Callable[[nodes.Element], Replacement]) -> None:
    """Apply `rule` to every element below `parent`, innermost first."""
    children: list[nodes.Node] = []
    is_changed = False
    for child in parent.children:
        replacement = None
        if isinstance(child, nodes.Element):
            rewrite(child, rule)
            replacement = rule(child)
        children += [child] if replacement is None else replacement
        is_changed |= replacement is not None
    if is_changed:
        parent[:] = children


def change_text(parent: nodes.Element, change: Callable[[str], str]) -> None:
    """Apply `change` to the text nodes directly below `parent`."""
    for index, child in enumerate(parent.children):
        if isinstance(child, nodes.Text) and (text := change(child)) != child:
            parent[index] = nodes.Text(text)


def children_of(parent: nodes.Element, kind: type[_Kind]) -> list[_Kind]:
    return [child for child in parent.children if isinstance(child, kind)]


def one_line(node: nodes.Node) -> str:
    return " ".join(node.astext().split())


def warn(document: nodes.document, message: str, node: nodes.Node) -> None:
    document.reporter.warning(message, base_node=node)
