"""Read a man page's name, section and summary from a title, a NAME line or a file name."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Final, NamedTuple

_SECTION: Final = r"\d(?:[a-zA-Z]\w*)?"
_DASH: Final = r"(?: [-–—―]+|:) |—"
# ronn's "name(1) -- summary", and Pandoc's "name(1) footer | header"
_BRACKETED: Final = re.compile(rf"(.+?) ?\(({_SECTION})\)(?:(?:{_DASH})(.+)| ([^|]*)\|?(.*))?")
# go-md2man's, which has the arguments of .TH: name 1 "date" source "manual"
_ARGUMENTS: Final = re.compile(rf'(?:"([^"]+)"|([^" ]+)) "?({_SECTION})"?(?: (.*))?')
_ARGUMENT: Final = re.compile(r'"([^"]*)"|(\S+)')
# GitHub's, as in "Kiln :fire:". Group 1 is the part of the name before it.
_EMOJI_CODE: Final = re.compile(r"^((?:\w[\w.+-]* )*)(?::[a-z0-9_+-]+:(?: |$))+")
_NUMBERED_FILE: Final = re.compile(r"(.+)\.([1-9][a-z]{0,4})")
_ENDS_IN_VERSION: Final = re.compile(r"(?:^v?|[-_. ]v?)\d+$")


class Front(NamedTuple):
    """What flags, front matter or a title say about the document."""

    name: str = ""
    section: str = ""
    summary: str = ""
    date: str = ""
    version: str = ""
    manual: str = ""
    title: str = ""
    author: str = ""


def read_title(line: str, *, has_name_section: bool = False) -> Front:
    """Split a title into a man page's name, section and summary.

    A bare number, as in "kiln 1", is a section only if NAME follows: think of "Python 3".

    >>> read_title("kiln(1) -- fire pots")[:3]
    ('kiln', '1', 'fire pots')
    """
    line = " ".join(_EMOJI_CODE.sub(r"\1", line).split())
    if (match := _ARGUMENTS.fullmatch(line)) and (has_name_section or '"' in line):
        name, rest = match[1] or match[2], match[4] or ""
        if summary := re.fullmatch("[-–—]+ (.+)", rest):
            return Front(name, match[3], summary[1])
        if '"' not in rest:
            return Front(name, match[3], manual=rest)
        date, version, *manual = [*map("".join, _ARGUMENT.findall(rest)), ""]
        return Front(name, match[3], "", date, version, " ".join(manual).strip())
    if (match := _BRACKETED.fullmatch(line)) and not re.search(_DASH, match[1]):
        name, section, after_dash, footer, header = (part.strip() for part in match.groups(""))
        return Front(name, section, after_dash, version=footer, manual=header)
    name, after_dash, *_ = *re.split(_DASH, line, maxsplit=1), ""
    return Front(name.strip(), summary=after_dash.strip())


def read_file_name(path: Path) -> Front:
    """Take a page's name and section from its file's name. A README is named after its folder.

    `kilnrc.5.md` has a section, and `notes-2.5.md` has none.
    """
    if path.stem.lower().partition(".")[0] == "readme":
        return Front(path.resolve().parent.name or "untitled")
    match = _NUMBERED_FILE.fullmatch(path.stem)
    if match and not _ENDS_IN_VERSION.search(match[1]):
        return Front(match[1], match[2])
    return Front(path.stem.strip("<>") or "untitled")
