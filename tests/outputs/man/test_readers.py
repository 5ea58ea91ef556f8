"""pandoc and fish read the same from our page as from the stock one."""

import re
import subprocess

import pytest

from tests.outputs.man.formatters import man, needs_formatters, no_break_spaces, overflows
from tests.outputs.man.readers import completions, needs_readers, pandoc
from tests.outputs.text.samples import PROSE

pytestmark = [needs_formatters, needs_readers]

SOURCE = f"""
SYNOPSIS
========

{PROSE} It runs for a while so that a line of it could well begin with OPTIONS or so.

DESCRIPTION
===========

slip
   A ramp that runs into the water so that boats can be reached at any tide.

* {PROSE}

Boats that are booked on the morning of the crossing itself need either
``--today`` or a call to the office, which is open
from nine.

When the boat has already left and nothing at all can be booked, use ``--never``.

OPTIONS
=======

--dry-run   Work out the crossings but do not write the timetable to disk.
--quiet     Print nothing.

            Faults are still written to the log, which is kept for about one week.
--home=<a very long name for the directory that holds every timetable>
            Keep what the office prints for each of the boats under Appendix A in ~/ferry — or
            in a place that is extraordinarily inconvenient for everyone, as Dr. Matrix would.
--site      See https://example.org/timetables/for/the/whole/year/and/the/next/one for more.

========= =====
Gull      twelve
========= =====
"""


@pytest.mark.parametrize("layout", ["adaptive", "reflow"])
@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_same_structure_and_words(write_page, layout, align):
    ours = write_page(SOURCE, man_layout=layout, align=align)
    stock = write_page(SOURCE, stock=True)
    # Our writer spells the heading NAME, and keeps the spaces of an option's argument.
    texts = [
        [text.lower().replace(" ", "") if "--home" in text else text for text in pandoc(path)]
        for path in (ours, stock)
    ]
    assert [text.lower() for text in texts[0]] == [text.lower() for text in texts[1]]
    assert "A ramp that runs into the water so that boats can be reached at any tide." in texts[0]
    found = completions(ours)
    assert found == completions(stock)
    assert len(found) == 5
    assert "-d 'Work out the crossings but do not write the timetable to disk'" in found[0]


def test_the_long_argument_of_an_option_can_break(write_page):
    choices = ",".join(["northern_landing", "southern_landing"] * 3)
    source = f"OPTIONS\n=======\n\n``--slip-of-arrival={choices}``\n   Land there.\n"
    ours, stock = (write_page(source, stock) for stock in (False, True))
    assert completions(ours) == completions(stock) != []
    page, warnings = man(ours, 60)
    assert (overflows(page, 60), warnings) == (0, "")


def test_a_tie_holds_in_groff_and_is_a_plain_space_in_mandoc(write_page):
    path = write_page(f"{PROSE} See :rfc:`6672` and :tie:`these words`.")
    assert no_break_spaces(path) == 0
    for device in "utf8", "html":
        page = subprocess.check_output(["mandoc", f"-T{device}", "-Owidth=300", path]).decode()
        page = re.sub(".\b", "", page)
        assert all(words in page for words in ("Theorem A", "RFC 6672", "these words"))
    # At this width the first line would end in "Theorem".
    assert "Theorem A" in man(path, 62)[0]
    assert "Theorem\n" in man(write_page(PROSE, ties=False), 62)[0]


@pytest.mark.parametrize("layout", ["adaptive", "fixed"])
def test_a_font_goes_on_past_a_computed_line(write_page, layout):
    page = write_page(f"Plain **{PROSE}** plain.", man_layout=layout)
    html = subprocess.check_output(["pandoc", "-f", "man", "-t", "html", page], text=True)
    assert " ".join(re.findall(r"(?s)<strong>(.*?)</strong>", html)).split() == PROSE.split()


def test_long_words_can_break_where_lines_are_kept_for_fish(write_page):
    word = ",".join(["<northern_landing>[:<berth>]"] * 4)
    source = f"OPTIONS\n=======\n\n* ``-c {word}`` or\n  ``--call {word}``\n\n  Land there.\n"
    ours, stock = (write_page(source, stock) for stock in (False, True))
    assert completions(ours) == completions(stock) != []
    page, warnings = man(ours, 60)
    assert (overflows(page, 60), warnings) == (0, "")


def test_a_long_list_of_choices_breaks_at_its_bars(write_page):
    page, warnings = man(write_page(f"Say ({'|'.join(['years', 'months'] * 5)})."), 60)
    assert (overflows(page, 60), warnings) == (0, "")
    assert "|\n" in page


def test_a_description_for_fish_ends_at_a_heading(project):
    source = "T\n=\n\nOPTIONS\n-------\n\nUse\n``--dry`` here.\n\nMore\n~~~~\n\nOther words.\n"
    project.write("index.rst", source)
    ours, stock = (project.build("man", project="p", extension=on).out for on in (True, False))
    assert completions(ours / "p.1") == completions(stock / "p.1") != []


def test_a_long_tag_in_an_option_list_breaks(write_page):
    tags = [
        "-m <[label=][quay][,SIDE][,owner=name][,length=metres][,draught=dm]>",
        "-a FILE, --all-of-them=FILE, --another-long-spelling FILE, -o<file>",
        "--third, --other-name-that-is-long, --yet-another-long-one=<path>",
        "--slip-of-the-arrival=<north|south|east|west|inner|outer>",
    ]
    source = "OPTIONS\n=======\n\n" + "".join(f"{tag}  Land there.\n" for tag in tags)
    source += f"\n``{tags[-1]}``\n   Here.\n"
    source += f"\n``--the-slip-of-arrival={'northern_' * 4}pier``\n   There.\n"
    ours, stock = (write_page(source, stock) for stock in (False, True))
    assert completions(ours) == completions(stock) != []
    page, warnings = man(ours, 60)
    assert (overflows(page, 60), warnings) == (0, "")
    assert "--all-of-them=FILE,\n       --another-long-spelling FILE" in page
    assert all(tag in man(ours, 80)[0] for tag in tags)
