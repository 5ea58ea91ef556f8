"""What the script of the live layout is told: the costs, and each paragraph's ties."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Final

from ...options.engine import LAST_WORD, Options
from ...prose import costs
from ...prose.runs import Kind, Passage, Run
from ...prose.ties.spaces import Spaces
from . import spacing

#: A paragraph's attribute may override any of these.
SCRIPT_COSTS: Final = {
    "stretch": spacing.STRETCH,
    "shrink": spacing.SHRINK,
    "loose": spacing.LOOSE,
    "knee": spacing.KNEE,
    "widest": spacing.WIDEST_SPACE,
    "margin": spacing.RAGGED_MARGIN,
    "hyphen": costs.HYPHEN,
    "dash": costs.EXPLICIT_HYPHEN,
    "slash": costs.INSIDE_ADDRESS,
    # After a hyphen inside code.
    "code": costs.INSIDE_ADDRESS,
    "tie": costs.TIE,
    # For a ragged paragraph's last word on a line of its own.
    "lone": costs.LAST_RESORT,
    # The badness of a justified line that is left ragged. The loosest other line has about 800.
    "ragged": 1000,
    "flagged": costs.FLAGGED_DEMERITS,
    # For a hyphen before a justified paragraph's last line. The paper weighs its demerits against
    # spaces that stretch by a half. Ours stretch by a third, so the same line has 12 times as many.
    "final": costs.FLAGGED_DEMERITS * 12,
    "fitness": costs.FITNESS_DEMERITS,
    # As in the fitted layout: a pass without hyphens seldom succeeds on a screen.
    "tolerance": 0,
}
#: In characters. The script sets a paragraph in one task, which must stay short.
LONGEST_PARAGRAPH: Final = 5000

# Scripts that run from right to left, or whose lines break elsewhere than at spaces.
# It is slow to compile, and so waits for text that is more than ASCII and quotes.
_LEFT_TO_THE_BROWSER: Final = (
    "[\u0590-\u08ff\u0e00-\u109f\u1780-\u17ff\u2e80-\ud7ff\uf900-\ufaff\ufb1d-\ufdff\ufe70-\ufefc"
    "\uff00-\uffef\U00020000-\U0003ffff]"
)
_MATH: Final = Kind.MATH
_GAP: Final = re.compile("[ \u00a0]+")


def live_attribute(
    runs: Sequence[Run], passage: Passage, spaces: Spaces, options: Options
) -> str | None:
    """The value of `data-kp`, or None for a paragraph that stays fluid.

    `gaps:12 3:800` says that there are 12 gaps between words, and that a break at the third from
    the end costs 800. Gaps in math are not counted, since another script may replace its text.
    """
    text = passage.text
    if options.method != "optimum-fit" or len(spaces.words) < 2 or len(text) > LONGEST_PARAGRAPH:
        return None
    if not passage.is_ascii and re.search(_LEFT_TO_THE_BROWSER, text):
        return None
    for index, run in enumerate(runs):
        if run.kind is _MATH:
            start, end = [*passage.run_starts[index : index + 2], len(text)][:2]
            text = f"{text[:start]}{'x' * (end - start)}{text[end:]}"
    is_regular = "  " not in text and "\u00a0" not in text

    def gaps_from(at: int) -> int:
        return text.count(" ", at) if is_regular else len(_GAP.findall(text, at))

    entries = [f"gaps:{gaps_from(0)}"]
    for i, verdict in spaces.verdicts.items():
        if text[at := spaces.ends[i]] == " ":
            entries.append(f"{gaps_from(at)}:{verdict.cost}")
    if not options.ties or LAST_WORD in options.ties_off:
        entries.append("lone:0")
    if not options.break_on_hyphens:
        entries.append(f"dash:{costs.LAST_RESORT}")
    if options.tolerance:
        entries.append(f"tolerance:{options.tolerance:g}")
    return " ".join(entries)
