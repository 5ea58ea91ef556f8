"""Every place where a line of a passage may end, with its cost."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..options.engine import LAST_WORD, Options
from . import costs
from .hyphens.unicode_breaks import may_begin_line
from .hyphens.word_breaks import LONG_ADDRESS, Division, address_divisions, natural_divisions
from .runs import Passage, last_word_start
from .ties.spaces import Spaces


@dataclass(frozen=True, slots=True, kw_only=True)
class BreakPolicy:
    """Where a host lets a line end."""

    #: Whether a line may end anywhere but at a space.
    inside_words: bool = True
    #: Whether a break may change the spelling of a word, as in Hungarian.
    respells: bool = True
    hyphenates_last_word: bool = True
    #: With this, long URLs can break, and so can code that is longer than this.
    longest_code: int | None = None
    #: Whether a piece that no line can hold breaks between any two characters.
    chops: bool = False


class Row(NamedTuple):
    """A line of a passage: `lead + text[start:end] + hyphen`.

    `lead` is empty unless the break above changed the spelling of a word.
    """

    start: int
    end: int
    hyphen: str = ""
    lead: str = ""


# Calling `Row` takes twice as long, which is a twentieth of the time for a whole paragraph.
_new_tuple = tuple.__new__


class Opportunities:
    """The places where a passage may break, as lists with one entry for each place.

    At place `i` a line stops before the offset `ends[i]`, and the next begins at `starts[i]`. Entry
    0 is the beginning of the passage and the last entry is its end.
    """

    __slots__ = ("costs", "ends", "flagged", "hyphens", "price", "spaces", "starts")

    def __init__(
        self, spaces: Spaces, ends: list[int], starts: list[int], costs: list[float | None]
    ) -> None:
        self.spaces = spaces
        self.ends = ends
        self.starts = starts
        #: None at a space whose `price` has not been asked yet.
        self.costs = costs
        self.price: Callable[[int], int] = (
            spaces.cost
            if ends is spaces.ends
            else lambda i: spaces.cost(bisect_left(spaces.ends, ends[i]))
        )
        self.flagged: set[int] = set()
        #: For a break that adds text: what it adds before the break, and after it.
        self.hyphens: dict[int, tuple[str, str]] = {}

    def rows(self, breaks: Iterable[int]) -> list[Row]:
        ends, starts, hyphens = self.ends, self.starts, self.hyphens
        rows = []
        start, lead = 0, ""
        for b in breaks:
            hyphen, next_lead = hyphens.get(b, ("", ""))
            rows.append(_new_tuple(Row, (start, ends[b], hyphen, lead)))
            start, lead = starts[b], next_lead
        return rows

    def only(self, kept: Iterable[int]) -> Opportunities:
        return self._of([(self.ends[i], self.starts[i], self.costs[i], i) for i in kept])

    def with_last_resorts(self, offsets: Iterable[int]) -> Opportunities:
        """Return these places, and one of the highest cost at each of `offsets`."""
        if not (added := {*offsets}):
            return self
        old = zip(self.ends, self.starts, self.costs, range(len(self.ends)), strict=True)
        new = ((at, at, costs.LAST_RESORT, -1) for at in added - {*self.ends, *self.starts})
        return self._of(sorted([*old, *new]))

    def _of(self, entries: Iterable[tuple[int, int, float | None, int]]) -> Opportunities:
        """Build places from entries: an end, a start, a cost, and its index in these places."""
        ends, starts, known, origins = map(list, zip(*entries, strict=True))
        places = Opportunities(self.spaces, ends, starts, known)
        places.flagged = {i for i, origin in enumerate(origins) if origin in self.flagged}
        places.hyphens = {i: self.hyphens[o] for i, o in enumerate(origins) if o in self.hyphens}
        return places


def find_opportunities(
    passage: Passage, spaces: Spaces, options: Options, policy: BreakPolicy, hyphenate: bool
) -> Opportunities:
    known: list[float | None] = [None] * len(spaces.ends)
    known[0] = known[-1] = 0
    shadow = passage.shadow
    is_ascii = passage.is_ascii
    if not is_ascii:
        for i in spaces.divisible:
            if i and not may_begin_line(spaces.words[i][0]):
                known[i] = costs.LAST_RESORT
    if (
        (spaces.divisible or hyphenate or policy.longest_code)
        and policy.inside_words
        and (inside := _word_divisions(passage, spaces, options, policy, hyphenate))
    ):
        places = _merged(spaces, known, inside, options)
    else:
        places = Opportunities(spaces, spaces.ends, spaces.starts, known)
    if not is_ascii and ("\u00a0" in shadow or "\u202f" in shadow):
        gaps = (shadow[end:start] for end, start in zip(places.ends, places.starts, strict=True))
        places = places.only(i for i, gap in enumerate(gaps) if gap not in ("\u00a0", "\u202f"))
    if places.hyphens and not policy.hyphenates_last_word:
        last_word = last_word_start(shadow)
        if barred := {i for i in places.hyphens if places.ends[i] > last_word}:
            places = places.only(i for i in range(len(places.ends)) if i not in barred)
    return places


def _merged(
    spaces: Spaces,
    space_costs: list[float | None],
    inside: Mapping[int, Sequence[Division]],
    options: Options,
) -> Opportunities:
    ends: list[int] = []
    starts: list[int] = []
    known: list[float | None] = []
    places = Opportunities(spaces, ends, starts, known)
    hyphens, flags = places.hyphens, places.flagged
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
    return places


def _word_divisions(
    passage: Passage, spaces: Spaces, options: Options, policy: BreakPolicy, hyphenate: bool
) -> dict[int, Sequence[Division]]:
    """The divisions of each word that has any, by its index."""
    words, longest_code = spaces.words, policy.longest_code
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
                if not policy.respells:
                    found = tuple(
                        d for d in found if d.before == "-" and d.start == d.end and not d.after
                    )
                inside[i] = sorted((*inside[i], *found)) if i in inside else found
    if longest_code and max(map(len, words)) > (long := min(LONG_ADDRESS, longest_code)):
        for i, word in enumerate(words):
            if len(word) > long:
                text = passage.text[spaces.starts[i] : spaces.ends[i + 1]]
                if in_address := address_divisions(text, word, longest_code):
                    unflagged = [each for each in inside.get(i, ()) if not each.flagged]
                    inside[i] = sorted(unflagged + in_address)
    for start, end in passage.tied:
        for i in [i for i in inside if start < spaces.ends[i + 1] and spaces.starts[i] < end]:
            del inside[i]
    return inside


@lru_cache(maxsize=1)
def _hyphenator_for() -> Callable[[Options], Mapping[str, tuple[Division, ...]]]:
    """Import the hyphenator on first use, since plain ragged text never needs it."""
    from .hyphens.hyphenator import hyphenator_for

    return hyphenator_for


def _strands_scrap(word: str, start: int, flagged: bool) -> bool:
    """Whether a break in the last word leaves too little of it for a line."""
    return len(word) - start <= (8 if flagged else 2)
