"""Give a converted document the shape of a man page: a header, one NAME section, DESCRIPTION."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Final

from docutils import nodes

from ...outputs.man.source import NAME_HEADINGS
from ...outputs.man.standalone import PAGE_NAME
from ..front_page import docinfo_of, has_name_section
from ..markdown.idioms import read_man_idioms
from ..titles import Front, read_file_name, read_title
from ..tree import children_of, one_line
from .summary import first_sentence

_ONE_NAME_OR_MORE: Final = re.compile(r"[^\s,]+(, ?[^\s,]+)*")


def make_man_page(document: nodes.document, front: Front, source: str, is_markdown: bool) -> str:
    """Reshape the document, and return the page's name and section, as in "kiln.1"."""
    is_named = has_name_section(document)
    heading = read_title(_take(document, nodes.title), has_name_section=is_named)
    subtitle = _take(document, nodes.subtitle)
    declared, file = read_title(front.title), read_file_name(Path(source))
    own = _take_name_section(document)
    # A title with a section number was meant as the page's name, so it comes first.
    titles = sorted((heading, declared, file), key=lambda title: not title.section)
    page = next(filter(None, map(_as_name, titles)), "untitled")
    if page.isupper() and page.lower() == file.name.lower():
        page = file.name
    name = front.name or own.name or page
    if own.name and not front.name:
        # NAME may list several commands, or say "git log" for the page git-log.
        first = own.name.partition(",")[0]
        document[PAGE_NAME] = page if titles[0].section and re.search("[ (]", first) else first
    summary = (
        front.summary
        or own.summary
        or (heading.summary if _as_name(heading) else "")
        or declared.summary
        or subtitle
        or first_sentence(document, document.settings.kpbreak_language)
        or name
    )
    if is_markdown and (is_named or front.section or titles[0].section):
        read_man_idioms(document)
    for section in children_of(document, nodes.section):
        words = one_line(section[0]).upper()
        section[0] = nodes.title("", "ABOUT THE NAME" if words == "NAME" else words)
    _gather_description(document)
    for section in document.findall(nodes.section):
        _trim_rules(section)
    document[:0] = [nodes.title("", name), nodes.subtitle("", summary)]
    docinfo = docinfo_of(document)
    # Of two fields with one name, the writer takes the later.
    docinfo[:0] = _fields(
        manual_section=own.section or file.section,
        manual_group=titles[0].manual,
        date=titles[0].date,
        version=titles[0].version,
    )
    docinfo += _fields(
        manual_section=front.section or heading.section or declared.section,
        manual_group=front.manual,
    )
    sections = [
        one_line(field[1])
        for field in children_of(docinfo, nodes.field)
        if one_line(field[0]).lower().replace(" ", "_") == "manual_section"
    ]
    return f"{document.get(PAGE_NAME, name)}.{sections[-1] if sections else 1}"


def _fields(**values: str) -> list[nodes.field]:
    return [
        nodes.field("", nodes.field_name("", name), nodes.field_body("", nodes.paragraph("", text)))
        for name, text in values.items()
        if text
    ]


def _take(document: nodes.document, kind: type[nodes.Element]) -> str:
    for child in children_of(document, kind):
        document.remove(child)
        return one_line(child)
    return ""


def _as_name(title: Front) -> str:
    name = re.sub(r"^[^\w.@]+|[^\w+#)]+$", "", title.name)
    if name.lower().startswith("readme"):
        return ""
    return re.sub(",? ", "-", name).lower() if " " in name else name


def _take_name_section(document: nodes.document) -> Front:
    """Remove and read the page's own NAME section, which is written again as whatis(1) wants it."""
    for section in children_of(document, nodes.section):
        heading, *body = (
            node for node in section.children if not isinstance(node, nodes.Invisible)
        )
        if one_line(heading).upper() not in NAME_HEADINGS:
            continue
        line = one_line(body[0]) if body and isinstance(body[0], nodes.TextElement) else ""
        own = read_title(line)
        is_bare = bool(_ONE_NAME_OR_MORE.fullmatch(own.name))
        position = document.index(section)
        above = document.children[:position]
        is_first = not any(isinstance(node, (nodes.paragraph, nodes.section)) for node in above)
        if not is_first and not (is_bare and own.summary):
            # A README may tell where its name comes from.
            continue
        rest = body[bool(line) :]
        del document[position]
        document[position:position] = [node for node in rest if isinstance(node, nodes.section)]
        position = document.first_child_matching_class(nodes.section) or 0
        document[position:position] = [node for node in rest if not isinstance(node, nodes.section)]
        is_usual = own.summary or (is_bare and not own.version)
        return own if is_usual else Front(summary=line.removesuffix("."))
    return Front()


def _trim_rules(section: nodes.section) -> None:
    """Drop a horizontal rule next to a heading, which already divides the text."""
    for position, child in reversed(list(enumerate(section.children))):
        following = section.children[position + 1 : position + 2]
        if isinstance(child, nodes.transition) and (
            position == 1 or not following or isinstance(following[0], nodes.section)
        ):
            del section[position]


def _gather_description(document: nodes.document) -> None:
    """Move the text above the first heading into DESCRIPTION, or it would be part of NAME."""
    sections = children_of(document, nodes.section)
    end = document.index(sections[0]) if sections else len(document)
    unseen = (nodes.docinfo, nodes.decoration, nodes.Invisible, nodes.meta)
    loose = [child for child in document.children[:end] if not isinstance(child, unseen)]
    document[:end] = [child for child in document.children[:end] if isinstance(child, unseen)]
    if not any(child.astext().strip() for child in loose):
        return
    if described := next((s for s in sections if s[0].astext() == "DESCRIPTION"), None):
        described[1:1] = loose
    else:
        section = nodes.section("", nodes.title("", "DESCRIPTION"), *loose)
        is_synopsis_first = bool(sections) and sections[0][0].astext() == "SYNOPSIS"
        document.insert(end - len(loose) + is_synopsis_first, section)
