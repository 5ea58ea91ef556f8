"""Chromium, and what it shows of a page."""

import os
import re
import shutil
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from pathlib import Path

import pytest

from tests.support import needs, program

CHROMIUM = os.environ.get("KPBREAK_CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
QUIET = [
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
]

SHOWN_LINES = Path(__file__).with_name("lines.js").read_text("utf-8")
# The live layout works in tasks that follow one another closely, so it is done when they stop.
SETTLED = """async () => {
  document.body.offsetHeight;
  await document.fonts.ready;
  let changed = true;
  const observer = new MutationObserver(() => (changed = true));
  observer.observe(document.body, {subtree: true, characterData: true, attributeFilter: ["class"]});
  const deadline = performance.now() + 60_000;
  while (changed) {
    if (performance.now() > deadline) throw new Error("the page does not come to rest");
    changed = false;
    for (const _ of [1, 2]) await new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
  }
  observer.disconnect();
}"""


def in_browsers(*names):
    """Run a test once for each, with its page as `engine`."""
    known = {
        "chromium": ("page", needs),
        "firefox": ("firefox_page", needs("firefox-esr")),
        "webkit": ("webkit_page", needs("WebKitWebDriver", "xvfb-run")),
    }
    cases = [pytest.param(known[name][0], marks=known[name][1], id=name) for name in names]
    return pytest.mark.parametrize("engine", cases, indirect=True)


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass


@contextmanager
def serving(folder):
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}"
    finally:
        server.shutdown()
        server.server_close()


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        yield browser
        browser.close()


def visit(page, address, width=1280):
    page.set_viewport_size({"width": width, "height": 900})
    page.goto(address)
    settle(page)


def settle(page):
    page.evaluate(SETTLED)


def shown_lines(page, selector=".kp-lines"):
    return page.evaluate(SHOWN_LINES, selector)


def as_computed(block):
    return [re.sub("[ ~]", "", line["text"]) for line in block["lines"]] == block["computed"]


def texts_of(block):
    return [line["text"] for line in block["lines"]]


def fills_column(block):
    """Whether each line reaches the margin, apart from those that would need holes to do so."""

    def is_short(line):
        spaces = len(re.findall("[ ~]", line["text"]))
        # Code has padding after its last letter.
        gap = block["measure"] - line["right"]
        return 0.75 <= gap < 1.6 * spaces * block["normalSpace"]

    return not any(map(is_short, block["lines"][:-1]))


def widest_space(block):
    """As a multiple of a normal one."""
    return max((line["widest"] for line in block["lines"]), default=0) / block["normalSpace"]


def ragged_share(blocks):
    """The share of the lines that stop short of the margin, without the last of each paragraph."""
    gaps = [block["measure"] - line["right"] for block in blocks for line in block["lines"][:-1]]
    return sum(gap >= 0.75 for gap in gaps) / len(gaps)


def assert_ragged_only_before_code(block):
    """Some lines are short, with normal spaces, and each is followed by a run of one letter."""
    pairs = pairwise(block["lines"])
    short = [(line, below) for line, below in pairs if block["measure"] - line["right"] >= 0.75]
    assert 0 < len(short) < len(block["lines"]) - 4
    for line, below in short:
        assert line["widest"] == pytest.approx(block["normalSpace"], rel=0.1)
        assert re.match(r"(.)\1{20}", below["text"])


def justify_anyway(page):
    """Make the browser justify what we leave ragged, to compare its lines with ours."""
    page.evaluate("""() => document.head.append(Object.assign(document.createElement("style"), {
      textContent: ".kp-justify:not(.kp-unjustified, #a #b) { text-align: justify !important }",
    }))""")


def overflows(block):
    return any(line["right"] > block["measure"] + 0.1 for line in block["lines"])


def loose_share(blocks):
    """The share of the lines whose spaces are above 1.5 times normal."""
    spaces = [line["space"] / b["normalSpace"] for b in blocks for line in b["lines"][:-1]]
    return sum(space > 1.5 for space in spaces) / len(spaces)


def resize(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    # Some themes slide their sidebars.
    page.evaluate("document.getAnimations().forEach((animation) => animation.finish())")
    settle(page)


def copied(page):
    """Press the keys to copy and to paste, and return the text and the HTML that arrive."""
    page.evaluate("""() => {
      window.pasted = new Promise((done) => addEventListener("paste", ({clipboardData}) => {
        done(["text/plain", "text/html"].map((type) => clipboardData.getData(type)));
      }, {once: true}));
    }""")
    page.keyboard.press("Control+c")
    page.keyboard.press("Control+v")
    return page.evaluate("window.pasted")


def printed(page, **settings):
    """The text of the page as a PDF."""
    command = [program("pdftotext"), "-raw", "-", "-"]
    return subprocess.run(command, input=page.pdf(**settings), capture_output=True).stdout.decode()


def accessibility_tree(page):
    """Chromium's accessibility tree as lines, with adjacent texts joined as for a screen reader."""
    found = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    by_id = {node["nodeId"]: node for node in found}

    def written(node):
        role, name = node["role"]["value"], node.get("name", {}).get("value", "")
        if role == "StaticText":
            return "" if node["ignored"] else name
        inside = "".join(written(by_id[child]) for child in node["childIds"] if child in by_id)
        return inside if node["ignored"] else f"\n<{role} {name}>{inside}</>"

    return "".join(written(by_id[child]) for child in found[0]["childIds"]).splitlines()
