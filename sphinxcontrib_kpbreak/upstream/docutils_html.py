"""The lists and tables in which docutils' HTML translators, and so Sphinx's, gather a page."""

from . import require

_TRANSLATOR = "docutils.writers._html_base:HTMLTranslator"
PARTS = require({f"{_TRANSLATOR}.{name}": None for name in ("body", "stylesheet")})

from typing import Any, Final

_UNCHANGED: Final = {code: code for code in range(256)}


def written(translator: Any) -> list[str]:
    """The pieces of HTML in the page's body so far."""
    return translator.body  # type: ignore[no-any-return]


def add_to_head(translator: Any, html: str) -> None:
    translator.stylesheet.append(html)


def speed_up_escaping(translator: Any) -> None:
    """Add the common characters to the table of escapes. `str.translate` is slow on a miss."""
    if type(table := getattr(translator, "special_characters", None)) is dict:
        translator.special_characters = _UNCHANGED | table
