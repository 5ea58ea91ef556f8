"""Find an inline node's block, and tell whether the node is a hard line break."""

from __future__ import annotations

import re
from typing import Final

from docutils import nodes

_LINE_BREAK: Final = re.compile(r"(?i)\s*<br\s*/?>\s*")
_INLINE: Final = (nodes.Text, nodes.Inline)


def block_around(node: nodes.Node) -> nodes.Node:
    """The paragraph, title or other block that holds an inline node."""
    while isinstance(node, _INLINE) and node.parent is not None:
        if node.tagname == "desc_signature":  # Sphinx counts it as inline.
            break
        node = node.parent
    return node


def is_hard_break(node: nodes.raw) -> bool:
    """Whether raw HTML is a `<br>` inside a block, which is how MyST writes a hard line break."""
    return (
        node.get("format") == "html"
        and isinstance(node.parent, (nodes.TextElement, nodes.Inline))
        and bool(_LINE_BREAK.fullmatch(node.astext()))
        and not _ends_its_block(node)
    )


def _ends_its_block(node: nodes.Node) -> bool:
    block = block_around(node)
    while node is not block:
        for later in node.findall(include_self=False, descend=False, siblings=True):
            if not isinstance(later, nodes.raw) and (
                isinstance(later, nodes.Element) or later.astext().strip()
            ):
                return False
        node = node.parent
    return True
