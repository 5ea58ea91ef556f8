"""Fill plain text as `fmt` does, one stanza at a time: the lines up to a blank one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby
from math import inf
from operator import attrgetter
from typing import TypeVar

from ...prose.constructions.stream import WINDOW, stream_lines
from ...prose.wrap import line_frames
from ..options import PlainOptions
from ..outcome import PlacedPassage, Rewrapped, check_size
from .blocks import Block, Memory, Piece, Reader
from .lines import Line, is_inside_block_comment, joined, split_lines
from .paragraphs import passage_of, set_paragraph, unbreakable_in, without_margins
from .settled import is_settled
from .spacing import has_same_words, respaced, single_spaced
from .syntax import UNBREAKABLE, UNBREAKABLE_IN_ONE_PASS

_T = TypeVar("_T")

_LONGEST_HELD = 2 * WINDOW  # characters of a stanza, when streaming
_ROUNDS = 8
_UNDECODED = r"\udc80-\udcff"


def rewrap(text: str, options: PlainOptions) -> Rewrapped:
    return Rewrapped(fill_text(text, options), [])


def fill_text(text: str, options: PlainOptions) -> str:
    check_size(text)
    return "".join(fill_stream([text], options))


def fill_stream(chunks: Iterable[str], options: PlainOptions) -> Iterator[str]:
    """Yield the filled text in pieces. If `options.is_streamed`, no long stanza is held whole."""
    filler = _Filler(options)
    limit = _LONGEST_HELD if options.is_streamed else inf
    lines = split_lines(map(filler.watched, chunks))
    for first in lines:
        stanza = _stanza(first, lines)
        held, is_long = _up_to(limit, stanza, lambda line: len(line.text) + 1)
        if is_long:
            yield from filler.stream(held, stanza)
        else:
            yield filler.fill(held)


def passages(text: str, options: PlainOptions) -> Iterator[PlacedPassage]:
    check_size(text)
    for block, words in text_paragraphs(text, options):
        spaced = respaced("".join(words), options)
        passage, breaks = passage_of(spaced, unbreakable_in(block, UNBREAKABLE))
        _, measure = line_frames(options, block.prefix, block.continuation)
        yield PlacedPassage(passage, block.line, measure, breaks)


def text_paragraphs(text: str, options: PlainOptions) -> Iterator[tuple[Block, list[str]]]:
    """Yield each paragraph, with the words that each of its lines adds to it."""
    memory = Memory()
    lines = split_lines([text])
    for first in lines:
        stanza = list(_stanza(first, lines))
        reader = _reader(stanza, memory, options)
        for block, pieces in _blocks(reader, stanza):
            if not block.is_kept:
                yield block, [piece.words for piece in pieces]
        memory = reader.memory


def _stanza(first: Line, lines: Iterator[Line]) -> Iterator[Line]:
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


def _reader(stanza: list[Line], memory: Memory, options: PlainOptions) -> Reader:
    is_first = not memory.introduction.body
    stars = is_inside_block_comment([text for text, _ in stanza], is_first, options)
    return Reader(options, memory, stars)


def _blocks(reader: Reader, lines: Iterable[Line]) -> Iterator[tuple[Block, Iterator[Piece]]]:
    return groupby(reader.read(lines), attrgetter("block"))


class _Filler:
    def __init__(self, options: PlainOptions) -> None:
        self._options = options
        self._memory = Memory()
        self._newline = "\n"
        self._last_ending = ""
        # The lines of the paragraphs of this stanza, which spares later rounds their work.
        self._known: dict[tuple[str, str, str], list[str]] = {}
        self._can_read_again = True
        self._also_unbreakable = ""

    def watched(self, chunk: str) -> str:
        """Return a chunk of the input, noting whether it has bytes that were not decoded.

        Other bytes of such a file may pass for UTF-8 by chance, so only a space is a safe break.
        `stable` breaks nowhere else in any case.
        """
        if not (chunk.isascii() or self._options.stable) and re.search(f"[{_UNDECODED}]", chunk):
            self._also_unbreakable = rf"|[^\x00-\x7f{_UNDECODED}]"
        return chunk

    def fill(self, stanza: list[Line]) -> str:
        """Fill until the text stays as it is, since new breaks can change how it is read."""
        options, memory, newline = self._options, self._memory, self._newline
        self._known.clear()
        self._can_read_again = not options.adds_to_text
        lines = stanza
        for _ in range(_ROUNDS):
            reader, self._newline = _reader(lines, memory, options), newline
            filled = list(self._fill_once(reader, lines))
            self._memory = reader.memory
            if filled == lines or (options.stable and is_settled(lines, options)):
                return joined(lines)
            if not self._can_read_again:
                return joined(filled)
            lines = filled
        return joined(stanza)  # it does not come to rest

    def _fill_once(self, reader: Reader, lines: list[Line]) -> Iterator[Line]:
        end = 0
        for block, group in _blocks(reader, lines):
            pieces = list(group)
            end += len(pieces)
            new = self._set(block, pieces, UNBREAKABLE)
            if len(new) == 1 < len(pieces) and self._would_absorb(new[0], lines[end : end + 1]):
                new = [piece.line for piece in pieces]
            yield from new

    def _would_absorb(self, line: Line, following: list[Line]) -> bool:
        """Whether a paragraph on one line would be taken for the first line of the next."""
        if not (following and following[0].text.strip()):
            return False
        first, second = Reader(self._options, Memory(), stars=False).read([line, *following])
        return first.block is second.block and first.block.prefix != first.block.continuation

    def stream(self, held: list[Line], rest: Iterator[Line]) -> Iterator[str]:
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
        self._memory = reader.memory

    def _stream_paragraph(self, block: Block, pieces: Iterable[Piece]) -> Iterator[str]:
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

    def _set(self, block: Block, pieces: list[Piece], unbreakable: str) -> list[Line]:
        words = "".join(map(self._noted, pieces))
        if block.is_kept:
            return [piece.line for piece in pieces]
        options = self._options
        spaced = respaced(words, options)
        text = spaced if options.minds_breaks else spaced.replace("\n", " ")
        if (key := (block.prefix, block.continuation, text)) not in self._known:
            unbreakable = unbreakable_in(block, unbreakable) + self._also_unbreakable
            lines = set_paragraph(block, spaced, unbreakable, options)
            self._known[key] = lines
            if self._can_read_again and not text.isascii():
                self._can_read_again = has_same_words(text, without_margins(block, lines))
        *others, last = self._known[key]
        return [*(Line(line, self._newline) for line in others), Line(last, self._last_ending)]
