"""Tell the script which marks of a paragraph are ours, so that it can take them out."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from html import unescape
from typing import Final

from docutils import nodes

from ...prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from .fluid import MarkedParagraph

_TAG: Final = re.compile("<[^>]*>")
_GAP: Final = re.compile(r"[\s\u00ad]*([^\s\u00ad]|\Z)")
_MARK: Final = re.compile("[\u00a0\u00ad]")


def marks_attribute(paragraph: MarkedParagraph, written: Mapping[int, str]) -> str:
    """The value of `data-kp-marks`. `written` has the changed text nodes' text, by their `id`.

    Marks are counted outside code and math. One that is not named stands for a space or for
    nothing; `3:typed` says that the fourth is the author's, and `5:newline` what a tie replaces.
    """
    # Most paragraphs have only our soft hyphens.
    if not (
        SOFT_HYPHEN in paragraph.passage.text
        or NO_BREAK_SPACE in "".join([paragraph.passage.text, *written.values()])
        or nodes.raw in map(type, paragraph.nodes)
    ):
        return ""
    notes = [
        note
        for node, run in zip(paragraph.nodes, paragraph.runs, strict=True)
        if not _is_code(node)
        for note in _notes(node, written.get(id(node), run.text))
    ]
    return " ".join(f"{number}:{note}" for number, note in enumerate(notes) if note)


def _is_code(node: nodes.Node) -> bool:
    while isinstance(node := node.parent, nodes.Inline):
        if isinstance(node, (nodes.literal, nodes.math)):
            return True
    return False


def _notes(node: nodes.Node, written: str) -> Iterator[str]:
    """One for each mark that is written."""
    if isinstance(node, nodes.raw):
        if "html" in node.get("format", "").split():
            yield from ("typed" for _ in _MARK.findall(unescape(_TAG.sub("", node.astext()))))
        return
    typed = node.astext() if isinstance(node, nodes.Text) else ""
    if NO_BREAK_SPACE not in written and SOFT_HYPHEN not in typed:
        yield from [""] * written.count(SOFT_HYPHEN)
        return
    # The two have the same visible characters, and differ only in what stands between them.
    for before, after in zip(_GAP.finditer(typed), _GAP.finditer(written), strict=False):
        for mark in _MARK.findall(after[0]):
            is_newline = mark == NO_BREAK_SPACE and before[0].startswith("\n")
            yield "typed" if mark in before[0] else "newline" * is_newline
