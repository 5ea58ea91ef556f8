"""The list of roff chunks in which docutils' man translator, and so Sphinx's, collects a page."""

from . import require

PARTS = require(
    {
        "docutils.writers.manpage:Translator.body": None,
        "docutils.writers.manpage:Translator.astext": "self",
    }
)

import re
from collections.abc import Callable
from typing import Any, Final

from docutils import nodes

_TITLE_LINE: Final = re.compile(r"^\.TH .*\n", re.MULTILINE)
# docutils' definitions hold a macro that nothing calls. Ours take about its room.
_DEBUGGING_AIDS: Final = re.compile(
    r'^\.de1 rstReportMargin\n(?:.*\n)*?\.\.\n|^\.\\" (?:\.rstReport|indent |old: |new: ).*\n',
    re.MULTILINE,
)


class ManBody:
    """Notes which node wrote each chunk of text."""

    def __init__(self, translator: Any, astext: Callable[[], str]) -> None:
        self._translator = translator
        self._astext = astext
        self._notes: list[tuple[int, str, nodes.Node]] = []

    def __len__(self) -> int:
        return len(self._translator.body)

    def take(self, start: int) -> list[str]:
        """Remove what has been written since the body had this length."""
        body = self._translator.body
        taken: list[str] = body[start:]
        del body[start:]
        return taken

    def add(self, roff: str, node: nodes.Node | None = None) -> None:
        body = self._translator.body
        if node is not None:
            self._notes.append((len(body), roff, node))
        body.append(roff)

    def end_line(self) -> None:
        if len(self) and not self._translator.body[-1].endswith("\n"):
            self.add("\n")

    def finished(self) -> tuple[list[str], list[nodes.Node | None]]:
        """Return the chunks after the last changes that `astext` makes, and the node of each."""
        self._astext()
        body: list[str] = self._translator.body
        writers: list[nodes.Node | None] = [None] * len(body)
        done = 0
        for index, roff, node in self._notes:
            found = index if done <= index < len(body) and body[index] is roff else None
            if found is None and _is_in_cell(node):
                found = _find_in_table(body, roff, max(index, done))
            if found is not None:
                writers[found], done = node, found + 1
        return body, writers

    def page_with(self, roff: str) -> tuple[str, str, str]:
        """Make a page with the body `roff`. Return what precedes `.TH`, that line, and the rest."""
        self._translator.body = [roff]
        page = self._astext()
        title = _TITLE_LINE.search(page)
        if title is None:
            return "", "", page
        head, rest = page[: title.start()], page[title.end() :]
        return head if "rstReportMargin" in rest else _DEBUGGING_AIDS.sub("", head), title[0], rest


def _is_in_cell(node: nodes.Node) -> bool:
    """Whether a node is in a table's cell, and not in an option, whose chunks docutils joins."""
    while node.parent is not None and not isinstance(node, (nodes.entry, nodes.option_group)):
        node = node.parent
    return isinstance(node, nodes.entry)


def _find_in_table(body: list[str], roff: str, start: int) -> int | None:
    """Find where a chunk has gone: docutils writes the cells again at the table's end."""
    for index in range(start, len(body)):
        if body[index] in (roff, f"{roff}\n"):
            return index
        if body[index] == ".TE\n":
            break
    return None
