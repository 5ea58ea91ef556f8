"""Synopses, signatures and line blocks, at many widths in both formatters."""

import re

import pytest

from tests.outputs.man.formatters import lint, man, mandoc, needs_formatters, overflows, run
from tests.outputs.man.readers import completions, needs_readers, pandoc_text
from tests.outputs.text.samples import PROSE
from tests.projects import Project

pytestmark = needs_formatters

GROUPS = [
    "[-a algorithm]",
    "[-e sync end/offset]",
    "[-g gauge_min:gauge_max]",
    "[-t table [-c first column] [-r first row] [-s separator of cells]]",
    "[-P sync date/offset]",
    "-o file",
    "{harbour | station}",
]
USAGE = re.sub(r"-\w\b", r"**\g<0>**", " ".join(GROUPS))
ARGUMENTS = [
    "harbour: str,",
    "start_of_period: datetime | None = None,",
    "constituents: Mapping[str, tuple[float, float]] | None = None,",
    "offset: int = -1,",
    "label: str = 'high water, roughly',",
    "slack_water: bool = True)",
]
ROUTE = "-r, --route=(<PORT>,<BERTH>|buoy:<NAME>)[;[<CHANNEL>[:...]][[;<SPEED>]...]]"
SOURCE = f"""\
Tide
====

Synopsis
--------

**tide** {USAGE}

| **tide** **predict** {USAGE}
| **tide** **version**

* **ebb** {USAGE}

Functions
---------

.. py:function:: predict({" ".join(ARGUMENTS)} -> Table

.. cpp:function:: template<typename T> void fire(T kiln, int first_argument, int second_argument, \
int third_argument)

   Fires.

Verse
-----

| Short.
|   Nested {PROSE}
  and continued.
| Last    in columns.

Options
-------

--verse   | {PROSE}
          | Second {PROSE}
--quiet   Print nothing.
"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("hanging")).write("index.rst", SOURCE)
    pages = {}

    def page(layout="adaptive", align="left"):
        if (layout, align) not in pages:
            settings = {"kpbreak_man_layout": layout, "kpbreak_align": align} if layout else {}
            built = project.build("man", "-W", project="p", extension=bool(layout), **settings)
            pages[layout, align] = built.out / "p.1"
        return pages[layout, align]

    return page


def hanging(shown, first):
    """The line that begins with `first`, and the lines below it that are indented further."""
    lines = shown[re.search(rf"(?m)^ +{re.escape(first)}", shown).start() :].split("\n")
    indents = [len(line) - len(line.lstrip()) for line in lines]
    count = next(n for n in range(1, len(lines)) if indents[n] <= indents[0])
    return lines[:count], {indent - indents[0] for indent in indents[1:count]}


def assert_whole(lines, groups, room):
    for group in groups:
        assert len(group) > room or any(group in line for line in lines), (group, lines)


@pytest.mark.parametrize(("layout", "align"), [("adaptive", "left"), ("reflow", "justify")])
@pytest.mark.parametrize("width", [60, 70, 80, 100, 120])
def test_they_hang_and_keep_what_fits_whole(page, width, layout, align):
    path = page(layout, align)
    in_groff, warnings = man(path, width)
    assert warnings == ""
    for shown in in_groff, mandoc(path, width):
        shown, room = shown[: shown.index("OPTIONS")], width - 10
        assert overflows(shown, width) == 0
        for first, hang in ("tide [", 5), ("tide predict", 13), ("• ebb", 6):
            lines, hangs = hanging(shown, first)
            assert hangs == {hang}
            assert_whole(lines, GROUPS, room - hang)
            assert not any("  " in line.strip() for line in lines)
        lines, hangs = hanging(shown, "predict(")
        assert hangs == {5}
        assert_whole(lines, ARGUMENTS, room - 5)
        assert "\n       template<typename T>\n       void fire(T kiln, " in shown
        assert hanging(shown, "void fire")[1] == ({5, 7} if width < 100 else {7})
        assert "\n       Short.\n         Nested " in shown
        assert hanging(shown, "Nested")[1] == {4}
        assert "for it. and continued." in re.sub(r"\n *", " ", shown)
        assert "\n       Last    in columns.\n" in shown


def test_groff_fits_a_very_narrow_terminal(page):
    shown, warnings = man(page(), 44)
    assert (overflows(shown[: shown.index("OPTIONS")], 44), warnings) == (0, "")
    assert_whole(hanging(shown, "tide [")[0], [*GROUPS, "[-c first column]"], 30)


def test_a_fixed_page_has_the_same_lines_everywhere(page):
    pages = man(page("fixed"), 80)[0], man(page("fixed"), 120)[0], mandoc(page("fixed"), 120)
    (shown,) = {re.sub("\n+", "\n", p[p.index("SYNOPSIS") : p.index("OPTIONS")]) for p in pages}
    assert overflows(shown, 78) == 0
    assert_whole(hanging(shown, "tide [")[0], GROUPS, 66)


@needs_readers
@pytest.mark.parametrize("align", ["left", "justify"])
def test_other_readers_find_what_they_find_in_stock(page, align):
    ours, stock = page(align=align), page(None)
    assert pandoc_text(ours) == pandoc_text(stock)
    assert completions(ours) == completions(stock) != []
    assert run("lexgrog", ours)[0].split(":")[1:] == run("lexgrog", stock)[0].split(":")[1:]
    assert set(lint(ours)) <= set(lint(stock))


def test_the_hang_pushes_no_long_word_off_the_page(write_page):
    word = "<harbour>,<gauge>[/<datum>][:<first_day>[:<last>]]"
    path = write_page(f"Synopsis\n========\n\n**tide-tables** -s {word} -t table\n")
    for shown in man(path, 60)[0], mandoc(path, 60):
        assert overflows(shown, 60) == 0
        lines, hangs = hanging(shown, "tide-tables")
        assert hangs == {12}
        assert_whole(lines, ["[:<first_day>[:<last>]]"], 60)
    assert word in man(path, 100)[0]


@needs_readers
def test_a_synopsis_in_a_definition_list_keeps_its_groups(write_page):
    source = f"Synopsis\n========\n\ntide\n   {USAGE}\n\n**ebb** {USAGE}\n   Runs.\n"
    ours, stock = write_page(source), write_page(source, stock=True)
    for shown in man(ours, 60)[0], man(ours, 80)[0], mandoc(ours, 60):
        lines, hangs = hanging(shown, "tide   [-a")
        assert hangs == {7}
        assert_whole(lines, GROUPS, 44)
        lines, hangs = hanging(shown, "ebb [-a")
        assert hangs == {5, 7}
        assert_whole(lines, GROUPS, 46)
    assert pandoc_text(ours).partition("Synopsis")[2] == pandoc_text(stock).partition("Synopsis")[2]


def test_an_option_is_not_broken_like_a_call(project):
    project.write("index.rst", f"T\n=\n\n.. option:: {ROUTE}\n\n   Go.\n")
    text = project.build("text").read("index.txt")
    for shown in text, man(project.build("man", project="p").out / "p.1", 80)[0]:
        assert re.search(r"-r, --route=\(<PORT>,<BERTH>\|buoy:<NAME>\)\n +\[;", shown)
