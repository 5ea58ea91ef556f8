"""Ties for any docutils application and any writer."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import nodes
from docutils.transforms import Transform

from ..prose.marks import find_marks, marked_runs
from ..prose.runs import Passage
from .docutils_settings import options_from
from .scope import is_prose, scope_of
from .text_runs import text_runs


class TieTransform(Transform):
    """Put U+00A0 at the ties of each paragraph.

    Options are read from the document's settings, under their `kpbreak_` names. With
    `kpbreak_hyphenate` the transform adds soft hyphens too.
    """

    # After smart quotes (855) and after references have their text.
    default_priority = 880

    def apply(self, **kwargs: Any) -> None:
        options = options_from(self.document.settings)
        options = replace(options, hyphenate=bool(options.hyphenate))
        for paragraph in list(self.document.findall(nodes.paragraph)):
            scope = scope_of(paragraph, options)
            if scope.off or not is_prose(paragraph):
                continue
            leaves, runs = text_runs(paragraph)
            marks = find_marks(Passage.from_runs(runs), scope.options)
            for index, text in marked_runs(runs, marks).items():
                node = leaves[index]
                # Text nodes compare as strings, so `replace` might find an earlier twin.
                siblings = node.parent.children
                position = next(i for i, sibling in enumerate(siblings) if sibling is node)
                node.parent[position] = nodes.Text(text)
