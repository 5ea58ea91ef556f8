"""The public function of each format."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from importlib import import_module
from typing import Any

from ..upstream import MissingPart
from .options import PythonOptions, RewrapOptions
from .outcome import Rewrapped


def wrap_markdown(
    text: str,
    width: int | None = 80,
    *,
    stable: bool = False,
    sentences: bool = False,
    clauses: bool = False,
    marks: bool = False,
    break_links: bool = True,
    dialect: str | None = None,
    **options: Any,
) -> str:
    """Return the Markdown document `text` with its paragraphs wrapped to `width` columns.

    With a width of None, each paragraph is one line. `stable` keeps existing line breaks where it
    can. `sentences` starts each sentence on a new line, and `clauses` also divides it at its
    joints. `marks` writes ties as U+00A0 and adds soft hyphens. Without `break_links`, the text of
    a link stays on one line. `dialect` names the renderer, and so allows what is unsafe for the
    others: "gfm", "mkdocs", "myst", "pandoc", "kramdown", "hugo" or "mdx". `keep_spaces` leaves
    runs of spaces as they are, as "myst" does by default. Other keywords, such as `ties` and
    `language`, are those of `wrap`.

    A paragraph that could not be wrapped without changing the document is left as it was, with a
    `UserWarning`. A bad option, or a document past the limits of size or nesting, raises
    `ValueError`.
    """
    options.update(width=width, stable=stable, sentences=sentences, clauses=clauses, marks=marks)
    options.update(break_links=break_links, dialect=dialect)
    return _rewrap(text, options, "markdown")


def wrap_rst(
    text: str,
    width: int | None = 80,
    *,
    stable: bool = False,
    sentences: bool = False,
    clauses: bool = False,
    marks: bool = False,
    break_links: bool = True,
    prose_directives: Iterable[str] = (),
    **options: Any,
) -> str:
    """Return the reStructuredText document `text` with its paragraphs wrapped to `width` columns.

    The arguments, warnings and errors are those of `wrap_markdown`, without `dialect`.
    `prose_directives` names more directives whose content is prose. No directive or role is run,
    and no file is read.
    """
    options.update(width=width, stable=stable, sentences=sentences, clauses=clauses, marks=marks)
    options.update(break_links=break_links, prose_directives=prose_directives)
    return _rewrap(text, options, "rst")


def wrap_python(
    text: str,
    width: int | None = 79,
    *,
    stable: bool = True,
    summaries: bool = False,
    comments: bool = False,
    docstrings: str = "napoleon",
    **options: Any,
) -> str:
    """Return the Python source `text` with its docstrings wrapped to `width` columns.

    Only paragraphs with a line that is too long change, unless `stable` is false. `summaries`
    wraps summary lines too, and `comments` whole-line comments. `docstrings="markdown"` reads
    them as mkdocstrings does. Other options and the warnings are those of `wrap_rst`. Source that
    does not parse raises a `ValueError` that names the line. The source is never imported or run.
    """
    options.update(width=width, stable=stable, summaries=summaries, comments=comments)
    options.update(docstrings=docstrings)
    return _rewrap(text, options, "python", PythonOptions)


def _rewrap(
    text: str, chosen: Mapping[str, Any], folder: str, kind: type[RewrapOptions] = RewrapOptions
) -> str:
    """Wrap with the format in `folder`. Importing it fails if its library lacks a part."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    options = kind.from_mapping(chosen)
    try:
        result: Rewrapped = import_module(f".{folder}.rewrap", __package__).rewrap(text, options)
    except MissingPart as error:
        warnings.warn(f"{error}, so the text was left as it is", stacklevel=3)
        return text
    for notice in result.notices:
        warnings.warn(f"line {notice.line}: {notice.message}", stacklevel=3)
    return result.text
