"""The simple CSS selectors that can name a page's main content."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import Final, NamedTuple

from ..options import values

_CONDITION: Final = re.compile(r"""([.#]?)([\w-]+)|\[([\w-]+)(?:=["']?([^\s"'\],]*)["']?)?\]""")


class Element(NamedTuple):
    name: str
    attributes: Mapping[str, str | None]
    parent: Element | None

    @property
    def classes(self) -> list[str]:
        return (self.attributes.get("class") or "").split()


def checked_selector(value: object) -> str:
    selector = values.text(value)
    if _CONDITION.sub("", selector).strip(", ") or not all(_parsed(selector)):
        raise ValueError("a selector of names, classes, ids and attributes, such as 'main .post'")
    return selector


def selects(selector: str, element: Element) -> bool:
    """Whether an element matches one of the selector's alternatives.

    >>> selects("main .a, p", Element("div", {"class": "a b"}, Element("main", {}, None)))
    True
    """
    for *outer, last in _parsed(selector):
        if _meets(last, element):
            ancestor = element.parent
            while outer and ancestor:
                outer = outer[:-1] if _meets(outer[-1], ancestor) else outer
                ancestor = ancestor.parent
            if not outer:
                return True
    return False


@cache
def _parsed(selector: str) -> list[list[list[tuple[str, ...]]]]:
    """Return the conditions on each element of each alternative."""
    return [[_CONDITION.findall(step) for step in each.split()] for each in selector.split(",")]


def _meets(conditions: list[tuple[str, ...]], element: Element) -> bool:
    for sign, name, attribute, value in conditions:
        if attribute:
            found = attribute in element.attributes and value in ("", element.attributes[attribute])
        elif sign:
            found = name in element.classes if sign == "." else name == element.attributes.get("id")
        else:
            found = name.lower() == element.name
        if not found:
            return False
    return True
