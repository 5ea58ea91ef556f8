"""Pages as people write them for ronn, Pandoc and go-md2man, and READMEs."""

import re
from pathlib import Path

import pytest

from tests.convert.support import Page, converted, finished, groff, lint, needs_formatters, words

pytestmark = needs_formatters

NAME = "# NAME\n\ntides - show the tide\n\n# USE\n\nText.\n"
BADGES = "[![Build](b.svg)](https://example.org/ci)\n[![Version](v.svg)](https://example.org/v)\n"


def shown(kpbreak, name, source, *flags):
    return groff(converted(kpbreak, name, source, "--to", "man", *flags))[0]


def sections(page):
    """Each heading with its words, without the page's header and footer."""
    body = page.strip().partition("\n")[2].rpartition("\n")[0]
    parts = re.split(r"(?m)^(\S.*)\n", body)[1:]
    return list(zip(parts[::2], map(words, parts[1::2]), strict=True))


@pytest.mark.parametrize(
    ("name", "source", "flags"),
    [
        ("a.md", "# tides(6) -- show the tide\n\nText.\n", []),
        ("a.md", "# tides(6) -- show the tide\n\n# SYNOPSIS\n\nx\n\n# USE\n\nText.\n", []),
        ("a.md", "---\nname: tides\nsection: 6\ndescription: show the tide\n---\n# Other\n", []),
        ("a.md", f"---\ntitle: TIDES(6) Tides 2\n---\n{NAME}", []),
        ("a.md", "# tides(6)\n\n## Name\n\ntides - show the tide\n\n## Use\n\nText.\n", []),
        ("a.md", "---\nname: x\n---\n", ["--name=tides", "--section=6", "--summary=show the tide"]),
        ("a.1.md", f"% x(5)\n\n{NAME}", ["--section=6"]),
        ("a.1.md", f"% TIDES(6) Tides 2.0\n{NAME}", []),
        ("a.md", f"% tides 6\n\n{NAME.replace('# ', '## ')}", []),
        ("a.md", f'% "TIDES" "6" "May 2024" "" "Games"\n\n{NAME}', []),
        ("a.md", f'tides 6 "May 2024" tides "User Manual"\n====\n\n{NAME}', []),
        ("a.md", f"# tides 6\n\n{NAME}", []),
        ("tides.6.md", "% TIDES(6)\n\n# DESCRIPTION\n\nshow the tide\n", []),
        ("tides.6.md", NAME, []),
        ("tides.6.ronn", "# The tide tool\n\nshow the tide.\n", []),
        ("tides.6.md", "# NAME\n\n<!-- c -->\n\n**tides** — show the tide\n\nMore.\n", []),
        ("tides.6.md", "# NAME\n\ntides \\- show the tide\n", []),
        ("tides.6.md", "# NAME\n\nshow the tide\n\n## USE\n\nText.\n", []),
        ("tides.6.md", "# NAME\n\ntides\n\n# USE\n\nshow the tide\n", []),
        ("tides.6.md", f"# SYNOPSIS\n\nx\n\n{NAME}", []),
        ("tides.6.md", "# tides\n\nshow the tide\n\n## Name\n\nIt comes from the sea.\n", []),
        ("tides.6.rst", "NAME\n====\n\ntides - show the tide\n\nUSE\n===\n\nText.\n", []),
        ("tides.1.rst", "=====\ntides\n=====\n\n:Manual section: 6\n\nshow the tide\n", []),
    ],
)
def test_where_name_section_and_summary_come_from(kpbreak, name, source, flags):
    page = shown(kpbreak, name, source, *flags)
    assert page.split()[0] == "TIDES(6)"
    assert [text for title, text in sections(page) if title == "NAME"] == ["tides - show the tide"]


@pytest.mark.parametrize(
    ("name", "source", "header"),
    [
        ("README.md", "# Python 3\n\nSome text.\n", "PYTHON-3(1)"),
        ("notes-2.5.md", "Some text.\n", "NOTES-2.5(1)"),
        ("a.md", "% Chapter 2\n\nSome text.\n", "A(1)"),
        ("sqlite3.3pm.md", "Some text.\n", "SQLITE3(3pm)"),
        ("a.md", "# NAME\n\ngzip, gunzip - pack files\n", "GZIP(1)"),
        ("a.md", "% git\\-log(1)\n\n# NAME\n\ngit log - show commits\n", "GIT-LOG(1)"),
        ("a.md", '<h1 align="center">Ferry</h1>\n\nSome text.\n\n## Use\n', "FERRY(1)"),
        ("tides/README.md", "# README ![badge](b.svg)\n\nSome text.\n", "TIDES(1)"),
        ("README.md", "# River Ferry :boat: :wave:\n\nSome text.\n", "RIVER-FERRY(1)"),
        ("README.md", "# :boat: Ferry\n\nSome text.\n", "FERRY(1)"),
    ],
)
def test_the_name_in_the_header(kpbreak, name, source, header):
    Path("tides").mkdir()
    assert shown(kpbreak, name, source).split()[0] == header


@pytest.mark.parametrize(
    "front",
    [
        "% tides(6) Tides 2.0 | Sea Manual\n% North Station\n% May 2024\n",
        '# tides 6 "May 2024" "Tides 2.0" "Sea Manual"\n',
        "---\nsection: 6\nfooter: Tides 2.0\nheader: Sea Manual\ndate: May 2024\n---\n",
    ],
)
def test_header_and_footer(kpbreak, front):
    lines = shown(kpbreak, "a.md", f"{front}\n{NAME}").strip().splitlines()
    assert words(lines[0]) == "TIDES(6) Sea Manual TIDES(6)"
    assert words(lines[-1]) == "Tides 2.0 May 2024 TIDES(6)"


def test_nothing_of_the_name_section_or_the_title_block_is_lost(kpbreak):
    source = "% t(6)\n% North; South\n\n# NAME\n\nt, u - show\n\nMore.\n\n# SYNOPSIS\n\nt\n"
    assert [(title.upper(), text) for title, text in sections(shown(kpbreak, "a.md", source))] == [
        ("NAME", "t, u - show"),
        ("SYNOPSIS", "t"),
        ("DESCRIPTION", "More."),
        ("AUTHOR", "North, South"),
    ]


@pytest.mark.parametrize(
    "top",
    [
        f"{BADGES}[Deutsch](LIESMICH.md)\n\n",
        BADGES,
        "English | [中文](zh.md) | [Português do Brasil](pt.md)\n\n",
        "**English** · [Deutsch](de.md)\n",
        "Read this in other languages: [Deutsch](de.md), [Français](fr.md).\n\n",
        "This README is also available in [German](de.md) and [French](fr.md).\n\n",
        "*You can read this page in [German](de.md)*\n\n",
        "https://example.org/ferry\n\n",
        "[Install](#install) • [Use](#use) • [Get help](#help)\n\n",
        '<p align="center">\n<a href="de.md">Deutsch</a> -\n<a href="d">Read the docs</a></p>\n\n',
        'English / <a href="de.md">Auf Deutsch lesen</a>\n\n',
        "[![Build][missing]][missing]\n\n[TOC]\n\n**Table of contents**\n\n- One item here\n\n",
        "> [!NOTE]\n> This has moved.\n\n---\n\n<br><br>\n\n<h2>About it</h2>\n\n",
    ],
)
def test_a_summary_is_the_first_sentence_of_prose(kpbreak, top):
    source = f"# ferry\n{top}A planner for [river](https://example.org/)\ncrossings. More.\n"
    roff = converted(kpbreak, "README.md", source, "--to", "man")
    assert sections(groff(roff)[0])[0] == ("NAME", "ferry - A planner for river crossings")
    assert lint(roff) == []


@pytest.mark.parametrize(
    ("name", "source", "summary"),
    [
        ("a.md", "[Ferry](https://example.org/)\nplans crossings.", "Ferry plans crossings"),
        ("a.md", "Wraps [curl](c) and [wget](w).", "Wraps curl and wget"),
        ("a.md", "Plans it. Read this in [German](de.md).", "Plans it"),
        ("a.md", "Small, fast, typed", "Small, fast, typed"),
        ("a.md", "Plans crossings\n[Docs](d) | [Chat](c)", "Plans crossings"),
        ("a.md", "一个[渡船](x)时刻的规划工具。其他。", "一个渡船时刻的规划工具"),
        ("a.rst", "|b| `Docs <d>`_\n\n.. |b| image:: b.svg\n\n| Plans it.\n| More.", "Plans it"),
    ],
)
def test_prose_may_have_links(kpbreak, name, source, summary):
    assert sections(shown(kpbreak, name, source))[0] == ("NAME", f"a - {summary}")


THANKS = "Our sponsor makes the finest ropes. "


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("README.md", f"{THANKS}\n\n# Ferry\n\nPlans it.\n\n## Use\n"),
        ("README.md", f"{THANKS * 20}\n\n---\n\n# River Ferry\n\nPlans it.\n\n## Use\n"),
        ("README.md", f"### Sponsors\n\n{THANKS}\n\n# River Ferry\n\nPlans it.\n\n## Use\n"),
        ("README.md", f"{THANKS}\n\n# Ferry\n\nPlans it.\n\n# Use\n\nRun it.\n"),
        ("README.md", f"<div><p>{THANKS}</p><h1>A boat</h1></div>\n\nPlans it.\n\n# Use\n"),
        ("README.rst", f"{THANKS}\n\nFerry\n=====\n\nPlans it.\n"),
        ("README.md", f"## Donations\n\n### Ropes\n\n{THANKS}\n\n## What\n\nPlans it.\n"),
        ("README.md", "# Ferry ― Plans it\n\nCopy it there.\n"),
        # Here no heading is a title, or no prose is below it.
        ("README.md", "Plans it.\n\n# Installation\n\nCopy it there.\n"),
        ("README.md", "Plans it.\n\n## Why\n\nIt is quick.\n\n## How\n"),
        ("README.md", "Plans it.\n\n# Ferry\n"),
    ],
    ids=range(11),
)
def test_a_summary_comes_from_below_the_title(kpbreak, name, source):
    Path("ferry").mkdir()
    assert sections(shown(kpbreak, f"ferry/{name}", source))[0][1].endswith(" - Plans it")


PLACEHOLDERS = """\
`ferry` [`--date`=<day>] <slip>... <output file> <host:port> <a> <font> <span> <img>

<option> begins this line, and
<dir> the next.

<script>

Real <kbd>tags</kbd> go: <img src="x"><my-own>these</my-own><wbr> too.

<p>Even <here>.</p>
"""


def test_placeholders_are_printed_and_tags_dropped(kpbreak):
    expected = (
        "[--date=<day>] <slip>... <output file> <host:port> <a> <font> <span> <img> "
        "<option> begins this line, and <dir> the next. <script> Real tags go: these too. "
        "Even <here>."
    )
    text, warnings = finished(kpbreak, "a.md", PLACEHOLDERS, "--to", "text")
    assert expected in words(text.replace('"', ""))
    assert warnings == ""
    assert expected in words(shown(kpbreak, "a.md", PLACEHOLDERS))
    assert expected in Page(converted(kpbreak, "a.md", PLACEHOLDERS, "--to", "html")).text
    assert Page(converted(kpbreak, "a.md", "a <slip>", "--to", "html", "--allow-raw")).all("slip")


IDIOMS = """\
## SYNOPSIS

| **ferry** plan
| **ferry** book [a][OPTIONS]

`ferry` list<br>
`ferry` show

## OPTIONS

* `-d`, `--date`=<day>:
  Leave on <day>; see [SYNOPSIS][] and [cal(1)](cal.1.md).

  More.
* <slip>:
  Where from.
"""


def test_the_idioms_of_ronn_and_pandoc(kpbreak):
    page = shown(kpbreak, "ferry.1.md", IDIOMS)
    assert re.search(r"\n( +)ferry plan\n\1ferry book \[a\]\[OPTIONS\]\n", page)
    assert re.search(r"\n( +)ferry list\n\1ferry show\n", page)
    assert re.search(r"\n +-d, --date=<day>\n +Leave on <day>; see SYNOPSIS and cal\(1\)\.\n", page)
    assert words(page).count("More. <slip> Where from.") == 1
    assert "--date=<day>: Leave" in words(shown(kpbreak, "README.md", IDIOMS))


def test_a_caption_is_no_heading(kpbreak):
    source = "Use\n===\n\nText.\n\n.. list-table:: Fares\n\n   * - a\n\nMore\n====\n\nText.\n"
    page = shown(kpbreak, "a.rst", source)
    assert re.search(r"(?m)^ +Fares$", page)


def test_an_address_of_an_unknown_scheme_is_kept_as_text(kpbreak):
    source = "Open [the plan](editor://plan) or <editor://log>.\n"
    expected = "Open the plan <editor://plan> or editor://log."
    assert finished(kpbreak, "a.md", source, "--to", "text") == (f"{expected}\n", "")
    assert expected in words(shown(kpbreak, "a.md", source))
