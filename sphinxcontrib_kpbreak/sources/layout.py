"""Break one passage at its spaces, or mark it, in the manner that the options ask for."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..prose.clauses.sentence import Sentence
from ..prose.layout import AT_SPACES, Paragraph, break_paragraph
from ..prose.marks import find_marks
from ..prose.runs import ADDRESS, Passage
from ..prose.ties.sentences import (
    ends_as_written,
    ends_before_lower_case,
    ends_by_tie_rules,
    find_sentences,
)
from ..prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from .options import RewrapOptions


class Part(NamedTuple):
    """What is broken in one go: a whole passage, or one of its sentences."""

    passage: Passage
    measure: Sequence[int]
    existing: set[int] | None


def lay_out(
    passage: Passage,
    measure: Sequence[int],
    breaks: Sequence[int],
    options: RewrapOptions,
    fixed: Iterable[int] = (),
) -> list[str]:
    """Return lines without prefixes.

    `breaks` are the offsets of today's line breaks, in order, and `fixed` those that have to stay.
    """
    return _lines(parts_of(passage, measure, breaks, options, fixed), options)


def parts_of(
    passage: Passage,
    measure: Sequence[int],
    breaks: Sequence[int],
    options: RewrapOptions,
    fixed: Iterable[int] = (),
) -> list[Part]:
    """Divide the passage at its sentences, if that is asked for, and at each fixed break."""

    def divided(whole: Passage, ends: Iterable[int]) -> list[Part]:
        return _divided(whole, sorted(ends), measure, breaks if options.stable else None)

    if options.split_only:
        guarded, ends = _sentences(passage, breaks, options)
        return _divided(guarded, sorted({*breaks, *ends}), measure, None)
    fixed = {at for at in fixed if passage.shadow[at] == " "}
    if not fixed and not options.starts_sentences:
        return divided(passage, ())
    guarded, ends = _sentences(passage, breaks, options)
    if options.stable and options.clauses:
        kept = _authors_breaks(guarded, ends, breaks, options)
        return _divided(guarded, sorted(fixed.union(ends, kept)), measure, None)
    if options.stable:
        for earlier in _earlier_ends(passage, breaks, options):
            if earlier.issubset(breaks):
                parts = divided(passage, earlier)
                if _breaks_of(parts, options) == list(breaks):
                    return parts
    elif not fixed.issubset(ends):
        parts = divided(guarded, ends)
        if fixed.issubset(_breaks_of(parts, options)):
            return parts
    return divided(guarded, fixed.union(ends))


def _sentences(
    passage: Passage, breaks: Sequence[int], options: RewrapOptions
) -> tuple[Passage, list[int]]:
    return find_sentences(passage, options, breaks) if options.starts_sentences else (passage, [])


def _authors_breaks(
    passage: Passage, ends: list[int], breaks: Sequence[int], options: RewrapOptions
) -> Iterator[int]:
    """The breaks that `stable` keeps with `clauses`.

    Those of a sentence that has its lines to itself were all chosen. One that shares a line may
    have been filled, so it keeps only the breaks at its joints.
    """
    line_ends = {-1, *breaks, len(passage.text)}
    for space, end in pairwise([-1, *ends, len(passage.text)]):
        inside = breaks[bisect_left(breaks, space + 1) : bisect_left(breaks, end)]
        inside = [at for at in inside if passage.shadow[at] == " "]
        if inside and not line_ends.issuperset((space, end)):
            sentence = Sentence(passage.slice(space + 1, end), options)
            inside = [at for at in inside if sentence.is_joint(at - space - 1)]
        yield from inside


def _earlier_ends(
    passage: Passage, breaks: Sequence[int], options: RewrapOptions
) -> Iterator[set[int]]:
    """How a release that knew less may have divided the passage. `stable` keeps what it wrote."""
    if options.sentences:
        yield set(ends_by_tie_rules(passage, options))
        yield ends_as_written(passage, options, breaks)
    else:
        yield set()


def _divided(
    passage: Passage, ends: list[int], measure: Sequence[int], breaks: Sequence[int] | None
) -> list[Part]:
    if not ends:
        return [Part(passage, measure, None if breaks is None else set(breaks))]
    parts = []
    for space, end in pairwise([-1, *ends, len(passage.text)]):
        start, existing = space + 1, None
        if breaks is not None:
            inside = breaks[bisect_left(breaks, start) : bisect_left(breaks, end)]
            existing = {position - start for position in inside}
        parts.append(Part(passage.slice(start, end), measure[-1:] if start else measure, existing))
    return parts


def paragraph_of(passage: Passage, options: RewrapOptions) -> Paragraph:
    """The passage of a part, as the breaker is to see it."""
    if options.clauses:
        return Sentence(passage, options, only_to_fit=options.keeps_breaks)
    return Paragraph(passage, options, AT_SPACES)


def _lines(parts: list[Part], options: RewrapOptions) -> list[str]:
    return [
        passage.text[row.start : row.end]
        for passage, measure, existing in parts
        for row in break_paragraph(paragraph_of(passage, options), measure, existing)
    ]


def _breaks_of(parts: list[Part], options: RewrapOptions) -> list[int]:
    return [end - 1 for end in accumulate(len(line) + 1 for line in _lines(parts, options)[:-1])]


def write_marks(
    passage: Passage, breaks: Sequence[int], options: RewrapOptions, fixed: Iterable[int] = ()
) -> str:
    """Return the passage's text with marks, and with a line feed at each break that is not tied."""
    characters = list(passage.text)
    for position in breaks:
        characters[position] = "\n"
    # A renderer that links bare addresses would take U+00A0, and the next word, for part of one.
    addresses = re.finditer(f"(?<![^ ])[^ {ADDRESS}]*{ADDRESS}[^ ]*", passage.shadow)
    untied = {offset for word in addresses for offset in (word.start() - 1, word.end())}
    untied.update(breaks if options.split_only else fixed)
    if options.starts_sentences:
        untied.update(set(breaks).intersection(ends_before_lower_case(passage, options)))
    marks = [m for m in find_marks(passage, options) if m.start == m.end or m.start not in untied]
    # An earlier release may have marked it, and had fewer ties or other hyphenation patterns.
    present = passage.text.count(SOFT_HYPHEN) + passage.text.count(NO_BREAK_SPACE)
    for start, end, mark in () if options.stable and len(marks) <= present else marks:
        characters[start] = mark + characters[start] if start == end else mark
    return "".join(characters)
