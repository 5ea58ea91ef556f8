"""What others add to Markdown: GitHub's alerts, and the man page idioms of ronn and Pandoc."""

from __future__ import annotations

import re
from functools import partial
from itertools import dropwhile
from typing import Final

from docutils import nodes

from ..tree import Replacement, change_text, one_line, rewrite

_ALERT: Final = re.compile(r"\[!(note|tip|important|warning|caution)\]", re.I | re.ASCII)
_PAGE_NAME: Final = re.compile(r"[\w.+: -]+\(\d\w*\)")
# ronn's [SECTION][], [page(1)][] and [text][SECTION]
_IMPLICIT_LINK: Final = re.compile(r"\[([^][]+)\]\[([^][]*)\]")


def as_alert(quote: nodes.Element) -> Replacement:
    """Turn a quotation that begins with "[!NOTE]" into an admonition. Older myst-parsers do not."""
    first = quote.children[0] if isinstance(quote, nodes.block_quote) and quote.children else None
    if not isinstance(first, nodes.paragraph) or not first.children:
        return None
    marker, *rest = first.children
    match = isinstance(marker, nodes.Text) and _ALERT.fullmatch(marker)
    if not match or (rest and not _ends_line(rest[0])):
        return None
    rest = list(dropwhile(_ends_line, rest))
    if not rest and len(quote) == 1:
        return None
    first[:] = rest
    return [getattr(nodes, match[1].lower())("", *quote.children[0 if rest else 1 :])]


def _ends_line(node: nodes.Node) -> bool:
    text = node.astext()
    return text == "\n" or (isinstance(node, nodes.raw) and text.strip() in ("<br />", "\\\\"))


def read_man_idioms(document: nodes.document) -> None:
    headings = {one_line(title).upper() for title in document.findall(nodes.title)}
    rewrite(document, partial(_read, headings))


def _read(headings: set[str], node: nodes.Element) -> Replacement:
    if isinstance(node, nodes.bullet_list):
        return _as_definitions(node)
    if isinstance(node, nodes.reference):
        # man(1) finds another page by its name, and the file that is linked is not installed.
        is_page = _PAGE_NAME.fullmatch(one_line(node)) and ":" not in node.get("refuri", ":")
        return node.children if is_page else None
    if isinstance(node, nodes.paragraph):
        change_text(node, partial(_IMPLICIT_LINK.sub, partial(_link_text, headings)))
        return _as_line_block(node)
    return None


def _link_text(headings: set[str], link: re.Match[str]) -> str:
    goal = link[2] or link[1]
    # In a synopsis, [a][OPTIONS] is two arguments.
    is_heading = goal.upper() in headings and (not link[2] or " " in link[1])
    return link[1] if is_heading or _PAGE_NAME.fullmatch(goal) else link[0]


def _lines(paragraph: nodes.paragraph) -> list[list[nodes.Node]]:
    lines: list[list[nodes.Node]] = [[]]
    for child in paragraph.children:
        if isinstance(child, nodes.Text) and child == "\n":
            lines.append([])
        elif child.astext():
            lines[-1].append(child)
    return lines


def _as_definitions(bullets: nodes.bullet_list) -> Replacement:
    """Turn a list into definitions if each item's first line ends in a colon, as ronn does."""
    entries = []
    for item in bullets.children:
        if not item.children or not isinstance(first := item.children[0], nodes.paragraph):
            return None
        term, *lines = _lines(first)
        if not term or not isinstance(term[-1], nodes.Text) or not term[-1].endswith(":"):
            return None
        term[-1] = nodes.Text(term[-1][:-1])
        text = [node for line in lines for node in (nodes.Text("\n"), *line)][1:]
        entries.append((term, text, first["classes"], item.children[1:]))
    if not any(text or more for _, text, _, more in entries):
        return None
    definitions = nodes.definition_list()
    for term, text, classes, more in entries:
        opening = [nodes.paragraph("", "", *text, classes=classes)] if text else []
        definitions += nodes.definition_list_item(
            "", nodes.term("", "", *term), nodes.definition("", *opening, *more)
        )
    return [definitions]


def _as_line_block(paragraph: nodes.paragraph) -> Replacement:
    """Turn a paragraph whose lines begin with a bar into a line block, as Pandoc does."""
    lines = _lines(paragraph)
    starts = [line[0] if line and isinstance(line[0], nodes.Text) else "" for line in lines]
    if not starts[0].startswith("| "):
        return None
    shown: list[nodes.line] = []
    for start, line in zip(starts, lines, strict=True):
        if start[:2] in ("|", "| "):
            shown.append(nodes.line("", start[2:], *line[1:]))
        else:
            shown[-1].extend([nodes.Text(" "), *line])
    return [nodes.line_block("", *shown)]
