"""`break_links=False`."""

import pytest

from sphinxcontrib_kpbreak import wrap_markdown

from .judges import WIDTHS, checked_wrap

DEFINITION = "\n[the notes]: /a\n"
LINKS = [
    *["[the safety notes](a.md)", "[the *safety* `a]` notes][the notes]", "[the notes][]"],
    *["[The Notes]", "[see ![a b](c) and [1] here](d)", '<a href="a">the <b>safety</b> notes</a>'],
    *["[notes, e.g. these](a)", "[one. Two three](a)"],
]


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.parametrize("mode", [{}, {"stable": True}, {"sentences": True}], ids=str)
def test_text_stays_on_one_line(link, mode):
    text = f"> Before you fire, read {link} from start to end.\n{DEFINITION}"
    for width in WIDTHS:
        for source in text, wrap_markdown(text, 8):
            assert link in checked_wrap(source, width, break_links=False, **mode)
    assert wrap_markdown(text, 8, break_links=False, **mode).startswith("> Before\n")


def test_links_break_by_default_and_other_brackets_always():
    assert wrap_markdown("[one two](a)\n", 8) == "[one\ntwo](a)\n"
    text = "[one two] \\[six ten](a)\n"
    assert wrap_markdown(text, 5, break_links=False) == wrap_markdown(text, 5) != text


def test_hard_break_in_a_link_stays_and_other_gaps_become_one_space():
    assert checked_wrap("[a  \nb \nc   d](e)\n", 80, break_links=False) == "[a  \nb c d](e)\n"


@pytest.mark.parametrize("dialect", [None, "hugo"])
@pytest.mark.parametrize("destination", ["g", ""])
def test_a_text_that_hugo_may_look_up_stays_as_it_is(dialect, destination):
    link = f"[leaf bundle]({destination})"
    text = f"Every article belongs to one {link} on the disk.\n"
    for width in range(20, 50):
        assert link in wrap_markdown(text, width, dialect=dialect)
    assert link in wrap_markdown(text, marks=True, dialect=dialect)
    assert link not in wrap_markdown(text, 36, dialect="gfm")


def test_a_shortcut_link_before_a_footnote_gets_no_marks():
    text = "Consult the [temperature calculator][^a].\n\n[temperature calculator]: /t\n\n[^a]: B.\n"
    marked = wrap_markdown(text, marks=True)
    assert (marked.count("[temperature calculator]"), marked != text) == (2, True)


def test_an_address_costs_no_tie():
    link = "[RFC 3339](https://example.org/rfc/rfc3339.txt)"
    assert f"\n{link}\n" in wrap_markdown(f"Dates are as in {link} here.", 44)
    marked = wrap_markdown(f"Voir {link} : il change.", marks=True, language="fr")
    assert ("RFC\xa03339" in marked, ")\xa0:" in marked) == (True, True)


@pytest.mark.parametrize("address", ["/a", "https://example.org/tides/spring/notes"])
def test_stable_leaves_a_link_that_starts_its_line_as_prettier_wrote_it(address):
    text = f"See\n[the long notes on the spring tides]({address}),\nand wait.\n"
    assert wrap_markdown(text, 42, stable=True) == text != wrap_markdown(text, 42)
    repaired = wrap_markdown(text.replace("wait", "wait " * 9 + "more"), 42, stable=True)
    assert repaired.split("\n")[:2] == text.split("\n")[:2]


def test_an_r_after_a_code_span_opens_no_code():
    text = "Ask the `kiln tend`r on duty before you change `heat` in the yard.\n"
    assert wrap_markdown(text, 40).count("\n") == 2


@pytest.mark.parametrize("stable", [False, True])
def test_pictures_that_have_a_line_each_stay_so(stable):
    badges = "[![tide](t.svg)](https://example.org)\n![moon][m]\n[![wind]][w]\n"
    assert wrap_markdown(badges, None, stable=stable) == badges
    assert wrap_markdown("![a](b)\n![c](d) e\n", None, stable=stable) == "![a](b) ![c](d) e\n"
