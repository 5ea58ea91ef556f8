"""What each part of a paragraph is to the tie rules, and whether its spaces may change."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from enum import Enum, auto
from typing import Final

from ...prose.runs import Kind
from ...upstream.rst_inline import Markup, find_markup
from ..spans import Gaps, Spacing, Span


class RoleContent(Enum):
    """What a role holds, which decides what white space means in it."""

    PROSE = auto()
    #: The text of a link, and perhaps a target in angle brackets.
    LINK = auto()
    #: Like LINK, but the text is shown as code.
    CODE_LINK = auto()
    MATH = auto()
    #: Prose that the author has tied, or that ends up in an attribute.
    PHRASE = auto()
    CODE = auto()


_ROLES: Final = {
    RoleContent.PROSE: "dfn emphasis strong sub subscript sup superscript t title title-reference",
    RoleContent.LINK: "doc ref term",
    RoleContent.CODE_LINK: "any attr class const data deco dir download envvar exc func keyword"
    " meth mod obj option role type",
    RoleContent.MATH: "math",
    RoleContent.PHRASE: "ab abbr abbreviation ac acronym guilabel index menuselection tie",
}
_CONTENTS: Final = {name: content for content, names in _ROLES.items() for name in names.split()}
_NUMBERED_DOCUMENTS: Final = ("cve", "cwe", "pep", "rfc")
_QUALIFIERS: Final = re.compile(r"(?:external(?:\+[^:]+)?:)?(?:(?:std|py|js|rst|c):)?")
# A mark in these words could change an address, a name or an escape.
_NAME: Final = re.compile(r"(?<![^ \n])[^ \n]*?(?:[@\\_`|*]|:[^ \n]|www\.)[^ \n]*")


def find_spans(gaps: Gaps, defined_roles: Collection[str]) -> list[Span]:
    """Return the parts of `gaps.text` that are not plain prose, or that may get no marks.

    The line breaks that the markup needs are added to `gaps`.
    """
    text, marks, position = gaps.text, gaps.options.marks, 0
    spans: list[Span] = []
    for markup in find_markup(text):
        opener, start, inner_start, inner_end, end, _ = markup
        spans += _names(text, position, start) if marks else ()
        if opener == "``":
            spans.append(Span(start, end, Kind.CODE))
        else:
            spans.append(Span(start, inner_start, Kind.MARKUP))
            spans += _inside(gaps, markup, _content(text, markup, defined_roles))
            spans.append(Span(inner_end, end, Kind.MARKUP))
        position = end
    spans += _names(text, position, len(text)) if marks else ()
    for start, end, _, spacing in spans:
        if spacing is Spacing.KEPT and text.find("\n", start, end) >= 0:
            gaps.ends.update(at for at in range(start, end) if text[at] == "\n")
    return [span for span in spans if span.start < span.end]


def _inside(gaps: Gaps, markup: Markup, content: RoleContent) -> Iterator[Span]:
    start, end, marks = markup.inner_start, markup.inner_end, gaps.options.marks
    if content in (RoleContent.LINK, RoleContent.CODE_LINK):
        yield from _link(gaps, markup, content)
    elif content is RoleContent.MATH or (markup.opener == "*" and end - start == 1):
        yield Span(start, end, Kind.MATH)
    elif content is not RoleContent.PROSE:
        yield Span(
            start, end, Kind.PROSE if content is RoleContent.PHRASE and not marks else Kind.CODE
        )
    elif marks:
        yield from _names(gaps.text, start, end)


def _names(text: str, start: int, end: int) -> Iterator[Span]:
    for name in _NAME.finditer(text[start:end]):
        yield Span(start + name.start(), start + name.end(), Kind.ADDRESS)


def _content(text: str, markup: Markup, defined_roles: Collection[str]) -> RoleContent:
    opener, _, inner_start, inner_end, end, role = markup
    if opener in ("*", "**"):
        return RoleContent.PROSE
    if opener in ("_", "_`") or (opener == "`" and text[end - 1] == "_" and not role):
        return RoleContent.LINK
    if opener != "`" or text[end - 1] == "_" or role in defined_roles:
        return RoleContent.CODE
    name = _QUALIFIERS.sub("", role, count=1)
    if name in _NUMBERED_DOCUMENTS and text[inner_end - 1] == ">":
        return RoleContent.LINK
    # Any other role may be code, and so may the default role, which a project can set.
    content = _CONTENTS.get(name, RoleContent.CODE)
    # Sphinx shows all the text of a cross-reference that "!" has switched off.
    return (
        RoleContent.CODE
        if content is RoleContent.CODE_LINK and text[inner_start] == "!"
        else content
    )


def _link(gaps: Gaps, markup: Markup, content: RoleContent) -> Iterator[Span]:
    text, start, end = gaps.text, markup.inner_start, markup.inner_end
    target = text.find("<", start, end) if text[end - 1] == ">" else -1
    title_end = end if target < 0 else start + len(text[start:target].rstrip(" \n"))
    spacing = (
        Spacing.FREE if gaps.options.break_links and not gaps.options.marks else Spacing.JOINED
    )
    if content is RoleContent.CODE_LINK:
        yield Span(start, title_end, Kind.CODE)
    else:
        # The text of a link is also its name, which a soft hyphen would change.
        yield Span(start, title_end, Kind.CODE if gaps.options.marks else Kind.REFERENCE, spacing)
    if target >= 0:
        # An address that its author had to divide is read best from the start of a line.
        is_divided = "\n" in text[target:end] and not gaps.options.keeps_breaks
        if is_divided and spacing is Spacing.FREE and gaps.is_free(title_end):
            gaps.ends.add(target - 1)
        yield Span(title_end, target, Kind.MARKUP, spacing)
        yield Span(target, end, Kind.MARKUP if target > start else Kind.ADDRESS)
