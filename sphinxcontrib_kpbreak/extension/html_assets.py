"""Give a Sphinx HTML build the style sheet and the script."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.locale import _ as translated

from ..options.documents import DocumentOptions
from ..outputs.html.hosting import with_hyphens_chosen
from ..outputs.html.plans import Planner, UnstyledPlanner
from ..outputs.html.script import script
from ..outputs.html.style import style_sheet
from ..outputs.html.surroundings import TYPE_FIELDS

# After the theme's files, before those of the project.
_PRIORITY = 700


def install_html(app: Sphinx, options: DocumentOptions) -> Planner:
    """Add the files, and return the planner of this build's paragraphs."""
    # An e-book's reader chooses the font and may run no script, so its lines stay fluid.
    is_book = app.builder.name.startswith("epub")
    # The json and pickle builders hand the pages' bodies to some other program.
    is_serialized = hasattr(app.builder, "implementation")
    if is_book or is_serialized:
        options = replace(options, html_layout="fluid", html_script=False)
    if is_book:
        options = replace(options, html_hyphens="text")
    options = with_hyphens_chosen(options, app.extensions)
    type_fields = {*TYPE_FIELDS, *(str(translated(name)) for name in TYPE_FIELDS)}
    css = style_sheet(options, is_book=is_book)
    planner = (UnstyledPlanner if is_serialized else Planner)(options, type_fields)
    if options.html_layout == "fitted":
        from ..outputs.html.fitted.fonts import Fonts
        from ..outputs.html.fitted.plans import FittedPlanner
        from ..outputs.html.fitted.style import fitted_style
        from .html_fonts import ServedFonts

        fonts = Fonts(dict(options.html_fonts), Path(app.confdir))
        css += fitted_style(options, fonts, ServedFonts(app, fonts).addresses())
        planner = FittedPlanner(options, fonts, type_fields, visits_code=True)
    app.add_css_file(_write(app, "kpbreak.css", css), priority=_PRIORITY)
    if code := script(options):
        app.add_js_file(_write(app, "kpbreak.js", code), priority=_PRIORITY)
    return planner


def _write(app: Sphinx, name: str, text: str) -> str:
    """Write a static file now, since the epub builder packs its files before the build ends."""
    target, content = Path(app.outdir, "_static", name), text.encode()
    target.parent.mkdir(parents=True, exist_ok=True)
    if not target.is_file() or target.read_bytes() != content:
        target.write_bytes(content)
    return name
