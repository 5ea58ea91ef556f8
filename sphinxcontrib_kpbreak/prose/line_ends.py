"""Every place where a line of a passage may end, with its cost."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..options.engine import Options
from ..options.tie_names import LAST_WORD
from . import costs
from .hyphens.unicode_breaks import may_begin_line
from .hyphens.word_breaks import (
    LONG_ADDRESS,
    Division,
    address_divisions,
    natural_divisions,
)
from .runs import Passage
from .ties.spaces import Spaces


class Row(NamedTuple):
    """A line of a passage: `lead + text[start:end] + hyphen`.

    `lead` is empty unless the break above changed the spelling of a word.
    """

    start: int
    end: int
    hyphen: str = ""
    lead: str = ""


class Cuts:
    """Flat arrays. At cut `i` a line stops before `ends[i]` and the next begins at `starts[i]`.

    Entry 0 is the beginning of the passage and the last entry is its end.
    """

    __slots__ = ("ends", "flagged", "hyphens", "known_costs", "price", "spaces", "starts")

    def __init__(
        self, spaces: Spaces, ends: list[int], starts: list[int], known_costs: list[int | None]
    ) -> None:
        self.spaces = spaces
        self.ends = ends
        self.starts = starts
        #: None at a space whose `price` has not been asked yet.
        self.known_costs = known_costs
        self.price: Callable[[int], int] = (
            spaces.cost
            if ends is spaces.ends
            else lambda i: spaces.cost(bisect_left(spaces.ends, ends[i]))
        )
        self.flagged: set[int] = set()
        #: For a cut that adds text: what it adds before the break, and after it.
        self.hyphens: dict[int, tuple[str, str]] = {}

    def cost(self, i: int) -> int:
        known = self.known_costs[i]
        return self.price(i) if known is None else known

    def rows(self, breaks: Iterable[int]) -> list[Row]:
        ends, starts = self.ends, self.starts
        rows = []
        start, lead = 0, ""
        for b in breaks:
            hyphen, next_lead = self.hyphens.get(b, ("", ""))
            rows.append(Row(start, ends[b], hyphen, lead))
            start, lead = starts[b], next_lead
        return rows

    def lines(self, text: str, breaks: Iterable[int]) -> list[str]:
        """The text of the `rows`."""
        if self.hyphens:
            return [
                lead + text[start:end] + hyphen for start, end, hyphen, lead in self.rows(breaks)
            ]
        return lines_between(text, self.ends, self.starts, breaks)

    def only(self, kept: Sequence[int]) -> Cuts:
        cuts = Cuts(
            self.spaces,
            [self.ends[i] for i in kept],
            [self.starts[i] for i in kept],
            [self.known_costs[i] for i in kept],
        )
        cuts.flagged = {new for new, old in enumerate(kept) if old in self.flagged}
        cuts.hyphens = {
            new: self.hyphens[old] for new, old in enumerate(kept) if old in self.hyphens
        }
        return cuts

    def with_last_resorts(self, offsets: Iterable[int]) -> Cuts:
        """These cuts, and the dearest kind at each of `offsets`."""
        old = zip(self.ends, self.starts, self.known_costs, range(len(self.ends)), strict=True)
        new = ((at, at, costs.LAST_RESORT, -1) for at in {*offsets} - {*self.ends, *self.starts})
        ends, starts, known, origins = map(list, zip(*sorted([*old, *new]), strict=True))
        cuts = Cuts(self.spaces, ends, starts, known)
        cuts.flagged = {i for i, origin in enumerate(origins) if origin in self.flagged}
        cuts.hyphens = {i: self.hyphens[o] for i, o in enumerate(origins) if o in self.hyphens}
        return cuts


def lines_between(
    text: str, ends: Sequence[int], starts: Sequence[int], breaks: Iterable[int]
) -> list[str]:
    lines, start = [], 0
    for b in breaks:
        lines.append(text[start : ends[b]])
        start = starts[b]
    return lines


def find_cuts(
    passage: Passage,
    spaces: Spaces,
    options: Options,
    hyphenate: bool = False,
    spaces_only: bool = False,
    longest_code: int | None = None,
    respell: bool = True,
) -> Cuts:
    """The cuts of a passage.

    Without `respell`, none changes the spelling of a word. With `longest_code`, long URLs can
    break, and so can code that is longer than that.
    """
    known: list[int | None] = [None] * len(spaces.ends)
    known[0] = known[-1] = 0
    shadow = passage.shadow
    is_ascii = passage.is_ascii
    for i in () if is_ascii else spaces.divisible:
        if i and not may_begin_line(spaces.words[i][0]):
            known[i] = costs.LAST_RESORT
    if (
        not spaces_only
        and (spaces.divisible or hyphenate or longest_code)
        and (inside := word_divisions(passage, spaces, options, hyphenate, longest_code, respell))
    ):
        cuts = _merged(spaces, known, inside, options)
    else:
        cuts = Cuts(spaces, spaces.ends, spaces.starts, known)
    if not is_ascii and ("\u00a0" in shadow or "\u202f" in shadow):
        gaps = (shadow[end:start] for end, start in zip(cuts.ends, cuts.starts, strict=True))
        cuts = cuts.only([i for i, gap in enumerate(gaps) if gap not in ("\u00a0", "\u202f")])
    return cuts


def _merged(
    spaces: Spaces,
    space_costs: list[int | None],
    inside: Mapping[int, Sequence[Division]],
    options: Options,
) -> Cuts:
    ends: list[int] = []
    starts: list[int] = []
    known: list[int | None] = []
    cuts = Cuts(spaces, ends, starts, known)
    hyphens, flags = cuts.hyphens, cuts.flagged
    # An author's soft hyphen outside hyphenated text only saves a word from overflowing.
    hyphen_cost = costs.HYPHEN if options.hyphenates else costs.LAST_RESORT
    guards_last = options.ties and LAST_WORD not in options.ties_off
    last_word = len(spaces.words) - 1 if guards_last else None
    done = 0
    for i in sorted(inside):
        ends += spaces.ends[done : i + 1]
        starts += spaces.starts[done : i + 1]
        known += space_costs[done : i + 1]
        done = i + 1
        offset = starts[-1]
        for end, start, before, after, flagged, cost in inside[i]:
            if offset + end <= starts[-1]:
                continue
            if before:
                hyphens[len(ends)] = (before, after)
                cost = hyphen_cost
            if flagged:
                flags.add(len(ends))
            if i == last_word and _strands_scrap(spaces.words[i], start, flagged):
                cost = max(cost, costs.STRONG_TIE if before else costs.TIE)
            ends.append(offset + end)
            starts.append(offset + start)
            known.append(cost)
    ends += spaces.ends[done:]
    starts += spaces.starts[done:]
    known += space_costs[done:]
    return cuts


def word_divisions(
    passage: Passage,
    spaces: Spaces,
    options: Options,
    hyphenate: bool,
    longest_code: int | None = None,
    respell: bool = True,
) -> dict[int, Sequence[Division]]:
    """The divisions of each word that has any, by its index."""
    words = spaces.words
    inside: dict[int, Sequence[Division]] = {}
    for i in spaces.divisible:
        if not (found := natural_divisions(words[i])):
            continue
        if options.hyphenate is False:
            found = tuple(division for division in found if not division.before)
        if not options.break_on_hyphens:
            found = tuple(division for division in found if division.before or not division.flagged)
        if found:
            inside[i] = found
    if hyphenate:
        for i, found in enumerate(map(_hyphenator_for()(options).__getitem__, words)):
            if found:
                if not respell:
                    found = tuple(
                        d for d in found if d.before == "-" and d.start == d.end and not d.after
                    )
                inside[i] = sorted((*inside[i], *found)) if i in inside else found
    if longest_code and max(map(len, words)) > (long := min(LONG_ADDRESS, longest_code)):
        for i, word in enumerate(words):
            if len(word) > long:
                text = passage.text[spaces.starts[i] : spaces.ends[i + 1]]
                if in_address := address_divisions(text, word, longest_code):
                    inside[i] = in_address
    for start, end in passage.tied:
        for i in [i for i in inside if start < spaces.ends[i + 1] and spaces.starts[i] < end]:
            del inside[i]
    return inside


@lru_cache(maxsize=1)
def _hyphenator_for() -> Callable[[Options], Mapping[str, tuple[Division, ...]]]:
    """Plain ragged text never needs this import."""
    from .hyphens.hyphenator import hyphenator_for

    return hyphenator_for


def _strands_scrap(word: str, start: int, flagged: bool) -> bool:
    """Whether a break in the last word leaves too little of it for a line."""
    return len(word) - start <= (8 if flagged else 2)
