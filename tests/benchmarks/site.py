"""`--site`: its time against MkDocs' own build, and its memory as the site grows."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.site.generators import build
from tests.support import SHARED

from .common import report

COMMAND = [sys.executable, "-m", "sphinxcontrib_kpbreak", "--quiet", "--site"]
# A child's peak starts at the size of its parent, so a small process stands between.
PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def peak_memory(site):
    return int(subprocess.check_output([sys.executable, "-c", PEAK, *COMMAND, site]))


def run():
    print("--site: the Markdown corpus as a site of MkDocs Material")
    with tempfile.TemporaryDirectory() as scratch:
        folder, started = Path(scratch), time.perf_counter()
        stock = build("mkdocs", folder / "stock", sorted(SHARED.glob("corpora/markdown/*.md")))
        built = time.perf_counter() - started
        for layout in "fluid", "live":
            site, started = shutil.copytree(stock, folder / layout), time.perf_counter()
            subprocess.run([*COMMAND, site, f"--html-layout={layout}"], check=True)
            share = (time.perf_counter() - started) / built
            report(f"{layout}: time / MkDocs' build", f"{share:.2f}")
        for copy in range(10):
            shutil.copytree(stock, folder / "large" / str(copy))
        growth = peak_memory(folder / "large") / peak_memory(stock)
        report("memory for ten sites / for one", f"{growth:.2f}")
