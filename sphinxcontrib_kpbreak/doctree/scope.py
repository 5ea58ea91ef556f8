"""Find the options in force at a node, and whether the node is running prose."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Final, NamedTuple

from docutils import nodes

from ..options.documents import DocumentOptions
from .markup import ATTRIBUTE

_LANGUAGE_CLASS: Final = re.compile(r"language-([a-z]{2,3}(?:-\w+)?)")
_NAVIGATION_CLASSES: Final = frozenset({"toctree-wrapper", "contents"})
_ASIDES: Final = (nodes.sidebar, nodes.system_message, nodes.substitution_definition)


class Scope(NamedTuple):
    options: DocumentOptions
    #: Whether a directive leaves the node to the stock output.
    off: bool = False
    #: The same for all paragraphs that share one shape.
    place: str = ""


def language_of(node: nodes.Element) -> str | None:
    """The language that docutils' class `language-xx` gives an element."""
    for name in node.attributes["classes"]:
        if match := _LANGUAGE_CLASS.fullmatch(name):
            return match[1]
    return None


def scope_of(node: nodes.Node, options: DocumentOptions) -> Scope:
    """Apply the directives and language classes round `node` to `options`."""
    language = None
    ancestor: nodes.Node | None = node
    local = None
    while ancestor is not None:
        if isinstance(ancestor, nodes.Element):
            attributes = ancestor.attributes
            may_change = attributes["classes"] or ATTRIBUTE in attributes
            if may_change and not isinstance(ancestor, nodes.Inline):
                local = local or attributes.get(ATTRIBUTE)
                language = language or language_of(ancestor)
        ancestor = ancestor.parent
    if local is None and language is None:
        return Scope(options)
    return _changed(options, local or "{}", language or options.language)


@lru_cache(maxsize=128)
def _changed(options: DocumentOptions, local: str, language: str) -> Scope:
    changes = {"language": language, **json.loads(local)}
    off, place = changes.pop("off", False), changes.pop("place", "")
    return Scope(replace(options, **changes), off, place)


def is_prose(node: nodes.Node) -> bool:
    """Whether a node is a paragraph, and not one of a table of contents or a sidebar."""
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
    return any(isinstance(ancestor, nodes.entry) for ancestor in ancestors(node))


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    while node.parent is not None:
        yield (node := node.parent)
