"""Justified, ragged and centred text, each as a construction on the algebra."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Final

from .algebra import optional_break
from .items import EMPTY_BOX, FORCED, NO_BREAK, NO_GLUE, Glue, Item, Penalty

# So large that a line which holds it has no badness at all, even in floating point.
FILL: Final = Glue(0, 10**18, 0)


@dataclass(frozen=True, slots=True)
class Alignment:
    """The glue at the two ends of every line. Justified text has none."""

    left: Glue = NO_GLUE
    right: Glue = NO_GLUE

    @classmethod
    def named(cls, name: str, stretch: float) -> Alignment:
        """The alignment whose ragged margins can stretch by `stretch` together."""
        if name == "justify":
            return cls()
        if name == "center":
            return cls(Glue(0, stretch / 2, 0), Glue(0, stretch / 2, 0))
        ragged = Glue(0, stretch, 0)
        return cls(left=ragged) if name == "right" else cls(right=ragged)

    def opening(self) -> list[Item]:
        return [] if self.left == NO_GLUE else [EMPTY_BOX, NO_BREAK, self.left]

    def between(
        self, space: Glue, penalty: Penalty, end_width: float = 0, start_width: float = 0
    ) -> list[Item]:
        """A place to break. A break there adds the two widths to the lines on either side."""
        return optional_break(
            space,
            Glue(end_width, self.right.stretch, 0),
            Glue(start_width, self.left.stretch, 0),
            penalty,
        )

    def closing(self, *, flush: bool, end_width: float = 0) -> list[Item]:
        """The end of a paragraph. Unless it is `flush`, the last line may have any length."""
        stretch = (self.right if flush else FILL).stretch
        # Flagged, as in the paper, to discourage a hyphen just before the last line.
        return [NO_BREAK, Glue(end_width, stretch, 0), Penalty(0, FORCED, True)]
