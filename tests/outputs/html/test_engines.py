"""The lines in Firefox and WebKit."""

import pytest

from .browser import (
    as_computed,
    fills_column,
    in_browsers,
    justify_anyway,
    loose_share,
    overflows,
    shown_lines,
    texts_of,
    visit,
    widest_space,
)
from .samples import BELOW_WINDOW, random_paragraphs, styled_page

COUNT = 34
COLUMNS = pytest.mark.parametrize("column", [800, 360])


@pytest.fixture
def blocks(engine, tmp_path):
    def blocks(layout, align, column):
        settings = {"html_layout": layout, "align": align, "html_measures": "22, 34"}
        path, style = tmp_path / f"{layout}.html", f"main {{ width: {column}px }} {BELOW_WINDOW}"
        visit(engine, styled_page(path, random_paragraphs(COUNT), style, **settings), 900)
        if layout == "fluid":
            justify_anyway(engine)
        return shown_lines(engine, ".kp-lines" if layout == "fitted" else "p")

    return blocks


@in_browsers("firefox", "webkit")
@COLUMNS
def test_live_justified_lines_are_more_even_than_the_browsers(blocks, column):
    live = blocks("live", "justify", column)
    assert sum(block["live"] for block in live) >= 0.97 * COUNT
    assert all(map(fills_column, live))
    assert not any(map(overflows, live))
    # WebKit rounds both ends of a space outward to whole pixels.
    assert max(map(widest_space, live)) <= 3.3
    assert loose_share(live) < 0.4 * loose_share(blocks("fluid", "justify", column))


@in_browsers("firefox", "webkit")
@COLUMNS
def test_live_ragged_text_has_no_lone_last_word(blocks, column):
    def lone(found):
        return sum(" " not in texts_of(block)[-1] for block in found)

    live = blocks("live", "left", column)
    assert sum(block["live"] for block in live) >= 0.97 * COUNT
    assert lone(live) == 0 < lone(blocks("fluid", "left", column))


@in_browsers("firefox")
@COLUMNS
@pytest.mark.parametrize("align", ["left", "justify"])
def test_fitted_lines_are_the_computed_ones(blocks, align, column):
    found = blocks("fitted", align, column)
    assert sum(block["fitted"] for block in found) == COUNT
    # Firefox may break before code that docutils writes whole, and then goes its own way.
    assert sum(map(as_computed, found)) >= 0.9 * COUNT
    assert not any(map(overflows, found))


@in_browsers("webkit")
@pytest.mark.parametrize("name", ["index", "justified"])
def test_webkit_sets_what_chromium_sets_in_a_real_theme(furo, page, engine, name):
    def count(browser_page):
        total = 0
        for width in (600, 1100):
            visit(browser_page, (furo / "live" / f"{name}.html").as_uri(), width)
            total += browser_page.evaluate("document.querySelectorAll('.kp-set').length")
        return total

    assert count(engine) >= 0.95 * count(page) > 10


# The first word that is divided over two lines, and a point in each of its halves.
DIVIDED_WORD = """() => {
  const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
  const range = new Range();
  let word = [];
  while (walker.nextNode()) {
    for (const {0: character, index} of walker.currentNode.data.matchAll(/[^\\u00ad]/g)) {
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + 1);
      if (/\\w/.test(character)) word.push([character, [...range.getClientRects()].at(-1)]);
      else if (word.length && word[0][1].top < word.at(-1)[1].top) {
        const points = [word[0], word.at(-1)].map(([, box]) => [box.left + 2, box.top + 8]);
        return [word.map(([letter]) => letter).join(""), points];
      } else word = [];
    }
  }
}"""


@in_browsers("firefox")
@pytest.mark.parametrize("layout", ["fluid", "live", "fitted"])
def test_a_double_click_selects_both_halves_of_a_divided_word(engine, tmp_path, layout):
    settings = {"html_layout": layout, "html_measures": 20, "html_hyphens": "script"}
    source, style = random_paragraphs(3), "main { width: 320px }"
    visit(engine, styled_page(tmp_path / "page.html", source, style, **settings), 900)
    word, points = engine.evaluate(DIVIDED_WORD)
    for point in points:
        engine.double_click(*point)
        assert engine.evaluate("getSelection().toString()").replace("\u00ad", "") == word
