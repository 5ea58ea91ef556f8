"""The `singletext` builder: a whole manual as one text file."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Final

from docutils import nodes
from sphinx import addnodes
from sphinx.builders.text import TextBuilder
from sphinx.locale import _, __

from ...upstream.sphinx_builders import resolved_toctree
from .links import DocumentEdge

# Nobody has seen how long a hidden toctree is: in full, it lists every method of an API.
_HIDDEN_DEPTH: Final = 2


class SingleTextBuilder(TextBuilder):
    name = "singletext"
    epilog = __("The text file is in %(outdir)s.")
    #: The documents that the file holds.
    included: set[str]

    def get_outdated_docs(self) -> str:  # type: ignore[override]
        return "all documents"

    def read(self) -> list[str]:  # type: ignore[misc]
        """Read the sources without smart quotes, as the builder `text` does, so that `--` stays.

        The setting is put back, or the next build would find it changed and read all again.
        """
        excludes = self.config.smartquotes_excludes
        if "text" in (builders := excludes.get("builders", ())):
            self.config.smartquotes_excludes = {**excludes, "builders": [*builders, self.name]}
        try:
            return super().read()
        finally:
            self.config.smartquotes_excludes = excludes

    def write_documents(self, docnames: object) -> None:
        root = self.config.root_doc
        self.included = {root}
        self.write_doc(root, self._with_its_documents(root))

    if not hasattr(TextBuilder, "write_documents"):  # Before Sphinx 8.1.

        def write(self, *args: Any, **kwargs: Any) -> None:  # type: ignore[misc]
            self.prepare_writing(set())
            self.write_documents(())

    def _with_its_documents(self, docname: str) -> nodes.document:
        """Return a document with those of its toctrees in their place. Each appears only once."""
        tree = self.env.get_doctree(docname)
        self.env.resolve_references(tree, docname, self)
        toctrees = list(tree.findall(addnodes.toctree))
        if docname == self.config.root_doc:
            self._add_contents(tree, toctrees)
        else:
            self._number_sections(tree, docname)
        places = [_place_after(toctree) for toctree in toctrees]
        for toctree, place in zip(toctrees, places, strict=True):
            for name in toctree["includefiles"]:
                # A toctree may also name `genindex` or `search`, which are no documents.
                if name in self.env.found_docs and name not in self.included:
                    self.included.add(name)
                    place += [DocumentEdge(), *self._with_its_documents(name).children]
        tree += DocumentEdge()
        return tree

    def _number_sections(self, tree: nodes.document, docname: str) -> None:
        """Put its number before each title. The translator knows only the root document's."""
        if not self.config.text_add_secnumbers:
            return
        numbers = self.env.toc_secnumbers.get(docname, {})
        for section in tree.findall(nodes.section):
            is_first = section is tree.next_node(nodes.section)
            anchor = "" if is_first else f"#{next(iter(section['ids']), '')}"
            if number := numbers.get(anchor):
                prefix = ".".join(map(str, number)) + self.config.text_secnumber_suffix
                (section.next_node(nodes.title) or section).insert(0, nodes.Text(prefix))

    def _add_contents(self, tree: nodes.document, toctrees: list[addnodes.toctree]) -> None:
        heading = str(_("Contents"))
        contents = nodes.topic("", nodes.title("", heading))
        for toctree in toctrees:
            is_unbounded = toctree.get("hidden") and toctree.get("maxdepth", -1) < 1
            for part in resolved_toctree(self, toctree, _HIDDEN_DEPTH if is_unbounded else 0):
                if isinstance(part, nodes.bullet_list):
                    contents += nodes.line_block("", *_entries(part))
                elif part.astext().rstrip(":").casefold() != heading.casefold():
                    contents += nodes.paragraph("", part.astext())
        if len(contents) > 1:
            section = tree.next_node(nodes.section)
            (section or tree).insert(1 if section else 0, contents)


def _entries(items: nodes.Node) -> Iterator[nodes.Element]:
    """Turn a list of contents into lines. A list would leave a blank line between its entries."""
    for item in items.children:
        for child in item.children:
            if isinstance(child, nodes.bullet_list):
                yield nodes.line_block("", *_entries(child))
            else:
                yield nodes.line("", "", *child.children)


def _place_after(node: nodes.Element) -> nodes.compound:
    """Add a holder for a toctree's documents, after the rest of the text of its section.

    That text would otherwise seem to belong to the last of the documents.
    """
    while not isinstance(node.parent, (nodes.section, nodes.document)):
        node = node.parent
    parent, place = node.parent, nodes.compound()
    following = parent.first_child_matching_class(nodes.section, parent.index(node))
    parent.insert(len(parent) if following is None else following, place)
    return place
