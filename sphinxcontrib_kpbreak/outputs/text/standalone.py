"""Text from a lone docutils document, by Sphinx's translator without a Sphinx project."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import languages, nodes
from sphinx.writers.text import TextTranslator

from ...doctree.markup import BROKEN_OFF
from ...doctree.mixin import mixed
from ...options.documents import DocumentOptions
from ...prose.width import cell_width
from ...upstream.sphinx_text import NO_BUILDER
from .translator import TextMixin


def document_text(document: nodes.document, options: DocumentOptions) -> str:
    options = replace(options, text_links=options.text_links or "inline")
    translator = mixed(TextMixin, _Translator, options, kpbreak_has_stock_widths=False)
    document.walkabout(visitor := translator(document, NO_BUILDER))
    return str(visitor.body)


class _Translator(TextTranslator):
    """Adds the nodes that Sphinx takes out of a document before it is written."""

    def _label(self, name: str) -> str:
        language: Any = languages.get_language(self.settings.language_code, self.document.reporter)
        return str(language.labels.get(name, name.capitalize()))

    def visit_Bibliographic(self, node: nodes.Element) -> None:
        self.new_state(0)
        self.add_text(f"{self._label(node.tagname)}:")
        self.end_state(end=None)
        self.new_state()
        if isinstance(node, nodes.authors):
            self.add_text(", ".join(author.astext() for author in node.children))
            self.end_state()
            raise nodes.SkipNode

    def depart_Bibliographic(self, node: nodes.Element) -> None:
        self.end_state(wrap=not isinstance(node, nodes.address))

    def visit_title(self, node: nodes.Element) -> None:
        if isinstance(node.parent, nodes.document):
            self._underline(node, "#")
        super().visit_title(node)

    def visit_subtitle(self, node: nodes.Element) -> None:
        self._underline(node, "-")

    def _underline(self, node: nodes.Element, rule: str) -> None:
        title = " ".join(node.astext().split())
        self.new_state(0)
        self.add_text(f"{title}\n{rule * cell_width(title)}")
        self.end_state(wrap=False)
        raise nodes.SkipNode

    def depart_paragraph(self, node: nodes.Element) -> None:
        if BROKEN_OFF in node["classes"] and not isinstance(node.parent, nodes.Admonition):
            self.end_state(end=None)
        else:
            super().depart_paragraph(node)

    def visit_docinfo(self, node: nodes.Element) -> None:
        raise nodes.SkipDeparture

    visit_acronym = visit_decoration = visit_footer = visit_header = visit_docinfo

    def unknown_visit(self, node: nodes.Node) -> None:
        message = f"unknown node type {type(node).__name__!r}, written as its content"
        self.document.reporter.warning(message, base_node=node)
        raise nodes.SkipDeparture
