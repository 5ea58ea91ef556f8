"""Find inline markup with docutils' own patterns. Its loop over them takes quadratic time."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from types import SimpleNamespace
from typing import Any, Final, NamedTuple

from . import require

_STATES: Final = "docutils.parsers.rst.states"
PARTS = require(
    {
        f"{_STATES}:Inliner.init_customizations": "self, settings",
        f"{_STATES}:Inliner.parse": "self, text, lineno, memo, parent",
        f"{_STATES}:Inliner.interpreted": "self, rawsource, text, role, lineno",
        f"{_STATES}:Inliner.problematic": "self, text, rawsource, message",
        f"{_STATES}:Inliner.patterns": None,
        "docutils.utils.punctuation_chars:match_chars": "c1, c2",
    }
)

from docutils import nodes
from docutils.parsers.rst.states import Inliner
from docutils.utils import escape2null
from docutils.utils.punctuation_chars import match_chars

from .rst_machine import Inert

#: The patterns take quadratic time in the length of a word.
LONGEST_WORD: Final = 2000

_SIGN: Final = re.compile(r"[*`|_]")
_REST_OF_WORD: Final = re.compile(r"[^ \n]*")
_END_PATTERNS: Final = {
    "*": "emphasis",
    "**": "strong",
    "``": "literal",
    "_`": "target",
    "|": "substitution_ref",
    "`": "interpreted_or_phrase_ref",
}


class Markup(NamedTuple):
    """One construct: it takes `start:end`, and its delimiters leave `inner_start:inner_end`."""

    #: The start-string without a role, or "_" for a simple reference and "[" for a footnote's.
    opener: str
    start: int
    inner_start: int
    inner_end: int
    end: int
    role: str = ""


@cache
def _inliner() -> Any:
    """docutils' inline parser as it is, except that it runs no role."""
    # It finds its patterns in the `vars` of its class, and so cannot be subclassed.
    inliner: Any = Inliner()
    inliner.init_customizations(Inert.settings)
    inliner.interpreted = lambda _, text, role, __: ([nodes.inline("", text, role=role)], [])
    inliner.problematic = lambda text, *_: nodes.problematic("", text)
    return inliner


def parse_inline(text: str) -> list[nodes.Node]:
    memo = SimpleNamespace(document=Inert(), reporter=Inert(), language=None)
    return list(_inliner().parse(text, 0, memo, None)[0])


def find_markup(source: str) -> Iterator[Markup]:
    text = escape2null(source)
    patterns = _inliner().patterns
    unclosed: set[str] = set()
    position = 0
    while sign := _SIGN.search(text, position):
        # What opens a construct holds no white space, so one word is enough to look at.
        at = sign.start()
        base = max(text.rfind(" ", position, at), text.rfind("\n", position, at), position - 1) + 1
        stop = _REST_OF_WORD.match(text, at).end()  # type: ignore[union-attr]
        word = text[base : stop + 1]
        if not (match := patterns.initial.search(word)):
            position = stop
            continue
        start, position = base + match.start(), base + match.end()
        if match["whole"]:
            if match["refend"]:
                yield Markup("_", start, start, base + match.start("refend"), position)
            else:
                yield Markup("[", start, start, position, position)
            continue
        opener, role = match["start"] or "`", match["role"]
        if opener in unclosed or (not role and _is_quoted(word, *match.span())):
            continue
        closer = getattr(patterns, _END_PATTERNS[opener]).search(text, position)
        if not closer:
            unclosed.add(opener)
        elif closer.start() > position:
            if opener == "`" and closer["role"]:
                # Two roles are an error, and so give no known name.
                role = (role or "") + closer["role"]
            name = (role or "")[1:-1].lower()
            yield Markup(opener, start, position, closer.start(), closer.end(), name)
            position = closer.end()


def _is_quoted(word: str, start: int, end: int) -> bool:
    return start > 0 and (end == len(word) or match_chars(word[start - 1], word[end]))
