"""Documents for the tests of HTML, and the pages that are made of them."""

import random
from pathlib import Path

from docutils.core import publish_string

from sphinxcontrib_kpbreak.writers.html import Writer
from tests.projects import sphinx_build

SITE = Path(__file__).with_name("site")
THEMES = ["alabaster", "furo", "pydata_sphinx_theme", "sphinx_rtd_theme"]
# That of WCAG's success criterion 1.4.12.
READERS_SPACING = """* { line-height: 1.5 !important; letter-spacing: 0.12em !important;
  word-spacing: 0.16em !important; } p { margin-bottom: 2em !important; }"""
# The live layout may change the number of a paragraph's lines only there.
BELOW_WINDOW = "main { padding-top: 100vh }"
_WORDS = """International considerations notwithstanding, the harbour authorities recalculate it all
immediately after an extraordinary meteorological event, as is their well-known way.""".split()  # noqa: SIM905
_MARKED_UP = ["*of slanting words*", "``some_code()``", "`a longer link <https://example.org>`__"]


def random_paragraphs(count, seed=1):
    rng = random.Random(seed)
    words = _WORDS * 3 + _MARKED_UP
    return "\n\n".join(" ".join(rng.choices(words, k=rng.randint(25, 60))) for _ in range(count))


def write_page(path, source, **settings):
    """Write a page with the docutils writer, and return its address."""
    overrides = {"output_encoding": "utf-8", "_disable_config": True, **settings}
    path.write_bytes(publish_string(source, writer=Writer(), settings_overrides=overrides))
    return path.as_uri()


def styled_page(path, source, style="", **settings):
    """Like `write_page`, with `style` in place of docutils' style sheets."""
    sheet = path.with_suffix(".css")
    sheet.write_text(f"body {{ font: 16px/1.4 sans-serif }} {style}")
    return write_page(path, source, stylesheet_path=[str(sheet)], **settings)


def build_site(folder, theme, layout, leave_out="nothing", source=SITE, **settings):
    """Build the sample site, or `source` with the same conf.py, into `folder / layout`.

    The layout "stock" is Sphinx without the extension, and so without the justified pages.
    """
    extensions = ["sphinx_design", *["sphinx_immaterial"] * (theme == "sphinx_immaterial")]
    settings["exclude_patterns"] = leave_out
    if layout == "stock":
        settings["exclude_patterns"] += ",*justified.rst"
    else:
        extensions.append("sphinxcontrib_kpbreak")
        settings["kpbreak_html_layout"] = layout
    # sphinx-immaterial patches Sphinx for good.
    built = sphinx_build(
        source,
        folder / layout,
        "html",
        f"-c{SITE}",
        extensions=",".join(extensions),
        html_theme=theme,
        isolated=theme == "sphinx_immaterial",
        **settings,
    )
    assert built.status == 0, built.log
    return built
