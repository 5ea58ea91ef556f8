"""docutils' man page writer, with optimal lines."""

from __future__ import annotations

from docutils.writers import manpage

from ..doctree.docutils_settings import CONFIG_SECTION, options_from, settings_spec
from ..doctree.mixin import mixed
from ..upstream import MissingPart

__all__ = ["Writer"]


class Writer(manpage.Writer):
    """Write a man page."""

    settings_spec = (*manpage.Writer.settings_spec, *settings_spec("man"))
    config_section = f"{CONFIG_SECTION} man writer"
    config_section_dependencies = ("writers", "manpage writer", CONFIG_SECTION)

    def translate(self) -> None:
        assert self.document is not None
        options = options_from(self.document.settings, own_writer=True)
        try:
            from ..outputs.man.standalone import StandaloneTranslator
            from ..outputs.man.translator import ManMixin
        except MissingPart as error:
            self.document.reporter.warning(f"{error}; this is docutils' own page")
        else:
            self.translator_class = mixed(ManMixin, StandaloneTranslator, options)
        super().translate()
