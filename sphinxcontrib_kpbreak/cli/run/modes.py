"""What the command does with each source: print, write, check, diff or explain.

A mode converts a text, in any process, and then delivers the outcome in the main one.
"""

from __future__ import annotations

import shlex
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...options.engine import MAX_WIDTH
from ...sources.outcome import LeftLong, Rewrapped
from ...upstream import MissingPart
from ..console import CommandError, Console, describe
from ..files.reading import Encoding
from ..files.writing import replace_file
from ..formats import FORMATS, kind_of
from .jobs import Conversion, Outcome, Source, process, rewrap_source
from .workers import available_cores, map_in_order

# What it costs to start workers and to open a file, in bytes that could be wrapped instead.
_BYTES_WORTH_WORKERS = 200_000
_BYTES_PER_FILE = 500


class Mode(NamedTuple):
    convert: Conversion
    deliver: Callable[[Source, Outcome, Console], None]
    change_fails: bool = False  # exit with 1 if a source would change
    summary: str = ""  # completes "3 of 5 files ..."


def process_all(sources: list[Source], mode: Mode, console: Console, jobs: int | None = 1) -> int:
    """Apply a mode to each source, print the summary, and return how many sources change."""
    workers = _count_workers(sources, jobs)
    changed = 0
    left_long: Counter[LeftLong] = Counter()  # by cause, whatever the line
    if workers > 1:
        try:
            for name in {source.format for source in sources}:
                FORMATS[name].load()  # once, and not in every worker
        except MissingPart:
            workers = 1  # otherwise every worker would repeat the warning
    try:
        with closing(map_in_order(partial(process, mode.convert), sources, workers)) as outcomes:
            for done, (source, outcome) in enumerate(zip(sources, outcomes, strict=True), 1):
                if isinstance(outcome, str):
                    console.error(source.name, outcome)
                    continue
                left_long.update(left._replace(line=0) for left in outcome.left_long)
                for line, message, _ in outcome.notices:
                    console.warning(source.name, line, message)
                try:
                    mode.deliver(source, outcome, console)
                    changed += outcome.new != outcome.old
                except BrokenPipeError:
                    raise
                except (CommandError, OSError) as error:
                    console.error(source.name, describe(error))
                console.progress(done, len(sources))
    finally:
        console.clear_progress()
    if mode.summary and len(sources) > 1:
        console.status(f"{changed} of {len(sources)} files {mode.summary}")
    for left, count in left_long.most_common():
        subject, pronoun = ("paragraph stays", "it") if count == 1 else ("paragraphs stay", "them")
        console.status(f"{count:,} {subject} too long: {left.cause(pronoun)}")
    return changed


def _count_workers(sources: list[Source], jobs: int | None) -> int:
    if any(source.is_stdin for source in sources):
        return 1  # a worker has no standard input
    if jobs:
        return jobs
    size = 0
    for source in sources:
        with suppress(OSError):
            size += _BYTES_PER_FILE + Path(source.name).stat().st_size
        if size > _BYTES_WORTH_WORKERS:
            return available_cores()
    return 1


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
    """Return the old and new text as bytes for `patch`. No tool reads UTF-16, so it is UTF-8."""
    if outcome.encoding.is_wide:
        outcome = outcome._replace(encoding=Encoding("utf-8"))
    return outcome.as_bytes(outcome.old), outcome.as_bytes(outcome.new)


def _annotate(source: Source, outcome: Outcome, console: Console) -> None:
    if not console.github:
        return
    from .differences import changed_ranges

    width = source.options.width
    fault = "Not wrapped" + ("" if width == MAX_WIDTH else f" to {width} columns")
    words = ["kpbreak", "--write", *console.wrapping_flags]
    if source.format not in source.settings.files.from_ or kind_of(source.path) is None:
        words.append(f"--from={source.format}")
    path = f"./{source.name}" if source.name.startswith("-") else source.name
    for first, last in changed_ranges(*_comparable(outcome)):
        command = shlex.join([*words, "--lines", f"{first}-{last}", path])
        console.annotate("error", source.name, f"{fault}; run {command}", first, last)


MODES = {
    "explain": Mode(_explain, print_as_utf_8),
    "print": Mode(rewrap_source, _print),
    "write": Mode(rewrap_source, _write, summary="wrapped"),
    "check": Mode(rewrap_source, _check, change_fails=True, summary="would be wrapped"),
    "diff": Mode(rewrap_source, _diff, change_fails=True, summary="would be wrapped"),
}
