"""Find the paragraphs of whole-line comments, as the plain-text host reads them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from textwrap import dedent
from typing import Final

from ...prose.runs import Run
from ..options import PlainOptions, PythonOptions
from ..plain import syntax
from ..plain.rewrap import text_paragraphs
from ..plain.spacing import joins_without_space
from ..segment import Segment
from .module import PythonComment, is_statement
from .obstacles import has_columns
from .pragmas import PRAGMA
from .prose import PythonParagraph, is_long, unbroken, with_remarks_apart

_CODING: Final = re.compile("coding[:=]")
_FOR_A_TOOL: Final = re.compile(rf"\s*#!|.*#[#:]?\s*(?:{PRAGMA})|.*{_CODING.pattern}")
_CELL_OR_SCRIPT: Final = re.compile(r"\s*# ?(?:%%|/// \w|In\[[\d ]*\]:|<\w+cell>)")
# Where an excerpt starts or ends, for literalinclude, PyMdown, AsciiDoc, mdBook or an editor.
_EXCERPT_MARK: Final = re.compile(
    r"-+8<-|(?:tag|end)::|ANCHOR(?:_END)?:|\{\{\{|\}\}\}|(?:BEGIN|START|END)\b"
    r"|(?:</?[\w-]+>|\[[\w:. -]+\])$"
    r"|(?=\S*[-_:])(?=.*(?<![a-z])(?:start|begin|end|stop)(?![a-z]))(?:\w+: )?[\w:-]+$"
)
_LICENCE: Final = re.compile(r"(?i)copyright\b|©|spdx-|all rights reserved|\bas is\" basis")
_LICENCE_AT_TOP: Final = re.compile(r"(?i)\blicen[cs]e|warrant(?:y|ies)|redistribut")
_MARK: Final = re.compile(r"\s*#+:?")
# Plain text knows more comment marks, such as "--", and would repeat them on each line.
_MARGIN: Final = re.compile(rf"{_MARK.pattern}[ \t>]*")
# Lines of a longer statement, which do not parse by themselves.
_FRAGMENT: Final = re.compile(
    r""">>> |[\w.\[\]]+(?: [-+*|]?= |=)\S.*[(\[{,\\]$|\w+=\S|[rfb]?(["']).*\1[,:)]*$"""
    r"""|(["'])\w+\2: |[\[{(]+["']"""
    r"|(?:(?:raise|return|assert|yield|await) )?[\w.]+\((?:$|.*[(\[{,]$|[rfb]?[\"'])|@[\w.]+\("
)
# No space after the mark; a sign, a setting or an option among the first two words; "tool: ".
_NOT_PROSE: Final = re.compile(
    r"\S|\s*(?:[@%!$]\w|(?:\S+ +)?[\w.-]+=\S|[A-Z]{2,} +(?:[-%]|\d+,)|[a-z][\w.-]*:(?!//|$))"
)
_FOR_A_PROGRAM: Final = "a comment that a program may read"
_UNBROKEN: Final = re.compile(rf"{syntax.UNBREAKABLE}| (?={PRAGMA}|#)|  +|``.+?``|`[^`]{{1,60}}`")


def find_blocks(comments: Sequence[PythonComment]) -> Iterator[range]:
    """Yield the lines of each run of whole-line comments."""
    numbers = (comment.line for comment in comments if comment.is_whole_line)
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        lines = [number for _, number in run]
        yield range(lines[0], lines[-1] + 1)


def speaks_to_a_tool(line: str) -> bool:
    return bool(_FOR_A_TOOL.match(line[: syntax.SAMPLE]))


def comment_paragraphs(
    lines: list[str], top: int, options: PythonOptions, *, precedes_code: bool
) -> Iterator[PythonParagraph]:
    """Yield the paragraphs that have a long line. `lines` are one block, from line `top` on."""
    text = "\n".join(lines)
    if _LICENCE.search(text) or (precedes_code and _LICENCE_AT_TOP.search(text)):
        return
    prose = list(_prose_only(lines))
    for number in _for_programs(lines):
        if prose[number] and syntax.is_prose(lines[number][: syntax.SAMPLE]):
            yield PythonParagraph(range(top + number, top + number + 1), [], _FOR_A_PROGRAM)
        prose[number] = ""
    if top == 0 and _CODING.search("".join(lines[1:2])):
        prose[0] = ""  # Python looks no further than the second line
    # With uniform spacing, a wide gap after a sentence does not end its paragraph.
    reading = PlainOptions(width=options.width, uniform_spacing=True)
    for block, pieces in text_paragraphs("\n".join(prose), reading):
        first, own = pieces[0].line.number - 1, [piece.words.strip("\n \t") for piece in pieces]
        extent = range(top + first, top + first + len(own))
        is_prose = _MARGIN.fullmatch(block.continuation) and not has_columns(own)
        if is_prose and any(is_long(line, options) for line in lines[first : first + len(own)]):
            breaks = [end - 1 for end in accumulate(len(line) + 1 for line in own[:-1])]
            words = " ".join(own)
            # A space between these characters would be a change to the text.
            fixed = frozenset(
                at for at in breaks if joins_without_space(words[at - 1], words[at + 1])
            )
            margins = block.prefix, block.continuation
            segment = Segment(extent.start, extent.stop, *margins, [Run(words)], breaks, fixed)
            yield PythonParagraph(
                extent, [with_remarks_apart(unbroken(segment, _UNBROKEN), options)]
            )


def _for_programs(lines: list[str]) -> Iterator[int]:
    """Yield the lines that do not begin as prose does, since some program may read them.

    >>> list(_for_programs(["#PBS -q day", "# Fire it.", "# bot: kind=kiln", "# SQL a", "# SQL b"]))
    [0, 2, 3, 4]
    """
    texts = ["", *(_MARK.sub("", line[: syntax.SAMPLE], count=1) for line in lines), ""]
    words = [next(iter(text.split()), "") for text in texts]
    for number in range(1, len(texts) - 1):
        word, above = words[number], texts[number - 1].strip()
        is_mark = word.isupper() and len(word) > 1 and word[-1] != ":"
        if (is_mark and word in (words[number - 1], words[number + 1])) or (
            _NOT_PROSE.match(texts[number]) and not syntax.needs_more(above)
        ):
            yield number - 1


def _prose_only(lines: list[str]) -> Iterator[str]:
    """Yield the lines of a block of comments, with "" for each that is not prose.

    That is a line for a tool, the rest of a stanza that has code, and all after a cell's mark.
    """
    in_cell = False
    for _, group in groupby(lines, lambda line: bool(_MARK.fullmatch(line.rstrip()))):
        stanza = list(group)
        texts = [_MARK.sub("", line, count=1) for line in stanza]
        in_code = is_statement(dedent("\n".join(texts)))
        for line, text in zip(stanza, texts, strict=True):
            in_cell = in_cell or bool(_CELL_OR_SCRIPT.match(line))
            in_code = in_code or _is_code(text.strip())
            is_odd = not line.lstrip().isprintable() or "\f" in line
            is_for_tool = speaks_to_a_tool(line) or _EXCERPT_MARK.match(text.strip())
            yield "" if in_cell or in_code or is_odd or is_for_tool else line


def _is_code(text: str) -> bool:
    if text.endswith(":"):
        text = re.sub("^el(?=if )", "", text) + " pass"
    return bool(_FRAGMENT.match(text[: syntax.SAMPLE])) or is_statement(text)
