"""The general index of a Sphinx project, as text that points to documents and sections."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from docutils import nodes
from sphinx.builders import Builder
from sphinx.locale import _

from ...prose.constructions.index import index_entry
from ...prose.width import cell_width
from ...upstream.sphinx_index import index_entries


def index_lines(builder: Builder, width: int) -> Iterator[str]:
    @cache
    def section_titles(docname: str) -> dict[str, str]:
        return dict(_section_titles(builder.env.get_doctree(docname), ""))

    def places(links: Iterable[tuple[Any, Any]]) -> list[str]:
        found: dict[str, None] = {}
        for _main, link in links:
            if link:
                docname, _hash, anchor = link.partition("#")
                title = section_titles(docname).get(anchor)
                found[f"{docname} §\u00a0{title}" if title else docname] = None
        return list(found)

    heading = str(_("Index"))
    yield from (heading, "*" * cell_width(heading))
    for letter, entries in index_entries(builder.env):
        yield from ("", "", str(letter), "=" * cell_width(str(letter)), "")
        for name, (links, subentries, _key) in entries:
            lines = index_entry(name, places(links), width)
            for subname, sublinks in subentries:
                lines += index_entry(subname, places(sublinks), width, indent=2)
            yield from (line.replace("§\u00a0", "§ ") for line in lines)


def _section_titles(node: nodes.Element, title: str) -> Iterator[tuple[str, str]]:
    """Each id with the title of its section. The document's own title says nothing more."""
    if isinstance(node, nodes.section) and not isinstance(node.parent, nodes.document):
        title = node[0].astext()
    for identifier in node["ids"]:
        yield identifier, title
    for child in node.children:
        if isinstance(child, nodes.Element):
            yield from _section_titles(child, title)
