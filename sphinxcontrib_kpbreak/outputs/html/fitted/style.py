"""The style sheet of the fitted layout.

A fitted paragraph is a query container round one span of lines. Where the container is wide enough
for a measure, the span takes that width. The browser still wraps it, but the words that would fit
after each break are kept together. So under a reader's own spacing or font the text flows, and
cannot overflow. Justified lines have a negative word spacing, and the browser stretches them from
there.

Firefox uses soft hyphens even where text may not wrap. It goes back to one only when it meets a
later space that may break, so the lines end with one. WebKit ignores a break before an empty
element, so link targets get an invisible character.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Final

from ....options.documents import DocumentOptions
from ..spacing import NARROW_COLUMN
from .fonts import CODE_PADDING, CODE_SIZE, EM, Fonts

#: Paragraphs that are indented further than this many levels are left to the browser.
DEEPEST_LEVEL: Final = 6
#: In ems. A measure that its indents make narrower than this is not used.
NARROWEST_MEASURE: Final = 10

# The widths were measured for exactly these fonts, so a theme may not change them inside the lines.
# No element has the id "kp": naming one only makes a selector outrank the theme's.
_RULES: Final = f"""\
p.kp-font {{
  font-family: kpbreak-text, serif !important;
  text-rendering: geometricPrecision;
  overflow-wrap: break-word;
}}
p.kp-fitted {{ container: kpbreak / inline-size; max-width: 100%; }}
p.kp-fitted:not(#kp) {{ letter-spacing: normal; word-spacing: normal; }}
.kp-lines, .kp-flow {{ display: block; }}
.kp-lines {{ text-indent: 0; font-variant: normal; text-wrap-style: auto; }}
.kp-lines :not(#kp, .footnote-reference) {{ font: inherit !important; }}
.kp-lines :not(#kp) {{
  letter-spacing: inherit !important;
  padding-inline: 0 !important;
  border-inline-width: 0 !important;
}}
.kp-lines :not(span) {{ margin-inline: 0 !important; }}
/* This font may be wider than the theme's, so code that no line can hold must give way. */
.kp-long-code .pre {{ white-space: inherit !important; }}
.kp-lines :is(em, cite, .versionmodified):not(#kp) {{ font-style: italic !important; }}
.kp-lines strong:not(#kp) {{ font-weight: 700 !important; }}
.kp-lines :is(code, .literal):not(#kp) {{
  font-family: kpbreak-code, monospace !important;
  font-size: {CODE_SIZE}em !important;
  font-style: normal !important;
  font-weight: 400 !important;
  padding-inline: {CODE_PADDING / CODE_SIZE:.4f}em !important;
}}
"""


def measures_at(options: DocumentOptions, level: int) -> dict[int, float]:
    """The measures in ems for a level of indent, by their index among the configured ones."""
    narrowed = (round(m - level * options.html_indent, 3) for m in options.html_measures)
    return {i: m for i, m in enumerate(narrowed) if m >= NARROWEST_MEASURE or not level}


def fitted_style(options: DocumentOptions, fonts: Fonts, addresses: Mapping[str, str]) -> str:
    """`addresses` has that of each role's font."""
    return "".join((*_font_faces(addresses), _RULES, *_measure_rules(options, fonts)))


def _font_faces(addresses: Mapping[str, str]) -> Iterator[str]:
    for role, address in addresses.items():
        yield (
            f"@font-face {{ font-family: kpbreak-{'code' if role == 'code' else 'text'}; "
            f"font-style: {'italic' if 'italic' in role else 'normal'}; "
            f"font-weight: {700 if 'bold' in role else 400}; "
            f'src: url("{address}") format("woff2"); }}\n'
        )


def _measure_rules(options: DocumentOptions, fonts: Fonts) -> Iterator[str]:
    for level in range(DEEPEST_LEVEL + 1):
        measures = measures_at(options, level)
        if not measures:
            return
        widest = max(measures.values())
        yield f".kp-level{level} > span {{ max-width: {widest:g}em; }}\n"
        # A query container has no width of its own, and would vanish in a box that shrinks to fit.
        size = f"min({widest:g}em, 45vw)"
        yield f"p.kp-fitted.kp-level{level} {{ contain-intrinsic-inline-size: {size}; }}\n"
        for index, measure in measures.items():
            query = f"(width >= {measure:g}em)"
            if index + 1 in measures:
                query += f" and (width < {measures[index + 1]:g}em)"
            lines = f".kp-level{level} > .kp-lines.kp-has{index}"
            hyphens = " -webkit-hyphens: manual; hyphens: manual;" * (measure < NARROW_COLUMN)
            yield f"""\
@container kpbreak {query} {{
  {lines} {{ width: {measure:g}em; --kp-measure: {index};{hyphens} }}
  {lines}::after {{ content: " "; content: " " / ""; }}
  .kp-justify:not(.kp-unjustified){lines} {{ word-spacing: -{fonts.squeeze / EM:g}em; }}
  {lines} .kp-last{index} {{ word-spacing: var(--kp-last{index}, 0); }}
  {lines} .kp-keep{index} {{ white-space: nowrap; -webkit-hyphens: none; hyphens: none; }}
  {lines} .target:empty::after {{ content: "\\2060"; }}
  {lines} .kp-hyphen.kp-keep{index} {{ display: none; }}
  {lines} .kp-at{index} {{ margin-left: var(--kp-hang, 0); }}
  {lines} .kp-hyphen.kp-at{index}[style] {{ position: relative; right: var(--kp-hang); }}
  {lines} .kp-force{index} {{ word-spacing: 100vw; }}
}}
"""
