"""Where `sentences` starts a line."""

import pytest

from .judges import assert_left, checked_wrap, versions


@pytest.mark.parametrize(
    "lines",
    [
        ["Ask Dr. J. Brown, e.g. by mail.", "_He knows._", "See Fig. 2.", "Is it `a. B`?", "Yes."],
        *[["It is green. 🎉"], ["It is green! 👍🏽 ❤️ 👨‍👩‍👧", "Ship it."], ["Done. :tada:", "Go."]],
        *[["यह पहला वाक्य है।", "यह दूसरा है॥", "बस।"], ["এটা প্রথম বাক্য।", "এটা দ্বিতীয়।"]],
        *[["یہ پہلا جملہ ہے۔", "کیا یہ دوسرا ہے؟", "ہاں۔"], ["Սա առաջինն է։", "Սա երկրորդն է։"]],
        *[["ይህ የመጀመሪያው ነው።", "ይህ ሁለተኛው ነው።"], ["ეს პირველია.", "ეს მეორეა."]],
        ["Install it first. npm then runs the hooks."],
    ],
)
def test_one_line_is_divided(lines):
    assert checked_wrap(" ".join(lines), 80, sentences=True) == "\n".join(lines)


@pytest.mark.parametrize(
    "text",
    [
        *["Install it first.\nnpm then runs.\n", 'Is it "done?"\n_macOS_ says so.\n'],
        *["It is green. 🎉\nnpm agrees.\n", "It is green.\n✅ The tests pass.\n"],
    ],
)
def test_break_that_may_end_a_sentence_stays(text):
    assert_left(text, 80, sentences=True)
    assert checked_wrap(text, 80, sentences=True, marks=True).count("\n") == 2


@pytest.mark.parametrize("text", ["It takes approx.\nten days.\n", "It is green.\n🎉\n"])
def test_break_that_ends_none_is_joined(text):
    assert checked_wrap(text, 80, sentences=True).count("\n") == 1


def test_wrapping_makes_no_sentence_for_the_next_run_to_find():
    text = "Install the package first. npm then runs the hooks. 🎉 git does the rest of it.\n"
    assert all("first. npm" in result for result in versions(text, sentences=True))


def test_long_sentence_is_broken():
    lines = checked_wrap(f"Go. {'Some words ' * 20}end.\n", 40, sentences=True).splitlines()
    assert lines[0] == "Go."
    assert max(map(len, lines)) <= 40
