"""How the time and memory of `wrap` grow with ten times the input."""

import random
import tracemalloc
from functools import partial

from sphinxcontrib_kpbreak import wrap
from tests.breaker.reference import FROG_KING

from .common import report, tenfold_time

WORDS = FROG_KING["text"].replace("|", "").split()


def prose(scale):
    return " ".join(random.Random(0).choices(WORDS, k=5000 * scale))


def repeated(piece, times):
    return lambda scale: piece * times * scale


CASES = {
    "a paragraph of 50,000 words": (prose, {}),
    "the same, justified": (prose, {"align": "justify"}),
    "the same, looseness 1": (prose, {"looseness": 1}),
    "the same, a width of a billion": (prose, {"width": 10**9, "align": "justify"}),
    "the same, a width of a billion, looseness 1": (prose, {"width": 10**9, "looseness": 1}),
    "the same, a width of 20,000, justified": (prose, {"width": 20_000, "align": "justify"}),
    "the same, a shape of 5,000 lines": (prose, {"shape": [50, 60, 70, 65] * 1250}),
    "5,000 overlong words": (repeated("x" * 90 + " and ", 500), {}),
    "the same words, justified": (repeated("x" * 90 + " and ", 500), {"align": "justify"}),
    "one word of 1 MB": (repeated("x", 100_000), {"align": "justify"}),
    "one word of 100,000 hyphenated parts": (repeated("ab-", 10_000), {}),
    "50,000 initials": (repeated("A. ", 5000), {}),
    "500,000 backticks, brackets and dollars": (repeated("`([$)", 10_000), {}),
    "100,000 ideographs": (repeated("今日は雨。", 2000), {}),
}


def peak_memory(job):
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def tenfold():
    print("Growth of wrap, as ratios to a tenth of the input")
    for name, (make, options) in CASES.items():
        jobs = {scale: partial(wrap, make(scale), **options) for scale in (1, 10)}
        time, seconds = tenfold_time(jobs[1], jobs[10])
        memory = peak_memory(jobs[10]) / peak_memory(jobs[1])
        report(name, f"time {time:4.1f}, memory {memory:4.1f}, {seconds:.2f} s")


PARALLEL = [tenfold]
