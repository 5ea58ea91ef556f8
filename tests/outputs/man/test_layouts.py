"""The three layouts of the example project, in the real formatters."""

import re

import docutils
import pytest

from tests.outputs.man.formatters import (
    letters,
    lint,
    man,
    mandoc,
    native_man,
    needs_formatters,
    overflows,
    run,
    share_as_computed,
)
from tests.outputs.text.samples import PROSE
from tests.projects import sphinx_build
from tests.support import ROOT, needs

pytestmark = needs_formatters

WHOLE = [
    "--reference-station",
    "TIDE_TABLES_STATION_DIRECTORY",
    "~/.config/tide-tables/stations.toml",
]
WHOLE += ["--recalculate-everything", r"C:\tides\stations", ".hidden"]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    pages = {}

    def page(layout="adaptive", align="left", **settings):
        settings |= {"kpbreak_man_layout": layout, "kpbreak_align": align}
        key = tuple(settings.items())
        if key not in pages:
            built = sphinx_build(
                ROOT / "example_project", tmp_path_factory.mktemp("man"), "man", "-W", **settings
            )
            assert built.status == 0, built.log
            pages[key] = built.out / "tide-tables.1"
        return pages[key]

    return page


def share(path, page, layout=1):
    """Apart from the paragraph that is off, and those whose lines end inside words."""
    roff = re.sub(r"(?s)\.kp-stock\n.*?\.kp-own\n|\n[潮ร][^\n]*", "", path.read_text("utf-8"))
    return share_as_computed(roff, page.replace("— Notice on the quay", ""), layout)


@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_lines_at_80_columns_are_the_computed_ones(example, align):
    path = example(align=align)
    page, _ = man(path, 80)
    assert share(path, page) == 1
    full = [line for line in page.splitlines() if len(line) == 78]
    assert (len(full) > 50) == (align == "justify")


@pytest.mark.parametrize(
    ("measure", "layout"),
    [(70, None), (71, 1), (72, 1), (73, 1), (74, 2), (75, 2), (76, None)],
)
def test_each_geometry_has_its_breaks(example, measure, layout):
    # 72 is groff 1.23 under man-db 2.13, 74 is groff 1.24 under it, and 75 is groff 1.24 alone.
    margins = ["-rBP=7n", f"-rLL={measure + 7}n"]
    for path in example(), example(align="justify"):
        page, _ = run("groff", "-k", "-t", "-man", "-Tutf8", *margins, path)
        (attributed,) = [line for line in page.splitlines() if "Notice on the quay" in line]
        assert len(attributed) == measure + 7
        for number in (1, 2):
            assert (share(path, page, number) == 1) == (number == layout)


@pytest.mark.parametrize("layout", ["adaptive", "reflow"])
@pytest.mark.parametrize("align", ["left", "justify"])
def test_other_widths_reflow(example, layout, align):
    path = example(layout, align)
    said = letters(man(path, 80)[0])
    for width in (60, 80, 120):
        for page in (man(path, width)[0], mandoc(path, width)):
            western = re.sub(".*[潮満ก-ฮ].*", "", page)
            assert overflows(western, width) == 0
            assert max(map(len, western.splitlines()[1:-2])) > width - 10
            assert all(word in page for word in WHOLE)
            assert "<>" not in page
        page = man(path, width)[0]
        assert letters(page) == said
        assert re.search(r"Theorem +A", page) and re.search(r"A\. +T\. +Doodson", page)


@pytest.mark.parametrize("width", [60, 80, 120])
def test_no_computed_break_is_forced_where_a_page_reflows(example, width):
    adaptive, reflow = example("adaptive"), example("reflow")
    assert mandoc(adaptive, width) == mandoc(reflow, width)
    assert (man(adaptive, width) == man(reflow, width)) == (width != 80)


@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_fixed_layout_is_the_same_everywhere(example, align):
    path = example("fixed", align, kpbreak_man_width=66)
    pages = [man(path, 66)[0], man(path, 120)[0], mandoc(path, 120)]
    (ties,) = {
        page[page.index("TIES") : page.index("EVERY PARA")].replace("‐", "-") for page in pages
    }
    assert 60 < max(map(len, ties.splitlines())) <= 64


def test_name_and_warnings(example):
    roff = example().read_text("utf-8")
    assert "\n.SH NAME\ntide-tables \\- predict high and low water\n" in roff
    assert "tide-tables - predict high and low water" in run("lexgrog", example())[0]
    # groff says this of any table of docutils 0.20 that crosses the end of its unseen page.
    assert [line for line in man(example(), 80)[1].splitlines() if "above first" not in line] == []
    assert [message for message in lint(example()) if "in table: sp" not in message] == []


def test_signatures_and_attributions(example):
    page = man(example(), 80)[0]
    assert (
        "       predict(station: Station, start: datetime, end: datetime, *,\n"
        "            constituents: Mapping[str, tuple[float, float]] | None = None,\n"
    ) in page
    for width, page in ((78, man(example(), 80)[0]), (117, man(example(), 120)[0])):
        (line,) = [line for line in page.splitlines() if "Notice on the quay" in line]
        assert len(line) == width
        assert ("may be doing." in line) == (width == 78)


def test_other_devices_have_no_complaint(example):
    for device in "ps", "ascii":
        _, warnings = run("groff", "-k", "-t", "-man", f"-T{device}", "-z", "-wmac", example())
        assert "kp" not in warnings


@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_capped_layout_has_its_lines_on_any_wider_terminal(example, align):
    adaptive, capped = example("adaptive", align), example("capped", align)
    assert native_man(capped, 200) == native_man(capped, 83) == native_man(capped, 80)
    # groff 1.23 is given one column more than the cap.
    assert native_man(capped, 80)[0] in (native_man(adaptive, 80)[0], man(adaptive, 80)[0])
    assert native_man(capped, 60) == native_man(adaptive, 60)
    assert mandoc(capped, 80) == mandoc(adaptive, 80)


def test_a_capped_page_lets_a_wide_table_use_the_terminal(write_page):
    cells = "".join(f"     - extraordinarily{number}\n" for number in range(5))
    source = f"Start.\n\n.. list-table::\n\n   * - a\n{cells}\n{PROSE}\n"
    page, warnings = man(write_page(source, man_layout="capped"), 120)
    assert (page.count("extraordinarily"), warnings) == (5, "")
    assert overflows(page[page.index("┘") :], 79) == 0


@pytest.mark.parametrize("width", [80, 100])
def test_the_reader_can_refuse_hyphens_and_justification(example, width):
    def counts(*flags):
        page = man(example(align="justify"), width, *flags)[0]
        prose = page[: page.index("EVERY PARA")]
        return bool(prose.count("‐\n")), bool(re.search("[a-z]  [a-z]", prose))

    assert counts() == (True, True)
    assert counts("--nh") == (False, True)
    assert counts("--nj") == (True, False)
    assert counts("--nh", "--nj") == (False, False)


@needs("post-grohtml")
@pytest.mark.parametrize(("layout", "align"), [("adaptive", "left"), ("capped", "justify")])
def test_groff_puts_no_line_ends_in_html(write_page, layout, align):
    path = write_page(PROSE, man_layout=layout, align=align)
    for length in "78n", "6.5i":
        html = run("groff", "-k", "-man", "-Thtml", f"-rLL={length}", path)[0]
        assert "<br>" not in html[html.index("summary") :]
        assert "Theorem" in html


@pytest.mark.skipif(docutils.__version_info__ < (0, 22), reason="it prints no addresses")
def test_a_link_to_a_relative_html_page_prints_its_text_alone(write_page):
    addresses = ["../man5/tide.html", "a.htm#b", "https://example.org/c.html", "d.pdf"]
    path = write_page(" ".join(f"`link <{address}>`__" for address in addresses))
    assert re.findall("<(.*?)>", "".join(man(path, 120)[0].split())) == addresses[2:]
