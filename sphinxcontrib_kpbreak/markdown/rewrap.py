"""Re-wrap the paragraphs of a Markdown document, and change nothing else."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..prose.runs import Passage
from ..prose.width import cell_width
from .equivalence import find_damage
from .layout import lay_out, write_marks
from .limits import DocumentError
from .options import RewrapOptions
from .segments import Segment
from .splice import Edit, Lines
from .survey import Notice, Survey

_BYTE_ORDER_MARK = "\ufeff"
# Each round of checking parses the document again, so their number is bounded.
_SELECTIVE_ROUNDS = 6
_ROUNDS = 12
_LEFT = "paragraph left as it was: wrapping it would change how the document is parsed"


class Rewrapped(NamedTuple):
    text: str
    notices: list[Notice]


class PlacedPassage(NamedTuple):
    """Prose that may be wrapped, its first line's number from 1, and the widths of its lines."""

    passage: Passage
    line: int
    measure: list[int]
    breaks: list[int]  # offsets of today's line breaks


def wrap_markdown(
    text: str,
    width: int = 80,
    *,
    stable: bool = False,
    sentences: bool = False,
    marks: bool = False,
    **options: Any,
) -> str:
    """Return the Markdown document `text` with its paragraphs wrapped to `width` columns.

    `stable` keeps existing line breaks where it can, `sentences` starts each sentence on a new
    line, and `marks` writes ties as U+00A0 and adds soft hyphens. Other keywords, such as `ties`
    and `language`, are those of `wrap`.

    A paragraph that could not be wrapped without changing the document is left as it was, with a
    `UserWarning`. A bad option, or a document past the limits of size or nesting, raises
    `ValueError`.
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    chosen = {"width": width, "stable": stable, "sentences": sentences, "marks": marks, **options}
    result = rewrap(text, RewrapOptions.from_mapping(chosen))
    for notice in result.notices:
        warnings.warn(f"line {notice.line}: {notice.message}", stacklevel=2)
    return result.text


def rewrap(text: str, options: RewrapOptions) -> Rewrapped:
    options = options.for_markdown()
    body = text.removeprefix(_BYTE_ORDER_MARK)
    mark = text[: len(text) - len(body)]
    original = survey = Survey(body)
    left: set[int] = set()
    if options.marks:
        body, survey = _rewrite(body, survey, options, left, marks=True)
    body, _ = _rewrite(body, survey, options, left, marks=False)
    notices = [Notice(original.paragraphs[index].first + 1, _LEFT) for index in left]
    return Rewrapped(mark + body, sorted(original.notices + notices))


def markdown_passages(text: str, options: RewrapOptions) -> Iterator[PlacedPassage]:
    survey = Survey(text.removeprefix(_BYTE_ORDER_MARK))
    for index in range(len(survey.paragraphs)):
        for segment in survey.segments(index):
            passage = Passage.from_runs(segment.runs)
            yield PlacedPassage(
                passage, segment.first + 1, segment.measure(options.width), segment.breaks
            )


def _rewrite(
    text: str, before: Survey, options: RewrapOptions, left: set[int], *, marks: bool
) -> tuple[str, Survey]:
    """Mark or wrap wherever the document stays the same; add other paragraphs to `left`."""
    set_lines = _marked_lines if marks else _wrapped_lines
    lines = Lines(text)
    edits: dict[int, list[Edit]] = {}
    views = {}
    for index in range(len(before.paragraphs)):
        segments = before.segments(index, marks=marks)
        for segment in segments:
            old = lines.texts[segment.first : segment.end]
            if (new := set_lines(segment, old, options)) != old:
                edits.setdefault(index, []).append(Edit(segment.first, segment.end, new))
                views[index] = segments

    for attempt in range(_ROUNDS):
        if not edits:
            break
        result = lines.splice(edit for group in edits.values() for edit in group)
        try:
            after = Survey(result, check_limits=False)
        except DocumentError:
            break
        growth = {index: sum(edit.growth for edit in group) for index, group in edits.items()}
        thorough = attempt >= _SELECTIVE_ROUNDS
        damaged = find_damage(before, after, growth, None if marks else views, thorough=thorough)
        if not damaged:
            return result, after
        left.update(damaged)
        for index in damaged:
            del edits[index]
    left.update(edits)
    return text, before


def _wrapped_lines(segment: Segment, old: list[str], options: RewrapOptions) -> list[str]:
    passage = Passage.from_runs(segment.runs)
    lines = lay_out(passage, segment.measure(options.width), segment.breaks, options)
    if options.stable and _has_same_breaks(lines, segment.breaks) and _fits(old, options.width):
        return old
    return _with_prefixes(lines, segment)


def _marked_lines(segment: Segment, old: list[str], options: RewrapOptions) -> list[str]:
    """Write the marks into the lines as they are, so that `stable` still finds their breaks."""
    marked = write_marks(Passage.from_runs(segment.runs), segment.breaks, options)
    return _with_prefixes(marked.split("\n"), segment)


def _with_prefixes(lines: list[str], segment: Segment) -> list[str]:
    first, *rest = lines
    return [segment.prefix + first, *(segment.continuation + line for line in rest)]


def _has_same_breaks(lines: list[str], breaks: list[int]) -> bool:
    lengths = [end - start - 1 for start, end in zip([-1, *breaks], breaks, strict=False)]
    return lengths == [len(line) for line in lines[:-1]]


def _fits(lines: list[str], width: int) -> bool:
    return all(cell_width(line.expandtabs(4)) <= width for line in lines)
