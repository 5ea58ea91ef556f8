"""Tables, which keep their words whole where they have the room, and are stock's elsewhere."""

import re
from random import Random
from textwrap import indent

import pytest

from tests.outputs.man.formatters import letters, lint, man, mandoc, needs_formatters, overflows
from tests.outputs.man.readers import completions, needs_readers, pandoc_text
from tests.outputs.text.samples import PROSE
from tests.support import THOROUGH

pytestmark = needs_formatters

NAME = "InternationalTimetableGenerator"


def table(*cells):
    return ".. list-table::\n\n   * - " + "\n     - ".join(cells) + "\n"


def rows(page):
    return [line.replace(" ", "") for line in page.splitlines() if "│" in line]


@pytest.mark.parametrize("width", [60, 80, 120])
def test_a_long_name_widens_its_column_if_the_table_has_room(write_page, width):
    page, warnings = man(write_page(table(f"``{NAME}``", "old", "gone")), width)
    assert (rows(page), warnings, overflows(page, width)) == ([f"│{NAME}│old│gone│"], "", 0)


def test_a_name_in_a_list_in_a_cell_is_whole(write_page):
    source = table("ferry_colour_late_boats\n         Red.", "crossings that have not yet left")
    page, warnings = man(write_page(source), 80)
    assert "ferry_colour_late_boats" in page
    assert warnings == ""


@pytest.mark.parametrize("width", [60, 80])
def test_a_table_without_room_is_set_as_in_stock(write_page, width):
    source = f"{table(NAME, NAME, PROSE, NAME)}\n{PROSE}"
    (page, warnings), (stock, stock_warnings) = (
        man(write_page(source, stock), width) for stock in (False, True)
    )
    assert rows(page) == rows(stock)
    assert len(warnings.splitlines()) == len(stock_warnings.splitlines())
    assert "  " not in page[page.rindex("The proof") :].split("\n")[0]


def test_no_hyphen_is_added_if_hyphenation_is_off(write_page):
    assert "‐" not in man(write_page(table(NAME, NAME, PROSE), hyphenate=False), 60)[0]


def test_japanese_breaks_in_a_cell(write_page):
    path = write_page(table("潮", "潮の満ち引きは月と太陽の引力によって起こります。" * 3))
    page, warnings = man(path, 80)
    assert len(rows(page)) == 3
    assert (warnings, lint(path)) == ("", [])


@pytest.mark.parametrize("after", ["..\n\n   Quoted words.\n", "| Quoted words.\n"])
def test_text_after_a_table_is_not_printed_over_its_rule(write_page, after):
    page, _ = man(write_page(f"{table('one', 'two')}\n{after}"), 80)
    assert "Quoted words." in map(str.strip, page.splitlines())


def drawn(page):
    return [table.splitlines() for table in re.findall(r"(?ms)^ *┌.*?┘$", page)]


@pytest.mark.parametrize("width", [40, 60, 70, 80, 100, 120])
def test_a_column_of_prose_takes_the_room_that_the_terminal_has(write_page, width):
    page, warnings = man(write_page(table("Gull", f"{PROSE} {PROSE}")), width)
    (lines,) = drawn(page)
    assert width - 20 <= len(lines[0].strip()) <= len(lines[0]) <= width
    assert (warnings, "‐" in page) == ("", False)


def test_the_widths_are_those_that_make_the_table_shortest(write_page):
    cells = "Boats leave the inner harbour at high water.", f"{PROSE} {PROSE}"
    (lines,) = drawn(man(write_page(table(*cells)), 80)[0])
    # The page has 64 columns for the two. Equal shares would take 11 lines.
    assert len(lines) - 2 == 7


def test_the_text_after_a_table_and_the_next_table_have_their_own_widths(write_page):
    off = f".. kpbreak::\n   :off:\n\n{indent(table('Tern', PROSE), '   ')}"
    source = f"{table('Gull', PROSE)}\n{PROSE}\n\n{table(PROSE, 'Skua')}\n{off}"
    page, _ = man(write_page(source), 80)
    gull, skua, tern = (len(lines[0].strip()) for lines in drawn(page))
    assert min(gull, skua) > 64 and tern < 40
    assert (
        "\n       The proof of the claim follows at once from Theorem A, and Dr. Matrix\n" in page
    )


@needs_readers
def test_other_readers_find_the_stock_table(write_page):
    source = "OPTIONS\n=======\n\n" + table("``--gull``", "Feed the gulls at the quay at noon.")
    ours, stock = write_page(source), write_page(source, stock=True)
    assert completions(ours) == completions(stock)
    assert "Feed the gulls" in completions(ours)[0]
    assert pandoc_text(ours).partition("OPTIONS")[2] == pandoc_text(stock).partition("OPTIONS")[2]
    assert drawn(mandoc(ours, 60)) == drawn(mandoc(stock, 60)) != []


@pytest.mark.parametrize("seed", range(40 if THOROUGH else 1))
def test_no_table_overflows_where_the_stock_one_fits(write_page, seed):
    random, words = Random(seed), [*PROSE.split(), NAME, "``--dry-run``", "2018-09"]

    def cell():
        text = "So " + " ".join(random.choices(words, k=random.choice([0, 1, 3, 12, 30])))
        forms = ["{}"] * 8 + ["* {}", "term\n  {}", ".. note:: {}", "| a\n| bc de", "::\n\n  x = 1"]
        return random.choice(forms).format(text).replace("\n", "\n       ")

    source = ""
    for _ in range(12):
        columns = random.choice([1, 2, 2, 3, 3, 4, 6, 11])
        first, second = (table(*(cell() for _ in range(columns))) for _ in range(2))
        whole = first + second.partition("\n\n")[2]
        source += random.choice([f"Next.\n\n{whole}\n", f"Next.\n{indent(whole, '   ')}\n"])
    paths = write_page(source), write_page(source, stock=True)
    for width in 60, 80, 120:
        ours, stock = (man(path, width)[0].split("Next.")[1:] for path in paths)
        assert len(ours) == 12
        for a, b in zip(ours, stock, strict=True):
            assert overflows(a, max(width, *map(len, b.splitlines()))) == 0
            assert letters(a) == letters(b)


def test_a_definition_in_a_cell_leaves_its_column_as_wide_as_it_was(write_page):
    term = "the term of this definition is nearly as long as a line of it"
    source = table("Gull", f"{term}\n         {PROSE}\n\n       {term}\n         {PROSE}")
    page, warnings = man(write_page(source), 80)
    assert (overflows(page, 79), warnings) == (0, "")
