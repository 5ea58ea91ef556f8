"""What stock Sphinx and docutils get wrong in a man page."""

import sys

import pytest
from docutils.core import publish_doctree, publish_from_doctree

from sphinxcontrib_kpbreak import upstream
from sphinxcontrib_kpbreak.writers.man import Writer
from tests.outputs.man.formatters import lint, man, mandoc, needs_formatters
from tests.projects import Project

pytestmark = needs_formatters

CONF = """
    from docutils import nodes
    from docutils.parsers.rst import Directive

    man_pages = [("index", "page", "one page", [], 1)]

    class Wrapped(Directive):
        has_content = True

        def run(self):
            node = nodes.paragraph()
            self.state.nested_parse(self.content, self.content_offset, node)
            return [node]

    def setup(app):
        app.add_directive("wrapped", Wrapped)
"""
INDEX = """
    Title
    =====

    Times of high water are listed under :ref:`tides` and in :doc:`boat`.

    .. confval:: ferry_seats
       :type: int
       :default: 12

       How many people may board.

    .. rubric:: Linux

    .. container::

       Install it with the package manager of your distribution, then run ``ferry --help`` once.

    .. wrapped::

       * The harbour office keeps a record of all the crossings, as in Figure 3, which the clerk
         drew last spring.

    .. figure:: absent.png

       The harbour office
       keeps a record of all the crossings, as in Figure 4, in a caption.

    .. toctree::

       boat
"""
BOAT = """
    (tides)=
    # Boat

    Name: *Gull\\
    Berth:* north slip<br>Open

    Oars<br>
    Sails<br> .rope<br><br>Anchor<br>

    <br>Stowed.

    | Crew |
    | --- |
    | Ann<br>Ben |
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    pytest.importorskip("myst_parser")
    project = Project(tmp_path_factory.mktemp("faults"))
    project.write("conf.py", CONF).write("index.rst", INDEX).write("boat.md", BOAT)
    return project.build("man", extensions="myst_parser,sphinxcontrib_kpbreak").out / "page.1"


@pytest.fixture(scope="module")
def page(path):
    shown, warnings = man(path, 80)
    assert (warnings, lint(path)) == ("", [])
    return shown


def test_a_reference_prints_no_anchor(page):
    assert "listed under Boat and in Boat.\n" in page


def test_a_request_after_loose_text_is_not_printed(page):
    assert "Type int Default 12 How many" in " ".join(page.split())


def test_a_hard_break_ends_the_line(path, page):
    for shown in page, mandoc(path, 80):
        assert "       Name: Gull\n       Berth: north slip\n       Open\n" in shown
        assert "Oars\nSails\n.rope\n\nAnchor\n\nStowed.\n" in shown.replace(" " * 7, "")
    assert "Ann" in page and "Ben" not in page.split("Ann")[1].split("\n")[0]


def test_a_paragraph_that_starts_in_the_middle_of_a_line_leaves_no_stub(page):
    assert (
        "       Linux Install it with the package manager of your distribution, then\n"
        "       run ferry --help once.\n"
    ) in page


def test_nested_content_and_captions_are_broken_too(page):
    assert "crossings, as in\n         Figure 3, which" in page
    assert "office keeps a record" in page.split("[image")[1].replace("\n", " ")
    assert "Figure 4" in page


@pytest.mark.parametrize("option", ["--out=<file name>", "--out <a file name>", "-o<file name>"])
def test_the_argument_of_an_option_keeps_its_spaces(write_page, option):
    path = write_page(f"{option}, --to=<b c>  Write there.\n")
    for shown in man(path, 80)[0], mandoc(path, 80):
        assert option in shown
        assert "--to=<b c>" in shown


def test_writing_leaves_the_tree_as_it_was():
    tree = publish_doctree("`a <#b>`_ and `c <https://x.org/it's>`_\n\n.. image:: a-b.png\n")
    before = tree.pformat()
    publish_from_doctree(tree, writer=Writer(), settings_overrides={"report_level": 4})
    assert tree.pformat() == before


def test_without_a_private_part_the_writer_gives_the_stock_page(write_page, monkeypatch):
    def find(part):
        raise upstream.MissingPart(part)

    monkeypatch.setattr(upstream, "find", find)
    for name in "upstream.man_translator", "outputs.man.standalone":
        monkeypatch.delitem(sys.modules, f"sphinxcontrib_kpbreak.{name}", raising=False)
    assert write_page("Text.").read_bytes() == write_page("Text.", stock=True).read_bytes()
