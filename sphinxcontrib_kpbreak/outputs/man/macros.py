r"""The roff that makes a page show its source lines at one width, and reflow at any other.

Where the measure suits, an input trap breaks after each source line. Filling stays on, so a line
that is too long wraps instead of overflowing. The man macros need the one trap for headings and
tags, so `it` and `itc` are wrapped to set ours again when theirs has sprung.

Only groff knows its line length. Whatever stands behind `.if \n(.l` is skipped by mandoc and
pandoc, and leaves no trace in their output. pandoc alone skips what stands behind `.if \n(.g`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum
from itertools import pairwise
from typing import Final

from ...options.documents import DocumentOptions
from . import geometry

IN_GROFF: Final = r".if \n(.l "
IN_FORMATTERS: Final = r".if \n(.g "
BREAK_IN_MANDOC: Final = r"\*[kpm]"
SPACE_IN_MANDOC: Final = r"\*[kpj]"
#: A tie in groff, and a plain space elsewhere. mandoc would print U+00A0, which a search misses.
TIE: Final = r"\*[kpn]"
#: The argument of `.ad` that justifies, unless the reader has refused that.
JUSTIFIED: Final = r"\*[kp-ad]"
#: True where the computed lines are shown.
AS_COMPUTED: Final = r".if \n[kp] "


class FillMode(Enum):
    """How the formatter treats text, with the line that makes it do so."""

    OWN = f"{IN_GROFF}.kp-own\n"
    #: Source lines mean nothing.
    FILLED = f"{IN_GROFF}.kp-filled\n"
    #: Also justified and hyphenated, as without this package.
    STOCK = f"{IN_GROFF}.kp-stock\n"


# For each kind of break: its string where the layout applies, and where it does not.
_STRINGS: Final = {
    "s": (r"\p", ""),
    "h": (r"\(hy\p \&", r"\%"),
    "w": (r"\p \&", r"\:"),
}
# The suffix is the layout that breaks there; 3 stands for both.
_STRING: Final = re.compile(r"\\\*\[kp([shw])([123])\]")
_SPACE: Final = r"\& \&"
# The strings that depend on the line length, which is 0 in mandoc. A number in the name is the
# length that a group needs. For each kind: its value, a condition, and its value if that holds.
_GROUP_STRINGS: Final = {
    # A tie in groff and mandoc, a tie in groff alone, and a break inside a word.
    "t": (_SPACE, r"(\n[kp-ll]=0):(\n[kp-ll]>={}n)", r"\~"),
    "g": (_SPACE, r"\n[kp-ll]>={}n", r"\~"),
    "b": (r"\:", r"\n[kp-ll]>={}n", ""),
    # A tie in prose, at any length.
    "n": (_SPACE, r"\n(.l", r"\~"),
    # For mandoc alone: a line end, and a space.
    "m": ("", r"\n[kp-ll]=0", r"\p"),
    "j": ("", r"\n[kp-ll]=0", _SPACE),
}
_GROUP_STRING: Final = re.compile(r"\\\*\[kp([tgbnmj])(\d*)\]")
# Smaller groups share a string.
_LEAST_NEED: Final = 28
# A browser breaks the lines of groff's HTML, at a width that nobody knows.
_LINE_LENGTH: Final = r""".nr kp-ll \n[LL]
.if \n(.l .if '\*(.T'html' .nr kp-ll 1
"""

_TRAP: Final = r""".de kp-line
.if \\n[.u]>\\n[kp-fill] .br
.kp-itc 1 kp-line
..
.de kp-borrow
.ds kp-theirs \\$2
.ie \\n[.$] .kp-\\$0 \\$1 kp-return
.el .kp-itc 1 kp-line
..
.de kp-return
.\\*[kp-theirs]
.kp-itc 1 kp-line
..
.de kp-wrap
.rn \\$1 kp-\\$1
.als \\$1 kp-borrow
..
.de kp-lines
.if '\\*(.T'html' .return
.nr kp \\$1
.nr kp-fill 0
.if !d kp-it .kp-wrap it
.if !d kp-itc .kp-wrap itc
..
.nr kp 0
.if \n(.l .if !r BP .nr BP \n[IN]
"""
# groff 1.22 would spread the lines of a long tag.
_RAGGED_TAGS: Final = r""".am kp-borrow
.ad l
..
.am kp-return
.ad \\*[AD]
..
"""
# The man macros return to HY and AD after examples, tags and headings.
_MODES: Final = r""".de kp-set
.nr kp-fill \\$1
.nr HY \\$2
.hy \\n[HY]
.ds AD \\$3
.ad \\$3
.warn \\n[kp-warn]
..
.de kp-own
.kp-set 0 0 {adjustment}
.if r kp-full .ll \\n[LL]u
..
.de kp-filled
.kp-set 1 0 {adjustment}
..
.de kp-stock
.kp-set 1 \\n[kp-hy] \\*[kp-ad]
..
.nr kp-warn \n[.warn]
"""
# A word that is longer than tbl's share for its cell widens the column. groff warns of that (with
# bit 4) even where the table has the room. A table that lacks it is set in the mode that is named,
# after it has been given what a capped page leaves of the terminal.
_TABLE: Final = r""".de kp-table
.if r kp-full .if \\n[LL]<\\$1n .ll \\n[kp-full]u
.nr kp-room \\n[.l]/1n
.if \\n[.l]<\\$1n .kp-\\$2
.if \\n[.l]<\\$1n .return
.kp-set 1 0 l
.warn \\n[.warn]/8*8+(\\n[.warn]%4)
.ds kp-cell
.rn ll kp-length
.als ll kp-column
..
"""
# tbl sets each cell in a diversion whose name ends in the number of its column, and begins by
# setting the line length. `ll` is replaced during a table, to put the column's width in its place.
# Requests in the cells would cut fish's descriptions short. Widths in the table's format would bind
# mandoc too, which cannot tell whether the terminal has room for them.
_COLUMN: Final = r""".de kp-column
.kp-length \\$1
.if '\\n[.z]'\\*[kp-cell]' .return
.ds kp-end __\\n[.z]
.substring kp-end -2
.if !r kp-w\\*[kp-end] .return
.ds kp-cell \\n[.z]
.kp-length \\n[kp-w\\*[kp-end]]n
..
.am kp-set
.if d kp-length .rn kp-length ll
..
"""
# man(1) says --nh by switching hyphenation off before the page begins, and --nj by setting AD. Each
# is noted only once, because a second page in the same run would find what the first has set.
_READERS_WISHES: Final = r""".if !r kp-hy .nr kp-hy \n[.hy]
.if \n(.l .if !d AD .ds AD \n[.j]
.if \n(.l .if !d kp-ad .ds kp-ad \*[AD]
"""
_NO_HYPHENS_IF_UNWANTED: Final = ".if (\\n(.l>0)&(\\n[kp-hy]=0) .hlm 0\n"
# Before `.TH`, LL exists only if man(1) has passed it, and to read it would define it as 0. So it
# first gets the value that the man macros would give it: 78, or 80 from groff 1.24 on.
_CAP: Final = r""".de kp-cap
.if '\\*(.T'html' .return
.if !r LL .nr LL \\n[.y]>23*2n+78n
.nr kp-full \\n[LL]
.nr LL \\n[.y]>23*{more}n+{length}n<?\\n[LL]
.nr LT \\n[LL]
.ll \\n[LL]u
..
.if n .if \n(.l .kp-cap
"""
# groff 1.23 would print these as a hyphen and as accents, which do not paste as ASCII.
_ASCII: Final = {
    "-": (r"\-", re.compile(r"<\S*[^\\\s]-")),  # Only addresses have bare hyphens.
    "~": (r"\(ti", re.compile(r"~(?<!\\~)")),
    "^": (r"\(ha", re.compile(r"\^")),
}


def adapts(options: DocumentOptions) -> bool:
    """Whether the page shows its computed lines on some terminals, and reflows on the others."""
    return options.man_layout in ("adaptive", "capped")


def mark(kind: str, layouts: int = 3) -> str:
    """Return the string for a chosen break: at a space (s), a hyphen (h), or inside a word (w)."""
    return rf"\*[kp{kind}{layouts}]"


def forced_break(options: DocumentOptions) -> str:
    """Return the roff that stands before a space at which a chosen line ends."""
    return r"\p" if options.man_layout == "fixed" else mark("s") * adapts(options)


def tie_from(length: int, in_mandoc: bool) -> str:
    """Return a space that is a tie on lines of `length` or more. pandoc finds a plain space."""
    return rf"\*[kp{'t' if in_mandoc else 'g'}{max(length, _LEAST_NEED)}]"


def break_below(length: int) -> str:
    """Return a mark for a place inside a word, where only lines shorter than `length` may end."""
    return rf"\*[kpb{max(length, _LEAST_NEED)}]"


def page_adjustment(options: DocumentOptions) -> str:
    return JUSTIFIED if options.align == "justify" and options.man_layout != "fixed" else "l"


def adjusting(adjustment: str) -> str:
    """Switch the adjustment. AD is set too, since newer groff returns to it at each paragraph."""
    return f"{IN_GROFF}.ds AD {adjustment}\n{IN_GROFF}.ad {adjustment}\n"


def table_opening(least_length: int, may_hyphenate: bool) -> str:
    """Prepare for a table that holds all its words whole if lines have `least_length`."""
    return f"{IN_GROFF}.kp-table {least_length} {'stock' if may_hyphenate else 'filled'}\n"


def column_widths(stages: Sequence[tuple[int, Sequence[int]]]) -> str:
    """Set a register to the width of each column. A stage is a line length and its widths."""
    roff = ""
    for column, width in enumerate(stages[0][1]):
        formula = str(width)
        for (start, before), (end, after) in pairwise(stages):
            # roff works from left to right. `<?` takes the smaller side, and `>?` the larger.
            if (growth := after[column] - before[column]) and end > start:
                formula += rf"+(\n[kp-room]<?{end}-{start}>?0*{growth}/{end - start})"
        roff += f"{IN_GROFF}.nr kp-w{column:,>2} {formula}\n"
    return roff


def before_title(options: DocumentOptions) -> str:
    """Cap the line length, if that is wanted. It precedes `.TH`, so the header is capped too."""
    if options.man_layout != "capped":
        return ""
    length = geometry.line_length(options.man_width)
    # groff 1.24 is given all but one column.
    more = options.man_width - 1 - length
    return _CAP.format(more=more, length=length)


def preamble(body: str, options: DocumentOptions) -> str:
    """Return the definitions that `body` needs."""
    adjustment = page_adjustment(options)
    roff = _READERS_WISHES
    if r"\%" in body or r"\*[kph" in body:
        roff += _NO_HYPHENS_IF_UNWANTED
    if f"{IN_GROFF}.kp-" in body:
        roff += _MODES.format(adjustment=adjustment) + (_TABLE + _COLUMN) * (".kp-table " in body)
    roff += ".nr HY 0\n.nh\n"
    roff += adjusting(JUSTIFIED) if adjustment == JUSTIFIED else ".ds AD l\n.ad l\n"
    for character, (glyph, use) in _ASCII.items():
        if use.search(body):
            roff += f".if n {IN_GROFF}.char {character} {glyph}\n"
    if adapts(options):
        roff += _TRAP + _RAGGED_TAGS * (adjustment == JUSTIFIED)
        roff += _layouts(body, options.man_width)
    return roff + _group_strings(body)


def closing(options: DocumentOptions) -> str:
    """Undo the page's settings, since another page may follow in the same run of groff."""
    uncap = ".if r kp-full .nr LL \\n[kp-full]\n" * (options.man_layout == "capped")
    return f"{IN_GROFF}.nr kp-fill 1\n" * adapts(options) + uncap


def _group_strings(body: str) -> str:
    roff = ""
    for kind, length in sorted(set(_GROUP_STRING.findall(body))):
        usual, condition, other = _GROUP_STRINGS[kind]
        definition = f".ds kp{kind}{length}"
        roff += f"{definition} {usual}".rstrip() + "\n"
        roff += f".if {condition.format(length)} {definition} {other}".rstrip() + "\n"
    return roff and _LINE_LENGTH + roff


def _layouts(body: str, terminal: int) -> str:
    """Switch the chosen lines on where they suit. Each set serves a few measures."""
    older, newer = geometry.measures(terminal, geometry.BASE_INDENT)
    measure = r"\n[LL]-\n[BP]"
    strings = sorted(set(_STRING.findall(body)))
    has_two = any(suffix != "3" for _, suffix in strings)
    ranges = [(older, newer - 1), (newer, newer + 1)] if has_two else [(older, newer + 1)]
    # Lines that end in hyphens are not for a reader who wants none.
    wanted = r"&(\n[kp-hy]>0)" * any(kind == "h" for kind, _ in strings)
    roff = ""
    for number, (least, most) in enumerate(ranges, 1):
        # One condition for both ends, because mandoc obeys a true `.if` inside a false one.
        suits = f"({measure}>={least}n)&({measure}<={most}n){wanted}"
        roff += f".if n .if {suits} .kp-lines {number}\n"
    for kind, suffix in strings:
        forced, allowed = _STRINGS[kind]
        condition = AS_COMPUTED if suffix == "3" else rf".if \n[kp]={suffix} "
        roff += f".ds kp{kind}{suffix} {allowed}".rstrip()
        roff += f"\n{condition}.ds kp{kind}{suffix} {forced}\n"
    return roff
