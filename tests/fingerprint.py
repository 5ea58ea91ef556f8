"""Print a digest of each kind of output, for comparing one installation with another."""

import hashlib
import re
import tempfile
from pathlib import Path

from sphinxcontrib_kpbreak import fill, tie, wrap_markdown
from tests.projects import sphinx_build
from tests.support import ROOT, TALE

ALIGNMENTS = ("left", "justify", "center", "right")


def outputs(folder):
    prose = (ROOT / "example_project" / "ties.rst").read_text("utf-8") + TALE
    yield "wrap", [fill(prose, width, align=a) for width in range(30, 90, 7) for a in ALIGNMENTS]
    yield "tie", [tie(prose)]
    yield "markdown", [wrap_markdown((ROOT / "README.md").read_text("utf-8"), 50, marks=True)]
    source = folder / "source"
    source.mkdir()
    (source / "conf.py").write_text("project = 'tale'\nkpbreak_align = 'justify'\n")
    (source / "index.rst").write_text(f"Tale\n====\n\n{TALE}\n\n* {TALE}\n")
    yield "text", [sphinx_build(source, folder / "text", "text").read("index.txt")]
    roff = sphinx_build(source, folder / "man", "man").read("tale.1")
    yield "man", re.findall(r"(?m)^.*\\\*\[kp.*\n", roff)
    html = sphinx_build(source, folder / "html", "html", kpbreak_html_layout="fitted")
    yield "html", re.findall(r'<p class="kp-.*</p>', html.read("index.html"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name, texts in outputs(Path(scratch)):
            assert texts, name
            print(name, hashlib.sha256("".join(texts).encode()).hexdigest())
