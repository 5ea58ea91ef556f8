"""Knuth-Plass line breaking for Sphinx, docutils and Markdown."""

from .breaker.algebra import optional_break
from .breaker.items import Box, Glue, Penalty
from .breaker.methods import break_lines
from .breaker.score import Layout, Line
from .prose.marks import tie
from .prose.wrap import fill, wrap

__version__ = "0.1.0"

__all__ = [
    "Box",
    "Glue",
    "Layout",
    "Line",
    "Penalty",
    "break_lines",
    "fill",
    "optional_break",
    "tie",
    "wrap",
]
