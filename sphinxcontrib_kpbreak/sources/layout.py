"""Break one passage at its spaces, or mark it, in the mode that the options ask for."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..prose import earlier_releases
from ..prose.clauses.sentence import Sentence
from ..prose.layout import AT_SPACES, Paragraph, break_paragraph
from ..prose.marks import Replacement, find_marks
from ..prose.runs import ADDRESS, MARKUP, Passage
from ..prose.ties.sentences import ends_before_lower_case, find_sentences
from .options import RewrapOptions
from .outcome import Part


class LaidOut(NamedTuple):
    lines: list[str]  # without prefixes
    parts: list[Part]

    def breaks(self) -> list[int]:
        return [end - 1 for end in accumulate(len(line) + 1 for line in self.lines[:-1])]


def lay_out(
    passage: Passage,
    measure: Sequence[int],
    breaks: Sequence[int],
    options: RewrapOptions,
    fixed: Iterable[int] = (),
) -> LaidOut:
    """Cut the passage at its sentence ends and at the breaks that stay, and break each part.

    `breaks` are the offsets of today's line breaks, in order, and `fixed` those that have to stay.
    """
    guarded, ends = passage, list[int]()
    if options.starts_sentences:
        guarded, ends = find_sentences(passage, options, breaks)
    kept = {at for at in fixed if passage.shadow[at] == " "}
    if options.split_only:
        kept.update(breaks)
    elif options.stable and options.clauses:
        kept.update(_authors_breaks(guarded, ends, breaks, options))
    elif options.stable:
        return _repaired(passage, guarded, kept.union(ends), measure, breaks, options)
    elif not kept.issubset(ends):
        # A cut makes a last line of the line above it, so first see if the breaks stay without one.
        uncut = _broken(guarded, ends, measure, options)
        if kept.issubset(uncut.breaks()):
            return uncut
    return _broken(guarded, kept.union(ends), measure, options)


def _repaired(
    passage: Passage,
    guarded: Passage,
    cuts: set[int],
    measure: Sequence[int],
    breaks: Sequence[int],
    options: RewrapOptions,
) -> LaidOut:
    """Repair the lines at fault, unless they are in order as an earlier release cut the passage."""
    earlier: Iterable[set[int]] = [set()] if cuts else []
    if options.sentences:
        earlier = earlier_releases.sentence_ends(passage, options, breaks)
    for ends in earlier:
        if ends.issubset(breaks):
            laid_out = _broken(passage, ends, measure, options, breaks)
            if laid_out.breaks() == list(breaks):
                return laid_out
    return _broken(guarded, cuts, measure, options, breaks)


def _authors_breaks(
    passage: Passage, ends: list[int], breaks: Sequence[int], options: RewrapOptions
) -> Iterator[int]:
    """Yield the breaks that `stable` keeps with `clauses`.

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


def _broken(
    whole: Passage,
    cuts: Iterable[int],
    measure: Sequence[int],
    options: RewrapOptions,
    breaks: Sequence[int] | None = None,
) -> LaidOut:
    """Break each part between two cuts. With `breaks`, move as few of those as possible."""
    result = LaidOut([], [])
    for space, end in pairwise([-1, *sorted(cuts), len(whole.text)]):
        start, existing = space + 1, None
        passage = whole.slice(start, end) if cuts else whole
        if breaks is not None:
            inside = breaks[bisect_left(breaks, start) : bisect_left(breaks, end)]
            existing = {at - start for at in inside}
        if options.clauses:
            paragraph: Paragraph = Sentence(passage, options, only_to_fit=options.keeps_breaks)
        else:
            paragraph = Paragraph(passage, options, AT_SPACES)
        part = Part(paragraph, measure[-1:] if start else measure, existing)
        result.parts.append(part)
        result.lines.extend([passage.text[row.start : row.end] for row in break_paragraph(*part)])
    return result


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

    def marks(unseen: str) -> list[Replacement]:
        found = find_marks(passage, options, unseen=unseen)
        return [mark for mark in found if mark.start == mark.end or mark.start not in untied]

    # Markup is not shown, so the address of a link does not make tied words too long.
    if not (options.stable and earlier_releases.may_have_marked(passage, len(marks("")))):
        for start, end, mark in marks(MARKUP):
            characters[start] = mark + characters[start] if start == end else mark
    return "".join(characters)
