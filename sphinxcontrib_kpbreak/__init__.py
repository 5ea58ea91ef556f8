"""Knuth-Plass line breaking for Sphinx, docutils, Markdown and reStructuredText.

The names in `__all__` and the modules under `writers` are the public interface. Importing this
package imports neither Sphinx, docutils, markdown-it-py nor pyphen.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .breaker.items import Box, Glue, Penalty, optional_break
from .breaker.lines import Layout, Line
from .breaker.solve import break_lines
from .prose.wrap import fill, wrap
from .version import VERSION

if TYPE_CHECKING:
    from sphinx.application import Sphinx

    from .doctree.markup import register_markup
    from .doctree.transform import TieTransform
    from .outputs.html.markdown_it_plugin import markdown_it_plugin
    from .prose.constructions.index import index_entry
    from .prose.constructions.program import wrap_program
    from .prose.marks import tie
    from .sources.api import wrap_markdown, wrap_python, wrap_rst

__version__ = VERSION

__all__ = [
    "Box",
    "Glue",
    "Layout",
    "Line",
    "Penalty",
    "TieTransform",
    "break_lines",
    "fill",
    "index_entry",
    "markdown_it_plugin",
    "optional_break",
    "register_markup",
    "setup",
    "tie",
    "wrap",
    "wrap_markdown",
    "wrap_program",
    "wrap_python",
    "wrap_rst",
]

_LOADED_ON_DEMAND = {
    "TieTransform": ".doctree.transform",
    "index_entry": ".prose.constructions.index",
    "markdown_it_plugin": ".outputs.html.markdown_it_plugin",
    "register_markup": ".doctree.markup",
    "tie": ".prose.marks",
    "wrap_markdown": ".sources.api",
    "wrap_program": ".prose.constructions.program",
    "wrap_python": ".sources.api",
    "wrap_rst": ".sources.api",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _LOADED_ON_DEMAND:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_LOADED_ON_DEMAND[name], __name__), name)


def setup(app: Sphinx) -> dict[str, Any]:
    """The entry point of the Sphinx extension."""
    from .extension.events import setup

    return setup(app)
