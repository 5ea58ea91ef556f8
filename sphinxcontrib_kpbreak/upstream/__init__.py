"""Every use of a private part of docutils, Sphinx, MyST or markdown-it-py.

Each module here begins with `PARTS = require({...})`. If a new version of a library lacks one of
those parts, importing the module raises `MissingPart`. The host then warns once, and gives stock
output or leaves the file alone. The tests also notice when a part's parameters change.
"""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from types import FunctionType

#: From "module:name" or "module:Class.name" to the parameters of a function, as in "self, node".
#: Where the supported versions differ, a tuple has each form. None stands for any other part.
Parts = Mapping[str, str | tuple[str, ...] | None]


class MissingPart(Exception):
    """The installed version of a library lacks something that this package uses."""

    def __init__(self, part: str) -> None:
        super().__init__(part)
        self.part = part

    def __str__(self) -> str:
        library = self.part.partition(":")[0].partition(".")[0]
        return f"kpbreak needs {self.part.replace(':', '.')}, which this version of {library} lacks"


def require(parts: Parts) -> Parts:
    for part in parts:
        find(part)
    return parts


def find(part: str) -> object:
    """Import a part and return it, or None if only the instances of a class have it."""
    module, _, path = part.partition(":")
    # A library that is not installed at all is another matter, and raises ImportError.
    import_module(module.partition(".")[0])
    try:
        found: object = import_module(module)
    except ImportError:
        raise MissingPart(part) from None
    for name in path.split("."):
        if not (hasattr(found, name) or _instances_have(found, name)):
            raise MissingPart(part)
        found = getattr(found, name, None)
    return found


def _instances_have(owner: object, name: str) -> bool:
    """Whether a method of the class mentions the attribute. Making an instance would cost more."""
    return any(
        isinstance(member, FunctionType) and name in member.__code__.co_names
        for base in getattr(owner, "__mro__", ())
        for member in vars(base).values()
    )
