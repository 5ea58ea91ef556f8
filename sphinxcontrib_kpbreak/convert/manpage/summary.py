"""Find a document's first sentence of prose, below its title and any badges and rows of links."""

from __future__ import annotations

import re
from itertools import takewhile
from typing import Final

from docutils import nodes

from ...options.engine import Options
from ...prose.runs import Passage
from ...prose.ties.sentences import split_sentences
from ..markdown.html import HEADING_LEVEL
from ..tree import children_of, one_line

_HOLDERS: Final = (nodes.document, nodes.section, nodes.block_quote, nodes.container)
_ABOVE_TITLE: Final = "above-title"
_USUAL_SECTION: Final = re.compile(
    r"(?i)\W*(synopsis|options|usage|install\w*|examples?|features|getting started|licen[cs]e)\W*"
)
_FUNDING: Final = re.compile(
    r"(?i)\W*(\w+ )?(sponsor\w*|donat\w+|backers|funding|for enterprise)\W*"
)
# Enough for any first sentence.
_LONGEST: Final = 2000
# The text of a link stands between two characters for private use.
_OPEN, _CLOSE = "\ue000", "\ue001"
_LINK: Final = re.compile(f"{_OPEN}[^{_OPEN}{_CLOSE}]*{_CLOSE}")
# A badge whose address is missing, or a marker such as [TOC].
_BRACKETS: Final = re.compile(r"\[[^][]*\]")
_LABEL: Final = re.compile(f"^[^{_OPEN}.]*[:：](?=[^{_OPEN}]{{0,20}}{_OPEN})")
_BAR: Final = re.compile("[|｜·•∙⋅・]")
_SEPARATOR: Final = re.compile(f"{_BAR.pattern}|[/,，、;–—]| -+ ")
_CONTENTS: Final = re.compile(r"(?i)\W*table of contents\W*")
_TRANSLATIONS: Final = re.compile(
    r"(?i)\W*(?:(?:you can )?(?:also )?read this(?: \w+)?|this (?:readme|document|page) "
    rf"(?:is|has been) (?:also )?(?:available|translated)) in(?:to)?\b[^.{_OPEN}]*{_OPEN}"
)
_ADDRESS: Final = re.compile(r"\bhttps?://\S+")
_WORD: Final = re.compile(r"[^\W_]+")
# Chinese and Japanese have no space after a full stop.
_IDEOGRAPHIC_STOP: Final = re.compile("。|(?<=[！？])")


def mark_text_above_title(document: nodes.document, name: str) -> None:
    """Mark what stands above the title, such as sponsors, as the last choice for a summary.

    `name` is the name that the file gives the page.
    """
    elements = list(document.findall(nodes.Element))
    tops = [node for node in elements if node.get(HEADING_LEVEL) == 1]
    tops = tops or [*children_of(document, nodes.section)]
    if not tops:
        return
    is_html = isinstance(tops[0], nodes.paragraph)
    heading = one_line(tops[0] if is_html else tops[0][0])
    is_name = _WORD.findall(heading.lower()) == _WORD.findall(name.lower())
    if is_name or ((is_html or len(tops) == 1) and not _USUAL_SECTION.fullmatch(heading)):
        for node in takewhile(lambda node: node is not tops[0], elements):
            node[_ABOVE_TITLE] = True


def first_sentence(document: nodes.document, language: str) -> str:
    funding = {
        node
        for section in document.findall(nodes.section)
        if _FUNDING.fullmatch(one_line(section[0]))
        for node in section.findall(nodes.Element)
    }
    blocks = document.findall(nodes.Element)
    for block in sorted(blocks, key=lambda node: (node in funding, _ABOVE_TITLE in node)):
        is_text = isinstance(block, (nodes.paragraph, nodes.line_block))
        if is_text and isinstance(block.parent, _HOLDERS) and (prose := _prose_of(block)):
            first = split_sentences(Passage.plain(prose), Options(language=language))[0].text
            return _IDEOGRAPHIC_STOP.split(first)[0].rstrip(".:")
    return ""


def _prose_of(block: nodes.Element) -> str:
    lines = _marked_text(block)[:_LONGEST].strip().split("\n")
    while lines and _is_navigation(lines[0]) and not _runs_on(lines):
        del lines[0]
    # A tagline with no full stop may have its links on the next line.
    while len(lines) > 1 and len(_LINK.findall(lines[-1])) > 1 and _is_navigation(lines[-1]):
        del lines[-1]
    words = re.sub(f"[{_OPEN}{_CLOSE}]", "", " ".join(lines)).split()
    # An HTML heading is prose only as a tagline under the title.
    is_tagline = len(words) > 2 and isinstance(block.parent, nodes.document)
    is_heading = HEADING_LEVEL in block and not is_tagline
    is_label = len(words) == 1 and len(words[0].encode()) < 20
    prose = " ".join(words)
    return "" if is_heading or is_label or _CONTENTS.fullmatch(prose) else prose


def _marked_text(node: nodes.Node) -> str:
    if isinstance(node, nodes.Text):
        return node.astext()
    if isinstance(node, (nodes.image, nodes.footnote_reference, nodes.raw)):
        return ""
    text = "".join(map(_marked_text, node.children))
    if isinstance(node, nodes.reference) and text.strip():
        return _OPEN + " ".join(text.split()) + _CLOSE
    return f"{text}\n" if isinstance(node, nodes.line) else text


def _runs_on(lines: list[str]) -> bool:
    """Whether the first line is one link that begins a sentence, which the next line continues."""
    return len(lines) > 1 and bool(_LINK.fullmatch(lines[0].strip())) and lines[1][:1].islower()


def _is_navigation(line: str) -> bool:
    """Whether a line has only badges, an address, or links with at most a word or two between."""
    masked = _BRACKETS.sub("", _BRACKETS.sub("", _LINK.sub(_OPEN, line)))
    if not _WORD.search(_ADDRESS.sub("", masked)) or len(_BAR.findall(masked)) > 5:
        return True
    if _TRANSLATIONS.match(masked):
        return True
    if _OPEN not in masked and not _BAR.search(masked):
        return False
    entries = _SEPARATOR.split(_LABEL.sub("", masked))
    return all(len(_WORD.findall(entry)) <= (0 if _OPEN in entry else 2) for entry in entries)
