"""Ties and hyphenation points as characters, for text that someone else will break."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import compress
from math import inf
from typing import Final, NamedTuple

from ..options.engine import Options
from ..options.values import primary_language
from .costs import STRONG_TIE, TIE
from .hyphens.word_breaks import Division
from .runs import Kind, Passage, Run, last_word_start
from .ties.spaces import Spaces
from .width import NO_BREAK_SPACE, SOFT_HYPHEN

#: A no-break space cannot yield, so a run of tied words is kept short enough for a narrow column.
LONGEST_TIED: Final = 24
LONGEST_IN_HTML: Final = 20
# In characters.
_LONGEST_ONE_LINE_CELL: Final = 120


class Replacement(NamedTuple):
    """Put `text` in place of `source[start:end]`."""

    start: int
    end: int
    text: str


#: Where one of several joined texts begins, and the marks that fall in it.
Share = tuple[int, list[Replacement]]


def firm_ties(
    passage: Passage, spaces: Spaces, least_cost: int, longest: int, unseen: str = ""
) -> list[int]:
    """Return the offsets of the spaces to make unbreakable, preferring the strongest ties.

    Tied words take at most `longest` characters, not counting the shadow's sign `unseen`.
    """
    if not (verdicts := spaces.firm_verdicts(least_cost)):
        return []
    shadow, ends = passage.shadow, spaces.ends
    wanted = [
        (-verdict.cost, i)
        for i, verdict in verdicts.items()
        if shadow[ends[i]] == " " and not spaces.in_code(i)
    ]
    # The two ends of each run of tied words know each other.
    first_word: dict[int, int] = {}
    last_word: dict[int, int] = {}

    def join(i: int, limit: float) -> bool:
        first, last = first_word.get(i - 1, i - 1), last_word.get(i, i)
        start, end = spaces.starts[first], ends[last + 1]
        if (
            end - start - (shadow.count(unseen, start, end) if unseen and limit < inf else 0)
            > limit
        ):
            return False
        first_word[last], last_word[first] = first, last
        return True

    if not shadow.isascii():
        for i in range(1, len(spaces.words)):
            if shadow[ends[i]] != " ":
                join(i, inf)
    wanted.sort()
    return sorted(ends[i] for _, i in wanted if join(i, longest))


def find_marks(
    passage: Passage,
    options: Options,
    *,
    least_cost: int = TIE,
    longest: int = LONGEST_TIED,
    unseen: str = "",
) -> list[Replacement]:
    """Return the no-break spaces and soft hyphens to write, at offsets in the original runs.

    Hyphenation is on unless the options switch it off. Marked text gets no further marks.
    """
    if not passage.text:
        return []
    spaces = Spaces(passage, options)
    ties = _tie_marks(passage, spaces, least_cost, longest, unseen)
    hyphens = _hyphen_marks(passage, spaces, options, len(passage.text))
    return sorted(ties + hyphens)


def fluid_marks(
    passage: Passage, spaces: Spaces, options: Options, *, in_table: bool = False
) -> list[Replacement]:
    """The marks for HTML, where a column may have any width: strong ties, and a whole last word.

    A table's columns take their widths from their words. A tie would widen one, and a hyphen would
    let a short cell be squeezed onto two lines.
    """
    if in_table and len(passage.text) <= _LONGEST_ONE_LINE_CELL:
        return []
    # A compound may be the name of a setting, and a reader could not tell which hyphens to type.
    in_compounds = primary_language(options.language) != "en"
    hyphens = _hyphen_marks(passage, spaces, options, last_word_start(passage.shadow), in_compounds)
    ties = [] if in_table else _tie_marks(passage, spaces, STRONG_TIE, LONGEST_IN_HTML)
    return sorted(ties + hyphens) if ties else hyphens


def _tie_marks(
    passage: Passage, spaces: Spaces, least_cost: int, longest: int, unseen: str = ""
) -> list[Replacement]:
    return [
        Replacement(passage.origin(at), passage.origin(at + 1), NO_BREAK_SPACE)
        for at in firm_ties(passage, spaces, least_cost, longest, unseen)
    ]


def _hyphen_marks(
    passage: Passage, spaces: Spaces, options: Options, stop: int, in_compounds: bool = True
) -> list[Replacement]:
    """Return the soft hyphens for the words before `stop`, but none that changes a spelling."""
    if options.hyphenate is False:
        return []
    count = bisect_left(spaces.starts, stop)
    divisions = list(map(_hyphenator_for()(options).__getitem__, spaces.words[:count]))
    if not in_compounds and "-" in passage.shadow:
        pairs = zip(spaces.words, divisions, strict=False)
        divisions = [() if "-" in word.strip("-") else found for word, found in pairs]
    for start, end in passage.tied:
        first = bisect_right(spaces.ends, start) - 1
        for i in range(first, min(bisect_left(spaces.starts, end), count)):
            divisions[i] = ()
    offsets: Iterable[int] = compress(spaces.starts, divisions)
    if passage.origin(stop) != stop:
        offsets = map(passage.origin, offsets)
    return [
        Replacement(offset + end, offset + end, SOFT_HYPHEN)
        for offset, found in zip(offsets, filter(None, divisions), strict=True)
        for end, start, before, after, _, _ in found
        if before == "-" and start == end and not after
    ]


@cache
def _hyphenator_for() -> Callable[[Options], Mapping[str, Sequence[Division]]]:
    """Import the hyphenator when it is first needed. Ties alone do without it."""
    from .hyphens.hyphenator import hyphenator_for

    return hyphenator_for


def divided_marks(texts: Iterable[str], marks: Sequence[Replacement]) -> dict[int, Share]:
    """Share out marks, given in order in the joined `texts`, by the index of their text."""
    shares: dict[int, Share] = {}
    base = done = covered = 0
    for index, text in enumerate(texts):
        limit = base + len(text)
        stop = bisect_left(marks, (limit,), done)
        if stop > done or (covered > base and text):
            # White space that goes on from the text before is dropped here.
            own = [Replacement(base, covered, "")] if covered > base else []
            own += marks[done:stop]
            shares[index] = base, own
            covered = own[-1].end
        base, done = limit, stop
    return shares


def with_marks(text: str, marks: Iterable[Replacement], base: int = 0) -> str:
    """Write the marks into `text`, which begins at the offset `base`."""
    pieces: list[str] = []
    done = 0
    for start, end, replacement in marks:
        pieces += (text[done : start - base], replacement)
        done = end - base
    return "".join(pieces) + text[done:]


def marked_runs(runs: Sequence[Run], marks: Sequence[Replacement]) -> dict[int, str]:
    """The new text of the runs that the marks fall in, by index."""
    shares = divided_marks([run.text for run in runs], marks)
    return {index: with_marks(runs[index].text, own, base) for index, (base, own) in shares.items()}


def tie(
    text: str,
    language: str = "en",
    *,
    spans: Iterable[tuple[int, int]] = (),
    ties_off: Iterable[str] = (),
    tie_labels: Iterable[str] = (),
    tie_patterns: Iterable[str] = (),
) -> str:
    """`text` with each tied space replaced by U+00A0, and so of the same length.

    `spans` are the (start, end) offsets of parts that count as code. A blank line ends a
    paragraph. Line ends and runs of several spaces are left as they are.
    """
    options = Options.from_mapping(
        {
            "language": language,
            "ties_off": ties_off,
            "tie_labels": tie_labels,
            "tie_patterns": tie_patterns,
        }
    )
    code = _checked_spans(spans, len(text))
    starts = [start for start, _ in code]
    characters = list(text)
    breaks = [match.end() for match in re.finditer(r"\n[ \t\r]*\n", text)]
    for start, end in zip([0, *breaks], [*breaks, len(text)], strict=True):
        nearby = code[max(bisect_right(starts, start) - 1, 0) : bisect_right(starts, end)]
        passage = Passage.from_runs(_runs(text, start, end, nearby))
        for at in firm_ties(passage, Spaces(passage, options), TIE, len(text)):
            space, following = start + passage.origin(at), start + passage.origin(at + 1)
            if text[space:following] == " ":
                characters[space] = NO_BREAK_SPACE
    return "".join(characters)


def _checked_spans(spans: Iterable[tuple[int, int]], length: int) -> list[tuple[int, int]]:
    checked = sorted((start, end) for start, end in spans)
    for start, end in checked:
        if not 0 <= start <= end <= length:
            raise ValueError(f"the span {(start, end)} is not within the text of length {length}")
    return checked


def _runs(text: str, start: int, end: int, code: Iterable[tuple[int, int]]) -> Iterable[Run]:
    for first, stop in code:
        first, stop = max(first, start), min(stop, end)
        if first < stop:
            yield Run(text[start:first])
            yield Run(text[first:stop], Kind.CODE, whole=True)
            start = stop
    yield Run(text[start:end])
