"""Compare a document with its rewritten self, and name the paragraphs that changed its meaning."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Mapping
from itertools import pairwise

from .document import SourceDocument


def damaging_paragraphs(
    before: SourceDocument,
    after: SourceDocument,
    growth: Mapping[int, int],
    is_alike: Callable[[int, int], bool],
    thorough: bool,
) -> list[int]:
    """Return the indexes of rewritten paragraphs to put back; none if the documents agree.

    `growth` maps each rewritten paragraph to the number of lines that it gained. `is_alike`
    compares an old paragraph with its twin, which is the new one on the expected lines.

    One fault can derail the parse of what follows, so only the first of adjacent suspects is named,
    unless `thorough`.
    """
    twins = _twins(before, after, growth)
    altered = {i for i, twin in enumerate(twins) if twin is None or not is_alike(i, twin)}
    if suspects := sorted(altered.intersection(growth)):
        return [i for i in suspects if thorough or i == suspects[0] or twins[i - 1] is not None]
    if not altered and before.outline == after.outline:
        return []
    # Otherwise a paragraph has changed what surrounds it, most likely what follows.
    rewritten = sorted(growth)
    ends = [
        -1,
        *(None if i in altered else twin for i, twin in enumerate(twins)),
        len(after.extents),
    ]
    suspects = [
        rewritten[max(bisect_right(rewritten, index - 1) - 1, 0)]
        for index, (left, right) in enumerate(pairwise(ends))
        if left is None or right != left + 1 or before.outline[index] != after.outline[left + 1]
    ]
    return sorted(set(suspects)) if thorough else suspects[:1]


def _twins(
    before: SourceDocument, after: SourceDocument, growth: Mapping[int, int]
) -> list[int | None]:
    index_at = {lines: index for index, lines in enumerate(after.extents)}
    twins = []
    shift = 0
    for index, lines in enumerate(before.extents):
        first = lines.start + shift
        shift += growth.get(index, 0)
        expected = range(first, lines.stop + shift)
        # Two paragraphs share a line if docutils breaks it at a control character.
        is_in_step = after.extents[index : index + 1] == [expected]
        twins.append(index if is_in_step else index_at.get(expected))
    return twins
