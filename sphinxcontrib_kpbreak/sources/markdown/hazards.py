"""Where a line break means something.

A gap found here is frozen: a space stays a space, so no syntax is created, and a line break stays a
line break, so none is destroyed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..spans import gaps_that_show

_INLINE_ELEMENTS = (
    "a|abbr|b|bdi|bdo|cite|code|data|del|dfn|em|i|img|ins|kbd|mark|q|ruby|s|samp|small|span|strong"
    "|sub|sup|time|tt|u|var|wbr"
)

_ROMAN = r"(?=[mdclxvi]{2})m{0,9}(?:c[md]|d?c{0,10})(?:x[cl]|l?x{0,10})(?:i[xv]|v?i{0,10})"
# Lists of Pandoc and PyMdown. Two spaces tell the item "B." from an initial.
_LETTERED_ITEM = rf"(?:[a-z]|{_ROMAN}|{_ROMAN.upper()})[.)]|[A-Z](?:\)|\.(?=[ \t]{{2}}|\t))"

# At the start of a line these open a block that can run on over the following lines.
BLOCK_OPENER = (
    rf"(?:\d{{1,9}}[.)]|{_LETTERED_ITEM}|[-+*_=~^]+)(?![^ \t-\r])"  # items and rules
    r"|>|```|~~~|\+[-=]|-[-|:]*[|:]"
    r"|\[[^\[\]]*\]:"  # link or footnote definition
)
# At the start of a line these take the whole line.
LINE_SYNTAX = (
    r"[#%|:]"  # heading without a space; MyST comment; table row; fence, field or definition
    r"|!!!|\?\?\?|===|///|\+\+\+|\$\$|<<<|;*-+8<|\[![\w-]+[\]|]|\*\[[^\[\]]*\] ?:"
    r"|\[TOC\]|\[\[_?(?:TOC|toc)_?\]\]|@(?:import|include)\b|!(?:include|INCLUDE)\b"
)
# These may stand for a block when they have a line to themselves.
TAG = (
    r"\{(?![\w:+.-]+\}`)"  # any brace but a MyST role
    r"|\\(?:[\[\]]|begin\{|end\{|newpage|pagebreak)|!\[\["
    rf"|<(?!/?(?i:{_INLINE_ELEMENTS})[\s/>]|[\w.+-]+[:@][^\s<>]*>)[A-Za-z/!?%]"
)
# The look-ahead only saves time: most lines start with a plain word.
LINE_START = re.compile(f"(?![A-Za-z]+[ ,])(?:{BLOCK_OPENER}|{LINE_SYNTAX}|{TAG})")

# Rules out ordinary words cheaply, before LINE_START is tried.
_BEFORE_LINE_START = re.compile(
    r"[ \t\n](?=[A-Za-z][mdclxviMDCLXVI]*[.)]|[^A-Za-z \t\n](?!(?<=[`_(“])\w))"
)
_LINE_END = re.compile(
    r"(?:\\"  # hard break
    r"|\)="  # MyST target
    r"|\.(?<=(?<![^ \t\n\xa0])[A-Z]\.)(?=[ \t]{2}|\t)"  # a lettered item, tied or not
    r"|<<(?=[ \t]{2}|\t)"  # kramdown turns one space into U+00A0, and shows the rest
    r"|%\}|#\}"  # Jinja's trim_blocks drops a line break here, but not a space
    r"|<[Bb][Rr]\s*/?>"
    r")[ \t\n]"
)
#: Python-Markdown reads `[text] [label]` as one link.
SPACED_BRACKETS = re.compile(r"\](?=[ \t\n]\s*\[)")
_HARD_BREAK = re.compile(r"\n(?<=[ \t][ \t]\n)")
_MARKUP = "*_~=^`[]"


def gaps_before_syntax(text: str) -> Iterator[int]:
    """Yield an offset in each gap that precedes what would be syntax at the start of a line."""
    for match in _BEFORE_LINE_START.finditer(text):
        if LINE_START.match(text, match.end()):
            yield match.start()


def significant_gaps(text: str) -> Iterator[int]:
    """Yield an offset in each gap whose exact white space shows in some rendering."""
    for match in _LINE_END.finditer(text):
        yield match.end() - 1
    if " \n" in text or "\t\n" in text:
        yield from (match.end() - 1 for match in _HARD_BREAK.finditer(text))
    yield from gaps_that_show(text, _without_markup)


def _without_markup(before: str, after: str) -> tuple[str, str]:
    return (
        re.sub(r"\]\([^()]*\)|\]\[[^\[\]]*\]|<[^<>]*>", "", before).rstrip(_MARKUP),
        re.sub(r"<[^<>]*>", "", after).lstrip(_MARKUP),
    )
