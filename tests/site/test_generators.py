"""Sites of real generators behave as before `--site`, in Chromium. KPBREAK_THOROUGH adds mdBook."""

import shutil
import subprocess

import pytest

from sphinxcontrib_kpbreak.cli import main
from tests.outputs.html.browser import (
    copied,
    loose_share,
    overflows,
    serving,
    settle,
    shown_lines,
    visit,
    widest_space,
)
from tests.support import SHARED, THOROUGH, needs_shared, program

from .generators import build

pytestmark = needs_shared
FIRST, SECOND = "ch04-01-what-is-ownership.html", "ch04-03-slices.html"
CONTENT = ":is(article, main:not(:has(article)))"


@pytest.fixture(scope="module", params=["mkdocs", "hugo"] + ["mdbook"] * THOROUGH)
def sites(request, tmp_path_factory):
    """The generator's name, and the addresses of its own site and of a live, justified copy."""
    chapters = sorted(SHARED.glob(f"corpora/markdown/ch{'' if THOROUGH else '04'}*.md"))
    folder = tmp_path_factory.mktemp(request.param)
    stock = build(request.param, folder / "stock", chapters)
    ours = shutil.copytree(stock, folder / "ours" / "site")
    assert main(["--site", str(ours), "--html-layout=live", "--align=justify"]) == 0
    with serving(folder) as address:
        for site in stock, ours:
            subprocess.run([program("pagefind"), "--site", site], check=True, capture_output=True)
            # Material fetches a page in place only if its sitemap has the server's own address.
            top = f"{address}/{site.relative_to(folder)}/"
            for file in site.glob("sitemap.xml"):
                file.write_text(file.read_text().replace("http://127.0.0.1/", top))
        yield request.param, f"{address}/stock/site", f"{address}/ours/site"


@pytest.mark.parametrize("width", [360, 1280])
def test_justified_lines_meet_the_limits_of_the_live_layout(page, sites, width):
    visit(page, f"{sites[2]}/{SECOND}", width)
    blocks = [block for block in shown_lines(page, "[data-kp]") if block["lines"][1:]]
    assert sum(block["live"] for block in blocks) > 0.9 * len(blocks) > 20
    assert max(map(widest_space, blocks)) <= 3.01
    assert loose_share([block for block in blocks if block["live"]]) < 0.1
    assert not any(overflows(block) for block in blocks if block["live"])


def test_copying_anchors_and_pagefind(page, sites):
    def behaviour(top):
        visit(page, f"{top}/{SECOND}#other-slices", 400)
        target = page.evaluate(
            "document.getElementById('other-slices').getBoundingClientRect().top"
        )
        page.evaluate(f"getSelection().selectAllChildren(document.querySelector('{CONTENT}'))")
        search = """async (top) => {
          const pagefind = await import(`${top}/pagefind/pagefind.js`);
          const {results} = await pagefind.search("reference");
          const pages = await Promise.all(results.map((each) => each.data()));
          return pages.map((each) => [each.raw_url, each.word_count]).sort();
        }"""
        return 0 <= round(target) < 900, copied(page)[0], page.evaluate(search, top)

    stock = behaviour(sites[1])
    assert (stock[0], len(stock[1]) > 5000, len(stock[2]) > 1) == (True, True, True)
    assert behaviour(sites[2]) == stock


def test_the_generators_own_search_and_navigation(page, sites):
    def hits(top):
        query = {"mkdocs": "h", "mdbook": "highlight", "hugo": "unused"}[sites[0]]
        visit(page, f"{top}/{FIRST}?{query}=ownership", 400)
        return page.locator(f"{CONTENT} mark").count()

    assert hits(sites[2]) == hits(sites[1]) >= 10 * (sites[0] != "hugo")
    if sites[0] == "mkdocs":
        visit(page, f"{sites[2]}/{FIRST}")
        page.evaluate("window.isSameDocument = true")
        page.locator(f".md-nav--primary a[href$='{SECOND}']").click()
        page.wait_for_selector("#other-slices")
        settle(page)
        assert page.evaluate("window.isSameDocument")
        assert page.locator("article .kp-set").count() > 20


@pytest.mark.parametrize("sites", ["mkdocs"], indirect=True)
def test_a_step_back_returns_to_the_same_paragraph(page, sites):
    visit(page, f"{sites[2]}/{FIRST}", 375)
    paragraph = page.locator("article > p").nth(-8)
    paragraph.evaluate("(paragraph) => paragraph.scrollIntoView({block: 'center'})")
    page.wait_for_function("history.state?.y === scrollY")
    before = paragraph.bounding_box()["y"]
    page.locator(f".md-nav--primary a[href$='{SECOND}']").evaluate("(link) => link.click()")
    page.wait_for_selector("#other-slices")
    page.go_back()
    page.wait_for_selector("#ownership-rules")
    settle(page)
    assert paragraph.bounding_box()["y"] == pytest.approx(before, abs=30)
