"""`wrap` against textwrap, GNU fmt and par: bad breaks, evenness, length and time."""

import json
import random
import re
import subprocess
import sys
import textwrap
from collections import Counter
from functools import partial
from itertools import pairwise
from math import sqrt

from sphinxcontrib_kpbreak import wrap

from .common import find_peer, paragraphs, paths_in, report, rst_paragraphs, times_in_turn

WIDTHS = range(40, 81, 10)
# A number, a letter that is no word, or short code; written without the tie rules in mind.
SHORT_SYMBOL = re.compile(r"\(?(\d[\d.,]{0,4}|[b-zB-HJ-Z]|`[^`]{1,3}`)[.,;:)]*")
SHORT_WORD = 6
# By default textwrap fills a line with the start of a URL or name that is too long for any.
WHOLE_WORDS = partial(textwrap.wrap, break_long_words=False)
FIRST_PASS_PARAGRAPHS = 1000
FIRST_PASS = """
import json, sys, textwrap, time
from sphinxcontrib_kpbreak import wrap
texts = json.load(sys.stdin)
def seconds(function):
    start = time.perf_counter()
    for text in texts:
        function(text, 70)
    return time.perf_counter() - start
print(seconds(wrap) / seconds(textwrap.wrap))
"""


def tally(layouts, width, counts):
    for lines in layouts:
        counts["lines"] += len(lines)
        for line, following in pairwise(lines):
            counts["gaps"] += 1
            counts["squares"] += max(width - len(line), 0) ** 2
            if len(following.split()[0]) <= SHORT_WORD:  # no long word is to blame
                counts["widest"] = max(counts["widest"], width - len(line))
            counts["symbols"] += bool(SHORT_SYMBOL.fullmatch(following.split()[0]))
        counts["lone"] += len(lines) > 1 and " " not in lines[-1] and len(lines[-1]) <= SHORT_WORD


def quality(set_all):
    counts = Counter()
    for width in WIDTHS:
        tally(set_all(width), width, counts)
    counts["rms"] = sqrt(counts["squares"] / counts["gaps"])
    return counts


def each_with(function, texts=None, **options):
    return lambda width: [function(text, width, **options) for text in texts or paragraphs()]


def through_command(arguments, width):
    command = [argument.format(width=width) for argument in arguments]
    source = "\n\n".join(paragraphs())
    output = subprocess.run(command, input=source.encode(), capture_output=True).stdout
    blocks = output.decode(errors="replace").split("\n\n")
    return [
        [line for line in block.splitlines() if line.strip()] for block in blocks if block.strip()
    ]


def first_pass(seed):
    """The ratio of times in a process that has wrapped nothing yet."""
    texts = json.dumps(random.Random(seed).sample(paragraphs(), FIRST_PASS_PARAGRAPHS))
    return float(
        subprocess.check_output([sys.executable, "-c", FIRST_PASS], input=texts, text=True)
    )


def report_times():
    print("wrap: time at width 70, as ratios to textwrap.wrap")
    ratios = sorted(map(first_pass, range(15)))
    report(
        f"first pass over {FIRST_PASS_PARAGRAPHS:,} paragraphs, median of 15 processes",
        f"{ratios[7]:.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})",
    )
    jobs = {
        "textwrap": each_with(textwrap.wrap),
        "warm": each_with(wrap),
        "justified, with hyphenation, warm": each_with(wrap, align="justify"),
    }
    times = times_in_turn({name: partial(job, 70) for name, job in jobs.items()}, rounds=9)
    for name in list(jobs)[1:]:
        report(name, f"{times[name] / times['textwrap']:.2f}")


def report_other_prose():
    """Folders of reStructuredText that the costs were not tuned on."""
    for folder in paths_in("KPBREAK_OTHER_PROSE"):
        texts = rst_paragraphs(sorted(folder.rglob("*.rst")))
        setters = wrap, textwrap.wrap, WHOLE_WORDS
        ours, peer, whole = (quality(each_with(setter, texts)) for setter in setters)
        report(f"{folder.name}, {len(texts)} paragraphs", shown_ratios(ours, peer, whole))


def shown_ratios(counts, peer, whole):
    ratios = [counts[key] / peer[key] for key in ("symbols", "lone", "lines", "rms")]
    shown = " ".join(f"{ratio:6.3f}" for ratio in [*ratios, counts["rms"] / whole["rms"]])
    return f"{shown}; widest gap before a short word {counts['widest']} ({peer['widest']})"


def report_quality():
    print(f"wrap: {len(paragraphs())} paragraphs at widths 40 to 80, as ratios to textwrap.wrap")
    setters = {
        "textwrap": each_with(textwrap.wrap),
        "whole words": each_with(WHOLE_WORDS),
        "wrap": each_with(wrap),
        "wrap, ties off": each_with(wrap, ties=False),
    }
    if find_peer("fmt"):
        setters["GNU fmt"] = partial(through_command, ["fmt", "-w{width}", "-g{width}"])
    if find_peer("par"):
        setters["par"] = partial(through_command, ["par", "w{width}", "p0", "s0"])
    results = {name: quality(setter) for name, setter in setters.items()}
    peer, whole = results.pop("textwrap"), results.pop("whole words")
    report("", "symbols  lone  lines    rms  rms, if textwrap chops no word")
    for name, counts in results.items():
        report(name, shown_ratios(counts, peer, whole))


run = report_times
PARALLEL = [report_other_prose, report_quality]
