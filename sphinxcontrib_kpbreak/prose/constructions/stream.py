"""Arbitrarily long paragraphs in bounded memory, by the rule that ends the paper's appendix."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Final

from ...options.engine import Options
from ..layout import Paragraph, break_paragraph
from ..render import aligned_lines
from ..runs import WHITE_SPACE, Passage
from ..wrap import line_frames, prefixed, set_rows

#: The paper's n_max, but in characters, because Chinese and Japanese have no spaces.
WINDOW: Final = 12_000
# A window may end inside a word. Up to this much of it waits for the rest.
_LONGEST_WORD: Final = 200


def stream_lines(
    chunks: Iterable[str],
    options: Options,
    initial_indent: str = "",
    subsequent_indent: str = "",
    read: Callable[[str], Passage] = Passage.plain,
) -> Iterator[str]:
    """The lines of one paragraph. Each window is broken, and its last line begins the next."""
    prefixes, measures = line_frames(options, initial_indent, subsequent_indent)
    unfinished = replace(options, last_line=0, looseness=0)
    held: list[str] = []
    size, wanted = 0, WINDOW
    for piece in _pieces(chunks):
        held.append(piece)
        size += len(piece)
        if size < wanted:
            continue
        text = "".join(held)
        end = max(text.rfind(space, len(text) - _LONGEST_WORD) for space in WHITE_SPACE)
        end = len(text) if end < 0 else end
        passage = read(text[:end])
        rows = break_paragraph(Paragraph(passage, unfinished), measures)
        lines = aligned_lines(passage, rows, measures, unfinished)[:-1]
        yield from prefixed(lines, prefixes)
        prefixes = prefixes[len(lines) :] or prefixes[-1:]
        measures = measures[len(lines) :] or measures[-1:]
        carried = rows[-1].lead + passage.text[rows[-1].start :] if rows else ""
        held = [carried + " " * (text[end - 1 : end] in WHITE_SPACE) + text[end:]]
        # A line is long only under a huge width or in a huge word; doubling keeps that linear.
        size = len(held[0])
        wanted = max(WINDOW, 2 * size)
    yield from set_rows(read("".join(held)), options, prefixes, measures)


def _pieces(chunks: Iterable[str]) -> Iterator[str]:
    """Cut the text again into equal pieces, so that no window depends on how it arrived."""
    step, rest = WINDOW // 10, ""
    for chunk in chunks:
        rest += chunk
        whole = len(rest) - len(rest) % step
        yield from (rest[start : start + step] for start in range(0, whole, step))
        rest = rest[whole:]
    yield rest
