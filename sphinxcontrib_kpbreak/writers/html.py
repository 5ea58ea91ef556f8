"""docutils' HTML5 writer, with fluid, live or fitted paragraphs. The page stands alone."""

from __future__ import annotations

from base64 import b64encode
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.writers import html5_polyglot

from ..doctree.docutils_settings import CONFIG_SECTION, SettingError, options_from, settings_spec
from ..doctree.mixin import mixed
from ..options.documents import DocumentOptions
from ..options.engine import OptionError
from ..outputs.html.fitted.fonts import Fonts, characters_in, web_font
from ..outputs.html.fitted.plans import FittedPlanner
from ..outputs.html.fitted.style import fitted_style
from ..outputs.html.hosting import with_hyphens_chosen
from ..outputs.html.plans import Planner
from ..outputs.html.script import script
from ..outputs.html.style import style_sheet
from ..upstream import MissingPart

__all__ = ["Writer"]


def _translator(document: nodes.document, options: DocumentOptions) -> Any:
    from ..outputs.html.translator import HtmlMixin
    from ..upstream.docutils_html import add_to_head

    style, planner = style_sheet(options), Planner(options)
    if options.html_layout == "fitted":
        fonts, characters = Fonts(dict(options.html_fonts), Path()), characters_in(document)
        addresses = {
            role: f"data:font/woff2;base64,{b64encode(web_font(face, characters)).decode()}"
            for role, face in fonts.faces.items()
        }
        style += fitted_style(options, fonts, addresses)
        planner = FittedPlanner(options, fonts)
    # docutils' markup is also XML, and WebKitGTK reads it so when it opens a page from a file.
    head = f"<style>/*<![CDATA[*/\n{style}/*]]>*/</style>\n"
    if code := script(options):
        head += f"<script>/*<![CDATA[*/\n{code}/*]]>*/</script>\n"

    class Translator(html5_polyglot.HTMLTranslator):
        def __init__(self, document: Any) -> None:
            super().__init__(document)
            add_to_head(self, head)

    return mixed(HtmlMixin, Translator, options, kpbreak_planner=planner)


class Writer(html5_polyglot.Writer):
    """Write an HTML page."""

    settings_spec = (*html5_polyglot.Writer.settings_spec, *settings_spec("html"))
    config_section = f"{CONFIG_SECTION} html writer"
    config_section_dependencies = ("writers", "html writers", "html5 writer", CONFIG_SECTION)

    def translate(self) -> None:
        assert self.document is not None
        options = with_hyphens_chosen(options_from(self.document.settings, own_writer=True))
        try:
            self.translator_class = _translator(self.document, options)
        except OptionError as error:
            raise SettingError(str(error)) from None
        except MissingPart as error:
            self.document.reporter.warning(f"{error}; lines are broken as without it")
        super().translate()
