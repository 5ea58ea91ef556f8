"""What a line costs: adjustment ratio, badness, fitness and demerits.

Only + - * / are used, so that every machine finds the same breaks.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import inf
from typing import Final

from .items import FORCED

OPTIMUM_FIT: Final = "optimum-fit"

TIGHT, NORMAL, LOOSE, VERY_LOOSE = range(4)
FITNESS_NAMES: Final = ("tight", "normal", "loose", "very loose")

# The ratio charged for a short line that cannot stretch; up to twice this as its gap grows.
_RIGID_LINE_RATIO: Final = 10


@dataclass(frozen=True, slots=True)
class Criteria:
    """The parameters of the paper's algorithms."""

    tolerance: float = 2
    looseness: int = 0
    flagged_demerits: float = 3000
    fitness_demerits: float = 3000
    method: str = OPTIMUM_FIT


def adjustment_ratio(gap: float, stretch: float, shrink: float) -> float:
    """The share of its stretch (positive) or shrink (negative) that a line needs."""
    if gap > 0:
        return gap / stretch if stretch > 0 else inf
    if gap < 0:
        return gap / shrink if shrink > 0 else -inf
    return 0.0


def badness(ratio: float, knee: float = inf, unfilled_share: float = 0) -> float:
    """Return how bad a line looks: 100 |ratio|³, and a huge number for an impossible one.

    Past the ratio `knee`, badness grows slowly, much as TeX caps it. One hopeless line then no
    longer loosens all its neighbours to share the blame.
    """
    if ratio < 0:
        ratio = 1 if ratio < -1 else -ratio
    elif ratio == inf:
        ratio = _RIGID_LINE_RATIO * (1 + min(unfilled_share, 1))
    elif ratio > knee:
        return badness(knee) * (3 + ratio / knee) / 4
    return 100 * ratio * ratio * ratio


def fitness(ratio: float) -> int:
    if ratio < -0.5:
        return TIGHT
    if ratio <= 0.5:
        return NORMAL
    return LOOSE if ratio <= 1 else VERY_LOOSE


def line_demerits(line_badness: float, cost: float) -> float:
    """The demerits of a line on its own, before it is compared with the line above."""
    base = 1 + line_badness
    if cost >= 0:
        base += cost
        return base * base
    return base * base if cost <= FORCED else base * base - cost * cost
