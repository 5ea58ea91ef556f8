"""Which blocks are wrapped, and how their lines are indented."""

import pytest

from sphinxcontrib_kpbreak import wrap_rst
from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from sphinxcontrib_kpbreak.sources.outcome import LeftLong
from sphinxcontrib_kpbreak.sources.rst.rewrap import rewrap
from tests.support import recorded

from .judges import docutils_tree, sphinx_trees

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

LONG = "The kiln cools slowly through the night and is opened by the first potter who arrives."
EXTENSIONS = ["sphinx.ext.todo", "sphinx.ext.ifconfig"]
PROSE = [
    "a) {}\nb) {}\n",
    "-   {}\n\n    * :field: {}\n",
    "term : classifier\n\t{}\n",
    "Text.\n\n:field:\n      {}\n",
    "/V  {}\n--a-rather-long-option=FILE  {}\n",
    ".. [*] {}\n\n        {}\n",
    ".. NOTE:: {}\n   :class: wide\n\n   {}\n",
    ".. seealso::\n   :class: wide\n\n   {}\n",
    ".. todo:: {}\n",
    ".. admonition:: Title\n\n   {}\n",
    ".. deprecated:: 3.1 {}\n\n   {}\n",
    ".. only:: html\n\n   Title\n   -----\n   {}\n",
    ".. container:: wide\n\n   .. topic:: Title\n\n      {}\n",
    ".. figure:: kiln.png\n   :alt: A kiln\n\n   {}\n\n   {}\n",
    ".. epigraph::\n\n   {}\n\n   -- A potter\n\n   {}\n",
    ".. glossary::\n   :sorted:\n\n   kiln\n   oven : o\n      {}\n\n   cone\n     {}\n",
    ".. list-table:: Title\n   :widths: 1 2\n\n   * - {}\n     - {}\n",
    ".. c:function:: int fire(void)\n\n   {}\n",
    ".. cpp:class:: Kiln\n\n   {}\n",
    ".. js:method:: fire()\n\n   :throws Error: {}\n",
    ".. rst:directive:: kiln\n\n   .. rst:directive:option:: hot\n\n      {}\n",
    ".. class:: Kiln\n\n   .. method:: fire()\n               fire(hours)\n\n      {}\n",
    ".. option:: --hot\n\n   {}\n",
    "Broken\n====\n\n{}\n\n* {}\nno blank line\n\n  *open\n",
]
DESIGN = [
    ".. card:: Title\n\n   {}\n   ^^^\n   {}\n   +++\n   {}\n",
    ".. grid:: 2\n\n   .. grid-item-card:: Title\n\n      {}\n\n   .. grid-item:: {}\n",
    ".. tab-set::\n\n   .. tab-item:: One\n\n      .. dropdown:: More\n\n         {}\n",
]
VERBATIM = [
    "{}\n" + "=" * len(LONG),
    "{}\n   Its definition.",
    "::\n\n   {}",
    "Quoted::\n\n> {}",
    ">>> {}",
    "| {}",
    "=== ===\na   {}\n=== ===",
    "+-+\n| {} |\n+-+",
    ".. {}",
    "..\n   {}",
    ".. _name: {}",
    "__ {}",
    ".. |name| replace:: {}",
    "  Said.\n\n  -- {}",
    ".. admonition:: {}\n\n   Text.",
    ".. figure:: kiln.png\n   :alt: {}",
    ".. py:function:: fire()\n   {}",
    ".. py:function:: fire(x)\n\n   :type x: {}\n   :rtype: {}",
    ".. glossary::\n\n   {}\n   {}\n      Text.",
    *(f".. {name}::\n\n   {{}}" for name in ("math", "code", "parsed-literal", "toctree", "odd")),
    ":Address: {}\n:Date: $Date: {} $",
    "PEP: 1\nTitle: {}\nAuthor: One,\n        Two\nStatus: {}\nType: Process",
    "{{% if hot %}}\n{}\n{{% endif %}}",
    "A title that lacks\n{}\n-----",
]


def filled(template):
    return template.format(*[LONG] * 3)


@pytest.mark.parametrize("design", [False, True])
def test_prose_is_wrapped_wherever_it_stands(design):
    if design:
        pytest.importorskip("sphinx_design")
    results = {text: wrap_rst(text, 44) for text in map(filled, DESIGN if design else PROSE)}
    trees = sphinx_trees([*results, *results.values()], ["sphinx_design"] if design else EXTENSIONS)
    for source, result in results.items():
        assert max(map(len, result.expandtabs().splitlines())) <= 44, result
        assert trees[result] == trees[source], result


@pytest.mark.parametrize("template", VERBATIM)
def test_everything_else_is_left(template):
    source = filled(template) + "\n\n"
    assert wrap_rst(source + LONG, 44) == source + wrap_rst(LONG, 44)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (":f: aaaa bbbb cccc dddd", ":f: aaaa bbbb\n   cccc dddd"),
        (":f: aaaa bbbb cccc dddd\n\n    More.", ":f: aaaa bbbb\n    cccc dddd\n\n    More."),
        (":f: aaaa\n  bbbb cccc dddd", ":f: aaaa bbbb\n  cccc dddd"),
        ("-ab  aaaa bbbb cccc dddd", "-ab  aaaa bbbb\n     cccc dddd"),
        ("-\taaaa bbbb cccc dddd", "-\taaaa bbbb\n\tcccc dddd"),
        ("\ufeff- aaaa bbbb cccc dddd\r\n", "\ufeff- aaaa bbbb\r\n  cccc dddd\r\n"),
    ],
)
def test_new_lines_follow_the_authors_indentation(source, expected):
    above = "Text.\n\n" * source.startswith(":")
    assert wrap_rst(above + source, 17) == above + expected


@pytest.mark.parametrize(
    "source",
    [
        "A. Potter wrote\nthis.\n",
        "Two\nlines\n   then an indent.\n",
        ".. note:: Like\n   this::\n\n      code\n",
        ":field: Two\n  lines.\n\n     A quote.\n",
    ],
)
def test_a_second_line_stays_where_it_decides_the_block(source):
    assert docutils_tree(source.replace("\n", " ", 1)) != docutils_tree(source)
    assert wrap_rst(source) == source


def test_a_paragraph_that_would_change_is_reported_and_the_rest_is_wrapped():
    items = "1. Joined, it is\n   no item.\nText.\n\n" * 20
    with pytest.warns(UserWarning, match="paragraph left as it was") as caught:
        result = wrap_rst(f"{LONG}\n\n{items}{LONG}", 44)
    assert result == f"{wrap_rst(LONG, 44)}\n\n{items}{wrap_rst(LONG, 44)}"
    assert LONG not in result
    lines = [int(str(warning.message).split()[1].rstrip(":")) for warning in caught]
    assert lines == list(range(3, 83, 4))
    assert caught[0].filename == __file__


def test_unknown_directives_are_reported_until_they_are_declared():
    source = f".. event:: fired(kiln)\n\n   {LONG}\n\n.. brief::\n\n   Short.\n"
    assert rewrap(source, RewrapOptions()).left_long == [
        LeftLong(3, "the unknown directive 'event'", "--prose-directives event")
    ]
    result = rewrap(source, RewrapOptions(prose_directives=("Event",)))
    assert (result.left_long, result.text.count("\n")) == ([], 8)
    assert not rewrap(f".. kpbreak: off\n\n{source}", RewrapOptions()).left_long


def test_what_may_be_the_argument_of_a_declared_directive_is_left():
    for source in f".. event:: {LONG}\n", f".. event:: a\n   {LONG}\n", f".. code::\n\n   {LONG}\n":
        assert wrap_rst(source, prose_directives=["event", "code"]) == source
    assert wrap_rst(f".. event::\n   {LONG}\n", prose_directives="event").count("\n") == 3


@pytest.mark.parametrize("source", [f":f: - {LONG}", f"{LONG}\u2028More.", f"{LONG} {'x' * 2001}"])
def test_a_paragraph_that_cannot_be_wrapped_is_counted(source):
    result = rewrap(source, RewrapOptions())
    assert (result.text, [left.line for left in result.left_long]) == (source, [1])


def test_comments_switch_wrapping_off():
    wrapped = wrap_rst(LONG)
    assert wrapped != LONG
    template = (
        ".. kpbreak: off, a poem\n\n{0}\n\n- {0}\n\n  .. kpbreak: on\n\n{1}\n\n"
        ".. kpbreak: skip\n{0}\n\n::\n\n   .. kpbreak: off\n\n{1}\n\n.. kpbreak: off\n\n{0}\n"
    )
    assert wrap_rst(template.format(LONG, LONG)) == template.format(LONG, wrapped)
    with pytest.warns(UserWarning, match="line 1: unknown comment 'kpbreak: of'"):
        assert wrap_rst(f".. kpbreak: of\n\n{LONG}").endswith(wrapped)


def test_stable_keeps_breaks_and_sentences_start_lines():
    source = "- The kiln cools slowly through\n  the night. It is opened early.\n"
    assert wrap_rst(source, 40, stable=True) == source
    assert wrap_rst(source, 60, sentences=True) == (
        "- The kiln cools slowly through the night.\n  It is opened early.\n"
    )


def test_the_record_has_lines_and_measures():
    found = recorded(rewrap, "Title\n=====\n\n.. note:: One\n\ttwo.\n", RewrapOptions(width=40))
    assert found == [("One two.", 4, [30, 32])]
