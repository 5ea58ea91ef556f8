"""The entries of a Sphinx project's general index."""

from . import require

PARTS = require(
    {
        "sphinx.environment.adapters.indexentries:IndexEntries.create_index": (
            "self, builder, group_entries, _fixre"
        )
    }
)

from types import SimpleNamespace
from typing import Any

from sphinx.environment import BuildEnvironment
from sphinx.environment.adapters.indexentries import IndexEntries


def index_entries(env: BuildEnvironment) -> Any:
    """List the entries by letter. Links read `docname#anchor`; a text builder's would be empty."""
    builder: Any = SimpleNamespace(get_relative_uri=lambda source, docname, typ=None: docname)
    return IndexEntries(env).create_index(builder)
