from itertools import pairwise
from textwrap import dedent

import pytest

from tests.outputs.text.samples import PROSE, block

OURS = "sphinxcontrib_kpbreak"


@pytest.fixture
def manual(project):
    project.write(
        "index.rst",
        """
        Manual
        ======

        .. toctree::
           :caption: Guide
           :numbered:

           zeta
           alpha

        Read :doc:`alpha` last.

        .. toctree::
           :hidden:

           notes
        """,
    )
    project.write(
        "zeta.rst", "Zeta\n====\n\n.. toctree::\n\n   sub/inner\n\nUse\n---\n\nOf zeta.\n"
    )
    project.write(
        "sub/inner.rst", "Inner\n=====\n\n.. only:: html\n\n   Not here.\n\n:index:`ebb`\n"
    )
    project.write("alpha.rst", "Alpha\n=====\n\nUse\n---\n\n`Of <https://example.org/>`_ alpha.\n")
    project.write("notes.rst", "Notes\n=====\n\nHidden.\n")
    return project


def test_one_file_in_toctree_order_below_its_contents(manual):
    built = manual.build("singletext", "-W", kpbreak_text_links="notes")
    assert [path.name for path in built.out.glob("**/*.txt")] == ["index.txt"]
    assert built.read("index.txt") == dedent("""\
        Manual
        ******


        Contents
        ^^^^^^^^

        Guide

           1. Zeta
              1.1. Inner
              1.2. Use
           2. Alpha
              2.1. Use

           Notes

        Read Alpha last.


        1. Zeta
        =======


        1.1. Inner
        ----------

        ebb


        1.2. Use
        --------

        Of zeta.


        2. Alpha
        ========


        2.1. Use
        --------

        Of <1> alpha.

        <1> https://example.org/


        Notes
        =====

        Hidden.
    """)


def test_a_second_build_has_each_change_and_one_index(manual):
    out = manual.build("singletext", kpbreak_text_index=1).out
    manual.write("notes.rst", f"Notes\n=====\n\n{PROSE}\n")
    text = manual.build("singletext", out=out, kpbreak_text_index=1, kpbreak_width=40).read(
        "index.txt"
    )
    assert block(40) in text
    assert text.count("\nIndex\n*****\n") == 1
    assert text.endswith(" Inner\n")


def test_deep_and_repeated_documents_appear_once(project):
    names = ["index", *"abcdefghij"]
    for name, following in pairwise(names):
        project.write(f"{name}.rst", f"T\n=\n\nIn {name}.\n\n.. toctree::\n\n   {following}\n")
    project.write("j.rst", "T\n=\n\nIn j.\n").write("k.rst", ":orphan:\n\nIn k.\n")
    project.write("index.rst", "T\n=\n\nIn index.\n\n.. toctree::\n\n   a\n   c\n")
    lines = project.build("singletext").read("index.txt").splitlines()
    assert [line for line in lines if line.startswith("In ")] == [f"In {name}." for name in names]


def test_what_extensions_add_to_text_output_applies(manual):
    conf = """
        from docutils import nodes
        from sphinx.writers.text import TextTranslator

        class Translator(TextTranslator):
            def visit_emphasis(self, node):
                self.add_text("/")

        def setup(app):
            app.set_translator("text", Translator)
            app.add_node(nodes.strong, override=True, text=(lambda s, n: s.add_text("!"),) * 2)
    """
    manual.write("conf.py", conf).write("notes.rst", "Notes\n=====\n\n*a* **b**\n")
    assert "/a* !b!" in manual.build("singletext").read("index.txt")


@pytest.mark.parametrize("extensions", [f"{OURS},other", f"other,{OURS}"])
def test_another_builder_of_that_name_is_left_its_place(manual, extensions):
    other = """
        from sphinx.builders.text import TextBuilder

        class Builder(TextBuilder):
            name = "singletext"
            out_suffix = ".other"

        def setup(app):
            app.add_builder(Builder)
    """
    manual.write("other.py", other)
    manual.write("conf.py", "import os, sys; sys.path.insert(0, os.path.dirname(__file__))")
    built = manual.build("singletext", "-W", extensions=extensions)
    assert built.status == 0, built.log
    assert built.read("zeta.other").startswith("1. Zeta")


def test_a_single_document_is_as_the_text_builder_writes_it(project):
    source = f'Title\n=====\n\nUse **--all** for "all"... {PROSE}\n\n.. only:: text\n\n   Here.\n'
    assert project.text(source) == project.build("singletext", "-W").read("index.txt")


def test_a_toctree_may_name_the_pages_that_html_generates(manual):
    manual.write("notes.rst", "Notes\n=====\n\nHidden.\n\n.. toctree::\n\n   genindex\n   search\n")
    assert manual.build("singletext", "-W").read("index.txt").endswith("Hidden.\n")


def test_the_contents_show_two_levels_of_a_hidden_toctree(manual):
    manual.write("notes.rst", "Notes\n=====\n\nSecond\n------\n\nThird\n~~~~~\n")
    text = manual.build("singletext").read("index.txt")
    assert (text.count("Second"), text.count("Third")) == (2, 1)


def test_a_note_stands_before_the_text_of_any_other_document(project):
    link = "`{0} <https://example.org/{0}>`__".format
    index = f"T\n=\n\n{link('a')}\n\n.. toctree::\n\n   b\n\nLast\n----\n\n{link('c')}\n"
    project.write("index.rst", index).write("b.rst", f"B\n=\n\n{link('a')} [#]_\n\n.. [#] Foot.\n")
    text = project.build("singletext", "-W", kpbreak_text_links="notes").read("index.txt")
    assert [line for line in text.splitlines() if "<" in line or "[" in line] == [
        "a <1>",
        "<1> https://example.org/a",
        "a <2> [1]",
        "[1] Foot.",
        "<2> https://example.org/a",
        "c <3>",
        "<3> https://example.org/c",
    ]
