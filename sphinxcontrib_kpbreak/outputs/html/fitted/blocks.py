"""The classes of a fitted page's lists, notes and other blocks, which give it one right margin.

The build can only guess how far a theme indents. So the margin is set on the outermost block that
holds nothing but text, and all inside it end there. Code and tables keep the column's full width.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Container
from typing import Final

from docutils import nodes

from ..plans import holds_blocks
from ..surroundings import is_aligned

#: Paragraphs that are indented further than this many levels are left to the browser.
DEEPEST_LEVEL: Final = 6

_LEVELS: Final = {
    "list_item": 1,
    "definition": 1,
    "desc_content": 1,
    "footnote": 1,
    "citation": 1,
    "topic": 1,
    "block_quote": 1,
    "field_body": 4,
    "description": 4,
}
# Their width depends on their content, so no measure can be known.
_UNSIZED: Final = frozenset({"entry", "hlist", "figure", "sidebar"})
# The blocks, apart from admonitions, that are one element each in the page and can take a margin.
_BLOCKS: Final = frozenset(
    {"line_block", "block_quote", "topic", "footnote", "citation", "versionmodified"}
    | {f"{kind}_list" for kind in ("bullet", "enumerated", "definition", "field", "option")}
)
# Items, terms, labels and the like, which need no more room than the text in or beside them.
_PARTS: Final = (nodes.Part, nodes.Titular, nodes.Invisible)
_is_floating: Final = re.compile(r"(?:.*-)?(?:align|float|pull)-.*(?:left|right|start|end)").match
# In characters: how much text may stand beside a float, and how much more for each of its own.
_REACH: Final = 2000
_REACH_PER_CHARACTER: Final = 3


def indent_level(paragraph: nodes.Element) -> int | None:
    """How far the paragraph is indented, or None if its width cannot be told."""
    level = 0
    node = paragraph.parent
    while node is not None:
        if node.tagname in _UNSIZED:
            return None
        level += _levels_of(node)
        node = node.parent
    return level


def margin_class(level: int) -> str:
    """The class that ends a block at the right margin, if it begins at this level of indent."""
    return f"kp-margin{min(level, DEEPEST_LEVEL)}"


def _levels_of(node: nodes.Element) -> int:
    return _LEVELS.get(node.tagname, _is_admonition(node))


def _is_admonition(node: nodes.Element) -> bool:
    return isinstance(node, nodes.Admonition) and node.tagname not in ("desc", "versionmodified")


class BlockClasses(defaultdict[int, list[str]]):
    """The classes to add to a document's elements, by their `id`.

    `running_text` has the `id` of each paragraph that is set in the build's font.
    """

    def __init__(self, document: nodes.Element, running_text: Container[int]) -> None:
        super().__init__(list)
        self._running_text = running_text
        # How many more characters may stand beside the last float.
        self._beside_float = 0
        self._read(document, 0)

    def _read(self, node: nodes.Element, level: int) -> set[str]:
        """Give `node` and the blocks in it their classes, and return what it holds.

        That is "text" in the build's font, and "other" things, which may need the whole column.
        """
        name = node.tagname
        if floats := _floats_in(node):
            length = sum(len(each.astext()) for each in floats)
            self._beside_float = _REACH + _REACH_PER_CHARACTER * length
        if name in _UNSIZED or node in floats or is_aligned(node):
            return {"other"}
        is_block = name in _BLOCKS or _is_admonition(node)
        held = set() if is_block or isinstance(node, _PARTS) else {"other"}
        if id(node) in self._running_text:
            held = {"text"}
            if self._beside_float > 0:
                self._beside_float -= len(node.astext())
                self[id(node)].append("kp-beside")
        if name in ("line_block", "attribution"):
            held = {"text"}
            self[id(node)].append("kp-font")
        elif holds_blocks(node):
            inner_level = level + _levels_of(node)
            for child in node.children:
                if isinstance(child, nodes.Element) and not _is_in_line(child):
                    held |= self._read(child, inner_level)
        if is_block and "text" in held:
            self[id(node)] += ["kp-block"] + [margin_class(level)] * ("other" not in held)
        return held


def _is_in_line(node: nodes.Element) -> bool:
    return isinstance(node, nodes.Inline) and isinstance(node.parent, nodes.TextElement)


def _floats_in(node: nodes.Element) -> list[nodes.Element]:
    """The element itself if it floats, or the floating pictures among its words."""
    candidates = [node]
    if isinstance(node, nodes.TextElement):
        links = [child for child in node.children if isinstance(child, nodes.reference)]
        children = (child for holder in (node, *links) for child in holder.children)
        candidates += [child for child in children if isinstance(child, nodes.image)]
    return [
        each
        for each in candidates
        if each.tagname == "sidebar"
        or each.attributes.get("align") in ("left", "right")
        or any(name == "sidebar" or _is_floating(name) for name in each.attributes["classes"])
    ]
