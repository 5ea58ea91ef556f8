"""Fitted HTML against Chromium's own justification, measured in the browser."""

import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from sphinxcontrib_kpbreak.outputs.html.fitted.fonts import EM, Fonts
from tests.outputs.html.browser import (
    as_computed,
    chromium,
    ragged_share,
    serving,
    shown_lines,
    visit,
    widest_space,
)

from .builds import EXTENSION, FITTED, build
from .common import report

# The browser gets the fluid page's hyphenation points in the fitted page's fonts and measures.
LET_BROWSER_BREAK = """([paragraphs, wrap]) => {
  document.querySelectorAll("div.body p").forEach((paragraph, number) => {
    const lines = paragraph.querySelector(":scope > .kp-lines");
    if (!lines || !getComputedStyle(lines).getPropertyValue("--kp-measure")) {
      return lines?.remove();
    }
    lines.style.cssText = `width: ${getComputedStyle(lines).width};
      text-align: justify; hyphens: manual; text-wrap: ${wrap}`;
    lines.className = "kp-lines";
    lines.innerHTML = paragraphs[number];
  });
}"""
PARAGRAPHS = "[...document.querySelectorAll('div.body p')].map((p) => p.innerHTML)"


def count_loose(blocks, normal, counts, name):
    for block in blocks:
        spaces = [line["space"] for line in block["lines"][:-1]]
        counts[name, "lines"] += len(spaces)
        counts[name, "loose"] += sum(space > 1.5 * normal for space in spaces)


def compare(page, address, names, measure):
    normal = Fonts({}, Path()).space / EM
    counts, shown = Counter(), defaultdict(list)
    for name in names:
        visit(page, f"{address}/fluid/{name}")
        fluid = page.evaluate(PARAGRAPHS)
        for wrap in ("fitted", "wrap", "pretty"):
            visit(page, f"{address}/{measure}/{name}")
            if wrap == "fitted":
                blocks = [block for block in shown_lines(page) if block["fitted"]]
                counts["fitted"] += len(blocks)
                counts["as computed"] += sum(map(as_computed, blocks))
                counts["prose"] += page.locator("p.kp-font").count()
            else:
                page.evaluate(LET_BROWSER_BREAK, [fluid, wrap])
                blocks = shown_lines(page)
            count_loose(blocks, normal, counts, wrap)
            shown[wrap] += blocks
    share = {n: counts[n, "loose"] / counts[n, "lines"] for n in ("fitted", "wrap", "pretty")}
    report(f"{measure} em: paragraphs that are fitted", f"{counts['fitted'] / counts['prose']:.1%}")
    report(
        f"{measure} em: of those, shown as computed",
        f"{counts['as computed'] / counts['fitted']:.2%}",
    )
    report(
        f"{measure} em: loose lines (fitted, Chromium, text-wrap: pretty)",
        ", ".join(f"{value:.1%}" for value in share.values()),
    )
    widest = ", ".join(f"{max(map(widest_space, blocks)):.1f}" for blocks in shown.values())
    report(f"{measure} em: widest space (fitted, Chromium, text-wrap: pretty)", widest)
    report(f"{measure} em: lines that are left ragged", f"{ragged_share(shown['fitted']):.1%}")
    report(f"{measure} em: ratio to Chromium", f"{share['fitted'] / share['wrap']:.2f}")


def run():
    print("Fitted, justified HTML; a loose line has spaces above 1.5 times normal")
    with tempfile.TemporaryDirectory() as folder, serving(folder) as address, chromium() as browser:
        fluid = build("html", Path(folder, "fluid"), {**EXTENSION, "kpbreak_hyphenate": 1})
        names = sorted(path.name for path in fluid.glob("*-*.html"))
        for measure in (34, 22):
            build("html", Path(folder, str(measure)), {**FITTED, "kpbreak_html_measures": measure})
            compare(browser.new_page(), address, names, measure)
        served = Path(folder, "34/_static/kpbreak-fonts").glob("*.woff2")
        report("fonts that are served", f"{sum(path.stat().st_size for path in served):,} bytes")
