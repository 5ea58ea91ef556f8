"""The one way through a source file: parse, choose paragraphs, treat them, and check the result."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import chain, count
from typing import Final, Protocol, TypeVar

from .document import Edit, Lines
from .options import RewrapOptions
from .outcome import DocumentError, LeftLong, Notice, Rewrapped, Selection, check_size
from .segment import Segment
from .treatments import Marking, Treatment, Wrapping

_BYTE_ORDER_MARK: Final = "\ufeff"
# Each round parses the document again, so their number is bounded.
_ROUNDS: Final = 12
_LEFT: Final = "paragraph left as it was: wrapping it would change how the document is parsed"


class Parsed(Protocol):
    """What a format's parser found in a document. Paragraphs are known by their index."""

    @property
    def notices(self) -> list[Notice]: ...

    @property
    def extents(self) -> Sequence[range]:
        """The lines of each paragraph, numbered from 0."""

    def segments(self, index: int) -> list[Segment]: ...

    def left_long(self, width: int) -> Sequence[LeftLong]: ...


_T = TypeVar("_T")
_DocumentT = TypeVar("_DocumentT", bound=Parsed)
#: `find_damage(before, after, growth, thorough)` names the paragraphs to put back. See
#: `verifying.damaging_paragraphs` for the arguments.
FindDamage = Callable[[_DocumentT, _DocumentT, Mapping[int, int], bool], list[int]]


def rewrap_checked(
    text: str,
    options: RewrapOptions,
    selection: Selection,
    parse: Callable[[str, RewrapOptions], _DocumentT],
    find_damage: FindDamage[_DocumentT],
    tab_size: int = 4,
) -> Rewrapped:
    """Wrap the paragraphs in `selection`, but for those that would then be parsed differently."""
    check_size(text)
    options = options.for_source()
    body = text.removeprefix(_BYTE_ORDER_MARK)
    byte_order_mark = text[: len(text) - len(body)]
    wrapping = Wrapping(options, tab_size, selection.records)
    original = parse(body, wrapping.options)
    numbers = [range(lines.start + 1, lines.stop + 1) for lines in original.extents]
    chosen = [index for index, lines in enumerate(numbers) if selection.takes(lines)]

    left: set[int] = set()
    treatments: list[Treatment] = [Marking(options), wrapping] if options.marks else [wrapping]
    for treatment in treatments:
        before = parse(body, treatment.options) if options.marks else original
        body, put_back = _treat(body, before, chosen, treatment, parse, find_damage)
        left |= put_back

    notices = original.notices + [Notice(numbers[index].start, _LEFT) for index in left]
    left_long = sorted([*original.left_long(options.width), *wrapping.left_long])
    if selection.lines is not None:
        inside = {line for index in chosen for line in numbers[index]}.union(selection.lines)
        notices = [each for each in notices if each.is_about_whole_file or each.line in inside]
        left_long = [each for each in left_long if each.line in inside]
    undone = {line for index in left for line in numbers[index]}
    record = [solved for solved in wrapping.record or () if solved.lines.start not in undone]
    return Rewrapped(byte_order_mark + body, sorted(notices), left_long, record)


def _treat(
    text: str,
    before: _DocumentT,
    chosen: list[int],
    treatment: Treatment,
    parse: Callable[[str, RewrapOptions], _DocumentT],
    find_damage: FindDamage[_DocumentT],
) -> tuple[str, set[int]]:
    """Return the treated text, and the indexes of the paragraphs that had to be put back."""
    lines = Lines(text)
    wanted: dict[int, list[Edit]] = {}
    for index in chosen:
        extent = before.extents[index]
        if treatment.leaves(extent.start, lines.texts[extent.start : extent.stop]):
            continue
        for segment in before.segments(index):
            old = lines.texts[segment.first : segment.end]
            if (new := treatment.new_lines(segment, old)) != old:
                wanted.setdefault(index, []).append(Edit(segment.first, segment.end, new))
    attempts = count()

    def without_damage(edits: dict[int, list[Edit]]) -> dict[int, list[Edit]]:
        if not edits:
            return edits
        try:
            after = parse(lines.splice(chain(*edits.values())), treatment.options)
        except DocumentError:
            return {}
        growth = {index: sum(edit.growth for edit in group) for index, group in edits.items()}
        damaged = set(find_damage(before, after, growth, next(attempts) >= _ROUNDS // 2))
        return {index: group for index, group in edits.items() if index not in damaged}

    safe = until_settled(without_damage, wanted, otherwise={})
    return lines.splice(chain(*safe.values())) if safe else text, wanted.keys() - safe.keys()


def until_settled(step: Callable[[_T], _T], state: _T, *, otherwise: _T) -> _T:
    """Repeat `step` until it changes nothing. Return `otherwise` if that takes too many rounds."""
    for _ in range(_ROUNDS):
        if (following := step(state)) == state:
            return state
        state = following
    return otherwise
