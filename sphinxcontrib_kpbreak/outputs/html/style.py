"""The style sheet of HTML output."""

from __future__ import annotations

from typing import Final

from ...options.documents import DocumentOptions
from .spacing import NARROW_COLUMN

# The margins of a page on a telephone, in ems.
_MARGINS: Final = 2

_ALIGNMENTS: Final = """\
p.kp-justify:not(.kp-unjustified) { text-align: justify !important; }
p.kp-center { text-align: center !important; }
p.kp-right { text-align: right !important; }
"""

# No element has the id "kp": naming one only makes a selector outrank those of themes and readers.
_MEASURING: Final = """\
p.kp-measuring { contain: strict !important; text-align: left !important; }
p.kp-measuring:not(#kp), p.kp-measuring :not(#kp) { white-space: nowrap !important; }
"""


def _live_lines(root: str) -> str:
    return f"""\
{root} p.kp-set {{ text-wrap-style: auto !important; }}
{root} kp-line:not(#kp) {{ word-spacing: var(--kp-spacing) !important; }}
{root} .kp-letters {{
  letter-spacing: var(--kp-letters);
  font-feature-settings: var(--kp-features);
}}
{root} kp-keep:not(#kp) {{ white-space: nowrap !important; -webkit-hyphens: none; hyphens: none; }}
{root} kp-break::after {{ content: "\\200b"; content: "\\200b" / ""; }}
"""


def _hyphens(value: str, *classes: str) -> str:
    """While the reader copies, no rule may match: Chromium would write it into the clipboard."""
    selectors = ", ".join(f"html:not(.kp-copying) p{name}" for name in classes or [""])
    return f"{selectors} {{ -webkit-hyphens: {value} !important; hyphens: {value} !important; }}\n"


def style_sheet(options: DocumentOptions, *, is_book: bool = False) -> str:
    """An e-book's reader chooses the column and the alignment, so it gets hyphens everywhere."""
    rules = [_ALIGNMENTS, _hyphens("manual", ".kp-hyphens", ".kp-justify")]
    if options.hyphenate or (is_book and options.hyphenate is None):
        rules.append(_hyphens("manual"))
    elif options.hyphenate is None:
        rules += (
            _hyphens("none"),
            _hyphens("manual", ".kp-column-hyphens"),
            f"@media (max-width: {NARROW_COLUMN + _MARGINS}em) {{\n  {_hyphens('manual')}}}\n",
        )
    if options.html_layout == "live":
        # Lines that were set for the screen do not hold on paper.
        rules += (_MEASURING, f"@media screen {{\n{_live_lines('')}}}\n", _live_lines(".kp-print"))
    return "".join(rules)
