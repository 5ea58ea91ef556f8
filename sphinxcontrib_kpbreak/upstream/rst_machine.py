"""A state machine for docutils' parser that knows its margin and runs in linear time."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any, Final, NamedTuple, NoReturn

from . import MissingPart, require

_MACHINE: Final = "docutils.statemachine"
PARTS = require(
    {
        f"{_MACHINE}:StateMachine.run": (
            "self, input_lines, input_offset, context, input_source, initial_state"
        ),
        f"{_MACHINE}:StateMachine.next_line": "self, n",
        f"{_MACHINE}:StateMachine.check_line": "self, context, state, transitions",
        f"{_MACHINE}:StateMachine.get_source_and_line": "self, lineno",
        f"{_MACHINE}:StateMachine.abs_line_offset": "self",
        f"{_MACHINE}:StateMachine.line_offset": None,
        f"{_MACHINE}:StateMachine.input_offset": None,
        f"{_MACHINE}:StateMachineWS.get_indented": "self, until_blank, strip_indent",
        f"{_MACHINE}:StateMachineWS.get_known_indented": "self, indent, until_blank, strip_indent",
        f"{_MACHINE}:StateMachineWS.get_first_known_indented": (
            "self, indent, until_blank, strip_indent, strip_top"
        ),
        f"{_MACHINE}:StringList.data": None,
        f"{_MACHINE}:StringList.items": None,
        f"{_MACHINE}:StringList.info": "self, i",
        f"{_MACHINE}:StringList.get_text_block": "self, start, flush_left",
        f"{_MACHINE}:StringList.get_indented": (
            "self, start, until_blank, strip_indent, block_indent, first_indent"
        ),
    }
)

from docutils import nodes
from docutils.statemachine import StateMachineWS, StringList

#: How far a new line hangs under a marker, if no line of its block shows the author's choice.
HANGING_INDENT: Final = 3
# No construct but text begins like this, so their patterns need not be tried.
_PLAIN_WORD: Final = re.compile(r"[A-Za-z]+[ ,]")
_SPARE_READINGS: Final = 500_000
_READINGS_OF_A_LINE: Final = 4


class Place(NamedTuple):
    """Where a block stands. What holds for a block holds for those inside it, unless replaced."""

    depth: int = 0
    #: The column of the block's lines, apart from one that follows a marker.
    margin: int = 0
    #: Set where docutils takes the margin from the lines below the marker's.
    hangs: bool = False
    #: Set if there are no such lines, so that the first one added will set the margin.
    margin_is_open: bool = False
    #: Set inside such a block, where an added line would have to be indented further.
    is_stuck: bool = False
    allows_titles: bool = False
    #: Set in a field whose text is not prose.
    is_data: bool = False
    #: Set in the fields that precede the first paragraph.
    is_metadata: bool = False

    def inner(self, indent: int, *, hangs: bool = False, is_open: bool = False) -> Place:
        return Place(
            self.depth + 1,
            self.margin + indent,
            hangs,
            is_open,
            self.is_stuck or self.margin_is_open,
            False,
            self.is_data,
            self.is_metadata,
        )


class UnknownCall(MissingPart, AttributeError):
    """Raised if a new docutils calls what `Inert` lacks, since the parse may depend on it."""

    def __str__(self) -> str:
        return f"this version of docutils asks its document for '{self.part}', which kpbreak lacks"


class Inert:
    """Stands in for the document and its reporter, which note names and print messages."""

    current_line = 0
    settings = SimpleNamespace(
        pep_references=False,
        rfc_references=False,
        trim_footnote_reference_space=False,
        setdefault=lambda name, default: False,
    )

    @property
    def reporter(self) -> Inert:
        return self

    def info(self, *details: object, **position: object) -> None:
        """Drop a message. No build shows these, and some depend on where a line ends."""

    def warning(self, message: str, *details: object, **position: object) -> nodes.Element:
        return nodes.system_message(message)

    error = severe = warning

    def get_source_and_line(self, lineno: int | None = None) -> tuple[str, int]:
        return "", 0

    def note_refname(self, *details: object) -> None:
        """Do nothing, since no name is ever looked up."""

    note_explicit_target = note_implicit_target = note_indirect_target = note_refname
    note_footnote_ref = note_autofootnote_ref = note_symbol_footnote_ref = note_refname
    note_citation_ref = note_substitution_ref = note_refname

    def __getattr__(self, name: str) -> NoReturn:
        raise UnknownCall(name)


@dataclass
class Memo:
    """What the machines of one parse share."""

    #: Makes a directive's node from its name, line number, block and place, and a reader of quotes.
    read_directive: Callable[[str, int, StringList, Place, Callable[..., Any]], nodes.Element]
    #: What to raise for a document that would take too long.
    refusal: type[Exception]
    document: Inert = field(default_factory=Inert)
    reporter: Inert = field(default_factory=Inert)
    inliner: None = None
    section_bubble_up_kludge: bool = False  # read by docutils before 0.22
    readings_left: int = _SPARE_READINGS

    def charge(self, lines: int) -> None:
        """Count the lines that are read again, and refuse the document if they are too many.

        docutils reads the rest of a block again after each attribution or broken table.
        """
        self.readings_left -= lines
        if self.readings_left < 0:
            raise self.refusal("too many attributions or broken tables in one block; split it")


class Block(StringList):
    """A list of lines that is quick to iterate over, which docutils does for every block."""

    def __iter__(self) -> Iterator[str]:
        return iter(self.data)


class Tail(StringList):
    """A view of the lines from `start` on, which docutils would copy for every list."""

    def __init__(self, whole: StringList, start: int) -> None:
        self.whole = whole
        self.start = start

    def __len__(self) -> int:
        return max(len(self.whole.data) - self.start, 0)

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            return self.whole.data[self.start + index]
        if index.stop is None:
            return Tail(self.whole, self.start + index.start)
        return self.whole[self.start + index.start : self.start + index.stop]

    def info(self, i: int) -> Any:
        return self.whole.items[self.start + i]

    def get_text_block(self, start: int, flush_left: bool = False) -> StringList:
        return self.whole.get_text_block(self.start + start, flush_left)

    def get_indented(self, start: int = 0, *arguments: Any, **keywords: Any) -> Any:
        return self.whole.get_indented(self.start + start, *arguments, **keywords)


class Machine(StateMachineWS):  # type: ignore[type-arg]
    """Reads one block, or the rest of one list. It can be used again afterwards."""

    input_lines: Any
    states: Any
    node: nodes.Element
    place: Place
    #: The place of the indented block that was read last.
    inner_place: Place

    def __init__(self, state_classes: Mapping[str, Any], memo: Memo) -> None:
        super().__init__(state_classes.values(), "Body")
        self.memo = memo

    def read(
        self, lines: StringList, offset: int, node: nodes.Element, place: Place, state: str
    ) -> None:
        if not isinstance(lines, Tail):
            self.memo.readings_left += _READINGS_OF_A_LINE * len(lines)
            lines = Tail(lines, 0)
        self.node, self.place = node, place
        self.match_titles = place.allows_titles
        self.run(lines, offset, initial_state=state)

    def next_line(self, n: int = 1) -> str:
        """As docutils' own, without observers and with one call less for each line."""
        self.line_offset += n
        lines = self.input_lines
        try:
            line: str = lines.whole.data[lines.start + self.line_offset]
        except IndexError:
            self.line = None
            raise EOFError from None
        self.line = line
        return line

    def check_line(self, context: Any, state: Any, transitions: Any = None) -> Any:
        if transitions is None and self.line and _PLAIN_WORD.match(self.line):
            transitions = ("text",)
        return super().check_line(context, state, transitions)

    def get_source_and_line(self, lineno: int | None = None) -> tuple[str, int]:
        return "", 0

    def get_indented(self, until_blank: bool = False, strip_indent: bool = True) -> Any:
        found = super().get_indented(until_blank, strip_indent)
        self.inner_place = self.place.inner(found[1])
        return found

    def get_known_indented(self, indent: int, *arguments: Any, **keywords: Any) -> Any:
        self.inner_place = self.place.inner(indent)
        return super().get_known_indented(indent, *arguments, **keywords)

    def get_first_known_indented(self, indent: int, *arguments: Any, **keywords: Any) -> Any:
        found = super().get_first_known_indented(indent, *arguments, **keywords)
        shown = found[1]
        self.inner_place = self.place.inner(shown or HANGING_INDENT, hangs=True, is_open=not shown)
        return found
