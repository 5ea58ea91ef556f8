from functools import cache
from itertools import product
from random import Random
from textwrap import dedent, indent

import pytest
from wcwidth import wcswidth

from sphinxcontrib_kpbreak import wrap
from tests.outputs.text.samples import PROSE, column_widths, least_width, tables_in


def list_table(rows, options=""):
    items = "".join("   * - " + "\n     - ".join(row) + "\n" for row in rows)
    return f".. list-table::\n   {options}\n\n{items}\n"


def test_a_table_is_no_wider_than_its_text(project):
    rows = [["Harbour", "Tide"], ["North", "High"]]
    assert project.text(list_table(rows, ":header-rows: 1")) == dedent("""\
        +---------+------+
        | Harbour | Tide |
        |=========|======|
        | North   | High |
        +---------+------+
    """)


def test_no_other_widths_give_fewer_lines(project):
    random, words = Random(3), PROSE.replace("-", " ").split()

    def cell(most):
        start = random.randrange(len(words) - most)
        return " ".join(["So", *words[start : start + random.randint(1, most)]])

    @cache
    def height(text, width):
        lines = wrap(text, width)
        return len(lines) if max(map(len, lines)) <= width else 99

    shapes = [[random.choice([3, 10, 30]) for _ in range(2 + n % 2)] for n in range(6)]
    tables = [[[cell(most) for most in shape] for _ in range(4)] for shape in shapes]
    drawn = tables_in(project.text("".join(map(list_table, tables)), kpbreak_width=60))
    for rows, table in zip(tables, drawn, strict=True):
        room = 60 - 3 * len(rows[0]) - 1
        fewest = min(
            sum(max(map(height, row, (*widths, room - sum(widths)))) for row in rows)
            for widths in product(range(1, room), repeat=len(rows[0]) - 1)
            if sum(widths) < room
        )
        assert len(table[0]) <= 60
        assert sum(line[0] == "|" for line in table) == fewest


@pytest.mark.parametrize(
    ("given", "widths"),
    [("20 30", [20, 30]), ("30 60", [21, 42]), ("1 2", [21, 42]), ("1 99", [32, 31])],
    ids=["as given", "scaled down", "scaled up", "too narrow for a word"],
)
def test_given_proportions_are_kept_where_they_fit(project, given, widths):
    (table,) = tables_in(project.text(list_table([[PROSE, PROSE]], f":widths: {given}")))
    assert column_widths(table) == pytest.approx(widths, abs=3 * (given == "1 99"))


def test_a_table_overflows_only_for_its_longest_words(project):
    source = list_table([[f"``{'x' * 60}``", PROSE.replace("-", " ")]])
    (table,) = tables_in(project.text(source))
    assert 70 < len(table[0]) == least_width(table)
    assert "7 too wide" in project.build("text", kpbreak_warn_overfull=1).log


def test_a_wide_page_makes_no_table_wider_than_stock(project):
    source = list_table([[PROSE, PROSE]])
    (ours,) = tables_in(project.text(source, kpbreak_width=200))
    (stock,) = tables_in(project.text(source, extension=False))
    assert 90 < len(ours[0]) <= len(stock[0])


def test_all_that_a_cell_may_hold_fits_an_indented_table(project):
    cell = f"| {PROSE}\n\n.. note:: {PROSE}\n\n::\n\n   keep(  this )\n\n"
    cell += list_table([["潮の満ち引き🌊", PROSE]])
    table = list_table([["Kind", indent(cell, " " * 7).lstrip()]])
    text = project.text(f"* Item\n\n{indent(table, '  ')}", kpbreak_width=60)
    (width,) = set(map(wcswidth, text.splitlines()[2:]))
    assert width <= 60
    assert "keep(  this )" in text
    assert text.count("Matrix") == 3


def test_text_runs_down_the_rows_that_its_cell_spans(project):
    grid = """\
        +-------+---+
        | one   | a |
        | seven +---+
        | three | b |
        +-------+---+
    """
    assert project.text(grid, kpbreak_width=13) == dedent(grid)


def test_a_table_can_be_left_to_sphinx(project):
    table = list_table([["| Harbour", PROSE]])
    off = project.text(f".. kpbreak::\n   :off:\n\n{indent(table, '   ')}")
    assert off == project.text(table, extension=False)


def test_an_extension_keeps_its_own_tables(project):
    conf = """
        from sphinx.writers.text import TextTranslator

        class Translator(TextTranslator):
            def depart_table(self, node):
                self.add_text("A table:\\n")
                super().depart_table(node)

        def setup(app):
            app.set_translator("text", Translator)
    """
    source = list_table([["Harbour", PROSE]])
    text = project.write("conf.py", conf).text(source, kpbreak_width=30, kpbreak_hyphenate=1)
    assert text.startswith("A table:\n+--")
    assert text == project.text(source, extension=False)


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


def test_columns_of_automatic_width_take_it_from_their_content(project):
    conf = """
        from docutils import nodes

        def make_automatic(app, tree):
            for column in tree.findall(nodes.colspec):
                column.attributes["colwidth"] = "auto"

        def setup(app):
            app.connect("doctree-read", make_automatic)
    """
    row = ".. list-table::\n\n   * - Gull\n     - {}\n\n"
    text = project.write("conf.py", conf).text(row.format("twelve seats") + row.format(PROSE))
    assert "| Gull | twelve seats |" in text
    assert 65 < max(map(len, text.splitlines())) <= 70
    assert "twelve seats" in project.build("man", "-W", project="p").read("p.1")


def test_long_code_with_variable_parts_breaks_at_its_spaces(project):
    source = list_table([[":samp:`recursive-include {folder} {pattern} {another}`", PROSE]])
    text = project.text(source, kpbreak_width=40)
    assert max(map(len, text.splitlines())) <= 40
    assert '"recursive-include ' in text


def test_words_are_cut_only_beyond_both_the_page_and_the_stock_table(project):
    address = "https://example.org/" + "harbours/" * 12
    source = list_table([["Harbour", f"See {address} now."], ["Code", "x" * 120]])
    (ours,) = tables_in(project.text(source))
    (stock,) = tables_in(project.text(source, extension=False))
    assert max(map(len, ours)) <= len(stock[0])
    cells = [line.split("|")[2].strip() for line in ours if line[0] == "|"]
    assert "".join(cells).replace(" ", "") == f"See{address}now.{'x' * 120}"
    assert cells[0].endswith("/")
    assert address in project.text(source, kpbreak_width=150)


def test_a_table_that_overflows_anyway_keeps_its_short_words(project):
    source = list_table([["HarbourKeyStore"] * 4 + ["2018-09"]])
    assert "| 2018-09 |" in project.text(source)
    # Here one break makes it fit.
    assert "| 2018- |" in project.text(source, kpbreak_width=81)


def test_a_line_block_is_in_line_with_its_column(project):
    source = list_table([["none"], ["| ed25519\n       |   ed448"]])
    assert "| none     |\n+----------+\n| ed25519  |\n|    ed448 |\n" in project.text(source)


def test_the_best_few_widths_are_judged_by_their_real_lines(project):
    """By a quick count a narrower first column does as well, but there the ties cost a line."""
    cells = ["So p. 110 that a function of x has a well", "So well known limit as long as there is"]
    (table,) = tables_in(project.text(list_table([cells]), kpbreak_width=41))
    assert len(table) - 2 == 3


def test_short_words_are_broken_rather_than_outgrow_the_stock_table(project):
    source = list_table([["HarbourKeyStore"] * 4 + ["2018-09"]], ":widths: 15 15 15 15 5")
    (ours,), (stock,) = (tables_in(project.text(source, extension=on)) for on in (True, False))
    assert 70 < len(ours[0]) <= len(stock[0])
