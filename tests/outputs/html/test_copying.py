"""What a reader copies or drags is what a stock build would give."""

import random
import re

import pytest

from tests.support import THOROUGH

from .browser import copied, in_browsers, settle, visit

LAYOUTS = ["fluid", "live", "fitted"]
WIDTH = 600
IN_CLOSED_DROPDOWN = "So are these, until the dropdown is opened."
# From one visible character to another, each given as a share of the article.
SELECT = """(shares) => {
  const walker = document.createTreeWalker(document.querySelector("article"), NodeFilter.SHOW_TEXT);
  const places = [];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    for (const {index} of node.data.matchAll(/[^\\s\\u00ad]/g)) places.push([node, index]);
  }
  const placeAt = (share) => places[Math.floor(share * (places.length - 1))];
  const [[first, from], [last, to]] = shares.map(placeAt);
  getSelection().setBaseAndExtent(first, from, last, to + 1);
}"""
STATE = """() => [
  // A paragraph's attributes may come back in another order.
  document.querySelector("article").innerHTML.replace(/<p [^>]*>/g, (tag) => [...tag].sort()),
  getSelection().getRangeAt(0).toString(),
  scrollY,
]"""


def selections():
    rng = random.Random(1)
    starts = [rng.random() for _ in range(60 if THOROUGH else 6)]
    return [[0, 1], *([start, min(start + rng.random() ** 2 / 2, 1)] for start in starts)]


def comparable(html):
    """Drop what differs even between stock pages: file names, and a closed dropdown's text."""
    return re.sub(r"file:[^\"#]*", "", html).replace(IN_CLOSED_DROPDOWN, "")


def clipboards(page, address):
    visit(page, address, WIDTH)
    found = []
    for shares in selections():
        page.evaluate(SELECT, shares)
        text, html = copied(page)
        found.append((text, comparable(html)))
    return found


@pytest.fixture(scope="module")
def of_stock():
    """The clipboards by kind of page, so that each browser visits the stock one once."""
    return {}


@in_browsers("chromium", "firefox")
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", ["copying", "copying_justified"])
def test_both_formats_of_the_clipboard_are_stock(furo, engine, of_stock, layout, name):
    if type(engine) not in of_stock:
        of_stock[type(engine)] = clipboards(engine, (furo / "stock/copying.html").as_uri())
    stock = of_stock[type(engine)]
    text, html = stock[0]
    assert text.count("\u00ad") == html.count("\u00ad") == 3
    assert "<table" in html
    found = clipboards(engine, (furo / layout / f"{name}.html").as_uri())
    for ours, expected in zip(found, stock, strict=True):
        assert ours == expected


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_page_is_as_it_was_after_a_copy(furo, page, layout):
    visit(page, (furo / layout / "copying_justified.html").as_uri(), WIDTH)
    page.evaluate("scrollTo({top: 300, behavior: 'instant'})")
    page.focus("article p a.external")
    page.evaluate(SELECT, [0.1, 0.9])
    before = page.evaluate(STATE)
    copied(page)
    settle(page)
    assert page.evaluate(STATE) == before
    assert page.evaluate("document.activeElement.matches('a.external')")


def dragged(page, address):
    visit(page, address, WIDTH)
    page.evaluate(SELECT, [0.5, 1])
    page.evaluate("""() => {
      addEventListener("dragover", (event) => event.preventDefault());
      window.dropped = new Promise((done) => addEventListener("drop", (event) => {
        event.preventDefault();
        done(["text/plain", "text/html"].map((type) => event.dataTransfer.getData(type)));
      }));
    }""")
    page.locator("article p", has_text="Some").hover(position={"x": 20, "y": 10})
    page.mouse.down()
    page.mouse.move(300, 20, steps=5)
    page.mouse.up()
    return page.evaluate("dropped")


def test_dragged_text_has_only_the_authors_marks(furo, page):
    stock, stock_html = dragged(page, (furo / "stock/copying.html").as_uri())
    for layout in LAYOUTS:
        text, html = dragged(page, (furo / layout / "copying_justified.html").as_uri())
        assert text == stock
        assert html.count("\u00ad") == stock_html.count("\u00ad") == 3
        assert "remarkable&nbsp;combinations" in html
        assert not re.search("Theorem&nbsp;|<kp-|data-kp", html)
