import re
from pathlib import Path

import pytest

from tests.outputs.html.browser import CHROMIUM, chromium
from tests.support import TALE, needs

SOURCE = f"# Title\n\nMind the <script> tag.\n\n* {TALE} So it is.\n"


@pytest.mark.parametrize(
    "flags", [[], ["--sentences"], ["--stable"], ["--from=text", "--align=justify"]]
)
def test_explain_shows_the_lines_that_are_written(kpbreak, flags):
    source = f"It follows from Theorem A.\nNow\n{TALE}\n".encode()
    written = kpbreak("--width=40", *flags, stdin=source).out.decode()
    explained = kpbreak("--explain", "--width=40", *flags, stdin=source).out.decode()
    rows = re.findall(r"(?m)^ +[\d.]+ +[\d.]+ +-?\d+  (?:normal|loose|very loose) +(.*)", explained)
    assert rows == written.splitlines()
    assert explained.startswith("<stdin>:1: ")
    assert "  tie Theorem~A.: cross-reference, cost 800\n" in explained


def test_explain_gives_the_papers_figures(kpbreak):
    explained = kpbreak(
        "--explain", "--width=18", "--no-ties", stdin=b"abcdefghij klmnopqrst\n"
    ).out
    assert b"    0.50     12.5        182  normal      abcdefghij\n" in explained


@needs()
@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_the_report_in_a_browser(kpbreak):
    Path("docs").mkdir()
    Path("docs/a.md").write_text(SOURCE)
    assert kpbreak("--report", "report.html", "--width=41", "docs") == (0, b"", "")
    assert Path("docs/a.md").read_text() == SOURCE
    with chromium() as browser:
        page = browser.new_page()
        requests = []
        page.on("request", requests.append)
        page.goto(Path("report.html").resolve().as_uri())
        assert len(requests) == 1
        assert page.locator("h3").all_inner_texts() == ["docs/a.md:5", "docs/a.md:3"]
        assert page.locator("script").count() == 0
        boxes = [column.bounding_box() for column in page.locator(".methods > div").all()[:3]]
        assert boxes[0]["y"] == boxes[1]["y"] == boxes[2]["y"]
        demerits = [
            int(cell.replace(",", "")) for cell in page.locator("td:nth-child(3)").all_inner_texts()
        ]
        assert demerits[2] == min(demerits) < demerits[0]
        network = page.locator("svg[aria-label^=Network]").first
        assert network.locator("line").count() > network.locator("line.chosen").count() == 14


def test_explain_shows_no_change_that_the_run_does_not_make(kpbreak):
    source = f'"""Sum.\n\nLight\nthe fire.\n\n{TALE}\n"""\n'.encode()
    explained = kpbreak("--explain", "--from=python", stdin=source).out.decode()
    assert ("Light the fire" in explained, explained[:11]) == (False, "<stdin>:6: ")
    put_back = kpbreak("--explain", "-13", stdin=b'[a]: /b\n"alpha bravo" deltagamma\n')
    assert (put_back.out, "paragraph left as it was" in put_back.err) == (b"", True)


@pytest.mark.parametrize("name", ["markdown", "text"])
def test_explain_names_what_stable_leaves(kpbreak, name):
    out = kpbreak(
        "--explain", "--stable", "-12", "--from", name, stdin=b"\nalpha bravo\ndelta\n"
    ).out
    assert out == b"<stdin>:2: in order, so left as it is\n\n"
