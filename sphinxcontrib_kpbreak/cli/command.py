"""Run the command: gather the sources, process them, and choose the exit status."""

from __future__ import annotations

import os
import signal
import sys
import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ..sources.options import FMT_FLAGS, TEXT_ONLY, PlainOptions
from ..upstream import MissingPart
from .arguments import parse_arguments, wrapping_flags
from .console import CommandError, Console, OutputError, describe
from .discovery.gathering import Gatherer
from .files.reading import BLOCK_SIZE
from .files.writing import descriptor_named, write_result
from .formats import FORMATS
from .run.jobs import Source
from .run.modes import MODES, Mode, process_all

CLEAN, WOULD_CHANGE, WARNED, ERROR = 0, 1, 1, 2
PIPE_CLOSED = 141  # what a shell reports for a process that SIGPIPE has ended
_MOST_ANNOTATIONS = 10  # for each step of a workflow
_PLAIN_TEXT_ONLY = (*TEXT_ONLY, *(name for name in FMT_FLAGS if name != "split_only"))


def run_command(argv: Sequence[str] | None) -> int:
    try:
        with _exit_on_signals(), warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            return _run(parse_arguments(argv))
    except BrokenPipeError:
        _discard_output()
        return PIPE_CLOSED
    except OutputError as error:
        _discard_output()
        Console().error("kpbreak", str(error))
    except (CommandError, MissingPart, OSError, MemoryError) as error:
        Console().error(getattr(error, "filename", None) or "kpbreak", describe(error))
    return ERROR


def _run(arguments: Namespace) -> int:
    result_file = arguments.output or arguments.report
    prints_document = arguments.mode in ("print", "to", "explain") and (
        not result_file or descriptor_named(result_file) is not None
    )
    console = Console(
        github=arguments.github,
        quiet=arguments.quiet,
        hold=bool(result_file),
        prints_document=prints_document,
        wrapping_flags=wrapping_flags(arguments),
    )
    warnings.showwarning = lambda text, *_: console.general_warning(str(text))
    if arguments.init:
        from .init.writing import initialise

        initialise(arguments, console)
        return CLEAN
    if arguments.site:
        from .run.site import mark_site

        mark_site(arguments, console)
        return ERROR if console.errors else CLEAN
    gatherer = Gatherer(arguments, console)
    sources = gatherer.sources()
    if result_file and any(_is_read_from(source, result_file) for source in sources):
        raise CommandError(f"{result_file} is also an input; use --write to rewrite a file")
    if not sources and not console.errors and not arguments.force_exclude:
        cause = f"have changed since {arguments.since}" if arguments.since else "found"
        console.status(f"kpbreak: no files {cause}")
    status = _run_mode(arguments, sources, console)
    for hint in gatherer.hints(len(sources)):
        console.status(hint)
    if console.annotated_errors > _MOST_ANNOTATIONS:
        console.status(
            f"GitHub shows {_MOST_ANNOTATIONS} of these {console.annotated_errors:,} findings; "
            "--write in place of --check or --diff mends them all"
        )
    # A report of the files that could be read is still of use; a partial conversion is not.
    if result_file and (not console.errors or (arguments.report and console.held)):
        try:
            write_result(result_file, bytes(console.held or b""))
        except (CommandError, OSError) as error:
            console.error(str(result_file), describe(error))
    return ERROR if console.errors else status


def _is_read_from(source: Source, file: Path) -> bool:
    with suppress(OSError):
        return not source.is_stdin and file.samefile(source.name)
    return False


def _run_mode(arguments: Namespace, sources: list[Source], console: Console) -> int:
    if arguments.to:
        from .run.converting import convert_all

        convert_all(arguments, sources, console)
        return WARNED if arguments.strict and console.warnings else CLEAN
    if sources and sources[0].is_excluded:
        _hand_back(sources[0], arguments.mode, console)
        return CLEAN
    _warn_of_ignored_flags(arguments, sources, console)
    if arguments.report:
        from .run.explaining import Reporter

        reporter = Reporter()
        process_all(sources, Mode(reporter.add, lambda *_: None), console)
        if reporter.comparison.files or not console.errors:
            console.output(reporter.page())
        return CLEAN
    mode = MODES[arguments.mode]
    if arguments.mode == "print" and len(sources) == 1 and _can_stream(sources[0]):
        from .run.streaming import stream_text

        stream_text(sources[0], console)
        return CLEAN
    changed = process_all(sources, mode, console, arguments.jobs)
    return WOULD_CHANGE if changed and mode.change_fails else CLEAN


def _hand_back(source: Source, mode: str, console: Console) -> None:
    """Print an excluded buffer unchanged, since an editor takes the output for the new text."""
    with source.open() as stream:
        while block := stream.read(BLOCK_SIZE):
            if mode == "print":
                console.output(block)


def _warn_of_ignored_flags(arguments: Namespace, sources: list[Source], console: Console) -> None:
    markup = next((source.format for source in sources if source.format != "text"), None)
    is_stable = any(source.options.stable for source in sources)
    for name in filter(arguments.flags.__contains__, _PLAIN_TEXT_ONLY):
        flag = "--" + name.replace("_", "-")
        if markup:
            title = FORMATS[markup].title
            console.status(f"kpbreak: warning: {flag} has no effect on {title}; see --from text")
        elif is_stable and name in TEXT_ONLY and name != "shape":
            console.status(f"kpbreak: warning: {flag} has no effect with --stable")


def _can_stream(source: Source) -> bool:
    return isinstance(source.options, PlainOptions) and source.options.is_streamed


@contextmanager
def _exit_on_signals() -> Iterator[None]:
    """On SIGTERM or SIGHUP, unwind as for Ctrl-C, so that no temporary file or worker stays."""

    def stop(number: int, _frame: object) -> None:
        for each in previous:  # a closed terminal sends two, and the second would cut this short
            signal.signal(each, signal.SIG_IGN)
        sys.exit(128 + number)

    previous: dict[int, Any] = {}
    for number in signal.SIGTERM, getattr(signal, "SIGHUP", None):
        if number and signal.getsignal(number) != signal.SIG_IGN:  # as it is under nohup
            with suppress(ValueError):  # only the main thread may handle signals
                previous[number] = signal.signal(number, stop)
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _discard_output() -> None:
    """Send further output nowhere, or Python's flush at exit would fail again and say so."""
    with suppress(OSError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
