"""A paragraph with ties, its lines at any width, and ways to read text output."""

import re

from sphinxcontrib_kpbreak import fill
from sphinxcontrib_kpbreak.prose.width import cell_width

PROSE = (
    "The proof of the claim follows at once from Theorem A, and Dr. Matrix shows on p. 110 that a "
    "function of x has a well-known limit as long as there is room for it."
)
CIPHERS = ":".join(f"{name}-NORTH-KEY128-GCM-SUM256" for name in ("ALPHA", "BRAVO", "DELTA") * 2)


def block(width, first="", rest=""):
    return fill(PROSE, width, initial_indent=first, subsequent_indent=rest)


def without_space(text):
    return "".join(text.split())


def tables_in(text):
    return [table.splitlines() for table in re.findall(r"(?m)^ *\+-[-+]+\n(?: *[|+].*\n)+", text)]


def column_widths(table):
    return [len(rule) - 2 for rule in table[0].strip(" +").split("+")]


def least_width(table):
    """What a table without spans needs for the longest word of each column."""
    columns = zip(*(line.split("|")[1:-1] for line in table if "| " in line), strict=True)
    longest = [max(map(len, " ".join(column).split()), default=1) for column in columns]
    return len(table[0]) - sum(column_widths(table)) + sum(longest)


def new_overflows(ours, stock, width):
    """Our lines that are too long and hold no URL, if their text is in no such line of stock's.

    Tables are left out.
    """

    def too_long(text):
        lines = (line for line in text.splitlines() if not re.match(" *[|+│├┌└]", line))
        return [without_space(line) for line in lines if cell_width(line) > width]

    theirs = "\n".join(too_long(stock)).replace("‐", "")
    return [line for line in too_long(ours) if "://" not in line and line not in theirs]
