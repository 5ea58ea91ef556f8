"""Let the tag of an option list break, which docutils writes as one `.BI` line with no spaces."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Final

from ...doctree.text_runs import Context
from ...prose.hyphens.word_breaks import long_word_breaks
from ...prose.marks import Replacement
from ...prose.runs import Kind
from ...prose.width import cell_width
from .roff import RoffText, shown

_ARGUMENT: Final = re.compile(r"(?:\\.|[^ ])+")
_END_OF_OPTION: Final = r",\fB"


def with_breaks(line: str, measure: int) -> str:
    """Allow breaks between the options of a `.BI` line, and inside a long value.

    A name gets no mark, because fish would take that for a part of it.
    """
    _, *arguments = _ARGUMENT.findall(line)
    if cell_width(shown("".join(arguments))) <= measure:
        return line
    written = [".BI", arguments[0]]
    for before, argument in pairwise(arguments):
        if before.endswith(_END_OF_OPTION):
            argument = '" {}"'.format(argument.removeprefix(r"\ "))
        elif value := RoffText.read([(argument, Context(Kind.CODE))]):
            room = max(measure - cell_width(shown(before)), measure // 4)
            places = long_word_breaks(value.passage.text, room)
            argument = value.write(Replacement(at, at, r"\:") for at in places)
        written.append(argument)
    return " ".join(written)
