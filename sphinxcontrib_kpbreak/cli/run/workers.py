"""Spread work over the processor's cores, keeping the order of the results."""

from __future__ import annotations

import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle, islice
from typing import TYPE_CHECKING, Any, TypeVar, cast

from ..console import CommandError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

# Enough batches that the workers finish together, and few enough that passing them costs little.
_BATCHES_PER_WORKER = 16
_LARGEST_BATCH = 64
# Of one worker, while a slower one is awaited.
_MOST_HELD = 4
# Windows can wait on no more than 63 pipes at once.
_MOST_WORKERS = 60


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_in_order(
    work: Callable[[_Task], _Result],
    tasks: Sequence[_Task],
    workers: int,
    largest_batch: int = _LARGEST_BATCH,
) -> Generator[_Result, None, None]:
    """Yield the result of `work` for each task, computed by several processes.

    `work` must write no files: closing the generator early ends the workers at once.
    """
    workers = min(workers, len(tasks), _MOST_WORKERS)
    if workers < 2:
        yield from map(work, tasks)
        return

    size = min(len(tasks) // (workers * _BATCHES_PER_WORKER) + 1, largest_batch)
    batches = [tasks[start : start + size] for start in range(0, len(tasks), size)]
    with ExitStack() as stack:
        pipes: list[Connection] = []
        for number in range(workers):
            pipes.append(stack.enter_context(_worker(work, batches[number::workers], pipes)))
        for results in _in_turn(pipes, len(batches)):
            yield from results


@contextmanager
def _worker(
    work: Callable[[_Task], object], batches: list[Sequence[_Task]], others: list[Connection]
) -> Iterator[Connection]:
    """A process with a pipe of its own.

    The standard pools share one pipe, and wait for ever if a worker dies halfway through a result.
    """
    from multiprocessing import Pipe, Process

    reader, writer = Pipe(duplex=False)
    process = Process(target=_serve, args=(work, batches, writer, [*others, reader]), daemon=True)
    with reader:
        with writer:
            process.start()
        try:
            yield reader
        finally:
            process.kill()
            process.join()


def _serve(
    work: Callable[[_Task], object],
    batches: list[Sequence[_Task]],
    writer: Connection,
    readers: list[Connection],
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # With these copies open, a worker would not notice that the parent is gone.
    for reader in readers:
        reader.close()
    with suppress(BrokenPipeError):
        for batch in batches:
            writer.send([work(task) for task in batch])


def _in_turn(pipes: list[Connection], count: int) -> Iterator[Any]:
    """Yield a message from each pipe in turn. The others are read meanwhile, up to a limit."""
    from multiprocessing.connection import wait

    received: dict[Any, deque[Any]] = {pipe: deque() for pipe in pipes}
    open_pipes: list[Any] = list(pipes)
    for pipe in islice(cycle(pipes), count):
        while not received[pipe]:
            if pipe not in open_pipes:
                raise CommandError("a worker process was killed; try --jobs 1")
            for ready in wait([each for each in open_pipes if len(received[each]) < _MOST_HELD]):
                try:
                    received[ready].append(cast("Connection", ready).recv())
                except (EOFError, OSError):
                    open_pipes.remove(ready)
        yield received[pipe].popleft()
