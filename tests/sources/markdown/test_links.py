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
