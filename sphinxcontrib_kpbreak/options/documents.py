"""The options of documents: those of the engine, and those of the three outputs."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Final, Literal

from . import values
from .engine import MAX_PADDING, Options, setting

PREFIX: Final = "kpbreak_"
FONT_ROLES: Final = ("regular", "italic", "bold", "bold_italic", "code")

#: The options that one output overrides, or False if it is left as without the extension.
OutputTable = dict[str, Any] | Literal[False]

_MOST_MEASURES: Final = 8
_WIDEST_LETTER_SPACING: Final = 0.1


def _ems(value: object) -> float:
    return values.amount(value.removesuffix("em") if isinstance(value, str) else value)


def _measures(value: object) -> tuple[float, ...]:
    entries = values.words(value) if isinstance(value, str) else value
    try:
        found = set(map(_ems, entries if isinstance(entries, list | tuple) else [entries]))
    except ValueError:
        found = set()
    if not (0 < len(found) <= _MOST_MEASURES and all(5 <= measure <= 200 for measure in found)):
        raise ValueError(f"up to {_MOST_MEASURES} numbers of ems from 5 to 200")
    return tuple(sorted(found))


def _letter_spacing(value: object) -> float:
    with suppress(ValueError):
        if (ems := _ems(value)) <= _WIDEST_LETTER_SPACING:
            return ems
    raise ValueError(f"a number of ems from 0 to {_WIDEST_LETTER_SPACING}")


def _fonts(value: object) -> tuple[tuple[str, str], ...]:
    if isinstance(value, str):
        value = [entry.strip().partition("=")[::2] for entry in value.split(",") if entry.strip()]
    try:
        files = dict(value)  # type: ignore[call-overload]
        if set(files) <= set(FONT_ROLES) and (not files or "regular" in files):
            return tuple((role, os.fspath(files[role])) for role in FONT_ROLES if role in files)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"a font file for regular and any of {', '.join(FONT_ROLES[1:])}")


def _outputs(value: Any) -> tuple[tuple[str, OutputTable], ...]:
    """Check the form of the tables. Their options are checked when they are applied."""
    with suppress(TypeError, ValueError):
        tables = dict(value)
        if set(tables) <= {"text", "man", "html"}:
            return tuple((output, _output_table(table)) for output, table in tables.items())
    raise ValueError(
        "a dict that gives any of text, man and html either False or a dict of options"
    )


def _output_table(value: object) -> OutputTable:
    if isinstance(value, dict):
        return {values.text(name): option for name, option in value.items()}
    return {} if values.switch(value) else False


@dataclass(frozen=True, eq=False, repr=False)
class DocumentOptions(Options):
    """Adds the options of text, man and HTML output."""

    flush_attribution: bool = setting(
        False, values.switch, "set a quotation's attribution flush right (text and man)"
    )
    text_links: str | None = setting(
        None,
        values.optional(values.one_of("none", "inline", "notes")),
        "show the addresses of links in text: none, inline or notes",
    )
    break_signatures: bool = setting(
        True, values.switch, "break signatures that are too long (text and man)"
    )
    synopsis_headings: tuple[str, ...] = setting(
        (), values.strings, "more headings that mark a synopsis (text and man)"
    )
    warn_overfull: bool = setting(
        False, values.switch, "warn about lines that are too long (text and man)"
    )
    man_layout: str = setting(
        "adaptive",
        values.one_of("adaptive", "capped", "reflow", "fixed"),
        "adaptive, capped, reflow or fixed",
    )
    man_width: int = setting(
        80,
        values.whole_number(20, MAX_PADDING),
        "the terminal width that man pages are broken for",
    )
    html_layout: str = setting(
        "fluid", values.one_of("fluid", "live", "fitted"), "fluid, live or fitted"
    )
    html_hyphens: str | None = setting(
        None,
        values.optional(values.one_of("text", "script")),
        "put soft hyphens into the page's text, or let the script do it: text or script",
    )
    html_measures: tuple[float, ...] = setting(
        (34.0,), _measures, "the line lengths of fitted HTML, in ems"
    )
    html_indent: float = setting(
        2.0, values.amount, "the ems that fitted HTML allows for each level of indent"
    )
    html_fonts: tuple[tuple[str, str], ...] = setting(
        (), _fonts, "ROLE=FILE for regular, italic, bold, bold_italic and code, separated by commas"
    )
    html_script: bool = setting(
        True, values.switch, "add the script that mends search, copying and narrow columns"
    )
    html_letter_spacing: float = setting(
        0.015, _letter_spacing, "the most ems by which justified live HTML may space letters"
    )


@dataclass(frozen=True, eq=False, repr=False)
class ProjectOptions(DocumentOptions):
    """Adds what only a Sphinx project has."""

    text_index: bool = setting(False, values.switch, "write genindex.txt in text builds")
    outputs: tuple[tuple[str, OutputTable], ...] = setting(
        (), _outputs, "for text, man or html: False for the stock output, or options of its own"
    )
