"""Justified pages in real themes, judged by their worst line.

With KPBREAK_THOROUGH, the pages of the corpus are read too, and at more widths.
"""

import random
import re
import shutil
import unicodedata
from pathlib import Path

import fontpkg_spectral
import pytest

from tests.support import SHARED, THOROUGH, needs, needs_shared

from .browser import printed, resize, shown_lines, texts_of, visit, widest_space
from .samples import THEMES, build_site

LAYOUTS = Path(__file__).with_name("layouts")
WIDTHS = [320, 375, 600, 768, 1000, 1280] if THOROUGH else [360, 600, 1280]
PROSE = "section[id] p:not(.sidebar p)"
# These have a box or an indent of their own on the right.
SET_IN = ":is(.admonition, blockquote, .footnote, .citation, [class*=version], .deprecated) p"
RIGHT_EDGES = "(all) => all.map((p) => p.getBoundingClientRect().right).filter(Boolean)"
FONTS = """(selectors) => selectors.map(([selector, part]) => {
  const {fontFamily, fontSize} = getComputedStyle(document.querySelector(selector), part);
  return [fontFamily, parseFloat(fontSize)];
})"""


def justified_site(folder, theme, layout, source=LAYOUTS):
    settings = {"kpbreak_align": "justify", "kpbreak_html_measures": "20,34"}
    return build_site(folder, theme, layout, source=source, **settings).out


def assert_no_holes(page):
    blocks = [block for block in shown_lines(page, PROSE) if block["lines"]]
    assert [texts_of(block) for block in blocks if widest_space(block) > 3] == []
    flowing = [b for b in blocks if len(b["lines"]) > 1 and not (b["live"] or b["fitted"])]
    assert [texts_of(b) for b in flowing if b["justified"] and b["measure"] < 29.9] == []
    return blocks


def assert_one_right_margin(page):
    """Paragraphs end at one margin: exactly, or nearly so in a block that also holds code."""

    def edges(selector):
        return page.eval_on_selector_all(f"p.kp-font{selector}", RIGHT_EDGES)

    (margin,) = {round(edge) for edge in edges(":is(section > p)")}
    # In a cramped column, a long name widens its list in a stock page too.
    roomy = ":not(td p, th p, .kp-column-cramped)"
    assert max(edges(roomy), default=0) < margin + 18
    # We allow 2 em for an indent, and in a narrow window alabaster has none.
    assert min(edges(f"{roomy}:not({SET_IN})"), default=margin) > margin - 35
    exact = edges(f"{roomy}:is(section > .kp-margin0 p):not({SET_IN})")
    assert exact == pytest.approx([margin] * len(exact), abs=1)


def judge(page, path, layout):
    """Check a page at each width, and yield the width and the paragraphs."""
    visit(page, path.as_uri(), WIDTHS[0])
    for width in WIDTHS:
        resize(page, width)
        blocks = assert_no_holes(page)
        if layout == "fitted":
            assert_one_right_margin(page)
            later_lines = [text for block in blocks for text in texts_of(block)[1:]]
            assert [text for text in later_lines if re.fullmatch(r"\[\d+\]\W?", text)] == []
        yield width, blocks


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize("layout", ["live", "fitted", *["fluid"] * THOROUGH])
def test_a_page_of_awkward_paragraphs(page, tmp_path, theme, layout):
    for width, blocks in judge(
        page, justified_site(tmp_path, theme, layout) / "index.html", layout
    ):
        assert not any(block["justified"] for block in shown_lines(page, "td p"))
        if width == 1280:
            assert sum(block["justified"] for block in blocks) > 10
            # The code in a list keeps the whole column.
            column, code = page.eval_on_selector_all("#steps, li .highlight", RIGHT_EDGES)
            assert code == pytest.approx(column, abs=2)
        if width == 360:
            (beside,) = [b for b in blocks if "everythingthatisrelated" in "".join(b["computed"])]
            lengths = [line["right"] - line["left"] for line in beside["lines"]]
            assert max(lengths) > 0.9 * max(block["measure"] for block in blocks[:3])
    if layout == "fitted":
        assert_one_typeface(page, has_bold_code_links=theme != "furo")


def assert_one_typeface(page, has_bold_code_links):
    prose = [[name] for name in ("section > p", ".note p + p", ".line-block .line", ".attribution")]
    (family, size), (_, in_note), *_ = fonts = page.evaluate(
        FONTS, [*prose, ["ol.arabic li", "::marker"]]
    )
    assert {name for name, _ in fonts} == {family}
    assert in_note >= size
    weight = page.eval_on_selector(".kp-lines a code .pre", "(e) => getComputedStyle(e).fontWeight")
    assert (int(weight) > 500) == has_bold_code_links


if THOROUGH:

    @needs_shared
    @pytest.mark.parametrize("theme", THEMES)
    @pytest.mark.parametrize("layout", ["fluid", "live", "fitted"])
    def test_the_corpus(page, tmp_path, theme, layout):
        source = shutil.copytree(SHARED / "corpora/sphinx", tmp_path / "source")
        paths = sorted(justified_site(tmp_path, theme, layout, source).glob("*-*.html"))
        assert len(paths) > 30
        for path in paths:
            assert all(blocks for _, blocks in judge(page, path, layout))


def test_the_script_makes_a_fluid_paragraph_with_a_hole_ragged_while_it_has_one(page, show):
    words = "It is not as if it all had to be so, or as if we had no say in it at all. " * 4
    source = f"{words}\n\nCall ``{'a' * 30}`` or ``{'b' * 55}`` first. {words}"
    assert [block["justified"] for block in show(source, align="justify")] == [True, False]
    resize(page, 1280)
    assert [block["justified"] for block in shown_lines(page, "p")] == [True, True]


@pytest.mark.parametrize("layout", ["fluid", "fitted"])
def test_a_telephone_gets_ragged_text_even_without_the_script(show, layout):
    settings = {"align": "justify", "html_layout": layout, "html_script": False}
    (block,) = show("Some words. " * 20, 360, **settings)
    assert not block["justified"]


def test_a_card_is_no_more_ragged_than_stocks(furo, page):
    def raggedness(layout, width):
        visit(page, (furo / layout / "cards.html").as_uri(), width)
        blocks = shown_lines(page, ".sd-card-text, .unforeseen p")
        # A hyphen is about a third of an em wide.
        ends = ((b, line["right"] + line["hyphen"] / 3) for b in blocks for line in b["lines"][:-1])
        return sum((block["measure"] - end) ** 2 for block, end in ends)

    for width in (500, 700):
        # The browser's own lines differ a little from stock's, since they have our hyphens.
        assert 0 < raggedness("live", width) <= 1.02 * raggedness("stock", width)


@needs("pdftotext")
@pytest.mark.parametrize(
    ("layout", "align", "html_hyphens"),
    [("fitted", "justify", "text"), ("fitted", "justify", "script"), ("live", "left", "text")],
)
def test_no_ligature_forms_across_a_lines_end(page, show, layout, align, html_hyphens):
    rng = random.Random(2)
    words = ["affecting", "efficient", "different", "offering", "difficult", "it", "is", "a", "the"]
    source = "\n\n".join(" ".join(rng.choices(words, k=50)) for _ in range(12))
    font = (fontpkg_spectral.ROOT / "files/Spectral-Regular.ttf").as_uri()
    style = f"@font-face {{ font-family: own; src: url({font}) }} p {{ font-family: own }}"
    settings = {"html_layout": layout, "align": align, "html_hyphens": html_hyphens}
    blocks = show(source, 340, style, html_measures=20, **settings)
    assert sum(text.endswith("f") for block in blocks for text in texts_of(block)) > 3
    text = unicodedata.normalize("NFKC", printed(page, width="340px"))
    assert re.sub(r"\W", "", text) == re.sub(r"\W", "", source)
