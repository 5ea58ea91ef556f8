import pytest
from docutils.core import publish_doctree, publish_from_doctree

from sphinxcontrib_kpbreak.writers.text import Writer

SOURCE = """\
.. _top:

Tides
=====

Read the `tables <https://example.org/t>`_ [#]_, https://example.org/bare, :ref:`top`
and a `page <../a.html>`_. Ask |us| or me@example.org.

.. list-table::

   * - `again <https://example.org/t>`_

.. |us| replace:: `us <mailto:us@example.org>`__
.. |unused| replace:: `never <https://example.org/never>`__
.. [#] A footnote.
"""


def test_sphinx_shows_no_address_unless_asked(project):
    assert "example.org/t" not in project.text(SOURCE)
    assert project.text(SOURCE, kpbreak_text_links="none") == project.text(SOURCE)


def test_inline(project):
    text = project.text(SOURCE, kpbreak_text_links="inline", kpbreak_width=200)
    assert (
        "Read the tables <https://example.org/t> [1], https://example.org/bare, Tides and a page. "
        "Ask us <mailto:us@example.org> or me@example.org.\n"
    ) in text
    assert "| again <https://example.org/t> |" in text


def test_notes_take_the_numbers_that_footnotes_leave(project):
    text = project.text(SOURCE, kpbreak_text_links="notes", kpbreak_width=200)
    assert "Read the tables [2] [1], https://example.org/bare, Tides" in text
    assert "a page. Ask us [3] or" in text
    assert "| again [2] |" in text
    assert text.endswith(
        "[1] A footnote.\n\n[2] https://example.org/t\n[3] mailto:us@example.org\n"
    )


def test_a_number_stays_with_its_link(project):
    source = "".join(
        f".. kpbreak::\n   :width: {width}\n\n   See the `tide tables`_ now.\n\n"
        for width in range(10, 25)
    )
    source += ".. _tide tables: https://example.org/\n"
    assert project.text(source, kpbreak_text_links="notes").count("tables [1]") == 15


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], "A link <https://example.org/>.\n"),
        (["--text-links=none"], "A link.\n"),
        (["--text-links=notes"], "A link [1].\n\n[1] https://example.org/\n"),
    ],
)
def test_a_lone_document(kpbreak, flags, expected):
    source = b"A `link <https://example.org/>`_.\n"
    assert kpbreak("--to=text", "--from=rst", *flags, stdin=source).out.decode() == expected


def test_the_tree_is_left_as_it_was():
    tree = publish_doctree("A `link <https://example.org/>`_.\n")
    before = tree.pformat()
    settings = {"text_links": "notes", "output_encoding": "unicode"}
    assert "[1]" in publish_from_doctree(tree, writer=Writer(), settings_overrides=settings)
    assert tree.pformat() == before
