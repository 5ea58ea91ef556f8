"""The states of docutils' parser, changed to read one level of blocks and to run nothing.

They are subclasses with tables of their own, so docutils' classes and registries stay untouched.
Nested blocks are noted, not read, which keeps the stack shallow.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Final

from . import require

_STATES: Final = "docutils.parsers.rst.states"
PARTS = require(
    {
        f"{_STATES}:state_classes": None,
        f"{_STATES}:QuotedLiteralBlock": None,
        f"{_STATES}:RSTState.inline_text": "self, text, lineno",
        f"{_STATES}:RSTState.section": "self, title, source, style, lineno, messages",
        f"{_STATES}:RSTState.paragraph": "self, lines, lineno",
        f"{_STATES}:RSTState.nested_parse": (
            "self, block, input_offset, node, match_titles, state_machine_class, "
            "state_machine_kwargs"
        ),
        f"{_STATES}:RSTState.nested_list_parse": (
            "self, block, input_offset, node, initial_state, blank_finish, blank_finish_state, "
            "extra_settings, match_titles, state_machine_class, state_machine_kwargs"
        ),
        f"{_STATES}:RSTState.goto_line": "self, abs_line_offset",
        f"{_STATES}:Text.term": "self, lines, lineno",
        f"{_STATES}:Text.quoted_literal_block": "self",
        f"{_STATES}:Body.patterns": None,
        f"{_STATES}:Body.pats": None,
        f"{_STATES}:Body.explicit": None,
        f"{_STATES}:Body.block_quote": "self, indented, line_offset",
        f"{_STATES}:Body.split_attribution": "self, indented, line_offset",
        f"{_STATES}:Body.field": "self, match",
        f"{_STATES}:Body.option_list_item": "self, match",
        f"{_STATES}:Body.nest_line_block_lines": "self, block",
        f"{_STATES}:Body.table": "self, isolate_function, parser_class",
        f"{_STATES}:Body.isolate_grid_table": "self",
        f"{_STATES}:Body.malformed_table": "self, block, detail, offset",
        f"{_STATES}:Body.anonymous_target": "self, match",
        f"{_STATES}:Body.explicit_construct": "self, match",
    }
)

from docutils import nodes
from docutils.parsers.rst import states
from docutils.statemachine import StringList
from docutils.utils import escape2null

from .rst_machine import Machine, Memo, Place

if TYPE_CHECKING:
    _Stock = Any
    _Leaf = Any
else:
    # An element is slow to make, and the leaves are never printed or copied.
    _Stock, _Leaf = object, nodes.Node

_BODY: Final[Any] = states.Body
#: The patterns of a list's number, such as "iv", and of a field's marker.
ENUMERATION: Final[str] = _BODY.pats["enum"]
FIELD_MARKER: Final = re.compile(_BODY.patterns["field_marker"])
_CONSTRUCTS: Final = [(method.__name__, pattern) for method, pattern in _BODY.explicit.constructs]
# Sphinx makes cross-references of a type's words, and docutils keeps the lines of an address
# and looks for a version control keyword on one line.
_DATA_FIELD: Final = re.compile(r":(?:(?:r|var|param|kw|y)?type(?: .*)?|(?i:address)): *")
_KEYWORD: Final = re.compile(r"\$\w+:")
_WIDEST_OPTION: Final = 24


class Holder(nodes.Element):
    """Collects the nodes of one block, without looking for the document of each."""

    def append(self, item: nodes.Node) -> None:
        item.parent = self
        self.children.append(item)


class NestedBlock(_Leaf):  # type: ignore[misc]
    """Lines that are yet to be parsed."""

    def __init__(self, lines: StringList, place: Place) -> None:
        self.lines = lines
        self.place = place


class TextBlock(_Leaf):  # type: ignore[misc]
    """A paragraph, which begins at `start` among the lines of its block."""

    def __init__(self, block: StringList, start: int, texts: list[str], place: Place) -> None:
        self.block = block
        self.start = start
        self.texts = texts
        self.place = place


class Comment(nodes.Element):
    """A comment or a substitution's definition."""

    def __init__(self, number: int, lines: StringList) -> None:
        super().__init__("", nodes.Text("\n".join(lines)))
        self.number = number
        self.opening: str = lines[0]


class _Changes(_Stock):  # type: ignore[misc]
    """What we change in docutils' parser, mixed into each of its states."""

    state_machine: Machine
    parent: Any

    def inline_text(self, text: str, lineno: int) -> tuple[list[nodes.Node], list[nodes.Node]]:
        return [nodes.Text(text)], []

    def term(self, lines: list[str], lineno: int) -> tuple[list[nodes.Node], list[nodes.Node]]:
        return [nodes.term("", lines[0])], []

    def section(self, title: str, source: str, *details: object) -> None:
        self.parent += nodes.title("", source)

    def nest_line_block_lines(self, block: nodes.Element) -> None:
        pass

    def paragraph(self, lines: list[str], lineno: int) -> tuple[list[nodes.Node], bool]:
        machine = self.state_machine
        start = lineno - 1 - machine.input_offset
        last = lines[-1].rstrip()
        before = last.removesuffix("::")
        opens_literal = before != last and (len(before) - len(before.rstrip("\\"))) % 2 == 0
        if lines == ["::"]:
            return [], True
        return [TextBlock(machine.input_lines, start, lines, machine.place)], opens_literal

    def table(self, isolate: Callable[[], Any], parser_class: object) -> tuple[list[Any], bool]:
        block, messages, blank_finish = isolate()
        return [nodes.table("", nodes.Text("\n".join(block))), *messages], blank_finish

    def isolate_grid_table(self) -> Any:
        machine = self.state_machine
        machine.memo.charge(len(machine.input_lines.get_text_block(machine.line_offset)))
        return super().isolate_grid_table()

    def malformed_table(self, block: StringList, *details: Any, **more: Any) -> list[nodes.Node]:
        return [self.reporter.error("Malformed table.")]

    def split_attribution(self, indented: StringList, line_offset: int) -> Any:
        self.state_machine.memo.charge(len(indented))
        return super().split_attribution(indented, line_offset)

    def nested_parse(self, block: StringList, input_offset: int, node: nodes.Element) -> None:
        place = self.state_machine.inner_place
        if isinstance(node, nodes.description) and place.margin_is_open:
            # The descriptions of options are written as a column.
            indent = len(self.state_machine.input_lines[self._marker_offset]) - len(block[0])
            if indent <= _WIDEST_OPTION:
                place = place._replace(margin=self.state_machine.place.margin + indent)
        node += NestedBlock(block, place)

    def option_list_item(self, match: re.Match[str]) -> Any:
        self._marker_offset = self.state_machine.line_offset
        return super().option_list_item(match)

    def field(self, match: re.Match[str]) -> Any:
        field, blank_finish = super().field(match)
        for body in field[-1].children:
            is_data = _DATA_FIELD.fullmatch(match[0]) or _KEYWORD.match(body.lines[0])
            body.place = body.place._replace(
                is_data=body.place.is_data or bool(is_data),
                is_metadata=body.place.is_metadata or body.place.depth == 1,
            )
        return field, blank_finish

    def nested_list_parse(
        self,
        block: StringList,
        input_offset: int,
        node: nodes.Element,
        initial_state: str,
        blank_finish: bool,
        blank_finish_state: str | None = None,
        extra_settings: dict[str, object] | None = None,
        match_titles: bool = False,  # passed by docutils before 0.22, to no effect
    ) -> tuple[int, bool]:
        machine = self.list_machine
        finishing = machine.states[blank_finish_state or initial_state]
        finishing.blank_finish = blank_finish
        vars(machine.states[initial_state]).update(extra_settings or {})
        machine.read(block, input_offset, node, self.state_machine.place, initial_state)
        return machine.abs_line_offset(), finishing.blank_finish

    def quoted_literal_block(self) -> list[nodes.Node]:
        outer = self.state_machine
        holder = Holder()
        machine = Machine({"": _QuotedLiteralBlock}, outer.memo)
        lines = outer.input_lines[outer.line_offset :]
        machine.read(lines, outer.abs_line_offset(), holder, outer.place, "QuotedLiteralBlock")
        self.goto_line(machine.abs_line_offset())
        return holder.children

    def anonymous_target(self, match: re.Match[str]) -> tuple[list[nodes.Node], bool]:
        block, *_, blank_finish = self.state_machine.get_first_known_indented(match.end(), True)
        return [nodes.target("", "\n".join(block))], blank_finish

    def explicit_construct(self, match: re.Match[str]) -> tuple[list[nodes.Node], bool]:
        machine = self.state_machine
        line = machine.input_lines.info(machine.line_offset)[1]
        found = ((name, pattern.match(match.string)) for name, pattern in _CONSTRUCTS)
        kind, marker = next((pair for pair in found if pair[1]), ("comment", match))
        if kind == "hyperlink_target":
            block, *_, blank_finish = machine.get_first_known_indented(marker.end(), True, False)
            if _BODY.explicit.patterns.target.match(escape2null("".join(block))):
                return [nodes.target("", "\n".join(block))], blank_finish
        elif match.string == ".." and machine.is_next_line_blank():
            return [nodes.comment()], True
        block, *_, blank_finish = machine.get_first_known_indented(marker.end(), strip_top=False)
        if kind in ("footnote", "citation"):
            return [nodes.footnote("", NestedBlock(block, machine.inner_place))], blank_finish
        if kind == "directive":
            name, place = marker[1].lower(), machine.inner_place
            directive = machine.memo.read_directive(name, line, block, place, self.block_quote)
            return [directive], blank_finish or machine.is_next_line_blank()
        return [Comment(line, block)], blank_finish


def _derive(stock: Any, *mixins: type) -> type:
    # A state writes compiled patterns into its class's table.
    return type(stock.__name__, (*mixins, stock), {"patterns": dict(stock.patterns)})


_QuotedLiteralBlock: Final = _derive(states.QuotedLiteralBlock)
_UNUSED: Final = ("ExtensionOptions", "SubstitutionDef", "RFC2822Body", "RFC2822List")
_CHANGED: Final = {
    stock.__name__: _derive(stock, _Changes)
    for stock in states.state_classes
    if stock.__name__ not in _UNUSED
}


class BlockReader:
    def __init__(self, memo: Memo) -> None:
        names = ("Body", "Text", "Line")
        self._machine = Machine({name: _CHANGED[name] for name in names}, memo)
        lists = Machine({name: _CHANGED[name] for name in _CHANGED.keys() - names}, memo)
        for state in self._machine.states.values():
            state.list_machine = lists

    def read(self, lines: StringList, place: Place) -> list[nodes.Node]:
        holder = Holder()
        self._machine.read(lines, 0, holder, place, "Body")
        return holder.children
