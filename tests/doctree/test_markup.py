import re

import pytest

from sphinxcontrib_kpbreak import fill
from tests.outputs.text.samples import PROSE, block


def test_the_directive_nests_and_switches_off(project):
    text = project.text(
        f".. kpbreak::\n   :width: 30\n\n   {PROSE}\n\n   .. kpbreak::\n      :align: right\n\n"
        f"      {PROSE}\n\n.. kpbreak::\n   :off:\n\n   Off: {PROSE}\n"
    )
    stock = project.text(f"Off: {PROSE}\n", extension=False)
    assert text == f"{block(30)}\n\n{fill(PROSE, 30, align='right')}\n\n{stock}"


def test_a_shape_runs_on_across_paragraphs(project):
    text = project.text(
        ".. kpbreak::\n   :shape: 1:9, 2:9, 3:9, 4:9\n\n"
        "   aaaaaa bbbbbb\n\n   cccccc dddddd eeeeee\n"
    )
    assert text == " aaaaaa\n  bbbbbb\n\n   cccccc\n    dddddd\n    eeeeee\n"


def test_a_wrong_directive_option_loses_no_text(project):
    built = project.write("index.rst", ".. kpbreak::\n   :width: wide\n\n   Kept.\n").build("text")
    assert re.search(r"index.rst:1: ERROR: kpbreak directive: width must be", built.log)
    assert "Kept." in built.read("index.txt")


def test_with_myst(project):
    project.write("index.md", f"```{{kpbreak}}\n:width: 30\n\n{PROSE}\n```\n\n{{tie}}`a b` c\n")
    built = project.build("text", "-W", extensions="myst_parser,sphinxcontrib_kpbreak")
    assert built.read("index.txt") == f"{block(30)}\n\na b c\n"


@pytest.mark.parametrize(
    ("builder", "name"), [("latex", "p.tex"), ("texinfo", "p.texi"), ("gettext", "index.pot")]
)
def test_other_builders_see_only_the_content(project, builder, name):
    def built(source, **more):
        project.write("conf.py", "project = 'p'").write("index.rst", source)
        result = project.build(builder, "-W", gettext_location=0, **more)
        assert result.status == 0
        return re.sub("POT-Creation-Date.*", "", result.read(name))

    marked = built(f"T\n=\n\n.. kpbreak::\n   :width: 30\n\n   {PROSE}\n")
    assert marked == built(f"T\n=\n\n{PROSE}\n", extension=False)
    assert "some words" in built("T\n=\n\nHere are :tie:`some words`.\n")


@pytest.mark.parametrize("option", ["hyphenation-patterns: fi=fi.tex", "html-fonts: regular=a.ttf"])
def test_a_document_can_name_no_file(project, option):
    built = project.write("index.rst", f".. kpbreak::\n   :{option}\n\n   Text.\n").build("text")
    assert "unknown option" in built.log
