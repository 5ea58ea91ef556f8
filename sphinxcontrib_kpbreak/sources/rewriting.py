"""Wrap a document's segments, parse the result, and put back what would change the document."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Final, Protocol, TypeVar

from ..prose.width import cell_width
from .document import Edit, Lines
from .layout import lay_out, write_marks
from .options import RewrapOptions
from .outcome import DocumentError, LeftLong, Notice, PlacedPassage, Rewrapped, check_size
from .segment import Segment, line_starts

_BYTE_ORDER_MARK: Final = "\ufeff"
# Each round of checking parses the document again, so their number is bounded.
_SELECTIVE_ROUNDS: Final = 6
_ROUNDS: Final = 12
_LEFT: Final = "paragraph left as it was: wrapping it would change how the document is parsed"


class Parsed(Protocol):
    """What a format's parser found in a document. Paragraphs are known by their index."""

    @property
    def notices(self) -> list[Notice]: ...

    @property
    def extents(self) -> Sequence[range]:
        """The lines of each paragraph, numbered from 0."""

    def segments(self, index: int, *, marks: bool = False) -> list[Segment]: ...

    def left_long(self, width: int) -> Sequence[LeftLong]: ...


_ParsedT = TypeVar("_ParsedT", bound=Parsed)
#: `find_damage(before, after, growth, marks, thorough)` names the paragraphs to put back. `marks`
#: says whether marks were written; `verifying.damaging_paragraphs` explains the rest.
FindDamage = Callable[[_ParsedT, _ParsedT, Mapping[int, int], bool, bool], list[int]]


def rewrap_checked(
    text: str,
    options: RewrapOptions,
    parse: Callable[[str], _ParsedT],
    find_damage: FindDamage[_ParsedT],
    tab_size: int = 4,
    lines: Container[int] | None = None,
) -> Rewrapped:
    """With `lines`, numbered from 1, only the paragraphs that hold one of them are wrapped."""
    check_size(text)
    options = options.for_source()
    body = text.removeprefix(_BYTE_ORDER_MARK)
    mark = text[: len(text) - len(body)]
    original = parsed = parse(body)
    chosen = [
        index
        for index, extent in enumerate(original.extents)
        if lines is None or any(line + 1 in lines for line in extent)
    ]
    left: set[int] = set()
    for marks in (True, False) if options.marks else (False,):
        wrap = partial(_wrapped_lines, options=options, tab_size=tab_size)
        set_lines = partial(_marked_lines, options=options) if marks else wrap
        body, parsed = _rewrite(body, parsed, chosen, set_lines, parse, find_damage, left, marks)
    notices = original.notices + [Notice(original.extents[i].start + 1, _LEFT) for i in left]
    left_long = original.left_long(options.width)
    if lines is not None:
        inside = {line + 1 for index in chosen for line in original.extents[index]}
        notices = [
            n for n in notices if n.is_about_whole_file or n.line in inside or n.line in lines
        ]
        left_long = [each for each in left_long if each.line in inside or each.line in lines]
    return Rewrapped(mark + body, sorted(notices), left_long)


def placed_passages(
    text: str, options: RewrapOptions, parse: Callable[[str], Parsed], tab_size: int = 4
) -> Iterator[PlacedPassage]:
    check_size(text)
    parsed = parse(text.removeprefix(_BYTE_ORDER_MARK))
    for index in range(len(parsed.extents)):
        for segment in parsed.segments(index):
            passage = segment.passage()
            measure = segment.measure(options.width, tab_size)
            yield PlacedPassage(passage, segment.first + 1, measure, segment.breaks, segment.fixed)


def _rewrite(
    text: str,
    before: _ParsedT,
    chosen: list[int],
    set_lines: Callable[[Segment, list[str]], list[str]],
    parse: Callable[[str], _ParsedT],
    find_damage: FindDamage[_ParsedT],
    left: set[int],
    marks: bool,
) -> tuple[str, _ParsedT]:
    """Mark or wrap wherever the document stays the same; add other paragraphs to `left`."""
    lines = Lines(text)
    edits: dict[int, list[Edit]] = {}
    for index in chosen:
        for segment in before.segments(index, marks=marks):
            old = lines.texts[segment.first : segment.end]
            if (new := set_lines(segment, old)) != old:
                edits.setdefault(index, []).append(Edit(segment.first, segment.end, new))

    for attempt in range(_ROUNDS):
        if not edits:
            break
        result = lines.splice(edit for group in edits.values() for edit in group)
        try:
            after = parse(result)
        except DocumentError:
            break
        growth = {index: sum(edit.growth for edit in group) for index, group in edits.items()}
        thorough = attempt >= _SELECTIVE_ROUNDS
        damaged = find_damage(before, after, growth, marks, thorough)
        if not damaged:
            return result, after
        left.update(damaged)
        for index in damaged:
            del edits[index]
    left.update(edits)
    return text, before


def _wrapped_lines(
    segment: Segment, old: list[str], options: RewrapOptions, tab_size: int
) -> list[str]:
    passage = segment.passage()
    measure = segment.measure(options.width, tab_size)
    lines = lay_out(passage, measure, segment.breaks, options, segment.fixed)
    new = _with_prefixes(lines, segment)
    if not options.keeps_breaks:
        return new

    def fits(line: str) -> bool:
        return cell_width(line.expandtabs(tab_size)) <= options.width

    # A line whose ends have not moved keeps its bytes, unless tidying it makes it fit.
    was = list(pairwise([0, *(at + 1 for at in segment.breaks), len(passage.text) + 1]))
    now = list(pairwise(line_starts(lines)))
    if len(was) != len(old):  # a line break in code has become a space, or the format adds one
        return old if was == now and all(map(fits, old)) else new
    written = dict(zip(was, old, strict=True))
    return [
        kept if (kept := written.get(ends)) and (fits(kept) or not fits(line)) else line
        for ends, line in zip(now, new, strict=True)
    ]


def _marked_lines(segment: Segment, old: list[str], options: RewrapOptions) -> list[str]:
    """Write the marks into the lines as they are, so that `stable` still finds their breaks."""
    marked = write_marks(segment.passage(), segment.breaks, options, segment.fixed)
    return _with_prefixes(marked.split("\n"), segment)


def _with_prefixes(lines: list[str], segment: Segment) -> list[str]:
    first, *rest = lines
    return [segment.prefix + first, *(segment.continuation + line for line in rest)]
