"""A mark is in the text only where it is at work, and yields where there is no room for it."""

import pytest

from tests.support import needs

from .browser import printed, resize, settle, visit
from .samples import random_paragraphs

PROSE = random_paragraphs(8)
TIED = "Use the image for PostgreSQL 16.10 or for Kubernetes 1.28.4 in production."
# The words and numbers that lie on two lines with no hyphen between them.
CUT_WORDS = """() => {
  const found = [];
  const range = new Range();
  const walker = document.createTreeWalker(document.querySelector("article"), NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    for (const {0: word, index} of node.data.matchAll(/[^\\s\\u00ad]+/g)) {
      const [first, last] = [index, index + word.length - 1].map((at) => {
        range.setStart(node, at);
        range.setEnd(node, at + 1);
        return [...range.getClientRects()].at(-1)?.top;
      });
      if (last > first) found.push([word, !!node.parentElement.closest(".unforeseen")]);
    }
  }
  return found;
}"""


def soft_hyphens(page):
    return page.text_content("main").count("\u00ad")


@pytest.mark.parametrize("layout", ["fluid", "live", "fitted"])
def test_soft_hyphens_leave_a_wide_column_and_return_to_a_narrow_one(page, show, layout):
    show(PROSE, 1280, html_layout=layout)
    assert soft_hyphens(page) == 0
    assert page.evaluate("window.find('International considerations') || window.find('harbour')")
    selected = page.evaluate("getSelection().toString()")
    resize(page, 320)
    assert soft_hyphens(page) > 0
    assert page.evaluate("getSelection().toString()").replace("\u00ad", "") == selected
    resize(page, 1280)
    assert soft_hyphens(page) == 0


@pytest.mark.parametrize("layout", ["live", "fitted"])
def test_computed_lines_keep_only_the_hyphens_that_end_them(page, show, layout):
    blocks = show(PROSE, html_layout=layout, align="justify")
    assert soft_hyphens(page) == sum(line["hyphen"] for b in blocks for line in b["lines"]) > 0


def test_hyphens_return_to_their_places_after_another_script_has_been_at_the_text(page, show):
    show("The international :math:`x` considerations notwithstanding, all is well.", 300)
    narrow = page.text_content("p")
    resize(page, 1280)
    page.evaluate("""() => {
      const paragraph = document.querySelector("p");
      paragraph.firstChild.splitText(4);
      paragraph.querySelector("math").textContent = "yyy";
      paragraph.prepend("Other words. ");
    }""")
    resize(page, 300)
    before, _, after = page.text_content("p").partition("yyy")
    assert narrow.startswith(before.removeprefix("Other words. "))
    assert narrow.endswith(after)
    assert "\u00ad" in before and "\u00ad" in after


@needs("pdftotext")
@pytest.mark.parametrize("layout", ["fluid", "live"])
@pytest.mark.parametrize("align", ["left", "justify"])
def test_a_pdf_has_no_soft_hyphen_inside_a_line(page, show, layout, align):
    show(PROSE, 390, html_layout=layout, align=align)
    text = printed(page)
    assert "considerations" in text
    assert [line for line in text.splitlines() if "\u00ad" in line[:-1]] == []
    settle(page)
    assert soft_hyphens(page) > 0


@pytest.mark.parametrize("layout", ["fluid", "live", "fitted"])
@pytest.mark.parametrize("has_script", [True, False])
def test_no_word_is_cut_that_stock_keeps_whole(furo, page, layout, has_script):
    def cut_words(name):
        visit(page, (furo / name / "cards.html").as_uri(), 360)
        # Only the script can know of a narrow column that the page's own style makes.
        return {word for word, is_own in page.evaluate(CUT_WORDS) if has_script or not is_own}

    if not has_script:
        page.route("**/kpbreak.js*", lambda route: route.abort())
    assert cut_words(layout) <= cut_words("stock")


@pytest.mark.parametrize("layout", ["fluid", "live"])
def test_a_cramped_column_is_ragged_and_untied_until_it_widens(page, show, layout):
    def state():
        alignment = page.eval_on_selector("p", "(p) => getComputedStyle(p).textAlign")
        return alignment, page.text_content("p").count("\u00a0")

    source = f"{TIED} Own\u00a0tie."
    show(source, 1000, "p { width: 20vw }", html_layout=layout, align="justify")
    assert state() == ("start", 1)
    resize(page, 2500)
    assert state() == ("justify", 3)


@pytest.mark.parametrize(("has_script", "alignment"), [(True, "justify"), (False, "start")])
def test_a_card_is_justified_once_it_is_known_to_be_wide(page, show, has_script, alignment):
    show(f".. container:: sd-card\n\n   {TIED}", align="justify", html_script=has_script)
    assert page.eval_on_selector("p", "(p) => getComputedStyle(p).textAlign") == alignment
