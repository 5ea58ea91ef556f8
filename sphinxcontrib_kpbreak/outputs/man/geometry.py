"""Work out the line length and the indent that the man macros will give a paragraph."""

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
    """Return the line length that man-db 2.11 uses on a terminal. No other was seen to use less.

    >>> line_length(80)
    78
    """
    return min(terminal - 2, terminal * 39 // 40)


@lru_cache(maxsize=256)
def measures(terminal: int, indent: int) -> tuple[int, int]:
    """Return the room for text at `indent`: under groff 1.22, and under 1.24 with man-db 2.13."""
    newer = terminal - 1 - indent + BASE_INDENT - _NEWER_BASE_INDENT
    return max(line_length(terminal) - indent, 1), max(newer, 1)


@lru_cache(maxsize=256)
def narrow_measure(terminal: int, indent: int) -> int:
    """Return the room at `indent` on the narrowest terminal that the page should still fit."""
    return measures(min(terminal, _NARROW_TERMINAL), indent)[0]


@lru_cache(maxsize=256)
def _indenting_requests(roff: str) -> list[tuple[str, float | None, bool]]:
    """List each request that changes the indent: its name, amount, and whether that has a sign."""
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
