"""Find the parts of a paragraph that stay whole: code, math, tags, addresses, template syntax."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ...prose.runs import Kind
from ..spans import Span
from .delimiters import OPENER, Closers
from .dialects import Dialect
from .jsx import JSX_START, element_end, jsx_end, may_hold_code

_TITLE = r""""[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\([^()\\]*(?:\\.[^()\\]*)*\)"""
_DESTINATION = r"<[^<>\n]*>|[^\s()\\]*(?:(?:\\.|\([^\s()]*\))[^\s()\\]*)*"
# `re` skips ahead quickly only if each branch starts with one fixed character.
_COMMONMARK = re.compile(
    r"\\[^ \n]"
    r"|``*"
    rf"|\]\(\s*(?!\s)(?:{_DESTINATION})(?:\s+(?:{_TITLE}))?\s*\)"
    r"|\]\[[^\[\]`]*\]"
    r"|<[\w.+-]+[:@][^\s<>]*>"
    r"""|</?[A-Za-z][\w.:-]*(?:[\s/][^<>"'`]*(?:(?:"[^"]*"|'[^']*')[^<>"'`]*){0,200})?>"""
    r"|<(?:!--|!\[CDATA\[|\?|![A-Za-z])",
    re.ASCII | re.DOTALL,
)
_HTML_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>"}

_MAY_HOLD_DIALECT = re.compile(r"[{$\\<\[+\f\v]")
_DIALECT = (
    OPENER
    + r"|\$"
    + r"""|\{[^{}"]*(?:"[^"\n]*"[^{}"]*){0,50}\}|\{[^{}]*\}"""  # attributes, roles, CriticMarkup
    + r"|!\[(?=[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*){0,9}\])"  # renderers disagree on breaks in alt text
    + r"|\[\[[^\[\]]*\]\]"  # wiki link
    + r"|\[[\^=@!][^\[\]]*\](?![(\[])"  # footnote, progress bar, citation, alert
    + r"|\]\([^()]*(?:\([^()]*(?:\([^()]*\)[^()]*){0,9}\)[^()]*){0,9}\)"  # address with spaces
    + r"""|\+\+(?:[\w-]+\+){0,9}(?:"[^"\n]*"|'[^'\n]*')"""  # keyboard keys
    + r"|\f|\v"
)
_ALT_TEXT = r"!\[[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*){0,9}\]"


def find_atoms(text: str, dialect: Dialect) -> list[Span]:
    """Return disjoint spans in order: whatever CommonMark or any dialect would keep together."""
    closers = Closers(text)
    spans = list(_commonmark_atoms(text, closers))
    if not _MAY_HOLD_DIALECT.search(text):
        return spans
    if dialect.has_jsx and ("<" in text or "{" in text):
        spans = merge(spans + list(_mdx_atoms(text, closers)))
    # A second scan, since the dialects disagree with CommonMark on what hides what.
    shown = mask_code(text, spans)
    extra = list(_dialect_atoms(shown, Closers(shown, dialect)))
    return merge(spans + extra) if extra else spans


def mask_code(text: str, atoms: Iterable[Span] | None = None) -> str:
    """Overwrite the code among `atoms`, which are found here if they are not given."""
    spans = _commonmark_atoms(text, Closers(text)) if atoms is None else atoms
    return mask(text, [span for span in spans if span.kind is Kind.CODE])


def mask(text: str, spans: Iterable[Span], filler: str = "`") -> str:
    """Overwrite `spans`, keeping all offsets."""
    pieces: list[str] = []
    position = 0
    for start, end, _, _ in spans:
        pieces += text[position:start], filler * (end - start)
        position = end
    return "".join(pieces) + text[position:]


def merge(spans: list[Span]) -> list[Span]:
    """Sort spans and fuse those that overlap."""
    merged: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        if not merged or span.start >= merged[-1].end:
            merged.append(span)
        elif span.end > merged[-1].end:
            merged[-1] = Span(merged[-1].start, span.end, Kind.MARKUP)
    return merged


def _commonmark_atoms(text: str, closers: Closers) -> Iterator[Span]:
    position = 0
    while match := _COMMONMARK.search(text, position):
        start, position = match.span()
        initial = text[start]
        if initial == "`":
            if end := _code_span_end(text, match[0], position, closers):
                yield Span(start, end, Kind.CODE)
                position = end
        elif initial == "<" and text[position - 1] != ">":
            if end := closers.fixed(_HTML_CLOSERS.get(match[0], ">"), start + 2):
                yield Span(start, end, Kind.MARKUP)
                position = end
        elif initial == "<" and re.fullmatch(r"<[\w.+-]+[:@]\S*", match[0]):
            yield Span(start, position, Kind.ADDRESS)
        elif initial != "\\":
            yield Span(start, position, Kind.MARKUP)


def _mdx_atoms(text: str, closers: Closers) -> Iterator[Span]:
    """Yield tags, expressions and code. From one that does not end, all the rest is an atom."""
    position, starts = 0, re.compile(rf"\\.|`+|{JSX_START}|\}}")
    while match := starts.search(text, position):
        start, position = match.span()
        if match[0][0] == "`":
            if end := _code_span_end(text, match[0], position, closers):
                yield Span(start, position := end, Kind.CODE)
        elif match[0] == "}":  # it may close an expression that was cut short
            yield Span(0, position, Kind.MARKUP)
        elif match[0][0] != "\\":
            end = (element_end if may_hold_code(text, start) else jsx_end)(text, start)
            yield Span(start, position := end or len(text), Kind.MARKUP)


def _code_span_end(text: str, backticks: str, start: int, closers: Closers) -> int:
    following = text.find("`", start)
    end = following + len(backticks)
    if following >= 0 and text[following:end] == backticks and text[end : end + 1] != "`":
        return end
    return closers.named("backticks", backticks, start)


def _dialect_atoms(text: str, closers: Closers) -> Iterator[Span]:
    math_end = 0
    for match in re.finditer(_DIALECT, text):
        (start, end), written = match.span(), match[0]
        kind = Kind.MARKUP
        if written[0] in "$\\":
            if start < math_end:
                continue
            end = _inline_math_end(text, start) if written == "$" else closers.of(match)
            math_end, kind = end, Kind.MATH
        elif written == "![":
            alt_text = re.compile(_ALT_TEXT).match(text, start)
            end = alt_text.end() if alt_text else 0
        elif written[0] in "<{" and written[-1] != "}":
            end = closers.of(match)
        if end:
            yield Span(start, end, kind)


def _inline_math_end(text: str, start: int) -> int:
    """Close the dollar at `start`, unless it reads as a price."""
    before = text[max(start - 1, 0) : start]
    if before == "\\" or before.isdigit():
        return 0
    close = text.find("$", start + 1)
    while close > 0 and text[close - 1] == "\\":
        close = text.find("$", close + 1)
    if close < 0:
        return 0
    after = text[close + 1 : close + 2]
    if not text[close - 1].isspace():
        is_price = after.isdigit()
    else:
        # MyST allows `$ x $`. Beside an amount, or before a name as in `$HOME`, it is no formula.
        formula = text[start + 1 : close].strip()
        amount_follows = re.compile(r"\s*[\d.]*\d").match(text, close + 1)
        is_price = after.isalnum() or bool(formula[:1].isdigit() and amount_follows)
    return 0 if is_price else close + 1
