"""Write a block of a man page so that it breaks as computed, and reflows at any other width.

The text appears once. A macro before each paragraph compares the formatter's real measure with the
two that the paragraph was broken for, and defines strings that stand at the chosen breaks. They
force a break if the measure suits, and otherwise only allow one. mandoc cannot tell its measure,
so it always reflows.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Final, NamedTuple

from ..prose.align import spread_spaces
from ..prose.attribution import break_before_attribution
from ..prose.costs import TIE
from ..prose.cuts import Cuts, Row, find_cuts, word_divisions
from ..prose.divisions import has_ideographs
from ..prose.lines import Compositor
from ..prose.marks import LONGEST_TIED_STRETCH, firm_ties
from ..prose.program import SIGNATURE_HANG, signature_breaks
from ..prose.runs import Passage
from ..prose.ties import Spaces
from ..prose.width import cell_width
from . import man_geometry
from .roff import Edit, RoffText
from .settings import DocumentOptions

_ADJUSTMENTS: Final = {"left": "l", "justify": "b", "center": "c", "right": "r"}
# What follows must not inherit the alignment. The last line is flushed first, in a way that mandoc
# skips, because it would warn of the break.
_FLUSH: Final = "\n.if \\n(.l .br\n.ad l"
_CLOSINGS: Final = {"justify": "\n.ad l", "center": _FLUSH, "right": _FLUSH}
# A page should not overflow on a terminal as narrow as this.
_NARROW_TERMINAL: Final = 60
_DASH: Final = "\N{EM DASH}"
_HANG: Final = rf"\h'{SIGNATURE_HANG}n'"
# For each kind of break: its string where the layout applies, and where it does not.
_STRINGS: Final = {
    "s": (r"\p", ""),
    "h": (r"\(hy\p \&", r"\%"),
    "w": (r"\p \&", r"\:"),
    "i": (_HANG, ""),
}


def _definitions(suffixes: str, applies: bool) -> str:
    return "".join(
        f".ds kp{kind}{suffix} {roff[not applies]}".rstrip() + "\n"
        for kind, roff in _STRINGS.items()
        for suffix in suffixes
    )


#: `.kpbreak ADJUSTMENT MEASURE1 MEASURE2`. Suffix 3 marks a break that both layouts have.
#: Versions of man(1) differ in their margin, so layout 1 serves up to the second measure, and
#: layout 2 one column past its own. The register `kpx` holds the room that this leaves over.
MACROS: Final = rf""".de kpbreak-1
.nr kp 1
.nr kpx \\n[kpm]-\\$1n
{_definitions("13", True)}..
.de kpbreak-2
.nr kp 2
.nr kpx \\n[kpm]-\\$1n
{_definitions("23", True)}..
.de kpbreak
.nh
.ad \\$1
.nr kp 0
{_definitions("123", False)}.nr kpm \\n(.l-\\n(.i
.if n .if \\n[kpm]>=\\$2n .if \\n[kpm]<\\$3n .kpbreak-1 \\$2
.if n .if \\n[kpm]>=\\$3n .if \\n[kpm]-1n<=\\$3n .kpbreak-2 \\$3
..
"""
#: The man macros return to these after examples and headings.
PAGE_SETTINGS: Final = ".nr HY 0\n.ds AD l\n.nh\n.ad l\n"


@lru_cache(maxsize=64)
def _for_terminals(options: DocumentOptions) -> DocumentOptions:
    """Without what a filling formatter cannot do."""
    last_line = 0 if options.last_line == "flush" else options.last_line
    return replace(options, hanging_punctuation=False, last_line=last_line)


def needs_no_breaks(text: RoffText, options: DocumentOptions, indent: int) -> bool:
    """Whether a paragraph is one plain line on any terminal."""
    narrow = man_geometry.measures(min(options.man_width, _NARROW_TERMINAL), indent)[0]
    is_left = options.align in ("left", "justify")
    return is_left and options.looseness <= 0 and cell_width(text.passage.text) <= narrow


def _with_wide_dashes(passage: Passage) -> Passage:
    """groff 1.24 gives an em dash two cells. Only widths are taken from a passage's text."""
    text = passage.text.replace(_DASH, "\N{FULLWIDTH HYPHEN-MINUS}")
    return Passage(text, passage.shadow, passage.references, passage.tied)


class Gap(NamedTuple):
    """The spaces before an attribution that shares a line, and the em dashes on that line."""

    columns: int
    dashes: int


class ManParagraph:
    """A paragraph at `indent`, which an `attribution` may follow."""

    def __init__(
        self, text: RoffText, options: DocumentOptions, indent: int, attribution: str = ""
    ) -> None:
        self._text = text
        self._options = options = _for_terminals(options)
        self._narrow = man_geometry.measures(_NARROW_TERMINAL, indent)[0]
        self._compositor = self._compositor_of(text.passage)
        measures = man_geometry.measures(options.man_width, indent)
        self.measures = measures[: {"adaptive": 2, "fixed": 1, "reflow": 0}[options.man_layout]]
        self.layouts: list[list[Row]] = []
        #: One for each layout; None where the attribution has a line of its own.
        self.attribution_gaps: list[Gap | None] = []
        for number, measure in enumerate(self.measures, 1):
            self._lay_out(measure, attribution, has_wide_dashes=number == 2)

    def _compositor_of(self, passage: Passage) -> Compositor:
        return Compositor(passage, self._options, longest_code=self._narrow, respell=False)

    def _lay_out(self, measure: int, attribution: str, has_wide_dashes: bool) -> None:
        text, options, compositor = self._text.passage.text, self._options, self._compositor
        if has_wide_dashes and _DASH in text:
            compositor = self._compositor_of(_with_wide_dashes(compositor.passage))
        gap = None
        if attribution:
            width, dashes = cell_width(attribution), attribution.count(_DASH)
            room = width + dashes * has_wide_dashes
            rows, shares = break_before_attribution(
                compositor.passage, room, [measure], options, self._narrow, respell=False
            )
            if shares and options.align in ("left", "justify"):
                dashes += text.count(_DASH, rows[-1].start)
                gap = Gap(measure - self.row_width(rows[-1]) - width, dashes)
        else:
            rows = compositor.rows(measure)
        self.layouts.append(rows)
        self.attribution_gaps.append(gap)

    def row_width(self, row: Row) -> int:
        return cell_width(self._text.passage.text[row.start : row.end]) + len(row.hyphen)

    def roff(self) -> str:
        if self._options.man_layout == "fixed":
            return f".nh\n.ad l\n{self._fixed()}"
        align = self._options.align
        if align == "justify" and not self._can_be_justified():
            align = "left"
        adjustment = _ADJUSTMENTS[align]
        opening = f".nh\n.ad {adjustment}"
        if self.layouts:
            opening = f".kpbreak {adjustment} {self.measures[0]} {self.measures[1]}"
        return f"{opening}\n{self._flowing()}{_CLOSINGS.get(align, '')}"

    def _can_be_justified(self) -> bool:
        """groff warns of each line that has no space to stretch."""
        text = self._text.passage.text
        rows = (row for rows in self.layouts for row in rows[:-1])
        return not has_ideographs(text) and all(" " in text[row.start : row.end] for row in rows)

    def _flowing(self) -> str:
        compositor = self._compositor
        longest = min(LONGEST_TIED_STRETCH, self._narrow)
        ties = firm_ties(compositor.passage, compositor.spaces, TIE, longest)
        edits = {at: Edit(at, at + 1, r"\~") for at in ties}
        cuts = compositor.cuts(compositor.hyphenates)
        if cuts.ends is not compositor.spaces.ends:
            edits.update(_inside_words(cuts))
        chosen: dict[int, int] = {}
        for number, rows in enumerate(self.layouts, 1):
            for row, following in pairwise(rows):
                chosen[row.end] = suffix = chosen.get(row.end, 0) | number
                kind = "h" if row.hyphen else "s" if following.start > row.end else "w"
                string = rf"\*[kp{kind}{suffix}]"
                edits[row.end] = Edit(row.end, following.start, string + "\n" * (kind == "s"))
        return self._text.write(edits.values())

    def _fixed(self) -> str:
        passage, align, measure = self._text.passage, self._options.align, self.measures[0]
        rows = self.layouts[0]
        edits = []
        for number, row in enumerate(rows):
            gap = measure - self.row_width(row)
            if align in ("center", "right") and gap > 0:
                edits.append(
                    Edit(row.start, row.start, r"\&" + " " * (gap // (1 + (align == "center"))))
                )
            if number + 1 < len(rows):
                if align == "justify" and gap > 0:
                    widened = spread_spaces(passage, row, gap, number)
                    edits += [Edit(at, at, " " * extra) for at, extra in widened]
                line_end = r"\(hy" * bool(row.hyphen) + "\n.br\n"
                edits.append(Edit(row.end, rows[number + 1].start, line_end))
        return self._text.write(edits)


def _inside_words(cuts: Cuts) -> dict[int, Edit]:
    return {
        end: Edit(end, end, r"\%" if i in cuts.hyphens else r"\:")
        for i, (end, start) in enumerate(zip(cuts.ends, cuts.starts, strict=True))
        if end == start
    }


def cell_roff(text: RoffText, options: DocumentOptions, columns: int, indent: int) -> str:
    """A paragraph in a table. mandoc allows no macro there, and a tie could widen the column."""
    passage = text.passage
    # What tbl gives a cell. A longer word must be able to break, or groff warns.
    room = man_geometry.line_length(_NARROW_TERMINAL) // (columns + 1)
    room = max(room - indent, 1)
    spaces = Spaces(passage, options)
    cuts = find_cuts(
        passage, spaces, options, hyphenate=options.hyphenates, longest_code=room, respell=False
    )
    edits = _inside_words(cuts)
    if options.hyphenate is not False and max(map(len, spaces.words)) > room:
        eager = replace(options, hyphenate_capitalized=True)
        for i, divisions in word_divisions(passage, spaces, eager, True, respell=False).items():
            if len(spaces.words[i]) > room:
                places = (
                    spaces.starts[i] + d.end for d in divisions if d.before and d.end == d.start
                )
                edits.update((at, Edit(at, at, r"\%")) for at in places)
    return text.write(edits.values())


def attribution_roff(text: RoffText, gaps: Sequence[Gap | None], options: DocumentOptions) -> str:
    """An attribution, on the line above in the layouts that left it a gap, else on its own."""
    roff = text.write(())
    fits = cell_width(text.passage.text) <= man_geometry.line_length(_NARROW_TERMINAL) - 20
    alone = ".rj 1" if fits else ".br"
    if options.man_layout != "adaptive":
        gap = gaps[0] if gaps else None
        return f"{alone}\n{roff}" if gap is None else rf"\h'{gap.columns - 1}n'{roff}"
    shared = [(number, gap) for number, gap in enumerate(gaps, 1) if gap is not None]
    pads = "".join(f".if \\n(kp={number} .ds kpa {_pad(gap)}\n" for number, gap in shared)
    otherwise = "".join(rf".if !\n(kp={number} " for number, _ in shared)
    return f".ds kpa\n{pads}{otherwise}{alone}\n\\*[kpa]{roff}"


def _pad(gap: Gap) -> str:
    # The line end before the attribution makes one of the spaces.
    return rf"\h'{gap.columns - 1 + gap.dashes}n+\n[kpx]u-({gap.dashes}u*\w@\(em@u)'"


def signature_roff(
    text: RoffText, options: DocumentOptions, margin: int, indent: int
) -> tuple[str, str] | None:
    """What goes before the tag of a signature that is too long, and the tag's one input line."""
    code = text.passage.text
    older, newer = man_geometry.measures(options.man_width, margin)
    if options.man_layout == "reflow" or cell_width(code) <= older:
        return None
    if options.man_layout == "fixed":
        breaks = signature_breaks(code, older, SIGNATURE_HANG)
        return "", text.write(Edit(cut.end, cut.start, rf"\p {_HANG}") for cut in breaks)
    chosen: dict[tuple[int, int], int] = {}
    for number, measure in enumerate((older, newer), 1):
        for end, start, *_ in signature_breaks(code, measure, SIGNATURE_HANG):
            chosen[end, start] = chosen.get((end, start), 0) | number
    edits = [
        Edit(end, start, (rf"\*[kps{n}] " if start > end else rf"\*[kpw{n}]") + rf"\*[kpi{n}]")
        for (end, start), n in chosen.items()
    ]
    # The macro sees the indent before the tag, not the tag's own.
    call = ".kpbreak l {} {}\n".format(*man_geometry.measures(options.man_width, indent))
    return call, text.write(edits)
