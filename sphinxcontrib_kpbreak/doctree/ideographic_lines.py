"""Remove source newlines between Chinese or Japanese characters, where they are no space."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import Final

from docutils import nodes

from ..options.documents import DocumentOptions
from ..prose.hyphens.word_breaks import has_ideographs
from ..prose.marks import Replacement, divided_marks, with_marks
from ..prose.width import IDEOGRAPHS
from .scope import scope_of

_KEPT_AS_TYPED: Final = (nodes.FixedTextElement, nodes.literal, nodes.math)
# Marks that these scripts share with others, variation selectors, and docutils' escaped space.
_SHARED: Final = "(?:[“”‘’…—\ufe00-\ufe0f\U000e0100-\U000e01ef]|\0 ){0,4}"


@cache
def _newline() -> re.Pattern[str]:
    return re.compile(f"[{IDEOGRAPHS}]{_SHARED}(\n)(?={_SHARED}[{IDEOGRAPHS}])")


def join_ideographic_lines(element: nodes.Element, options: DocumentOptions) -> None:
    """Remove those newlines from all text below `element`, also where markup stands beside one."""
    for child in element.children:
        if isinstance(child, nodes.TextElement):
            if _has_ideographs(child) and not isinstance(child, _KEPT_AS_TYPED):
                _join(child, options)
        elif isinstance(child, nodes.Element):
            join_ideographic_lines(child, options)


def _has_ideographs(element: nodes.Element) -> bool:
    for child in element.children:
        if has_ideographs(child) if isinstance(child, str) else _has_ideographs(child):  # type: ignore[arg-type]
            return True
    return False


def _join(block: nodes.Element, options: DocumentOptions) -> None:
    scope = scope_of(block, options)
    # Korean has spaces between its words, also where they are written as ideographs.
    if scope.off or scope.options.language.startswith("ko"):
        return
    leaves = list(_leaves(block))
    texts = [text for _, _, text in leaves]
    newlines = [Replacement(*found.span(1), "") for found in _newline().finditer("".join(texts))]
    for number, (base, own) in divided_marks(texts, newlines).items():
        parent, index, text = leaves[number]
        parent[index] = nodes.Text(with_marks(text, own, base))


def _leaves(
    element: nodes.Element, is_code: bool = False
) -> Iterator[tuple[nodes.Element, int, str]]:
    """Yield each text with its parent and its index there. Newlines in code are masked."""
    for index, child in enumerate(element.children):
        if isinstance(child, nodes.Text):
            yield element, index, child.replace("\n", " ") if is_code else str(child)
        elif isinstance(child, (nodes.raw, nodes.image)):
            yield element, index, "\ufffc"
        elif isinstance(child, nodes.Element):
            yield from _leaves(child, is_code or isinstance(child, _KEPT_AS_TYPED))
