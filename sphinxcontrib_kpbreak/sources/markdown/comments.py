"""Comments that switch wrapping off and on, or skip the next paragraph."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from operator import itemgetter

from ..document import SWITCH, SourceDocument
from .blocks import Document

_COMMENT = (
    r"[-+*>\d.) \t]*(?:<!--|\{#|%)\s*"
    rf"(?:{SWITCH}|prettier-ignore(?P<prettier>-start|-end|))"
    r"\s*(?:-->|#\}|$)"
)
_PRETTIER = {"-start": "off", "-end": "on", "": "skip block"}


def switched_off(document: Document, parsed: SourceDocument) -> Iterator[range]:
    """Yield the ranges of line numbers that comments exempt."""
    if "kpbreak" not in document.source and "prettier-ignore" not in document.source:
        return
    lines = document.source.split("\n")
    switches = []
    for first, end in document.text_blocks:
        for number in range(first, end):
            if not (comment := re.match(_COMMENT, lines[number])):
                continue
            word = comment["own"] or _PRETTIER[comment["prettier"]]
            if word != "skip block":
                switches.append((number, word))
            elif number + 1 < end:
                yield range(number, end)
            else:
                following = bisect_right(document.blocks, number, key=itemgetter(0))
                if following < len(document.blocks):
                    yield range(*document.blocks[following])
    yield from parsed.switched_off(switches)
