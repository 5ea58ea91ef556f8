"""Print every figure that the manual states: `python -m tests.benchmarks [NAME...]`.

A module's `run()` has the machine to itself, as a comparison of wall times must. The functions in
its list `PARALLEL` count things, or time their jobs side by side on one core. They come last, one
on each core. A module has either of the two, or both.
"""

import compileall
import os
import sys
import time
from importlib import import_module
from tempfile import TemporaryFile

import sphinxcontrib_kpbreak
from tests.support import SHARED

from . import common

# The longest first, so that the cores finish together.
NAMES = ["builds", "html", "python", "rst", "wrapping", "markdown", "growth", "man", "hyphens"]
NAMES += ["ties", "clauses", "text", "changes", "mdx", "site"]


def start(job, core):
    """A process of its own gives each job the same start, and lets the rest outlive its failure."""
    output = TemporaryFile()  # noqa: SIM115
    child = os.fork()
    if not child:
        os.dup2(output.fileno(), 1)
        os.dup2(output.fileno(), 2)
        common.own_core = core
        common.run_and_exit(job)
    return child, (job, core, output, time.monotonic())


def run_all(jobs, cores):
    """Print each job's figures when it ends, and return the names of those that failed."""
    waiting, free, running, failed = list(jobs), list(cores), {}, []
    while waiting or running:
        while waiting and free:
            running.update([start(waiting.pop(0), free.pop())])
        child, status = os.wait()
        job, core, output, started = running.pop(child)
        name = f"{job.__module__.rpartition('.')[2]}.{job.__name__}"
        with output:
            output.seek(0)
            figures = output.read().decode()
        print(f"[{name}, {time.monotonic() - started:.0f} s]\n{figures}", flush=True)
        failed += [name] if status else []
        free.append(core)
    return failed


def main(chosen):
    if unknown := set(chosen) - set(NAMES):
        sys.exit(f"unknown benchmark {min(unknown)}; there are {', '.join(NAMES)}")
    if not SHARED.is_dir():
        sys.exit(f"there are no corpora in {SHARED}; set KPBREAK_CORPORA")
    # As pip does when it installs. An editable copy may otherwise be compiled in every process.
    compileall.compile_dir(sphinxcontrib_kpbreak.__path__[0], quiet=1)
    modules = [import_module(f".{name}", __package__) for name in chosen]
    common.paragraphs()  # read once, for all the jobs
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else [None]
    failed = run_all([module.run for module in modules if hasattr(module, "run")], cores[:1])
    failed += run_all([job for module in modules for job in getattr(module, "PARALLEL", ())], cores)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:] or NAMES)
