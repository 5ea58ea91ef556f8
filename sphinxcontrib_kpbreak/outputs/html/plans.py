"""Work out what to write for each paragraph, before any of it is written."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from docutils import nodes

from ...doctree.scope import is_prose, scope_of
from ...options.documents import DocumentOptions
from ...prose.width import SOFT_HYPHEN
from .fluid import OWN_HYPHENS, MarkedParagraph
from .live import live_attribute
from .mark_notes import marks_attribute
from .surroundings import TYPE_FIELDS, surroundings_of


class Tag(NamedTuple):
    html: str
    #: The white space or soft hyphen that it encloses.
    text: str = ""


#: What is written in place of a text node. The strings are text, and will be escaped.
Pieces = Sequence[str | Tag]


class Plan(NamedTuple):
    classes: list[str]
    attributes: str = ""
    #: The tag of a span round all of the content, if there is one.
    wrapper: str = ""
    pieces: Sequence[tuple[nodes.Node, Pieces]] = ()


class Planner:
    """For the fluid and the live layout."""

    def __init__(self, options: DocumentOptions, type_fields: Container[str] = TYPE_FIELDS) -> None:
        self._options = options
        self._type_fields = type_fields
        self._has_script = options.html_script or options.html_layout == "live"

    def plan(self, paragraph: nodes.Element) -> Plan:
        if not is_prose(paragraph) or (scope := scope_of(paragraph, self._options)).off:
            return Plan([OWN_HYPHENS] * (SOFT_HYPHEN in paragraph.astext()))
        around = surroundings_of(paragraph, self._type_fields)
        text = MarkedParagraph(paragraph, scope.options, around)
        classes, attributes, wrapper, pieces = self._plan_prose(text)
        if pieces and self._has_script:
            written = {
                id(node): "".join([p.text if isinstance(p, Tag) else p for p in own])
                for node, own in pieces
            }
            attributes += f' data-kp-marks="{marks_attribute(text, written)}"'
        return Plan(classes, attributes, wrapper, pieces)

    def _plan_prose(self, text: MarkedParagraph) -> Plan:
        ties = live_attribute(text) if self._options.html_layout == "live" else None
        attributes = f' data-kp="{ties}"' if ties else ""
        return Plan(text.classes(self._options), attributes, "", text.fluid_pieces())


class UnstyledPlanner(Planner):
    """For pages that are shown without our style sheet, where every mark would be at work."""

    def plan(self, paragraph: nodes.Element) -> Plan:
        is_asked_for = scope_of(paragraph, self._options).options.hyphenate
        return super().plan(paragraph) if is_asked_for else Plan([])


class PlansAhead:
    """Plans a whole document at its first paragraph.

    That takes a quarter less time than taking turns with the translator, which drives our code and
    word lists out of the processor's caches.
    """

    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self.document: nodes.Element | None = None
        # By the paragraph's identity, each with its parent and children at that time.
        self._plans: dict[int, tuple[Plan, list[nodes.Node]]] = {}

    def take(self, paragraph: nodes.Element) -> Plan:
        if self.document is not None:
            self._plans = {
                id(each): (self._planner.plan(each), _family(each))
                for each in _paragraphs_in(self.document)
            }
            self.document = None
        plan, family = self._plans.pop(id(paragraph), (None, None))
        # Another extension's visitor may have made, moved or changed the paragraph since.
        if plan is None or family != _family(paragraph):
            return self._planner.plan(paragraph)
        return plan


def _family(paragraph: nodes.Element) -> list[nodes.Node]:
    return [paragraph, paragraph.parent, *paragraph.children]


def _paragraphs_in(document: nodes.Element) -> list[nodes.Element]:
    """Unlike `findall`, this does not look among the inline nodes, which are most of a tree."""
    found: list[nodes.Element] = []
    waiting: list[nodes.Node] = [document]
    while waiting:
        node = waiting.pop()
        if not isinstance(node, nodes.TextElement):
            waiting += reversed(node.children)
        elif isinstance(node, nodes.paragraph) and node.tagname != "compact_paragraph":
            found.append(node)
    return found
