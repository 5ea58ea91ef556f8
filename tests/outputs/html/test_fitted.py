"""The fitted layout's lines, fall-backs and fonts."""

import re

import fontpkg_spectral
import pytest
from fontTools.ttLib import TTFont

from sphinxcontrib_kpbreak.outputs.html.fitted.fonts import Face
from tests.support import slow

from .browser import (
    as_computed,
    assert_ragged_only_before_code,
    fills_column,
    overflows,
    ragged_share,
    settle,
    shown_lines,
    texts_of,
    visit,
    widest_space,
)
from .samples import READERS_SPACING, random_paragraphs, write_page

FONTS = fontpkg_spectral.ROOT / "files"
FOLDER = "_static/kpbreak-fonts"
PROSE = random_paragraphs(40)


@pytest.fixture
def show(page, tmp_path):
    def show(width, source=PROSE, **settings):
        settings = {
            "html_layout": "fitted",
            "html_script": False,
            "stylesheet_path": [],
            **settings,
        }
        visit(page, write_page(tmp_path / "page.html", source, **settings), width)
        return shown_lines(page)

    return show


@pytest.mark.parametrize(("width", "measure"), [(360, 22), (1280, 34)])
@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_lines_are_the_computed_ones(show, align, width, measure):
    blocks = show(width, align=align, html_measures="22, 34")
    assert {round(block["measure"], 1) for block in blocks} == {measure}
    assert [(b["computed"], texts_of(b)) for b in blocks if not as_computed(b)] == []
    assert not any(map(overflows, blocks))
    assert all(map(fills_column, blocks)) == (align == "justify")
    last_lines = [block["lines"][-1] for block in blocks]
    assert all(0.14 < line["space"] < 0.26 for line in last_lines if line["space"])
    for above, last in (block["lines"][-2:] for block in blocks):
        assert " " in last["text"] or not above["hyphen"]


def test_punctuation_hangs(show):
    blocks = show(1280, align="justify", hanging_punctuation=True)
    assert all(map(as_computed, blocks))
    ends = [line for block in blocks for line in block["lines"][:-1] if line["text"][-1] in ",."]
    assert min(line["right"] for line in ends) > 34.1


@pytest.mark.parametrize(("width", "is_justified"), [(280, False), (440, False), (516, True)])
def test_a_column_that_no_measure_nearly_fills_flows_at_its_full_width(show, width, is_justified):
    blocks = show(width, align="justify", html_measures="20, 34")
    assert not any(block["fitted"] or overflows(block) for block in blocks)
    assert {(block["edge"], block["justified"]) for block in blocks} == {(width - 8, is_justified)}


def test_a_line_that_needs_holes_is_ragged_and_the_others_are_justified(show):
    words = "The harbour authorities recalculate it all after any unusual event. " * 3
    source = f"{words} Call ``{'a' * 30}`` or ``{'b' * 55}`` first. {words}"
    (block,) = show(1280, source, align="justify")
    assert_ragged_only_before_code(block)
    assert as_computed(block)
    assert widest_space(block) < 2.5


def test_no_line_of_a_narrow_measure_has_a_hole_and_few_are_ragged(show):
    blocks = show(336, align="justify", html_measures=20)
    assert all(map(as_computed, blocks))
    assert max(map(widest_space, blocks)) <= 3
    assert 0 < ragged_share(blocks) < 0.085


@pytest.mark.parametrize("width", [250, 450, 1280])
def test_a_footnotes_mark_stays_with_its_word(show, width):
    source = "".join(f"{'it ' * n}is so. [1]_ Yes.\n\n" for n in range(25, 55)) + ".. [1] A note."
    texts = [text for block in show(width, source, html_script=True) for text in texts_of(block)]
    assert "Yes." in texts or "so.~[1] Yes." in texts
    assert [text for text in texts if text.startswith("[")] == []


def test_a_footnotes_text_begins_beside_its_label(page, tmp_path):
    source = "Some words. [1]_\n\n.. [1] A note."
    visit(page, write_page(tmp_path / "page.html", source, html_layout="fitted"))
    label, text = (
        page.locator(f".footnote {name}").bounding_box() for name in (".label", "p > span")
    )
    assert text["y"] < label["y"] + label["height"] / 2


def test_lines_flow_after_a_float_and_are_fitted_again_further_on(show):
    blocks = show(1280, f".. image:: absent.png\n   :align: right\n\n{random_paragraphs(12)}")
    assert [block["fitted"] for block in (*blocks[:3], *blocks[-3:])] == [False] * 3 + [True] * 3


def test_the_letters_of_a_ligature_share_its_width():
    face = Face(FONTS / "Spectral-Regular.ttf")
    _, first, second, *_ = face["affect"]
    assert first == pytest.approx(second, abs=1)


def test_a_paragraph_goes_below_an_unknown_float_that_leaves_only_a_strip(page, show):
    source = '.. raw:: html\n\n   <div style="float: right; width: 280px; height: 99px"></div>\n\n'
    (block,) = show(360, source + random_paragraphs(1))
    assert block["measure"] > 20


@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_text_flows_under_a_readers_spacing(page, show, align):
    count = sum(len(block["lines"]) for block in show(1280, align=align))
    page.add_style_tag(content=READERS_SPACING)
    settle(page)
    blocks = shown_lines(page)
    assert not any(map(overflows, blocks))
    assert count < sum(len(block["lines"]) for block in blocks) < 1.6 * count


def test_what_cannot_be_measured_is_fluid(project):
    words = "Some complicated and lengthy considerations follow one another here. " * 4
    endings = ["", ":math:`x`", "日本語", "|picture|", "x" * 200]
    source = "".join(f"{words}{ending}\n\n" for ending in endings)
    project.write("index.rst", f"{source}.. |picture| image:: data:image/png;base64,AAAA\n")
    built = project.build("html", kpbreak_html_layout="fitted")
    paragraphs = re.findall(r'(?s)<p class="kp-font.*?</p>', built.read("index.html"))
    assert ["kp-lines" in paragraph for paragraph in paragraphs] == [True] + [False] * 4
    assert all(paragraph.count("\u00ad") > 12 for paragraph in paragraphs)
    assert (built.out / FOLDER / "Spectral-LICENSE.txt").is_file()
    assert sum(path.stat().st_size for path in (built.out / FOLDER).iterdir()) < 125_000


@slow
def test_the_fonts_keep_the_characters_of_pages_that_are_not_written_again(project, tmp_path):
    def served(*flags):
        built = project.build("html", *flags, out=tmp_path / "out", kpbreak_html_layout="fitted")
        assert built.log == ""
        font = TTFont(built.out / FOLDER / "regular.woff2")
        assert font.flavor == "woff2"
        return {character for character in "éłж" if ord(character) in font.getBestCmap()}

    project.write("index.rst", "Café").write("other.rst", ":orphan:\n\nPlain")
    assert served("-j2") == {"é"}
    project.write("other.rst", ":orphan:\n\nłódź")
    assert served() == {"é", "ł"}


def test_a_changed_font_file_rebuilds_the_pages(project, tmp_path):
    def built_with(name):
        (project.source / "own.ttf").write_bytes((FONTS / name).read_bytes())
        built = project.build("html", out=tmp_path / "out", kpbreak_html_layout="fitted")
        page = built.out / "index.html"
        lines = re.findall(r"(?s)kp-lines.*?</p>", page.read_text("utf-8"))
        return lines, (built.out / FOLDER / "regular.woff2").read_bytes(), page.stat().st_mtime_ns

    project.write("index.rst", random_paragraphs(10))
    project.write("conf.py", "kpbreak_html_fonts = {'regular': 'own.ttf'}")
    light = built_with("Spectral-Light.ttf")
    assert built_with("Spectral-Light.ttf") == light
    bold = built_with("Spectral-ExtraBold.ttf")
    assert [new != old for new, old in zip(bold, light, strict=True)] == [True] * 3


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent.ttf", "kpbreak_html_fonts: cannot read .*absent.ttf"),
        ("index.rst", "index.rst is not a TrueType or OpenType font"),
    ],
)
def test_a_wrong_font_is_refused(project, name, message):
    project.write("index.rst", "Some text.")
    project.write("conf.py", f"kpbreak_html_fonts = {{'regular': {name!r}}}")
    assert re.search(message, project.build("html", kpbreak_html_layout="fitted").log)
