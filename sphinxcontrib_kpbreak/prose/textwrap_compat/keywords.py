"""Wrap with the keywords of `textwrap.wrap`, in the meaning that they have there."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Final

from ...breaker.table import measure_of
from ...options.engine import MAX_PADDING, OptionError, Options
from ..layout import Paragraph, break_paragraph
from ..opportunities import BreakPolicy, Row
from ..render import aligned_lines
from ..runs import WHITE_SPACE, WHITE_TO_SPACE, Passage
from ..width import cell_width
from .kept_space import KeptSpace, with_spare_space_below
from .truncation import truncated_rows

# textwrap's idea of the end of a sentence, which is what the keyword promises.
_SENTENCE_END: Final = re.compile(r"""([a-z][.!?]["']?) (?=[^ ])""")


@dataclass(frozen=True)
class TextwrapKeywords:
    """The keywords that `wrap` shares with textwrap.

    White space is kept if any of the first four is given. Then None is textwrap's default.
    """

    expand_tabs: Any = None
    tabsize: int | None = None
    replace_whitespace: Any = None
    drop_whitespace: Any = None
    fix_sentence_endings: Any = False
    break_long_words: Any = False
    max_lines: int | None = None
    placeholder: str = " [...]"

    def __post_init__(self) -> None:
        if not isinstance(self.placeholder, str):
            raise TypeError(f"placeholder must be a string, not {type(self.placeholder).__name__}")
        if not isinstance(self.max_lines, int | None):
            raise OptionError(f"max_lines must be a whole number, not {self.max_lines!r}")
        if not isinstance(self.tabsize, int | None) or (self.tabsize or 0) > MAX_PADDING:
            raise OptionError(
                f"tabsize must be a whole number up to {MAX_PADDING:,}, not {self.tabsize!r}"
            )

    def source(self, text: str) -> str:
        """`text` with the white space that its lines will show."""
        given = (self.expand_tabs, self.tabsize, self.replace_whitespace, self.drop_whitespace)
        if all(value is None for value in given):
            text = Passage.plain(text).text
        else:
            if _is_on(self.expand_tabs):
                text = text.expandtabs(8 if self.tabsize is None else self.tabsize)
            if _is_on(self.replace_whitespace):
                text = text.translate(WHITE_TO_SPACE)
        return _SENTENCE_END.sub(r"\1  ", text) if self.fix_sentence_endings else text


def _is_on(value: object) -> bool:
    return value is None or bool(value)


def _without_blank_rows_past(limit: int, rows: list[Row], source: str) -> list[Row]:
    """Drop blank rows to meet `limit`. Rows with words stay, as no placeholder is shown."""
    blank = [row for row in rows if not source[row.start : row.end].strip(WHITE_SPACE)]
    spare = set(blank[max(limit - (len(rows) - len(blank)), 0) :])
    return [row for row in rows if row not in spare]


def set_like_textwrap(
    text: str, options: Options, measures: Sequence[int], keywords: TextwrapKeywords
) -> list[str]:
    source, drops = keywords.source(text), _is_on(keywords.drop_whitespace)
    kept = KeptSpace(source, drops, measures[0])
    passage, placeholder = kept.passage, keywords.placeholder
    metrics = None if source == passage.text and drops else kept
    # textwrap shows one line even when asked for fewer.
    limit = None if keywords.max_lines is None else max(keywords.max_lines, 1)
    if limit and cell_width(placeholder.lstrip()) > measure_of(measures, limit - 1):
        raise OptionError("placeholder too large for max width")

    paragraph = Paragraph(
        passage, options, BreakPolicy(chops=bool(keywords.break_long_words)), metrics
    )
    above = [Row(0, kept.lone_indent)] if kept.lone_indent and not drops else []
    below = measures[-1:] if above else measures
    rows = break_paragraph(paragraph, below)
    is_cut = placeholder_fits = False
    if limit and len(above + rows) > limit and rows:
        above = []
        rows, is_cut, placeholder_fits = truncated_rows(
            paragraph, measures, limit, cell_width(placeholder)
        )
    if metrics:
        passage, rows = kept.in_source(rows)
    if not drops and source and not is_cut:
        spaced = with_spare_space_below(above + rows or [Row(0, len(source))], source, measures)
        rows = _without_blank_rows_past(limit, spaced, source) if limit else spaced
    if placeholder_fits:
        shown = passage.text[rows[-1].start : rows[-1].end].rstrip()
        rows[-1] = rows[-1]._replace(end=rows[-1].start + len(shown), hyphen=placeholder)
    elif is_cut:
        rows.append(Row(0, 0, placeholder.lstrip()))
    return aligned_lines(passage, rows, measures, options)
