"""How paragraphs and other blocks of a page are set."""

import re

import pytest

from tests.outputs.man.formatters import (
    computed_paragraphs,
    lint,
    man,
    mandoc,
    needs_formatters,
    overflows,
    run,
    short_lone_words,
)
from tests.outputs.text.samples import CIPHERS, PROSE

pytestmark = needs_formatters

ADDRESS = "https://example.org/" + "-".join(["mean", "high", "water", "springs"] * 4)


def shown(path, width=80):
    page, warnings = man(path, width)
    assert warnings == ""
    return page


def between(page, first, last):
    return page[page.index(first) : page.index(last)]


def test_the_source_lines_are_the_computed_lines_and_nothing_else(write_page):
    prose = "A ramp runs into the water, so that the well-known boats can be reached at any tide"
    path = write_page(f"{prose} or in any weather.\n")
    lines = [
        "A ramp runs into the water, so that the well-known boats can be reached",
        "at any tide or in any weather.",
    ]
    assert "\n".join(lines).replace("-", r"\-") + "\n" in path.read_text()
    assert "".join(f"       {line}\n" for line in lines) in shown(path)
    assert f"{prose} or in any weather.\n" in shown(path, 120)


def test_a_line_that_ends_a_sentence_gains_no_space_when_it_reflows(write_page):
    path = write_page("It is late, and all of the boats have left the slip for the far bank. " * 3)
    for page in shown(path, 120), mandoc(path, 120):
        assert page.count("bank. It") == 2


def test_only_strong_ties_are_written(write_page):
    path = write_page(PROSE)
    tied = re.findall(r"(\S+)\\\*\[kpn\](\S+)", path.read_text())
    assert tied == [("Theorem", "A,"), ("Dr.", "Matrix"), ("p.", "110")]


def test_code_blocks_are_shown_as_in_stock(write_page):
    source = f"{PROSE}\n\n::\n\n   if late:\n       wait({'x' * 70})\n\n   go()\n\nEnd.\n"
    ours, stock = (man(write_page(source, stock), 80)[0] for stock in (False, True))
    assert between(ours, "if late", "End.") == between(stock, "if late", "End.")


def test_a_page_that_follows_in_the_same_run_is_filled(write_page):
    ours, stock = write_page(PROSE), write_page("one\ntwo\n", stock=True)
    page, warnings = run("groff", "-man", "-Tutf8", ours, stock, ours)
    assert warnings == ""
    assert "one two" in page
    assert page.count(next(p for p in computed_paragraphs(ours.read_text()) if p[1:])[1]) == 2


@pytest.mark.parametrize("layout", ["adaptive", "reflow", "fixed"])
def test_an_alignment_ends_with_its_directive(write_page, layout):
    source = ".. kpbreak::\n   :align: right\n\n   Flush.\n\n"
    path = write_page(source + "term\n   Text.\n\nNEXT\n====\n\n* Item.\n", man_layout=layout)
    lines = shown(path).splitlines()
    assert {"Flush.".rjust(78), "       term   Text.", "NEXT", "       • Item."} <= set(lines)
    assert lint(path) == []


@pytest.mark.parametrize("width", [60, 80])
@pytest.mark.parametrize("align", ["left", "justify"])
def test_content_that_is_off_looks_like_stock(write_page, width, align):
    content = "Extraordinarily uncomfortable circumstances surround\n" * 5
    content = f"{content}\n-a  {PROSE}\n\nterm\n   {PROSE}\n\n===== ===\nTable {PROSE}\n===== ===\n"
    inner = "".join(f"   {line}\n" for line in content.splitlines())
    ours = write_page(
        f"OPTIONS\n=======\n\nStart.\n\n.. kpbreak::\n   :off:\n\n{inner}\nEnd. {PROSE}",
        align=align,
    )
    stock = write_page(f"OPTIONS\n=======\n\nStart.\n\n{content}\nEnd.", stock=True)
    pages = [man(path, width)[0] for path in (ours, stock)]
    # groff spreads spaces from alternate ends, so their places depend on the lines before.
    lines = [
        [(len(line), line.split()) for line in between(page, "Start.", "End.").splitlines()]
        for page in pages
    ]
    assert lines[0] == lines[1]
    assert "‐" in pages[0]
    assert align == "justify" or "  " not in pages[0].split("End. ")[1].split("\n")[0]


def test_raw_roff_is_filled_and_never_edited(write_page):
    raw = ".de greet\nGood\nday\n..\n.greet\nto\n.B all"
    inner = "".join(f"   {line}\n" for line in raw.splitlines())
    path = write_page(f"Start.\n\n.. raw:: manpage\n\n{inner}\n{PROSE}")
    assert f"\n{raw}\n" in path.read_text()
    assert "Good day to all\n" in shown(path)
    *_, lines = computed_paragraphs(path.read_text())
    assert "".join(f"       {line}\n" for line in lines) in shown(path)


def test_a_link_macro_does_not_end_its_line(write_page):
    path = write_page("See `this <https://example.org>`_ now.\n", text_references=False)
    assert re.search(r"See .*this.* now\.", shown(path))


def test_the_lines_have_room_for_the_wide_dashes_of_groff_1_24(write_page):
    for align, layout, measure in ("left", 1, 74), ("justify", 2, 74):
        roff = write_page("Ebb — and so — flood. " * 40, align=align).read_text("utf-8")
        *_, lines = computed_paragraphs(roff, layout)
        assert measure - 6 <= max(len(line.replace("—", "——")) for line in lines) <= measure


def test_justified_text_spares_its_last_word(write_page):
    source = "Within the activated environment, use the following command to install Flask:\n"
    assert short_lone_words(shown(write_page(source, align="justify"))) == 0
    assert short_lone_words(shown(write_page(source, align="justify", ties=False))) == 1


@pytest.mark.parametrize("layout", ["adaptive", "reflow"])
@pytest.mark.parametrize("flush", [False, True])
def test_a_long_address_breaks_in_an_attribution_too(write_page, layout, flush):
    source = f"Start.\n\n   Time and tide.\n\n   -- The `quay <{ADDRESS}>`_ at {ADDRESS}\n"
    path = write_page(source, man_layout=layout, flush_attribution=flush)
    for width in 60, 80:
        page = shown(path, width)
        assert overflows(page, width) == 0
        assert ADDRESS in "".join(page.split())


def test_an_attribution_shares_the_last_line_of_a_fixed_page(write_page):
    source = "Start.\n\n   Time and tide.\n\n   -- The quay\n"
    path = write_page(source, man_layout="fixed", flush_attribution=True)
    for page in shown(path, 120), mandoc(path, 120):
        # groff 1.24 gives the dash two cells.
        assert re.search(r"\n {10}Time and tide\. {44,45}— The quay\n", page)


def test_long_names_types_and_addresses_overflow_no_terminal(project):
    source = f"""
        T
        =

        See {ADDRESS} there.

        .. py:method:: harbours.Environment.install_all_constituents(harmonic=False)

           :param load: The loader.
           :type load: Callable[[str], str | tuple[str, str | None, Callable[[], bool]] | None]
    """
    path = project.write("index.rst", source).build("man", project="p").out / "p.1"
    for width in 60, 80:
        page, warnings = man(path, width)
        assert (overflows(page, width), warnings) == (0, "")
        assert "[\n" not in page
        for text in page, mandoc(path, width):
            assert ADDRESS in "".join(text.split())
    stock = project.build("man", project="p", extension=False).out / "p.1"
    assert overflows(mandoc(path, 80), 80) <= overflows(mandoc(stock, 80), 80)


@pytest.mark.parametrize("align", ["left", "justify"])
def test_fonts_survive_breaks(write_page, align):
    path = write_page(f"Plain **{'heavyweight considerations ' * 9}end** plain.\n", align=align)
    command = f"groff -man -Tutf8 -P-c {path} | sed 's/.\\x08./#/g'"
    body = re.search(r"(?s)Plain(.*)plain\.", run("sh", "-c", command)[0])[1]
    assert "\n" in body
    assert set(body) == set("# \n")


@pytest.mark.parametrize("width", [60, 80])
def test_a_long_literal_breaks_after_its_punctuation(write_page, width):
    for literal, ending in (CIPHERS, ":"), (CIPHERS.replace(":", "-"), "-"):
        *lines, last = between(
            shown(write_page(f"Use ``{literal}``\n\nEnd."), width), "Use", "End"
        ).split()[1:]
        assert "".join(lines) + last == literal
        assert {line[-1] for line in lines} == {ending}
