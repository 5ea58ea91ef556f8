"""`--clauses` against the breaks that the authors of the Swift book chose, beside rumdl's.

The corpus is cut into blocks of 20 paragraphs. The rules were tuned without every third block, and
the agreement is reported for those alone.
"""

import random
import re
import subprocess
import tempfile
import textwrap
from functools import partial
from pathlib import Path

from sphinxcontrib_kpbreak import wrap_markdown
from tests.support import SHARED

from .common import find_peer, report, times_side_by_side
from .markdown import changed_lines

WIDTH = 80
RUMDL = [
    *["fmt", "--no-cache", "--enable=MD013", f"--config=MD013.line-length={WIDTH}"],
    *["--config=MD013.reflow=true", '--config=MD013.reflow-mode="semantic-line-breaks"'],
]
# Not the rules' own lists, so that a word which they lack is counted.
FUNCTION_WORDS = """a an the about above across after against along among around as at before behind
    below between beyond by during for from in inside into like of off on onto out outside over per
    than through to toward under until up upon via with within without although and because but if
    nor once or since so that though unless when whenever where whereas whether while yet"""


def authors_paragraphs(held_out=None):
    text = (SHARED / "corpora" / "clauses" / "swift-book.md").read_text("utf-8")
    found = enumerate(text.strip().split("\n\n"))
    return [paragraph for i, paragraph in found if held_out in (None, i // 20 % 3 == 2)]


def unwrapped(paragraphs):
    return "\n\n".join(" ".join(paragraph.split()) for paragraph in paragraphs) + "\n"


def inner_breaks(text):
    """The number of words before each line break that ends no sentence."""
    words = re.findall(r"(\S+)(\s*)", text)
    return {
        i
        for i, (word, space) in enumerate(words)
        if space == "\n" and not re.search(r"[.!?][)\"”*_]*$", word)
    }


def agreement(paragraphs, result):
    """Precision, recall and F1."""
    authors = "\n\n".join("\n".join(map(str.strip, each.splitlines())) for each in paragraphs)
    assert authors.split() == result.split()
    key, found = inner_breaks(authors), inner_breaks(result.strip())
    shared = len(key & found)
    return shared / len(found), shared / len(key), 2 * shared / (len(key) + len(found))


def paragraphs_all_missed(paragraphs, result):
    keys = [inner_breaks("\n".join(map(str.strip, each.splitlines()))) for each in paragraphs]
    pairs = zip(keys, map(inner_breaks, result.strip().split("\n\n")), strict=True)
    return sum(bool(key) and not key & found for key, found in pairs)


def by_rumdl(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.md")
        path.write_text(text, "utf-8")
        subprocess.run(["rumdl", *RUMDL, path.name], cwd=folder, capture_output=True, check=False)
        return path.read_text("utf-8")


def line_ends(text):
    """The lines that are too long though they have a space, and the share of weak endings."""
    lines = [line for line in text.splitlines() if line]
    too_long = [line for line in lines if len(line) > WIDTH and " " in re.sub("`.*?`", "", line)]
    weak = set(FUNCTION_WORDS.split())
    return len(too_long), sum(line.split()[-1].lower() in weak for line in lines) / len(lines)


def lines_changed_by_a_word(fill, paragraphs):
    chance, counts = random.Random(0), []
    for paragraph in paragraphs:
        words = paragraph.split()
        before = fill(" ".join(words))
        word = chance.choice([word for word in words if word.isalpha() and word.islower()])
        at = chance.choice([space.start() for space in re.finditer(" ", before)])
        after = fill(f"{before[:at]} {word}{before[at:]}")
        counts.append(changed_lines(before.split("\n"), after.split("\n")))
    return counts


def quality(held_out=True):
    print(f"--clauses: the Swift book, unwrapped and set at {WIDTH} columns")
    paragraphs = authors_paragraphs(held_out)
    by_clauses = partial(wrap_markdown, width=WIDTH, clauses=True)
    setters = {"--clauses": by_clauses, "--sentences": partial(wrap_markdown, sentences=True)}
    if find_peer("rumdl"):
        setters["rumdl"] = by_rumdl
    for name, setter in setters.items():
        result = setter(unwrapped(paragraphs))
        figures = "F1 {2:.3f} (precision {0:.3f}, recall {1:.3f})"
        label = f"{name}: breaks inside sentences, {len(paragraphs)} paragraphs"
        report(label, figures.format(*agreement(paragraphs, result)))
        missed = paragraphs_all_missed(paragraphs, result)
        report(f"{name}: paragraphs that have none of their authors' breaks", missed)
        report(
            f"{name}: lines too long; ending in a function word",
            "{}; {:.2%}".format(*line_ends(result)),
        )
    fills = {
        "--clauses": by_clauses,
        "--clauses --stable": partial(by_clauses, stable=True),
        "greedy": partial(textwrap.fill, width=WIDTH, break_on_hyphens=False),
    }
    for name, fill in fills.items():
        counts = lines_changed_by_a_word(fill, paragraphs)
        figure = f"{sum(counts) / len(counts):.2f}, at most {max(counts)}"
        report(f"{name}: lines changed by one more word", figure)
    book = "\n\n".join(authors_paragraphs())
    lines, adopted = book.split("\n"), by_clauses(book, stable=True).split("\n")
    report(
        "--clauses --stable: the authors' own lines that change",
        f"{changed_lines(lines, adopted)} of {len(lines):,}",
    )


def speed():
    text = unwrapped(authors_paragraphs())
    wrap_markdown("Loaded, and ready.\n", clauses=True)
    times = times_side_by_side(
        {
            "default": partial(wrap_markdown, text),
            "clauses": partial(wrap_markdown, text, clauses=True),
        }
    )
    report("--clauses: time / the default mode's", f"{times['clauses'] / times['default']:.2f}")


PARALLEL = [quality, speed]
