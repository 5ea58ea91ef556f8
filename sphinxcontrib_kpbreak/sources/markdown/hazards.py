"""Where a line break means something.

A gap found here is frozen: a space stays a space, so no syntax is created, and a line break stays a
line break, so none is destroyed. No pattern tells a space from a line break, which is what makes a
second run see the same gaps.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...prose.width import is_ideographic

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
    r"|\.(?<=(?<![^ \t\n])[A-Z]\.)(?=[ \t]{2}|\t)"  # a lettered item
    r"|<<(?=[ \t]{2}|\t)"  # kramdown turns one space into U+00A0, and shows the rest
    r"|%\}|#\}"  # Jinja's trim_blocks drops a line break here, but not a space
    r"|<[Bb][Rr]\s*/?>"
    r"|\](?=\s+\[)"  # Python-Markdown reads [text] [label] as one link
    r")[ \t\n]"
)
_HARD_BREAK = re.compile(r"\n(?<=[ \t][ \t]\n)")
_UNUSUAL_SPACE = re.compile(r"[^\S \t\n]")
_MAY_BE_IDEOGRAPH = re.compile("[^\0-\u2e7f]")
GAP = re.compile(r"[ \t\n]+")
_MARKUP = "*_~=^`[]"
# Two bytes in a row that are not UTF-8 may be Chinese or Japanese in a legacy encoding.
_UNDECODED = r"[\udc80-\udcff]{2}"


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
    # Renderers strip other kinds of space from the ends of a line.
    for match in () if text.replace("\n", "").isprintable() else _UNUSUAL_SPACE.finditer(text):
        for offset in match.start() - 1, match.end():
            if 0 <= offset < len(text) and text[offset] in " \t\n":
                yield offset
    if not text.isascii() and _MAY_BE_IDEOGRAPH.search(text):
        yield from _gaps_beside_ideographs(text)


def _gaps_beside_ideographs(text: str) -> Iterator[int]:
    """Browsers differ on whether a line break shows as a space there, even across markup."""
    word_start = 0
    gaps = [match.span() for match in GAP.finditer(text)]
    for index, (start, end) in enumerate(gaps):
        word_end = gaps[index + 1][0] if index + 1 < len(gaps) else len(text)
        before, after = text[word_start:start], text[end:word_end]
        word_start = end
        shown_before = re.sub(r"\]\([^()]*\)|\]\[[^\[\]]*\]|<[^<>]*>", "", before).rstrip(_MARKUP)
        shown_after = re.sub(r"<[^<>]*>", "", after).lstrip(_MARKUP)
        if any(map(is_ideographic, shown_before[-1:] + shown_after[:1])) or any(
            re.search(_UNDECODED, edge) for edge in (before[-3:], after[:3])
        ):
            yield start
