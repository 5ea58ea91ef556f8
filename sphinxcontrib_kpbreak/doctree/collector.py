"""Run Python's cycle collector less often during a Sphinx build.

Breaking lines makes many short-lived objects and no cycles, but each full collection that they set
off walks every doctree in memory, which costs about as much as the line breaking itself. The
collections saved while reading pay for the rest, so that the extension does not slow a build.
"""

from __future__ import annotations

import gc
from typing import Final

from sphinx.application import Sphinx

_YOUNGEST_THRESHOLD: Final = 10_000


def collect_seldom(app: Sphinx) -> None:
    saved: list[tuple[int, int, int]] = []

    def begin(*_: object) -> None:
        thresholds = gc.get_threshold()
        if 0 < thresholds[0] < _YOUNGEST_THRESHOLD:
            saved.append(thresholds)
            gc.set_threshold(_YOUNGEST_THRESHOLD, *thresholds[1:])

    def end(*_: object) -> None:
        if saved:
            gc.set_threshold(*saved.pop())

    app.connect("env-before-read-docs", begin)
    app.connect("build-finished", end)
