"""What must stay for the programs that read Markdown by the line, before or beside its renderer.

They are knitr, bookdown, doctest, prettier and the bots that obey slash commands.
"""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from ...prose.width import cell_width
from ...upstream.markdown_blocks import MarkdownParagraph
from ..spans import Gaps, gaps_between
from .blocks import MarkdownBlocks
from .comments import linted_lines
from .dialects import Dialect
from .regions import Region

# GitLab and Prow obey this at the start of a line.
_SLASH_COMMAND = re.compile(r"/[A-Za-z][\w-]*(?!\S)")


# The first two are quick tests, which spare most documents the search.
_SIGNS = (">>>", "(ref:", "`r ", "`r#", "`{", "[ ]", ". . .")
_CHUNK_OPENER = re.compile(r"```\s*\{")
_CHUNK_START = re.compile(r"[\t >]*`{3,}\s*\{\w+(?:[ ,].*)?\}\s*")
_CHUNK_END = re.compile(r"[\t >]*`{3,}\s*")
_INLINE_CODE = r"`(?<![`\w]`)(?:r[ #]|\{\w+\} )[^`]+`"
_TEXT_REFERENCE = r"\(ref:[\w/-]+\) "


def regions_for_tools(document: MarkdownBlocks) -> Iterator[Region]:
    source = document.source
    if _CHUNK_OPENER.search(source):
        yield from map(Region, _chunks_that_are_no_fences(document))
    if not any(sign in source for sign in _SIGNS):
        return
    for paragraph in document.paragraphs:
        text, lines = "\n".join(paragraph.texts), paragraph.lines
        if ">>>" in paragraph.prefixes[0] or "\n>>>" in text:
            yield Region(lines, "a doctest example")
        elif text.rstrip() == ". . .":  # a pause in Pandoc's slides
            yield Region(lines)
        elif re.match(_TEXT_REFERENCE, text):
            yield Region(lines, "a text reference of bookdown")
        elif any("\n" in code for code in re.findall(_INLINE_CODE, text)):
            yield Region(lines, "inline R or Python code of several lines")
        elif text.startswith("[ ]") and "[x]" in text.lower():
            # cmark-gfm ticks the box if that stands anywhere on the task's first line.
            yield Region(lines, "an open task that holds [x]")


def pinned_lines(document: MarkdownBlocks, dialect: Dialect) -> dict[int, str]:
    """The lines whose words must stay, each with the reason to give if it is too long."""
    source, pinned = document.source, dict.fromkeys(linted_lines(document), "")
    has_commands = dialect.has_slash_commands and (source[0] == "/" or "\n/" in source)
    if has_commands or "`r " in source or "`{" in source:
        for first, prefixes, texts, _ in document.paragraphs:
            for number, (prefix, text) in enumerate(zip(prefixes, texts, strict=True), first):
                if has_commands and not prefix and _SLASH_COMMAND.match(text):
                    pinned[number] = "a line that starts like a slash command"
                elif text[0] == "`" and re.fullmatch(_INLINE_CODE, text.rstrip()):
                    pinned[number] = ""  # the code's value may be a table or a heading
    return pinned


def guard_lines(
    gaps: Gaps,
    paragraph: MarkdownParagraph,
    starts: list[int],
    pinned: Container[int],
    dialect: Dialect,
) -> None:
    """Keep the words of the `pinned` lines, and let no new line start with a slash command."""
    text = gaps.text
    for line in range(len(paragraph.texts)):
        if paragraph.first + line in pinned:
            gaps.hold(gaps_between(text, max(starts[line] - 1, 0), starts[line + 1]))
    if dialect.has_slash_commands and "/" in text and not paragraph.prefixes[0]:
        gaps.hold(slash.start() - 1 for slash in _SLASH_COMMAND.finditer(text, 1))


def lowered_footnotes(document: MarkdownBlocks) -> dict[int, int]:
    """Map the line of each footnote that starts below its label to the width of that label.

    prettier lifts a footnote of one line up beside its label, and lowers one of several lines.
    """
    tokens = document.tokens if "[^" in document.source else []
    return {
        only.map[0]: len(f"[^{opening.meta['label']}]: ")
        for opening, only, closing in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if (opening.type, closing.type) == ("footnote_reference_open", "footnote_reference_close")
        and opening.map
        and only.map
        and only.map[0] > opening.map[0]
    }


def is_filled_as_jsx(paragraph: MarkdownParagraph, width: int) -> bool:
    """Whether an MDX paragraph starts with a tag and fits. prettier would undo any change to it."""
    lines = map(str.__add__, paragraph.prefixes, paragraph.texts)
    return paragraph.texts[0].startswith("<") and all(cell_width(line) <= width for line in lines)


def _chunks_that_are_no_fences(document: MarkdownBlocks) -> Iterator[range]:
    """Yield the code chunks that Markdown takes for paragraphs.

    knitr also runs a chunk that is indented, or that has a backtick among its options.
    """
    lines, end = None, 0
    for first, _, texts, _ in document.paragraphs:
        for number, text in enumerate(texts, first):
            if number >= end and _CHUNK_START.fullmatch(text):
                lines = lines or document.source.split("\n")
                closers = (n for n in range(number, len(lines)) if _CHUNK_END.fullmatch(lines[n]))
                end = next(closers, len(lines))
                yield range(number, end)
