"""Break a paragraph with real font metrics, and say where its markup must go."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import Final, NamedTuple

from ....options.documents import DocumentOptions
from ....options.engine import Options
from ....prose.layout import Paragraph, break_paragraph
from ....prose.metrics import hanging_width
from ....prose.opportunities import BreakPolicy, Row
from ....prose.runs import LONG_CODE, Passage
from ....prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from ..live import LONGEST_PARAGRAPH
from ..spacing import KNEE, NARROW_COLUMN, STRETCH, WIDEST_SPACE
from .fonts import EM
from .metrics import FontMetrics

# What a browser's shaping may add to a line or take from it.
_ROUNDING: Final = EM // 10
# Wider than a telephone's column in a list.
_LONG_CODE: Final = LONG_CODE * 24
_POLICY: Final = BreakPolicy(respells=False, hyphenates_last_word=False)


class Break(NamedTuple):
    """`text[start:end]` of the runs as given becomes a line's end at some measures."""

    start: int
    end: int
    text: str
    #: For each measure that breaks here, how far its line stops short of the margin, as a share of
    #: the measure. That is positive for a line that is left ragged, and negative if a mark hangs.
    insets: dict[int, float]


class StyledRange(NamedTuple):
    """`text[start:end]` of the runs as given gets a class."""

    start: int
    end: int
    name: str


class Fitting(NamedTuple):
    breaks: list[Break]
    ranges: list[StyledRange]
    #: For each measure that is used, the word spacing of its last line in ems.
    last_spacings: dict[int, float]
    has_long_code: bool


@lru_cache(maxsize=32)
def _for_fonts(options: DocumentOptions, is_narrow: bool) -> DocumentOptions:
    by_default = is_narrow or options.align == "justify"
    return replace(
        options,
        hyphenate=by_default if options.hyphenate is None else options.hyphenate,
        # A pass without hyphens seldom succeeds on a screen's short lines.
        tolerance=options.tolerance or 0,
        last_line=0,
    )


class Fitter:
    """Breaks one passage, which must not be empty, into lines for each measure."""

    def __init__(self, passage: Passage, metrics: FontMetrics, options: DocumentOptions) -> None:
        self._passage, self._metrics, self._options = passage, metrics, options
        self._justified = options.align == "justify"
        self._paragraphs: dict[bool | None, Paragraph] = {}

    def fitting(self, measures: dict[int, float]) -> Fitting | None:
        """The lines at these measures, by offsets in the runs as given. None if none fits."""
        passage = self._passage
        layouts: dict[int, list[Row]] = {}
        last_spacings: dict[int, float] = {}
        ranges: list[StyledRange] = []
        for index, ems in measures.items():
            measure = round(ems * EM)
            # Justified lines have room to spare in the style sheet's word spacing.
            room = measure - _ROUNDING * (not self._justified)
            rows = self._rows(self._paragraph(ems), room)
            squeezes = [self._squeeze(row, measure) for row in rows]
            if max(squeezes) > self._metrics.shrink * self._justified:
                continue
            layouts[index] = rows
            last_spacings[index] = -self._squeeze(rows[-1], measure - _ROUNDING) / EM
            ranges += self._kept_together(rows, measure, index)
            if self._justified:
                # A last line is not justified, so its spaces need their width back.
                ranges.append(StyledRange(rows[-1].start, len(passage.text), f"kp-last{index}"))
        if not layouts:
            return None
        origin = passage.origin
        return Fitting(
            self._breaks(layouts, measures),
            [StyledRange(origin(start), origin(end), name) for start, end, name in ranges],
            last_spacings,
            _LONG_CODE in passage.shadow,
        )

    def _paragraph(self, ems: float) -> Paragraph:
        options = _for_fonts(self._options, ems < NARROW_COLUMN)
        if options.hyphenate not in self._paragraphs:
            paragraph = Paragraph(self._passage, options, _POLICY, self._metrics)
            self._paragraphs[options.hyphenate] = paragraph
        return self._paragraphs[options.hyphenate]

    def _rows(self, paragraph: Paragraph, measure: int) -> list[Row]:
        """Break the paragraph at one measure.

        The breaker does not know that a line may be left ragged. If one is, others are tried too.
        """
        rows = break_paragraph(paragraph, [measure])
        if not self._ragged(rows, measure) or len(self._passage.text) > LONGEST_PARAGRAPH:
            return rows

        def rows_up_to(end: int, options: Options = paragraph.options) -> list[Row]:
            part = Paragraph(self._passage.slice(0, end), options, _POLICY, self._metrics)
            return break_paragraph(part, [measure])

        faults = partial(self._faults, measure=measure)
        # The breaker would sooner give one line up than loosen several.
        self._metrics.knee = (WIDEST_SPACE - 1) / STRETCH
        rows = min(rows, break_paragraph(paragraph, [measure]), key=faults)
        self._metrics.knee = KNEE
        if faults(rows)[0]:
            greedy = rows_up_to(rows[-1].end, replace(paragraph.options, method="first-fit"))
            rows = min(rows, greedy, key=faults)
        # It has also loosened the lines above a ragged one to fill that. By themselves they are
        # better, since the last of them is then free to be short.
        for end in reversed(
            [rows[i].end for i in self._ragged(rows, measure) if not rows[i].hyphen]
        ):
            if any(row.end == end for row in rows):
                rows = min(
                    rows_up_to(end) + [row for row in rows if row.end > end], rows, key=faults
                )
        return rows

    def _faults(self, rows: Sequence[Row], measure: int) -> tuple[int, int]:
        """How many rows are ragged though the next word would fit, and how many are ragged."""
        text, ragged = f"{self._passage.text} ", self._ragged(rows, measure)
        longer = (
            self._metrics.width(rows[i].start, text.find(" ", rows[i + 1].start)) for i in ragged
        )
        return sum(width <= measure for width in longer), len(ragged)

    def _ragged(self, rows: Sequence[Row], measure: int) -> list[int]:
        """The indexes of the rows that cannot be justified without holes."""
        return [i for i, row in enumerate(rows[:-1]) if self._inset(row, measure) > 0]

    def _inset(self, row: Row, measure: int) -> float:
        """How far a row stops short of the margin: by all its slack, if that would make holes."""
        if not self._justified:
            return 0
        slack = measure - self._width(row)
        room = self._spaces_in(row.start, row.end) * self._metrics.normal_space * (WIDEST_SPACE - 1)
        return slack if 0 < room < slack + self._hang(row) else -self._hang(row)

    def _width(self, row: Row) -> int:
        hyphen = self._metrics.added_width(row.hyphen, row.end) if row.hyphen else 0
        return self._metrics.width(row.start, row.end) + hyphen

    def _hang(self, row: Row) -> float:
        if not (self._options.hanging_punctuation and self._justified):
            return 0
        if row.hyphen:
            return self._metrics.added_width(row.hyphen, row.end)
        return hanging_width(self._passage, row.end, self._metrics)

    def _spaces_in(self, start: int, end: int) -> int:
        text = self._passage.text
        return text.count(" ", start, end) + text.count(NO_BREAK_SPACE, start, end)

    def _squeeze(self, row: Row, measure: int) -> float:
        """What each space of a row must give up for the row to fit."""
        excess = self._width(row) - self._hang(row) - measure
        if excess <= 0:
            return 0
        count = self._spaces_in(row.start, row.end)
        return excess / count if count else EM

    def _kept_together(
        self, rows: Sequence[Row], measure: int, index: int
    ) -> Iterator[StyledRange]:
        """The ranges that stop the browser from pulling words up into the row above.

        The first words of a row are kept together until they are too long to fit there. Where that
        will not do, the space at the break is made too wide for anything to follow it.
        """
        text, metrics = self._passage.text, self._metrics
        squeeze = metrics.squeeze * self._justified
        for above, row in pairwise(rows):
            end, fits = row.start, True
            while fits and end < row.end:
                end = space if (space := text.find(" ", end + 1, row.end)) > 0 else row.end
                least = metrics.width(above.start, end) - squeeze * self._spaces_in(
                    above.start, end
                )
                # A footnote's mark is smaller than we take it to be, and a mark may hang.
                fits = least <= measure + EM // 2
            # Chromium breaks after an element, even if the space there may not wrap.
            has_element = any(
                row.start < at < end and text[at] == " " for at in self._passage.run_starts
            )
            if above.end < row.start and (fits or has_element):
                yield StyledRange(above.end, row.start, f"kp-force{index}")
            else:
                yield StyledRange(row.start, end, f"kp-keep{index}")

    def _breaks(self, layouts: dict[int, list[Row]], measures: dict[int, float]) -> list[Break]:
        passage = self._passage
        found: dict[int, Break] = {}
        for index, rows in layouts.items():
            measure = round(measures[index] * EM)
            for row, following in pairwise(rows):
                if row.end not in found:
                    text = SOFT_HYPHEN if row.hyphen else passage.text[row.end : following.start]
                    start, end = passage.origin(row.end), passage.origin(following.start)
                    found[row.end] = Break(start, end, text, {})
                found[row.end].insets[index] = self._inset(row, measure) / measure
        return [found[end] for end in sorted(found)]
