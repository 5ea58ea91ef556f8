"""What a reader, or another script, can do with a page is the same in every layout."""

import pytest

from .browser import accessibility_tree, serving, settle, visit
from .samples import build_site

LAYOUTS = ["fluid", "live", "fitted"]
FIRST = "section p"
# Every pair of words of the first paragraph, and so each one that a line's end parts.
UNFOUND = """(selector) => {
  const {textContent} = document.querySelector(selector);
  const words = textContent.replaceAll("\\u00ad", "").split(/\\s+/);
  return words.slice(1).map((word, i) => `${words[i]} ${word}`).filter((pair) => {
    getSelection().removeAllRanges();
    return !window.find(pair);
  });
}"""


@pytest.fixture(scope="module")
def site(furo):
    with serving(furo) as address:
        yield address


@pytest.mark.parametrize("layout", LAYOUTS)
def test_search_excerpts_and_highlighting(site, page, layout):
    visit(page, f"{site}/{layout}/search.html?q=instruments")
    assert "instruments" in page.locator("ul.search p.context .highlighted").first.inner_text()
    page.locator("ul.search a", has_text="Justified").first.click()
    page.locator("span.highlighted").first.wait_for()
    if layout == "live":
        # The script begins a little after the highlighting.
        page.locator("p.kp-set").first.wait_for()
    settle(page)
    hits = page.locator("section p span.highlighted").all_inner_texts()
    assert page.locator("p.kp-set .highlighted").count() == len(hits) * (layout == "live")
    visit(page, f"{site}/stock/index.html?highlight=instruments")
    page.locator("span.highlighted").first.wait_for()
    assert hits == page.locator("section p span.highlighted").all_inner_texts()


def test_the_search_of_sphinx_immaterial_has_its_excerpts(page, tmp_path):
    build_site(tmp_path, "sphinx_immaterial", "live", leave_out="c*.rst")
    with serving(tmp_path) as address:
        visit(page, f"{address}/live/index.html")
        page.locator("[data-md-component=search-query]").press_sequentially("spreadsheet")
        result = page.locator(".md-search-result__link", has_text="keeps a spreadsheet").first
        result.click()
        assert page.locator("article p mark").first.inner_text() == "spreadsheet"


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", ["index", "justified"])
def test_text_is_found_across_line_ends(site, page, layout, name):
    visit(page, f"{site}/{layout}/{name}.html", 700)
    assert page.evaluate(UNFOUND, FIRST) == []


@pytest.mark.parametrize("width", [360, 1280])
@pytest.mark.parametrize("name", ["index", "justified"])
def test_live_lines_leave_the_accessibility_tree_alone(site, page, name, width):
    def tree():
        return [line.replace("\u00ad", "") for line in accessibility_tree(page)]

    visit(page, f"{site}/fluid/{name}.html", width)
    fluid = tree()
    visit(page, f"{site}/live/{name}.html", width)
    assert page.locator(".kp-set").count() > 0
    assert tree() == fluid


def test_fitted_paragraphs_keep_their_role(site, page):
    def paragraphs(layout):
        visit(page, f"{site}/{layout}/index.html")
        return sum(line.startswith("<paragraph") for line in accessibility_tree(page))

    assert paragraphs("fitted") >= paragraphs("stock") > 10


def test_elements_keep_their_focus_and_listeners_under_new_lines(site, page):
    visit(page, f"{site}/live/justified.html")
    page.evaluate("""() => {
      window.link = document.querySelector("p.kp-set a.external");
      link.addEventListener("click", (event) => { event.preventDefault(); window.clicked = true; });
      link.focus();
    }""")
    page.set_viewport_size({"width": 500, "height": 900})
    settle(page)
    assert page.evaluate("document.activeElement === link && !!link.closest('.kp-set')")
    page.locator("p.kp-set a.external").first.click()
    assert page.evaluate("window.clicked")


def test_a_selection_outlasts_new_lines(site, page):
    visit(page, f"{site}/live/justified.html")
    phrase = "conventions that govern such measurements were written for observers who read"
    assert page.evaluate("(phrase) => window.find(phrase)", phrase)
    page.set_viewport_size({"width": 500, "height": 900})
    settle(page)
    assert page.evaluate("getSelection().toString()").replace("\u00ad", "") == phrase
