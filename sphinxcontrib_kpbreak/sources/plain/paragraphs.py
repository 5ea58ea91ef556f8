"""Set one paragraph of plain text."""

from __future__ import annotations

import re

from ...prose.earlier_releases import PLAIN_UNBREAKABLE, plain_paragraphs
from ...prose.layout import Paragraph
from ...prose.runs import MARKUP, Passage
from ...prose.ties.sentences import split_sentences
from ...prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from ...prose.wrap import line_frames, prefixed, set_rows
from ..layout import LaidOut, lay_out, write_marks
from ..options import PlainOptions
from ..outcome import Part
from .blocks import PlainBlock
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


def unbreakable_in(block: PlainBlock, usual: str) -> str:
    """Return the pattern of the spaces at which no line of this paragraph may end.

    Where no space follows the margin, only a letter cannot be taken for a part of it.
    """
    return usual if block.continuation[-1:] in " \t\xa0>" else rf"{usual}| (?![^\W\d_])"


def set_paragraph(
    block: PlainBlock, spaced: str, unbreakable: str, options: PlainOptions
) -> LaidOut:
    """Break `respaced` text. The lines of the result have their margins."""
    if options.marks:
        spaced = write_marks(*passage_of(spaced, ""), options).replace(" " + NO_BREAK_SPACE, "  ")
    passage, breaks = passage_of(spaced, unbreakable)
    if options.marks and not options.hyphenates:
        # A break at a soft hyphen would write a real one.
        passage = Passage(passage.text, passage.shadow.replace(SOFT_HYPHEN, MARKUP))
    if options.breaks_only_at_spaces:
        prefixes, measure = line_frames(options, block.prefix, block.continuation)
        lines, parts = lay_out(passage, measure, breaks, options.for_source())
        lines = prefixed(lines, prefixes)
    else:
        lines, parts = [], []
        for each in split_sentences(passage, options, breaks) if options.sentences else [passage]:
            first = block.continuation if lines else block.prefix
            prefixes, measure = line_frames(options, first, block.continuation)
            lines += set_rows(each, options, prefixes, measure)
            parts.append(Part(Paragraph(each, options), measure))
    return LaidOut([line.rstrip(" ") for line in lines] or [block.prefix], parts)


def suited_first_release(lines: list[str], options: PlainOptions) -> bool:
    """Whether the first release, which recognised less, would leave these lines under `stable`."""
    return not options.has_fmt_flags and all(
        each.lines
        == set_paragraph(
            PlainBlock(each.prefix, each.continuation), each.words(), PLAIN_UNBREAKABLE, options
        ).lines
        for each in plain_paragraphs(lines)
    )


def without_margins(block: PlainBlock, lines: list[str]) -> list[str]:
    first, *others = lines
    return [first[len(block.prefix) :], *(line[len(block.continuation) :] for line in others)]
