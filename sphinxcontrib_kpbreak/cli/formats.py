"""The formats that `--from` can name, and which of them a file's name indicates."""

from __future__ import annotations

from importlib import import_module
from pathlib import PurePath
from typing import Any, NamedTuple, Protocol

from ..sources.options import MdxOptions, PlainOptions, PythonOptions, RewrapOptions
from ..sources.outcome import Rewrapped, Selection


class Wrapper(Protocol):
    """The module of a format."""

    def rewrap(self, text: str, options: Any, selection: Selection) -> Rewrapped: ...


class Format(NamedTuple):
    title: str
    suffixes: tuple[str, ...]  # of the files that a folder yields
    rare_suffixes: tuple[str, ...]  # of files that have to be named or included
    options: type[RewrapOptions]
    folder: str  # under `sources`

    def load(self) -> Wrapper:
        """Import the format, which start-up must not wait for."""
        return import_module(f"..sources.{self.folder}.rewrap", __package__)


_RARE_MARKDOWN = (".mdown", ".mkd", ".mkdn", ".mdwn", ".qmd", ".rmd")
FORMATS = {
    "markdown": Format("Markdown", (".md", ".markdown"), _RARE_MARKDOWN, RewrapOptions, "markdown"),
    "text": Format("plain text", (".txt",), (".text",), PlainOptions, "plain"),
    "rst": Format("reStructuredText", (".rst",), (".rest",), RewrapOptions, "rst"),
    "python": Format("Python", (".py", ".pyi"), (), PythonOptions, "python"),
    "mdx": Format("MDX", (".mdx",), (), MdxOptions, "markdown"),
}
_KINDS = {
    suffix: name for name, each in FORMATS.items() for suffix in each.suffixes + each.rare_suffixes
}
_TEMPLATE_SUFFIXES = (".in", ".j2", ".jinja", ".jinja2", ".liquid", ".tmpl", ".tpl")


def kind_of(path: PurePath | None) -> str | None:
    """Return a format's name, or "other"; None if there is no suffix to tell by."""
    if path is None or not path.suffix:
        return None
    if path.suffix.lower() in _TEMPLATE_SUFFIXES:
        path = PurePath(path.stem)
    return _KINDS.get(path.suffix.lower(), "other")


def format_for(path: PurePath | None, formats: tuple[str, ...]) -> str:
    """The format that a file's name says, or else the first of those that the settings list.

    Settings for plain text alone hold for Markdown and Python files too.
    """
    kind = kind_of(path)
    if kind == "rst" or (kind in ("markdown", "python", "mdx") and formats != ("text",)):
        return kind
    return "text" if kind == "text" and kind in formats else formats[0]


def is_named_as(path: PurePath | None, kind: str, *, alone: bool) -> bool:
    """Whether a file may be rewritten as `kind` without being told that it is one.

    `kpbreak --write *` must not join the lines of a Makefile or a requirements.txt, so a name like
    theirs passes only when it is given `alone`.
    """
    found = kind_of(path)
    return found == kind or (alone and found in (None, "text"))
