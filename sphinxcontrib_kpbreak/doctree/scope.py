"""The options in force at a node."""

from __future__ import annotations

import json
import re
from dataclasses import replace
from functools import lru_cache
from typing import Final, NamedTuple

from docutils import nodes

from ..options.documents import DocumentOptions
from .markup import ATTRIBUTE

_LANGUAGE_CLASS: Final = re.compile(r"language-([a-z]{2,3}(?:-\w+)?)")


class Scope(NamedTuple):
    options: DocumentOptions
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
    """`options`, as the directives and language classes round `node` change them."""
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
