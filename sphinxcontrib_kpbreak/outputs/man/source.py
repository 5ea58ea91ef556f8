"""The body of a page as one string, with the nodes that its text came from."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate, compress, pairwise
from typing import Final, cast

from docutils import nodes

from ...doctree.mixin import context_of
from ...doctree.text_runs import PROSE
from ..fragments import Fragment, block_around
from .roff import Piece

_REQUEST: Final = re.compile(r"\.(?:[A-Z]+|br|ce|fi|in|nf|sp)\b")


class Source:
    def __init__(self, body: Iterable[str]) -> None:
        chunks = _with_requests_on_own_lines(body)
        self.roff = "".join(chunks)
        is_fragment = [type(chunk) is Fragment for chunk in chunks]
        self._fragments = cast("list[Fragment]", list(compress(chunks, is_fragment)))
        self._starts = list(compress(accumulate(map(len, chunks), initial=0), is_fragment))

    def block(self, start: int, end: int) -> nodes.Node | None:
        """The paragraph or other block that wrote the last text of a stretch."""
        last = bisect_left(self._starts, end) - 1
        if last < 0 or self._starts[last] < start:
            return None
        return block_around(self._fragments[last].node)

    def block_after(self, offset: int) -> nodes.Node | None:
        following = bisect_left(self._starts, offset)
        return (
            block_around(self._fragments[following].node) if following < len(self._starts) else None
        )

    def start_of(self, block: nodes.Node, start: int, end: int) -> int:
        """Where in a stretch the first text of `block` stands."""
        spans = self._spans(start, end)
        return next(at for at, fragment in spans if block_around(fragment.node) is block)

    def pieces(self, start: int, end: int) -> list[Piece]:
        roff = self.roff
        pieces: list[Piece] = []
        for at, fragment in self._spans(start, end):
            node = fragment.node
            if type(node) is nodes.Text:
                node = node.parent
                if type(node) is nodes.paragraph:
                    continue
            is_outermost = type(node.parent) is nodes.paragraph and isinstance(node, nodes.Element)
            context = PROSE.inside(node) if is_outermost else context_of(node)  # type: ignore[arg-type]
            if context != PROSE:
                pieces.append((roff[start:at], PROSE))
                start = min(at + len(fragment), end)
                pieces.append((roff[at:start], context))
        pieces.append((roff[start:end], PROSE))
        return pieces

    def _spans(self, start: int, end: int) -> Iterator[tuple[int, Fragment]]:
        first, stop = bisect_left(self._starts, start), bisect_left(self._starts, end)
        return zip(self._starts[first:stop], self._fragments[first:stop], strict=True)


def _with_requests_on_own_lines(body: Iterable[str]) -> list[str]:
    """Translators expect a paragraph before a request, and end no line after loose text."""
    chunks = list(filter(None, body))
    glued = [
        number
        for number, (before, chunk) in enumerate(pairwise(chunks), 1)
        if chunk[0] == "." and before[-1] != "\n" and type(chunk) is str and _REQUEST.match(chunk)
    ]
    for number in glued:
        chunks[number] = f"\n{chunks[number]}"
    return chunks
