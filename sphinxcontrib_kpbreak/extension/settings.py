"""Read the options of one output from conf.py: the general settings, and its own table on top."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, Final

from sphinx.application import Sphinx

from ..options.documents import PREFIX, ProjectOptions
from ..options.engine import OptionError
from ..options.pattern_files import relative_to

NAMES: Final = [option.name for option in fields(ProjectOptions)]


def options_of_build(app: Sphinx) -> ProjectOptions | None:
    """Return the options for the builder's format, or None if that output is switched off.

    The tables of the other outputs are checked too, so that any build shows a mistake in one.
    """
    config = app.config
    given = {name: config[PREFIX + name] for name in NAMES if config[PREFIX + name] is not None}
    tables = ProjectOptions(outputs=given.pop("outputs", ())).outputs
    general = {"language": config.language or "en", **given}
    options: ProjectOptions | None = _checked(app, general)
    for output, table in tables:
        try:
            own = None if table is False else _checked(app, general | _overrides(output, table))
        except OptionError as error:
            raise OptionError(f"outputs[{output!r}]: {error}") from None
        if output == app.builder.format:
            options = own
    return options


def _overrides(output: str, table: Mapping[str, Any]) -> dict[str, Any]:
    overrides = {name.replace("-", "_"): value for name, value in table.items()}
    if "outputs" in overrides:
        raise OptionError("a table cannot hold 'outputs'")
    if output == "man" and "width" in overrides:
        # A man page has no other use for a width. `--to man --width` means the same.
        overrides.setdefault("man_width", overrides["width"])
    return overrides


def _checked(app: Sphinx, given: dict[str, Any]) -> ProjectOptions:
    if files := given.get("hyphenation_patterns"):
        given = {**given, "hyphenation_patterns": relative_to(app.confdir, files)}
    return ProjectOptions.from_mapping(given)
