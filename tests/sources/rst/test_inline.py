"""What stays whole inside a paragraph, what the tie rules see, and marks."""

import re

import pytest

from sphinxcontrib_kpbreak import wrap_rst

from .judges import docutils_tree, sphinx_trees

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

LINKS = [
    "`a b c <https://example.org>`_",
    "`a b c`__",
    "_`a b c`",
    ":ref:`a b c <label>`",
    ":external+py:std:term:`a b c`",
    ":pep:`a b c <8>`",
]


def narrow(markup, **options):
    return wrap_rst(f"See {markup} here.", 1, **options)


@pytest.mark.parametrize(
    "markup",
    [
        *["``a  b``", "``a\nb``", ":math:`a + b`", "`a b`:code:", "`a b`", "|a b|", ":odd:`a b`"],
        *[":samp:`a {b}`", ":abbr:`AB (a b)`", ":guilabel:`a b`", ":tie:`a b`", ":func:`!a <b>`"],
        *["a\\ b", "a\xa0 b", "a日本 語b"],
    ],
)
def test_stays_whole(markup):
    assert f"\n{markup}\n" in narrow(markup)
    assert markup in wrap_rst(f"See\n{markup}\nhere.")


@pytest.mark.parametrize("markup", ["*a b c*", "**a b c**", ":dfn:`a b c`"])
def test_prose_breaks(markup):
    assert " " not in narrow(markup, break_links=False)


@pytest.mark.parametrize("markup", LINKS)
def test_links_break_unless_that_is_off(markup):
    broken = narrow(markup)
    assert " " not in broken
    assert wrap_rst(broken, 1, break_links=False) == f"See\n{markup}\nhere."


def test_a_reference_shown_as_code_breaks_only_before_its_target():
    assert narrow(":py:func:`a b <c d>`") == "See\n:py:func:`a b\n<c d>`\nhere."


def test_a_role_that_the_document_defines_may_be_code():
    assert "See\n:dfn:`a b`\nhere." in wrap_rst(".. role:: dfn(code)\n\nSee :dfn:`a b` here.", 1)


def test_a_divided_address_starts_a_line():
    source = "- See `it <https://example.org/\r\n  kiln>`_ now."
    assert wrap_rst(source) == "- See `it\r\n  <https://example.org/\r\n  kiln>`_ now."
    assert wrap_rst(source, stable=True) == source


@pytest.mark.parametrize("word", ["-", "--", "====", "*", "..", "::", "|", "2.", "(3)", ":a:", "•"])
def test_no_line_is_made_to_start_with_a_marker(word):
    assert f"cools {word}\n" in wrap_rst(f"It cools {word} slowly", 1)


@pytest.mark.parametrize("tag", ["{{a | b}}", "{% if a %}", "{# a b #}"])
def test_a_template_tag_keeps_the_gaps_in_and_round_it(tag):
    assert wrap_rst(f"It cools {tag} very slowly", 1) == f"It\ncools {tag} very\nslowly"


def test_a_list_that_lacks_its_blank_line_keeps_its_items_apart():
    assert wrap_rst("It needs:\n- clay\nand\n- heat\n") == "It needs:\n- clay and\n- heat\n"


def test_smart_quotes_and_ellipses_come_out_the_same():
    sources = ['The prefix "kiln-". Next ("-") and ".. " or "``-``", so . . ., on']
    sources.append(sources[0].replace(" ", "\n").replace("\n.", " ."))
    results = [(source, wrap_rst(source, width)) for source in sources for width in (1, 80)]
    assert sum(source != result for source, result in results) >= 2
    trees = sphinx_trees([text for pair in results for text in pair])
    assert all(trees[source] == trees[result] for source, result in results)


@pytest.mark.parametrize("symbol", ["``n``", ":math:`n`", ":py:data:`n`", "*n*"])
def test_a_short_symbol_is_tied_to_its_noun(symbol):
    assert f"size\xa0{symbol}" in wrap_rst(f"A kiln of size {symbol} cools slowly.", marks=True)


def test_tie_rules_read_the_text_of_a_reference():
    for width in range(30, 50):
        result = wrap_rst("The kiln is drawn in :ref:`Figure 2 <kiln>` and cools slowly.", width)
        assert "Figure 2" in result
        assert max(map(len, result.splitlines())) <= width


def test_marks_go_into_prose_only():
    word = "extraordinarily"
    source = (
        f":slug: {word}\n\nTitle {word}\n{'=' * 30}\n\n"
        f"Dr. Smith, {word} *{word}* ``{word}`` `{word}`_ {word}_ :sub:`2` |{word}| [1]_\n"
        f"https://example.org/{word} {word}@example.org and so on.\n\n"
        f".. _{word}: https://example.org\n.. [1] Note.\n.. |{word}| replace:: it\n"
    )
    result = wrap_rst(source, marks=True)
    assert "Dr.\xa0Smith" in result
    assert len(re.findall("ex\xadtraor", result)) == 2
    assert docutils_tree(result, marks=True) == docutils_tree(source, marks=True)
    assert wrap_rst(result, marks=True) == result
