"""Where the man macros will put a paragraph: line lengths, and the indent that requests leave."""

from __future__ import annotations

import re
from functools import lru_cache
from math import ceil
from typing import Final

BASE_INDENT: Final = 7
_STANDARD_INDENT: Final = 7
# groff 1.24 indents the body by two columns less.
_NEWER_BASE_INDENT: Final = 5
# A page should not overflow on a terminal as narrow as this.
_NARROW_TERMINAL: Final = 60

_REQUEST: Final = re.compile(
    r"^\.(INDENT|UNINDENT|RS|RE|TP|TQ|IP|SH|SS|PP|LP|P|in)\b(.*)$", re.MULTILINE
)
_LAST_NUMBER: Final = re.compile(r" ([-+]?\d+(?:\.\d+)?)n?\s*$")


def line_length(terminal: int) -> int:
    """What man-db 2.11 asks of groff for a terminal. No formatter was seen to use less."""
    return min(terminal - 2, terminal * 39 // 40)


@lru_cache(maxsize=256)
def measures(terminal: int, indent: int) -> tuple[int, int]:
    """The least measure at `indent`, and that under groff 1.24.

    The second is for man-db 2.13, which leaves one column of the terminal free.
    """
    newer = terminal - 1 - indent + BASE_INDENT - _NEWER_BASE_INDENT
    return max(line_length(terminal) - indent, 1), max(newer, 1)


@lru_cache(maxsize=256)
def narrow_measure(terminal: int, indent: int) -> int:
    """The least measure at which a page that is broken for `terminal` should still reflow well."""
    return measures(min(terminal, _NARROW_TERMINAL), indent)[0]


@lru_cache(maxsize=256)
def _indenting_requests(roff: str) -> list[tuple[str, float | None, bool]]:
    """The name of each, its amount, and whether that has a sign."""
    found = ((name, _LAST_NUMBER.search(arguments)) for name, arguments in _REQUEST.findall(roff))
    return [
        (name, float(number[1]), number[1][0] in "+-") if number else (name, None, False)
        for name, number in found
    ]


class Indentation:
    """Follows the requests of a page as the man macros and docutils' INDENT would."""

    def __init__(self) -> None:
        self._margin: float = BASE_INDENT
        self._prevailing: float = _STANDARD_INDENT
        self._indent: float = BASE_INDENT
        self._saved: list[tuple[float, float]] = []
        self._insets: list[float] = []

    @property
    def indent(self) -> int:
        """The indent of the next line of text. A terminal rounds half a column down."""
        return ceil(self._indent - 0.5)

    @property
    def margin(self) -> int:
        """The indent of the next tag."""
        return ceil(self._margin - 0.5)

    def in_cell(self) -> Indentation:
        """Return the state in a table's cell: its text starts at 0, but a list at this margin."""
        inner = Indentation()
        inner._margin, inner._indent = self._margin, 0
        return inner

    def read(self, roff: str) -> None:
        for name, amount, is_relative in _indenting_requests(roff):
            if name in ("INDENT", "RS"):
                self._saved.append((self._margin, self._prevailing))
                self._margin += self._prevailing if amount is None else amount
                self._indent, self._prevailing = self._margin, _STANDARD_INDENT
                if name == "INDENT":
                    self._insets.append(self._margin)
            elif name in ("UNINDENT", "RE"):
                if self._saved:
                    self._margin, self._prevailing = self._saved.pop()
                self._indent = self._margin
                if name == "UNINDENT" and self._insets:
                    self._indent = self._insets.pop()
            elif name in ("TP", "TQ", "IP"):
                self._prevailing = self._prevailing if amount is None else amount
                self._indent = self._margin + self._prevailing
            elif name == "in":
                self._indent = self._indent * is_relative + (amount or 0)
            else:
                if name in ("SH", "SS"):
                    self._margin = BASE_INDENT
                    self._saved.clear()
                self._indent, self._prevailing = self._margin, _STANDARD_INDENT
