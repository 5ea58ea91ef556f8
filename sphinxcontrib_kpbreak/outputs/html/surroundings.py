"""Find out whether a paragraph stands in a table, a card or a centred box, and what is a label."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Iterable
from typing import Final, NamedTuple

from docutils import nodes

#: The fields of an object's description that hold a type, as Sphinx labels them in English.
TYPE_FIELDS: Final = ("Return type", "Type", "Yield type", "rtype", "type", "vartype", "ytype")

# A reader looks for these on a screen, letter for letter.
LABEL_CLASSES: Final = frozenset({"guilabel", "menuselection", "sd-btn", "sd-badge"})
# Cards, grids and margin notes: those of sphinx-design, Bootstrap and the themes.
_BOX_CLASSES: Final = frozenset(
    {"sd-card", "sd-col", "card", "col", "grid", "sidebar", "margin", "marginnote", "sidenote"}
)
# Such as align-center, text-end and sd-text-right.
_is_aligning: Final = re.compile(
    r"(?:(?:.*-)?(?:text|align)-)?(?:center|centered|right|end)"
).fullmatch


class Surroundings(NamedTuple):
    in_table: bool
    #: The theme or the author aligns the text, as in a centred card.
    is_aligned: bool
    #: It gives the type of a parameter or a result.
    is_type: bool
    #: The column may be very narrow, even in a wide window.
    in_box: bool

    def alignment_classes(self, align: str) -> list[str]:
        """Return the classes that give a paragraph here the alignment that was asked for."""
        # A cell is as narrow as its table makes it, so it is never justified.
        if align == "left" or self.is_aligned or (align == "justify" and self.in_table):
            return []
        # The second class stays until the script has seen that the column is wide enough.
        return [f"kp-{align}"] + ["kp-unjustified"] * (align == "justify" and self.in_box)

    def allows_live(self, classes: Container[str]) -> bool:
        """Whether the script may choose the lines of a paragraph here that has these classes.

        A table's columns take their widths from the lines, so the two would never settle. In a
        ragged card, keeping words together would only leave wider gaps than the browser's.
        """
        return not self.in_table and (not self.in_box or "kp-justify" in classes)


def surroundings_of(paragraph: nodes.Element, type_fields: Container[str]) -> Surroundings:
    in_table = aligned = is_type = in_box = False
    node = paragraph
    while node is not None and not isinstance(node, nodes.section):
        name, classes = node.tagname, node.attributes["classes"]
        if name == "entry":
            in_table = True
        elif name == "field":
            is_type = is_type or node[0].astext() in type_fields
        if name in ("thead", "figure") or (classes and is_aligned(node)):
            aligned = True
        in_box = in_box or makes_box(classes) or name in ("hlist", "figure")
        node = node.parent
    return Surroundings(in_table, aligned, is_type, in_box)


def is_aligned(node: nodes.Element) -> bool:
    """Whether a class centres the element's text, or sets it flush right."""
    return aligns(node.attributes["classes"])


def aligns(classes: Iterable[str]) -> bool:
    return any(map(_is_aligning, classes))


def makes_box(classes: Collection[str]) -> bool:
    # A dropdown is made of a card, but is as wide as the text.
    return not _BOX_CLASSES.isdisjoint(classes) and "sd-dropdown" not in classes


def is_in_label(node: nodes.Node, paragraph: nodes.Element) -> bool:
    """Whether `node` is part of a GUI label, menu path, button or badge."""
    while (node := node.parent) is not paragraph and node is not None:
        if not LABEL_CLASSES.isdisjoint(node.attributes["classes"]):
            return True
    return False
