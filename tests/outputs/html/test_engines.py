"""The lines in Firefox and WebKit."""

import pytest

from .browser import (
    as_computed,
    fills_column,
    in_browsers,
    loose_share,
    overflows,
    shown_lines,
    texts_of,
    visit,
)
from .samples import random_paragraphs, styled_page

COUNT = 34
COLUMNS = pytest.mark.parametrize("column", [800, 360])


@pytest.fixture
def blocks(engine, tmp_path):
    def blocks(layout, align, column):
        settings = {"html_layout": layout, "align": align, "html_measures": "18, 34"}
        path, style = tmp_path / f"{layout}.html", f"main {{ width: {column}px }}"
        visit(engine, styled_page(path, random_paragraphs(COUNT), style, **settings), 900)
        return shown_lines(engine, ".kp-lines" if layout == "fitted" else "p")

    return blocks


@in_browsers("firefox", "webkit")
@COLUMNS
def test_live_justified_lines_are_more_even_than_the_browsers(blocks, column):
    live = blocks("live", "justify", column)
    assert sum(block["live"] for block in live) >= 0.97 * COUNT
    assert all(map(fills_column, live))
    assert not any(map(overflows, live))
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
