import json
import pickle
import re
import zipfile

import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from sphinxcontrib_kpbreak import markdown_it_plugin

SOURCE = """
Hyphenation everywhere
======================

.. toctree::

   Internationalisation considerations <other>

.. sidebar:: Aside

   A complicated sidebar about Theorem A.

Unquestionably Theorem *A* concerns complicated ``complicated literals``, :math:`complicated`,
https://example.org/complicated and `complicated links <https://example.org/complicated>`_ of x.
It is :abbr:`understandable (complicated explanation)` that <b> & stay text.

::

   complicated = Theorem A
"""


@pytest.fixture
def pages(project):
    return project.write("index.rst", SOURCE).write("other.rst", "Other\n=====\n\nSomething.\n")


def visible(html):
    return (
        html.replace("\u00ad", "|")
        .replace("\u00a0", "~")
        .replace("&nbsp;", "~")
        .replace("&#160;", "~")
    )


def unmarked(html):
    html = re.sub(r"<(link|script)[^>]*kpbreak[^>]*>(</script>)?", "", html)
    html = re.sub(r' data-kp-marks="[^"]*"', "", html)
    return " ".join(visible(html).replace("|", "").replace("~", " ").split())


def test_fluid_marks_prose_and_nothing_else(pages):
    stock, ours = pages.build("html", extension=False), pages.build("html", "-W")
    html = visible(ours.read("index.html"))
    assert "Theorem~<em>A</em> con|cerns com|pli|cated" in html
    assert ">com|pli|cated links</a> of x." in html
    (paragraph,) = re.findall(r"(?s)<p[^>]*>Unquestionably.*?</p>", html)
    assert html.count("|") - paragraph.count("|") == visible(stock.read("index.html")).count("|")
    assert not re.search(r"<[^>]*[|~][^>]*>", paragraph)
    assert paragraph.count("complicated") == 6
    assert unmarked(ours.read("index.html")) == unmarked(stock.read("index.html"))


@pytest.mark.parametrize("layout", ["live", "fitted"])
def test_indexes_and_doctrees_are_those_of_stock(pages, layout):
    stock, ours = (
        pages.build("html", extension=False),
        pages.build("html", kpbreak_html_layout=layout),
    )
    for name in ("searchindex.js", "objects.inv", ".doctrees/index.doctree"):
        assert (ours.out / name).read_bytes() == (stock.out / name).read_bytes()


@pytest.mark.parametrize(
    ("builder", "name"),
    [("dirhtml", "index.html"), ("singlehtml", "index.html")],
)
def test_every_html_builder(pages, builder, name):
    page = pages.build(builder, "-W", kpbreak_html_layout="live").read(name)
    assert "con\u00adcerns" in page
    assert "data-kp=" in page


@pytest.mark.parametrize(
    ("builder", "name", "load"),
    [("json", "index.fjson", json.loads), ("pickle", "index.fpickle", pickle.loads)],
)
def test_pages_for_another_program_have_marks_only_on_request(pages, builder, name, load):
    def body(**settings):
        return load((pages.build(builder, "-W", **settings).out / name).read_bytes())["body"]

    assert body() == body(kpbreak_html_layout="fitted") == body(extension=False)
    assert "Theorem~<em>A</em> con|cerns" in visible(body(kpbreak_hyphenate=1))


@pytest.mark.parametrize("layout", ["live", "fitted"])
def test_epub_is_fluid_and_packs_its_style_sheet(pages, layout):
    built = pages.build("epub", project="p", version="1", copyright="c", kpbreak_html_layout=layout)
    with zipfile.ZipFile(built.out / "p.epub") as book:
        page = book.read("index.xhtml").decode()
        assert "con\u00adcerns" in page
        assert "kpbreak.css" in page
        assert not re.search("kp-|data-kp|kpbreak.js", page)
        assert b"hyphens: none" not in book.read("_static/kpbreak.css")
        assert b"hyphens: manual" in book.read("_static/kpbreak.css")


def test_the_live_page_is_the_fluid_one_with_an_attribute(pages):
    def written(layout):
        html = pages.build("html", kpbreak_html_layout=layout).read("index.html")
        return re.sub(r"\?v=\w+", "", html)

    live = written("live")
    assert re.sub(r' data-kp="[\w:. ]+"', "", live) == written("fluid") != live


def test_the_switches(pages):
    html = pages.build("html", kpbreak_hyphenate=0, kpbreak_html_script=0).read("index.html")
    assert "\u00ad" not in html
    assert "kpbreak.js" not in html
    assert "Theorem~<em>" in visible(html)


def test_the_markdown_it_plugin():
    source = (
        "# Complicated heading\n\nSee Theorem\n*A*, `complicated`, $complicated$, "
        "<kbd>complicated</kbd>, "
        "<https://a.org/complicated>, ![complicated](x.png) and "
        '[complicated](complicated.md "complicated") too.'
    )
    plain = MarkdownIt().use(dollarmath_plugin).render(source)
    marked = visible(MarkdownIt().use(dollarmath_plugin).use(markdown_it_plugin).render(source))
    assert marked == plain.replace("Theorem\n", "Theorem~").replace(
        ">complicated</a> too", ">com|pli|cated</a> too"
    )
    german = MarkdownIt().use(markdown_it_plugin, language="de").render("Silbentrennung überall")
    assert visible(german) == "<p>Sil|ben|tren|nung überall</p>\n"
    table = MarkdownIt("js-default").use(markdown_it_plugin).render("|a|\n|-|\n|complicated cell|")
    assert "<td>complicated cell</td>" in table
