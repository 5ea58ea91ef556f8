"""Arbitrarily long paragraphs in bounded memory, by the rule that ends the paper's appendix."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Final

from ..options import Options
from .align import aligned_lines
from .lines import break_passage
from .runs import Passage
from .wrap import line_frames, prefixed

#: The paper's n_max.
WINDOW_WORDS: Final = 2000


def stream_lines(
    words: Iterable[str], options: Options, initial_indent: str = "", subsequent_indent: str = ""
) -> Iterator[str]:
    """The lines of one paragraph. Each window is broken, and its last line begins the next."""
    prefixes, measures = line_frames(options, initial_indent, subsequent_indent)
    unfinished = replace(options, last_line=0, looseness=0)
    source = iter(words)
    carried = ""
    while True:
        # What is carried over can be long only under a huge width; doubling keeps that linear.
        wanted = max(WINDOW_WORDS, len(carried))
        window = list(islice(source, wanted))
        passage = Passage.plain(" ".join([carried, *window]))
        if len(window) < wanted:
            rows = break_passage(passage, measures, options)
            yield from prefixed(aligned_lines(passage, rows, measures, options), prefixes)
            return
        rows = break_passage(passage, measures, unfinished)
        if not rows:
            continue
        lines = aligned_lines(passage, rows, measures, unfinished)[:-1]
        yield from prefixed(lines, prefixes)
        carried = rows[-1].lead + passage.text[rows[-1].start :]
        prefixes = prefixes[len(lines) :] or prefixes[-1:]
        measures = measures[len(lines) :] or measures[-1:]
