"""`html_hyphens = script`: a crawler finds whole words, and a reader sees the same lines."""

import re
import zipfile
from html import unescape

import pytest

from sphinxcontrib_kpbreak.options.documents import DocumentOptions
from sphinxcontrib_kpbreak.outputs.html.mark_notes import hyphens_attribute, marks_attribute
from sphinxcontrib_kpbreak.outputs.html.script import script
from sphinxcontrib_kpbreak.outputs.html.style import style_sheet
from sphinxcontrib_kpbreak.prose.runs import Run
from tests.support import slow

from .browser import copied, resize, settle, shown_lines, visit
from .samples import random_paragraphs, styled_page

SHY = "\u00ad"
PLAIN = "The installation needs a configuration of Theorem A first."
# The same word in code, in math, in a label and in prose; and text that the translator adds.
AWKWARD = """
.. role:: guilabel

Run ``installation`` with :math:`\\text{installation}` and :guilabel:`installation`, [#]_ since the
installation of “uncon\\ **ventional**” extra\u00adordinary software 😀 needs installation_notes.txt
and an installation
of Theorem
A, as well-documented considerations show.

.. [#] An interesting footnote follows here.
"""
WATCH = """<script>window.changes = []; addEventListener("DOMContentLoaded", () =>
  new MutationObserver((records) => changes.push(...records)).observe(document.documentElement,
    {subtree: true, childList: true, attributes: true, characterData: true}));</script>"""


@pytest.fixture(autouse=True)
def not_on_read_the_docs(monkeypatch):
    monkeypatch.delenv("READTHEDOCS", raising=False)


def indexed_words(html):
    """What a crawler finds in the paragraphs."""
    text = " ".join(re.findall(r"(?s)<p\b.*?</p>", html))
    return unescape(re.sub("<[^>]*>", "", text)).split()


@slow
@pytest.mark.parametrize("layout", ["fluid", "live", "fitted"])
def test_the_text_has_the_words_of_a_stock_page(project, layout):
    project.write("index.rst", f"{random_paragraphs(5)}\n\nTy{SHY}ped by the author.")
    settings = {"kpbreak_html_layout": layout, "kpbreak_align": "justify"}
    html = project.build("html", "-W", kpbreak_html_hyphens="script", **settings).read("index.html")
    stock = project.build("html", extension=False).read("index.html")
    assert indexed_words(html) == indexed_words(stock)
    assert html.count(SHY) == 1


@pytest.mark.parametrize(
    ("variable", "extension", "setting", "has_hyphens"),
    [
        (None, "notes", None, True),
        ("True", "notes", None, False),
        (None, "sphinx_docsearch", None, False),
        (None, "kiln_feed", None, False),
        (None, "kiln_feedback", None, True),
        ("True", "sphinx_docsearch", "text", True),
    ],
)
def test_a_build_that_will_be_crawled_chooses_the_script(
    project, monkeypatch, variable, extension, setting, has_hyphens
):
    if variable:
        monkeypatch.setenv("READTHEDOCS", variable)
    project.write("index.rst", PLAIN).write(f"{extension}.py", "def setup(app): pass")
    project.write(
        "conf.py",
        f"""
        import os, sys
        sys.path.insert(0, os.path.dirname(__file__))
        extensions = [{extension!r}, "sphinxcontrib_kpbreak"]
        kpbreak_html_hyphens = {setting!r}
        """,
    )
    html = project.build("html", "-W", extension=False).read("index.html")
    assert (SHY in html, "in-stal-la-tion" in html) == (has_hyphens, not has_hyphens)


def test_a_change_of_the_automatic_choice_writes_the_pages_again(project, monkeypatch, tmp_path):
    project.write("index.rst", PLAIN)
    assert SHY in project.build("html", out=tmp_path / "out").read("index.html")
    monkeypatch.setenv("READTHEDOCS", "True")
    assert SHY not in project.build("html", out=tmp_path / "out").read("index.html")


def test_a_book_has_its_hyphens_in_the_text(project):
    settings = {"project": "p", "version": "1", "copyright": "c", "kpbreak_html_hyphens": "script"}
    built = project.write("index.rst", PLAIN).build("epub", **settings)
    with zipfile.ZipFile(built.out / "p.epub") as book:
        assert f"in{SHY}stal" in book.read("index.xhtml").decode()


def test_the_command(kpbreak, monkeypatch):
    def page(*flags):
        return kpbreak("--to", "html", *flags, stdin=PLAIN.encode()).out.decode()

    assert SHY in page()
    asked_for = page("--html-hyphens", "script")
    assert SHY not in asked_for
    assert 'data-kp-hyphens="in-stal-la-tion con-fig-u-ra-tion"' in asked_for
    monkeypatch.setenv("READTHEDOCS", "True")
    assert page() == asked_for
    assert not re.search(f"{SHY}|data-kp-hyphens", page("--no-html-script"))


@pytest.mark.parametrize(
    ("layout", "align", "width"),
    [
        ("fluid", "left", 330),
        ("fluid", "justify", 700),
        ("live", "left", 330),
        ("live", "justify", 330),
        ("fitted", "left", 420),
        ("fitted", "justify", 700),
    ],
)
def test_the_reader_sees_the_same_lines(page, show, layout, align, width):
    def lines(html_hyphens):
        source = f"{AWKWARD}\n{random_paragraphs(10)}"
        blocks = show(source, width, html_layout=layout, align=align, html_hyphens=html_hyphens)
        found = [[line["text"], round(line["right"])] for b in blocks for line in b["lines"]]
        # The style sheet draws the hyphens of fitted lines, so those are not in the text.
        return found, [] if blocks[-1]["fitted"] else page.locator("p").all_text_contents()

    with_script = lines("script")
    assert with_script == lines("text")
    assert any(re.search(r"\b(?:in|con|im|re)$", text) for text, _ in with_script[0])


def test_a_wide_ragged_page_is_not_changed_at_all(page, tmp_path):
    path = tmp_path / "page.html"
    address = styled_page(path, f"{AWKWARD}\n{random_paragraphs(5)}", html_hyphens="script")
    path.write_text(path.read_text("utf-8").replace("<head>", f"<head>{WATCH}"), "utf-8")
    visit(page, address)
    assert page.evaluate("changes.length") == 0
    resize(page, 360)
    assert page.evaluate("changes.length") > 0


def test_a_page_from_another_generator(page, tmp_path):
    """Its text stands directly in a list item, and a script adds to it or replaces it all."""
    options = DocumentOptions(html_hyphens="script")
    typed, written = "See Theorem\nA on installation.", "See Theorem\u00a0A on installation."
    notes, words = marks_attribute([(typed, written)]), hyphens_attribute([Run(written)], [19, 23])
    content = f'<ul><li data-kp-marks="{notes}" data-kp-hyphens="{words}">{written}</li></ul>'
    head = f"<meta charset=utf-8><style>{style_sheet(options)}</style><script>{script(options)}"
    addition = "<script>document.querySelector('li').prepend('New! ')</script>"
    (tmp_path / "page.html").write_text(f"{head}</script><main>{content}</main>{addition}", "utf-8")
    visit(page, (tmp_path / "page.html").as_uri(), 400)
    divided = f"See Theorem\u00a0A on in{SHY}stal{SHY}lation."
    assert page.text_content("li") == f"New! {divided}"
    page.eval_on_selector("main", "(main, content) => main.innerHTML = content", content)
    settle(page)
    assert page.text_content("li") == divided
    page.evaluate("getSelection().selectAllChildren(document.querySelector('main'))")
    text, html = copied(page)
    assert text.strip() == "See Theorem A on installation."
    assert "kp" not in html
    resize(page, 1280)
    assert page.text_content("li") == written
    assert len(shown_lines(page, "li")[0]["lines"]) == 1
