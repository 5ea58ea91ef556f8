"""Docutils trees and their text, man and HTML output, with and without Sphinx."""
