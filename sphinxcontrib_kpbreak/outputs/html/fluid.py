"""A paragraph's soft hyphens, no-break spaces and classes, which every layout starts from."""

from __future__ import annotations

import re
from bisect import insort
from collections.abc import Iterator, Mapping
from html import unescape
from typing import Final

from docutils import nodes
from docutils.nodes import Element, Node

from ...doctree.text_runs import text_runs
from ...options.documents import DocumentOptions
from ...prose.marks import Replacement, Share, divided_marks, fluid_marks, with_marks
from ...prose.runs import Passage
from ...prose.ties.spaces import Spaces
from ...prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from .mark_notes import hyphens_attribute, marks_attribute
from .surroundings import Surroundings, is_in_label

#: Keeps the style sheet from switching off the hyphens that the author typed or asked for.
OWN_HYPHENS: Final = "kp-hyphens"

_TAG: Final = re.compile("<[^>]*>")


class MarkedParagraph:
    """A paragraph of the tree, with the marks that its text gets."""

    def __init__(self, paragraph: Element, options: DocumentOptions, around: Surroundings) -> None:
        self.paragraph, self.options, self.around = paragraph, options, around
        self.nodes, self.runs = text_runs(paragraph)
        self.passage = Passage.from_runs(self.runs)
        #: None if there is no text.
        self.spaces = Spaces(self.passage, options) if self.passage.text else None
        #: The runs that end with the space before a footnote's mark, if that space is to be tied.
        self.runs_before_notes = self._before_notes() if options.html_layout == "fitted" else []
        #: By the index of their run.
        self.marks = self._find_marks(self.spaces) if self.spaces else {}
        #: The value of `data-kp-hyphens`, if the soft hyphens are left to the script.
        self.divided_words = self._take_hyphens() if options.html_hyphens == "script" else ""

    def _before_notes(self) -> list[int]:
        return [
            index
            for index, node in enumerate(self.nodes[1:])
            if isinstance(node.parent, nodes.footnote_reference)
            and self.runs[index].text.endswith((" ", "\n"))
        ]

    def _find_marks(self, spaces: Spaces) -> dict[int, Share]:
        marks = fluid_marks(self.passage, spaces, self.options, in_table=self.around.in_table)
        for index in self.runs_before_notes:
            end = sum(len(run.text) for run in self.runs[: index + 1])
            if end not in (mark.end for mark in marks):
                insort(marks, Replacement(end - 1, end, NO_BREAK_SPACE))
        if self.around.in_box:
            # A no-break space cannot yield, so the browser would cut the words beside it.
            marks = [mark for mark in marks if mark[2] == SOFT_HYPHEN]
        shares = divided_marks([run.text for run in self.runs], marks) if marks else {}
        for index, (_, own) in shares.items():
            if self.around.is_type or is_in_label(self.nodes[index], self.paragraph):
                own[:] = [mark for mark in own if mark.text != SOFT_HYPHEN]
        return shares

    def _take_hyphens(self) -> str:
        """Take the soft hyphens out of `marks`, and return the words that had them."""
        offsets: list[int] = []
        for _, own in self.marks.values():
            offsets += [mark.start for mark in own if mark.text == SOFT_HYPHEN]
            own[:] = [mark for mark in own if mark.text != SOFT_HYPHEN]
        return hyphens_attribute(self.runs, offsets)

    def script_attributes(self, written: Mapping[int, str]) -> str:
        """The attributes that describe the marks. `written` has the changed texts, by node `id`."""
        text = self.passage.text
        # Most paragraphs have only our soft hyphens, which need no note.
        needs_notes = (
            SOFT_HYPHEN in text
            or NO_BREAK_SPACE in "".join([text, *written.values()])
            or nodes.raw in map(type, self.nodes)
        )
        notes = marks_attribute(self._texts_outside_code(written)) if needs_notes else ""
        words = f' data-kp-hyphens="{self.divided_words}"' if self.divided_words else ""
        return f' data-kp-marks="{notes}"{words}'

    def _texts_outside_code(self, written: Mapping[int, str]) -> Iterator[tuple[str, str]]:
        """Each text as it was typed, and as it is written."""
        for node, run in zip(self.nodes, self.runs, strict=True):
            if _is_code(node):
                continue
            if not isinstance(node, nodes.raw):
                yield run.text, written.get(id(node), run.text)
            elif "html" in node.get("format", "").split():
                text = unescape(_TAG.sub("", node.astext()))
                yield text, text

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
        options = self.options
        found = self.around.alignment_classes(options.align)
        if not of_project.hyphenate and (options.hyphenate or SOFT_HYPHEN in self.passage.text):
            found.append(OWN_HYPHENS)
        return found


def _is_code(node: Node) -> bool:
    while isinstance(node := node.parent, nodes.Inline):
        if isinstance(node, (nodes.literal, nodes.math)):
            return True
    return False
