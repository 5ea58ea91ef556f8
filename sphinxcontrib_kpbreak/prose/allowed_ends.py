"""Add and remove places to break, once the length of the line is known."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Final

from ..options.engine import Options
from .hyphens.word_breaks import is_url, last_resorts, long_word_breaks
from .metrics import Cells
from .opportunities import Opportunities
from .runs import MARKUP, Passage

Width = Callable[[int, int], float]

# Past this many lines' worth, a word is chopped into equal lengths, which keeps the choice small.
_LINES_CHOPPED_FREELY: Final = 3


def with_overlong_words_divided(
    places: Opportunities, options: Options, width: Width, measure: float
) -> Opportunities:
    """Allow breaks inside a word that is wider than the line."""
    spaces, ends, starts = places.spaces, places.ends, places.starts
    offsets = []
    for i in spaces.divisible:
        start = spaces.starts[i]
        if width(start, spaces.ends[i + 1]) <= measure:
            continue
        overlong: dict[int, bool] = {}
        for at in last_resorts(spaces.words[i], measure, options.break_on_hyphens):
            piece = bisect_right(starts, start + at) - 1
            if piece not in overlong:
                overlong[piece] = width(starts[piece], ends[piece + 1]) > measure
            if overlong[piece] and start + at < ends[piece + 1]:
                offsets.append(start + at)
    return places.with_last_resorts(offsets)


def with_overlong_words_chopped(
    places: Opportunities, passage: Passage, measures: Sequence[float]
) -> Opportunities:
    """Let a piece that no line can hold break between any two of its characters."""
    # Not the host's metrics, which may count the white space after a word that fits.
    width = Cells(passage).width
    offsets = [
        at
        for start, end in zip(places.starts, places.ends[1:], strict=False)
        if width(start, end) > min(measures)
        for at in _chops(passage, start, end, width, measures)
    ]
    return places.with_last_resorts(offsets)


def with_long_code_divided(
    places: Opportunities, passage: Passage, measure: float, longest_whole: float, cuts_urls: bool
) -> Opportunities:
    """Allow breaks at the punctuation of a piece that is wider than the line.

    A part that has no punctuation, and is wider than `longest_whole`, may break anywhere.
    """
    text, width = passage.text, Cells(passage).width
    offsets: list[int] = []
    for start, end in zip(places.starts, places.ends[1:], strict=False):
        if width(start, end) <= measure or (is_url(text[start:end]) and not cuts_urls):
            continue
        inside = [start + at for at in long_word_breaks(text[start:end], measure)]
        offsets += inside
        for first, stop in pairwise([start, *inside, end]):
            if width(first, stop) > longest_whole:
                chops = _chops(passage, first, stop, width, [measure])
                offsets += (at - (text[at] == "-") for at in chops)
    return places.with_last_resorts(at for at in offsets if text[at] != "-")


def _chops(
    passage: Passage, start: int, end: int, width: Width, measures: Sequence[float]
) -> Iterator[int]:
    from wcwidth import iter_graphemes

    edges = accumulate(map(len, iter_graphemes(passage.text[start:end])), initial=start)
    whole = [at for at in edges if at in (start, end) or passage.shadow[at] != MARKUP]
    free = _LINES_CHOPPED_FREELY * max(measures)
    total = 0.0
    # The room left on a line, if the word began the first line and if it began another.
    rooms = [measures[0], measures[-1]]
    for at, following in pairwise(whole):
        step = width(at, following)
        total += step
        if at > start and (total <= free or step > min(rooms)):
            yield at
        rooms = [(measures[-1] if step > room else room) - step for room in rooms]


def with_phrases_whole(
    places: Opportunities, passage: Passage, width: Width, measure: float
) -> Opportunities:
    """Rule out the breaks in each phrase that the author tied, if a line can hold it."""
    kept: list[int] = []
    done = 0
    for start, end in passage.tied:
        first = max(bisect_left(places.ends, start), done, 1)
        stop = bisect_left(places.ends, min(end, len(passage.text)))
        before = kept[-1] if kept and first == done else first - 1
        if first < stop and width(places.starts[before], places.ends[stop]) <= measure:
            kept += range(done, first)
            done = stop
    return places.only([*kept, *range(done, len(places.ends))])


def with_least_last_line(
    places: Opportunities, width: Width, least: int, measure: float
) -> Opportunities:
    """Rule out the breaks that leave a last line shorter than `least`, as far as possible."""
    last = len(places.ends) - 1
    latest = last - 1
    length = width(places.starts[latest], places.ends[last])
    while latest > 0 and length < least:
        longer = length + width(places.starts[latest - 1], places.starts[latest])
        if longer > measure:
            break
        latest, length = latest - 1, longer
    return places.only([*range(latest + 1), last])
