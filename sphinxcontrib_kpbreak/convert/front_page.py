"""Give a converted document its title and bibliographic fields."""

from __future__ import annotations

from typing import Final

from docutils import nodes

from .markdown.html import HEADING_LEVEL
from .titles import Front, read_title
from .tree import Replacement, children_of, one_line, rewrite

# With more text than badges and a tagline above it, a heading is not the title.
_MOST_ABOVE_TITLE: Final = 400
_NO_TITLES: Final = ("NAME", "SYNOPSIS", "DESCRIPTION", "OPTIONS", "USAGE")


def make_front(document: nodes.document, front: Front, to: str) -> None:
    if not children_of(document, nodes.title):
        _find_title(document, front)
    if front.title and not children_of(document, nodes.title):
        document.insert(0, nodes.title("", front.title))
    if to != "html":
        for heading in document.findall(nodes.title):
            rewrite(heading, _without_badge)
    for title in children_of(document, nodes.title):
        document["title"] = one_line(title)
    for kind in (nodes.author, nodes.date, nodes.version):
        if value := getattr(front, kind.__name__):
            docinfo_of(document).append(kind("", value))


def docinfo_of(document: nodes.document) -> nodes.docinfo:
    if not children_of(document, nodes.docinfo):
        titles = children_of(document, nodes.title) + children_of(document, nodes.subtitle)
        document.insert(len(titles), nodes.docinfo())
    return children_of(document, nodes.docinfo)[0]


def has_name_section(document: nodes.document) -> bool:
    return any(one_line(title).upper() == "NAME" for title in document.findall(nodes.title))


def _without_badge(node: nodes.Element) -> Replacement:
    is_empty_link = isinstance(node, nodes.reference) and not node.children
    return [] if is_empty_link or isinstance(node, nodes.image) else None


def _find_title(document: nodes.document, front: Front) -> None:
    """Make the first heading the title if it is one, even below a row of badges or in HTML."""
    above = 0
    for position, child in enumerate(document.children):
        if above > _MOST_ABOVE_TITLE or not isinstance(child, nodes.Element):
            return
        if isinstance(child, nodes.paragraph) and child.get(HEADING_LEVEL) == 1:
            del document[position]
            document.insert(0, nodes.title("", one_line(child)))
            return
        if isinstance(child, nodes.section):
            if _is_title(document, child, front):
                title, *body = child.children
                document["ids"] += child["ids"]
                document[position : position + 1] = body
                document.insert(0, title)
            return
        if isinstance(child, nodes.Body) and not isinstance(child, (nodes.Invisible, nodes.raw)):
            above += len(child.astext())


def _is_title(document: nodes.document, first: nodes.section, front: Front) -> bool:
    heading = one_line(first[0])
    if heading.upper() in _NO_TITLES:
        return False
    page = read_title(heading, has_name_section=has_name_section(document))
    if (declared := read_title(front.title)).section:
        return page.name.lower() == declared.name.lower()
    others = [one_line(section[0]).upper() for section in children_of(document, nodes.section)[1:]]
    # If other headings also look like `name(1)`, the file holds several pages and has no title.
    is_only_page = page.section and not any(read_title(other).section for other in others)
    return not others or others[0] == "NAME" or bool(is_only_page)
