"""Spread work over the processor's cores, keeping the order of the results."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Generator, Sequence
from typing import TypeVar

from .errors import CommandError

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

# Enough batches that the workers finish together, and few enough that passing them costs little.
_BATCHES_PER_WORKER = 16
_LARGEST_BATCH = 64


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_in_order(
    work: Callable[[_Task], _Result], tasks: Sequence[_Task], workers: int
) -> Generator[_Result, None, None]:
    """`work` must write no files: closing the generator early ends the workers at once."""
    workers = min(workers, len(tasks))
    if workers < 2:
        yield from map(work, tasks)
        return

    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    try:
        pool = ProcessPoolExecutor(workers, initializer=_leave_signals_to_parent)
    except (OSError, NotImplementedError):  # some sandboxes have no semaphores
        yield from map(work, tasks)
        return
    others = set(multiprocessing.active_children())
    size = min(len(tasks) // (workers * _BATCHES_PER_WORKER) + 1, _LARGEST_BATCH)
    try:
        # Not `pool.map`: it cancels futures on the way out, which races with ending the workers.
        batches = [
            pool.submit(_do_batch, work, tasks[start : start + size])
            for start in range(0, len(tasks), size)
        ][::-1]
        while batches:
            yield from batches.pop().result()
    except BrokenExecutor:
        raise CommandError("a worker process was killed; try --jobs 1") from None
    except BaseException:
        for child in set(multiprocessing.active_children()) - others:
            child.terminate()
        raise
    finally:
        pool.shutdown()


def _do_batch(work: Callable[[_Task], _Result], tasks: Sequence[_Task]) -> list[_Result]:
    return [work(task) for task in tasks]


def _leave_signals_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
