"""docutils' tables of directives and roles, which all parsers of a process share."""

from . import require

PARTS = require(
    {
        "docutils.parsers.rst.directives:_directives": None,
        "docutils.parsers.rst.directives.tables:CSVTable.extend_short_rows_with_empty_cells": (
            "self, columns, parts"
        ),
        "docutils.parsers.rst.roles:_roles": None,
        "sphinx.util.docutils:CustomReSTDispatcher.disable": "self",
        "sphinx.util.docutils:CustomReSTDispatcher.enable": "self",
    }
)

from docutils.parsers.rst import directives, roles
from sphinx.util.docutils import CustomReSTDispatcher


class OwnMarkup(CustomReSTDispatcher):
    """A context in which the methods `directive` and `role` look up every name.

    The roles that a document defines end with the context.
    """

    def enable(self) -> None:
        registries = (vars(directives)["_directives"], vars(roles)["_roles"])
        self._registries = [(registry, dict(registry)) for registry in registries]
        super().enable()

    def disable(self) -> None:
        super().disable()
        for registry, before in self._registries:
            registry.clear()
            registry.update(before)
