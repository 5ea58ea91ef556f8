"""Set the loose fragments of text that Sphinx's text translator collects."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from docutils import nodes

from ...doctree.mixin import context_of
from ...doctree.scope import Scope
from ...options.documents import DocumentOptions
from ...prose.constructions.program import SIGNATURE_HANG, broken_at, signature_breaks
from ...prose.runs import Kind, Passage, Run
from ...prose.wrap import set_text
from ...upstream.sphinx_text import Fragment
from ..inline_nodes import block_around


def passage_of(fragments: Sequence[Fragment]) -> Passage:
    return Passage.from_runs(map(_run, fragments))


def _run(fragment: Fragment) -> Run:
    text, node = fragment
    if isinstance(node, nodes.Text):
        if type(node.parent) is nodes.paragraph:
            return Run(text)
    elif text.isspace():
        return Run(text)
    elif isinstance(node, nodes.Inline) and len(text) <= 2 and not text.isalnum():
        return Run(text, Kind.MARKUP, " " not in text, context_of(node).tied)
    return context_of(node).run(text)


def block_of(fragments: Sequence[Fragment]) -> nodes.Node | None:
    """The paragraph or other block that the last of the fragments came from."""
    return next((block_around(node) for text, node in reversed(fragments) if text.strip()), None)


@lru_cache(maxsize=256)
def _narrowed(options: DocumentOptions, measure: int, is_paragraph: bool) -> DocumentOptions:
    options = replace(options, width=max(measure, 1))
    if is_paragraph:
        return options
    return replace(options, align="left", shape=(), looseness=0, last_line=0)


class BlockSetter:
    """Sets the blocks of one document, in order."""

    def __init__(self) -> None:
        self._lines_shaped: dict[str, int] = {}

    def options_for(self, block: nodes.Node, scope: Scope, measure: int) -> DocumentOptions:
        """The options at a block's own measure. Only paragraphs are aligned and shaped."""
        options = _narrowed(scope.options, measure, isinstance(block, nodes.paragraph))
        if options.shape and (done := self._lines_shaped.get(scope.place, 0)):
            return replace(options, shape=options.shape[done:] or options.shape[-1:])
        return options

    def set(self, passage: Passage, options: DocumentOptions, scope: Scope) -> list[str]:
        lines = set_text(passage, options)
        if options.shape and scope.place:
            self._lines_shaped[scope.place] = self._lines_shaped.get(scope.place, 0) + len(lines)
        return lines


def set_signature(text: str, measure: int) -> list[str]:
    return [
        piece
        for line in text.splitlines()
        for piece in broken_at(
            line, signature_breaks(line, measure, SIGNATURE_HANG), SIGNATURE_HANG
        )
    ]
