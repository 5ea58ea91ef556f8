"""Take raw content out of a converted document, and keep the text of Markdown's HTML."""

from __future__ import annotations

import re
from functools import partial
from typing import Final

from docutils import nodes

from ..doctree.markup import BROKEN_OFF
from .markdown.html import blocks_of, closed_tags
from .safety.allowed import Target
from .tree import Replacement, rewrite, warn

_FORMATS: Final = {"text": "text", "man": "manpage", "html": "html"}
_LINE_BREAK: Final = re.compile(r"(?i)\s*<br ?/?>\s*")
_COMMENT: Final = re.compile(r"(?s)<!--(?:-?>|.*?(?:--!?>|\Z))")
_LINK_START: Final = re.compile(r"(?i)<a\s[^>]*\bhref\b")


def remove_raw(document: nodes.document, target: Target, is_markdown: bool) -> None:
    closed = closed_tags("".join(raw.astext() for raw in document.findall(nodes.raw)))
    judge = partial(_judge, document, target, is_markdown, closed)
    rewrite(document, judge)
    judge(document)


def _judge(
    document: nodes.document,
    target: Target,
    is_markdown: bool,
    closed: set[str],
    node: nodes.Element,
) -> Replacement:
    if isinstance(node, nodes.raw):
        return None
    # Raw nodes are handled from their parent: tags come in pairs, and <br> splits the parent.
    lines: list[list[nodes.Node]] = [[]]
    link: nodes.reference | None = None
    is_changed = False
    for child in node.children:
        shown = [child]
        if isinstance(child, nodes.raw) and not _passes(child, target, is_markdown):
            is_changed, source = True, child.astext()
            is_html = "html" in child.get("format", "").split()
            if _is_for(child, target) and _COMMENT.sub("", source).strip():
                warn(document, "raw content left out; --allow-raw passes it", child)
            if is_html and _LINE_BREAK.fullmatch(source) and _can_be_parted(node):
                lines.append([])
                link = None
                continue
            if not (is_html and is_markdown):
                continue
            if not isinstance(node, nodes.TextElement):
                shown = list(blocks_of(source, closed))
            elif _LINK_START.match(source):
                # A reference without an address, so that the summary can tell links from prose.
                lines[-1].append(link := nodes.reference())
                continue
            else:
                link = None if source.lower() == "</a>" else link
                shown = [nodes.Text("\n")] if _parts_words(source) else []
        elif len(lines) > 1 and not lines[-1] and isinstance(child, nodes.Text):
            shown = [nodes.Text(child.lstrip())] if child.strip() else []
        (lines[-1] if link is None else link).extend(shown)
    if is_changed:
        node[:] = lines[-1]
    if len(lines) == 1:
        return None
    parts = [*(nodes.paragraph("", "", *line) for line in lines[:-1]), node]
    shown_parts = [part for part in parts if part.astext().strip()]
    for part in shown_parts[:-1]:
        part["classes"].append(BROKEN_OFF)
    return shown_parts


def _is_for(raw: nodes.raw, target: Target) -> bool:
    return _FORMATS[target.to] in raw.get("format", "").split()


def _passes(raw: nodes.raw, target: Target, is_markdown: bool) -> bool:
    source = raw.astext()
    is_markdowns_own = _LINE_BREAK.fullmatch(source) or (is_markdown and source in ("<s>", "</s>"))
    return _is_for(raw, target) and bool(
        target.allows_raw or (target.to == "html" and is_markdowns_own)
    )


def _can_be_parted(node: nodes.Element) -> bool:
    return isinstance(node, nodes.paragraph) and not isinstance(node.parent, nodes.entry)


def _parts_words(tag: str) -> bool:
    return bool(re.match(r"(?i)</?(br|p|div|li|t[dhr]|d[dt]|h\d|summary)\b", tag))
