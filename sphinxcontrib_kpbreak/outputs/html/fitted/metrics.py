"""The widths of a paragraph's text in the build's fonts."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Final

from docutils import nodes

from ....breaker.items import Glue
from ....prose.runs import Passage
from .. import spacing
from .fonts import CODE_PADDING, EM, Face, Fonts, UnmeasurableError

_ITALIC: Final = frozenset({"emphasis", "title_reference", "literal_emphasis", "manpage"})
_BOLD: Final = frozenset({"strong", "literal_strong"})
_UPRIGHT: Final = frozenset(
    {
        "reference",
        "number_reference",
        "inline",
        "target",
        "abbreviation",
        "footnote_reference",
        "citation_reference",
        "pending_xref",
    }
)
# Themes draw boxes and icons round these.
_DECORATED: Final = frozenset(
    {"kbd", "guilabel", "menuselection", "download", "math", "btn", "sd-btn", "sd-badge"}
)


class FontMetrics:
    """Measures a passage in the build's fonts, or raises `UnmeasurableError`.

    `texts` has the node of each of the passage's runs.
    """

    ragged_stretch = spacing.RAGGED_MARGIN * EM
    knee = spacing.KNEE

    def __init__(
        self,
        paragraph: nodes.Element,
        texts: Sequence[nodes.Node],
        passage: Passage,
        fonts: Fonts,
    ) -> None:
        faces, extras = zip(*[_face_of(node, paragraph, fonts) for node in texts], strict=True)
        self._starts = passage.run_starts
        self._faces: Sequence[Face] = faces
        advances: list[int] = []
        bounds = pairwise([*passage.run_starts, len(passage.text)])
        for (start, end), face, (before, after) in zip(bounds, faces, extras, strict=True):
            if own := face.advances(passage.text[start:end].replace("\n", " ")):
                own[0] += before
                own[-1] += after
                advances += own
        self._positions = list(accumulate(advances, initial=0))
        self.normal_space = fonts.space
        self._stretch = round(fonts.space * spacing.STRETCH)
        self.shrink = round(fonts.space * spacing.SHRINK)
        self.squeeze = fonts.squeeze

    def width(self, start: int, end: int) -> int:
        return self._positions[end] - self._positions[start]

    def added_width(self, text: str, offset: int) -> int:
        return sum(self._faces[max(bisect_right(self._starts, offset - 1) - 1, 0)][text])

    def space(self, offset: int) -> Glue:
        width = self._positions[offset + 1] - self._positions[offset]
        return _glue(width, self._stretch, self.shrink)


_glue = lru_cache(maxsize=64)(Glue)


def _face_of(
    node: nodes.Node, paragraph: nodes.Element, fonts: Fonts
) -> tuple[Face, tuple[int, int]]:
    """The face of a text node, and the room that its elements take before and after it."""
    if not isinstance(node, nodes.Text):
        raise UnmeasurableError
    italic = bold = code = False
    before = after = 0
    first = last = True
    while node.parent is not paragraph:
        # Some themes replace a link's text, and give the new node no parent.
        if (element := node.parent) is None:
            raise UnmeasurableError
        first, last = first and element[0] is node, last and element[-1] is node
        name, classes = element.tagname, element["classes"]
        if not _DECORATED.isdisjoint(classes):
            raise UnmeasurableError
        room = 0
        if name == "literal":
            code, room = True, round(CODE_PADDING * EM)
        elif name in ("footnote_reference", "citation_reference"):
            room = fonts.faces["regular"]["["][0]
        elif name in _ITALIC or "versionmodified" in classes:
            italic = True
        elif name in _BOLD:
            bold = True
        elif name not in _UPRIGHT:
            raise UnmeasurableError
        before, after = before + room * first, after + room * last
        node = element
    role = "code" if code else ("regular", "italic", "bold", "bold_italic")[italic + 2 * bold]
    if role not in fonts.faces:
        raise UnmeasurableError
    return fonts.faces[role], (before, after)
