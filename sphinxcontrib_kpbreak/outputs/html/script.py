"""The page's script: the modules in static/, joined into one classic script."""

from __future__ import annotations

import json
import posixpath
import re
from importlib.resources import files
from typing import Final

from rjsmin import jsmin

from ...options.documents import DocumentOptions
from .live import SCRIPT_COSTS
from .spacing import CRAMPED_COLUMN, HOLE, NARROW_COLUMN

# A page that is opened from a file cannot load modules, so these two keywords must go.
_IMPORT_OR_EXPORT: Final = re.compile(r'(?m)^(?:import \{[^}]*\} from "(.*)";$|export )')


def joined_modules(*names: str) -> str:
    """The source of the modules and of all that they import, in one scope."""
    sources: dict[str, str] = {}

    def read(name: str) -> None:
        if name not in sources:
            source = files(__package__).joinpath(f"static/{name}").read_text("utf-8")
            for imported in filter(None, _IMPORT_OR_EXPORT.findall(source)):
                read(posixpath.normpath(posixpath.join(posixpath.dirname(name), imported)))
            sources[name] = _IMPORT_OR_EXPORT.sub("", source)

    for name in names:
        read(name)
    return "\n".join(sources.values())


def script(options: DocumentOptions) -> str | None:
    """The script for these options, or None if none is needed. It is the same for every page."""
    calls = {}
    if options.html_script:
        calls["fluid/search.js"] = "mendSearch();"
        calls["fluid/copying.js"] = "mendCopying();"
        calls["fluid/double_click.js"] = "mendDoubleClick();"
    if options.html_layout == "live":
        costs = {**SCRIPT_COSTS, "letters": options.html_letter_spacing}
        calls["live/watching.js"] = f"goLive({json.dumps(costs)});"
    elif options.html_script:
        calls["fluid/columns.js"] = "watchColumns(PROSE);"
    if not calls:
        return None
    build = {
        "narrow": NARROW_COLUMN,
        "cramped": CRAMPED_COLUMN,
        "hole": HOLE,
        "alwaysHyphenates": bool(options.hyphenate),
    }
    code = f"const BUILD = {json.dumps(build)};\n{joined_modules(*calls)}{''.join(calls.values())}"
    return f'"use strict";\n(() => {{{jsmin(code)}}})();\n'
