"""Find the lines that look like paragraphs to GitHub but are code, math or data in a dialect."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .atoms import mask_code
from .blocks import MarkdownBlocks
from .delimiters import OPENER, Closers
from .dialects import Dialect, fence_holds_prose
from .jsx import element_end, may_hold_code
from .pandoc_blocks import tables_and_metadata

_MAY_OPEN_REGION = re.compile(OPENER + "|:::|///|8<|```|~~~")
_MAY_OPEN_FENCE = re.compile(r":::|///|8<|```|~~~")
_FENCE = (
    r"(?m)^[-+*>\d.) \t]*?(?:"
    r"(?P<fence>:{3,}|/{3,})[ \t]*(?P<brace>\{?)(?P<name>[\w:-]*)(?P<rest>.*)"
    r"|(?P<snippets>-+8<-+)[ \t]*$"
    r"|[:~][ \t]+(?P<defined>`{3,}|~{3,}))"
)
_META_KEYS = "author|authors|date|description|hide|summary|tags|template|title"
_META_LINE = re.compile(r"[\w-]+:")
_QUOTATION_DIRECTIVE = r"\{(?:epigraph|highlights|pull-quote)\}"
_FIGURE = r"(?:```|~~~|:::) ?\{figure\}"
_NAME_OF_CODE = r"(?i)code|highlight|mermaid|math|raw|toctree|eval|table|include|html|define"
_DISPUTED = "lines on which Markdown parsers disagree"
_UNSURE_MDX = "text after a tag or an expression that cannot be read with certainty"


class Region(NamedTuple):
    lines: range
    #: What to report if a line is too long. It is empty if the lines are not prose.
    reason: str = ""


def raw_regions(document: MarkdownBlocks, dialect: Dialect) -> Iterator[Region]:
    """Yield the lines that must stay as they are."""
    source = document.source
    for lines in document.disputed:
        yield Region(lines, _UNSURE_MDX if dialect.has_jsx else _DISPUTED)
    if dialect.has_jsx:
        yield from _components_of_code(document)
        for paragraph in document.paragraphs:
            if min(paragraph.indents) < 0:
                yield Region(paragraph.lines, "a line that lacks the indent of its item or quote")
    if _starts_with_meta_data(document, dialect):
        yield Region(range(document.paragraphs[0].end))
    for lines, may_be_rule in tables_and_metadata(document, dialect):
        yield Region(lines, "text below a rule that starts a table in Pandoc" * may_be_rule)
    if "{" in source and re.search(_QUOTATION_DIRECTIVE, source):
        # myst-parser 4 drops all but the first line of an attribution.
        for paragraph in document.paragraphs:
            if paragraph.texts[0].startswith(("--", "—")):
                yield Region(paragraph.lines)
    if "{figure}" in source:
        for lines in _labelled_captions(source.split("\n")):
            yield Region(lines, "the caption of a figure that has a label")
    if dialect.needs_blank_before_quote:
        for lines in _quotes_below_text(document):
            yield Region(lines, "a quote with no blank line before it")
    starts = document.line_starts
    closers = Closers(source, dialect)
    covered = 0
    for first, end in document.text_blocks:
        start, stop = max(starts[first], covered), starts[end]
        if not _MAY_OPEN_REGION.search(source, start, stop):
            continue
        block = source[start:stop]
        spans = [
            *_delimited(block, start, closers),
            *_fenced(block, start, source, closers, dialect),
        ]
        for opening, closing, reason in sorted(spans):
            if closing > covered:
                opening, covered = max(opening, covered), closing
                lines = range(bisect_right(starts, opening) - 1, bisect_right(starts, closing - 1))
                yield Region(lines, reason)


def _components_of_code(document: MarkdownBlocks) -> Iterator[Region]:
    source, starts, end = document.source, document.line_starts, 0
    for token in document.tokens:
        if token.type == "html_block" and token.map:
            for tag in re.finditer("<", source[starts[token.map[0]] : starts[token.map[1]]]):
                start = starts[token.map[0]] + tag.start()
                if start >= end and may_hold_code(source, start):
                    end = element_end(source, start)
                    lines = range(token.map[0], bisect_right(starts, end - 1))
                    yield Region(lines, "a component that may hold code")


def _quotes_below_text(document: MarkdownBlocks) -> Iterator[range]:
    """Yield the quotes that have no blank line above them.

    Where such a quote is text, each `>` that was added to it would be printed.
    """
    below_text = {
        paragraph.end
        for paragraph in document.paragraphs
        if not paragraph.texts[-1].startswith((":::", "{:"))
    }
    for above, token in pairwise(document.tokens):
        if token.type == "list_item_open" and above.type == "list_item_close" and token.map:
            below_text.discard(token.map[0])
        elif token.type == "blockquote_open" and token.map and token.map[0] in below_text:
            yield range(*token.map)


def _labelled_captions(lines: list[str]) -> Iterator[range]:
    """Yield the captions of the MyST figures that have a label.

    Sphinx writes such a caption into objects.inv, which cuts it off at a line break.
    """
    texts = [line.strip("> \t") for line in lines]
    above, number = "", 0
    while number < len(texts):
        text, number = texts[number], number + 1
        if re.search(_FIGURE, text):
            options = number
            is_yaml = texts[number] == "---"
            while texts[number] and (is_yaml or re.match(r":[\w-]+:", texts[number])):
                is_yaml = is_yaml and (number == options or texts[number] != "---")
                number += 1
            is_named = any(re.match(":?name:", option) for option in texts[options:number])
            start = number = next(
                (n for n in range(number, len(texts)) if texts[n]), len(texts) - 1
            )
            while texts[number] and not texts[number].startswith(("```", "~~~", ":::")):
                number += 1
            if is_named or above.endswith(")=") or above.startswith("{#"):
                yield range(start, number)
        above = text or above


def _starts_with_meta_data(document: MarkdownBlocks, dialect: Dialect) -> bool:
    """Whether the file begins with the `Key: value` lines of MkDocs and MultiMarkdown."""
    if not _META_LINE.match(document.source) or not document.paragraphs:
        return False
    first, prefixes, texts, _ = document.paragraphs[0]
    if first:
        return False
    if dialect.takes_any_key or re.match(rf"(?i:{_META_KEYS}):", texts[0]):
        return True
    return len(texts) > 1 and all(
        len(prefix) >= 4 or _META_LINE.match(text)
        for prefix, text in zip(prefixes, texts, strict=True)
    )


def _delimited(block: str, offset: int, closers: Closers) -> Iterator[tuple[int, int, str]]:
    """Yield what opens in this block and closes in a later one. `atoms` deals with the rest."""
    if not re.search(OPENER, block):
        return
    masked = mask_code(block)
    position = 0
    for opener in re.finditer(OPENER, masked):
        start = opener.start()
        if start < position or not (end := closers.of(opener, offset)):
            continue
        if end <= offset + len(block):
            position = end - offset
        elif opener[0] != "\\(" and (opener[0] not in ("$$", "\\[") or _at_line_edge(opener)):
            yield offset + start, end, doubtful_container("a shortcode", opener["shortcode"])
            return


def _at_line_edge(opener: re.Match[str]) -> bool:
    before = opener.string[max(opener.start() - 80, 0) : opener.start()].rpartition("\n")[2]
    after = opener.string[opener.end() : opener.end() + 80].partition("\n")[0]
    return not before.strip("-+*>:.0123456789\\ \t") or not after.strip()


def _fenced(
    block: str, offset: int, source: str, closers: Closers, dialect: Dialect
) -> Iterator[tuple[int, int, str]]:
    """Yield colon fences, PyMdown blocks, lists of snippets and code fences in definitions."""
    if not _MAY_OPEN_FENCE.search(block):
        return
    end = 0
    for match in re.finditer(_FENCE, block):
        start, body = offset + match.start(), offset + match.end() + 1
        if start < end:
            continue
        fence = match["fence"] or match["snippets"] or match["defined"]
        reason = ""
        if match["fence"] and _holds_prose(match, dialect):
            # MyST takes options as YAML between two rules.
            end = closers.fixed("---\n", body + 3) if source.startswith("---\n", body) else 0
        elif match["fence"] and match["rest"].startswith("."):
            end = offset + len(block)  # mkdocstrings' "::: package.module" has no closer
        else:
            unclosed_end = len(source) if match["brace"] else offset + len(block)
            end = closers.named("fence", fence, body) or unclosed_end
            reason = doubtful_container("a fence", match["name"])
        if end:
            yield start, end, reason


def _holds_prose(fence: re.Match[str], dialect: Dialect) -> bool:
    """Whether a fence's content is prose. One without a name only closes or groups blocks."""
    name = fence["name"]
    if not name:
        return True
    if fence["fence"][0] == dialect.prose_fence and not fence["brace"]:
        return fence_holds_prose(name, dialect) or not re.search(_NAME_OF_CODE, name)
    return fence_holds_prose(name, dialect) and not fence["rest"].startswith(".")


def doubtful_container(container: str, name: str | None) -> str:
    """The reason to report for leaving a container. It is empty if the name suggests code."""
    may_be_prose = name and not re.search(_NAME_OF_CODE, name)
    return f"{container} that may hold code" if may_be_prose else ""
