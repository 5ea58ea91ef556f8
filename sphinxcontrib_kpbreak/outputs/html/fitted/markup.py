"""The spans that carry a fitted paragraph's lines."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....prose.marks import Share, with_marks
from ....prose.runs import Run
from ....prose.width import SOFT_HYPHEN
from ..plans import Pieces, Tag
from .lines import Break, Fitting

_CLOSE = Tag("</span>")


def lines_tag(fitting: Fitting) -> str:
    classes = "".join(f" kp-has{index}" for index in fitting.last_spacings)
    if fitting.has_long_code:
        classes += " kp-long-code"
    style = ";".join(
        f"--kp-last{index}:{spacing:.4f}em"
        for index, spacing in fitting.last_spacings.items()
        if spacing
    )
    return f'<span class="kp-lines{classes}"' + (f' style="{style}">' if style else ">")


def _classes_of(first: int, stop: int, fitting: Fitting) -> str:
    """The classes of the ranges that overlap `first` to `stop`. Touching is not enough."""
    return "".join(
        [f" {name}" for start, end, name in fitting.ranges if start < stop and first < end]
    )


def _break_tag(found: Break, typed: str, fitting: Fitting, has_hyphens: bool) -> Tag:
    """The span at a line's end. A space in it stays as typed, so that a copy is a stock build's."""
    kind = "hyphen" if found.text == SOFT_HYPHEN else "space"
    is_as_typed = typed.isspace() if found.text == " " else kind == "hyphen" and not has_hyphens
    text = typed if is_as_typed else found.text
    classes = "".join([f" kp-at{index}" for index in found.insets])
    classes += _classes_of(found.start, found.end, fitting)
    # Not in ems, which are smaller inside code.
    insets = [f"--kp-inset{i}:{100 * share:.2f}cqw" for i, share in found.insets.items() if share]
    style = f' style="{";".join(insets)}"' if insets else ""
    return Tag(f'<span class="kp-{kind}{classes}"{style}>{text}</span>', text)


def fitted_pieces(
    runs: Sequence[Run], marks: dict[int, Share], fitting: Fitting, has_hyphens: bool
) -> Iterator[Pieces]:
    """What to write for each run. `marks` are those of the fluid layout, by run.

    Unless the text `has_hyphens`, the span at a divided word is empty and the style sheet fills it.
    """
    breaks = {found.start: found for found in fitting.breaks}
    edges = sorted(
        {edge for spans in (fitting.breaks, fitting.ranges) for s in spans for edge in s[:2]}
    )
    base = broken_until = 0
    for index, run in enumerate(runs):
        limit = base + len(run.text)
        inside = edges[bisect_right(edges, base) : bisect_left(edges, limit)]
        own = marks[index][1] if index in marks else []
        pieces: list[str | Tag] = []
        for start, end in pairwise([base, *inside, limit] if run.text else []):
            if start in breaks:
                typed = run.text[start - base : breaks[start].end - base]
                pieces.append(_break_tag(breaks[start], typed, fitting, has_hyphens))
                broken_until = breaks[start].end
            if end <= broken_until:
                continue
            first = bisect_left(own, (start + (start in breaks),))
            within = own[first : bisect_left(own, (end,), first)]
            text = with_marks(run.text[start - base : end - base], within, start)
            classes = _classes_of(start, end, fitting)
            if classes and not text.isalpha():
                pieces += (Tag(f'<span class="kp-part{classes}">'), text, _CLOSE)
            else:
                pieces.append(text)
        yield pieces
        base = limit
