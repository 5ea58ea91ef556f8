"""The three primitives that a paragraph is made of."""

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
