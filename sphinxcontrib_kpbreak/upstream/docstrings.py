"""What autodoc and napoleon make of a docstring, without a Sphinx application."""

from . import require

PARTS = require({"sphinx.util.docstrings:prepare_docstring": "s, tabsize"})

from sphinx.ext.napoleon import Config
from sphinx.ext.napoleon.docstring import GoogleDocstring, NumpyDocstring
from sphinx.util.docstrings import prepare_docstring


def as_rst(docstring: str, what: str) -> list[str]:
    """Convert a docstring as napoleon does. `what` is the kind of object, such as "function"."""
    lines = prepare_docstring(docstring)
    for style in (NumpyDocstring, GoogleDocstring):
        lines = style(lines, Config(), what=what, name="name").lines()  # type: ignore[arg-type]
    return lines
