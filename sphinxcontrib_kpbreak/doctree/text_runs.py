"""Tell whether the text inside a node is prose, code, mathematics or an address."""

from __future__ import annotations

from functools import cache
from typing import Final, NamedTuple

from docutils import nodes

from ..prose.runs import Kind, Run, code_tag_depth
from .markup import TIE_CLASS
from .scope import language_of

# By class name, so that Sphinx's nodes are known without importing Sphinx.
_KINDS_BY_CLASS: Final = {
    "literal": Kind.CODE,
    "literal_strong": Kind.CODE,
    "literal_emphasis": Kind.CODE,
    "manpage": Kind.CODE,
    "desc_inline": Kind.CODE,
    "desc_signature": Kind.CODE,
    "option_group": Kind.CODE,
    "problematic": Kind.CODE,
    "raw": Kind.CODE,
    "footnote_reference": Kind.CODE,
    "citation_reference": Kind.CODE,
    "math": Kind.MATH,
    "math_block": Kind.MATH,
    "reference": Kind.REFERENCE,
}
_CODE_CLASSES: Final = frozenset({"code", "kbd", "samp", "file", "pre", "makevar", "regexp"})
_READABLE: Final = (Kind.PROSE, Kind.REFERENCE)


@cache
def _kind_of(node_class: type) -> Kind | None:
    known = (_KINDS_BY_CLASS.get(base.__name__) for base in node_class.__mro__)
    return next(filter(None, known), None)


class Context(NamedTuple):
    """The kind of a text, and whether a `tie` role holds it. The elements round it decide both."""

    kind: Kind = Kind.PROSE
    tied: bool = False

    def inside(self, node: nodes.Element) -> Context:
        """The context of the children of `node`."""
        kind = _kind_of(type(node))  # type: ignore[arg-type]
        if self.kind not in _READABLE or not (kind or isinstance(node, nodes.Inline)):
            return self
        classes = node.attributes["classes"]
        if type(node) is nodes.literal and not (classes or self.tied):
            return _CODE
        if kind is Kind.REFERENCE and _shows_address(node):
            kind = Kind.ADDRESS
        elif node.tagname == "literal_emphasis" and (text := node.astext()) != text.strip():
            # Sphinx cuts a type into many nodes, and gives the spaces to those like ", " and " | ".
            kind = Kind.ADDRESS
        elif kind is None and not _CODE_CLASSES.isdisjoint(classes):
            kind = Kind.CODE
        elif kind is None and classes and language_of(node):
            # A phrase in another language is spared this one's rules, as an address is.
            kind = Kind.ADDRESS
        elif isinstance(node, nodes.emphasis) and len(node.astext()) == 1:
            kind = Kind.MATH
        return Context(kind or self.kind, self.tied or TIE_CLASS in classes)

    def run(self, text: str) -> Run:
        if self.kind is Kind.MATH:
            text = " ".join(text.split())
        return Run(text, self.kind, False, self.tied)


PROSE: Final = Context()
_CODE: Final = Context(Kind.CODE)


def context_of(node: nodes.Node | None) -> Context:
    """The context of text that is written while `node` is visited."""
    lineage = []
    while node is not None:
        if isinstance(node, nodes.Element):
            lineage.append(node)
            if isinstance(node, (nodes.paragraph, nodes.section)):
                break
        node = node.parent
    context = PROSE
    for element in reversed(lineage):
        context = context.inside(element)
    return context


def _shows_address(node: nodes.Element) -> bool:
    return shows_address(node.astext(), node.attributes.get("refuri", ""))


def shows_address(text: str, address: str) -> bool:
    """Whether the text of a link is its address, or the end of it."""
    return (
        bool(text)
        and " " not in text
        and address.rstrip("/").endswith(text.rstrip("/"))
        and not text.isalpha()
    )


def text_runs(paragraph: nodes.Element) -> tuple[list[nodes.Node], list[Run]]:
    """The text nodes of a paragraph, and the run of each. An image or raw markup is one sign."""
    leaves: list[nodes.Node] = []
    runs: list[Run] = []
    _add_runs(paragraph, PROSE, leaves, runs)
    return leaves, runs


def _add_runs(
    element: nodes.Element, context: Context, leaves: list[nodes.Node], runs: list[Run]
) -> None:
    kind, tied = context
    raw_code = 0
    for child in element.children:
        if isinstance(child, nodes.Text):
            # docutils writes an escaping backslash as a null, which `astext` is slow to look for.
            is_plain = type(child) is nodes.Text and "\0" not in child
            text = str(child) if is_plain else child.astext()
            run = Run(text, Kind.CODE if raw_code else kind, False, tied)
        elif isinstance(child, nodes.image):
            run = Run("\ufffc", Kind.ADDRESS)
        elif isinstance(child, nodes.raw):
            raw_code = max(raw_code + code_tag_depth(child.astext()), 0)
            run = Run("\ufffc", Kind.MARKUP)
        else:
            if isinstance(child, nodes.Element) and child.children:
                inner = Context(Kind.CODE, tied) if raw_code else context.inside(child)
                _add_runs(child, inner, leaves, runs)
            continue
        leaves.append(child)
        runs.append(run)
