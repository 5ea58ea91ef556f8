"""Python source: the command against docformatter and docwrap, real Sphinx builds, and growth.

KPBREAK_PACKAGES names the folders of the packages to wrap, parted as in PATH. The manual's figures
are for rich, seaborn, requests and networkx. docwrap needs Python 3.13, and is found on PATH.
"""

import random
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from sphinxcontrib_kpbreak import wrap_python
from tests.sources.python.judges import differing, docstrings, long_prose_lines

from .common import find_peer, paths_in, report, tenfold_time, times_side_by_side
from .growth import peak_memory

WIDTH = 79
#: A peer rewrites most docstrings, so only this many of its changes are rendered.
SAMPLE = 150
# docformatter crashes on some files, and would then pass over the rest.
EACH_FILE = f"""
import contextlib, pathlib, sys
from docformatter.__main__ import main
for path in pathlib.Path().rglob("*.py"):
    sys.argv[1:] = ["-i", "--wrap-summaries={WIDTH}", "--wrap-descriptions={WIDTH}", str(path)]
    with contextlib.suppress(ValueError):
        main()
"""
SENTENCE = "The kiln cools slowly through the night and is opened by the first potter who arrives."
OPENING = 'def f():\n    """Fire.\n\n'
CLOSING = '\n    """\n'
#: What opens the file, what is repeated, and what closes it.
SHAPES = {
    "functions": ("", f"{OPENING}    {SENTENCE}{CLOSING}", ""),
    "paragraphs of one docstring": (OPENING, f"    {SENTENCE}\n\n", CLOSING),
    "one paragraph": (OPENING, f"    {SENTENCE}\n", CLOSING),
    "one line": (f"{OPENING}    ", f"{SENTENCE} ", CLOSING),
    "arguments": (f"{OPENING}    Args:\n", f"        heat (int): {SENTENCE}\n", CLOSING),
    "comments": ("", f"# {SENTENCE}\n", ""),
}


def commands():
    own = ["--write", "--from=python", "--summaries", "--jobs=1", f"--width={WIDTH}", "."]
    found = {"kpbreak": [sys.executable, "-m", "sphinxcontrib_kpbreak", *own]}
    if find_spec("docformatter"):
        found["docformatter"] = [sys.executable, "-c", EACH_FILE]
    else:
        report("docformatter", "missing")
    if docwrap := find_peer("docwrap"):
        found["docwrap"] = [docwrap, "--write", "--wrap-summary", f"--length={WIDTH}", "."]
    return found


def read(folder):
    """The docstrings of each file that parses."""
    found = {}
    for path in sorted(folder.rglob("*.py")):
        with suppress(SyntaxError):
            found[path.relative_to(folder)] = docstrings(path.read_text("utf-8"))
    return found


def judge(name, original, folder):
    result = read(folder)
    report(f"{name}: files that no longer parse", len(original) - len(result))
    pairs = [
        pair
        for path, before in original.items()
        if len(before) == len(result.get(path, ()))
        for pair in zip(before, result.get(path, ()), strict=True)
    ]
    long, left = (len(long_prose_lines(side, WIDTH)) for side in zip(*pairs, strict=True))
    report(f"{name}: long prose lines left", f"{left / long:.1%}  ({left} of {long})")
    changed = [(before, after) for before, after in pairs if before.text != after.text]
    report(f"{name}: docstrings changed", f"{len(changed)} of {len(pairs)}")
    if name != "kpbreak":
        changed = random.Random(0).sample(changed, min(SAMPLE, len(changed)))
    damaged = differing(*zip(*changed, strict=True))
    report(
        f"{name}: changes that napoleon renders differently", f"{len(damaged)} of {len(changed)}"
    )


def compare_with_peers():
    if not (packages := paths_in("KPBREAK_PACKAGES")):
        report("KPBREAK_PACKAGES", "missing")
        return
    with tempfile.TemporaryDirectory() as scratch:
        jobs = {}
        for name, command in commands().items():
            folder = Path(scratch, name)
            for package in packages:
                shutil.copytree(package, folder / package.name)
            jobs[name] = partial(subprocess.run, command, cwd=folder, capture_output=True)
        original = read(Path(scratch, "kpbreak"))
        times = times_side_by_side(jobs)
        own = times.pop("kpbreak")
        for name, seconds in times.items():
            figure = f"{own / seconds:.2f}  ({own:.1f} s, {seconds:.1f} s)"
            report(f"processor time of kpbreak / {name}", figure)
        for name in jobs:
            judge(name, original, Path(scratch, name))


def growth():
    for name, (opening, unit, closing) in SHAPES.items():
        small, large = (
            partial(wrap_python, opening + unit * (size // len(unit)) + closing, comments=True)
            for size in (5000, 50_000)
        )
        time, seconds = tenfold_time(small, large)
        memory = peak_memory(large) / peak_memory(small)
        figure = f"time {time:4.1f}, memory {memory:4.1f}, {seconds:.2f} s"
        report(f"50 kB / 5 kB of {name}", figure)


PARALLEL = [compare_with_peers, growth]
