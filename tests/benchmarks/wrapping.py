"""`wrap` against textwrap, GNU fmt and par: bad breaks, evenness, length and time."""

import re
import subprocess
import textwrap
from collections import Counter
from functools import partial
from itertools import pairwise
from math import sqrt

from sphinxcontrib_kpbreak import wrap

from .common import best_times, find_peer, paragraphs, report

WIDTHS = range(40, 81, 10)
# A number, a letter that is no word, or short code; written without the tie rules in mind.
SHORT_SYMBOL = re.compile(r"\(?(\d[\d.,]{0,4}|[b-zB-HJ-Z]|`[^`]{1,3}`)[.,;:)]*")
SHORT_WORD = 6


def tally(layouts, width, counts):
    for lines in layouts:
        counts["lines"] += len(lines)
        for line, following in pairwise(lines):
            counts["gaps"] += 1
            counts["squares"] += max(width - len(line), 0) ** 2
            counts["symbols"] += bool(SHORT_SYMBOL.fullmatch(following.split()[0]))
        counts["lone"] += len(lines) > 1 and " " not in lines[-1] and len(lines[-1]) <= SHORT_WORD


def quality(set_all):
    counts = Counter()
    for width in WIDTHS:
        tally(set_all(width), width, counts)
    counts["rms"] = sqrt(counts["squares"] / counts["gaps"])
    return counts


def each_with(function, **options):
    return lambda width: [function(text, width, **options) for text in paragraphs()]


def through_command(arguments, width):
    command = [argument.format(width=width) for argument in arguments]
    source = "\n\n".join(paragraphs())
    output = subprocess.run(command, input=source.encode(), capture_output=True).stdout
    blocks = output.decode(errors="replace").split("\n\n")
    return [
        [line for line in block.splitlines() if line.strip()] for block in blocks if block.strip()
    ]


def run():
    print(f"wrap: {len(paragraphs())} paragraphs at widths 40 to 80, as ratios to textwrap.wrap")
    setters = {
        "textwrap": each_with(textwrap.wrap),
        "wrap": each_with(wrap),
        "wrap, ties off": each_with(wrap, ties=False),
    }
    if find_peer("fmt"):
        setters["GNU fmt"] = partial(through_command, ["fmt", "-w{width}", "-g{width}"])
    if find_peer("par"):
        setters["par"] = partial(through_command, ["par", "w{width}", "p0", "s0"])
    results = {name: quality(setter) for name, setter in setters.items()}
    times = best_times(
        {name: lambda s=setter: [s(width) for width in WIDTHS] for name, setter in setters.items()},
        rounds=3,
    )
    peer = results.pop("textwrap")
    report("", "symbols  lone    rms  lines   time")
    for name, counts in results.items():
        ratios = [counts[key] / peer[key] for key in ("symbols", "lone", "rms", "lines")]
        report(name, " ".join(f"{r:6.3f}" for r in [*ratios, times[name] / times["textwrap"]]))
