"""The report's two kinds of picture, as SVG."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from html import escape
from typing import Final

from .comparison import BINS, Totals
from .explanation import Explanation

_MOST_ROWS: Final = 14
_ROW_HEIGHT: Final = 58
_COLUMN_WIDTH: Final = 124
_LONGEST_LABEL: Final = 14


def histogram(totals: Mapping[str, Totals]) -> str:
    tallest = max(1, *(max(each.histogram.values(), default=0) for each in totals.values()))
    shapes = []
    for index in range(BINS):
        left = 10 + index * 56
        for position, (method, each) in enumerate(totals.items()):
            count = each.histogram[index]
            height = 180 * count / tallest
            shapes.append(
                f'<rect class="{method}" x="{left + position * 16}" y="{200 - height:.1f}" '
                f'width="15" height="{height:.1f}"><title>{method}: {count} lines</title></rect>'
            )
        label = f"{index / 10:.1f}{'+' * (index == BINS - 1)}"
        shapes.append(f'<text x="{left + 24}" y="218">{label}</text>')
    shapes.append(f'<text x="{BINS * 56 - 70}" y="24">tallest: {tallest:,} lines</text>')
    return _svg(BINS * 56 + 12, 228, "Histogram of adjustment ratios", shapes)


def network(explanation: Explanation) -> str:
    """Draw the possible breaks, with a row for each line and the chosen path in bold."""
    edges = explanation.edges(_MOST_ROWS)
    rows: dict[int, list[int]] = {-1: [0]}
    for row, end in sorted({(edge.row, edge.end) for edge in edges}):
        rows.setdefault(row, []).append(end)
    width = _COLUMN_WIDTH * max(2, *map(len, rows.values()))

    def centre(row: int, breakpoint: int) -> tuple[float, int]:
        shift = rows[row].index(breakpoint) - (len(rows[row]) - 1) / 2
        return width / 2 + shift * _COLUMN_WIDTH, 16 + (row + 1) * _ROW_HEIGHT

    def shapes() -> Iterator[str]:
        for edge in sorted(edges, key=lambda edge: edge.chosen):
            (x1, y1), (x2, y2) = centre(edge.row - 1, edge.start), centre(edge.row, edge.end)
            yield (
                f'<line class="{"chosen" * edge.chosen}" x1="{x1}" y1="{y1 + 11}" x2="{x2}" '
                f'y2="{y2 - 11}"><title>{edge.demerits:,.0f} demerits</title></line>'
            )
            if edge.chosen:
                x, y = (x1 + x2) / 2 + 7, (y1 + y2) / 2 + 4
                yield f'<text class="cost" x="{x}" y="{y}">{edge.demerits:,.0f}</text>'
        path = {(-1, 0), *((edge.row, edge.end) for edge in edges if edge.chosen)}
        for row, ends in rows.items():
            for end in ends:
                x, y = centre(row, end)
                word = explanation.word_before(end) if row >= 0 else "start"
                word = word if len(word) <= _LONGEST_LABEL else f"…{word[1 - _LONGEST_LABEL :]}"
                yield (
                    f'<rect class="node {"chosen" * ((row, end) in path)}" x="{x - 57}" '
                    f'y="{y - 11}" width="114" height="22" rx="5"/>'
                    f'<text x="{x}" y="{y + 4}">{escape(word)}</text>'
                )

    picture = _svg(
        width, len(rows) * _ROW_HEIGHT - 24, "Network of feasible breaks", list(shapes())
    )
    is_cut = len(explanation.lines) > _MOST_ROWS
    return picture + f"<p>The first {_MOST_ROWS} lines are drawn.</p>" * is_cut


def _svg(width: int, height: int, label: str, shapes: list[str]) -> str:
    size = f'viewBox="0 0 {width} {height}" width="{width}"'
    return f'<svg {size} role="img" aria-label="{label}">{"".join(shapes)}</svg>'
