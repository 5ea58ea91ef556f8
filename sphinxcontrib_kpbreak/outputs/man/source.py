"""The body of a page as one string, with the nodes that its text came from."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Final

from docutils import nodes

from ...doctree.text_runs import PROSE, context_of
from ..inline_nodes import block_around
from .roff import Piece, guard_line_starts

#: A line break that the author asked for. Its form depends on the chunks on both sides of it.
HARD_BREAK: Final = "\n.br\n"
#: The headings under which whatis(1) looks for a page's summary.
NAME_HEADINGS: Final = frozenset(
    {"NAME", "NOM", "NOMBRE", "NOME", "BEZEICHNUNG", "NAZWA", "JMÉNO", "ИМЯ", "名前", "名称"}
)
_REQUEST: Final = re.compile(r"\.(?:[A-Z]+|br|ce|fi|in|nf|sp)\b")


class PageSource:
    def __init__(self, chunks: list[str], writers: list[nodes.Node | None]) -> None:
        if HARD_BREAK in chunks:
            _settle_hard_breaks(chunks, writers)
        roffs = ["\n"]
        # Where each chunk of text begins and ends, and its node.
        self._starts: list[int] = []
        self._ends: list[int] = []
        self._nodes: list[nodes.Node] = []
        length = 0
        for roff, node in zip(chunks, writers, strict=True):
            if not roff:
                continue
            if node is not None:
                self._starts.append(length)
                self._ends.append(length + len(roff))
                self._nodes.append(node)
            elif roff[0] == "." and roffs[-1][-1] != "\n" and _REQUEST.match(roff):
                # Translators expect a paragraph before a request, and end no line after loose text.
                roff = f"\n{roff}"
            roffs.append(roff)
            length += len(roff)
        self.roff = "".join(roffs[1:])

    def block(self, start: int, end: int) -> nodes.Node | None:
        """Return the paragraph or other block that wrote the last text from `start` to `end`."""
        last = bisect_left(self._starts, end) - 1
        if last < 0 or self._ends[last] <= start:
            return None
        return block_around(self._nodes[last])

    def block_after(self, offset: int) -> nodes.Node | None:
        following = bisect_left(self._starts, offset)
        return block_around(self._nodes[following]) if following < len(self._nodes) else None

    def start_of(self, block: nodes.Node, start: int, end: int) -> int:
        """Return the offset of the first text of `block` between `start` and `end`."""
        return next(at for at, _, node in self._spans(start, end) if block_around(node) is block)

    def line_starts(self, start: int, end: int) -> list[int]:
        """Return the offsets at which the lines of a signature begin, except the first."""
        return [at for at, _, node in self._spans(start, end) if is_later_signature_line(node)]

    def pieces(self, start: int, end: int) -> list[Piece]:
        roff = self.roff
        pieces: list[Piece] = []
        for at, stop, node in self._spans(start, end):
            if type(node) is nodes.Text:
                node = node.parent
                if type(node) is nodes.paragraph:
                    continue
            is_outermost = type(node.parent) is nodes.paragraph and isinstance(node, nodes.Element)
            context = PROSE.inside(node) if is_outermost else context_of(node)  # type: ignore[arg-type]
            if context != PROSE:
                pieces.append((roff[start:at], PROSE))
                start = min(stop, end)
                pieces.append((roff[at:start], context))
        pieces.append((roff[start:end], PROSE))
        return pieces

    def _spans(self, start: int, end: int) -> Iterator[tuple[int, int, nodes.Node]]:
        part = slice(bisect_left(self._starts, start), bisect_left(self._starts, end))
        return zip(self._starts[part], self._ends[part], self._nodes[part], strict=True)


def is_later_signature_line(node: nodes.Node) -> bool:
    return getattr(node, "tagname", "") == "desc_signature_line" and node.parent[0] is not node


def _settle_hard_breaks(chunks: list[str], writers: list[nodes.Node | None]) -> None:
    """Remove the white space beside hard breaks, which would make an empty line or an indent."""
    before, is_after_text = "\n", False
    # The position of a break that no text has followed yet.
    last: int | None = None
    for number, (roff, node) in enumerate(zip(chunks, writers, strict=True)):
        is_break = roff == HARD_BREAK and node is None
        if is_break and last is not None:
            chunks[last], chunks[number] = chunks[last].replace(".br", ".sp"), ""
        elif is_break:
            last = number
            if before.endswith("\n"):
                chunks[number] = ".br\n" * is_after_text
        elif last is not None and type(node) is nodes.Text:
            chunks[number] = guard_line_starts(roff.lstrip(" \n"))
            last = None if chunks[number] else last
        elif roff:
            last = None
        if chunks[number]:
            before, is_after_text = chunks[number], node is not None
