"""Mark the places inside words where a formatter may end a line."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Final

from ...options.documents import DocumentOptions
from ...prose.hyphens.clusters import has_phrases
from ...prose.hyphens.word_breaks import has_unspaced_script
from ...prose.layout import Paragraph, break_paragraph
from ...prose.marks import Replacement
from ...prose.opportunities import BreakPolicy, Row
from ...prose.runs import Passage
from ...prose.width import cell_width
from . import macros

#: What a build system replaces in the finished page, such as `@data_dir@`. It must get no mark, and
#: the lines round it cannot be chosen, since nobody knows yet how long they will be.
PLACEHOLDER: Final = re.compile(r"@[A-Za-z_]\w*@")


@lru_cache(maxsize=64)
def unhyphenated(options: DocumentOptions) -> DocumentOptions:
    """Return the options for code and other text that is never justified or hyphenated."""
    return replace(options, hyphenate=False, align="left", looseness=0, last_line=0)


@lru_cache(maxsize=64)
def break_policy(longest_code: int, inside_words: bool = True) -> BreakPolicy:
    return BreakPolicy(inside_words=inside_words, respells=False, longest_code=longest_code)


def with_wide_marks(passage: Passage) -> Passage:
    """Count a cell for each vowel and tone mark of Thai and the like, as groff does."""
    if not has_phrases(passage.text):
        return passage
    text = "".join(char if cell_width(char) else "\N{DOTTED CIRCLE}" for char in passage.text)
    return Passage(text, passage.shadow, passage.references, passage.tied)


def has_word_over(length: int, text: str) -> bool:
    """Whether a word is longer than `length`. Writing without spaces counts as such a word."""
    start = 0
    while start + length < len(text):
        start = text.rfind(" ", start, start + length + 1) + 1
        if not start:
            return True
    return has_unspaced_script(text)


def word_breaks(
    passage: Passage, options: DocumentOptions, room: int, measure: int = 0
) -> dict[int, Replacement]:
    """Mark the places where the formatter may divide a word that is longer than `room`.

    `measure` is the usual length of a line, if it is known.
    """
    passage = with_wide_marks(passage)
    text = passage.text
    if not (options.hyphenates or has_word_over(room, text)):
        return {}
    paragraph = Paragraph(passage, options, break_policy(room))
    edits = breaks_inside_words(paragraph, room)
    if has_unspaced_script(text):
        if measure:
            add_spaces_for_mandoc(edits, passage, break_paragraph(paragraph, [measure]))
        return edits
    if paragraph.hyphenates:
        return edits
    spaced = f" {text} "
    return {
        at: edit
        for at, edit in edits.items()
        if spaced.find(" ", at + 1) - spaced.rfind(" ", 0, at + 1) - 1 > room
    }


def add_spaces_for_mandoc(edits: dict[int, Replacement], passage: Passage, rows: list[Row]) -> None:
    """Add a space at each line end in writing that has none, since mandoc breaks only at spaces."""
    for row, following in pairwise(rows):
        at = row.end
        is_unspaced = at == following.start and has_unspaced_script(passage.text[at - 1 : at + 1])
        if is_unspaced and at in edits:
            edits[at] = edits[at]._replace(text=edits[at].text + macros.SPACE_IN_MANDOC)


def breaks_inside_words(paragraph: Paragraph, room: int) -> dict[int, Replacement]:
    if has_unspaced_script(paragraph.passage.text):
        places = paragraph.allowed([max(room, 1)], paragraph.hyphenates)
    else:
        places = paragraph.opportunities(paragraph.hyphenates)
    placeholders = PLACEHOLDER.finditer(paragraph.passage.text)
    kept_whole = {at for found in placeholders for at in range(found.start() + 1, found.end())}
    return {
        end: Replacement(end, end, r"\%" if i in places.hyphens else r"\:")
        for i, (end, start) in enumerate(zip(places.ends, places.starts, strict=True))
        if end == start and end not in kept_whole
    }
