"""The live layout's lines, and what makes it set them again."""

import re

import pytest

from tests.support import THOROUGH, needs

from .browser import (
    assert_ragged_only_before_code,
    fills_column,
    justify_anyway,
    loose_share,
    overflows,
    printed,
    ragged_share,
    settle,
    shown_lines,
    texts_of,
    visit,
    widest_space,
)
from .samples import BELOW_WINDOW, READERS_SPACING, random_paragraphs, write_page

PROSE = random_paragraphs(12)
WORDS = "The harbour authorities recalculate everything immediately after any unusual event. " * 3
SPACINGS = "[...document.querySelectorAll('kp-line')].map((line) => line.style.cssText)"


@pytest.fixture
def show(show):
    def live(source=PROSE, width=700, style="", **settings):
        return show(source, width, style, **{"html_layout": "live", "align": "justify", **settings})

    return live


def assert_all_set(page):
    settle(page)
    blocks = shown_lines(page, "p")
    assert [texts_of(block) for block in blocks if not block["live"]] == []
    assert all(map(fills_column, blocks))
    assert not any(map(overflows, blocks))
    assert max(map(widest_space, blocks)) <= 3
    return blocks


@pytest.mark.parametrize("width", [360, 700])
def test_justified_lines_are_more_even_than_the_browsers(page, show, width):
    source = random_paragraphs(40)
    show(source, width, html_layout="fluid")
    justify_anyway(page)
    fluid = shown_lines(page, "p")
    show(source, width)
    assert loose_share(assert_all_set(page)) < 0.4 * loose_share(fluid)


@pytest.mark.parametrize("align", ["left", "center", *["right"] * THOROUGH])
def test_ragged_text_gets_its_ties_and_no_lone_last_word(show, align):
    def faults(layout):
        lines = [texts_of(block) for block in show(source, 600, html_layout=layout, align=align)]
        untied = sum(line.endswith("depth") for texts in lines for line in texts)
        return untied, sum(" " not in texts[-1] for texts in lines)

    # The tie before a symbol is too weak for a no-break space. Math and code have spaces to count.
    middle = "a depth *d* of :math:`a + b` or ``x y``"
    source = "\n\n".join(f"{'it ' * n}{middle} is {'so ' * n}there it is." for n in range(20, 90))
    assert min(faults("fluid")) > 0
    assert faults("live") == (0, 0)


def test_the_themes_own_justification_counts(page, show):
    blocks = show(style="p { text-align: justify }", align="left")
    assert_all_set(page)
    assert any(line["hyphen"] for block in blocks for line in block["lines"])


@pytest.mark.parametrize(
    "style", ["font-variant: small-caps", "text-transform: uppercase", "letter-spacing: 0.03em"]
)
def test_text_that_is_not_as_wide_as_its_font_says(page, show, style):
    show(style=f"p {{ {style} }}")
    assert_all_set(page)


def letter_spacings(page, selector="kp-line"):
    """In ems."""
    script = "(all) => all.map((e) => (parseFloat(getComputedStyle(e).letterSpacing) || 0) / 16)"
    return page.eval_on_selector_all(selector, script)


def test_letters_take_a_share_of_the_slack_up_to_their_limit(page, show):
    source = random_paragraphs(20)
    plain = show(source, 360, html_letter_spacing=0)
    assert set(letter_spacings(page)) == {0}
    spaced = show(source, 360)
    found = letter_spacings(page)
    assert -0.01501 < min(found) < -0.01
    assert max(found) == pytest.approx(0.015)
    assert set(letter_spacings(page, ".literal, .literal *")) == {0}
    assert loose_share(spaced) < 0.7 * loose_share(plain)


def test_spaces_shrink_only_to_two_thirds(show):
    blocks = show(style="p { font-kerning: none }", width=360)
    spaces = [line["space"] / b["normalSpace"] for b in blocks for line in b["lines"][:-1]]
    assert 0.65 < min(filter(None, spaces)) < 0.75


@pytest.mark.parametrize(
    ("style", "settings"), [("p { word-spacing: 0.1em }", {}), ("", {"align": "left"})]
)
def test_letters_are_not_spaced_over_other_spacing_or_in_ragged_text(page, show, style, settings):
    assert all(block["live"] for block in show(style=style, **settings))
    assert page.locator(".kp-letters").count() == 0


def test_spaced_letters_keep_their_ligatures(page, show):
    import fontpkg_spectral

    font = (fontpkg_spectral.ROOT / "files/Spectral-Regular.ttf").as_uri()
    style = f"@font-face {{ font-family: own; src: url({font}) }} p {{ font-family: own }}"
    show("The office staff find it difficult to file five affidavits. " * 8, 400, style)
    assert_all_set(page)
    # A ligature is spaced as one letter, so wide spacing shows whether there are any.
    ours, without = page.locator(".kp-letters", has_text="ffi").first.evaluate("""(line) => {
      line.style.cssText += "letter-spacing: 10px; white-space: nowrap";
      const width = line.offsetWidth;
      line.style.fontFeatureSettings = "normal";
      return [width, line.offsetWidth];
    }""")
    assert ours < without - 9


def test_a_hyphen_before_the_last_line_is_rarer_than_elsewhere(show):
    blocks = show(random_paragraphs(40))
    final = [block["lines"][-2]["hyphen"] for block in blocks]
    others = [line["hyphen"] for block in blocks for line in block["lines"][:-2]]
    assert sum(final) / len(final) < 0.6 * sum(others) / len(others)


def test_a_tolerance_spares_hyphens(show):
    def hyphens(**settings):
        return sum(line["hyphen"] for block in show(**settings) for line in block["lines"])

    assert hyphens(tolerance=5) < hyphens() / 2


def test_a_long_address_may_break_after_a_slash(show):
    address = "https://example.org/harbour/observations/storms/of/the/last/century/index"
    (block,) = show(f"The records are at {address} for all to read.", 360)
    assert block["live"]
    assert not overflows(block)
    assert any(text.endswith("/") for text in texts_of(block))


def test_a_line_that_needs_holes_is_ragged_and_the_others_are_justified(show):
    (block,) = show(f"{WORDS} Call ``{'a' * 40}`` or ``{'b' * 60}`` first. {WORDS}")
    assert_ragged_only_before_code(block)


def test_two_loose_lines_are_preferred_to_a_ragged_one(show):
    blocks = show(random_paragraphs(40), 400, BELOW_WINDOW)
    assert ragged_share(blocks) <= 0.01


@pytest.mark.parametrize(("white_space", "is_divided"), [("normal", True), ("nowrap", False)])
def test_code_is_divided_at_a_hyphen_where_the_theme_would(show, white_space, is_divided):
    source = (
        f"Take it all, if it is to be had, out of the file ``{'to-be-' * 10}toml`` and no other."
    )
    (block,) = show(source, style=f".literal {{ white-space: {white_space} }}")
    assert block["live"]
    assert texts_of(block)[0].endswith("-") == is_divided


def test_code_is_divided_less_readily_than_prose(show):
    def divided(word):
        blocks = show(re.sub(r"\b(?:the|all|is)\b", word, PROSE), 500, style, align="left")
        return sum(text.endswith("tide-") for block in blocks for text in texts_of(block))

    style = f".literal {{ font: inherit }} {BELOW_WINDOW}"
    assert divided("``tide-gauge``") < divided("tide-gauge") / 2


def test_a_float_that_only_adds_a_line_leaves_the_paragraph_fluid(show):
    style = f".floating {{ float: right; width: 640px; height: 2em }} {BELOW_WINDOW}"
    _, block = show(f".. container:: floating\n\n   .\n\n{WORDS}", style=style)
    assert texts_of(block)[0] == "The"
    assert not block["live"]


@pytest.mark.parametrize(
    "change",
    [
        "document.body.style.width = '400px'",
        "document.body.style.fontSize = '21px'",
        "document.body.style.zoom = 1.5",
        "document.body.style.cssText = 'width: 500px; transform: scale(0.8)'",
        "document.styleSheets[0].insertRule('p { font-family: serif }')",
        "for (const p of document.querySelectorAll('p')) p.prepend('Some more words. ')",
    ],
)
def test_a_change_to_the_page_sets_the_lines_again(page, show, change):
    show()
    before = page.evaluate(SPACINGS)
    page.evaluate(change)
    settle(page)
    assert page.locator("p.kp-set").count() == page.locator("p").count()
    assert page.evaluate(SPACINGS)[:3] != before[:3]


def test_resizing_leaves_no_trace(page, show):
    show()
    before = page.inner_html("main")
    nodes = "[...document.querySelectorAll('p')].map((p) => p.childNodes.length)"
    counts = page.evaluate(nodes)
    for width in (400, 700):
        page.set_viewport_size({"width": width, "height": 900})
        assert_all_set(page)
    assert (page.inner_html("main"), page.evaluate(nodes)) == (before, counts)


def test_a_font_that_loads_late(page, show):
    import fontpkg_spectral

    show(style="p { font-family: late, sans-serif }")
    before = page.evaluate(SPACINGS)
    font = (fontpkg_spectral.ROOT / "files/Spectral-Regular.ttf").as_uri()
    page.add_style_tag(content=f"@font-face {{ font-family: late; src: url({font}) }}")
    assert_all_set(page)
    assert page.evaluate(SPACINGS)[:3] != before[:3]


@pytest.mark.parametrize("align", ["left", "justify"])
def test_a_readers_text_spacing_is_followed(page, show, align):
    show(align=align)
    page.add_style_tag(content=READERS_SPACING)
    settle(page)
    blocks = shown_lines(page, "p")
    assert all(block["live"] and not overflows(block) for block in blocks)
    spaces = [line["space"] for block in blocks for line in block["lines"]]
    assert min(filter(None, spaces)) > 0.28 + blocks[0]["normalSpace"] / 2


def test_paragraphs_that_are_added_later(page, show):
    show()
    page.evaluate("""() => {
      const main = document.querySelector("main");
      main.replaceWith(Object.assign(main.cloneNode(true), {style: "width: 450px"}));
    }""")
    assert assert_all_set(page)[0]["measure"] == 450 / 16


@needs("pdftotext")
def test_print_is_set_for_the_paper_and_loses_nothing(page, show):
    def on_paper(layout):
        show(random_paragraphs(20), html_layout=layout)
        return printed(page, format="A6")

    fluid, live = on_paper("fluid"), on_paper("live")
    assert re.sub(r"\W", "", live) == re.sub(r"\W", "", fluid)
    assert live.count("\f") == fluid.count("\f")
    assert live.splitlines() != fluid.splitlines()
    assert_all_set(page)


def test_what_cannot_be_measured_stays_fluid(page, show):
    source = "\n\n".join(
        [
            f".. role:: html(raw)\n   :format: html\n\n{WORDS} :html:`<br>` {WORDS}",
            f"{WORDS} {'x' * 200}",
            f"{WORDS} שלום עולם",
            f"{WORDS} 日本語の文章",
            f".. list-table::\n\n   * - {WORDS}",
            f".. kpbreak::\n   :off:\n\n   {WORDS}",
            f".. kpbreak::\n   :method: first-fit\n\n   {WORDS}",
            WORDS * 30,
            f".. container:: floating\n\n   .\n\n{WORDS}",
        ]
    )
    style = ".floating { float: right; width: 15em; height: 3em }"
    fluid = show(source, style=style, html_layout="fluid")
    assert show(source, style=style) == fluid
    assert page.locator("kp-line, kp-keep, .kp-measuring").count() == 0


def test_a_column_that_shrinks_to_fit_comes_to_rest(page, show):
    style = "main { display: flex; flex-wrap: wrap } p { flex: 0 1 auto; max-width: max-content }"
    blocks = show(f"{WORDS}\n\nA short one.\n\n{PROSE}", style=style)
    assert not any(map(overflows, blocks))
    assert page.evaluate("""async () => {
      let changes = 0;
      const observer = new MutationObserver(() => changes++);
      observer.observe(document.body, {subtree: true, attributes: true});
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
      return changes === 0;
    }""")


def test_an_error_leaves_the_page_fluid_and_at_rest(browser, tmp_path):
    page = browser.new_page()
    page.add_init_script("Range.prototype.getClientRects = () => { throw new Error('refused') }")
    visit(page, write_page(tmp_path / "page.html", PROSE, html_layout="live"))
    assert page.locator(".kp-set, .kp-measuring").count() == 0
    page.close()


def test_without_scripts_the_page_is_the_fluid_one(browser, tmp_path):
    context = browser.new_context(java_script_enabled=False)
    page = context.new_page()

    def picture(layout):
        page.goto(write_page(tmp_path / "page.html", PROSE, html_layout=layout, align="justify"))
        return page.screenshot()

    assert picture("live") == picture("fluid")
    context.close()
