import re

import pytest

from tests.outputs.text.samples import (
    CIPHERS,
    PROSE,
    block,
    least_width,
    new_overflows,
    tables_in,
    without_space,
)
from tests.projects import sphinx_build
from tests.support import SHARED, needs_shared


@pytest.mark.parametrize("width", [44, 90])
def test_each_context_has_its_true_measure(project, width):
    text = project.text(
        f"{PROSE} [#]_\n\n* {PROSE}\n\n  10. {PROSE}\n\nterm\n   {PROSE}\n\n:field: {PROSE}\n\n"
        f".. note:: {PROSE}\n\n   {PROSE}\n\n.. seealso:: Two short words here, and some.\n\n"
        f"----\n\n.. [#] {PROSE}\n",
        kpbreak_width=width,
    )
    assert block(width, "* ", "  ") in text
    assert block(width, "  10. ", "      ") in text
    assert text.count(block(width, "   ", "   ")) == 2
    assert f"{block(width, '  ', '  ')}\n\n{block(width, '  ', '  ')}" in text
    assert block(width, "[1] ", "    ") in text
    assert f"\n{'=' * width}\n" in text
    assert max(map(len, text.splitlines())) <= width


def test_ties_cross_markup_and_code_is_never_divided(project):
    source = (
        "See Theorem *A* and ``--some-long-option`` or :tie:`these three words` in the end.\n\n"
    )
    directives = "".join(
        f".. kpbreak::\n   :width: {width}\n   :align: justify\n\n   {source}"
        for width in range(21, 50)
    )
    text = re.sub(" +", " ", project.text(directives))
    assert max(map(len, text.splitlines())) < 50
    for phrase in ("Theorem *A*", '"--some-long-option"', "these three words"):
        assert text.count(phrase) == 29


def test_overfull_lines_are_reported_on_request(project):
    project.write("index.rst", f"Short.\n\nSee https://{'x' * 72} here.\n")
    assert project.build("text", "-W").status == 0
    assert (
        "index.rst:3: WARNING: overfull line, 10 too wide"
        in project.build("text", kpbreak_warn_overfull=1).log
    )
    assert not project.build(
        "text", kpbreak_warn_overfull=1, suppress_warnings="kpbreak.overfull"
    ).log


@needs_shared
def test_only_white_space_differs_on_the_corpus(tmp_path):
    corpus = SHARED / "corpora" / "sphinx"
    stock = sphinx_build(corpus, tmp_path / "stock", "text", extension=False)
    ours = sphinx_build(corpus, tmp_path / "ours", "text", "-j2")
    assert sorted(ours.log.splitlines()) == sorted(stock.log.splitlines())
    for path in stock.out.glob("*.txt"):
        # In a table the order of the words, row by row, depends on where the cells break.
        tables = re.compile(r"(?m)^ *[|+].*[|+]$")
        texts = [stock.read(path.name), ours.read(path.name)]
        assert len({without_space(tables.sub("", text)) for text in texts}) == 1
        assert len({"".join(sorted(re.sub(r"[-+=|\s]", "", text))) for text in texts}) == 1
        assert new_overflows(texts[1], texts[0], 70) == []
        for theirs, table in zip(*map(tables_in, texts), strict=True):
            assert len(table[0]) <= len(theirs[0])
            assert len(table[0]) <= max(70, least_width(table))


def test_option_lists_gain_no_trailing_space(project):
    assert project.text("-a  Text.\n") == project.text("-a  Text.\n", extension=False)


def test_the_type_of_a_parameter_breaks_at_its_spaces(project):
    text = project.text("""
        .. py:function:: f(load)

           :param load: The loader.
           :type load: Callable[[str], str | tuple[str, str | None, Callable[[], bool]] | None]
    """)
    assert max(map(len, text.splitlines())) <= 70


def test_a_hard_break_ends_the_line(project):
    pytest.importorskip("myst_parser")
    source = "# A<br>B\n\n* Name: *Gull\\\n  Berth:* north<br>slip\n\n```{note}\nOne\\\ntwo\n```\n"
    source += "\nOars<br>\nSails<br>\n\nStowed.\n"
    built = project.write("index.md", source).build(
        "text", extensions="myst_parser,sphinxcontrib_kpbreak"
    )
    text = built.read("index.txt")
    assert text.startswith("A B\n***\n\n* Name: *Gull\n  Berth:* north\n  slip\n\n")
    assert "  One\n  two\n" in text
    assert text.endswith("Oars\nSails\n\nStowed.\n")


def test_a_long_line_of_a_line_block_hangs(project):
    source = f"| Short,  and kept.\n| {PROSE}\n|\n|   {PROSE}\n| Two source\n  lines\n\nAfter.\n"
    assert project.text(source, kpbreak_width=50) == (
        f"   Short,  and kept.\n{block(50, ' ' * 3, ' ' * 7)}\n\n{block(50, ' ' * 6, ' ' * 10)}\n"
        "   Two source lines\n\nAfter.\n"
    )
    left_alone = f".. kpbreak::\n   :off:\n\n   | {PROSE}\n"
    assert PROSE in project.text(left_alone)


@pytest.mark.parametrize(("bar", "margin"), [("", ""), ("| ", "   ")])
def test_a_synopsis_hangs_and_keeps_its_groups(project, bar, margin):
    synopsis = "**tide** [**-a** method] [**-P** sync date/offset] [**-v** level] {harbour}"
    text = project.text(
        f"Synopsis\n========\n\n{bar}{synopsis}\n\n{PROSE}\n",
        kpbreak_width=40 + len(margin),
        kpbreak_align="justify",
    )
    hang = f"\n{margin}{' ' * len('**tide** ')}"
    assert f"**tide** [**-a** method]{hang}[**-P** sync date/offset]{hang}[**-v** level] {{" in text
    assert "\nThe " in text
    assert f"{hang}from" not in text


def test_the_width_is_no_global_of_sphinx(project):
    conf = """
        from docutils import nodes
        from sphinx.writers import text

        def visit(self, node):
            assert text.MAXWIDTH == 70
            text.TextTranslator.visit_transition(self, node)

        def setup(app):
            app.add_node(nodes.transition, override=True, text=(visit, None))
    """
    text = project.write("conf.py", conf).text("One\n\n----\n\nTwo\n", kpbreak_width=30)
    assert text == f"One\n\n{'=' * 30}\n\nTwo\n"


def test_see_also_has_its_short_form_and_single_blank_lines(project):
    source = ".. seealso:: The tides.\n\n.. seealso::\n\n   One.\n\n   Two.\n\nAfter.\n"
    assert project.text(source) == project.text(source, extension=False)
    assert project.text(source).startswith("See also: The tides.\n")


@pytest.mark.parametrize(
    ("literal", "endings"),
    [
        (CIPHERS, ":"),
        (CIPHERS.replace(":", ","), ","),
        (CIPHERS.replace(":", "/"), "/"),
        (CIPHERS.replace(":", "-"), "-"),
        (CIPHERS.replace(":", ":-"), "-"),
        (CIPHERS.replace(":", ".").replace("-", "_"), "AHMO68"),
        ("0123456789" * 15, "0123456789"),
    ],
)
def test_a_piece_that_no_line_holds_breaks_and_gains_nothing(project, literal, endings):
    _, *lines = project.text(f"term\n   ``{literal}``\n").splitlines()
    assert max(map(len, lines)) <= 70
    assert "".join(map(str.strip, lines)) == f'"{literal}"'
    assert all(line[-1] in endings for line in lines[:-1])
    assert not any(line.lstrip().startswith("-") for line in lines)


def test_a_url_stays_whole_and_so_does_a_word_that_sphinx_leaves_whole(project):
    words = ["https://example.org/" + "mean-high-water/" * 6, "0123456789" * 7]
    assert project.text(" ".join(words), kpbreak_width=60).split() == words


@pytest.mark.parametrize(
    "form",
    [
        "``{}``\n   A term.",
        "| A line ``{}``",
        "-a FILE, --all-of-them=FILE, --another-long-spelling=FILE, --suites=<{}>  An option.",
        "Usage\n=====\n\n**tide** [-a] [-c {}]",
        "Usage\n=====\n\n**tide-tables** **predict** [-a] " + "x" * 60,
        "Start.\n\n   Quoted ``{}``\n\n   -- The quay",
    ],
)
def test_no_kind_of_block_overflows(project, form):
    text = project.text(form.format(CIPHERS), kpbreak_flush_attribution=1)
    assert max(map(len, text.splitlines())) <= 70
    assert without_space(text) == without_space(project.text(form.format(CIPHERS), extension=False))


def test_the_tag_of_an_option_list_breaks_between_its_options(project):
    text = project.text("-a FILE, --all-of-them FILE, --any FILE  Read.\n", kpbreak_width=24)
    assert text.startswith("-a FILE,\n--all-of-them FILE,\n--any FILE\n")


def test_a_synopsis_that_is_a_definition_keeps_its_groups(project):
    source = "Usage\n=====\n\ntide\n   [-a [quay] [-P sync date] [-o output file] [-t TIME]\n"
    assert project.text(source, kpbreak_width=33).endswith(
        "tide\n   [-a [quay] [-P sync date]\n   [-o output file] [-t TIME]\n"
    )


def test_a_synopsis_with_a_long_url_still_hangs(project):
    address = "https://example.org/" + "harbours/" * 7
    text = project.text(f"Usage\n=====\n\n**tide** [-a] {address} [-b]\n")
    assert f"[-a]\n{' ' * 9}{address}\n{' ' * 9}[-b]\n" in text


def test_a_long_piece_in_a_line_block_hangs(project):
    _, *later = project.text(f"| ``{CIPHERS}``\n").rstrip().splitlines()
    assert {len(line) - len(line.lstrip()) for line in later} == {7}


def test_a_long_piece_breaks_first_at_a_space_that_it_holds(project):
    assert project.text(f"``{'a-' * 20}a  {'b-' * 20}b``") == f'"{"a-" * 20}a\n{"b-" * 20}b"\n'
