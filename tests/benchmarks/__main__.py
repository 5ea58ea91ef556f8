"""Print every figure that the manual states: `python -m tests.benchmarks [NAME...]`."""

import compileall
import sys
from importlib import import_module

import sphinxcontrib_kpbreak
from tests.support import SHARED

NAMES = ["wrapping", "ties", "hyphens", "markdown", "rst", "builds", "man", "html", "growth"]

chosen = sys.argv[1:] or NAMES
if unknown := set(chosen) - set(NAMES):
    sys.exit(f"unknown benchmark {min(unknown)}; there are {', '.join(NAMES)}")
if not SHARED.is_dir():
    sys.exit(f"the benchmarks read the corpora in {SHARED}, which is absent; set KPBREAK_CORPORA")
# As pip does when it installs. An editable copy may otherwise be compiled in every process.
compileall.compile_dir(sphinxcontrib_kpbreak.__path__[0], quiet=1)
for name in chosen:
    import_module(f".{name}", __package__).run()
