"""Choose each setting from what a project declares, and remember where it came from."""

from __future__ import annotations

import os
import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any, Final, NamedTuple

from ...options.engine import MAX_WIDTH
from ...sources.options import RewrapOptions
from ..config.patterns import Rules, as_bytes, is_malformed, is_matched
from ..config.python_projects import PythonProjects
from ..formats import kind_of
from .formatters import Formatters, Width
from .habits import Habits
from .renderers import Site, find_sites

_DOCUSAURUS_FOLDERS: Final = ("docs", "blog", "i18n", "src/pages", "versioned_docs")


class Choice(NamedTuple):
    value: Any
    origin: str


class Choices:
    """The settings for one project, each with its origin.

    `files` are the project's documents, Python files and site settings, as absolute paths.
    """

    def __init__(self, top: Path, files: list[Path]) -> None:
        self._top = top
        self._files: defaultdict[str | None, list[Path]] = defaultdict(list)  # by format
        for file in files:
            self._files[kind_of(file)].append(file)
        self._formatters = Formatters(top)
        self._sites = list(find_sites(top, files))
        #: By key, as it is written in a settings file.
        self.settings: dict[str, Choice] = {}
        self.remarks: list[str] = []
        self._choose_renderer()
        self._choose_formats()
        self._widths = self._declared_widths()
        self._choose_exclusions()

    def choose_lines(self, habits: Habits) -> None:
        """Choose the width and the mode, given how the files that are not excluded are wrapped."""
        python = self._choose_for_python()
        if self._widths:
            width = self._winner(self._widths)
            if habits.width == MAX_WIDTH != width.value:
                self.remarks.append(f"The files do not keep to the width of {width.origin} now")
        elif habits.width:
            is_wrapped = habits.width != MAX_WIDTH
            width = Choice(
                habits.width, "the files keep it" if is_wrapped else "the files keep no one width"
            )
        else:
            width = python or Choice(RewrapOptions.width, "the default")
        lines = {
            "width": _as_written(width),
            "stable": Choice(True, "moves as few breaks as possible"),
        }
        if site := next((site for site in self._sites if site.shows_newlines), None):
            reason = f"{self._name(site.file)} shows each newline as a break"
            lines |= {"width": Choice("none", reason), "split-only": Choice(True, reason)}
        elif self._widths and self._widths[0].is_filled:
            # The formatter would undo any break by sense, and any break in a link.
            lines["break-links"] = Choice(False, f"{width.origin} keeps links whole")
        elif habits.mode:
            lines[habits.mode] = Choice(True, "the files are written so")
        if width.value == MAX_WIDTH and "split-only" not in lines:
            self.remarks.append("With no width, lines that were wrapped by hand will be joined")
        self.settings = lines | self.settings

    def _choose_renderer(self) -> None:
        sites = [site for site in self._sites if site.generator.dialect]
        for site in sites:
            first, dialect = sites[0], site.generator.dialect
            self.settings.setdefault("dialect", Choice(dialect, self._origin(site)))
            if dialect != first.generator.dialect:
                self.remarks.append(
                    f"{self._origin(first)} and {self._origin(site)} read Markdown differently; "
                    f"{self._name(first.file)} won"
                )

    def _choose_formats(self) -> None:
        formats, origins = ["markdown"], []
        if pages := self._files["mdx"]:
            formats.append("mdx")
            origins.append(self._name(pages[0]))
        named = {site.generator.name: site for site in reversed(self._sites)}
        if sphinx := named.get("Sphinx"):
            formats.append("rst")
            origins.append(self._origin(sphinx))
        elif len(self._files["rst"]) > len(self._files["markdown"]):
            formats.append("rst")
            origins.append("most documents are .rst files")
        if origins:
            self.settings["from"] = Choice(formats, "; ".join(origins))
        if quarto := named.get("Quarto"):
            self.settings["include"] = Choice(["*.qmd"], self._origin(quarto))
        elif sphinx and re.search(r"(?m)^source_suffix\b.*\.txt", sphinx.settings):
            # A file whose suffix does not tell is read as the first format.
            formats.sort(key=lambda name: name != "rst")
            folder = self._name(sphinx.file.parent / "**" / "*.txt")
            self.settings["include"] = Choice([folder], self._origin(sphinx))

    def _declared_widths(self) -> list[Width]:
        """Return the widths of prose, first those of the format that has more files."""
        tools = self._formatters
        formats = self.settings.get("from", Choice(["markdown"], "")).value
        markdown, rst = self._files["markdown"] + self._files["mdx"], self._files["rst"]
        of_markdown = tools.markdown_widths(_typical(markdown) or self._top / "README.md")
        of_rst = (
            tools.rst_widths(_typical(rst) or self._top / "README.rst") if "rst" in formats else []
        )
        is_mostly_rst = "rst" in formats and len(rst) > len(markdown)
        widths = of_rst + of_markdown if is_mostly_rst else of_markdown + of_rst
        return sorted(widths, key=lambda width: not width.is_filled)

    def _choose_exclusions(self) -> None:
        patterns, origins = self._outside_docusaurus(), []
        if patterns:
            origins.append("only the site's Markdown is MDX")
        for listed, file in self._formatters.ignored:
            useful = list(filter(self._is_useful, map(str.strip, listed)))
            if any(pattern[0] != "!" for pattern in useful):
                patterns += useful
                origins.append(self._name(file))
        if patterns:
            self.settings["exclude"] = Choice(list(dict.fromkeys(patterns)), "; ".join(origins))

    def _outside_docusaurus(self) -> list[str]:
        """Return patterns for the .md files outside an MDX site, whose indented code must stay."""
        site = next((site for site in self._sites if site.generator.dialect), None)
        if not site or site.generator.dialect != "mdx":
            return []
        folders = [self._top / "docs", *(site.file.parent / name for name in _DOCUSAURUS_FOLDERS)]
        return ["*.md", *(f"!{self._name(each)}/**/*.md" for each in folders if each.is_dir())]

    def _is_useful(self, pattern: str) -> bool:
        """Whether it matches a document. One that takes every page only says "not for prose"."""
        if pattern[:1] in "#" or is_malformed(pattern):
            return False
        rules = [Rules.parse(self._top, [as_bytes(pattern.removeprefix("!"))])]

        def matches(file: Path) -> bool:
            steps = (step for step in (file, *file.parents) if self._top in step.parents)
            return any(is_matched(rules, step, is_folder=step != file) for step in steps)

        markdown = self._files["markdown"] + self._files["mdx"]
        documents = markdown + self._files["rst"]
        takes_all = pattern[0] != "!" and all(map(matches, markdown or documents))
        return not takes_all and any(map(matches, documents))

    def _choose_for_python(self) -> Choice | None:
        """Give docstrings their own width, and return it if a linter declares one."""
        module, projects = _typical(self._files["python"]), PythonProjects()
        if not module:
            return None
        widths = self._formatters.python_widths(module)
        self.settings["python-width"] = Choice("auto", "79, until ruff or black gives one")
        if own := projects.width(module):
            origin = self._winner([Width(own.value or MAX_WIDTH, own.file), *widths]).origin
            self.settings["python-width"] = Choice(
                "auto", f"{own.value or 'no limit'}, from {origin}"
            )
        elif widths:
            self.settings["python-width"] = _as_written(self._winner(widths))
        if file := projects.mkdocstrings_file(module.parent):
            self.settings["docstrings"] = Choice("markdown", f"mkdocstrings, {self._name(file)}")
        return Choice(widths[0].columns, self._name(widths[0].file)) if widths else None

    def _winner(self, widths: list[Width]) -> Choice:
        first, *others = (Choice(width.columns, self._name(width.file)) for width in widths)
        for other in dict.fromkeys(others):
            if other.value != first.value:
                won, lost = (f"{_as_written(w).value} in {w.origin}" for w in (first, other))
                self.remarks.append(f"The width is {won}, but {lost}; {first.origin} won")
        return first

    def _origin(self, site: Site) -> str:
        return f"{site.generator.name}, {self._name(site.file)}"

    def _name(self, path: Path) -> str:
        return Path(os.path.relpath(path, self._top)).as_posix()


def _typical(files: list[Path]) -> Path | None:
    """Return a file from the folder that has most of them."""
    counts = Counter(file.parent for file in files)
    return max(files, key=lambda file: counts[file.parent], default=None)


def _as_written(width: Choice) -> Choice:
    return width._replace(value="none") if width.value == MAX_WIDTH else width
