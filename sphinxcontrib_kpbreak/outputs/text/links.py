"""Show the addresses of links, which Sphinx's text output leaves out."""

from __future__ import annotations

import re
from itertools import count
from typing import Final

from docutils import nodes
from sphinx import addnodes

from ...doctree.markup import TIE_CLASS

# A relative address leads nowhere from a text file.
_EXTERNAL: Final = re.compile(r"(?i)(?!data:)[a-z][a-z0-9+.-]+:")


class DocumentEdge(nodes.compound):
    """In a file that holds several documents: the place where the text of one of them stops."""


def show_addresses(document: nodes.document, style: str) -> list[nodes.Node]:
    """Add each address after its link, or a number there and a note where the document ends.

    Returns the nodes that were added.
    """
    added: list[nodes.Node] = []
    stops = [
        node for node in document.findall() if isinstance(node, (nodes.reference, DocumentEdge))
    ]
    # Each of several documents numbers its footnotes anew, so there a note needs another look.
    has_edges = any(isinstance(node, DocumentEdge) for node in stops)
    mark = "<{}>" if has_edges else "[{}]"
    labels = {label.astext() for label in document.findall(nodes.label) if not has_edges}
    unused = (mark.format(number) for number in count(1) if str(number) not in labels)
    marks: dict[str, str] = {}
    for node in [*stops, document]:
        if isinstance(node, nodes.reference):
            if not (address := _hidden_address(node)):
                continue
            if style == "inline":
                node += nodes.Text(f" <{address}>")
            else:
                marks[address] = marks.get(address) or next(unused)
                node += nodes.inline("", f" {marks[address]}", classes=[TIE_CLASS])
            added.append(node[-1])
        elif marks:
            notes = "\n".join(f"{mark} {address}" for address, mark in marks.items())
            node.append(nodes.raw("", notes, format="text"))
            added.append(node[-1])
            marks = {}
    return added


def _hidden_address(link: nodes.reference) -> str | None:
    """Return the link's address, if it is external and the link's text does not show it."""
    address: str = link.get("refuri", "")
    is_shown = link.astext().rstrip("/>").endswith(address.removeprefix("mailto:").rstrip("/"))
    return (
        address if _EXTERNAL.match(address) and not is_shown and _can_be_annotated(link) else None
    )


def _can_be_annotated(node: nodes.Node) -> bool:
    """Whether a link is outside signatures, which an address would spoil, and is printed at all."""
    while (node := node.parent) is not None:
        if isinstance(node, (addnodes.desc_signature, nodes.substitution_definition)):
            return False
    return True
