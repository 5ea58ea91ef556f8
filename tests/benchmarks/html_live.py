"""The live layout against Chromium's own lines and npm's tex-linebreak, in real themes."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.outputs.html.browser import (
    chromium,
    justify_anyway,
    loose_share,
    overflows,
    ragged_share,
    serving,
    shown_lines,
    visit,
    widest_space,
)

from .builds import EXTENSION, build
from .common import SPHINX_CORPUS, find_peer, report

PAGES = ["flask-design", "flask-quickstart", "flask-web-security", "pep-0008", "pep-0572"]
WINDOWS = {"furo": (1280, 390), "pydata_sphinx_theme": (1100,)}
PROSE = "section p:not(td p, th p)"
# It brings its own hyphenation, and gives up on a paragraph by throwing.
TEX_LINEBREAK = """(selector) => {
  const hyphenate = texLineBreak_lib.createHyphenator(window["texLineBreak_hyphens_en-us"]);
  for (const paragraph of document.querySelectorAll(selector)) {
    paragraph.innerHTML = paragraph.innerHTML.replaceAll("\\u00ad", "");
    try { texLineBreak_lib.justifyContent([paragraph], hyphenate); } catch {}
  }
}"""


def install_tex_linebreak(folder):
    """Install tex-linebreak and return its two scripts, or none if that fails."""
    if not (npm := find_peer("npm")):
        return []
    command = [npm, "install", "--prefix", folder, "--ignore-scripts", "tex-linebreak@0.9.0"]
    if subprocess.run(command, capture_output=True).returncode:
        report("tex-linebreak", "missing")
        return []
    scripts = Path(folder, "node_modules/tex-linebreak/dist")
    return [scripts / "lib.js", scripts / "hyphens_en-us.js"]


def paragraphs_shown(page, site, width, scripts=()):
    """The paragraphs of more than one line. `scripts` are those of tex-linebreak."""
    found = []
    for name in PAGES:
        visit(page, f"{site}/{name}.html", width)
        if site.endswith("fluid-justify"):
            justify_anyway(page)
        for script in scripts:
            page.add_script_tag(path=script)
        if scripts:
            page.evaluate(TEX_LINEBREAK, PROSE)
        found += [block for block in shown_lines(page, PROSE) if len(block["lines"]) > 1]
    return found


def share(outcomes):
    outcomes = list(outcomes)
    return sum(outcomes) / len(outcomes)


def compare_justified(page, site, width, peer):
    live = paragraphs_shown(page, f"{site}-live-justify", width)
    own = paragraphs_shown(page, f"{site}-fluid-justify", width)
    rivals = [own, paragraphs_shown(page, f"{site}-fluid-justify", width, peer)][: 1 + bool(peer)]
    shares = ", ".join(f"{loose_share(blocks):.1%}" for blocks in (live, *rivals))
    report("justified: loose lines (live, Chromium, tex-linebreak)", shares)
    widest = ", ".join(f"{max(map(widest_space, blocks)):.1f}" for blocks in (live, *rivals))
    report("justified: widest space (live, Chromium, tex-linebreak)", widest)
    report("justified: ratio to Chromium", f"{loose_share(live) / loose_share(own):.2f}")
    hyphens = [share(line["hyphen"] for b in bs for line in b["lines"]) for bs in (live, own)]
    report("justified: lines with a hyphen (live, Chromium)", "{:.1%}, {:.1%}".format(*hyphens))
    report("justified: paragraphs that the script set", f"{share(b['live'] for b in live):.1%}")
    report("justified: lines that are left ragged", f"{ragged_share(live):.1%}")
    counts = [sum(map(overflows, blocks)) for blocks in (live, own)]
    report("justified: paragraphs that overflow (live, fluid)", "{}, {}".format(*counts))


def compare_ragged(page, site, width):
    both = [paragraphs_shown(page, f"{site}-{name}-left", width) for name in ("live", "fluid")]
    lone = [share(not {*" ~"} & {*b["lines"][-1]["text"]} for b in blocks) for blocks in both]
    report("ragged: last lines of one word (live, fluid)", "{:.1%}, {:.1%}".format(*lone))
    hyphens = [share(line["hyphen"] for b in blocks for line in b["lines"]) for blocks in both]
    report("ragged: lines with a hyphen (live, fluid)", "{:.1%}, {:.1%}".format(*hyphens))


def run():
    with tempfile.TemporaryDirectory() as folder, serving(folder) as address, chromium() as browser:
        source = Path(folder, "source")
        source.mkdir()
        for name in ("conf.py", "index.rst", *(f"{name}.rst" for name in PAGES)):
            shutil.copy(SPHINX_CORPUS / name, source)
        peer = install_tex_linebreak(folder)
        page = browser.new_page()
        for theme, widths in WINDOWS.items():
            for layout in ("live", "fluid"):
                for align in ("justify", "left"):
                    settings = {"kpbreak_html_layout": layout, "kpbreak_align": align}
                    out = Path(folder, f"{theme}-{layout}-{align}")
                    build("html", out, {**EXTENSION, **settings, "html_theme": theme}, source)
            for width in widths:
                print(f"Live HTML in {theme} at {width} px; loose is above 1.5 times normal")
                compare_justified(page, f"{address}/{theme}", width, peer)
                compare_ragged(page, f"{address}/{theme}", width)
