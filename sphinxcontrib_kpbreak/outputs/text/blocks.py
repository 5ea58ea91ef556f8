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
from ...prose.allowed_ends import with_long_code_divided
from ...prose.constructions.program import SIGNATURE_HANG, broken_at, signature_breaks
from ...prose.hyphens.word_breaks import is_url
from ...prose.layout import Paragraph, break_paragraph
from ...prose.opportunities import Opportunities
from ...prose.render import aligned_lines
from ...prose.runs import Kind, Passage, Run
from ...prose.width import cell_width
from ...prose.wrap import line_frames, prefixed, set_attributed, set_text
from ...upstream.sphinx_text import STOCK_WIDTH, Fragment
from ..columns import SHORTEST_PIECE
from ..inline_nodes import block_around
from ..synopsis import LINE_HANG, is_option, synopsis_of, usage_breaks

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
    elif isinstance(node, nodes.option_argument):
        # This is the space or the "=" between an option and its value.
        return Run(text, whole=True)
    elif text.isspace() or isinstance(node, nodes.option):
        return Run(text)
    elif isinstance(node, nodes.Inline) and len(text) <= 2 and not text.isalnum():
        return Run(text, Kind.MARKUP, " " not in text, context_of(node).tied)
    return context_of(node).run(text)


def _is_long_sample(node: nodes.Node) -> bool:
    """Whether a node is long code in several runs, as the role `samp` makes it."""
    is_cut = isinstance(node, nodes.literal) and len(node) > 1
    return is_cut and len(node.astext()) > _LONGEST_WHOLE_SAMPLE


def block_of(fragments: Sequence[Fragment]) -> nodes.Node | None:
    """The paragraph or other block that the last of the fragments came from."""
    return next((block_around(node) for text, node in reversed(fragments) if text.strip()), None)


def paragraphs_in(fragments: list[Fragment]) -> Iterator[tuple[list[Fragment], bool]]:
    """Split fragments at paragraph ends and hard breaks. The flag says if a blank line follows."""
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
    """Return the options at a block's own measure. Only paragraphs are aligned and shaped."""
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
    """Breaks the blocks of one document into lines. They must come in order."""

    def __init__(self) -> None:
        self._lines_shaped: dict[str, int] = {}
        self._last: _SetBlock | None = None

    def lines(
        self,
        block: nodes.Node,
        passage: Passage,
        scope: Scope,
        measure: int,
        end: Sequence[str],
        must_fit: bool,
    ) -> list[str]:
        """Return the block's lines and then `end`, or nothing if it has joined the block before.

        With `must_fit`, even a URL is cut to the measure.
        """
        options = narrowed(scope.options, measure, isinstance(block, nodes.paragraph))
        if cell_width(passage.text) > measure and (synopsis := synopsis_of(block, options)):
            lines = synopsis.lines(passage.text, options.width)
            if _widest(lines, must_fit) <= measure:
                return [*lines, *end]
        last, self._last = self._last, None
        if isinstance(block, nodes.attribution) and options.flush_attribution:
            if last and last.node.parent is block.parent and last.node is block.parent[-2]:
                lines = set_attributed(last.passage, passage, last.options)
                # This way of setting cannot break a long word, which the paragraph may need.
                if _widest(lines, must_fit) <= max(measure, _widest(last.lines, must_fit)):
                    last.lines[:] = [*lines, *end]
                    return []
            options = replace(options, align="right")
        if options.shape and (done := self._lines_shaped.get(scope.place, 0)):
            options = replace(options, shape=options.shape[done:] or options.shape[-1:])
        hang = " " * min(LINE_HANG, options.width // 2) if isinstance(block, nodes.line) else ""
        lines = set_text(passage, options, "", hang)
        if max(map(len if passage.is_ascii else cell_width, lines), default=0) > measure:
            # A word with no punctuation is cut only if Sphinx, on its own page, would cut it too.
            spare = 0 if must_fit else max(STOCK_WIDTH - scope.options.width, 0)
            lines = _DividingParagraph(passage, options, spare, must_fit).lines(hang)
        if options.shape and scope.place:
            self._lines_shaped[scope.place] = self._lines_shaped.get(scope.place, 0) + len(lines)
        lines += end
        self._last = _SetBlock(block, passage, options, lines)
        return lines


def _widest(lines: list[str], counts_urls: bool) -> int:
    return max((cell_width(line) for line in lines if counts_urls or not is_url(line)), default=0)


class _DividingParagraph(Paragraph):
    """A paragraph in which a word that is wider than the line may break.

    A word with no punctuation stays whole if it overflows by no more than `spare` columns.
    """

    def __init__(
        self, passage: Passage, options: DocumentOptions, spare: int, must_fit: bool
    ) -> None:
        super().__init__(passage, options)
        self._spare = spare
        self._must_fit = must_fit

    def allowed(self, measures: Sequence[float], hyphenate: bool) -> Opportunities:
        places, measure = super().allowed(measures, hyphenate), min(measures)
        if not self._must_fit:
            measure = max(measure, SHORTEST_PIECE)
        return with_long_code_divided(
            places, self.passage, measure, measure + self._spare, self._must_fit
        )

    def lines(self, hang: str) -> list[str]:
        prefixes, measures = line_frames(self.options, "", hang)
        rows = break_paragraph(self, measures)
        lines = aligned_lines(self.passage, rows, measures, self.options)
        return prefixed([line.rstrip(" ") for line in lines], prefixes)


def set_signature(text: str, measure: int) -> list[str]:
    """Break each line of a signature between its arguments."""
    lines = []
    for line in text.splitlines():
        if is_option(line):
            breaks = usage_breaks(line.rstrip(" "), measure, SIGNATURE_HANG)
        else:
            breaks = signature_breaks(line, measure, SIGNATURE_HANG)
        lines += broken_at(line, breaks, SIGNATURE_HANG)
    return lines
