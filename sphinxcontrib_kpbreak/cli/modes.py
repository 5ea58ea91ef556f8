"""What the command does with each source: print, write, check, diff or explain.

A mode converts a text, in any process, and then delivers the outcome in the main one.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..sources.outcome import Rewrapped
from .console import Console
from .encoding import Encoding
from .jobs import Conversion, Outcome, Source, rewrap_source
from .replacing import replace_file


class Mode(NamedTuple):
    convert: Conversion
    deliver: Callable[[Source, Outcome, Console], None]
    change_fails: bool = False  # exit with 1 if a source would change
    summary: str = ""  # completes "3 files ..."


def _print(_source: Source, outcome: Outcome, console: Console) -> None:
    console.output(outcome.as_bytes(outcome.new))


def print_as_utf_8(_source: Source, outcome: Outcome, console: Console) -> None:
    console.output(outcome.new.encode(errors="replace"))


def _explain(text: str, source: Source) -> Rewrapped:
    from .explaining import explain_source

    return explain_source(text, source)


def _write(source: Source, outcome: Outcome, console: Console) -> None:
    if source.path and outcome.new != outcome.old:
        replace_file(source.path, outcome.as_bytes(outcome.new), outcome.as_bytes(outcome.old))
        console.status(f"{source.name}: wrapped")


def _check(source: Source, outcome: Outcome, console: Console) -> None:
    if outcome.new != outcome.old:
        console.status(f"{source.name}: would be wrapped")
        _annotate(source, outcome, console)


def _diff(source: Source, outcome: Outcome, console: Console) -> None:
    if outcome.new == outcome.old:
        return
    from .differences import diff

    console.output(diff(source.name, *_comparable(outcome)))
    _annotate(source, outcome, console)


def _comparable(outcome: Outcome) -> tuple[bytes, bytes]:
    """Use the file's own bytes, so that `patch` can apply a diff; but no tool reads UTF-16."""
    if outcome.encoding.is_wide:
        outcome = outcome._replace(encoding=Encoding("utf-8"))
    return outcome.as_bytes(outcome.old), outcome.as_bytes(outcome.new)


def _annotate(source: Source, outcome: Outcome, console: Console) -> None:
    if not console.github:
        return
    from .differences import changed_ranges

    for first, last in changed_ranges(*_comparable(outcome)):
        message = f"Not wrapped to {source.options.width} columns; run kpbreak --write."
        console.annotate("error", source.name, message, first, last)


MODES = {
    "explain": Mode(_explain, print_as_utf_8),
    "print": Mode(rewrap_source, _print),
    "write": Mode(rewrap_source, _write, summary="wrapped"),
    "check": Mode(rewrap_source, _check, change_fails=True, summary="would be wrapped"),
    "diff": Mode(rewrap_source, _diff, change_fails=True, summary="would be wrapped"),
}
