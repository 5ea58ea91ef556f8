"""Set one paragraph of plain text."""

from __future__ import annotations

import re

from ...prose.runs import MARKUP, Passage
from ...prose.ties.sentences import split_sentences
from ...prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from ...prose.wrap import line_frames, prefixed, set_text
from ..layout import lay_out, write_marks
from ..options import PlainOptions
from .blocks import Block
from .spacing import without_misread_breaks


def passage_of(spaced: str, unbreakable: str) -> tuple[Passage, list[int]]:
    """Return the passage of `respaced` text, and the offsets of its line breaks."""
    breaks = [line_end.start() for line_end in re.finditer("\n", spaced)]
    text = spaced.replace("\n", " ")
    # The first of two spaces only takes room.
    shadow = text.replace("  ", MARKUP + " ")
    if unbreakable:
        shadow = without_misread_breaks(re.sub(unbreakable, NO_BREAK_SPACE, shadow))
    return Passage(text, shadow), breaks


def unbreakable_in(block: Block, usual: str) -> str:
    """Where no space follows the margin, only a letter cannot be taken for a part of it."""
    return usual if block.continuation[-1:] in " \t\xa0>" else rf"{usual}| (?![^\W\d_])"


def set_paragraph(block: Block, spaced: str, unbreakable: str, options: PlainOptions) -> list[str]:
    if options.marks:
        spaced = write_marks(*passage_of(spaced, ""), options).replace(" " + NO_BREAK_SPACE, "  ")
    passage, breaks = passage_of(spaced, unbreakable)
    if options.marks and not options.hyphenates:
        # A break at a soft hyphen would write a real one.
        passage = Passage(passage.text, passage.shadow.replace(SOFT_HYPHEN, MARKUP))
    lines: list[str] = []
    if options.breaks_only_at_spaces:
        prefixes, measure = line_frames(options, block.prefix, block.continuation)
        lines = prefixed(lay_out(passage, measure, breaks, options.for_source()), prefixes)
    else:
        for part in split_sentences(passage, options, breaks) if options.sentences else [passage]:
            first = block.continuation if lines else block.prefix
            lines += set_text(part, options, first, block.continuation)
    return [line.rstrip(" ") for line in lines] or [block.prefix]


def without_margins(block: Block, lines: list[str]) -> list[str]:
    first, *others = lines
    return [first[len(block.prefix) :], *(line[len(block.continuation) :] for line in others)]
