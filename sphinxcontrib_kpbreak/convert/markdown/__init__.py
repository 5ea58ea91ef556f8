"""Markdown to a doctree, with what GitHub, ronn and Pandoc add to it."""
