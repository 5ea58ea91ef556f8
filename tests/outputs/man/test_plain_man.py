"""Every layout in the reader's own `man` and `groff`, with no option or variable of ours."""

import os
import re
import subprocess

import pytest

from tests.outputs.man.formatters import needs_formatters, overflows
from tests.outputs.text.samples import PROSE
from tests.support import TALE

pytestmark = needs_formatters

LAYOUTS = ["adaptive", "capped", "reflow", "fixed"]


def output(*command, columns=None, stdin=None):
    environment = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8"}
    if columns:
        environment["COLUMNS"] = str(columns)
    result = subprocess.run(command, input=stdin, capture_output=True, text=True, env=environment)
    assert (result.returncode, result.stderr) == (0, "")
    return re.sub(r".\x08|\x1b\[\d+m", "", result.stdout)


def tale_in(page):
    return re.search(r"(?ms)^ +In +olden.*?\n\n", page)[0].rstrip().splitlines()


def is_justified(page):
    return any(re.search("[a-z]  [a-z]", line) for line in tale_in(page))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_lines_fill_the_terminal(write_page, layout):
    path = write_page(TALE, man_layout=layout)
    pages = [(width, output("man", "-l", path, columns=width)) for width in (79, 80, 81, 120)]
    pages += [(80, output("man", "-l", path)), (80, output("groff", "-mandoc", "-Tutf8", path))]
    for width, page in pages:
        if layout in ("capped", "fixed"):
            width = min(width, 80)
        assert overflows(page[page.index("In olden") :].partition("\n\n")[0], width) == 0
        lengths = sorted(map(len, tale_in(page)))
        assert width - 8 < lengths[-1] <= width
        assert layout == "fixed" or lengths[1] > width - 20


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_printed_page_has_full_lines(write_page, layout):
    def heights(path):
        """PostScript names the place of the first word of each line."""
        return set(re.findall(r"\b(?:108|97) ([\d.]+)\s+[Q-T]\b", output("man", "-t", "-l", path)))

    ours, stock = heights(write_page(TALE, man_layout=layout)), heights(write_page(TALE, True))
    assert 3 < len(stock) <= len(ours) + 1 <= 3 * len(stock)


def test_a_cap_below_the_usual_width(write_page):
    page = output("man", "-l", write_page(TALE, man_layout="capped", man_width=60))
    assert 55 < max(map(len, page.splitlines())) < 60


@pytest.mark.parametrize("layout", LAYOUTS[:3])
@pytest.mark.parametrize("directive", ["", ":align: justify", ":off:"])
def test_the_reader_can_refuse_justification(write_page, layout, directive):
    source = f".. kpbreak::\n   {directive}\n\n   {TALE}\n"
    path = write_page(source, man_layout=layout, align="left" if directive else "justify")
    assert is_justified(output("man", "-l", path))
    assert not is_justified(output("man", "--nj", "-l", path))
    # This is all that --nj does from man-db 2.12 and groff 1.23 on.
    assert not is_justified(output("man", "-l", "-", stdin=f".ds AD l\n{path.read_text()}"))


def test_a_ragged_page_takes_no_justification_from_the_next(write_page):
    pages = write_page(PROSE), write_page(TALE, align="justify")
    assert is_justified(output("groff", "-man", "-Tutf8", *pages))


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("align", ["left", "justify"])
def test_a_path_that_is_filled_in_later_leaves_no_stub(write_page, layout, align):
    source = f"| In @data_dir@: {PROSE}\n\nRead @data_dir@ first. {PROSE} {PROSE}\n"
    path = write_page(f"OPTIONS\n=======\n\n{source}", man_layout=layout, align=align)
    path.write_text(path.read_text().replace("@data_dir@", "/usr/local/share/tide_tables"))
    blocks = re.findall(r"(?s) +(?:Read|In) .*?\n\n", output("man", "-l", path))
    assert len(blocks) == 2
    for block in blocks:
        *lines, _ = block.rstrip().splitlines()
        assert len(lines) > 1
        assert min(map(len, lines)) > 64


def test_a_placeholder_in_a_long_word_gets_no_mark(write_page):
    path = write_page(f"``@data_dir@/{'x' * 50}.@file_kind@``")
    assert re.findall("@.*?@", path.read_text()) == ["@data_dir@", "@file_kind@"]


def test_an_attribution_is_not_printed_over_a_filled_in_path(write_page):
    source = "Start.\n\n   Time and tide wait in @data_dir@ for no man.\n\n   -- The quay\n"
    path = write_page(source, flush_attribution=True)
    path.write_text(path.read_text().replace("@data_dir@", "/usr/local/share/tide_tables/all"))
    assert "for no man.\n" in output("man", "-l", path)


def test_the_cap_ends_with_its_page(write_page):
    pages = write_page(PROSE, man_layout="capped"), write_page(TALE, stock=True)
    page = output("groff", "-man", "-Tutf8", "-rLL=110n", *pages)
    assert max(map(len, tale_in(page))) == 110
