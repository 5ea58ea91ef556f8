"""Write a paragraph of a man page with its breaks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Final

from ...options.documents import DocumentOptions
from ...options.engine import LAST_WORD
from ...prose.attribution import break_before_attribution
from ...prose.costs import STRONG_TIE
from ...prose.hyphens.word_breaks import has_unspaced_script
from ...prose.layout import Paragraph, break_paragraph
from ...prose.marks import LONGEST_TIED, Replacement, firm_ties
from ...prose.opportunities import Row
from ...prose.render import spread_spaces
from ...prose.runs import Passage
from ...prose.width import cell_width
from . import geometry, macros
from .roff import RoffText
from .words import (
    PLACEHOLDER,
    add_spaces_for_mandoc,
    break_policy,
    breaks_inside_words,
    has_word_over,
    with_wide_marks,
    word_breaks,
)

_ADJUSTMENTS: Final = {"left": "l", "justify": macros.JUSTIFIED, "center": "c", "right": "r"}
_SHORT_WORD: Final = 6
_DASH: Final = "\N{EM DASH}"


@lru_cache(maxsize=64)
def for_terminals(options: DocumentOptions) -> DocumentOptions:
    """Switch off the options that a formatter which fills lines cannot follow."""
    last_line = 0 if options.last_line == "flush" else options.last_line
    return replace(options, hanging_punctuation=False, last_line=last_line)


def _with_wide_dashes(passage: Passage) -> Passage:
    """Count each em dash as two cells, as groff 1.24 does. The text is used only for widths."""
    text = passage.text.replace(_DASH, "\N{FULLWIDTH HYPHEN-MINUS}")
    return Passage(text, passage.shadow, passage.references, passage.tied)


class ManParagraph:
    """A paragraph at `indent`, which an attribution of `attribution_width` may follow.

    Ragged, unhyphenated lines are written as source lines. Others need marks at their breaks, and
    are broken for both measures that groff may have, since they should fill them.
    """

    def __init__(
        self, text: RoffText, options: DocumentOptions, indent: int, attribution_width: int = 0
    ) -> None:
        passage = with_wide_marks(text.passage)
        self._has_placeholder = bool(PLACEHOLDER.search(passage.text))
        if self._has_placeholder:
            options = replace(options, man_layout="reflow")
        self._text = text._replace(passage=passage)
        self.options = options
        self._attribution_width = attribution_width
        self._narrow = geometry.narrow_measure(options.man_width, indent)
        self._is_marked = options.align == "justify" or options.hyphenates
        self.measure, newer = geometry.measures(options.man_width, indent)
        self._has_long_word = has_word_over(self._narrow, passage.text)
        # A source line cannot end inside a word, so words are parted only where they must be.
        inside_words = (
            self._is_marked
            or options.man_layout == "fixed"
            or (self._has_long_word and has_word_over(self.measure, passage.text))
        )
        self._policy = break_policy(self._narrow, inside_words)
        self._paragraph = Paragraph(passage, options, self._policy)
        #: Whether there is room for the attribution on the last line.
        self.shares_last_line = options.align in ("left", "justify") and not self._has_placeholder
        self.rows = self._rows(self._paragraph, self.measure)
        self._newer_rows = self.rows
        if self._is_marked and macros.adapts(options):
            self._newer_rows = self._rows(self._for_newer_groff(), newer)
        elif passage.text.count(_DASH) > newer - self.measure and any(
            self.row_width(row) + passage.text.count(_DASH, row.start, row.end) > newer
            for row in self.rows
        ):
            self.rows = self._rows(self._for_newer_groff(), self.measure)

    def _for_newer_groff(self) -> Paragraph:
        passage = self._text.passage
        if _DASH in passage.text:
            return Paragraph(_with_wide_dashes(passage), self.options, self._policy)
        return self._paragraph

    def _rows(self, paragraph: Paragraph, measure: int) -> list[Row]:
        if not self._attribution_width:
            rows = break_paragraph(paragraph, [measure])
            if self.options.align == "justify" and len(rows) > 1:
                return self._without_lone_word(rows, paragraph.passage, measure)
            return rows
        rows, shares = break_before_attribution(
            paragraph.passage,
            self._attribution_width,
            [measure],
            self.options,
            self._policy,
        )
        self.shares_last_line &= shares
        return rows

    def _without_lone_word(self, rows: list[Row], passage: Passage, measure: int) -> list[Row]:
        """Break justified text again to avoid a last line of one short word, if that costs little.

        It may double the spaces of a line, but no more.
        """
        options, text = self.options, passage.text
        last = text[rows[-1].start :]
        is_guarded = options.ties and LAST_WORD not in options.ties_off and not options.last_line
        if not is_guarded or " " in last or len(last) > _SHORT_WORD:
            return rows
        paragraph = Paragraph(passage, replace(options, last_line=_SHORT_WORD + 1), self._policy)
        longer = break_paragraph(paragraph, [measure])
        is_tight = all(
            measure - self.row_width(row) <= text.count(" ", row.start, row.end)
            for row in longer[:-1]
        )
        return longer if is_tight else rows

    def row_width(self, row: Row) -> int:
        return cell_width(self._text.passage.text[row.start : row.end]) + len(row.hyphen)

    def overfull_lines(self) -> Iterator[tuple[int, str]]:
        """Yield the excess columns and the text of each line that is too long."""
        for row in self.rows:
            if (excess := self.row_width(row) - self.measure) > 0:
                yield excess, self._text.passage.text[row.start : row.end]

    def adjustment(self) -> str:
        """Return the argument of `.ad` that the paragraph needs."""
        align, text = self.options.align, self._text.passage.text
        if self.options.man_layout == "fixed":
            return "l"
        if align == "justify":
            # groff warns of each line that has no space to stretch.
            rows = (*self.rows[:-1], *self._newer_rows[:-1])
            if has_unspaced_script(text) or not all(" " in text[r.start : r.end] for r in rows):
                return "l"
        return _ADJUSTMENTS[align]

    def roff(self, quoted: int = 0) -> str:
        """Write the paragraph. Its first `quoted` characters, which fish shows, get no marks."""
        if self.options.man_layout == "fixed":
            return self._text.write(self._fixed_lines())
        edits = self._for_reflowing()
        if quoted:
            # fish counts bytes.
            quoted = len(self._text.passage.text.encode()[:quoted].decode(errors="ignore"))
            edits = {at: edit for at, edit in edits.items() if at >= quoted}
        if not (self._is_marked or self._has_placeholder):
            for row, following in pairwise(self.rows):
                # Rows that part a word share a source line, which the formatter divides.
                if following.start > row.end and not row.hyphen:
                    edits[row.end] = Replacement(row.end, following.start, "\n")
        elif macros.adapts(self.options):
            edits.update(self._marked_breaks(quoted))
        if self._policy.inside_words:
            add_spaces_for_mandoc(edits, self._text.passage, self.rows)
        return self._text.write(edits.values())

    def _for_reflowing(self) -> dict[int, Replacement]:
        """Mark the strong ties, and the places where a word may be divided."""
        paragraph = self._paragraph
        passage = paragraph.passage
        edits: dict[int, Replacement] = {}
        longest = min(LONGEST_TIED, self._narrow)
        for at in firm_ties(passage, paragraph.spaces, STRONG_TIE, longest):
            # No line ends so early, and the source is easier to read without the mark.
            if not 0 < passage.text.find(" ", at + 1) <= self._narrow:
                edits[at] = Replacement(at, at + 1, macros.TIE)
        if self._policy.inside_words:
            edits.update(breaks_inside_words(paragraph, self._narrow))
        elif self._has_long_word:
            edits.update(word_breaks(passage, self.options, self._narrow))
        return edits

    def _marked_breaks(self, quoted: int) -> dict[int, Replacement]:
        edits: dict[int, Replacement] = {}
        chosen: dict[int, int] = {}
        for number, rows in enumerate((self.rows, self._newer_rows), 1):
            if rows[0].end < quoted:
                # Without its first break, the others of a layout would leave stubs.
                continue
            for row, following in pairwise(rows):
                chosen[row.end] = suffix = chosen.get(row.end, 0) | number
                kind = "h" if row.hyphen else "s" if following.start > row.end else "w"
                roff = macros.mark(kind, suffix)
                if kind == "s":
                    roff += "\n" if suffix == 3 else " "
                edits[row.end] = Replacement(row.end, following.start, roff)
        return edits

    def _fixed_lines(self) -> list[Replacement]:
        passage, align, rows = self._text.passage, self.options.align, self.rows
        edits = []
        for number, row in enumerate(rows):
            gap = self.measure - self.row_width(row)
            if align in ("center", "right") and gap > 0:
                padding = " " * (gap // (1 + (align == "center")))
                edits.append(Replacement(row.start, row.start, rf"\&{padding}"))
            if number + 1 < len(rows):
                if align == "justify" and gap > 0:
                    widened = spread_spaces(passage, row, gap, number)
                    edits += [Replacement(at, at, " " * extra) for at, extra in widened]
                line_end = r"\(hy" * bool(row.hyphen) + "\n.br\n"
                edits.append(Replacement(row.end, rows[number + 1].start, line_end))
        return edits
