"""Work out what to write for each paragraph, before any of it is written."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from docutils import nodes

from ...doctree.scope import is_prose, scope_of
from ...options.documents import DocumentOptions
from ...prose.width import SOFT_HYPHEN
from .fluid import OWN_HYPHENS, MarkedParagraph
from .live import live_attribute
from .surroundings import TYPE_FIELDS, surroundings_of


class Tag(NamedTuple):
    """Markup that is written as it is."""

    html: str
    #: The white space or soft hyphen that it encloses.
    text: str = ""


#: What is written in place of a text node. The strings are text, and will be escaped.
Pieces = Sequence[str | Tag]


class Plan(NamedTuple):
    """What to add to a paragraph's tag, and what to write in place of its text nodes."""

    classes: list[str]
    attributes: str = ""
    #: The tag of a span round all of the content, if there is one.
    wrapper: str = ""
    pieces: Sequence[tuple[nodes.Node, Pieces]] = ()


class Planner:
    """Makes the plan of each paragraph, in the fluid and the live layout."""

    def __init__(self, options: DocumentOptions, type_fields: Container[str] = TYPE_FIELDS) -> None:
        self.options = options
        self._type_fields = type_fields
        self._has_script = options.html_script or options.html_layout == "live"

    def plan(self, paragraph: nodes.Element) -> Plan:
        if not is_prose(paragraph) or (scope := scope_of(paragraph, self.options)).off:
            return Plan([OWN_HYPHENS] * (SOFT_HYPHEN in paragraph.astext()))
        around = surroundings_of(paragraph, self._type_fields)
        text = MarkedParagraph(paragraph, scope.options, around)
        classes, attributes, wrapper, pieces = self._plan_prose(text)
        if pieces and self._has_script:
            written = {
                id(node): "".join([p.text if isinstance(p, Tag) else p for p in own])
                for node, own in pieces
            }
            attributes += text.script_attributes(written)
        return Plan(classes, attributes, wrapper, pieces)

    def block_classes(
        self, document: nodes.Element, plans: Mapping[int, Plan]
    ) -> Mapping[int, list[str]]:
        """Classes for elements that depend on their neighbours. Both mappings go by node `id`."""
        return {}

    def _plan_prose(self, text: MarkedParagraph) -> Plan:
        classes, attributes = text.classes(self.options), ""
        if self.options.html_layout == "live" and text.spaces and text.around.allows_live(classes):
            ties = live_attribute(text.runs, text.passage, text.spaces, text.options)
            attributes = f' data-kp="{ties}"' if ties else ""
        return Plan(classes, attributes, "", text.fluid_pieces())


class UnstyledPlanner(Planner):
    """Adds marks only where `hyphenate` asks for them, for pages that lack our style sheet.

    A browser would use every soft hyphen there, even in a wide column.
    """

    def plan(self, paragraph: nodes.Element) -> Plan:
        is_asked_for = scope_of(paragraph, self.options).options.hyphenate
        return super().plan(paragraph) if is_asked_for else Plan([])


class PlansAhead:
    """Plans all of a document's paragraphs before the first is written.

    That takes a quarter less time than taking turns with the translator, which drives our code and
    word lists out of the processor's caches.
    """

    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        # By the paragraph's `id`: its plan, and its parent and children at that time.
        self._plans: dict[int, Plan] = {}
        self._families: dict[int, list[nodes.Node]] = {}
        self.block_classes: Mapping[int, list[str]] = {}

    def make(self, document: nodes.Element) -> None:
        for paragraph in _paragraphs_in(document):
            self._plans[id(paragraph)] = self._planner.plan(paragraph)
            self._families[id(paragraph)] = _family(paragraph)
        self.block_classes = self._planner.block_classes(document, self._plans)

    def take(self, paragraph: nodes.Element) -> Plan:
        # Another extension's visitor may have made, moved or changed the paragraph since.
        if self._families.pop(id(paragraph), None) != _family(paragraph):
            return self._planner.plan(paragraph)
        return self._plans.pop(id(paragraph))


def _family(paragraph: nodes.Element) -> list[nodes.Node]:
    return [paragraph, paragraph.parent, *paragraph.children]


def holds_blocks(node: nodes.Node) -> bool:
    """Whether some children are blocks. Sphinx puts blocks even into a parameter's paragraph."""
    if not isinstance(node, nodes.TextElement):
        return True
    return isinstance(node, (nodes.paragraph, nodes.Admonition)) and not all(
        isinstance(child, (nodes.Text, nodes.Inline)) for child in node.children
    )


def _paragraphs_in(document: nodes.Element) -> list[nodes.Element]:
    """The paragraphs in order. Unlike `findall`, this skips the inline nodes, which are many."""
    found: list[nodes.Element] = []
    waiting: list[nodes.Node] = [document]
    while waiting:
        node = waiting.pop()
        if isinstance(node, nodes.paragraph) and node.tagname != "compact_paragraph":
            found.append(node)
        if holds_blocks(node):
            waiting += reversed(node.children)
    return found
