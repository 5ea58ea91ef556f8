"""Large and deep documents are converted whole, or refused with the limit named."""

from base64 import b64encode
from pathlib import Path
from random import Random

import pytest

from sphinxcontrib_kpbreak.sources.outcome import MAX_NESTING
from tests.convert.support import Page, converted
from tests.support import slow

PICTURE = f"data:image/png;base64,{b64encode(Random(1).randbytes(60_000)).decode()}"


def refusal(kpbreak, name, source, to="html"):
    Path(name).write_text(source)
    result = kpbreak(name, "--to", to)
    assert (result.status, result.out) == (2, b"")
    return result.err


def nested(kind, depth):
    step = {"list": "  ", "quote": "> ", "indent": " "}[kind]
    bullet = "- " * (kind == "list")
    levels = [f"{step * (n + (not bullet))}{bullet}level{n}\n\n" for n in range(depth)]
    return f"Top.\n\n{''.join(levels)}The rest.\n"


@pytest.mark.parametrize("to", ["text", "man", "html"])
@pytest.mark.parametrize(
    ("name", "kind"), [("a.md", "list"), ("a.md", "quote"), ("a.rst", "list"), ("a.rst", "indent")]
)
@slow
def test_the_depth_that_rewrapping_allows_loses_nothing(kpbreak, name, kind, to):
    output = converted(kpbreak, name, nested(kind, MAX_NESTING), "--to", to)
    assert output.count("level") >= MAX_NESTING
    assert f"level{MAX_NESTING - 1}" in output
    assert "rest." in output


@pytest.mark.parametrize("kind", ["list", "quote"])
@pytest.mark.parametrize("depth", [MAX_NESTING + 1, 140])
def test_deeper_markdown_is_refused(kpbreak, kind, depth):
    message = refusal(kpbreak, "a.md", nested(kind, depth))
    assert f"line 131: lists and quotes are nested more than {MAX_NESTING} deep" in message


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("a.md", f"{'|a' * 100}|\n{'|-' * 100}|\n" + "|x|\n" * 10 + "\n"),
        ("a.rst", f".. csv-table::\n\n   {',' * 99}\n" + "   x\n" * 10 + "\n"),
    ],
    ids=["markdown", "csv"],
)
def test_short_rows_are_filled_up_to_a_limit_for_the_document(kpbreak, name, table):
    assert len(Page(converted(kpbreak, name, table, "--to", "html")).all("td")) >= 1000
    assert "lack more than 10,000 cells" in refusal(kpbreak, name, table * 11)


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.md", f"See ![chart]({PICTURE}) here.\n"),
        ("a.md", f"See ![chart][1] here.\n\n[1]: <{PICTURE}>\n"),
        ("a.md", f'See chart here.\n\n<img src="{PICTURE}">\n'),
        ("a.rst", f"See |c| here.\n\n.. |c| image:: {PICTURE}\n   :alt: chart\n"),
    ],
    ids=["inline", "reference", "html", "rst"],
)
def test_an_embedded_picture_may_be_large(kpbreak, name, source):
    html = converted(kpbreak, name, source, "--to", "html", "--allow-raw")
    assert Page(html).addresses == [PICTURE]
    text = converted(kpbreak, name, source, "--to", "text")
    assert text.replace("[chart]", "chart") == "See chart here.\n"


def test_such_data_in_code_is_kept(kpbreak):
    assert PICTURE in converted(kpbreak, "a.md", f"```\n{PICTURE}\n```\n", "--to", "text")
