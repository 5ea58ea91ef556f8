"""How spaces and margins give way in a proportional font, and how wide a column must be."""

from typing import Final

#: A justified space stretches by this share of its width at a ratio of 1.
STRETCH: Final = 0.33
#: The most that a justified space gives up, as in the paper.
SHRINK: Final = 1 / 3
#: The ratio at which spaces are 1.5 times their width. Letters reach their limit there.
LOOSE: Final = 1.5
#: The ratio past which a line is given up as loose.
KNEE: Final = 1.7
#: No space may be drawn wider than this many times normal.
HOLE: Final = 3
#: A line that would need wider spaces is left ragged. A bold space is a little wider to begin with.
WIDEST_SPACE: Final = 0.95 * HOLE
#: The stretch of a ragged margin, in ems.
RAGGED_MARGIN: Final = 5
#: Too thin to see, but it stops a ligature from forming across the place where a word is divided.
HAIR_MARGIN: Final = "0.02px"
#: In ems. In a wider column, ragged text is even enough without hyphens. In a narrower one, a
#: browser's own justified lines are too loose.
NARROW_COLUMN: Final = 30
#: In ems. A narrower column cannot be justified well, and may not hold two tied words.
CRAMPED_COLUMN: Final = 16
