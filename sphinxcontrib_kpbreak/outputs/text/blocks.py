"""Turn the fragments that Sphinx's text translator collects into the lines of their block."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Final, NamedTuple

from docutils import nodes

from ...doctree.scope import Scope
from ...doctree.text_runs import context_of
from ...options.documents import DocumentOptions
from ...prose.constructions.program import SIGNATURE_HANG, broken_at, signature_breaks
from ...prose.layout import Paragraph, break_paragraph
from ...prose.opportunities import BreakPolicy
from ...prose.render import aligned_lines
from ...prose.runs import Kind, Passage, Run
from ...prose.width import cell_width
from ...prose.wrap import set_attributed, set_text
from ...upstream.sphinx_text import Fragment
from ..inline_nodes import block_around
from ..synopsis import LINE_HANG, synopsis_of

_LONGEST_WHOLE_SAMPLE: Final = 24


def text_of(fragments: Sequence[Fragment]) -> str:
    return "".join([text for text, _ in fragments])


def passage_of(fragments: Sequence[Fragment]) -> Passage:
    return Passage.from_runs(map(_run, fragments))


def _run(fragment: Fragment) -> Run:
    text, node = fragment
    if isinstance(node, nodes.Text):
        if type(node.parent) is nodes.paragraph:
            return Run(text)
        if text != text.strip(" ") and _is_long_sample(node.parent):
            # Code breaks only at a space inside one run. This kind of run breaks at any.
            return Run(text, Kind.ADDRESS, False, context_of(node).tied)
    elif text.isspace():
        return Run(text)
    elif isinstance(node, nodes.Inline) and len(text) <= 2 and not text.isalnum():
        return Run(text, Kind.MARKUP, " " not in text, context_of(node).tied)
    return context_of(node).run(text)


def _is_long_sample(node: nodes.Node) -> bool:
    """Code with variable parts, as the role `samp` makes it, comes in several runs."""
    is_cut = isinstance(node, nodes.literal) and len(node) > 1
    return is_cut and len(node.astext()) > _LONGEST_WHOLE_SAMPLE


def block_of(fragments: Sequence[Fragment]) -> nodes.Node | None:
    """The paragraph or other block that the last of the fragments came from."""
    return next((block_around(node) for text, node in reversed(fragments) if text.strip()), None)


def paragraphs_in(fragments: list[Fragment]) -> Iterator[tuple[list[Fragment], bool]]:
    """Split at the marks of the mixin. With each part comes False if a hard break ends it."""
    start = 0
    for stop, (text, node) in enumerate(fragments, 1):
        is_break = text == " " and isinstance(node, nodes.raw)
        if is_break or (not text and isinstance(node, nodes.paragraph)) or stop == len(fragments):
            # A second break in a row makes a blank line.
            yield fragments[start:stop], not is_break or block_of(fragments[start:stop]) is None
            start = stop


def line_block_lines(fragments: list[Fragment]) -> Iterator[list[Fragment]]:
    start = 0
    for stop, (text, node) in enumerate(fragments):
        if text == "\n" and isinstance(node, nodes.line):
            yield fragments[start:stop]
            start = stop + 1
    if start < len(fragments):
        yield fragments[start:]


@lru_cache(maxsize=256)
def narrowed(options: DocumentOptions, measure: int, is_paragraph: bool) -> DocumentOptions:
    """The options at a block's own measure. Only paragraphs are aligned and shaped."""
    options = replace(options, width=max(measure, 1))
    if is_paragraph:
        return options
    return replace(options, align="left", shape=(), looseness=0, last_line=0)


class _SetBlock(NamedTuple):
    node: nodes.Node
    passage: Passage
    options: DocumentOptions
    lines: list[str]


class BlockSetter:
    """Sets the blocks of one document, in order."""

    def __init__(self) -> None:
        self._lines_shaped: dict[str, int] = {}
        self._last: _SetBlock | None = None

    def lines(
        self, block: nodes.Node, passage: Passage, scope: Scope, measure: int, end: Sequence[str]
    ) -> list[str]:
        """The block's lines and then `end`, or none if the block has joined the one before."""
        options = narrowed(scope.options, measure, isinstance(block, nodes.paragraph))
        if cell_width(passage.text) > measure and (synopsis := synopsis_of(block)):
            return [*synopsis.lines(passage.text, options.width), *end]
        if isinstance(block, nodes.line):
            return set_text(passage, options, "", " " * min(LINE_HANG, options.width // 2))
        if isinstance(block, nodes.attribution) and options.flush_attribution:
            last = self._last
            if last and last.node.parent is block.parent and last.node is block.parent[-2]:
                last.lines[:] = [*set_attributed(last.passage, passage, last.options), *end]
                return []
            options = replace(options, align="right")
        if options.shape and (done := self._lines_shaped.get(scope.place, 0)):
            options = replace(options, shape=options.shape[done:] or options.shape[-1:])
        lines = set_text(passage, options)
        if options.shape and scope.place:
            self._lines_shaped[scope.place] = self._lines_shaped.get(scope.place, 0) + len(lines)
        lines += end
        self._last = _SetBlock(block, passage, options, lines)
        return lines


def set_cutting_words(passage: Passage, options: DocumentOptions) -> list[str]:
    """Lines that never overflow. Code and addresses part at their punctuation if they can."""
    policy, measures = BreakPolicy(longest_code=options.width, chops=True), [options.width]
    rows = break_paragraph(Paragraph(passage, options, policy), measures)
    return aligned_lines(passage, rows, measures, options)


def set_signature(text: str, measure: int) -> list[str]:
    return [
        piece
        for line in text.splitlines()
        for piece in broken_at(
            line, signature_breaks(line, measure, SIGNATURE_HANG), SIGNATURE_HANG
        )
    ]
