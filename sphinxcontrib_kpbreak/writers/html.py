"""docutils' HTML5 writer, with fluid, live or fitted paragraphs. The page stands alone."""

from __future__ import annotations

from base64 import b64encode
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.writers import html5_polyglot

from ..doctree.docutils_settings import CONFIG_SECTION, SettingError, options_from, settings_spec
from ..doctree.mixin import mixed
from ..options.engine import OptionError
from ..outputs.html.fitted.fonts import Fonts
from ..outputs.html.fitted.plans import FittedPlanner
from ..outputs.html.fitted.style import fitted_style
from ..outputs.html.fitted.web_fonts import characters_in, web_font
from ..outputs.html.plans import Planner
from ..outputs.html.script import script
from ..outputs.html.style import style_sheet
from ..outputs.html.translator import html_mixin

__all__ = ["Writer"]


def _embedded(fonts: Fonts, document: nodes.document) -> dict[str, str]:
    characters = characters_in(document)
    return {
        role: f"data:font/woff2;base64,{b64encode(web_font(face, characters)).decode()}"
        for role, face in fonts.faces.items()
    }


class _Translator(html5_polyglot.HTMLTranslator):
    kpbreak_head: str

    def __init__(self, document: Any) -> None:
        super().__init__(document)
        self.stylesheet.append(self.kpbreak_head)


class Writer(html5_polyglot.Writer):
    """Write an HTML page."""

    settings_spec = (*html5_polyglot.Writer.settings_spec, *settings_spec("html"))
    config_section = f"{CONFIG_SECTION} html writer"
    config_section_dependencies = ("writers", "html writers", "html5 writer", CONFIG_SECTION)

    def translate(self) -> None:
        assert self.document is not None
        options = options_from(self.document.settings, own_writer=True)
        try:
            fitted = options.html_layout == "fitted"
            fonts = Fonts(dict(options.html_fonts), Path()) if fitted else None
        except OptionError as error:
            raise SettingError(str(error)) from None
        style = style_sheet(options)
        if fonts is not None:
            style += fitted_style(options, fonts, _embedded(fonts, self.document))
        head = f"<style>\n{style}</style>\n"
        if code := script(options):
            head += f"<script>\n{code}</script>\n"
        planner = Planner(options) if fonts is None else FittedPlanner(options, fonts)
        self.translator_class = mixed(
            html_mixin(options), _Translator, options, kpbreak_planner=planner, kpbreak_head=head
        )
        super().translate()
