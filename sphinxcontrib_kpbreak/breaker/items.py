"""The paper's algebra: boxes, glue and penalties, and the optional break made of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Final, TypeAlias

FORBIDDEN: Final = 1000
FORCED: Final = -1000


@dataclass(frozen=True, slots=True)
class Box:
    """Something to set. The breaker reads only its width; `content` is the caller's."""

    width: float
    content: Any = None


@dataclass(frozen=True, slots=True)
class Glue:
    """Space that can vary. A line may end at glue that directly follows a box."""

    width: float = 0
    stretch: float = 0
    shrink: float = 0


@dataclass(frozen=True, slots=True)
class Penalty:
    """A place where a line may end, for a cost.

    `width` is added to the line only if it ends here, like a hyphen. A cost of 1000 or more
    forbids the break, and -1000 or less forces it. Two `flagged` breaks in a row cost extra.
    """

    width: float = 0
    cost: float = 0
    flagged: bool = False


Item: TypeAlias = Box | Glue | Penalty

NO_BREAK: Final = Penalty(0, FORBIDDEN)
EMPTY_BOX: Final = Box(0)
NO_GLUE: Final = Glue(0, 0, 0)
# So large that a line which holds it has no badness at all, even in floating point.
FILL: Final = Glue(0, 10**18, 0)


def optional_break(
    unbroken: Glue = NO_GLUE,
    before: Glue = NO_GLUE,
    after: Glue = NO_GLUE,
    penalty: Penalty = Penalty(),
) -> list[Item]:
    """Return the items for a break that changes the text, to put between two boxes.

    They act as the glue `unbroken` where the line goes on. Where it ends, at `penalty`, the line
    closes with the glue `before` and the next one opens with the glue `after`.
    """
    if not (
        all(isinstance(glue, Glue) for glue in (unbroken, before, after))
        and isinstance(penalty, Penalty)
    ):
        raise TypeError("optional_break takes three Glue items and a Penalty")
    discarded = Glue(
        unbroken.width - before.width - after.width,
        unbroken.stretch - before.stretch - after.stretch,
        unbroken.shrink - before.shrink - after.shrink,
    )
    items: list[Item] = [NO_BREAK, before] if before != NO_GLUE else []
    items.append(penalty)
    if discarded != NO_GLUE:
        items.append(discarded)
    if after != NO_GLUE:
        # The empty box keeps the glue from being dropped at the start of the line.
        items += [EMPTY_BOX, NO_BREAK, after]
    return items
