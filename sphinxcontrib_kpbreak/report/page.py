"""The self-contained page of `--report`."""

from __future__ import annotations

from html import escape
from math import isfinite
from typing import Final

from .comparison import Compared, Comparison
from .drawings import histogram, network
from .explanation import Explanation

_WIDEST_RULE: Final = 200
_STYLE: Final = """
body { font: 16px/1.5 system-ui, sans-serif; margin: 2em auto; padding: 0 1em; max-width: 110em;
  color: #1c2330; background: #fff; }
p { max-width: 46em; }
h3 { margin-top: 2.5em; overflow-wrap: anywhere; }
h4 { margin: 0 0 .3em; }
table { border-collapse: collapse; }
th, td { padding: .2em 1em; text-align: right; border-bottom: 1px solid #d5dae3; }
th:first-child { text-align: left; padding-left: 0; }
.scroll { overflow-x: auto; }
.methods { display: grid; grid-template-columns: repeat(3, minmax(22em, 1fr)); gap: 1em; }
.methods > div { min-width: 0; }
pre { margin: 0; padding: .5em; font-size: clamp(9px, .68vw, 13px); background: #f4f6f9;
  overflow-x: auto; }
pre span { display: inline-block; width: var(--measure); border-right: 1px solid #9aa3b2; }
pre i { display: inline-block; width: 5ch; margin-right: 1ch; text-align: right; font-style: normal;
  color: #5b6575; }
pre .bad { color: #b3261e; font-weight: bold; }
svg { display: block; max-width: 100%; height: auto; margin-top: 1em; }
svg text { font: 12px ui-monospace, monospace; text-anchor: middle; }
svg .cost { text-anchor: start; fill: #0b57d0; stroke: #fff; stroke-width: 4;
  paint-order: stroke; }
line { stroke: #b9c0cc; } line.chosen { stroke: #0b57d0; stroke-width: 3; }
.node { fill: #fff; stroke: #9aa3b2; } .node.chosen { fill: #dfeafd; stroke: #0b57d0; }
.first-fit { fill: #c26a00; color: #9a5400; } .best-fit { fill: #7d8796; color: #5b6575; }
.optimum-fit { fill: #0b57d0; color: #0b57d0; }
"""


def report_page(comparison: Comparison) -> str:
    totals = "".join(
        f'<tr><th class="{method}">{method}</th><td>{each.lines:,}</td>'
        f"<td>{each.demerits:,.0f}</td><td>{each.broken_ties:,}</td><td>{each.overfull:,}</td></tr>"
        for method, each in comparison.totals.items()
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Line breaking report</title>
<style>{_STYLE}</style>
<h1>Line breaking report</h1>
<p>Files: {comparison.files:,}. Paragraphs: {comparison.paragraphs:,}. First-fit fills each line
as far as it can, best-fit ends each line where it is least bad, and optimum-fit weighs the whole
paragraph.</p>
<div class="scroll"><table>
<tr><th>method</th><th>lines</th><th>demerits</th><th>broken ties</th><th>overfull lines</th></tr>
{totals}</table></div>
<h2>Adjustment ratios</h2>
<p>How many lines have each ratio, in the colours of the table. A full line has the ratio 0. Last
lines and overfull lines are left out.</p>
{histogram(comparison.totals)}
<h2>The worst paragraphs</h2>
<p>Each line stands beside its ratio. In the network below a paragraph, each row holds the feasible
ends of one line, and the bold path is the optimum, with the demerits of its lines.</p>
{"".join(map(_paragraph, comparison.worst))}
</html>
"""


def _paragraph(compared: Compared) -> str:
    columns = "".join(_column(*each) for each in compared.by_method.items())
    measure = min(compared.measure, _WIDEST_RULE)
    return (
        f'<h3>{escape(compared.place)}</h3>\n<div class="scroll">'
        f'<div class="methods" style="--measure: {measure}ch">{columns}</div></div>\n'
        f"{network(compared.by_method['optimum-fit'])}\n"
    )


def _column(method: str, explanation: Explanation) -> str:
    rows = []
    for text, line in zip(explanation.lines, explanation.figures, strict=True):
        ratio = f"{line.ratio:.2f}" if isfinite(line.ratio) else "over" if line.ratio < 0 else "∞"
        mark = ' class="bad"' * (abs(line.ratio) > 1)
        rows.append(f"<i{mark}>{ratio}</i><span>{escape(text)}</span>\n")
    heading = f'<h4 class="{method}">{method}: {explanation.demerits:,.0f} demerits</h4>'
    return f"<div>{heading}<pre>{''.join(rows)}</pre></div>"
