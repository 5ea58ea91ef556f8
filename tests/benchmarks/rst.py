"""reStructuredText: the command against rstwrap and docstrfmt, real doctrees, and growth.

KPBREAK_MANUALS may name more folders of `.rst` files to judge, parted as in PATH. Each needs an
`index.rst`; its conf.py is not read.
"""

import filecmp
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

from sphinxcontrib_kpbreak import wrap_rst
from tests.sources.rst.judges import rewritten_copy
from tests.sources.rst.manuals import changed_documents, read_manual

from .common import SPHINX_CORPUS, find_peer, paths_in, report, tenfold_time

WIDTHS = (60, 79)
KPBREAK = [sys.executable, "-m", "sphinxcontrib_kpbreak", "--write", "--from=rst"]
PEERS = {"rstwrap": ["--width"], "docstrfmt": ["--ignore-cache", "--line-length"]}
SENTENCE = "The kiln cools slowly through the night and is opened by the first potter who arrives."
#: What opens the document, and what is repeated.
SHAPES = {
    "paragraphs": ("", f"{SENTENCE}\n\n"),
    "one paragraph": ("", "ab *cd* ``e f`` "),
    "one paragraph of short lines": ("", "ab cd\n"),
    "one list": ("", f"- {SENTENCE}\n"),
    "lists and notes": ("", f"- One.\n\n.. note:: {SENTENCE}\n\n"),
    "sections": ("", f"Title\n=====\n\n{SENTENCE}\n\n"),
    "blank lines": ("-\n", "    \n"),
    "open backticks": ("Then ", "`a "),
    "open asterisks": ("Then ", "*a "),
    "a run of backticks": ("Then ", "`"),
    "a run of asterisks": ("Then ", "*"),
    "attributions": ("", "  Said.\n\n  -- Potter\n\n"),
}


def processor_time(command, folder, scratch):
    """Of all the command's processes. Python's bytecode is cached, as after any installation."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(scratch / "bytecode")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def report_quality(label, before, after):
    left, long = len(after.long_lines), len(before.long_lines)
    report(f"{label}: long prose lines left", f"{left / max(long, 1):.1%}  ({left} of {long})")
    if before.long_headers:
        figure = f"{len(after.long_headers)} of {len(before.long_headers)}"
        report(f"{label}: long lines left in the headers of PEPs", figure)
    changed = changed_documents(before, after)
    report(f"{label}: doctrees changed", f"{len(changed)} of {len(before.trees)}")


def compare_with_peers(scratch):
    commands = {"kpbreak": [*KPBREAK, "--width"]}
    commands |= {name: [path, *flags] for name, flags in PEERS.items() if (path := find_peer(name))}
    times = {name: [] for name in commands}
    for width in WIDTHS:
        before = read_manual(SPHINX_CORPUS, width)
        for name, command in commands.items():
            folder = shutil.copytree(SPHINX_CORPUS, scratch / f"{name}-{width}")
            processor_time([*command, str(width), "index.rst"], folder, scratch)
            pages = sorted(path.name for path in folder.glob("*.rst"))
            times[name].append(processor_time([*command, str(width), *pages], folder, scratch))
            label = f"corpus at {width}, {name}"
            untouched = filecmp.cmpfiles(SPHINX_CORPUS, folder, pages, shallow=False)[0]
            report(f"{label}: pages refused or left as they were", len(untouched))
            report_quality(label, before, read_manual(folder, width))
    own = sum(times.pop("kpbreak"))
    for name, seconds in times.items():
        figure = f"{own / sum(seconds):.2f}  ({own:.1f} s, {sum(seconds):.1f} s)"
        report(f"corpus at both widths: processor time of kpbreak / {name}", figure)


def judge_manuals():
    for folder in paths_in("KPBREAK_MANUALS"):
        for width in WIDTHS:
            # Both are read in one place, since a page may include a file from outside the folder.
            readings = []
            with tempfile.TemporaryDirectory() as scratch:
                copy = Path(scratch, "manual")
                for rewrite in str, partial(wrap_rst, width=width):
                    readings.append(read_manual(rewritten_copy(folder, copy, rewrite), width))
                    shutil.rmtree(copy)
            report_quality(f"{folder.name} at {width}", *readings)


def is_refused(text):
    try:
        wrap_rst(text)
    except ValueError:
        return True
    return False


def peak_memory(text):
    tracemalloc.start()
    is_refused(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth():
    for name, (opening, unit) in SHAPES.items():
        tiny, small, large = (
            f"{opening}{unit * (size // len(unit))}  end.\n" for size in (10**4, 10**5, 10**6)
        )
        ratio, seconds = tenfold_time(partial(is_refused, small), partial(is_refused, large))
        figure = "refused" if is_refused(large) else f"{ratio:.1f}"
        report(f"time for 1 MB / 100 kB of {name}", f"{figure}  ({seconds:.2f} s)")
        ratio = peak_memory(small) / peak_memory(tiny)  # smaller, since tracing is slow
        report(f"memory for 100 kB / 10 kB of {name}", f"{ratio:.1f}")


def run() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        compare_with_peers(Path(scratch))


PARALLEL = [growth, judge_manuals]
