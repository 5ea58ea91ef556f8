"""The tie rules against the ties that an author typed.

KPBREAK_TEX_SOURCES names TeX or WEB files, separated as in PATH. Their `~` is the answer key.
"""

import os
import re
from pathlib import Path

from sphinxcontrib_kpbreak import tie
from tests.support import SHARED

from .common import paragraphs, report

FORMULA = re.compile(r"\$[^$]+\$|\|[^|]+\||\\\.\{[^{}]*\}")
DECORATION = re.compile(r"@[\^.:][^@]*@>|@!|@[ *]|\\(?:sl|it|rm|bf|mc|sc)\b ?|\\/|\\o?ref ?\\\w+")


def typed_paragraphs(source):
    """(text, code spans, offsets of the author's ties) for each paragraph of plain prose."""
    for block in re.split(r"\n\s*\n|\$\$.*?\$\$|\n(?=@[ *])", source, flags=re.S):
        block = re.split(r"\n@[dp<f]", block)[0]
        block = re.sub(r"\\(TeX|TEX|MF)\b\\?", "Name", DECORATION.sub("", " ".join(block.split())))
        block = " ".join(block.replace("\\ ", " ").replace("``", "“").replace("''", "”").split())
        pieces, spans, position, length = [], [], 0, 0
        for formula in [*FORMULA.finditer(block), None]:
            prose = re.sub("[{}]", "", block[position : formula.start() if formula else None])
            pieces.append(prose)
            length += len(prose)
            if formula:
                code = formula[0].removeprefix("\\.").strip("|{}").replace(" ", "").replace("~", "")
                pieces.append(code)
                spans.append((length, length + len(code)))
                length, position = length + len(code), formula.end()
        prose, text = "".join(pieces[::2]), "".join(pieces)
        if prose.count(" ") >= 15 and not re.search(r"[@;]\S|:=|\\\w+.*\\\w+.*\\\w+", prose):
            yield text.replace("~", " "), spans, [m.start() for m in re.finditer("~", text)]


def share_tied(texts_and_spans):
    tied = spaces = 0
    for text, spans in texts_and_spans:
        tied += tie(text, spans=spans).count("\u00a0") - text.count("\u00a0")
        spaces += text.count(" ")
    return f"{tied / spaces:.1%}"


def run():
    print("ties")
    report("spaces tied in the corpora", share_tied((text, ()) for text in paragraphs()))
    paper = (SHARED / "paper" / "knuth-plass-1980.tex").read_text("utf-8")
    report("spaces tied in the paper", share_tied(p[:2] for p in typed_paragraphs(paper)))
    paths = [Path(p) for p in os.environ.get("KPBREAK_TEX_SOURCES", "").split(os.pathsep) if p]
    if not paths:
        report("TeX sources with typed ties (KPBREAK_TEX_SOURCES)", "missing")
    for path in paths:
        typed = list(typed_paragraphs(path.read_text("latin-1")))
        found = [tie(text, spans=spans)[at] != " " for text, spans, key in typed for at in key]
        share = share_tied(p[:2] for p in typed)
        report(f"{path.name}: of {len(found)} typed ties", f"{sum(found) / len(found):.1%} found")
        report(f"{path.name}: spaces tied", share)
