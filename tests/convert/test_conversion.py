import re
import sys
from pathlib import Path

import pytest

from tests.convert.support import (
    Page,
    converted,
    finished,
    formatted,
    groff,
    lint,
    needs_formatters,
)

README = """\
[![CI](https://ci.example/badge.svg)](https://ci.example/)

# Tide Tool

Tide Tool predicts **high water** in Python 3.12. See [usage](#usage) for `--the-options`.

## Usage

```sh
.hidden \\fB --x
```

| option | meaning |
|---|---|
| `-x` | a long explanation that has to be wrapped somewhere before the edge of the page |

<details><summary>More</summary>Words in <b>HTML</b></details>
"""


@needs_formatters
def test_a_readme_becomes_a_valid_man_page(kpbreak, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert converted(kpbreak, "README.md", README, "--to", "man", "--output", "page.1") == ""
    roff = Path("page.1").read_text("utf-8")
    page, warnings = groff(roff)
    assert (warnings, lint(roff)) == ("", [])
    whatis, _ = formatted("", "lexgrog", "page.1")
    assert '"tide-tool - Tide Tool predicts high water in Python 3.12"' in whatis
    for expected in (
        "TIDE-TOOL(1)",
        "\nDESCRIPTION\n",
        "\nUSAGE\n",
        r".hidden \fB --x",
        "1970-01-02",
    ):
        assert expected in page
    assert "Words in HTML" in page


def test_text_fits_the_width_tables_included(kpbreak):
    text = converted(kpbreak, "README.md", README, "--to", "text", "--width", "50")
    assert text.startswith("Tide Tool\n#########\n")
    assert 45 < max(map(len, text.splitlines())) <= 50


def test_html_is_a_whole_page(kpbreak):
    html = converted(kpbreak, "README.md", README, "--to", "html", "--html-layout", "fitted")
    assert "<title>Tide Tool</title>" in html
    assert "data:font/" in html
    assert not Page(html).all("link")


def test_standard_input_as_restructuredtext(kpbreak):
    assert (
        kpbreak("--to", "text", "--from", "rst", stdin=b"Some ``code``.\r\n").out
        == b'Some "code".\n'
    )


def test_a_missing_extra_is_named(kpbreak, monkeypatch):
    monkeypatch.delitem(sys.modules, "sphinxcontrib_kpbreak.convert.markdown.parser", raising=False)
    monkeypatch.setitem(sys.modules, "myst_parser.parsers", None)
    finished = kpbreak("--to", "text", stdin=b"Text.\n")
    assert finished.status == 2
    assert "the extra 'myst'" in finished.err


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (b"caf\xe9", [], "a.md: error: line 1 is not UTF-8"),
        (b"---\nname: [\n---\n", [], "a.md: error: the front matter is not valid YAML"),
        (b"x" * 30_000, [], "a.md: error: line 1 has more than 20,000 characters"),
        (b"x", ["--output", "a.md"], "a.md is also an input"),
        (b"x", ["--output", "no/such/folder"], "no/such/folder: error: no such file"),
        (b"x", ["--write"], "--write cannot be combined with --to"),
        (b"x", ["a.md", "b.md"], "one file at a time"),
    ],
    ids=range(7),
)
def test_bad_input(kpbreak, content, flags, message):
    Path("a.md").write_bytes(content)
    finished = kpbreak("a.md", "--to", "man", *flags)
    assert (finished.status, finished.out) == (2, b"")
    assert message in finished.err
    assert Path("a.md").read_bytes() == content


@pytest.mark.parametrize("to", ["text", "man", "html"])
def test_odd_markdown_is_converted(kpbreak, to):
    source = "> ---\n\nOne[^1]\n\n[^1]:\n\n```{eval-rst}\nTwo [#]_\n\n.. [#] Three\n```\n\n---\n"
    output, warnings = finished(kpbreak, "a.md", source, "--to", to)
    assert all(word in output for word in ("One", "Two", "Three"))
    assert "transition" not in warnings


def test_a_failed_conversion_leaves_the_old_output(kpbreak):
    Path("page.1").write_text("old")
    assert kpbreak("absent.md", "--to", "man", "-o", "page.1").status == 2
    assert Path("page.1").read_text() == "old"


@needs_formatters
@pytest.mark.parametrize("gap", ["\\\n", "<br>", "<br><br/>\n"])
def test_hard_line_breaks(kpbreak, gap):
    text, roff, html = (
        converted(kpbreak, "a.md", f"Mill Lane{gap}Old Town\n", "--to", to)
        for to in ("text", "man", "html")
    )
    assert text == "Mill Lane\nOld Town\n"
    assert re.search(r"\n( +)Mill Lane\n\1Old Town\n", groff(roff)[0])
    assert Page(html).all("br")


def test_the_text_of_html_keeps_its_cells_and_lines_apart(kpbreak):
    source = (
        "<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>\n\n<pre>\nd\n  e\n</pre>\n"
    )
    assert converted(kpbreak, "a.md", source, "--to", "text") == "a b\n\nc\n\n   d\n     e\n"


def test_tables_with_spans_and_links_fit(kpbreak):
    words = " ".join(["word"] * 18)
    rule = f"+---+{'-' * 45}+{'-' * 45}+"
    spans = f"+---+{'-' * 91}+\n| a | {words} |\n{rule}\n| b | {'c':43} | {'d':43} |\n{rule}\n"
    links = f"| a | b |\n|---|---|\n| [docs](https://example.org/a/long/path) | {words} |\n"
    for name, source in (("a.rst", spans), ("a.md", links)):
        lines = converted(kpbreak, name, source, "--to", "text").splitlines()
        assert 70 < max(map(len, lines)) <= 80
        assert len(lines) < 10


@pytest.mark.parametrize("to", ["text", "man", "html"])
def test_unknown_roles_and_directives_keep_their_text(kpbreak, to):
    Path("a.md").write_text(
        "Press {kbd}`Enter` for {ref}`more <label>`.\n\n"
        "```{versionadded} 1.2\n:key: value\n\nThe body.\n```\n"
    )
    finished = kpbreak("a.md", "--to", to)
    for kept in ("Enter", "more", "{versionadded} 1.2", ":key: value", "The body."):
        assert kept in finished.out.decode()
    assert "WARNING" not in finished.out.decode()
    assert "a.md:1: warning: unknown role 'kbd'" in finished.err
    assert "a.md:3: warning: unknown directive 'versionadded'" in finished.err


@pytest.mark.parametrize("gap", ["\n", "  \n", "\n>\n"])
def test_an_alert_becomes_an_admonition(kpbreak, gap):
    source = f"> [!WARNING]{gap}> Mind the *tide*.\n\n> [!NOTE] *Not* one.\n\n> [!TIP]\n"
    words = converted(kpbreak, "a.md", source, "--to", "text").split()
    assert " ".join(words) == "Warning: Mind the *tide*. [!NOTE] *Not* one. [!TIP]"


def test_struck_out_text_stays_struck_out(kpbreak):
    assert "<s>old</s> new" in converted(kpbreak, "a.md", "~~old~~ new\n", "--to", "html")
    assert "~~old~~ new" in converted(kpbreak, "a.md", "~~old~~ new\n", "--to", "text")


def test_a_table_may_use_all_of_a_wide_page(kpbreak):
    source = f"| a | b |\n|---|---|\n| c | {'word ' * 30}|\n"
    assert len(converted(kpbreak, "a.md", source, "--to", "text", "-w", "200").splitlines()) == 5


def test_several_files_go_into_a_folder_under_their_own_names(kpbreak):
    pages = {
        "a.rst": "kiln(8) -- fire pots\n====================\n\nText.\n",
        "b.rst": "glaze\n=====\n\n:Manual section: 5\n\nText.\n",
        "c.1.rst": "Text.\n",
        "d.rst": "Name\n====\n\n../up - go up\n\nMore\n====\n\nText.\n",
    }
    for name, text in pages.items():
        Path(name).write_text(text)
    assert kpbreak("--to=man", "-o", "out/man", *pages).status == 0
    assert {path.name for path in Path("out").rglob("*.*")} == {
        "kiln.8",
        "glaze.5",
        "c.1",
        "_._up.1",
    }
    assert Path("out/man/kiln.8").read_bytes() == kpbreak("--to=man", "a.rst").out
    assert kpbreak("--to=text", "-o", "new/", "a.rst").status == 0
    assert "Text." in Path("new/a.txt").read_text()


def test_no_result_replaces_another_or_an_input(kpbreak):
    for name in "a.rst", "a.txt":
        Path(name).write_text("Text.\n")
    status, _, err = kpbreak("--to=html", "-o", "out", "a.rst", "a.txt")
    assert (status, "a.rst and a.txt would both be written to out/a.html" in err) == (2, True)
    assert not Path("out").exists()
    assert "a.txt is also an input" in kpbreak("--to=text", "-o", ".", "a.txt").err


def test_strict_fails_on_a_warning(kpbreak):
    refused = b"Text.\n\n.. include:: other.rst\n"
    flags = "--to=text", "--from=rst"
    assert kpbreak(*flags, stdin=refused).status == 0
    assert kpbreak(*flags, "--strict", stdin=refused).status == 1
    assert kpbreak(*flags, "--strict", stdin=b"Text.\n").status == 0
