"""What `wrap_markdown` does to ordinary documents, in each of its modes."""

import random
import textwrap

import pytest

from sphinxcontrib_kpbreak import wrap_markdown
from sphinxcontrib_kpbreak.sources import treatments
from sphinxcontrib_kpbreak.sources.markdown import gaps
from sphinxcontrib_kpbreak.sources.markdown.rewrap import rewrap
from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from tests.support import recorded, slow

from .judges import WIDTHS, assert_left, checked_wrap, rewrapped

FOUR = "alpha bravo delta gamma"
KILN = (
    "The kiln needs a long and steady warm-up before the first shelf goes in, so plan the whole "
    "day around it and keep the door shut until the last of the glow has gone from the bricks."
)


@pytest.mark.parametrize(
    ("prefix", "continuation"),
    [
        *[("", ""), ("  ", "  "), ("> ", "> "), (">", ">"), ("- ", "  "), ("10. ", "    ")],
        *[("> 1) ", ">    "), ("- > ", "  > "), (">- ", ">   "), ("-\t", "\t"), ("* * ", "    ")],
    ],
)
def test_new_lines_stay_in_their_container(prefix, continuation):
    width = len(continuation.expandtabs(4)) + 12
    expected = f"{prefix}alpha bravo\n{continuation}delta gamma\n"
    assert checked_wrap(f"{prefix}{FOUR}\n", width) == expected


def test_short_and_lazy_lines_are_joined():
    assert wrap_markdown("> alpha\nbravo  delta\n>    gamma\n") == f"> {FOUR}\n"


def test_default_width_is_80():
    assert wrap_markdown("abc " * 19 + "abcd\n").count("\n") == 1
    assert wrap_markdown("abc " * 19 + "abcde\n").count("\n") == 2


def test_everything_but_paragraphs_stays():
    text = f"#  {FOUR} #\n\n\n{FOUR}\n===\n\n    {FOUR}\n\n<p>{FOUR}\n\n[a]:  /b  '{FOUR}'\n* * *"
    assert_left(text, 8)


def test_ties_steer_breaks_and_write_nothing():
    text = "The proof is in Theorem A and in the notes.\n"
    assert "Theorem A" in wrap_markdown(text, 24)
    assert "Theorem\nA" in wrap_markdown(text, 24, ties=False)


@pytest.mark.parametrize("ending", ["  ", "    ", "\\", "<br>", "<br />"])
def test_hard_break_stays_as_written(ending):
    assert wrap_markdown(f"alpha\nbravo{ending}\n   delta\ngamma\n") == (
        f"alpha bravo{ending}\n   delta gamma\n"
    )


def test_spaces_of_a_hard_break_count_toward_the_width():
    assert wrap_markdown("alpha bravo  \ndelta\n", 12) == "alpha\nbravo  \ndelta\n"


def test_code_span_is_joined_unless_that_would_change_it():
    assert wrap_markdown("a `b\nc` d\n") == "a `b c` d\n"
    assert wrap_markdown("a `b\n  c` d\n") == "a `b\n  c` d\n"
    assert wrap_markdown("> a `b\n\tc` d\n") == "> a `b\n\tc` d\n"


@pytest.mark.parametrize(
    "text", ["中文 and 日本語\n", "**中文**\nword\n", "[中文](a)\n*word*\n", "word\n「語」\n"]
)
def test_no_break_is_added_or_joined_beside_ideographs(text):
    assert_left(text, 4)
    assert_left(text, 80)


@pytest.mark.parametrize(
    "text",
    [
        '<span class="a"> alpha bravo\n',
        "*** alpha bravo delta\n",
        "- -- alpha bravo delta\n",
        "alpha\\\n=== bravo delta\n",
        "[label]: alpha bravo delta\n",
        "alpha | bravo -|- delta\n",
        "alpha | bravo ---\f\n",
        "alpha [a](<b c>) bravo <!-- c --> delta\n",
    ],
)
def test_no_break_creates_syntax(text):
    text += "\none two\n"
    assert checked_wrap(text, 1).endswith("one\ntwo\n")
    for width in 1, *WIDTHS:
        checked_wrap(text, width)
        assert not rewrapped(text, width).notices


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{FOUR}\r\n", "alpha bravo\r\ndelta gamma\r\n"),
        (f"{FOUR}\r", "alpha bravo\rdelta gamma\r"),
        (f"a\r\n\r\n{FOUR}", "a\r\n\r\nalpha bravo\r\ndelta gamma"),
        (f"a\r\n\n{FOUR}\n", "a\r\n\nalpha bravo\ndelta gamma\n"),
        ("alpha\r\nbravo delta gamma\n", "alpha bravo\r\ndelta gamma\n"),
        (f"\ufeff# {FOUR}\n", f"\ufeff# {FOUR}\n"),
        ("alpha\u2028bravo\x0c delta\n", "alpha\u2028bravo\x0c delta\n"),
        ("", ""),
    ],
)
def test_line_endings_are_kept(text, expected):
    assert wrap_markdown(text, 12) == expected


@pytest.mark.parametrize(
    ("off", "on"),
    [
        ("<!-- kpbreak: off -->", "<!-- kpbreak: on -->"),
        ("% kpbreak: off", "% kpbreak: on"),
        ("{# kpbreak: off #}", "{# kpbreak: on #}"),
        ("<!-- prettier-ignore-start -->", "<!-- prettier-ignore-end -->"),
        ("<!-- kpbreak: off (a poem) -->", "<!-- kpbreak: on, at last -->"),
        ("<!-- kpbreak: skip -->", ""),
        ("<!-- prettier-ignore -->", ""),
    ],
)
def test_comments_exempt_paragraphs(off, on):
    kept = f"{off}\n{FOUR}\n\n{on}\n"
    assert wrap_markdown(f"{kept}{FOUR}\n", 12) == f"{kept}alpha bravo\ndelta gamma\n"


@pytest.mark.parametrize("block", [f"- {FOUR}\n- {FOUR}", "```\ncode\n```", f"> a\n>\n> {FOUR}"])
def test_prettier_ignore_exempts_the_next_block(block):
    kept = f"<!-- prettier-ignore -->\n{block}\n\n"
    assert wrap_markdown(f"{kept}{FOUR}\n", 12) == f"{kept}alpha bravo\ndelta gamma\n"


def test_comment_in_code_does_nothing_and_a_misspelt_one_is_reported():
    assert FOUR not in wrap_markdown(f"```\n<!-- kpbreak: off -->\n```\n{FOUR}\n", 12)
    with pytest.warns(UserWarning, match="line 1: unknown comment"):
        wrap_markdown("<!-- kpbreak: of -->\n")


def test_paragraph_that_would_change_is_left_and_reported():
    risky = '[a]: /b\n"alpha bravo" deltagamma\n\n'  # alone on its line, the quotation is a title
    with pytest.warns(UserWarning, match="line 2: paragraph left"):
        assert wrap_markdown(f"{risky}{FOUR}\n", 13) == f"{risky}alpha bravo\ndelta gamma\n"


@pytest.mark.parametrize("opener", ["```", "- b", "# b", "<div>", "> b", "===", "b\\ c", "[^b]: c"])
def test_check_catches_what_the_hazard_rules_miss(opener, monkeypatch):
    monkeypatch.setattr(gaps, "gaps_before_syntax", lambda text: [])
    monkeypatch.setattr(gaps, "significant_gaps", lambda text: [])
    monkeypatch.setattr(treatments, "lay_out", lambda passage, *_: (passage.text.split(" "), []))
    risky = f"alpha {opener}\n\n"
    result = rewrapped(f"{risky}delta gamma\n\n" * 3, 5)
    assert result.text == f"{risky}delta\ngamma\n\n" * 3
    assert [notice.line for notice in result.notices] == [1, 5, 9]


def test_stable_keeps_a_reasonable_layout_byte_for_byte():
    text = textwrap.fill(KILN, 58).replace("kiln ", "kiln  ") + "\n"
    assert wrap_markdown(text, 60, stable=True) == text != wrap_markdown(text, 60)


def test_stable_changes_fewer_lines_than_greedy_filling():
    chance = random.Random(1)
    words = KILN.split() * 4
    stable = greedy = 0
    for _ in range(40):
        width = chance.randint(60, 80)
        lines = wrap_markdown(" ".join(words), width, stable=True).split("\n")
        edited = list(lines)
        number = chance.randrange(len(lines))
        edited[number] = "inserted " + edited[number]
        after = wrap_markdown("\n".join(edited), width, stable=True).split("\n")
        assert max(map(len, after)) <= width
        stable += len(set(after) - set(lines))
        filled = [textwrap.wrap(" ".join(version), width) for version in (lines, edited)]
        greedy += len(set(filled[1]) - set(filled[0]))
    assert stable < greedy


def test_stable_refills_lines_that_are_far_too_short():
    assert wrap_markdown(KILN.replace(" ", "\n"), stable=True).count("\n") < 6


def test_marks_go_into_prose():
    result = checked_wrap("See Figure\n2, on [hyphenation](/a) in Chapter 3.\n", 80, marks=True)
    assert result.replace("\xad", "") == "See Figure\xa02, on [hyphenation](/a) in Chapter\xa03.\n"
    assert "hy\xadphen" in result
    assert "\xad" not in wrap_markdown("On hyphenation today.\n", marks=True, hyphenate=False)


@pytest.mark.parametrize(
    "piece",
    [
        *["`Figure 2 hyphenation`", "<https://hyphenation.org>", "https://a.org/hyphenation 2"],
        *["[Figure 2 hyphenation]", "[Figure 2 hyphenation][]", "][Figure 2 hyphenation]"],
        *["[^hyphenation]", ":hamburger:", "@hyphenation", "&therefore;", "$\\operatorname x$"],
    ],
)
def test_marks_leave_names_alone(piece):
    heading = "# Figure 2 on hyphenation\n"
    result = checked_wrap(f"{heading}\nSee [a{piece} there.\n".replace("[a[", "["), 80, marks=True)
    assert piece in result
    assert heading in result
    assert "\xad" in checked_wrap(f"See {piece}\n\nhyphenation here\n", 80, marks=True)


@pytest.mark.parametrize("text", ["Dr. Figure needs www.a.org x here\n", "ask of [a label]here\n"])
def test_marks_are_stable_when_a_line_ends_at_a_name(text):
    assert checked_wrap(text, 8, marks=True) != text


@pytest.mark.parametrize("text", ["[hyphenation](\n\n[hyphenation]: /a\n", "warming\n~\n< x\n"])
def test_marks_beside_unfinished_syntax(text):
    assert "Dr.\xa0B" in checked_wrap(f"{text}\nAsk Dr. Brown.\n", 40, marks=True, stable=True)


def test_text_only_options_do_not_reach_markdown():
    assert wrap_markdown(KILN, 40, align="justify", looseness=2) == wrap_markdown(KILN, 40) != KILN


def test_bad_arguments():
    with pytest.raises(ValueError, match="width must be"):
        wrap_markdown("a", -1)
    with pytest.raises(ValueError, match="did you mean 'stable'"):
        wrap_markdown("a", stabel=True)
    with pytest.raises(TypeError, match="bytes"):
        wrap_markdown(b"a")


def test_the_record_has_lines_and_measures():
    assert recorded(rewrap, "# a\n\n[^note]: a b\n    c\n\n> d\n", RewrapOptions(width=30)) == [
        ("a b c", 3, [21, 26]),
        ("d", 6, [28, 28]),
    ]


@pytest.mark.parametrize("quoted", ["> # A title", "> > ***", "> - ```"])
@slow
def test_quotes_that_would_take_quadratic_time_are_refused(quoted):
    assert wrap_markdown(f"{quoted}\nlazy\n" * 50).count("lazy") == 50
    with pytest.raises(ValueError, match=r"line \d\d?: .* put a blank line after each quote"):
        wrap_markdown(f"{quoted}\nlazy\n" * 5000)
    assert wrap_markdown(f"{quoted}\nlazy\n\n" * 1000).count("lazy") == 1000


def test_code_that_no_line_can_hold_keeps_its_breaks():
    code = "`" + "fire --kiln a\n" * 7 + "--now`"
    assert wrap_markdown(f"Run\nthe {code}.\n") == f"Run the {code}.\n"
