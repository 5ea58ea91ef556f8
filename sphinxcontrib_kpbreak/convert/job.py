"""What a conversion is asked to do."""

from __future__ import annotations

from typing import NamedTuple

from ..options.documents import DocumentOptions


class ConversionError(ValueError):
    """The document cannot be converted. The message gives the cause."""


class Target(NamedTuple):
    """The output format, and how far the document is trusted."""

    to: str
    allows_includes: bool = False
    allows_raw: bool = False


class Front(NamedTuple):
    """What flags, front matter or a title say about the document."""

    name: str = ""
    section: str = ""
    summary: str = ""
    date: str = ""
    version: str = ""
    manual: str = ""
    title: str = ""
    author: str = ""


class Job(NamedTuple):
    name: str
    is_markdown: bool
    target: Target
    options: DocumentOptions
    front: Front
