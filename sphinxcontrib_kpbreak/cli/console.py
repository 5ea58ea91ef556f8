"""Everything that the command prints: results on standard output, messages on standard error."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Sequence
from pathlib import Path

_PROGRESS_INTERVAL = 0.1  # seconds
_ANNOTATION_TEXT = {ord("%"): "%25", ord("\r"): "%0D", ord("\n"): "%0A"}
_ANNOTATION_PROPERTY = _ANNOTATION_TEXT | {ord(":"): "%3A", ord(","): "%2C"}


class CommandError(Exception):
    """A fault in what the user gave. It is shown as one line, with exit status 2."""


class OutputError(Exception):
    """Standard output has failed, so there is no point in going on."""


def describe(error: Exception) -> str:
    """Give the cause alone: the caller names the file."""
    if isinstance(error, OSError) and error.strerror:
        return error.strerror[0].lower() + error.strerror[1:]
    if isinstance(error, MemoryError):
        return "out of memory"
    return str(error)


class Console:
    def __init__(
        self,
        *,
        github: bool = False,
        quiet: bool = False,
        hold: bool = False,
        prints_document: bool = False,
        wrapping_flags: Sequence[str] = (),
    ) -> None:
        """Set up the output of one run.

        With `hold`, results are gathered in `held` and not printed.

        With `prints_document`, annotations go to standard error, which GitHub reads too.
        `wrapping_flags` go into the command that an annotation advises.
        """
        self._prints_document = prints_document
        self.held = bytearray() if hold else None
        self.errors = self.warnings = self.annotated_errors = 0
        self.wrapping_flags = wrapping_flags
        self.github = github
        self._quiet = quiet
        self._shows_progress = not quiet and sys.stderr is not None and sys.stderr.isatty()
        self._progress = ""
        self._progress_time = 0.0

    def output(self, data: bytes) -> None:
        if self.held is None:
            self._print(data)
        else:
            self.held += data

    def _print(self, data: bytes) -> None:
        self.clear_progress()
        if sys.stdout is None:
            raise OutputError("standard output is closed")
        remaining = memoryview(data)
        try:
            while remaining:  # an unbuffered stream may take only a part
                remaining = remaining[sys.stdout.buffer.write(remaining) :]
            sys.stdout.buffer.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise OutputError(f"cannot write the output: {describe(error)}") from None

    def status(self, message: str) -> None:
        if not self._quiet:
            self._say(message)

    def warning(self, name: str, line: int, message: str) -> None:
        self.warnings += 1
        self._say(f"{name}:{line}: warning: {message}")
        self.annotate("warning", name, message, line, line)

    def general_warning(self, message: str) -> None:
        self.warnings += 1
        self._say(f"kpbreak: warning: {message}")

    def error(self, name: str, message: str) -> None:
        self.errors += 1
        self._say(f"{name}: error: {message}")
        self.annotate("error", name, message)

    def annotate(self, level: str, name: str, message: str, first: int = 1, last: int = 1) -> None:
        """Print a workflow command, which GitHub shows beside the lines in a pull request."""
        if self.github:
            self.annotated_errors += level == "error"
            file = _from_repository_root(name).translate(_ANNOTATION_PROPERTY)
            place = f"file={file},line={first},endLine={last}"
            command = f"::{level} {place},title=kpbreak::{message.translate(_ANNOTATION_TEXT)}"
            if self._prints_document:
                self._say(command)
            else:
                self._print(f"{command}\n".encode(errors="replace"))

    def progress(self, done: int, total: int) -> None:
        if not self._shows_progress or total < 2:
            return
        if (now := time.monotonic()) - self._progress_time >= _PROGRESS_INTERVAL:
            self._progress, self._progress_time = f"{done}/{total} files", now
            print(f"\r{self._progress}", end="", file=sys.stderr, flush=True)

    def clear_progress(self) -> None:
        if self._progress:
            print("\r" + " " * len(self._progress), end="\r", file=sys.stderr, flush=True)
            self._progress, self._progress_time = "", 0.0

    def _say(self, message: str) -> None:
        self.clear_progress()
        if sys.stderr is not None:
            print(message, file=sys.stderr)


def _from_repository_root(name: str) -> str:
    """Return a file's path from the top of its repository, which is how GitHub finds it."""
    if os.path.lexists(name):
        path = Path(os.path.realpath(name))
        for folder in path.parents:
            if os.path.lexists(folder / ".git"):
                return path.relative_to(folder).as_posix()
    return name.replace(os.sep, "/")
