"""The options as docutils settings: on its command line, in docutils.conf and in overrides."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, Final

from docutils import ApplicationError

from ..options.documents import PREFIX, DocumentOptions
from ..options.engine import OptionError

CONFIG_SECTION: Final = "kpbreak"

# The language is a setting of docutils itself.
_FIELDS: Final = [f for f in fields(DocumentOptions) if f.name != "language"]


class SettingError(ApplicationError, OptionError):
    """A setting of this package is wrong."""


def _validate(setting: str, value: Any, *args: Any, **kwargs: Any) -> Any:
    DocumentOptions.from_mapping({setting: value})
    return value


def settings_spec(output: str) -> tuple[str, None, tuple[Any, ...]]:
    """The group of options for the writer of `output`: text, man or html."""
    specs: list[tuple[str, list[str], dict[str, Any]]] = []
    for field in _FIELDS:
        prefix = field.name.partition("_")[0]
        if prefix in ("text", "man", "html") and prefix != output:
            continue
        flag, help_text = field.name.replace("_", "-"), field.metadata["help"]
        common = {"dest": field.name, "validator": _validate}
        if field.metadata["kind"] == "switch":
            common["action"] = "store_const"
            specs.append((help_text, [f"--{flag}"], {**common, "const": True}))
            specs.append(
                (f"the opposite of --{flag}", [f"--no-{flag}"], {**common, "const": False})
            )
        else:
            specs.append((help_text, [f"--{flag}"], {**common, "metavar": "<value>"}))
    return "Line Breaking Options", None, tuple(specs)


def options_from(settings: Any, *, own_writer: bool = False) -> DocumentOptions:
    """Read `kpbreak_width` and so on. A bare `width` counts only if our own writer declared it."""
    given = {"language": getattr(settings, f"{PREFIX}language", None) or settings.language_code}
    for field in _FIELDS:
        for name in [PREFIX + field.name, field.name] if own_writer else [PREFIX + field.name]:
            if (value := getattr(settings, name, None)) is not None:
                given[field.name] = value
    try:
        return DocumentOptions.from_mapping(given)
    except OptionError as error:
        raise SettingError(str(error)) from None
