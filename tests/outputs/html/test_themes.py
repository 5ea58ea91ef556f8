"""Every layout in real themes, with sphinx-design, at the widths of three kinds of screen."""

import pytest

from .browser import as_computed, fills_column, resize, serving, shown_lines, texts_of, visit
from .samples import READERS_SPACING, THEMES, build_site

WIDTHS = [360, 768, 1280]
PAGES = ["index", "justified"]
PROSE = "section p:not(td p, th p, .admonition-title)"
OVERFLOW = """Math.max(document.documentElement.scrollWidth - innerWidth,
  ...[...document.querySelectorAll("section p")].map(
    (p) => p.closest("td, th") ? 0 : p.scrollWidth - p.clientWidth))"""
LOOKS = """() => {
  const of = (selector, ...names) =>
    names.map((name) => getComputedStyle(document.querySelector(selector))[name]);
  return [
    of("th p", "fontWeight", "textAlign"),
    of(".sd-btn", "fontFamily", "fontWeight", "fontSize", "paddingLeft", "borderLeftWidth"),
    of(".sd-text-center .sd-card-text", "textAlign"),
  ];
}"""


@pytest.fixture(scope="module", params=THEMES)
def site(request, browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    for layout in ("stock", "live"):
        build_site(folder, request.param, layout, leave_out="c*.rst")
    build_site(
        folder, request.param, "fitted", leave_out="c*.rst", kpbreak_html_measures="20,26,34"
    )
    with serving(folder) as address:
        yield address


def at_each_width(page, address):
    visit(page, address, WIDTHS[0])
    for width in WIDTHS:
        resize(page, width)
        yield width


def views_like_stock(page, site, layout):
    """Show each page at each width, and see that it overflows and looks no other than stock."""
    widths = at_each_width(page, f"{site}/stock/index.html")
    stock = {width: (page.evaluate(OVERFLOW), page.evaluate(LOOKS)) for width in widths}
    for name in PAGES:
        for width in at_each_width(page, f"{site}/{layout}/{name}.html"):
            overflow, looks = stock[width]
            assert page.evaluate(OVERFLOW) <= overflow
            assert page.evaluate(LOOKS) == looks
            yield width, overflow


def long_blocks(page, selector):
    return [block for block in shown_lines(page, selector) if len(block["lines"]) > 1]


def test_live(site, page):
    for _ in views_like_stock(page, site, "live"):
        blocks = long_blocks(page, f"{PROSE}:not(.sd-card p, .kp-column-cramped)")
        # A footnote may flow round its label, and a long name may fit no line.
        assert sum(not block["live"] for block in blocks) <= 2 < len(blocks)
        assert all(map(fills_column, long_blocks(page, "p.kp-justify.kp-set:not(.kp-unjustified)")))
    page.get_by_text("Hidden", exact=True).click()
    page.get_by_text("Folded", exact=True).click()
    for opened in (".sd-tab-content:last-child", ".sd-dropdown"):
        page.locator(f"{opened} p.kp-set").wait_for()


def test_fitted(site, page):
    for width, overflow in views_like_stock(page, site, "fitted"):
        blocks = long_blocks(page, ".kp-lines")
        fitted = [block for block in blocks if block["fitted"]]
        assert len(fitted) >= 4 * (width > 360)
        assert [(b["computed"], texts_of(b)) for b in fitted if not as_computed(b)] == []
        assert [text for b in blocks for text in texts_of(b) if text[0] in ",;.)"] == []
        assert {block["justified"] for block in fitted} <= {"justified" in page.url}
        if width == WIDTHS[-1]:
            page.add_style_tag(content=READERS_SPACING)
            assert page.evaluate(OVERFLOW) <= overflow
