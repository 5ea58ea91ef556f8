"""The corpora's paragraphs, and timing against a peer in the same run."""

import gc
import os
import shutil
import sys
import time
import traceback
from functools import cache
from itertools import pairwise
from pathlib import Path
from statistics import median

from docutils import nodes
from docutils.core import publish_doctree
from markdown_it import MarkdownIt

from tests.support import SHARED

SPHINX_CORPUS = SHARED / "corpora" / "sphinx"
MARKDOWN_CORPUS = SHARED / "corpora" / "markdown"

#: The core on which this process runs jobs side by side; the first, if none is given.
own_core = None


def shown_text(token):
    if token.type == "code_inline":
        return f"`{token.content}`"
    return token.content if token.type == "text" else " " * token.type.endswith("break")


@cache
def paragraphs():
    """Every paragraph of both corpora, as the plain text that a reader sees."""
    found = []
    parser = MarkdownIt()
    for path in sorted(MARKDOWN_CORPUS.glob("*.md")):
        tokens = parser.parse(path.read_text("utf-8"))
        found += [
            "".join(map(shown_text, inline.children))
            for opening, inline in pairwise(tokens)
            if opening.type == "paragraph_open"
        ]
    found = [" ".join(text.split()) for text in found if text.strip()]
    return found + rst_paragraphs(sorted(SPHINX_CORPUS.glob("*.rst")))


def rst_paragraphs(paths):
    found = []
    quiet = {"report_level": 5, "halt_level": 5, "file_insertion_enabled": False}
    for path in paths:
        tree = publish_doctree(path.read_text("utf-8"), settings_overrides=quiet)
        found += [
            paragraph.astext()
            for paragraph in tree.findall(nodes.paragraph)
            if not isinstance(paragraph.parent, nodes.system_message)
        ]
    return [" ".join(text.split()) for text in found if text.strip()]


def times_in_turn(jobs, rounds):
    """The median wall time of each job. They take turns, so that a busy spell hits all alike.

    The least time would flatter the shortest job, which alone can fit into a quiet moment.
    """
    times = {name: [] for name in jobs}
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            times[name].append(time.perf_counter() - start)
    return {name: median(found) for name, found in times.items()}


def times_side_by_side(jobs):
    """The processor time of each job, with its subprocesses, while all share one processor.

    A shared machine's speed can halve within a second, and this way it does so for all.
    """
    sys.stdout.flush()
    children = {}
    for name, job in jobs.items():
        children[name] = os.fork()
        if not children[name]:
            if hasattr(os, "sched_setaffinity"):
                os.sched_setaffinity(0, {own_core or min(os.sched_getaffinity(0))})
            run_and_exit(job)
    times = {}
    for name, child in children.items():
        _, status, usage = os.wait4(child, 0)
        assert status == 0, name
        times[name] = usage.ru_utime + usage.ru_stime
    return times


def run_and_exit(job):
    """The whole life of a forked process."""
    status = 0
    try:
        # Collecting what the parent has left is not this job's cost.
        gc.freeze()
        job()
    except BaseException:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    os._exit(status)


def tenfold_time(small, large):
    """The time of the job `large` as a ratio to that of `small`, and in seconds."""
    small()

    def ten_times():
        for _ in range(10):
            small()

    times = times_side_by_side({"small": ten_times, "large": large})
    return 10 * times["large"] / times["small"], times["large"]


def paths_in(variable):
    return [Path(name) for name in os.environ.get(variable, "").split(os.pathsep) if name]


def report(label, value):
    print(f"  {label:<66} {value}", flush=True)


def find_peer(name):
    path = shutil.which(name)
    if path is None:
        report(name, "missing")
    return path
