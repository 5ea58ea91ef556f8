"""The comments that exempt text from wrapping: kpbreak's own, prettier's and those of linters."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from operator import itemgetter

from ..document import SWITCH, SourceDocument
from .atoms import mask_code
from .blocks import MarkdownBlocks
from .jsx import element_end

_COMMENT = (
    r"[-+*>\d.) \t]*(?:<!--|\{#|\{\s*/\*|%)\s*"
    rf"(?:{SWITCH}|prettier-ignore(?P<prettier>-start|-end|))"
    r"\s*(?:-->|#\}|\*/\s*\}|$)"
)
_PRETTIER = {"-start": "off", "-end": "on", "": "skip block"}
_LINTER_SWITCH = (
    r"<!--\s*(?:markdownlint|rumdl)-"
    r"(?P<verb>disable-file|configure-file|disable|enable|capture|restore)(?=\s|-->)(?P<rules>[^<>]*)"
)
_LENGTH_RULE = r"(?i)\b(?:MD013|line[-_]length)\b"
_LINE_COMMENT = (
    r"<!--[^<>]{0,80}?(?i:\b(?:markdownlint|rumdl)-|(?:disable|ignore)[- ]?(?:next[- ]?)?line"
    r"|\b(?:noqa|allowlist|codespell:ignore|gitleaks:allow)\b)"
)
_NEXT_LINE = r"(?i)<!--[^<>]{0,80}?next[- ]?line"


def switched_off(document: MarkdownBlocks, parsed: SourceDocument) -> Iterator[range]:
    """Yield the ranges of line numbers that comments exempt."""
    yield from _where_length_is_free(document)
    if "kpbreak" not in document.source and "prettier-ignore" not in document.source:
        return
    lines = document.source.split("\n")
    switches = []
    for first, end in document.text_blocks:
        for number in range(first, end):
            if not (comment := re.match(_COMMENT, lines[number])):
                continue
            word = comment["own"] or _PRETTIER[comment["prettier"]]
            if word != "skip block":
                switches.append((number, word))
            elif number + 1 < end:
                yield range(number, end)
            else:
                following = bisect_right(document.blocks, number, key=itemgetter(0))
                if following < len(document.blocks):
                    yield _with_its_element(document, *document.blocks[following])
    yield from parsed.switched_off(switches)


def _with_its_element(document: MarkdownBlocks, first: int, end: int) -> range:
    """Return the lines of a block. In MDX, an opening tag brings all up to its closing one."""
    source, starts = document.source, document.line_starts
    tag = re.compile(r"\s*<").match(source, starts[first])
    if tag and document.env["dialect"].has_jsx:
        end = max(end, bisect_right(starts, element_end(source, tag.end() - 1) - 1))
    return range(first, end)


def linted_lines(document: MarkdownBlocks) -> Iterator[int]:
    """Yield the lines to which a linter's comment applies. No word may move on to or off one."""
    source, starts = document.source, document.line_starts
    if not re.search(_LINE_COMMENT, source):
        return
    for first, end in document.text_blocks:
        for number, line in enumerate(source[starts[first] : starts[end]].split("\n"), first):
            if "<!--" in line and re.search(_LINE_COMMENT, mask_code(line)):
                yield from range(number, number + (2 if re.search(_NEXT_LINE, line) else 1))


def _where_length_is_free(document: MarkdownBlocks) -> Iterator[range]:
    """Yield the lines for which a comment has switched off the linter's rule for line length."""
    source, starts = document.source, document.line_starts
    if not re.search(_LINTER_SWITCH, source):
        return
    is_off = was_off = is_whole_file = False
    for first, end in document.text_blocks:
        is_free = is_off
        for switch in re.finditer(_LINTER_SWITCH, mask_code(source[starts[first] : starts[end]])):
            verb, rules = switch["verb"], switch["rules"].strip("- \t\n")
            if verb == "capture":
                was_off = is_off
            elif verb == "restore":
                is_off = was_off
            elif verb == "configure-file":
                is_whole_file |= bool(re.search(_LENGTH_RULE + r"""["']?\s*:\s*false""", rules))
            elif not rules or re.search(_LENGTH_RULE, rules):
                is_off = verb != "enable"
                is_whole_file |= verb == "disable-file"
            is_free = is_free or is_off
        if is_free:
            yield range(first, end)
    if is_whole_file:
        yield range(len(starts))
