"""What a project's formatters and linters declare: widths, and the files that they ignore.

Their settings are only read. One that is a program is searched for plain values, and never run.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from configparser import ConfigParser
from configparser import Error as IniError
from pathlib import Path
from typing import Any, Final, NamedTuple

import editorconfig
import yaml

from ...options import values
from ...sources.options import source_width
from ..config.ruff import Declared, matches_glob
from ..config.toml_files import foreign_table, foreign_value, unreadable_as_warning, value_at
from ..files.reading import decode

_PRETTIER: Final = (".prettierrc", ".prettierrc.*", "prettier.config.*")
_MARKDOWNLINT: Final = (".markdownlint-cli2.*", ".markdownlint.*", ".markdownlintrc")
_SCRIPTS: Final = (".js", ".cjs", ".mjs", ".ts", ".cts", ".mts")
_STRING_OR_COMMENT: Final = r'("(?:[^"\\\n]|\\.)*")|(?<![^\s,{\[])(?://.*|/\*(?s:.*?)\*/)'


class Width(NamedTuple):
    columns: int
    file: Path
    #: Whether the tool fills paragraphs to this width itself.
    is_filled: bool = False


class Formatters:
    """Reads the settings of the tools at the top of a project.

    The widths are in order of precedence: a tool that wraps, a linter, and then an editor.
    """

    def __init__(self, top: Path) -> None:
        self._top = top
        #: Lists of patterns as in .gitignore.
        self.ignored: list[Declared] = []
        for file in self._files(".prettierignore", ".markdownlintignore"):
            with unreadable_as_warning(file):
                self.ignored.append(Declared(text_of(file).splitlines(), file))

    def markdown_widths(self, page: Path) -> list[Width]:
        """Return the widths declared for Markdown. Some go by a file's name, such as `page`'s."""
        prettier = list(self._prettier(page))
        found = [*self._mdformat(), *self._markdownlint(), *self._rumdl()]
        found += [*self._editor(page), *prettier]
        return sorted(found, key=lambda width: not width.is_filled)

    def rst_widths(self, page: Path) -> list[Width]:
        found = []
        for table, file in self._tables(
            "doc8", "doc8.ini", "tox.ini", "setup.cfg", "pyproject.toml"
        ):
            self._ignore(table.get("ignore-path"), file)
            if "D001" not in str(table.get("ignore")):
                found += _width(file, table.get("max-line-length", 79))
        return [*found, *self._editor(page)]

    def python_widths(self, module: Path) -> list[Width]:
        found = []
        for table, file in self._tables(
            "flake8", ".flake8", "setup.cfg", "tox.ini", "pyproject.toml"
        ):
            lengths = table.get("max-line-length", 79), table.get("max-doc-length")
            found += sorted(width for length in lengths for width in _width(file, length))[:1]
        return [*found, *self._editor(module)]

    def _editor(self, path: Path) -> Iterator[Width]:
        file = self._top / ".editorconfig"
        with unreadable_as_warning(file):
            try:
                length = editorconfig.get_properties(str(path)).get("max_line_length", "unset")
            except editorconfig.EditorConfigError:
                raise ValueError("a line is neither a section nor a setting") from None
            yield from _width(file, None if length in ("unset", "off") else length)

    def _prettier(self, page: Path) -> Iterator[Width]:
        for file in self._files("package.json", *_PRETTIER):
            with unreadable_as_warning(file):
                table = _settings_in(file)
                if file.name == "package.json" and (table := table.get("prettier")) is None:
                    continue
                if not isinstance(table, dict):
                    raise ValueError("it names settings that are kept elsewhere")
                for override in _list(table.get("overrides")):
                    globs = _list(value_at(override, "files"))
                    if any(matches_glob(str(each), self._top, page) for each in globs):
                        table |= _table(value_at(override, "options"))
                wrap, length = table.get("proseWrap"), table.get("printWidth")
                if wrap == "always" and length is None:
                    length = next((width.columns for width in self._editor(page)), 80)
                yield from _width(
                    file, "none" if wrap == "never" else length, wrap in ("always", "never")
                )
            return

    def _markdownlint(self) -> Iterator[Width]:
        for file in self._files(*_MARKDOWNLINT):
            with unreadable_as_warning(file):
                table = _settings_in(file)
                if "-cli2" in file.name:
                    self._ignore(table.get("ignores"), file)
                    if not (table := _table(table.get("config"))):
                        continue
                names = ("MD013", "md013", "line-length", "line_length", "default")
                rule = next((table[name] for name in names if name in table), True)
                if rule and not (table.get("extends") and rule is True):
                    yield from _width(file, _table(rule).get("line_length", 80))

    def _rumdl(self) -> Iterator[Width]:
        for table, file in self._tables("rumdl", ".rumdl.toml", "rumdl.toml", "pyproject.toml"):
            table |= _table(table.get("global"))
            self._ignore(table.get("exclude"), file)
            rule = _with_hyphens(table.get("MD013"))
            if "MD013" not in _list(table.get("disable")) and rule.get("enabled", True):
                yield from _width(file, rule.get("line-length", table.get("line-length", 80)))

    def _mdformat(self) -> Iterator[Width]:
        for table, file in self._tables("mdformat", ".mdformat.toml", "pyproject.toml"):
            self._ignore(table.get("exclude"), file)
            if (wrap := table.get("wrap", "keep")) != "keep":
                yield from _width(file, "none" if wrap == "no" else wrap, is_filled=True)

    def _ignore(self, patterns: object, file: Path) -> None:
        listed = values.words(patterns) if isinstance(patterns, str) else _list(patterns)
        self.ignored.append(Declared([str(each).removeprefix("./") for each in listed], file))

    def _tables(self, tool: str, *names: str) -> Iterator[Declared]:
        """Yield a tool's settings from the first of these TOML or INI files that has any."""
        for file in self._files(*names):
            with unreadable_as_warning(file):
                table = (
                    foreign_table(file, tool) if file.suffix == ".toml" else _section(file, tool)
                )
                if table is not None:
                    yield Declared(_with_hyphens(table), file)
                    return

    def _files(self, *patterns: str) -> list[Path]:
        return [
            file for each in patterns for file in sorted(self._top.glob(each)) if file.is_file()
        ]


def text_of(file: Path) -> str:
    return decode(file.read_bytes(), None)[0]


def _width(file: Path, value: object, is_filled: bool = False) -> list[Width]:
    columns = None if value is None else foreign_value(file, "the width", value, source_width)
    return [Width(columns, file, is_filled)] if columns else []


def _settings_in(file: Path) -> Any:
    """Read TOML, YAML, JSON with or without comments, or prettier's plain values in a program."""
    if file.suffix == ".toml":
        return foreign_table(file, "")
    text = text_of(file)
    if file.suffix not in (".yaml", ".yml"):
        text = re.sub(_STRING_OR_COMMENT, lambda found: found[1] or "", text).expandtabs()
    if file.suffix in _SCRIPTS:
        found = re.findall(r"""(printWidth|proseWrap)["']?\s*:\s*["']?(\d+|always|never)\b""", text)
        if not found or "overrides" in text:
            raise ValueError("it is a program, and kpbreak runs none")
        return dict(found)
    try:
        table = yaml.safe_load(text) or {}
    except yaml.YAMLError as error:
        raise ValueError(" ".join(str(getattr(error, "problem", error)).split())) from None
    if not isinstance(table, dict):
        raise ValueError("it holds no table of settings")
    return table


def _section(file: Path, name: str) -> dict[str, str] | None:
    parser, text = (
        ConfigParser(interpolation=None, strict=False, inline_comment_prefixes="#"),
        text_of(file),
    )
    if f"[{name}]" not in text:
        return None
    try:
        parser.read_string(text)
        return dict(parser.items(name))
    except IniError as error:
        raise ValueError(error.message.partition("\n")[0]) from None


def _table(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _with_hyphens(table: object) -> dict[str, Any]:
    return {key.replace("_", "-"): value for key, value in _table(table).items()}


def _list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []
