"""The tie rules against the ties that an author typed.

KPBREAK_TEX_SOURCES names English TeX or WEB files, separated as in PATH. Their `~` is the answer
key. KPBREAK_GERMAN_SOURCES names German LaTeX files, or folders of them; there `\\,` counts too.
"""

from itertools import chain

from sphinxcontrib_kpbreak import tie
from tests.support import SHARED

from .common import paragraphs, paths_in, report
from .typed_ties import Typed, german_latex_paragraphs, plain_tex_paragraphs, read_sources


def report_ties(name, typed, language="en"):
    tied = spaces = found = wanted = 0
    for text, spans, key in typed:
        result = tie(text, language, spans=spans)
        tied += result.count("\u00a0") - text.count("\u00a0")
        spaces += text.count(" ")
        found += sum(result[at] != " " for at in key)
        wanted += len(key)
    if wanted:
        report(f"{name}: of {wanted} typed ties", f"{found / wanted:.1%} found")
    report(f"{name}: spaces tied", f"{tied / spaces:.1%}")


def named_paths(variable):
    paths = paths_in(variable)
    if not paths:
        report(f"sources with typed ties ({variable})", "missing")
    return paths


def beside_typed_ties():
    print("ties")
    report_ties("the corpora", (Typed(text, [], []) for text in paragraphs()))
    paper = (SHARED / "paper" / "knuth-plass-1980.tex").read_text("utf-8")
    report_ties("the paper", (p._replace(tie_offsets=[]) for p in plain_tex_paragraphs(paper)))
    for path in named_paths("KPBREAK_TEX_SOURCES"):
        report_ties(path.name, chain(*map(plain_tex_paragraphs, read_sources(path))))
    for path in named_paths("KPBREAK_GERMAN_SOURCES"):
        report_ties(path.name, chain(*map(german_latex_paragraphs, read_sources(path))), "de")


PARALLEL = [beside_typed_ties]
