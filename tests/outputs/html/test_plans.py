"""Paragraphs are planned ahead, while other extensions may still change the tree."""

import re

import pytest

from .test_html import visible

CONF = """
import os, sys
sys.path.insert(0, os.path.dirname(__file__))
extensions = ["sphinxcontrib_kpbreak", "meddling"]
"""
MEDDLING = """
from docutils import nodes
from docutils.parsers.rst import Directive


class meddler(nodes.General, nodes.Element):
    pass


class Meddle(Directive):
    def run(self):
        return [meddler()]


def meddle(translator, node):
    changed, moved, aside = node.parent[node.parent.index(node) + 1 :][:3]
    changed += nodes.Text(" And something considerable follows.")
    node.parent.remove(moved)
    aside += moved
    nodes.paragraph("", "Completely unexpected text.").walkabout(translator)
    raise nodes.SkipNode


def nest(name, raw, text, line, inliner):
    return [nodes.inline("", "", nodes.paragraph("", text))], []


def setup(app):
    app.add_node(meddler, html=(meddle, None))
    app.add_directive("meddle", Meddle)
    app.add_role("nest", nest)
"""
MEDDLED = """
The first paragraph starts the planning.

.. meddle::

Originally this ended abruptly.

Navigation needs nothing.

.. sidebar:: Aside

   Text.
"""


def page_of(project, source, layout):
    project.write("conf.py", CONF).write("meddling.py", MEDDLING).write("index.rst", source)
    built = project.build("html", "-W", extension=False, kpbreak_html_layout=layout)
    assert built.status == 0, built.log
    return visible(built.read("index.html"))


@pytest.mark.parametrize("layout", ["fluid", "live", "fitted"])
def test_a_paragraph_that_a_visitor_makes_moves_or_changes_is_planned_anew(project, layout):
    text = re.sub("<[^>]*>", "", page_of(project, MEDDLED, layout))
    assert "Completely un|ex|pected text." in text
    assert "abruptly. And some|thing con|sid|er|able follows." in text
    assert "Navigation needs nothing." in text


def test_a_paragraph_inside_a_fitted_one_gets_no_span_of_its_own(project):
    page = page_of(project, "Outer :nest:`a word` words.\n", "fitted")
    assert '<span class="kp-flow">Outer <span><p class="kp-font">a word</p>' in page
