"""Break program text and signatures, by the paper's method for ALGOL-like languages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import Final, NamedTuple

from ...breaker.cost import Criteria
from ...breaker.solve import solve
from ...breaker.table import BreakTable
from ...options.engine import MAX_PADDING, Options
from ..width import cell_width

#: Unlike the indent of the description below a signature, which is 3 in text and 7 in man pages.
SIGNATURE_HANG: Final = 5

# The margin stretches by a whole measure, so no line has a badness above 100. Each level of
# brackets costs more than that, which puts outer breaks before inner ones at any raggedness.
_LEVEL_COST: Final = 200
_AFTER_SEPARATOR: Final = 20
_AFTER_BRACKET: Final = 40
_BEFORE_RESULT: Final = 60
_AT_OTHER_SPACE: Final = 330
_DEAREST: Final = 990

_TOKEN: Final = re.compile(
    r"""(?<![\w)\]])[A-Za-z]{0,2}(?:"(?:[^"\\]|\\.){0,2000}"|'(?:[^'\\]|\\.){0,2000}')"""
    r"|(?P<space> +|(?<=[,;])(?=[\w*]))"
    r"|(?P<open>[(\[{]|(?<=\w)<(?=\w))|(?P<close>[)\]}]|(?<=[\w>*&])>)"
)


class CodeCut(NamedTuple):
    end: int
    start: int
    cost: int
    #: It lies between two statements, so the next line does not hang.
    restarts: bool = False


def code_cuts(code: str, offset: int = 0) -> Iterator[CodeCut]:
    # What each open bracket adds to the depth. The commas of a type are worse than those of a call.
    levels: list[int] = []
    depth = 0
    for token in _TOKEN.finditer(code):
        end, start = token.span()
        if token.lastgroup == "close":
            depth -= levels.pop() if levels else 0
            continue
        if token.lastgroup == "open":
            levels.append(2 if token[0] == "<" else 1)
            depth += levels[-1]
            # Not before a closing bracket, nor inside the "[, " of an optional argument.
            if code[start : start + 1] in " ,)]}" or token[0] != "(":
                continue
            end, cost = start, _AFTER_BRACKET
        elif token.lastgroup != "space":
            continue
        elif code[end - 1] in ",;":
            cost = _AFTER_SEPARATOR
        elif code.startswith(("->", "→"), start) or (
            not depth and re.match("[^-]>", code[end - 2 : end])
        ):
            cost = _BEFORE_RESULT
        else:
            cost = _AT_OTHER_SPACE
        cost += _LEVEL_COST * max(depth - 1, 0)
        yield CodeCut(offset + end, offset + start, min(cost, _DEAREST))


def chosen_cuts(code: str, cuts: Sequence[CodeCut], measure: int, hang: int) -> list[CodeCut]:
    ends, starts = [0], [0]
    at = offset = 0
    for cut in [*cuts, CodeCut(len(code), len(code), 0)]:
        ends.append(at + cell_width(code[offset : cut.end]))
        at, offset = ends[-1] + cut.start - cut.end, cut.start
        starts.append(at if cut.restarts else at - hang)
    costs = [0, *(cut.cost for cut in cuts), 0]
    table = BreakTable(ends, starts, [*costs], costs.__getitem__, margin=measure, is_regular=False)
    breaks = solve(table, [measure], Criteria(inf, 0, 0, 0))
    return [cuts[b - 1] for b in breaks[:-1]]


def signature_breaks(signature: str, measure: int, hang: int) -> list[CodeCut]:
    """Where to break a signature whose later lines are indented by `hang`."""
    signature = signature.rstrip(" ")
    if cell_width(signature) <= measure:
        return []
    indent = len(signature) - len(signature.lstrip(" "))
    return chosen_cuts(
        signature, list(code_cuts(signature[indent:], indent)), max(measure, 1), hang
    )


def signature_cuts(signature: str) -> list[CodeCut]:
    """List each place where a signature may break. Those between arguments cost nothing."""
    cuts = {
        cut.end: cut if cut.cost > _BEFORE_RESULT else cut._replace(cost=0)
        for cut in code_cuts(signature)
    }
    in_strings = (space for space in re.finditer(" +", signature) if space.start() not in cuts)
    return sorted([*cuts.values(), *(CodeCut(*space.span(), _DEAREST) for space in in_strings)])


def broken_at(code: str, breaks: Iterable[CodeCut], hang: int) -> list[str]:
    lines = []
    start = indent = 0
    for cut in breaks:
        lines.append(" " * indent + code[start : cut.end])
        start, indent = cut.start, 0 if cut.restarts else hang
    return [*lines, " " * indent + code[start:]]


def wrap_program(
    statements: Iterable[tuple[int, str | Sequence[str]]], width: int = 70, *, tab: int = 2
) -> list[str]:
    """Set program text. Each entry is a nesting level and a statement, or a group of statements.

    An entry begins a line, indented by `tab` for each level. The statements of a group share lines
    where they fit. A statement that is too long breaks at the outermost brackets it can, never in
    a string, and goes on two tabs further in.
    """
    width = Options(width).width
    lines = []
    for entry in statements:
        if isinstance(entry, str) or len(entry) != 2:
            raise TypeError(f"expected pairs of a level and a statement, not {entry!r}")
        level, group = entry
        if not 0 <= level * tab <= MAX_PADDING or tab < 0:
            raise ValueError(f"cannot indent level {level!r} with tabs of {tab!r}")
        parts = [
            " ".join(part.split("\n")).strip()
            for part in ([group] if isinstance(group, str) else group)
        ]
        code = ""
        cuts: list[CodeCut] = []
        for part in filter(None, parts):
            if code:
                cuts.append(CodeCut(len(code), len(code) + 1, 0, restarts=True))
                code += " "
            cuts += code_cuts(part, len(code))
            code += part
        indent = " " * (level * tab)
        breaks = chosen_cuts(code, cuts, max(width - len(indent), 1), 2 * tab)
        lines += [(indent + line).rstrip() for line in broken_at(code, breaks, 2 * tab)]
    return lines
