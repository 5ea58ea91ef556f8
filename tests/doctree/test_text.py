import gc
import re
from textwrap import indent

import pytest
from babel.messages import Catalog
from babel.messages.mofile import write_mo
from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_kpbreak import fill, wrap
from tests.support import ROOT, SHARED, needs_shared

from .conftest import sphinx_build

PROSE = (
    "The proof of the claim follows at once from Theorem A, and Dr. Matrix shows on p. 110 that a "
    "function of x has a well-known limit as long as there is room for it."
)


def block(width, first="", rest=""):
    return fill(PROSE, width, initial_indent=first, subsequent_indent=rest)


def without_space(text):
    return "".join(text.split())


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


def test_cells_are_wrapped_once(project):
    cell = f"{PROSE}\n\n* one\n* two"
    text = project.text(
        f".. list-table::\n   :widths: 5 21\n\n   * - x\n     - {indent(cell, ' ' * 7).lstrip()}"
    )
    cells = [line.split("|")[2][1:].rstrip() for line in text.splitlines() if line.startswith("|")]
    assert cells == [*wrap(PROSE, 21), "", "* one", "", "* two"]
    assert len(set(map(len, text.strip().splitlines()))) == 1


def test_spanning_cells_use_their_whole_width(project):
    text = project.text(
        """
        +-------+-------+
        | one two three |
        +-------+-------+
        | a     | b     |
        |       +-------+
        |       | c d e |
        +-------+-------+
        """
    )
    assert "| one two three " in text
    assert "| c d e " in text


def test_ties_cross_markup_and_code_is_never_divided(project):
    source = (
        "See Theorem *A* and ``--some-long-option`` or :tie:`these three words` in the end.\n\n"
    )
    directives = "".join(
        f".. kpbreak::\n   :width: {width}\n   :align: justify\n\n   {source}"
        for width in range(21, 50)
    )
    text = re.sub(" +", " ", project.text(directives))
    for phrase in ("Theorem *A*", '"--some-long-option"', "these three words"):
        assert text.count(phrase) == 29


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


@pytest.mark.parametrize(
    ("conf", "message"),
    [
        ("kpbreak_width = -3", "kpbreak_width must be a whole number"),
        ("kpbreak_man_layout = 'tight'", "kpbreak_man_layout must be one of"),
        ("kpbreak_widht = 60", "did you mean 'kpbreak_width'"),
    ],
)
def test_a_wrong_setting_is_a_configuration_error(project, conf, message):
    built = project.write("conf.py", conf).write("index.rst", "Text.").build("text")
    assert built.status != 0
    assert message in built.log
    assert "Traceback" not in built.log


def test_overfull_lines_are_reported_on_request(project):
    project.write("index.rst", f"Short.\n\nSee {'x' * 80} here.\n")
    assert project.build("text", "-W").status == 0
    assert (
        "index.rst:3: WARNING: overfull line, 10 too wide"
        in project.build("text", kpbreak_warn_overfull=1).log
    )
    assert not project.build(
        "text", kpbreak_warn_overfull=1, suppress_warnings="kpbreak.overfull"
    ).log


def test_an_unknown_language_warns_once_and_only_if_hyphens_were_asked_for(project):
    project.write("index.rst", f"Title\n=====\n\n{PROSE}\n\n{PROSE}\n")
    assert project.build("text", language="fi", kpbreak_align="justify").log.count("'fi'") == 1
    assert project.build("html", "-W", language="fi").status == 0


def test_a_changed_setting_rebuilds(project, tmp_path):
    project.write("index.rst", PROSE)
    for width in (40, 60):
        assert (
            project.build("text", out=tmp_path / "out", kpbreak_width=width).read("index.txt")
            == f"{block(width)}\n"
        )


@pytest.mark.parametrize("order", ["other,sphinxcontrib_kpbreak", "sphinxcontrib_kpbreak,other"])
def test_beside_another_extension(project, order):
    project.write("conf.py", "import os, sys; sys.path.insert(0, os.path.dirname(__file__))")
    project.write(
        "other.py",
        """
        from docutils import nodes
        from sphinx.util.docutils import SphinxDirective
        from sphinx.writers.text import TextTranslator

        class inset(nodes.General, nodes.Element): pass

        class Inset(SphinxDirective):
            has_content = True
            def run(self):
                return [inset("", *self.parse_content_to_nodes())]

        class Translator(TextTranslator):
            def visit_emphasis(self, node): self.add_text("/")
            depart_emphasis = visit_emphasis

        def setup(app):
            app.add_node(inset, text=(lambda t, n: t.new_state(9), lambda t, n: t.end_state()))
            app.add_directive("inset", Inset)
            app.set_translator("text", Translator)
        """,
    )
    text = project.text(f"*this*\n\n.. inset::\n\n   {PROSE}\n", extensions=order)
    assert text == f"/this/\n\n{block(70, ' ' * 9, ' ' * 9)}\n"


def test_with_myst(project):
    project.write("index.md", f"```{{kpbreak}}\n:width: 30\n\n{PROSE}\n```\n\n{{tie}}`a b` c\n")
    built = project.build("text", "-W", extensions="myst_parser,sphinxcontrib_kpbreak")
    assert built.read("index.txt") == f"{block(30)}\n\na b c\n"


def test_a_translated_build_uses_the_rules_of_its_language(project):
    czech = "Bydlel dlouho v Praze a pracoval u nás i s celou rodinou, o které nikdo z nás nevěděl."
    catalog = Catalog(locale="cs")
    catalog.add("English text.", czech)
    folder = project.source / "locales" / "cs" / "LC_MESSAGES"
    folder.mkdir(parents=True)
    with (folder / "index.mo").open("wb") as stream:
        write_mo(stream, catalog)
    text = project.text("English text.\n", language="cs", kpbreak_width=24)
    assert text.splitlines() == wrap(czech, 24, language="cs") != wrap(czech, 24)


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


def test_the_example_project(tmp_path):
    built = sphinx_build(ROOT / "example_project", tmp_path, "text", "-W")
    assert built.status == 0, built.log
    assert "may be doing.    -- Notice on the quay\n" in built.read("contexts.txt")
    assert (
        "predict(station: Station, start: datetime, end: datetime, *,\n"
        "     constituents: Mapping[str, tuple[float, float]] | None = None,\n"
        "     step: timedelta = timedelta(minutes=10)) -> list[Reading]\n"
    ) in built.read("reference.txt")
    (entry,) = re.findall(r"  predict\(\) [. ]+ reference § Signatures", built.read("genindex.txt"))
    assert len(entry) == 70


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


def test_a_column_that_must_grow_gives_its_room_to_all_its_text(project):
    text = project.text(
        ".. list-table::\n   :widths: 5\n\n   * - ``a_long_identifier`` is a b c d e\n"
    )
    assert "| is a b c d e        |" in text


def test_option_lists_gain_no_trailing_space(project):
    assert project.text("-a  Text.\n") == project.text("-a  Text.\n", extension=False)


def test_a_program_gets_its_collector_back_and_an_exception_for_a_wrong_setting(project, tmp_path):
    def build(**settings):
        folders = (project.source, project.source, tmp_path / "out", tmp_path / "trees")
        with docutils_namespace():
            overrides = {"extensions": ["sphinxcontrib_kpbreak"], **settings}
            Sphinx(*folders, "text", overrides, status=None).build()

    project.write("index.rst", PROSE)
    thresholds = gc.get_threshold()
    build()
    assert gc.get_threshold() == thresholds
    with pytest.raises(ConfigError, match="kpbreak_width"):
        build(kpbreak_width=0)


def test_the_type_of_a_parameter_breaks_at_its_spaces(project):
    text = project.text("""
        .. py:function:: f(load)

           :param load: The loader.
           :type load: Callable[[str], str | tuple[str, str | None, Callable[[], bool]] | None]
    """)
    assert max(map(len, text.splitlines())) <= 70
