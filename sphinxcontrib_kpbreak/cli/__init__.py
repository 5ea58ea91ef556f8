"""The `kpbreak` command."""

from __future__ import annotations

import gc
from collections.abc import Sequence

__all__ = ["main"]

INTERRUPTED = 130  # what a shell reports after Ctrl-C
# Wrapping makes many small objects and next to no cycles, so collecting seldom saves time.
_COLLECTION_THRESHOLD = 100_000


def main(argv: Sequence[str] | None = None) -> int:
    """Run `kpbreak` with the arguments `argv`, or the process's own, and return its exit status."""
    owns_process = argv is None
    if owns_process:
        gc.set_threshold(_COLLECTION_THRESHOLD)
    try:
        from .command import run_command

        if owns_process:
            gc.freeze()  # spares the collection at exit, and lets workers share these pages
        return run_command(argv)
    except KeyboardInterrupt:
        return INTERRUPTED
