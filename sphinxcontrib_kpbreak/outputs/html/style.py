"""The style sheet of HTML output."""

from __future__ import annotations

from typing import Final

from ...options.documents import DocumentOptions
from .spacing import HAIR_MARGIN, NARROW_COLUMN

# The margins of a page on a telephone, in ems.
_MARGINS: Final = 2
# On a page that docutils did not write, a list item or a cell may hold its text directly.
_PARAGRAPH: Final = ":is(p, [data-kp-marks])"

# No element has the id "kp": naming one only makes a selector outrank those of themes and readers.
_ALIGNMENTS: Final = """\
.kp-justify:not(.kp-unjustified) { text-align: justify !important; }
.kp-ragged:not(#kp) { text-align: start !important; }
.kp-center { text-align: center !important; }
.kp-right { text-align: right !important; }
"""
_RAGGED_UNLESS_SET: Final = ".kp-justify:not(.kp-set) { text-align: start !important; }\n"

_MEASURING: Final = """\
.kp-measuring { contain: strict !important; text-align: left !important; }
.kp-measuring:not(#kp), .kp-measuring :not(#kp) { white-space: nowrap !important; }
"""


def _live_lines(root: str) -> str:
    return f"""\
{root} .kp-set {{ text-wrap-style: auto !important; }}
{root} kp-line:not(#kp) {{ word-spacing: var(--kp-spacing) !important; }}
{root} .kp-letters {{
  letter-spacing: var(--kp-letters);
  font-feature-settings: var(--kp-features);
}}
{root} kp-keep:not(#kp) {{ white-space: nowrap !important; -webkit-hyphens: none; hyphens: none; }}
{root} kp-keep {{ margin-left: {HAIR_MARGIN}; }}
{root} kp-fill {{ display: flow-root; margin-top: var(--kp-fill); }}
{root} kp-break::after {{ content: "\\200b"; content: "\\200b" / ""; }}
"""


def _hyphens(value: str, *classes: str) -> str:
    """A rule that sets `hyphens` for the paragraphs with one of these classes, or for all.

    It does not match while the reader copies, since Chromium would write it into the clipboard.
    """
    selectors = ", ".join(f"html:not(.kp-copying) {_PARAGRAPH}{name}" for name in classes or [""])
    return f"{selectors} {{ -webkit-hyphens: {value} !important; hyphens: {value} !important; }}\n"


def _in_narrow_window(rule: str) -> str:
    return f"@media (max-width: {NARROW_COLUMN + _MARGINS}em) {{\n  {rule}}}\n"


def style_sheet(options: DocumentOptions, *, is_book: bool = False) -> str:
    """The rules for the fluid and live layouts.

    An e-book gets hyphens at every width, since its reader chooses the column and the alignment.
    """
    rules = [_ALIGNMENTS, _hyphens("manual", ".kp-hyphens", ".kp-justify")]
    if not is_book:
        rules.append(_in_narrow_window(_RAGGED_UNLESS_SET))
    if options.hyphenate or (is_book and options.hyphenate is None):
        rules.append(_hyphens("manual"))
    elif options.hyphenate is None:
        rules += (
            _hyphens("none"),
            _hyphens("manual", ".kp-column-hyphens"),
            _in_narrow_window(_hyphens("manual")),
        )
    if options.html_layout == "live":
        # Lines that were set for the screen do not hold on paper.
        rules += (_MEASURING, f"@media screen {{\n{_live_lines('')}}}\n", _live_lines(".kp-print"))
    return "".join(rules)
