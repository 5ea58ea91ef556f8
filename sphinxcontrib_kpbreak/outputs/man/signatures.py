"""Write a signature, which must stay on the one source line of its tag."""

from __future__ import annotations

from ...options.documents import DocumentOptions
from ...prose.constructions.program import SIGNATURE_HANG, signature_breaks
from ...prose.marks import Replacement
from . import geometry
from .macros import HANG


def signature_edits(code: str, options: DocumentOptions, margin: int) -> dict[int, Replacement]:
    measure = geometry.measures(options.man_width, margin)[0]
    if options.man_layout == "fixed":
        breaks = signature_breaks(code, measure, SIGNATURE_HANG)
        return {cut.end: Replacement(cut.end, cut.start, rf"\p {HANG}") for cut in breaks}
    narrow = geometry.narrow_measure(options.man_width, margin)
    # Where the page reflows, a long name must be able to part from its first argument.
    edits = {
        cut.end: Replacement(cut.end, cut.end, r"\:")
        for cut in signature_breaks(code, narrow, SIGNATURE_HANG)
        if cut.end == cut.start
    }
    if options.man_layout == "adaptive":
        for cut in signature_breaks(code, measure, SIGNATURE_HANG):
            line_end = r"\*[kps3] " if cut.start > cut.end else r"\*[kpw3]"
            edits[cut.end] = Replacement(cut.end, cut.start, rf"{line_end}\*[kpi3]")
    return edits
