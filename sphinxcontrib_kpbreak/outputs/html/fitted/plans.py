"""Decide which paragraphs get the build's fonts, and fit those that can be measured."""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import Final

from docutils import nodes

from ....options.documents import DocumentOptions
from ....prose.hyphens.clusters import has_phrases
from ....prose.runs import Kind, Passage, Run
from ....prose.width import NO_BREAK_SPACE
from ..fluid import MarkedParagraph
from ..plans import Plan, Planner
from ..surroundings import TYPE_FIELDS
from .blocks import DEEPEST_LEVEL, BlockClasses, indent_level, margin_class
from .fonts import Fonts, UnmeasurableError
from .lines import Fitter, Fitting
from .markup import fitted_pieces, lines_tag
from .metrics import FontMetrics
from .style import measures_at

# Chromium takes the role from a paragraph that holds only a block.
_ROLE: Final = ' role="paragraph"'


class FittedPlanner(Planner):
    """Makes the plan of each paragraph in the fitted layout.

    `visits_code` says whether the translator visits the text of plain code, as Sphinx's does.
    """

    def __init__(
        self,
        options: DocumentOptions,
        fonts: Fonts,
        type_fields: Container[str] = TYPE_FIELDS,
        *,
        visits_code: bool = False,
    ) -> None:
        super().__init__(options, type_fields)
        self._fonts = fonts
        self._visits_code = visits_code

    def block_classes(
        self, document: nodes.Element, plans: Mapping[int, Plan]
    ) -> Mapping[int, list[str]]:
        running_text = {identity for identity, plan in plans.items() if "kp-font" in plan.classes}
        return BlockClasses(document, running_text)

    def _plan_prose(self, text: MarkedParagraph) -> Plan:
        if text.is_only_labels():
            return super()._plan_prose(text)
        paragraph, around = text.paragraph, text.around
        classes = [*text.classes(self.options), "kp-font"]
        level = None if around.is_aligned else indent_level(paragraph)
        if level is None or _is_inside_span(paragraph):
            return Plan(classes, "", "", text.fluid_pieces())
        if level > DEEPEST_LEVEL or around.is_type or not _is_all_inline(paragraph):
            return Plan([*classes, margin_class(level)], "", "", text.fluid_pieces())
        classes.append(f"kp-level{level}")
        fitting = self._fit(text, measures_at(text.options, level))
        if fitting is None:
            return Plan(classes, _ROLE, '<span class="kp-flow">', text.fluid_pieces())
        in_text = self.options.html_hyphens != "script"
        written = fitted_pieces(text.runs, text.marks, fitting, in_text)
        pieces = zip(text.nodes, written, strict=True)
        return Plan([*classes, "kp-fitted"], _ROLE, lines_tag(fitting), list(pieces))

    def _fit(self, text: MarkedParagraph, measures: dict[int, float]) -> Fitting | None:
        runs = list(map(self._fitted_run, text.nodes, text.runs))
        for index in text.runs_before_notes:
            runs[index] = runs[index]._replace(text=runs[index].text[:-1] + NO_BREAK_SPACE)
        passage = text.passage if runs == text.runs else Passage.from_runs(runs)
        # A browser has dictionaries for Thai and the like, which we may lack.
        if not passage.text or has_phrases(passage.shadow):
            return None
        try:
            metrics = FontMetrics(text.paragraph, text.nodes, passage, self._fonts)
        except UnmeasurableError:
            return None
        return Fitter(passage, metrics, text.options).fitting(measures)

    def _fitted_run(self, node: nodes.Node, run: Run) -> Run:
        """Make code unbreakable if the translator writes it whole, so that no span can go in."""
        if run.kind is not Kind.CODE or (
            self._visits_code
            and "code" not in node.parent["classes"]
            and node.parent.tagname == "literal"
        ):
            return run
        return run._replace(whole=True)


def _is_all_inline(paragraph: nodes.Element) -> bool:
    """Whether a span can go round the content: it has no block, and no raw HTML."""
    return all(
        isinstance(child, (nodes.Text, nodes.Inline)) and not isinstance(child, nodes.raw)
        for child in paragraph.children
    )


def _is_inside_span(paragraph: nodes.Element) -> bool:
    """Whether this paragraph stands inside another, which may have the span of lines."""
    node = paragraph.parent
    while node is not None and not (isinstance(node, nodes.paragraph) and _is_all_inline(node)):
        node = node.parent
    return node is not None
