"""Whole Sphinx builds of the corpus, against stock Sphinx.

KPBREAK_MANUALS may name more folders to build, parted as in PATH. Each needs an `index.rst`; its
conf.py is not read.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from .common import SPHINX_CORPUS, paths_in, report, times_side_by_side

EXTENSION = {"extensions": "sphinxcontrib_kpbreak"}
FITTED = {**EXTENSION, "kpbreak_html_layout": "fitted", "kpbreak_align": "justify"}
LIVE = {**FITTED, "kpbreak_html_layout": "live"}
VARIANTS = {
    "text": {"text": EXTENSION},
    "man": {"man": EXTENSION},
    "html": {
        "HTML, fluid": EXTENSION,
        "HTML, live and justified": LIVE,
        "HTML, fitted and justified": FITTED,
    },
}


def build(builder, out, settings=(), source=SPHINX_CORPUS, flags=()):
    defines = [f"-D{name}={value}" for name, value in dict(settings).items()]
    command = [sys.executable, "-m", "sphinx", "-qEa", "-b", builder, *flags, *defines, source, out]
    subprocess.run(command, check=True, capture_output=True)
    return Path(out)


def ratios_to_stock(builder, source, flags):
    with tempfile.TemporaryDirectory() as folder:
        jobs = {
            name: partial(build, builder, Path(folder, str(number)), settings, source, flags)
            for number, (name, settings) in enumerate({"stock": {}, **VARIANTS[builder]}.items())
        }
        times = times_side_by_side(jobs)
    return {name: times[name] / times["stock"] for name in VARIANTS[builder]}


def compare(label, source, rounds, flags=()):
    print(f"Sphinx builds of {label}, as ratios to stock; the median of {rounds}")
    for builder, named in VARIANTS.items():
        found = [ratios_to_stock(builder, source, flags) for _ in range(rounds)]
        for name in named:
            ratios = [each[name] for each in found]
            report(name, f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})")


def the_corpus():
    compare("the corpus", SPHINX_CORPUS, rounds=3)


def other_manuals():
    for folder in paths_in("KPBREAK_MANUALS"):
        compare(folder.name, folder, rounds=1, flags=["-C"])


PARALLEL = [other_manuals, the_corpus]
