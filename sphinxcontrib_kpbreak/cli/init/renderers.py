"""Tell from a project's files which generator builds its site."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Final, NamedTuple

from ..config.toml_files import unreadable_as_warning
from .formatters import text_of

_DEEPEST: Final = 4  # as in site/config/_default/hugo.toml
_NOT_THE_SITE: Final = re.compile(
    r"(?i)tests?|testdata|fixtures?|examples?|templates?|themes?|vendor"
)
# The options of various generators that show each newline as a break.
_SHOWS_NEWLINES: Final = r"(?i)\bnl2br\b|remark-breaks|hard_?wraps?\W+true|\+hard_line_breaks"


class Generator(NamedTuple):
    name: str
    #: The names of its settings file, and a pattern that the file must hold.
    files: str
    sign: str
    dialect: str | None


#: The first that fits a file counts.
GENERATORS: Final = (
    Generator("MkDocs", "mkdocs*.y*ml", "", "mkdocs"),
    Generator("Zensical", "zensical.toml", "", "mkdocs"),
    Generator("Sphinx", "conf.py", r"\bmyst_(?:parser|nb)\b", "myst"),
    Generator("Sphinx", "conf.py", r"(?m)^(?:project|extensions|html_theme)\b|sphinx", None),
    Generator("Hugo", "hugo.toml hugo.y*ml hugo.json", "", "hugo"),
    Generator("Hugo", "config.toml config.y*ml", r"(?m)^base(?:URL|url)\b", "hugo"),
    Generator("Jupyter Book", "_config.yml", r"(?m)^(?:execute|sphinx|launch_buttons):", "myst"),
    Generator("Jekyll", "_config.yml", r"(?mi)^markdown: *(?:GFM|CommonMark)", "gfm"),
    Generator("Jekyll", "_config.yml", "", "kramdown"),
    Generator("Quarto", "_quarto.y*ml", "", "pandoc"),
    Generator("mdBook", "book.toml", "", "gfm"),
    Generator("Docusaurus", "docusaurus.config.*", r"""format\W+(?:detect|md)["']""", "gfm"),
    Generator("Docusaurus", "docusaurus.config.*", "", "mdx"),
)
SETTINGS_FILES: Final = sorted({name for each in GENERATORS for name in each.files.split()})


class Site(NamedTuple):
    generator: Generator
    file: Path
    settings: str

    @property
    def shows_newlines(self) -> bool:
        return bool(re.search(_SHOWS_NEWLINES, self.settings))


def find_sites(top: Path, files: Iterable[Path]) -> Iterator[Site]:
    """Yield the sites whose settings are among `files`, those nearest the top first."""
    for file in sorted(files, key=lambda file: len(file.parts)):
        parts = file.relative_to(top).parts
        if len(parts) > _DEEPEST or any(map(_NOT_THE_SITE.fullmatch, parts[:-1])):
            continue
        fitting = [g for g in GENERATORS if any(fnmatchcase(file.name, n) for n in g.files.split())]
        with unreadable_as_warning(file):
            settings = re.sub(r"(?m)^\s*(?:#|//).*", "", text_of(file)) if fitting else ""
            if generator := next((g for g in fitting if re.search(g.sign, settings)), None):
                yield Site(generator, file, settings)
