"""Refuse input that the algorithm is not defined for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf
from numbers import Real
from typing import Final, cast

from .cost import Criteria
from .items import FORBIDDEN, FORCED, Box, Glue, Item, Penalty

MAX_LOOSENESS: Final = 100
_LARGEST: Final = 1e300
# Sums of floats may differ by this much where exact arithmetic would make them equal.
_RELATIVE_ERROR: Final = 1e-9


def _is_finite(value: object) -> bool:
    # An integer may be too large for a float. NaN fails the comparison too.
    return isinstance(value, Real) and abs(cast(float, value)) < _LARGEST


def checked_measures(measure: float | Sequence[float]) -> list[float]:
    measures = list(measure) if isinstance(measure, Iterable) else [measure]
    if not measures or not all(_is_finite(value) and value > 0 for value in measures):
        raise ValueError(
            f"measure must be a positive finite number or a sequence of them, not {measure!r}"
        )
    return measures


def check_criteria(criteria: Criteria) -> None:
    if criteria.tolerance != inf and not (
        _is_finite(criteria.tolerance) and criteria.tolerance >= 0
    ):
        raise ValueError(f"tolerance must be 0 or more, not {criteria.tolerance!r}")
    if not isinstance(criteria.looseness, int) or abs(criteria.looseness) > MAX_LOOSENESS:
        raise ValueError(
            f"looseness must be a whole number from -{MAX_LOOSENESS} to {MAX_LOOSENESS}, "
            f"not {criteria.looseness!r}"
        )
    for name in ("flagged_demerits", "fitness_demerits"):
        value = getattr(criteria, name)
        if not (_is_finite(value) and value >= 0):
            raise ValueError(f"{name} must be finite and 0 or more, not {value!r}")


def check_items(items: Sequence[Item]) -> None:
    for index, item in enumerate(items):
        _check_numbers(index, item)
    if items and not (isinstance(items[-1], Penalty) and items[-1].cost <= FORCED):
        raise ValueError("a paragraph must end with a forced break, such as Penalty(0, -1000)")
    _check_restrictions(items)


def _check_numbers(index: int, item: object) -> None:
    if isinstance(item, Box):
        sound = _is_finite(item.width)
    elif isinstance(item, Glue):
        sound = _is_finite(item.width) and _is_finite(item.stretch) and _is_finite(item.shrink)
    elif isinstance(item, Penalty):
        # An infinite cost has a meaning: it forbids or forces the break.
        sound = _is_finite(item.width) and isinstance(item.cost, Real) and item.cost == item.cost
    else:
        raise TypeError(f"item {index} is not a Box, Glue or Penalty: {item!r}")
    if not sound:
        raise ValueError(f"item {index} has a value that is not a finite number: {item!r}")


def _check_restrictions(items: Sequence[Item]) -> None:
    shrunk: float = 0
    previous, previous_length = -1, -inf
    boxless = False
    for index, item in enumerate(items):
        if isinstance(item, Box):
            shrunk += item.width
            boxless = False
            continue
        if isinstance(item, Glue):
            legal, length = index > 0 and isinstance(items[index - 1], Box), shrunk
            shrunk += item.width - item.shrink
        else:
            legal, length = item.cost < FORBIDDEN, shrunk + item.width
        if not legal:
            continue
        if length < previous_length - _RELATIVE_ERROR * (1 + abs(length)):
            raise ValueError(
                f"restriction 1 is broken: a line that ends at item {index} can be shorter than "
                f"one that ends at the earlier item {previous}"
            )
        if boxless and _discards_after(items, index):
            raise ValueError(
                f"restriction 2 is broken: no box lies between the breakpoints at items {previous} "
                f"and {index}, so a box or a legal penalty must follow item {index}"
            )
        # No line spans a forced break, so lengths on its two sides need no order.
        forced = isinstance(item, Penalty) and item.cost <= FORCED
        previous, previous_length = index, -inf if forced else length
        # The paper's own ragged and centred spaces open with glue that has no width.
        boxless = not (isinstance(item, Glue) and item.width == 0)


def _discards_after(items: Sequence[Item], index: int) -> bool:
    if index + 1 == len(items):
        return False
    following = items[index + 1]
    return isinstance(following, Glue) or (
        isinstance(following, Penalty) and following.cost >= FORBIDDEN
    )
