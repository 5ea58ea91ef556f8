"""The page's script: the modules in static/, joined into one classic script."""

from __future__ import annotations

import json
import posixpath
import re
from importlib.resources import files
from typing import Final

from ...options.documents import DocumentOptions
from .live import SCRIPT_COSTS
from .spacing import NARROW_COLUMN

_IMPORT: Final = re.compile(r'(?m)^import \{[^}]*\} from "(.*)";$')
# Enough of JavaScript for formatted source, in which a division has a space after its slash.
_LITERAL: Final = r'"(?:\\.|[^"\\])*"|`[^`]*`|/(?![ /*=])(?:\\.|\[(?:\\.|[^]\\])*]|[^/\\[])+/'
_FILLING: Final = r"(?:\s|//.*|/\*(?s:.*?)\*/|^export |[,;](?=\s*[])}]))+"
_TOKENS: Final = re.compile(f"(?m)({_LITERAL})|{_FILLING}")
_would_merge: Final = re.compile(r"\w\w|\+\+|--").fullmatch


def _compacted(source: str) -> str:
    # tsc has seen to it that nothing assigns to a constant.
    source = source.replace("const ", "let ")

    def kept(match: re.Match[str]) -> str:
        start, end = match.span()
        return match[1] or " " * bool(
            _would_merge(source[start - 1 : start] + source[end : end + 1])
        )

    return _TOKENS.sub(kept, source)


def joined_modules(*names: str) -> str:
    """The modules and all that they import. They share one scope, so their names must differ."""
    sources: dict[str, str] = {}

    def read(name: str) -> None:
        if name not in sources:
            source = files(__package__).joinpath(f"static/{name}").read_text("utf-8")
            for imported in _IMPORT.findall(source):
                read(posixpath.normpath(posixpath.join(posixpath.dirname(name), imported)))
            sources[name] = _compacted(_IMPORT.sub("", source))

    for name in names:
        read(name)
    return "\n".join(sources.values())


def script(options: DocumentOptions) -> str | None:
    """None if the page needs none. It holds nothing from a document."""
    calls = {}
    if options.html_script:
        calls["fluid/search.js"] = "mendSearch()"
        calls["fluid/copying.js"] = "mendCopying()"
        calls["fluid/columns.js"] = f"watchColumns({NARROW_COLUMN})"
    if options.html_layout == "live":
        calls["live/watching.js"] = f"goLive({json.dumps(SCRIPT_COSTS)})"
    if not calls:
        return None
    start = "".join(f"{call};\n" for call in calls.values())
    return f'"use strict";\n(() => {{{joined_modules(*calls)}\n{_compacted(start)}}})();\n'
