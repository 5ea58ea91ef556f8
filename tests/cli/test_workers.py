import multiprocessing.connection
import os
import signal
import time

import pytest

from sphinxcontrib_kpbreak.cli.console import CommandError
from sphinxcontrib_kpbreak.cli.run.workers import map_in_order
from tests.support import slow

from .samples import needs_posix


@pytest.mark.parametrize(("count", "workers"), [(2, 2), (5, 3), (1000, 3)])
def test_results_keep_their_order(count, workers):
    assert list(map_in_order(str, range(count), workers)) == list(map(str, range(count)))
    assert multiprocessing.active_children() == []


@needs_posix
def test_workers_that_die_halfway_through_a_result_are_reported():
    results = map_in_order(bytes, [1 << 22] * 20, 2)
    next(results)
    time.sleep(0.2)  # Nothing is read meanwhile, so each worker fills its pipe.
    for child in multiprocessing.active_children():
        os.kill(child.pid, signal.SIGKILL)
    with pytest.raises(CommandError, match="was killed"):
        list(results)


def test_stopping_early_ends_the_workers():
    results = map_in_order(bytes, [1 << 22] * 20, 2)
    next(results)
    results.close()
    assert multiprocessing.active_children() == []


@slow
def test_no_more_pipes_are_waited_on_than_windows_allows(monkeypatch):
    counts, wait = [], multiprocessing.connection.wait
    monkeypatch.setattr(
        multiprocessing.connection,
        "wait",
        lambda pipes, *more: counts.append(len(pipes)) or wait(pipes, *more),
    )
    assert list(map_in_order(abs, range(64), 64)) == list(range(64))
    assert 2 < max(counts) <= 63
