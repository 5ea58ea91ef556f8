"""Real man page formatters, and the lines that a page was broken into."""

import os
import re
import shutil
import subprocess
from collections import Counter
from functools import cache

from tests.support import needs

FORMATTERS = ("groff", "man", "mandoc", "lexgrog")
MISSING = [name for name in FORMATTERS if not shutil.which(name)]
needs_formatters = needs(*FORMATTERS)
ENVIRONMENT = {**os.environ, "LC_ALL": "C.UTF-8", "MANOPT": "", "GROFF_NO_SGR": "1"}
CHARACTERS = {"-": "-", "e": "\\", "(aq": "'", "(dq": '"', "(ga": "`", "(ti": "~", "(ha": "^"}
CHARACTERS |= {"~": " ", " ": " ", "(em": "—", "(dg": "†"}


def run(*command, **variables):
    result = subprocess.run(command, capture_output=True, text=True, env=ENVIRONMENT | variables)
    page = re.sub(".\b", "", result.stdout).replace("\u00a0", " ")
    return page.replace("——", " —"), result.stderr  # groff 1.24 doubles an em dash


@cache
def has_groff_1_22():
    return "version 1.22" in run("groff", "-v")[0]


def native_man(path, width, *flags, **variables):
    return run("man", "--warnings", *flags, "-l", path, MANWIDTH=str(width), **variables)


def man(path, width, *flags):
    """A page with the margins of man-db 2.11 and groff 1.22. Only later versions are told them."""
    if has_groff_1_22():
        return native_man(path, width, *flags)
    length = min(width - 2, width * 39 // 40)
    return native_man(path, width, *flags, MANROFFOPT=f"-rLL={length}n -rLT={length}n -rBP=7n")


def mandoc(path, width):
    return run("mandoc", "-Tutf8", f"-Owidth={width - 2}", path)[0]


def no_break_spaces(path):
    """How many of each 1,000 spaces between words mandoc prints as U+00A0."""
    page = subprocess.run(["mandoc", "-Tutf8", path], capture_output=True, env=ENVIRONMENT).stdout
    gaps = re.findall(r"(?<=\S)[ \u00a0](?=\S)", re.sub(".\b", "", page.decode()))
    return 1000 * gaps.count("\u00a0") / len(gaps)


def lint(path):
    return [
        line.split(": ", 2)[2]
        for line in run("mandoc", "-Tlint", "-Wwarning", path)[0].splitlines()
    ]


def computed_paragraphs(roff, layout=1):
    """The lines of each paragraph: its source lines, parted again at the marks of `layout`."""
    body = roff[roff.index("\n.SH ") :]
    body = re.sub(r"(?ms)^\.(EX|nf|TS|ce)$.*?^\.(EE|fi|TE|ce 0)$|^\.TP\n[^\n]*", ".", body)
    for block in re.findall(r"(?m)(?:^[^.\n].*\n)+", body):
        block = re.sub(
            rf"\\\*\[kp([shw])[{layout}3]\]\n?",
            lambda m: "‐\n" if m[1] == "h" else "\n",
            re.sub(r"\\\*\[kp[tgn]\d*\]", " ", block.replace("\\\n", "")),
        )
        block = re.sub(
            r"\\(\*\[\w+\]|X'[^']*'|s[-+]?\d|f.|\(..|.)", lambda m: CHARACTERS.get(m[1], ""), block
        )
        yield [" ".join(line.split()) for line in block.splitlines()]


def share_as_computed(roff, page, layout=1):
    shown = {" ".join(line.split()) for line in page.splitlines()}
    # A first line may follow a bullet, a number or a short tag.
    shown |= {re.sub(r"^(\d+\. ?|\S* )", "", line) for line in shown}
    lines = [
        line for lines in computed_paragraphs(roff, layout) if len(lines) > 1 for line in lines
    ]
    return sum(line in shown for line in lines) / len(lines)


def letters(page):
    """What a page says below its header, whatever its breaks, hyphens and table rules.

    Thai is left out, because man(1) drops most of its vowels when it writes to a pipe.
    """
    return Counter(re.sub(r"[\s‐─-╿ก-๛]", "", "\n".join(page.strip().splitlines()[1:-1])))


def short_lone_words(page):
    """Last lines of prose that hold one word of six characters or fewer."""
    return len(re.findall(r"(?m)^ +.{45,}[\w,‐]\n +[^\W\d]\w{0,4}\W?\n\n", page))


def overflows(page, width):
    return sum(len(line) > width for line in page.splitlines())
