"""A plain text writer for docutils, which has none: Sphinx's translator under the breaker."""

from __future__ import annotations

from docutils import writers

from ..doctree.docutils_settings import CONFIG_SECTION, options_from, settings_spec
from ..upstream import MissingPart

__all__ = ["Writer"]


class Writer(writers.Writer):  # type: ignore[type-arg]
    """Write plain text."""

    supported = ("text", "txt")
    settings_spec = settings_spec("text")
    config_section = f"{CONFIG_SECTION} text writer"
    config_section_dependencies = ("writers", CONFIG_SECTION)

    def translate(self) -> None:
        assert self.document is not None
        options = options_from(self.document.settings, own_writer=True)
        try:
            from ..outputs.text.standalone import document_text
        except MissingPart as error:
            self.document.reporter.warning(f"{error}; the text is written without any layout")
            self.output = f"{self.document.astext()}\n"
        else:
            self.output = document_text(self.document, options)
