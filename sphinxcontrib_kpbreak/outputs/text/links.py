"""Show the addresses of links, which Sphinx's text output leaves out."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count
from typing import Final

from docutils import nodes
from sphinx import addnodes

from ...doctree.markup import TIE_CLASS

# A relative address leads nowhere from a text file.
_EXTERNAL: Final = re.compile(r"(?i)(?!data:)[a-z][a-z0-9+.-]+:")


def show_addresses(document: nodes.document, style: str) -> list[nodes.Node]:
    """Add each address after its link, or a number there and a list at the end.

    Returns the nodes that were added.
    """
    added: list[nodes.Node] = []
    numbers: dict[str, int] = {}
    # A note looks like a footnote, so it takes a number that no footnote has.
    labels = {label.astext() for label in document.findall(nodes.label)}
    unused = (number for number in count(1) if str(number) not in labels)
    for link, address in list(_hidden_addresses(document)):
        if style == "inline":
            link += nodes.Text(f" <{address}>")
        else:
            numbers[address] = numbers.get(address) or next(unused)
            link += nodes.inline("", f" [{numbers[address]}]", classes=[TIE_CLASS])
        added.append(link[-1])
    if numbers:
        notes = "\n".join(f"[{number}] {address}" for address, number in numbers.items())
        document += nodes.raw("", notes, format="text")
        added.append(document[-1])
    return added


def _hidden_addresses(document: nodes.document) -> Iterator[tuple[nodes.reference, str]]:
    for link in document.findall(nodes.reference):
        address = link.get("refuri", "")
        is_shown = link.astext().rstrip("/>").endswith(address.removeprefix("mailto:").rstrip("/"))
        if _EXTERNAL.match(address) and not is_shown and _can_be_annotated(link):
            yield link, address


def _can_be_annotated(node: nodes.Node) -> bool:
    """An address would spoil a signature, and a substitution's definition is never printed."""
    while (node := node.parent) is not None:
        if isinstance(node, (addnodes.desc_signature, nodes.substitution_definition)):
            return False
    return True
