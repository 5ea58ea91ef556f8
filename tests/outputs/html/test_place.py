"""The live layout changes the heights of paragraphs, and never moves the reader."""

import pytest

from .browser import in_browsers, settle, visit
from .samples import random_paragraphs, styled_page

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
# Where the target is when the page has stopped scrolling.
TARGET_TOP = """async () => {
  for (let still = 0, last; still < 10; last = scrollY, await new Promise(requestAnimationFrame)) {
    still = scrollY === last ? still + 1 : 0;
  }
  return document.getElementById("target").getBoundingClientRect().top;
}"""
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


def assert_at_target(page, top=0):
    page.evaluate(MOST_ARE_SET, 0.95 * COUNT)
    settle(page)
    assert page.evaluate(TARGET_TOP) == pytest.approx(top, abs=2)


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
    engine.reload()
    assert_at_target(engine, 1500)


def test_a_browser_without_scroll_anchoring_keeps_the_place_too(page, address):
    # The reader drags the scroll bar, which raises no event that tells of it.
    action = "document.getElementById('target').scrollIntoView({behavior: 'instant'})"
    visit(page, address("* { overflow-anchor: none }", action), 600)
    assert_at_target(page)
