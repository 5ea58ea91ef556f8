"""Fill plain text as `fmt` does, one stanza at a time: the lines up to a blank one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby, repeat
from math import inf
from operator import attrgetter
from typing import TypeVar

from ...prose.constructions.stream import WINDOW, stream_lines
from ..layout import LaidOut
from ..options import PlainOptions
from ..outcome import EVERYTHING, Rewrapped, Selection, Solved, check_size
from ..rewriting import until_settled
from ..treatments import is_in_order
from .blocks import Memory, Piece, PlainBlock, Reader
from .lines import TextLine, is_inside_block_comment, joined, split_lines
from .paragraphs import (
    passage_of,
    set_paragraph,
    suited_first_release,
    unbreakable_in,
    without_margins,
)
from .spacing import has_same_words, respaced, single_spaced
from .syntax import UNBREAKABLE, UNBREAKABLE_IN_ONE_PASS

_T = TypeVar("_T")

_LONGEST_HELD = 2 * WINDOW  # characters of a stanza, when streaming
_TAB_SIZE = 8
_UNDECODED = r"\udc80-\udcff"


def rewrap(text: str, options: PlainOptions, selection: Selection = EVERYTHING) -> Rewrapped:
    check_size(text)
    filler = _Filler(options, selection)
    return Rewrapped("".join(filler.pieces([text])), [], record=filler.record)


def fill_stream(chunks: Iterable[str], options: PlainOptions) -> Iterator[str]:
    """Yield the filled text in pieces. If `options.is_streamed`, no long stanza is held whole."""
    return _Filler(options, EVERYTHING).pieces(chunks)


def text_paragraphs(text: str, options: PlainOptions) -> Iterator[tuple[PlainBlock, list[Piece]]]:
    """Yield each paragraph, with its lines."""
    memory = Memory()
    lines = split_lines([text])
    for first in lines:
        stanza = list(_stanza(first, lines))
        reader = _reader(stanza, memory, options)
        for block, pieces in _blocks(reader, stanza):
            if not block.is_kept:
                yield block, list(pieces)
        memory = reader.memory


def _stanza(first: TextLine, lines: Iterator[TextLine]) -> Iterator[TextLine]:
    starts_line = True
    for line in chain([first], lines):
        yield line
        if starts_line and line.ending and not line.text.strip():
            return
        starts_line = bool(line.ending)


def _up_to(limit: float, items: Iterator[_T], size: Callable[[_T], int]) -> tuple[list[_T], bool]:
    """The first items, and whether their sizes have reached the limit."""
    held = []
    while limit > 0 and (item := next(items, None)):
        held.append(item)
        limit -= size(item)
    return held, limit <= 0


def _reader(stanza: list[TextLine], memory: Memory, options: PlainOptions) -> Reader:
    is_first = not memory.introduction.body
    stars = is_inside_block_comment([line.text for line in stanza], is_first, options)
    return Reader(options, memory, stars)


def _blocks(
    reader: Reader, lines: Iterable[TextLine]
) -> Iterator[tuple[PlainBlock, Iterator[Piece]]]:
    return groupby(reader.read(lines), attrgetter("block"))


class _Filler:
    def __init__(self, options: PlainOptions, selection: Selection) -> None:
        self._options, self._selection = options, selection
        self.record: list[Solved] = []
        self._memory = Memory()
        self._newline = "\n"
        self._last_ending = ""
        # The lines of the paragraphs of this stanza, which spares later rounds their work.
        self._known: dict[tuple[str, str, str], LaidOut] = {}
        self._chosen: set[int] = set()  # the lines of this stanza's paragraphs that are selected
        self._solved: list[Solved] = []  # in the latest round
        self._can_read_again = True
        self._also_unbreakable = ""

    def pieces(self, chunks: Iterable[str]) -> Iterator[str]:
        is_streamed = self._options.is_streamed and self._selection == EVERYTHING
        limit = _LONGEST_HELD if is_streamed else inf
        lines = split_lines(map(self._watched, chunks))
        for first in lines:
            stanza = _stanza(first, lines)
            held, is_long = _up_to(limit, stanza, lambda line: len(line.text) + 1)
            if is_long:
                yield from self._stream(held, stanza)
            else:
                yield self._fill(held)

    def _watched(self, chunk: str) -> str:
        """Return a chunk of the input, noting whether it has bytes that were not decoded.

        Other bytes of such a file may pass for UTF-8 by chance, so only a space is a safe break.
        `stable` breaks nowhere else in any case.
        """
        if not (chunk.isascii() or self._options.stable) and re.search(f"[{_UNDECODED}]", chunk):
            self._also_unbreakable = rf"|[^\x00-\x7f{_UNDECODED}]"
        return chunk

    def _fill(self, stanza: list[TextLine]) -> str:
        """Fill until the text stays as it is, since new breaks can change how it is read."""
        options, memory, newline = self._options, self._memory, self._newline
        self._known.clear()
        self._chosen.clear()
        self._can_read_again = not options.adds_to_text
        rounds: list[list[Solved]] = []

        def fill_again(lines: list[TextLine]) -> list[TextLine]:
            if lines is not stanza and not self._can_read_again:
                return lines
            reader, self._newline, self._solved = _reader(lines, memory, options), newline, []
            filled = list(self._fill_once(reader, lines))
            self._memory = reader.memory
            texts = [line.text for line in lines]
            if filled != lines and options.stable and suited_first_release(texts, options):
                return lines
            rounds.append(self._solved)
            return filled

        result = until_settled(fill_again, stanza, otherwise=stanza)
        if self._selection.records and rounds:
            # The last round only confirms the one before it, unless there was no other.
            self.record += rounds[-2:][0]
        return joined(result)

    def _fill_once(self, reader: Reader, lines: list[TextLine]) -> Iterator[TextLine]:
        end = 0
        for block, group in _blocks(reader, lines):
            pieces = list(group)
            end += len(pieces)
            new = self._set(block, pieces, UNBREAKABLE)
            if len(new) == 1 < len(pieces) and self._would_absorb(new[0], lines[end : end + 1]):
                new = [piece.line for piece in pieces]
                self._solved.pop()
            yield from new

    def _would_absorb(self, line: TextLine, following: list[TextLine]) -> bool:
        """Whether a paragraph on one line would be taken for the first line of the next."""
        if not (following and following[0].text.strip()):
            return False
        first, second = Reader(self._options, Memory(), stars=False).read([line, *following])
        return first.block is second.block and first.block.prefix != first.block.continuation

    def _stream(self, held: list[TextLine], rest: Iterator[TextLine]) -> Iterator[str]:
        """Fill a stanza of any length, in one pass."""
        self._known.clear()
        reader = _reader(held, self._memory, self._options)
        for block, pieces in _blocks(reader, chain(held, rest)):
            if block.is_kept:
                yield from (joined(self._set(block, [piece], "")) for piece in pieces)
                continue
            head, is_long = _up_to(WINDOW, pieces, lambda piece: len(piece.words))
            if is_long:
                yield from self._stream_paragraph(block, chain(head, pieces))
            else:
                yield joined(self._set(block, head, UNBREAKABLE_IN_ONE_PASS))
                self._known.clear()
                self._solved.clear()
                self._chosen.clear()
        self._memory = reader.memory

    def _stream_paragraph(self, block: PlainBlock, pieces: Iterable[Piece]) -> Iterator[str]:
        unbreakable = unbreakable_in(block, UNBREAKABLE_IN_ONE_PASS)
        lines = stream_lines(
            map(self._evenly_spaced, pieces),
            self._options,
            block.prefix,
            block.continuation,
            lambda text: passage_of(single_spaced(text), unbreakable + self._also_unbreakable)[0],
        )
        yield next(lines, block.prefix)
        for line in lines:
            yield self._newline + line
        yield self._last_ending

    def _evenly_spaced(self, piece: Piece) -> str:
        """Return a piece's words with single spaces, so a second run cuts the same windows."""
        words = self._noted(piece)
        return re.sub(r"[ \t]{2,}", " ", words.rstrip(" \t") if piece.line.ending else words)

    def _noted(self, piece: Piece) -> str:
        """Return a piece's words, and note its ending for the lines that are made of them."""
        self._last_ending = piece.line.ending
        self._newline = piece.line.ending or self._newline
        return piece.words

    def _set(self, block: PlainBlock, pieces: list[Piece], unbreakable: str) -> list[TextLine]:
        words = "".join(map(self._noted, pieces))
        options, old = self._options, [piece.line for piece in pieces]
        numbers = [line.number for line in old]
        if block.is_kept or not (
            self._selection.takes(numbers) or self._chosen.intersection(numbers)
        ):
            return old
        self._chosen.update(numbers)
        extent, texts = range(numbers[0], numbers[-1] + 1), [line.text for line in old]
        if options.only_repairs and is_in_order(texts, options.width, _TAB_SIZE):
            self._solved.append(Solved(extent))
            return old
        spaced = respaced(words, options)
        text = spaced if options.minds_breaks else spaced.replace("\n", " ")
        if (key := (block.prefix, block.continuation, text)) not in self._known:
            unbreakable = unbreakable_in(block, unbreakable) + self._also_unbreakable
            lines, _ = self._known[key] = set_paragraph(block, spaced, unbreakable, options)
            if self._can_read_again and not text.isascii():
                self._can_read_again = has_same_words(text, without_margins(block, lines))
        lines, parts = self._known[key]
        self._solved.append(Solved(extent, parts))
        endings = [self._newline] * (len(lines) - 1) + [self._last_ending]
        return list(map(TextLine, lines, endings, chain(numbers, repeat(numbers[-1]))))
