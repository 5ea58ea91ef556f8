"""Comments that speak to a tool, and the lines that they exempt from wrapping."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Final

from ..document import SWITCH, exempted_lines
from .module import PythonComment

_LENGTH_CODE: Final = r"\b(?:E5?|E501|W5?|W505|B950|(?:doc-)?line-too-long|C0301)\b"
_NOQA: Final = rf"(?i:noqa)(?!\s*:)|(?i:noqa)\s*:[^#]*{_LENGTH_CODE}"
ALLOWS_LONG_LINE: Final = re.compile(
    rf"#\s*(?:{_NOQA}|(?:pylint|ruff):\s*(?:disable|ignore)\b[^#]*{_LENGTH_CODE}"
    r"|fmt:\s*skip|kpbreak:\s*(?:skip|off))"
)
_WHOLE_FILE: Final = re.compile(rf"#\s*(?:ruff|flake8)\s*[:=]\s*(?:{_NOQA})")
#: Each tool's switches pair up among themselves. The group `own` is the word.
_SWITCHES: Final = (
    re.compile(rf"#\s*{SWITCH}\s*$"),
    re.compile(r"#\s*fmt:\s*(?P<own>off|on)\b"),
    re.compile(r"#\s*yapf:\s*(?P<own>disable|enable)\b"),
    re.compile(rf"#\s*(?:ruff|pylint):\s*(?P<own>disable|enable)(?![-\w]).*{_LENGTH_CODE}"),
)
_WORDS: Final = {"disable": "off", "enable": "on"}
#: A file without this needs no search for its comments, which is slow.
MAY_EXEMPT: Final = re.compile(r"#\s*(?:kpbreak|fmt:|yapf:|ruff\s*:|flake8\s*[:=]|pylint:)")

#: The start of a comment's text, if it is meant for a tool or an editor.
PRAGMA: Final = (
    r"(?:type|fmt|yapf|isort|ruff|flake8|pylint|mypy|pyright|pytype|ty|pyrefly|pragma|cython"
    r"|distutils|doctest|numpydoc|codespell|cspell|spell-checker|sourcery|skipcq|vim?|ex|language)"
    r" ?[:=]|(?i:noqa|nosec|nosonar|nosemgrep|noinspection|nopep8)\b|pyre-|kpbreak[: -]|-\*-"
    r"|(?:end)?region\b|SPDX-|\[(?:START|END) |sphinx_gallery_|(?:en)?coding[:=]"
)


def exempted(
    comments: Sequence[PythonComment],
    blocks: Sequence[range],
    line_count: int,
    notify: Callable[[int, str], None],
) -> Iterator[range]:
    """`blocks` are the docstrings and comments, above which `kpbreak: skip` can stand."""
    own_lines = [comment for comment in comments if comment.is_whole_line]
    if any(_WHOLE_FILE.match(comment.text) for comment in own_lines):
        yield range(line_count)
    for pattern in _SWITCHES:
        found = ((comment.line, pattern.match(comment.text)) for comment in own_lines)
        words = [(line, _WORDS.get(each["own"], each["own"])) for line, each in found if each]
        yield from exempted_lines(words, blocks, line_count, notify)
