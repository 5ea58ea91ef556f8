"""The style sheet of the fitted layout.

Every paragraph fills its column, which ends at the widest measure. It is a query container round
one span of lines. Where it is nearly as wide as a measure, the type is scaled to make it exactly
so. The browser still wraps the span, but the words that would fit after each break are kept
together. So under a reader's own spacing or font the text flows, and cannot overflow. Justified
lines have a negative word spacing, and the browser widens their spaces from there.

Firefox uses soft hyphens even where text may not wrap. It goes back to one only when it meets a
later space that may break, so the lines end with one. WebKit ignores a break before an empty
element, so link targets get an invisible character.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import inf
from typing import Final

from ....options.documents import DocumentOptions
from ..spacing import HAIR_MARGIN, NARROW_COLUMN
from .blocks import DEEPEST_LEVEL
from .fonts import CODE_PADDING, CODE_SIZE, EM, Fonts

#: In ems. A measure that its indents make narrower than this is not used.
NARROWEST_MEASURE: Final = 10
# How far type is scaled to make a measure fill a column.
_LEAST_SCALE: Final = 0.96
_MOST_SCALE: Final = 1.08

# The widths were measured for exactly these fonts, so a theme may not change them inside the lines.
# No element has the id "kp": naming one only makes a selector outrank the theme's.
_RULES: Final = f"""\
.kp-font, .kp-block > li::marker {{ font-family: kpbreak-text, serif !important; }}
.kp-font {{
  text-rendering: geometricPrecision;
  overflow-wrap: break-word;
}}
/* This font looks smaller than most, so a note in small type would be hard to read. */
.kp-block {{ font-size: inherit !important; }}
/* A container cannot flow round a float. It goes below one that leaves it only a narrow strip. */
p[class*="kp-level"]:not(.kp-beside) {{
  container: kpbreak / inline-size;
  min-width: min(50%, 12em);
  max-width: 100%;
}}
@container kpbreak (width < {NARROW_COLUMN}em) {{ .kp-justify > span {{ text-align: start; }} }}
p.kp-fitted:not(#kp) {{ letter-spacing: normal; word-spacing: normal; }}
.kp-lines, .kp-flow {{ display: block; }}
/* docutils runs a footnote's first paragraph on from its label. */
:is(.label, .backrefs) + p > :is(.kp-lines, .kp-flow) {{ display: inherit; }}
.kp-lines {{ text-indent: 0; font-variant: normal; text-wrap-style: auto; }}
.kp-lines :not(#kp, .footnote-reference, code, .literal) {{ font: inherit !important; }}
.kp-lines :not(#kp) {{
  letter-spacing: inherit !important;
  padding-inline: 0 !important;
  border-inline-width: 0 !important;
}}
.kp-hyphen {{ margin-left: {HAIR_MARGIN}; }}
.kp-lines :not(span) {{ margin-inline: 0 !important; }}
/* This font may be wider than the theme's, so code that no line can hold must give way. */
.kp-long-code .pre {{ white-space: inherit !important; }}
.kp-lines :is(em, cite, .versionmodified):not(#kp) {{ font-style: italic !important; }}
.kp-lines strong:not(#kp) {{ font-weight: 700 !important; }}
:is(.kp-lines, .kp-flow) :is(code, .literal):not(#kp, kbd) {{
  font-family: kpbreak-code, monospace !important;
  font-size: {CODE_SIZE}em !important;
  font-style: normal !important;
  line-height: inherit !important;
  border-inline-width: 0 !important;
  padding-inline: {CODE_PADDING / CODE_SIZE:.4f}em !important;
}}
"""


def measures_at(options: DocumentOptions, level: int) -> dict[int, float]:
    """The measures in ems for a level of indent, by their index among the configured ones."""
    narrowed = (round(m - level * options.html_indent, 3) for m in options.html_measures)
    return {i: m for i, m in enumerate(narrowed) if m >= NARROWEST_MEASURE or not level}


def fitted_style(options: DocumentOptions, fonts: Fonts, addresses: Mapping[str, str]) -> str:
    """The rules to add for the fitted layout. `addresses` has the URL of each role's font."""
    return "".join((*_font_faces(addresses), _RULES, *_measure_rules(options, fonts)))


def _font_faces(addresses: Mapping[str, str]) -> Iterator[str]:
    for role, address in addresses.items():
        yield (
            f"@font-face {{ font-family: kpbreak-{'code' if 'code' in role else 'text'}; "
            f"font-style: {'italic' if 'italic' in role else 'normal'}; "
            f"font-weight: {700 if 'bold' in role else 400}; "
            f'src: url("{address}") format("woff2"); }}\n'
        )


def _measure_rules(options: DocumentOptions, fonts: Fonts) -> Iterator[str]:
    for level in range(DEEPEST_LEVEL + 1):
        measures = measures_at(options, level)
        widest = max(measures.values(), default=NARROWEST_MEASURE)
        margin = f"max(0px, 100% - {widest:g}em)"
        outermost = f':is(.kp-margin{level}, .kp-level{level}):not(#kp, [class*="kp-margin"] *)'
        yield f"{outermost} {{ margin-inline-end: {margin} !important; }}\n"
        # A query container has no width of its own, and would vanish in a box that shrinks to fit.
        yield f"p.kp-level{level} {{ contain-intrinsic-inline-size: min({widest:g}em, 45vw); }}\n"
        for index, measure in measures.items():
            most = min(measure * _MOST_SCALE, measures.get(index + 1, inf) * _LEAST_SCALE)
            query = f"(width >= {measure * _LEAST_SCALE:g}em) and (width < {most:g}em)"
            yield f"@container kpbreak {query} {{\n{_line_rules(level, index, measure, fonts)}}}\n"


def _line_rules(level: int, index: int, measure: float, fonts: Fonts) -> str:
    """The rules that show the lines of one measure."""
    lines = f".kp-level{level}:not(.kp-ragged, .kp-unjustified) > .kp-has{index}"
    hyphens = " -webkit-hyphens: manual; hyphens: manual;" * (measure < NARROW_COLUMN)
    return f"""\
  .kp-level{level} > span {{ font-size: calc(100cqw / {measure:g}); }}
  {lines} {{ --kp-measure: {index};{hyphens} }}
  {lines}::after {{ content: " "; content: " " / ""; }}
  .kp-justify{lines} {{ text-align: justify; word-spacing: -{fonts.squeeze / EM:g}em; }}
  {lines} .kp-last{index} {{ word-spacing: var(--kp-last{index}, 0); }}
  {lines} .kp-keep{index} {{ white-space: nowrap; -webkit-hyphens: none; hyphens: none; }}
  {lines} .target:empty::after {{ content: "\\2060"; }}
  {lines} .kp-hyphen.kp-keep{index} {{ display: none; }}
  {lines} .kp-hyphen {{ margin-left: 0; }}
  {lines} .kp-at{index} {{ margin-left: var(--kp-inset{index}, {HAIR_MARGIN}); }}
  {lines} .kp-hyphen.kp-at{index}[style] {{ position: relative; right: var(--kp-inset{index}); }}
  {lines} .kp-hyphen.kp-at{index}:empty::after {{ content: "\\ad"; content: "\\ad" / ""; }}
  {lines} .kp-force{index} {{ word-spacing: 100vw; }}
"""
