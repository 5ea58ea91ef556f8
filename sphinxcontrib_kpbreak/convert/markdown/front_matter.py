"""What stands above a Markdown document: YAML front matter, or Pandoc's title block."""

from __future__ import annotations

import re
from typing import Final

from ..safety.limits import ConversionError
from ..titles import Front, read_title

_YAML: Final = re.compile(r"---[ \t]*\r?\n(.*?\n)??(?:---|\.\.\.)[ \t]*(?:\r?\n|\Z)", re.DOTALL)
# Title, authors and date. An indented line continues the one before.
_TITLE_BLOCK: Final = re.compile(r"\n*(?:%.*(?:\n +\S.*)*(?:\n|\Z)){1,3}")
_NAME_HEADING: Final = re.compile(r"(?im)^(#+ +)?name[ #]*$")
_ESCAPE: Final = re.compile(r"\\([^\w\s]|_)")
_SYNONYMS: Final = {
    "description": "summary",
    "manual_section": "section",
    "footer": "version",
    "header": "manual",
}


def split_front_matter(text: str, given: Front) -> tuple[str, Front]:
    """Blank out the front matter. Return the text, and `given` with its gaps filled from it."""
    for pattern, read in ((_YAML, _read_yaml), (_TITLE_BLOCK, _read_title_block)):
        if (match := pattern.match(text)) and (found := read(match)) is not None:
            text = "\n" * match[0].count("\n") + text[match.end() :]
            given = given._replace(
                **{k: " ".join(v.split()) for k, v in found.items() if not getattr(given, k)}
            )
    return text, given


def _read_yaml(match: re.Match[str]) -> dict[str, str] | None:
    import yaml

    try:
        # Every value is wanted as it was typed, and 1.10 is no number.
        data = yaml.load(match[1] or "", yaml.BaseLoader) or {}
    except yaml.YAMLError as error:
        raise ConversionError(
            f"the front matter is not valid YAML: {getattr(error, 'problem', error)}"
        ) from None
    if not isinstance(data, dict):
        return None
    found = {}
    for key, value in data.items():
        if (name := _SYNONYMS.get(key, key)) in Front._fields:
            entries = value if isinstance(value, list) else [value]
            # Each entry once, since an alias repeats a long text in a few characters.
            found[name] = ", ".join(dict.fromkeys(e for e in entries if isinstance(e, str)))
    return found


def _read_title_block(match: re.Match[str]) -> dict[str, str] | None:
    """Read Pandoc's `%` lines if they name a man page. Otherwise they are MyST's comments."""
    lines = re.split("(?m)^%", _ESCAPE.sub(r"\1", match[0]))[1:]
    title, authors, date, *_ = *lines, "", ""
    page = read_title(title, has_name_section=bool(_NAME_HEADING.search(match.string)))
    if not page.section:
        return None
    return {
        "title": f"{page.name}({page.section})" + (page.summary and f" - {page.summary}"),
        "author": ", ".join(filter(None, map(str.strip, re.split("[;\n]", authors)))),
        "date": date.strip() or page.date,
        "version": page.version,
        "manual": page.manual,
    }
