"""The stack of unfinished text inside Sphinx's text translator.

Each open block has a state, which lists loose fragments (with the indent -1) and finished lines.
`end_state` closes a block and wraps its loose fragments at the module constant `MAXWIDTH`.
"""

from . import require

_TRANSLATOR = "sphinx.writers.text:TextTranslator"
PARTS = require(
    {
        "sphinx.writers.text:MAXWIDTH": None,
        f"{_TRANSLATOR}.add_text": "self, text",
        f"{_TRANSLATOR}.end_state": "self, wrap, end, first",
        f"{_TRANSLATOR}.new_state": "self, indent",
        f"{_TRANSLATOR}.sectionchars": None,
        f"{_TRANSLATOR}.stateindent": None,
        f"{_TRANSLATOR}.states": None,
        f"{_TRANSLATOR}.table": None,
    }
)

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from types import SimpleNamespace
from typing import Any, Final, NamedTuple

from docutils import nodes
from sphinx.writers import text as stock

_LOOSE: Final = -1
_TABLE_PARTS: Final = ("table", "tgroup", "row", "entry")
STOCK_WIDTH: Final = stock.MAXWIDTH
#: All that the translator asks of a builder, for a document outside a Sphinx project.
NO_BUILDER: Final = SimpleNamespace(
    config=SimpleNamespace(
        text_newlines="unix",
        text_sectionchars='*=-~"+`' + "'",
        text_add_secnumbers=False,
        text_secnumber_suffix=". ",
    ),
    env=SimpleNamespace(domains={}),
    secnumbers={},
)


class Fragment(NamedTuple):
    """Text that is not wrapped yet, and the node at which it was written."""

    text: str
    node: nodes.Node


#: A list holds finished lines. A fragment is left for Sphinx to wrap.
Piece = Fragment | list[str]


class TextStack(nodes.NodeVisitor):
    """A mixin that lets `kpbreak_finish` turn fragments into lines before Sphinx does."""

    states: list[list[tuple[int, Any]]]
    stateindent: list[int]
    sectionchars: str
    new_state: Callable[[int], None]

    def __init__(self, document: nodes.document, *args: Any, **kwargs: Any) -> None:
        #: The node that is being visited or departed from.
        self.kpbreak_node: nodes.Node = document
        # By the id of each loose entry. The entry is kept, so that no other gets its id.
        self._kpbreak_origins: dict[int, tuple[object, nodes.Node]] = {}
        super().__init__(document, *args, **kwargs)
        # Sphinx fails on a section that is deeper than it has underlines for.
        self.sectionchars += self.sectionchars[-1:] * 200

    @abstractmethod
    def kpbreak_finish(self, loose: list[Fragment], wrap: bool, end: Sequence[str]) -> list[Piece]:
        """The lines for a run of fragments. Each block of them is followed by those of `end`."""

    def add_text(self, text: str) -> None:
        super().add_text(text)  # type: ignore[misc]
        for entry in self.states[-1][-1:]:
            self._kpbreak_origins.setdefault(id(entry), (entry, self.kpbreak_node))

    def end_state(
        self, wrap: bool = True, end: Sequence[str] | None = ("",), first: str | None = None
    ) -> None:
        state: list[tuple[int, Any]] = []
        origins, unknown = self._kpbreak_origins, (None, self.kpbreak_node)
        for is_loose, entries in groupby(self.states[-1], lambda entry: entry[0] == _LOOSE):
            if not is_loose:
                state += entries
                continue
            loose = [Fragment(entry[1], origins.pop(id(entry), unknown)[1]) for entry in entries]
            for piece in self.kpbreak_finish(loose, wrap, end or ()):
                state.append((0, piece) if isinstance(piece, list) else (_LOOSE, piece.text))
        self.states[-1] = state
        super().end_state(wrap, end, first)  # type: ignore[misc]

    def kpbreak_lines_of(self, children: Sequence[nodes.Node]) -> list[str]:
        """Write some nodes, and take their lines off the stack again."""
        self.new_state(0)
        self.new_state(0)
        for child in children:
            child.walkabout(self)
        self.end_state()
        self.stateindent.pop()
        return [
            line and " " * indent + line
            for indent, lines in self.states.pop()
            for text in lines
            for line in text.splitlines() or [""]
        ]

    def kpbreak_has_stock_visitors(self, table: nodes.table) -> bool:
        """Whether no extension has changed how the table is written."""
        names = [f"{step}_{kind}" for step in ("visit", "depart") for kind in _TABLE_PARTS]
        names += [f"visit_{type(table).__name__}"]
        return all(
            getattr(getattr(self, name, None), "__func__", None)
            is getattr(stock.TextTranslator, name, None)
            for name in names
        )

    @property
    def kpbreak_has_loose_text(self) -> bool:
        return any(indent == _LOOSE for indent, _ in self.states[-1][-1:])

    @property
    def kpbreak_is_in_stock_table(self) -> bool:
        return hasattr(self, "table")

    @property
    def kpbreak_indent(self) -> int:
        return sum(self.stateindent[1:])

    def kpbreak_drop_indent(self) -> None:
        """Take away the indent of the block that was opened last."""
        self.stateindent[-1] = 0

    @contextmanager
    def kpbreak_stock_margin_at(self, column: int) -> Iterator[None]:
        """Move the margin that Sphinx itself draws rules to and fits labels in.

        It takes the sum of all indents from `MAXWIDTH`, and never prints the outermost.
        """
        before, self.stateindent[0] = self.stateindent[0], STOCK_WIDTH - column
        try:
            yield
        finally:
            self.stateindent[0] = before
