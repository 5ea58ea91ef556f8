"""A paragraph's soft hyphens, no-break spaces and classes, which every layout starts from."""

from __future__ import annotations

from typing import Final

from docutils.nodes import Element, Node

from ...doctree.text_runs import text_runs
from ...options.documents import DocumentOptions
from ...prose.marks import Share, divided_marks, fluid_marks, with_marks
from ...prose.runs import Passage
from ...prose.ties.spaces import Spaces
from ...prose.width import SOFT_HYPHEN
from .surroundings import Surroundings, is_in_label

#: Keeps the style sheet from switching off the hyphens that the author typed or asked for.
OWN_HYPHENS: Final = "kp-hyphens"


class MarkedParagraph:
    def __init__(self, paragraph: Element, options: DocumentOptions, around: Surroundings) -> None:
        self.paragraph, self.options, self.around = paragraph, options, around
        self.nodes, self.runs = text_runs(paragraph)
        self.passage = Passage.from_runs(self.runs)
        #: None if there is no text.
        self.spaces = Spaces(self.passage, options) if self.passage.text else None
        #: By the index of their run.
        self.marks = self._find_marks(self.spaces) if self.spaces else {}

    def _find_marks(self, spaces: Spaces) -> dict[int, Share]:
        marks = fluid_marks(self.passage, spaces, self.options, in_table=self.around.in_table)
        if self.around.in_box:
            # A no-break space cannot yield, so the browser would cut the words beside it.
            marks = [mark for mark in marks if mark[2] == SOFT_HYPHEN]
        shares = divided_marks([run.text for run in self.runs], marks) if marks else {}
        for index, (_, own) in shares.items():
            if self.around.is_type or is_in_label(self.nodes[index], self.paragraph):
                own[:] = [mark for mark in own if mark.text != SOFT_HYPHEN]
        return shares

    def fluid_pieces(self) -> list[tuple[Node, list[str]]]:
        """What to write in place of the nodes that have marks."""
        return [
            (self.nodes[index], [with_marks(self.runs[index].text, own, base)])
            for index, (base, own) in self.marks.items()
        ]

    def is_only_labels(self) -> bool:
        """Whether this is no text but, say, a row of buttons."""
        return all(
            run.text.isspace() or is_in_label(node, self.paragraph)
            for node, run in zip(self.nodes, self.runs, strict=True)
        )

    def classes(self, of_project: DocumentOptions) -> list[str]:
        options, found = self.options, []
        if options.align != "left" and not self.around.is_aligned:
            found.append(f"kp-{options.align}")
            if options.align == "justify" and self.around.in_box:
                # Until the script has seen that the column is wide enough.
                found.append("kp-unjustified")
        if not of_project.hyphenate and (options.hyphenate or SOFT_HYPHEN in self.passage.text):
            found.append(OWN_HYPHENS)
        return found
