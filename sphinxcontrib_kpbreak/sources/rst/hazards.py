"""Where a line break means something.

A gap found here is frozen: a space stays a space, so no syntax is made, and a line break stays a
line break, so none is lost.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Final

from ...prose.runs import Kind
from ...upstream.rst_states import ENUMERATION
from ..options import RewrapOptions
from ..spans import Gaps, gaps_between, gaps_that_show, runs_of_spaces

_END: Final = r"(?![^ \n\xa0])"  # so that writing a tie changes no verdict
_PUNCTUATION: Final = r"[!-/:-@\[-`{-~]"
# Alone on a line: an underline, a transition, the border of a table, a bullet or a `::`.
_RULE: Final = rf"(?:(?P<sign>{_PUNCTUATION})(?P=sign)*|\+[-=][-=+]*\+){_END}"
_ENUMERATOR: Final = rf"\(?{ENUMERATION}[.)]{_END}"
# docutils reads most of these as text inside a paragraph. A person does not, and one that begins
# a line is likely to lack only the blank line above it.
_MARKER: Final = (
    rf"(?:\(?(?:\d\d?|#)[.)]|[•‣⁃]){_END}"
    r"|:(?![\w.+:-]{1,200}:`)"  # a field, or a directive's option, but not a role
    r"|\{[{%#]"
)

_ENUMERATED: Final = re.compile(_ENUMERATOR)
_BEFORE_RULE: Final = re.compile(rf"[ \n](?=[^\w \n]|_){_RULE}")
_OPENING_RULE: Final = re.compile(rf"{_RULE}|—{_END}")
_BEFORE_MARKER: Final = re.compile(rf"[ \n](?![A-Za-z])(?={_MARKER})")
_BEFORE_ENUMERATOR: Final = re.compile(rf"[ \n](?={_ENUMERATOR})")
_ESCAPE: Final = re.compile(r"\\.", re.DOTALL)
# Smart quotes tell a space from a line break after a quote that might open, and in ". . .".
_AFTER_QUOTE: Final = re.compile(rf"""["'](?=({_PUNCTUATION}?)[ \n])""")
_BEFORE_OPENING_QUOTE: Final = re.compile(r"(?:^|[\s(\[{\u200b\u200c–—-])[`*|_]{0,4}\Z")
_ELLIPSIS: Final = re.compile(r"\.(?=[ \n]+\.([ \n]+)\.)")
_TEMPLATE_TAG: Final = re.compile(r"(?:\{\{[^{}]*\}\}|\{%[^{}]*%\}|\{#[^{}]*#\})[ \n]?")
# At the end of a line, a reader and sphinx-lint take this for a word that was divided.
_FINAL_HYPHEN: Final = re.compile(r"-(?<=[^\W_]-)(?=[ \n])")
_DELIMITERS: Final = "*`_|\\"

_LAYOUT_LINE: Final = re.compile(
    rf"({_PUNCTUATION})\1{{2,}}$|=+(?: +=+)+$|\+[-=][-=+]*\+$|\{{[%#]|\{{\{{[^{{}}]*\}}\}}$"
)


def opens_like_an_item(text: str) -> bool:
    """Whether it starts like `A. Potter`, and would be a list item without its second line."""
    return _ENUMERATED.match(text) is not None


def is_laid_out(lines: list[str]) -> bool:
    """Whether a paragraph is a title or table that went wrong, or part of a template."""
    return any(map(_LAYOUT_LINE.match, lines))


def find_gaps(text: str, options: RewrapOptions) -> Gaps:
    gaps = Gaps(text, options)
    spaces = runs_of_spaces(text, options) if options.keeps_spaces(is_translated=True) else ()
    # As prose, a frozen space would pass for a tie, and count against the limit on tied words.
    gaps.freeze([*spaces, *_hazards(gaps)], Kind.MARKUP if options.marks else Kind.PROSE)
    if "- " in text or "-\n" in text:
        gaps.forbid(map(re.Match.end, _FINAL_HYPHEN.finditer(text)))
    return gaps


def _hazards(gaps: Gaps) -> Iterator[int]:
    """Yield an offset in each gap to freeze. Offsets that lie in no gap are ignored."""
    text, marks = gaps.text, gaps.options.marks
    for rule in _BEFORE_RULE.finditer(text):
        yield rule.start()
        if text[rule.start()] == "\n":
            yield rule.end()
    if opening := _OPENING_RULE.match(text):
        yield opening.end()
    for pattern in (_BEFORE_MARKER, _BEFORE_ENUMERATOR)[: 1 + opens_like_an_item(text)]:
        # A tie before "2." is welcome, although a line break there is not.
        yield from (gap.start() for gap in pattern.finditer(text) if not marks or gap[0] == "\n")
    if "\\" in text:
        yield from (escape.start() + 1 for escape in _ESCAPE.finditer(text))
    for quote in _AFTER_QUOTE.finditer(text):
        if _BEFORE_OPENING_QUOTE.search(text, max(quote.start() - 5, 0), quote.start()):
            yield quote.end(1)
    for dots in _ELLIPSIS.finditer(text):
        yield from (dots.end(), dots.start(1))
    for tag in _TEMPLATE_TAG.finditer(text):
        yield from gaps_between(text, *tag.span())
    yield from gaps_that_show(text, _without_markup)


def _without_markup(before: str, after: str) -> tuple[str, str]:
    return before.rstrip(_DELIMITERS), re.sub(r"^:[\w.+:-]+:`", "", after).lstrip(_DELIMITERS)
