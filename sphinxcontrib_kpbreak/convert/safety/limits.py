"""Refuse a short document that would take long to convert, before the work begins."""

from __future__ import annotations

import re
from collections import Counter
from hashlib import sha256
from typing import Any, Final

from docutils import nodes
from docutils.transforms import Transform, parts, references

from ...doctree.scope import ancestors
from ..tree import Replacement, change_text, rewrite, warn

#: docutils' patterns take quadratic time on a line.
LONGEST_LINE: Final = 20_000
#: Lists and quotes inside one another, as many as re-wrapping allows.
MAX_NESTING: Final = 64
#: Parsers fill up the short rows of a table, so one long row can multiply a document.
MOST_MISSING_CELLS: Final = 10_000
#: How many characters substitutions and contents may add. Each node counts as `_NODE` of them.
_MOST_GROWTH: Final = 2_000_000
_NODE: Final = 40

_PICTURE_DATA: Final = re.compile(r"(?i)(data:image/[\w.+;=-]{1,60},)([\w+/=%.-]{200,})")
_STAND_IN: Final = re.compile("kpbreak[0-9a-f]{64}")


class ConversionError(ValueError):
    """The document cannot be converted. The message gives the cause."""


def with_short_lines(text: str) -> tuple[str, dict[str, str]]:
    """Replace the data of large embedded pictures by stand-ins. Return the text and the data."""
    pictures: dict[str, str] = {}

    def set_aside(match: re.Match[str]) -> str:
        stand_in = f"kpbreak{sha256(match[2].encode()).hexdigest()}"
        pictures[stand_in] = match[2]
        return match[1] + stand_in

    lines = text.splitlines(keepends=True)
    for index, line in enumerate(lines):
        if len(line) > LONGEST_LINE:
            lines[index] = line = _PICTURE_DATA.sub(set_aside, line)
            if len(line.rstrip("\n")) > LONGEST_LINE:
                raise ConversionError(f"line {index + 1} has more than {LONGEST_LINE:,} characters")
    return "".join(lines), pictures


def restore_pictures(document: nodes.document, pictures: dict[str, str]) -> None:
    def restored(text: str) -> str:
        return _STAND_IN.sub(lambda match: pictures.get(match[0], match[0]), text)

    if not pictures:
        return
    for node in document.findall(nodes.Element):
        for name in {"uri", "refuri"} & node.attributes.keys():
            node[name] = restored(node[name])
        change_text(node, restored)


def count_missing_cells(document: nodes.document, cells: int, line: int) -> None:
    """Add the cells that a table's rows lack to those of the tables before it."""
    document.settings.missing_cells += cells
    if document.settings.missing_cells > MOST_MISSING_CELLS:
        raise ConversionError(
            f"line {line}: the short rows of tables lack more than {MOST_MISSING_CELLS:,} cells, "
            "which is the limit"
        )


class LimitExpansion(Transform):
    """Refuses a document whose substitutions and generated parts would make too many nodes.

    docutils limits the text of one substitution, but neither their number nor their nodes.
    """

    default_priority = references.Substitutions.default_priority - 1

    def apply(self, **kwargs: Any) -> None:
        # None while a definition is being measured.
        self._sizes: dict[str, int | None] = {}
        for name in self.document.substitution_defs:
            self._measure(name)
        growth = sum(map(self._size, self.document.findall(nodes.substitution_reference)))
        growth += _NODE * self._generated_nodes()
        if growth > _MOST_GROWTH:
            raise ConversionError(
                "substitutions or tables of contents would add more than "
                f"{_MOST_GROWTH:,} characters"
            )

    def _generated_nodes(self) -> int:
        """Estimate the nodes that tables of contents, section numbers and target notes will add."""
        sections_in: Counter[int] = Counter()
        for section in self.document.findall(nodes.section):
            sections_in.update(map(id, ancestors(section)))
        count = 0
        for pending in self.document.findall(nodes.pending):
            if pending.transform is references.TargetNotes:
                count += len(self.document.ids)
            elif pending.transform in (parts.Contents, parts.SectNum):
                own = (node for node in ancestors(pending) if isinstance(node, nodes.section))
                scope = next(own, self.document) if "local" in pending.details else self.document
                count += sections_in[id(scope)]
        return count

    def _name(self, reference: nodes.Element) -> str | None:
        name: str = reference["refname"]
        if name in self.document.substitution_defs:
            return name
        return self.document.substitution_names.get(name.lower())

    def _measure(self, name: str) -> None:
        if name not in self._sizes:
            self._sizes[name] = None
            definition = self.document.substitution_defs[name]
            rewrite(definition, self._cut_loose_end)
            self._sizes[name] = sum(map(self._size, definition.findall(include_self=False)))

    def _cut_loose_end(self, node: nodes.Element) -> Replacement:
        """Replace a substitution that is unknown or circular, on which docutils can fail."""
        if not isinstance(node, nodes.substitution_reference):
            return None
        if name := self._name(node):
            self._measure(name)
            if self._sizes[name] is not None:
                return None
        fault = "circular" if name else "undefined"
        warn(self.document, f"{fault} substitution {node['refname']!r}", node)
        return [nodes.Text(node.rawsource)]

    def _size(self, node: nodes.Node) -> int:
        if isinstance(node, nodes.substitution_reference):
            return _NODE + (self._sizes.get(self._name(node) or "") or 0)
        if isinstance(node, nodes.Element):
            return _NODE + sum(len(v) for v in node.attributes.values() if isinstance(v, str))
        return _NODE + len(node.astext())
