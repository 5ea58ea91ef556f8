"""Knuth-Plass line breaking for Sphinx, docutils and Markdown."""

__version__ = "0.1.0"
