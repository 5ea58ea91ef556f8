"""`--site` marks a page's prose, and changes no other byte."""

import random
import re
from html import unescape
from pathlib import Path

import pytest

from sphinxcontrib_kpbreak.site.marking import unmarked
from tests.cli.samples import create, needs_posix
from tests.support import slow

PROSE = "See Theorem A on installation here."
TIED = "Theorem\xa0A"
LIVE = "--html-layout=live", "--align=justify"


def page(body, start='<html lang="en">'):
    return f"<!doctype html>\n{start}<head><meta charset=utf-8></head><body>{body}</body></html>"


@pytest.fixture
def marked(kpbreak):
    def run(html, *flags, name="site/index.html"):
        file = create(name, html)
        finished = kpbreak("--site", "site", *flags)
        assert finished.status == 0, finished.err
        return file.read_bytes().decode()

    return run


@pytest.mark.parametrize(
    "frame", ["<p>{}</p>", "<p>{}<p>", "<ul><li>{}<li>b</ul>", "<dl><dt>a<dd><em>{}</em></dl>"]
)
def test_prose_gets_ties_and_the_places_of_its_hyphens(marked, frame):
    result = marked(page(f"<main>{frame.format(PROSE)}</main>"), name="site/a/b/index.html")
    assert (TIED in unescape(result), "\xad" in unescape(result)) == (True, False)
    assert 'data-kp-hyphens="in-stal-la-tion"' in result
    for address in re.findall(r'(?:href|src)="([^"?]*)', result):
        assert Path("site/a/b", address).is_file()
    assert result.count("../../kpbreak-site") == 2


@pytest.mark.parametrize(
    "frame",
    [
        *(f"<{name}><p>{{}}</p></{name}>" for name in ["nav", "form", "header", "pre", "script"]),
        *(f"<p>a <{name}>{{}}</{name}></p>" for name in ["code", "kbd", "math", "textarea"]),
        "<h2>{}</h2>",
        '<p>a <span class="arithmatex">{}</span></p>',
        "<p>\\({}\\)</p>",
        "<!-- <p>{}</p> -->",
        '<ul><li><a href="a">{}</a></li></ul>',
        "<li>{}<ul></ul></li>",
        "</main><p>{}</p>",
    ],
)
def test_these_stay(marked, frame):
    kept = frame.format(PROSE)
    result = marked(page(f"<main><p>{PROSE}</p>{kept}</main>"))
    assert (kept in result, unescape(result).count(TIED)) == (True, 1)


def test_a_setting_names_the_content(marked):
    html = page(f'<main><p>{PROSE}</p><div class="a post"><p>{PROSE}</p></div></main>')
    before, after = marked(html, "--site-content=main div.post").split("post")
    assert (TIED in unescape(before), TIED in unescape(after)) == (False, True)


def test_the_language_is_the_pages_or_the_elements(marked):
    word = "<p{}>Die Verwaltung der Informationen fehlt.</p>"
    result = marked(page(word.format("") + word.format(' lang="en"'), '<html lang="de-AT">'))
    assert result.count("Ver-wal-tung") == 1


SCRAPS = [
    *["<p>", "</p>", "<P CLASS=a>", "<p class='a b' id=\"c>\">", '<p class="">', "<li>", "<td>"],
    *["<div>", "</div>", "<em>", "</em>", "<code>", "</code>", "<br/>", "<nav>", "</nav>", "<svg>"],
    *[PROSE, PROSE, "Theorem\nB ", "Theorem\r\nC ", "Figure  2 ", "Lemma&nbsp;3 and Table 4 "],
    *["ty&shy;ped ", "r&eacute;sum&eacute;s of ", "a &amp b < c & Part 5 ", "<!--", "-->", "<![x"],
]


@slow
def test_runs_leave_no_trace_in_broken_pages(kpbreak):
    def run(*flags):
        kpbreak("--site=site", "--jobs=1", *flags)
        return {file: file.read_bytes().decode() for file in stock}

    chance = random.Random(0)
    pages = (
        page("".join(f"<p>{PROSE}" + "".join(chance.choices(SCRAPS, k=5)) for _ in range(4)))
        for _ in range(150)
    )
    stock = {create(f"site/{number}.html", html): html for number, html in enumerate(pages)}
    fluid, live = run(), run(*LIVE)
    assert sum(live[file] != html for file, html in stock.items()) > 100
    assert run(*LIVE) == live
    assert run() == fluid
    for file, html in stock.items():
        assert unmarked(live[file]) == html
        shown = (
            unescape(re.sub("<(?:link|script|/script|[pPlt])[^<]*>", "", each))
            for each in (html, live[file])
        )
        assert len({re.sub(r"\s", " ", text) for text in shown}) == 1


def test_a_page_that_the_extension_built_is_passed_over(kpbreak, project):
    built = project.write("index.rst", PROSE).build("html")
    before = built.read("index.html")
    assert kpbreak("--site", str(built.out)).err.startswith("0 of 3 pages have marks")
    assert (built.read("index.html"), list(built.out.glob("kpbreak-site*"))) == (before, [])


def test_a_page_in_another_encoding(kpbreak):
    html = page(f"<p>Café: {PROSE}</p>").replace("utf-8", "iso-8859-1")
    file = create("site/a.html", html.encode("latin-1"))
    assert kpbreak("--site=site").status == 0
    assert unmarked(result := file.read_text("latin-1")) == html != result


@needs_posix
def test_bad_pages_and_links_out_are_left_and_the_others_go_on(kpbreak):
    html = page(f"<p>{PROSE}</p>")
    outside, good = create("elsewhere/a.html", html), create("site/z.html", html)
    create("site/b.html", b"\xff" + html.encode())
    create("site/c.html", html.replace("<head>", '<head><base href="/a/">'))
    Path("site/a.html").symlink_to("../elsewhere/a.html")
    Path("site/folder").symlink_to("../elsewhere")
    status, _, err = kpbreak("--site=site")
    assert (status, re.findall(r"site/(\w)\.html", err)) == (2, ["a", "b", "c"])
    assert (outside.read_text(), good.read_text() != html) == (html, True)


@pytest.mark.parametrize(
    ("body", "flag", "message"),
    [
        ("", "--html-layout=fitted", "use --html-layout fluid or live"),
        ("", "--site-content=a > b", "site_content must be a selector"),
        ('<div id="__docusaurus">', "--quiet", "React or Vue draws this site again"),
    ],
)
def test_refusals(kpbreak, body, flag, message):
    file = create("site/index.html", html := page(f"{body}<p>{PROSE}</p>"))
    status, _, err = kpbreak("--site=site", flag)
    assert (status, message in err, file.read_text()) == (2, True, html)


def test_an_english_compound_gets_no_more_hyphens(marked):
    result = marked(page("<p>Set name-minimisation before the installation here.</p>"))
    assert 'data-kp-hyphens="be-fore in-stal-la-tion"' in result
