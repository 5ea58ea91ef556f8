"""Which paragraphs are synopses, and how they break in any output."""

import pytest
from docutils import nodes
from docutils.core import publish_doctree

from sphinxcontrib_kpbreak.options.documents import DocumentOptions
from sphinxcontrib_kpbreak.outputs.synopsis import synopsis_of


def lines(source, measure, heading="Synopsis", **options):
    """None for what is no synopsis."""
    tree = publish_doctree(f"{heading}\n{'=' * 2 * len(heading)}\n\n{source}\n")
    block = tree.next_node(lambda node: isinstance(node, (nodes.paragraph, nodes.line)))
    synopsis = synopsis_of(block, DocumentOptions(**options))
    return synopsis and synopsis.lines(block.astext(), measure)


@pytest.mark.parametrize(
    "source",
    [
        "**tide** is a tool that reads *files*",
        "``tide`` reads ``--help``.",
        "``tide -x`` prints, then stops",
        "``tide`` takes these [optional] flags:",
        "Run ``tide -x``",
        "**tide**",
        "See [1] too",
        "**I have a table** ``-x``. **How do I read it?**",
    ],
)
def test_prose_about_a_command_is_no_synopsis(source):
    assert lines(source, 70, "Usage") is None


def test_only_under_its_heading():
    assert lines("**tide** [-a]", 70, "USAGE") == ["tide [-a]"]
    assert lines("**tide** [-a]", 70, "Description") is None


@pytest.mark.parametrize(
    "heading", ["ÜBERSICHT", "Składnia", "СИНТАКСИС", "ΣΥΝΟΨΗ", "KULLANIM", "書式"]
)
def test_under_the_heading_of_a_translated_page(heading):
    assert lines("**tide** [-a]", 70, heading) == ["tide [-a]"]


def test_a_setting_names_more_headings(project):
    source = "How to Run\n==========\n\n**tide** [-a method] [-P sync date] [-v level]\n"
    assert "[-P sync\ndate]" in project.text(source, kpbreak_width=40)
    named = project.text(source, kpbreak_width=40, kpbreak_synopsis_headings="how to run")
    assert f"[-P sync date]\n{' ' * 9}[-v level]" in named
    assert lines("**tide** [-a]", 70, "Usage", synopsis_headings=["Call"]) == ["tide [-a]"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**tide** [-ax] [-P sync date] [-b]", ["tide [-ax]", "     [-P sync date] [-b]"]),
        ("**tide** **go** [-a] [-b] -o *file*", ["tide go [-a] [-b]", "        -o file"]),
        ("**cp** *old* *new* [-a] [-b] [-cd]", ["cp old new [-a] [-b]", "   [-cd]"]),
        ("Xtide [-ax] [-P sync date]", ["Xtide [-ax]", "      [-P sync date]"]),
        ("tide [-a] <the one file> ...", ["tide [-a]", "     <the one file> ..."]),
        ("``tide [-a one [-b two] [-c six]]``", ["tide [-a one [-b two]", "     [-c six]]"]),
        ("``tide {ebb|flood|slack|spring|neap}``", ["tide {ebb|flood|slack|", "     spring|neap}"]),
        ("``tide <harbour>[:<gauge>[:<day>]]``", ["tide <harbour>", "     [:<gauge>[:<day>]]"]),
        ("tide [-a one or the other [-b two]", ["tide [-a one or the", "     other [-b two]"]),
        ("``tide -c north,south,east,west``", ["tide -c north,south,", "     east,west"]),
        ("| ``tide-predictions [-a] [-b]``", ["tide-predictions [-a]", "    [-b]"]),
    ],
)
def test_a_synopsis_hangs_and_keeps_the_groups_that_fit(source, expected):
    assert lines(source, 24) == expected
