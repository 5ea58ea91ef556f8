"""Seeded texts that mix prose with everything that looks like structure."""

import re

from sphinxcontrib_kpbreak.sources.plain.rewrap import rewrap

WORDS = re.findall(r"\S+", "the cache is flushed whenever size of queue passes limit a lock")
ENDS = ["done.", "so,", "thus:", "Then", "Python", "it.  Now", "é"]
LOOK_ALIKES = re.findall(
    r"\S+",
    """- * + > # // -- ; % 1. 2) (a) [1] #tag %s --all Note: key: Fixes: Signed-off-by: TODO =====
    @param foo() = { https://example.org/a $ */ /* 今日は 雨 雨でPythonを a\u200bb
    → A. 1.1 o ! #| A=1""",
)
MARGINS = ["", "", "", "  ", "    ", "\t", "> ", ">> ", "# ", "    // ", " * ", "-- ", ";; ", "% "]
MARKS = ["", "", "", "", "- ", "1. ", "Note: ", "-v, --verbose   ", "    "]


def generated_text(chance, odds=0.12):
    def word():
        draw = chance.random()
        return chance.choice(LOOK_ALIKES if draw < odds else ENDS if draw < 0.3 else WORDS)

    lines = []
    for _ in range(chance.randint(1, 4)):
        margin = chance.choice(MARGINS)
        for _ in range(chance.randint(1, 4)):
            words = " ".join(word() for _ in range(chance.randint(1, 14)))
            lines.append(margin + chance.choice(MARKS) + words)
        lines += [""] * chance.randint(0, 1)
    return chance.choice(["\n", "\n", "\r\n"]).join([*lines, ""])


def without_layout(text):
    """All but white space and the signs that a margin repeats."""
    return re.sub(r"[\s\xad>#/*;%-]", "", text)


def fill_text(text, options):
    return rewrap(text, options).text
