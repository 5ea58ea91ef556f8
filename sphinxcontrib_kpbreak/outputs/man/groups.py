"""Say where a synopsis, a signature or a line of a line block may break, at any terminal width.

The formatter fills them. A space inside a group, such as `[-o file]` or `name: str`, is written as
a string that is a tie wherever lines are long enough for the whole group.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...options.documents import DocumentOptions
from ...prose.constructions.program import SIGNATURE_HANG, CodeCut, chosen_cuts, signature_cuts
from ...prose.layout import AT_SPACES, Paragraph, break_paragraph
from ...prose.marks import Replacement
from ...prose.width import cell_width
from ..synopsis import (
    LAST_RESORT,
    LINE_HANG,
    Synopsis,
    groups,
    is_between_groups,
    is_option,
    synopsis_cuts,
    whole_group_breaks,
)
from . import geometry, macros
from .roff import RoffText
from .words import PLACEHOLDER, unhyphenated, word_breaks


class Hung(NamedTuple):
    roff: str
    #: The indent of each line but the first.
    hang: int


class _Group(NamedTuple):
    start: int
    #: The line length from which on it fits.
    need: int


class Hanger:
    """Marks the breaks of text that begins at `indent` and whose later lines hang.

    `newlines` are the offsets of the spaces at which source lines must go on ending.
    """

    def __init__(self, options: DocumentOptions, indent: int) -> None:
        self._options = unhyphenated(options)
        self._indent = indent
        self._measure, self._newer = geometry.measures(options.man_width, indent)
        self._narrow = geometry.narrow_measure(options.man_width, indent)

    def synopsis(self, text: RoffText, synopsis: Synopsis, newlines: Collection[int] = ()) -> Hung:
        line = text.passage.text
        hang = synopsis.hang(line, self._narrow)
        cuts = synopsis_cuts(line, hang)
        return self._code(text, cuts, hang, newlines, self._mandoc_word_breaks(line, cuts, hang))

    def tag(self, text: RoffText, is_synopsis: bool) -> Hung:
        """Write a signature, or a term that is a synopsis."""
        line = text.passage.text
        is_usage = is_synopsis or is_option(line)
        cuts = synopsis_cuts(line, 0) if is_usage else signature_cuts(line)
        return self._code(text, cuts, SIGNATURE_HANG)

    def prose(self, text: RoffText, newlines: Collection[int]) -> Hung:
        passage, options = text.passage, self._options_for(text)
        hang = min(LINE_HANG, self._narrow // 2)
        edits = word_breaks(passage, options, self._narrow - hang, self._measure - hang)
        edits |= {at: Replacement(at, at + 1, "\n") for at in newlines}
        measures = [self._measure, self._measure - hang]
        rows = break_paragraph(Paragraph(passage, options, AT_SPACES), measures)
        # If the formatter must divide a word, our breaks after it would leave stubs.
        if all(cell_width(passage.text[r.start : r.end]) <= measures[r.start > 0] for r in rows):
            for row, following in pairwise(rows):
                line_end = macros.forced_break(options) + ("\n" if row.end in newlines else " ")
                edits[row.end] = Replacement(row.end, following.start, line_end)
        return Hung(text.write(edits.values()), hang)

    def _options_for(self, text: RoffText) -> DocumentOptions:
        if PLACEHOLDER.search(text.passage.text):
            return replace(self._options, man_layout="reflow")
        return self._options

    def _code(
        self,
        text: RoffText,
        cuts: list[CodeCut],
        hang: int,
        newlines: Collection[int] = (),
        in_mandoc: Collection[CodeCut] = (),
    ) -> Hung:
        line, options = text.passage.text, self._options_for(text)
        if cell_width(line) <= self._narrow and not newlines:
            return Hung(text.write(()), hang)
        inside = word_breaks(text.passage, options, self._narrow - hang).keys()
        cuts += [CodeCut(at, at, LAST_RESORT) for at in inside - {cut.end for cut in cuts}]
        cuts.sort()
        gaps = {cut: "\n" if cut.end in newlines else line[cut.end : cut.start] for cut in cuts}
        breaks = whole_group_breaks(line, cuts, self._measure, hang)
        if options.man_layout == "fixed":
            gaps |= {cut: macros.forced_break(options) + (gaps[cut] or " ") for cut in breaks}
        else:
            grouped = self._groups(line, cuts, hang)
            gaps = {cut: gap or r"\:" for cut, gap in gaps.items()}
            gaps |= self._kept_whole(line, grouped, gaps, hang)
            # A forced break must not split a group in any version of groff.
            longest = self._indent + self._newer + 1
            if macros.adapts(options) and all(
                grouped[cut].need > longest for cut in breaks if cut in grouped
            ):
                for cut in breaks:
                    is_space = cut.start > cut.end
                    gaps[cut] = macros.mark("s") + gaps[cut] if is_space else macros.mark("w")
            for cut in in_mandoc:
                gaps[cut] += macros.BREAK_IN_MANDOC + macros.SPACE_IN_MANDOC
        changed = (cut for cut in cuts if gaps[cut] != line[cut.end : cut.start])
        return Hung(text.write(Replacement(cut.end, cut.start, gaps[cut]) for cut in changed), hang)

    def _mandoc_word_breaks(self, line: str, cuts: list[CodeCut], hang: int) -> list[CodeCut]:
        """Choose breaks inside long words for mandoc, where the hang would make them overflow.

        They hold at every width, so none falls in a bracket that fits the usual terminal.
        """
        breaks: list[CodeCut] = []
        grouped = self._groups(line, cuts, hang)
        for word in re.finditer(rf"(?<= )[^ ]{{{self._narrow - hang + 1},}}", line):
            start, end = word.span()
            inside = {
                cut._replace(end=cut.end - start, start=cut.end - start): cut
                for cut in cuts
                if start < cut.end < end
                and (is_between_groups(cut) or grouped[cut].need > self._indent + self._measure)
            }
            breaks += map(
                inside.__getitem__, chosen_cuts(word[0], [*inside], self._narrow - hang, 0)
            )
        return breaks

    def _groups(self, line: str, cuts: Sequence[CodeCut], hang: int) -> dict[CodeCut, _Group]:
        """Map each cut that is inside a group to that group."""
        return {
            cut: _Group(start, self._indent + hang * (start > 0) + cell_width(line[start:end]))
            for cut, (start, end) in zip(cuts, groups(line, cuts), strict=True)
            if cut.cost
        }

    def _kept_whole(
        self, line: str, grouped: dict[CodeCut, _Group], gaps: dict[CodeCut, str], hang: int
    ) -> dict[CodeCut, str]:
        """Return the roff for the cuts in and before groups, which keeps each group on one line.

        mandoc cannot tell its width, and in UTF-8 it breaks only at spaces. So it gets ties in the
        groups that a narrow terminal holds. A longer group begins a new line there, which keeps it
        whole wherever it fits.
        """
        spaces = [cut for cut in gaps if cut.start > cut.end]
        in_mandoc = self._groups(line, spaces, hang)
        narrow = self._indent + self._narrow
        written = {}
        for cut, group in grouped.items():
            if cut.start == cut.end:
                written[cut] = macros.break_below(group.need)
            else:
                is_tied = in_mandoc[cut].need <= narrow
                written[cut] = macros.tie_from(group.need, is_tied) * (cut.start - cut.end)
        long_groups = {group.start for group in in_mandoc.values() if group.need > narrow}
        for cut in spaces:
            if cut.start > hang and cut.start in long_groups:
                written[cut] = macros.BREAK_IN_MANDOC + written.get(cut, gaps[cut])
        return written
