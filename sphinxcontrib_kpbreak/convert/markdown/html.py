"""HTML inside Markdown: the text that it shows, and which tags are placeholders like `<file>`."""

from __future__ import annotations

import re
from collections.abc import Container
from html.parser import HTMLParser
from typing import Final

from docutils import nodes

from ..safety.allowed import SCHEMES

#: The attribute that holds the level of a section, or of a paragraph that was an HTML heading.
HEADING_LEVEL: Final = "heading-level"

_BLOCK_TAGS: Final = re.compile(r"p|div|pre|li|tr|dt|dd|h[1-6]|summary|blockquote|table")
_SPACES: Final = re.compile(r"[ \t\r\n\f]+")
_BARE_TAG: Final = re.compile(r"<([A-Za-z][\w.-]*)(?:[ :][\w.-]+)*>")
_END_TAG: Final = re.compile(r"</([A-Za-z][\w.-]*)\s*>")
# People leave these open, or close them paragraphs later. `<font>`, `<span>` and `<img>` are not
# here, since they mean nothing without an attribute.
_ALWAYS_HTML: Final = re.compile(
    r"(?i)p|[bh]r|wbr|h[1-6]|[oud]l|li|d[dt]|t[dhr]|t(head|body|foot)|em|strong|su[bp]"
    r"|div|center|details|blockquote|pre|kbd|tt|html|small|big|figcaption"
)


def closed_tags(html: str) -> set[str]:
    return {name.lower() for name in _END_TAG.findall(html)}


def placeholder_at(text: str, position: int, closed: Container[str]) -> str | None:
    """Return the tag at `position` if it is a placeholder: it has no values and is never closed."""
    match = _BARE_TAG.match(text, position)
    if match is None or _ALWAYS_HTML.fullmatch(match[1]) or match[1].lower() in closed:
        return None
    is_address = match[1].lower() in SCHEMES and text[match.end(1)] == ":"
    return None if is_address else match[0]


def blocks_of(html: str, closed: set[str]) -> list[nodes.TextElement]:
    """Turn HTML into paragraphs and literal blocks. Links lose their address."""
    reader = _Reader(closed)
    reader.feed(html)
    reader.close()
    return [_tidied(block) for block in reader.blocks if block.astext().strip()]


def _tidied(block: nodes.TextElement) -> nodes.TextElement:
    if isinstance(block, nodes.literal_block):
        return nodes.literal_block("", block.astext().strip("\n"))
    pieces: list[nodes.Node] = []
    needs_space = False
    for child in block.children:
        text = _SPACES.sub(" ", child.astext())
        if words := text.strip(" "):
            if pieces and (needs_space or text.startswith(" ")):
                pieces.append(nodes.Text(" "))
            is_link = isinstance(child, nodes.reference)
            pieces.append(nodes.reference("", words) if is_link else nodes.Text(words))
        needs_space = text.endswith(" ") or (needs_space and not words)
    block[:] = pieces
    return block


class _Reader(HTMLParser):
    def __init__(self, closed: set[str]) -> None:
        super().__init__()
        self.blocks: list[nodes.TextElement] = [nodes.paragraph()]
        self._closed = closed
        self._is_in_link = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if _BLOCK_TAGS.fullmatch(tag):
            self.blocks.append(nodes.literal_block() if tag == "pre" else nodes.paragraph())
            if tag[0] == "h":
                self.blocks[-1][HEADING_LEVEL] = int(tag[1])
        elif tag in ("br", "td", "th"):
            self.handle_data("\n")
        elif tag == "a":
            self._is_in_link = "href" in dict(attrs)
        elif placeholder := placeholder_at(self.get_starttag_text() or "", 0, self._closed):
            self.handle_data(placeholder)

    def handle_endtag(self, tag: str) -> None:
        if _BLOCK_TAGS.fullmatch(tag):
            self.blocks.append(nodes.paragraph())
        elif tag == "a":
            self._is_in_link = False

    def handle_data(self, data: str) -> None:
        if self.cdata_elem not in ("script", "style"):
            self.blocks[-1] += nodes.reference("", data) if self._is_in_link else nodes.Text(data)
