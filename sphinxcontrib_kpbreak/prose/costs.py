"""What each kind of break costs.

A cost is added to the badness of the line that it ends, so it trades against white space. In
ragged text a gap of g columns has the badness 100 (g / RAGGED_STRETCH)³.
"""

from typing import Final

#: The ragged margin's stretch, in columns. Less would even the margin at the expense of ties.
RAGGED_STRETCH: Final = 16

#: Only where nothing else can be done: a phrase that the author tied, French punctuation.
LAST_RESORT: Final = 999
#: "Theorem A", "Dr. Matrix", "10 kB". Worth a gap of 32 columns.
STRONG_TIE: Final = 800
#: The paper's large penalty, before a short non-word. Worth 16 columns.
TIE: Final = 100
#: Worth 14 columns, but not a no-break space in text that someone else will break.
RELUCTANT: Final = 75
#: Takes the place of the last two beside a symbol of five characters or more. Worth 8 columns.
LENGTHY_SYMBOL: Final = 15
#: The paper's medium penalty, after a short non-word. Worth 4 columns.
MILD: Final = 2

#: At a space inside code or a formula. Worth 9 columns.
INSIDE_CODE: Final = 20
#: Inside a long address, where the output allows that at all. Worth 20 columns.
INSIDE_ADDRESS: Final = 200
#: After a hyphen or dash that is already there.
EXPLICIT_HYPHEN: Final = 1
#: Adding a hyphen. Worth 7 columns, or half a column more in each justified space.
HYPHEN: Final = 10

#: Demerits for two hyphens in a row, or one just before the last line.
FLAGGED_DEMERITS: Final = 3000
#: Demerits for a tight line beside a loose one. Ragged text has no such contrast.
FITNESS_DEMERITS: Final = 3000
#: A repair may leave this much more of a line empty than is usual in its paragraph.
EXTRA_GAP: Final = 0.12
#: The bounds of what it may leave empty: in a filled paragraph, and in one with short lines.
FILLED_GAP: Final = 0.2
WIDEST_REPAIRED_GAP: Final = 0.4
#: A line with more than this share of it empty is worth a repair.
STUB_GAP: Final = 0.7

#: The adjustment ratio above which the second pass, with hyphenation, is tried.
RAGGED_TOLERANCE: Final = 0.3
JUSTIFIED_TOLERANCE: Final = 0.5
