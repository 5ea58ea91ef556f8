"""Write every page again when the settings differ from those that it was written with.

Sphinx would note a changed setting in the doctree folder, which `make man` and `make html` share,
so only the first of them would notice. Here each output has a stamp of its own in that folder.
"""

from __future__ import annotations

from collections.abc import Iterable
from hashlib import sha256
from os.path import relpath
from pathlib import Path

from sphinx.application import Sphinx


def rewrite_if_changed(app: Sphinx, settings: str) -> None:
    """Make every page outdated, unless `settings` is the same as at this output's last build."""
    builder = app.builder
    output = sha256(relpath(app.outdir, app.doctreedir).encode()).hexdigest()[:8]
    stamp = Path(app.doctreedir, f"kpbreak-{builder.name}-{output}.stamp")
    wanted = sha256(settings.encode()).digest()
    if stamp.is_file() and stamp.read_bytes() == wanted:
        return
    # Until all pages are written, some are old and some new.
    stamp.unlink(missing_ok=True)
    stock_outdated = builder.get_outdated_docs

    def all_are_outdated() -> str | Iterable[str]:
        app.connect("build-finished", write_stamp)
        outdated = stock_outdated()
        # A string means that the builder writes everything anyway.
        return outdated if isinstance(outdated, str) else {*outdated, *app.env.found_docs}

    def write_stamp(app: Sphinx, error: Exception | None) -> None:
        if error is None:
            stamp.write_bytes(wanted)

    builder.get_outdated_docs = all_are_outdated  # type: ignore[method-assign]
