"""Recognise the lines that are not prose, and so stay as they are."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from . import syntax
from .lines import Parts, columns, split_quotes

#: What a kept line is. It bears on the line after it.
Kind = Literal["", "header", "code", "row", "other"]

_FENCE = r"[ \t]*```[^`]*$"
_NOT_BLANK = r"\s*\S"
_SHORT = r"\s*\S.{0,39}$"
_OF_A_PATCH = r"[-+@\\ \t]|$|(?:diff|index|new|old|deleted|similarity|rename|copy|Binary) "
_OPENING = re.compile(
    rf"(?P<fence>{_FENCE})|(?P<patch>diff -\S+ |--- a/|@@ -\d)|(?P<statistics>\S+ +\| +(?:\d|Bin))"
    r"|(?P<armour>-----BEGIN )"
    r"|(?P<farewell>(?:(?:\w+ )?(?:[Rr]egards|[Tt]hanks|wishes)|Cheers|Best|Sincerely|Yours),$"
    r"|(?:Best|Kind|Warm) (?:[Rr]egards|wishes)$|(?:Regards|Cheers|Sincerely)$)"
)
_GOES_ON = {"patch": _OF_A_PATCH, "statistics": _NOT_BLANK, "farewell": _SHORT}
_LAST = {"fence": _FENCE, "armour": r"\s*-----END "}


class KeptRun(NamedTuple):
    """Lines that are all kept from an opening line on: a signature, patch, key or fenced code."""

    marks: str  # of the margin that every line has
    goes_on: str  # a pattern for what follows them
    last: str | None = None

    def holds(self, text: str) -> bool:
        return text.startswith(self.marks) and bool(re.match(self.goes_on, self._inner(text)))

    def ends_with(self, text: str) -> bool:
        return self.last is not None and bool(re.match(self.last, self._inner(text)))

    def _inner(self, text: str) -> str:
        return text[len(self.marks) :].removeprefix(" ") if self.marks else text


def region_opened_by(line: Parts) -> KeptRun | None:
    if opening := _OPENING.match(line.body):
        kind = str(opening.lastgroup)
        return KeptRun(line.marks, _GOES_ON.get(kind, ""), _LAST.get(kind))
    return None


def signature_opened_by(text: str, above: Parts, below: Parts) -> KeptRun | None:
    """The signature that "-- " begins, unless it is an empty line in a comment of SQL or Lua."""
    line = split_quotes(text)
    if line.body != "--" or line.indent > 0 or "--" in (above.comment, below.comment):
        return None
    # Without its space the mark is less sure.
    return KeptRun(line.marks, f"(?!{syntax.NEXT_MAIL})" if text.endswith("-- ") else _SHORT)


class Neighbours(NamedTuple):
    above: Parts
    above_kind: Kind
    below: Parts
    #: The last line with words, which blank lines may have followed.
    introduction: Parts
    #: Whether the line has the margin of an open paragraph.
    may_continue: bool

    @property
    def is_mid_sentence(self) -> bool:
        return self.may_continue and syntax.is_unfinished(self.above.body)


def kind_of(line: Parts, around: Neighbours) -> Kind:
    if _is_header(line, around):
        return "header"
    if _is_code(line, around):
        return "code"
    if syntax.VERBATIM.match(line.body) or _is_title(line, around):
        return "other"
    return "other" if _is_odd_comment(line, around) or _has_unknown_mark(line, around) else ""


def is_row(line: Parts, around: Neighbours) -> bool:
    """Whether the spaces in a line set columns."""
    if "  " not in line.body and "\t" not in line.body:
        return False
    if syntax.WIDE_GAP.search(line.body):
        return True
    if not (gaps := _double_gaps(line)):
        return False
    below = _double_gaps(around.below)
    if around.may_continue:
        return bool(gaps & below)
    return around.above_kind == "row" or line.body.startswith("-") or bool(below)


def is_in_table(line: Parts, around: Neighbours) -> bool:
    """Whether a row has so many columns, as has its neighbour, that no line should end in it."""
    above, own, below = (
        len(syntax.WIDE_GAP.findall(each.body)) for each in (around.above, line, around.below)
    )
    return min(own, max(above, below)) > 1


def _double_gaps(line: Parts) -> set[int]:
    gaps = syntax.DOUBLE_GAP.finditer(line.body)
    return {columns(line.margin + line.body[: gap.end()]) for gap in gaps}


def _is_header(line: Parts, around: Neighbours) -> bool:
    if around.above_kind == "header" and line.marks == around.above.marks:
        is_folded = line.indent > 0 and line.column >= around.above.column
        is_next = syntax.KEY.match(line.body)
        if is_next or (is_folded and (line.column > around.above.column or _is_folded(around))):
            return True
    has_address = line.body.endswith(">")
    if around.may_continue and syntax.needs_more(around.above.body) and not has_address:
        return False
    if syntax.HEADER.match(line.body):
        return True
    return bool(syntax.KEY.match(line.body) and syntax.HEADER.match(around.below.body))


def _is_folded(around: Neighbours) -> bool:
    return not syntax.KEY.match(around.above.body) and not syntax.HEADER.match(around.above.body)


def _is_code(line: Parts, around: Neighbours) -> bool:
    body, introduction = line.body, around.introduction
    if around.is_mid_sentence or syntax.ITEM.match(body):
        return False
    if line.indent >= 2 and syntax.BLOCK_HEAD.match(body):
        return True
    if syntax.STATEMENT.match(body) and not syntax.is_prose(syntax.STRING.sub("", body)):
        return True
    if syntax.is_prose(body):
        return False
    if around.may_continue:
        starts_oddly = around.above.body.endswith(":") and not body[0].isalnum()
        return starts_oddly and syntax.looks_like_code(body)
    if around.above_kind == "code" and line.marks == around.above.marks:
        return True
    if line.indent < 2 and not line.marks.endswith(">>>"):
        return False
    is_introduced = introduction.body.endswith(":") and introduction.column < line.column
    return is_introduced or syntax.looks_like_code(body)


def _is_title(line: Parts, around: Neighbours) -> bool:
    underline = around.below.body
    if not syntax.RULE.match(underline) or around.below.marks != line.marks:
        return False
    length = columns(line.body)
    # Three dashes end the message of a patch.
    if len(underline) < min(length, 4 if underline[0] == "-" else 3):
        return False
    if not around.may_continue:
        return True
    # It may also be the last line of a paragraph, above a rule.
    if line.body[-1] in ".,:;" or syntax.needs_more(around.above.body):
        return False
    signs = len(underline) == length, not line.body[0].islower(), not around.is_mid_sentence
    return sum(signs) >= 2


def _is_odd_comment(line: Parts, around: Neighbours) -> bool:
    """Whether a comment is boxed in, is followed by code, or may really be a #tag."""
    if line.body.endswith(f" {line.comment}") and line.comment:
        return True
    if "*/" in line.body[:-2] and (line.comment == "*" or line.body.startswith("/*")):
        return True
    is_tight = line.comment in ("#", "%") and line.margin.endswith(line.comment)
    is_alone = line.margin not in (around.above.margin, around.below.margin)
    return is_tight and is_alone and line.body[0].islower()


def _has_unknown_mark(line: Parts, around: Neighbours) -> bool:
    """Whether a line begins with what may be a comment mark that we do not know.

    Filling would move the mark into a line, and leave new lines without it.
    """
    mark = syntax.UNKNOWN_MARK.match(line.body)
    if not mark or syntax.ITEM.match(line.body):
        return False
    if line.body.startswith(("#", "%", "--!")) and not around.is_mid_sentence:
        return True
    follows_prose = around.may_continue and syntax.is_prose(around.above.body)
    if not follows_prose and mark[0] != "... " and not syntax.BLOCK_COMMENT.match(line.body):
        return True
    neighbours = around.above, around.below
    return any(each.margin == line.margin and each.body.startswith(mark[0]) for each in neighbours)
