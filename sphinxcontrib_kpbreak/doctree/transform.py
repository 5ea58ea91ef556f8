"""Ties for any docutils application and any writer."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import nodes
from docutils.transforms import Transform

from ..prose.marks import divided_marks, find_marks, with_marks
from ..prose.runs import Passage
from .docutils_settings import options_from
from .kinds import Context, text_runs
from .prose_nodes import is_prose
from .scope import scope_of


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
            texts = list(text_runs(paragraph, Context()))
            marks = find_marks(Passage.from_runs(run for _, run in texts), scope.options)
            for index, own in divided_marks([run.text for _, run in texts], marks).items():
                node, run = texts[index]
                # Text nodes compare as strings, so `replace` might find an earlier twin.
                siblings = node.parent.children
                position = next(i for i, sibling in enumerate(siblings) if sibling is node)
                node.parent[position] = nodes.Text(with_marks(run.text, own))
