"""The general index of a Sphinx project, as text that points to documents and sections."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.locale import _

from ...prose.constructions.index import index_entry
from ...prose.width import cell_width
from ...upstream.sphinx_index import index_entries
from .single import SingleTextBuilder


def write_index(width: int, app: Sphinx, error: Exception | None) -> None:
    """Write genindex.txt, or add the index to the end of a manual that is one file."""
    if error is not None:
        return
    builder = app.builder
    text = "".join(f"{line}\n" for line in _index_lines(builder, width))
    is_single = isinstance(builder, SingleTextBuilder)
    path = Path(app.outdir, f"{app.config.root_doc if is_single else 'genindex'}.txt")
    newline = {"windows": "\r\n", "native": None}.get(app.config.text_newlines, "\n")
    with path.open("a" if is_single else "w", encoding="utf-8", newline=newline) as file:
        file.write("\n\n" * is_single + text)


def _index_lines(builder: Builder, width: int) -> Iterator[str]:
    @cache
    def section_titles(docname: str) -> dict[str, str]:
        return dict(_section_titles(builder.env.get_doctree(docname), ""))

    def places(links: Iterable[tuple[Any, Any]]) -> list[str]:
        found: dict[str, None] = {}
        for _main, link in links:
            if link:
                docname, _hash, anchor = link.partition("#")
                title = section_titles(docname).get(anchor)
                if isinstance(builder, SingleTextBuilder):
                    if docname not in builder.included:
                        continue
                    docname = builder.env.titles[docname].astext()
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
    """Yield each id with the title of its section, which is empty in the document's top section."""
    if isinstance(node, nodes.section) and not isinstance(node.parent, nodes.document):
        title = node[0].astext()
    for identifier in node["ids"]:
        yield identifier, title
    for child in node.children:
        if isinstance(child, nodes.Element):
            yield from _section_titles(child, title)
