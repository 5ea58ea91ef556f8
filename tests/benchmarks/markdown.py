"""The `kpbreak` command against prettier, mdformat and rumdl; small diffs; growth."""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import textwrap
from contextlib import suppress
from difflib import SequenceMatcher
from functools import partial
from pathlib import Path

from sphinxcontrib_kpbreak import wrap_markdown
from sphinxcontrib_kpbreak.sources.markdown.rewrap import rewrap
from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from tests.support import recorded

from .common import (
    MARKDOWN_CORPUS,
    find_peer,
    report,
    tenfold_time,
    times_in_turn,
    times_side_by_side,
)

WIDTH = 72  # the corpus is wrapped to 80, so at this width nearly every paragraph changes
KPBREAK = [sys.executable, "-m", "sphinxcontrib_kpbreak", "--write", f"--width={WIDTH}"]
PEERS = {
    "prettier": ["--write", "--prose-wrap=always", f"--print-width={WIDTH}"],
    "mdformat": [f"--wrap={WIDTH}"],
    "rumdl": [
        *["fmt", "--no-cache", "--enable=MD013", f"--config=MD013.line-length={WIDTH}"],
        *["--config=MD013.reflow=true", '--config=MD013.reflow-mode="normalize"'],
    ],
}
RUNS = {"backticks": "`a ", "brackets": "[a ", "dollars": "$ ", "one word": "x", "words": "ab cd "}


def rewrite_copies(command, originals, scratch):
    """Run a formatter on fresh copies. Python's bytecode is cached, as after any installation."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    for path in originals:
        shutil.copyfile(path, folder / path.name)
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(Path(scratch) / "bytecode")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    target = "." if len(originals) > 1 else originals[0].name
    subprocess.run([*command, target], cwd=folder, env=environment, capture_output=True, check=True)


def compare(label, commands, originals, scratch, rounds):
    jobs = {
        name: partial(rewrite_copies, command, originals, scratch)
        for name, command in commands.items()
    }
    rewrite_copies(KPBREAK, originals, scratch)  # writes the bytecode
    times = times_in_turn(jobs, rounds)
    for own in (name for name in times if name not in PEERS):
        for peer in (name for name in times if name in PEERS):
            figure = f"{times[own] / times[peer]:.2f}  ({times[own]:.2f} s, {times[peer]:.2f} s)"
            report(f"{label}: time of {own} / {peer}", figure)


def changed_lines(old, new):
    opcodes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return sum(max(b - a, d - c) for tag, a, b, c, d in opcodes if tag != "equal")


def diff_sizes(width, every=1):
    """Count the lines changed by putting one word into each paragraph and wrapping it again.

    Also return how full the shortest new line of each repair is.
    """
    setters = {
        "greedy": lambda text: textwrap.fill(
            text, width, break_long_words=False, break_on_hyphens=False
        ),
        "default": partial(wrap_markdown, width=width),
        "--stable": partial(wrap_markdown, width=width, stable=True),
    }
    texts = [
        text
        for path in sorted(MARKDOWN_CORPUS.glob("*.md"))[::every]
        for text, *_ in recorded(rewrap, path.read_text("utf-8"), RewrapOptions())
        if len(text) > 2 * width
    ]
    chance = random.Random(0)
    totals, fullness = dict.fromkeys(setters, 0), []
    for text in texts:
        at = chance.choice([offset for offset, char in enumerate(text) if char == " "])
        word = chance.choice([word for word in text.split() if word.isalpha()] or ["word"])
        for name, fill in setters.items():
            before = fill(text)
            after = fill(edited := f"{before[:at]} {word}{before[at:]}")
            totals[name] += changed_lines(before.split("\n"), after.split("\n"))
            if name == "--stable" and after != edited:
                new = set(after.split("\n")[:-1]).difference(edited.split("\n"))
                fullness.append(min(map(len, new), default=width) / width)
    return totals, fullness


def refuse_quotes(count):
    """The input on which markdown-it alone takes quadratic time."""
    with suppress(ValueError):
        wrap_markdown("> # Title\nlazy\n" * count)


def growth_with_size():
    for name, unit in RUNS.items():
        texts = [f"Then {unit * (size // len(unit))}\nend.\n" for size in (10**5, 10**6)]
        ratio, _ = tenfold_time(*(partial(wrap_markdown, text) for text in texts))
        report(f"time for 1 MB / 100 kB of {name}", f"{ratio:.1f}")


def growth(scratch):
    times = times_in_turn({count: partial(refuse_quotes, count) for count in (10**4, 10**5)}, 2)
    figure = f"{times[10**4]:.2f} s, {times[10**5]:.2f} s"
    report("time to refuse 10,000 and 100,000 quotes between lazy lines", figure)
    jobs = {}
    for count in 1000, 10_000:
        folder = Path(tempfile.mkdtemp(dir=scratch))
        for number in range(count):
            (folder / f"{number}.md").write_text("# Title\n\n" + "Some words here. " * 20 + "\n")
        command = [*KPBREAK[:3], "--check", str(folder)]
        jobs[count] = partial(subprocess.run, command, capture_output=True)
    times = times_in_turn(jobs, 2)
    figure = f"{times[10_000] / times[1000]:.1f}  ({times[10_000]:.1f} s)"
    report("time for 10,000 files / 1,000 files", figure)


def run() -> None:
    peers = {name: [path, *flags] for name, flags in PEERS.items() if (path := find_peer(name))}
    files = sorted(MARKDOWN_CORPUS.glob("*.md"))
    small = min(files, key=lambda path: abs(path.stat().st_size - 2000))
    with tempfile.TemporaryDirectory() as scratch:
        commands = {"kpbreak": KPBREAK, **peers}
        compare(
            "corpus", commands | {"kpbreak --jobs 1": [*KPBREAK, "--jobs=1"]}, files, scratch, 5
        )
        compare("one 2 kB file", commands, [small], scratch, 15)
        growth(scratch)


def small_diffs():
    totals, fullness = diff_sizes(80)
    short = sum(share < 0.8 for share in fullness) / len(fullness)
    report("repairs with a line under 80%; the shortest", f"{short:.1%}; {min(fullness):.0%}")
    for name in "--stable", "default":
        ratio = totals[name] / totals["greedy"]
        report(f"lines changed by one more word, {name} / greedy filling", f"{ratio:.2f}")


def stable_speed():
    texts = [path.read_text("utf-8") for path in sorted(MARKDOWN_CORPUS.glob("*.md"))]

    def wrap_all(stable):
        for text in texts:
            wrap_markdown(text, WIDTH, stable=stable)

    times = times_side_by_side({stable: partial(wrap_all, stable) for stable in (False, True)})
    report("corpus: time of --stable / the default mode", f"{times[True] / times[False]:.2f}")
    texts = [wrap_markdown(text, WIDTH, stable=True) for text in texts]
    times = times_side_by_side({stable: partial(wrap_all, stable) for stable in (False, True)})
    report("  where all is in order", f"{times[True] / times[False]:.2f}")


PARALLEL = [growth_with_size, small_diffs, stable_speed]
