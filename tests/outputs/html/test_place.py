"""The live layout never moves what the reader sees."""

import pytest

from .browser import in_browsers, settle, visit
from .samples import build_site, random_paragraphs, styled_page

COUNT = 60
SOURCE = (
    f"`Target`_\n\n{random_paragraphs(COUNT - 20)}\n\nTarget\n======\n\n{random_paragraphs(20)}"
)
STYLE = "html { scroll-behavior: smooth } main { width: 360px }"
MOST_ARE_SET = """async (least) => {
  const deadline = performance.now() + 120_000;
  while (document.querySelectorAll(".kp-set").length < least) {
    if (performance.now() > deadline) throw new Error("the paragraphs are not set");
    await new Promise(requestAnimationFrame);
  }
}"""
SCROLLING_ENDS = """async () => {
  for (let still = 0, last; still < 10; last = scrollY, await new Promise(requestAnimationFrame)) {
    still = scrollY === last ? still + 1 : 0;
  }
}"""
FIRST_IN_VIEW = """() => {
  const tops = [...document.querySelectorAll("p")].map((p) => p.getBoundingClientRect().top);
  const number = tops.findIndex((top) => top > 0);
  return [number, tops[number]];
}"""
# Where each paragraph ends in the page, and whether that is in or above the window.
BOTTOMS = """[...document.querySelectorAll("p")].map((p) => p.getBoundingClientRect())
  .map(({top, bottom}) => [bottom + scrollY, top < innerHeight])"""
# Runs the action as soon as the first paragraphs are set, and counts them.
WHILE_SETTING = """new MutationObserver((_, observer) => {
  window.setAtFirst = document.querySelectorAll(".kp-set").length;
  if (!setAtFirst) return;
  observer.disconnect();
  %s;
}).observe(document, {subtree: true, attributeFilter: ["class"]});"""


@pytest.fixture
def address(tmp_path):
    def address(style="", action=None):
        source = SOURCE
        if action:
            script = " ".join((WHILE_SETTING % action).split())
            source += f"\n\n.. raw:: html\n\n   <script>{script}</script>"
        settings = {"html_layout": "live", "align": "justify"}
        return styled_page(tmp_path / "page.html", source, STYLE + style, **settings)

    return address


def come_to_rest(page):
    page.evaluate(MOST_ARE_SET, 0.95 * COUNT)
    settle(page)
    page.evaluate(SCROLLING_ENDS)


def assert_at_target(page):
    come_to_rest(page)
    top = page.evaluate("document.getElementById('target').getBoundingClientRect().top")
    assert top == pytest.approx(0, abs=2)


@pytest.mark.parametrize(
    "action", ["document.querySelector('a').click()", "location.hash = 'target'"]
)
def test_a_link_that_is_followed_while_a_slow_processor_sets_the_page(
    page, address, action, request
):
    session = page.context.new_cdp_session(page)
    request.addfinalizer(lambda: session.send("Emulation.setCPUThrottlingRate", {"rate": 1}))
    session.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    visit(page, address(action=action), 600)
    assert page.evaluate("setAtFirst") < COUNT / 2
    assert_at_target(page)


@in_browsers("firefox", "webkit")
def test_a_link_that_is_followed_while_the_page_is_being_set(engine, address):
    visit(engine, address(action="document.querySelector('a').click()"), 600)
    assert_at_target(engine)


@in_browsers("chromium", "firefox", "webkit")
def test_a_link_from_elsewhere_lands_and_a_reload_keeps_the_place(engine, address):
    visit(engine, f"{address()}#target", 600)
    assert_at_target(engine)
    engine.reload()
    assert_at_target(engine)
    engine.evaluate("scrollBy({top: -1500, behavior: 'instant'})")
    number, top = engine.evaluate(FIRST_IN_VIEW)
    engine.reload()
    come_to_rest(engine)
    assert engine.evaluate(FIRST_IN_VIEW) == [number, pytest.approx(top, abs=2)]


@pytest.mark.parametrize("html_hyphens", ["text", "script"])
def test_furo_takes_nothing_for_the_readers_scrolling(page, tmp_path, html_hyphens):
    source = tmp_path / "source"
    source.mkdir()
    (source / "index.rst").write_text(f"Title\n#####\n\n{SOURCE}")
    settings = {"kpbreak_align": "justify", "kpbreak_html_hyphens": html_hyphens}
    built = build_site(tmp_path, "furo", "live", source=source, **settings)
    visit(page, f"{(built.out / 'index.html').as_uri()}#target", 390)
    come_to_rest(page)
    assert page.evaluate("scrollY") > 3000
    assert not page.locator(".back-to-top").is_visible()


def test_only_paragraphs_below_the_window_change_their_heights(page, tmp_path):
    def bottoms(layout):
        # A line with code is then taller than one without.
        style = "main { width: 360px } .literal { font: 19px/1.4 monospace }"
        path, settings = tmp_path / f"{layout}.html", {"html_layout": layout, "align": "justify"}
        visit(page, f"{styled_page(path, SOURCE, style, **settings)}#target", 600)
        return page.evaluate(BOTTOMS)

    fluid, live = bottoms("fluid"), bottoms("live")
    seen = sum(is_seen for _, is_seen in fluid)
    assert 40 < seen < 50
    moves = [abs(ours - own) for (ours, _), (own, _) in zip(live, fluid, strict=True)]
    assert max(moves[:seen]) < 0.5
    assert max(moves[seen:]) > 20
    assert page.locator(".kp-set").count() >= 0.95 * COUNT


def test_a_browser_without_scroll_anchoring_keeps_the_place_too(page, address):
    # The reader drags the scroll bar, which raises no event that tells of it.
    action = "document.getElementById('target').scrollIntoView({behavior: 'instant'})"
    visit(page, address("* { overflow-anchor: none }", action), 600)
    assert_at_target(page)
