"""Markdown: the re-wrapper and the markdown-it plugin."""
