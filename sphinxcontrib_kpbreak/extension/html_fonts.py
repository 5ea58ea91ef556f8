"""Serve the fonts of the fitted layout, and keep them in step with the pages."""

from __future__ import annotations

import json
from hashlib import sha256
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..outputs.html.fitted.fonts import Fonts, characters_in, web_font

_FOLDER = "kpbreak-fonts"


class ServedFonts:
    """Writes the fonts into a build, with only the characters that its pages use.

    A build may write only some pages, so a record beside them keeps the characters of the others.
    """

    def __init__(self, app: Sphinx, fonts: Fonts) -> None:
        self._fonts = fonts
        self._folder = Path(app.outdir, "_static", _FOLDER)
        self._record = Path(app.outdir, ".kpbreak-fonts")
        self._digests = {
            role: sha256(face.data).hexdigest()[:8] for role, face in fonts.faces.items()
        }
        self._served = self._served_characters()
        self._characters = set(self._served or ())
        app.connect("env-updated", self._outdated_pages)
        # Late, for what other extensions add to the tree.
        app.connect("doctree-resolved", self._note_characters, priority=900)
        app.connect("build-finished", self._write)

    def addresses(self) -> dict[str, str]:
        return {role: f"{_FOLDER}/{role}.woff2?v={mark}" for role, mark in self._digests.items()}

    def _served_characters(self) -> set[str] | None:
        """The characters that the last build served, or None if it had other fonts."""
        try:
            record = json.loads(self._record.read_bytes())
            return set(record["characters"]) if record["fonts"] == self._digests else None
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def _outdated_pages(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        return sorted(env.found_docs) if self._served is None else []

    def _note_characters(self, app: Sphinx, doctree: nodes.document, docname: str) -> None:
        self._characters |= characters_in(doctree)

    def _write(self, app: Sphinx, error: Exception | None) -> None:
        if error is not None:
            # Some pages may be new, and some old.
            self._record.unlink(missing_ok=True)
            return
        self._folder.mkdir(parents=True, exist_ok=True)
        for role, face in self._fonts.faces.items():
            target = self._folder / f"{role}.woff2"
            if self._characters != self._served or not target.is_file():
                target.write_bytes(web_font(face, self._characters))
        for name, path in self._fonts.licences.items():
            (self._folder / name).write_bytes(path.read_bytes())
        record = {"fonts": self._digests, "characters": "".join(sorted(self._characters))}
        self._record.write_text(json.dumps(record), "utf-8")
