"""`wrap` takes the keywords of `textwrap.wrap`, with their meaning there."""

import inspect
import random
import sys
import textwrap

import pytest

from sphinxcontrib_kpbreak import fill, wrap
from tests.support import TALE

WORDS = [word for word in TALE.split() if "-" not in word]
DEFAULTS = {
    name: parameter.default
    for name, parameter in inspect.signature(textwrap.TextWrapper).parameters.items()
}


@pytest.mark.parametrize(
    ("text", "width", "keywords"),
    [
        ("Hello there, how are you today?", 12, {"max_lines": 1}),
        ("Hello there, how are you today?", 12, {"max_lines": 0, "placeholder": "…"}),
        ("Hello there, how are you today?", 12, {"max_lines": 2, "subsequent_indent": "    "}),
        ("Hello there, how are you today?", 80, {"max_lines": 1}),
        ("a" * 25, 10, {"break_long_words": True}),
        ("a" * 95, 10, {"break_long_words": True, "initial_indent": "* "}),
        ("a" * 30, 10, {"break_long_words": True, "max_lines": 2}),
        ("a" * 25, 10, {"break_long_words": False}),
        ("\tone\ttwo  three", 70, {"expand_tabs": True}),
        ("one\ttwo", 70, {"tabsize": 5}),
        ("one\ttwo", 70, {"expand_tabs": False}),
        ("one\ntwo\tthree", 70, {"expand_tabs": False, "replace_whitespace": False}),
        (" one two ", 70, {"drop_whitespace": False}),
        ("   ", 70, {"drop_whitespace": False}),
        ("   ", 70, {"drop_whitespace": True}),
        ("It ends. Does it? Dr. No, U.S. law.", 70, {"fix_sentence_endings": True}),
    ],
)
def test_as_textwrap_where_there_is_one_good_layout(text, width, keywords):
    assert wrap(text, width, **keywords) == textwrap.wrap(text, width, **keywords)
    assert fill(text=text, width=width, **keywords) == textwrap.fill(text, width, **keywords)


@pytest.mark.parametrize("width", [sys.maxsize, float("inf"), 40.0])
def test_textwraps_other_widths_are_taken(width):
    assert wrap(TALE, width) == wrap(TALE, int(min(width, len(TALE))))
    assert wrap(TALE, width, max_lines=1) == textwrap.wrap(TALE, width, max_lines=1)


def test_kept_white_space_cuts_no_word_that_fits():
    lines = wrap("abcd    efgh", 6, drop_whitespace=False, break_long_words=True)
    assert "\n".join(lines).split() == ["abcd", "efgh"]


def test_all_of_textwraps_defaults_are_taken():
    assert wrap(TALE, **DEFAULTS) == wrap(TALE)


def test_truncation_shows_the_words_that_textwrap_shows():
    rng = random.Random(0)
    for _ in range(300):
        text = " ".join(rng.choices(WORDS, k=rng.randint(1, 40)))
        width, limit = rng.randint(14, 50), rng.randint(1, 5)
        lines = wrap(text, width, max_lines=limit)
        assert len(lines) <= limit
        assert max(map(len, lines)) <= width
        assert " ".join(lines) == " ".join(textwrap.wrap(text, width, max_lines=limit))


def test_nothing_overflows_and_kept_white_space_is_all_there():
    rng = random.Random(1)
    pieces = [*WORDS[:20], "x" * 33, "日本", *[" "] * 25, "  ", "\t", "\n"]
    for _ in range(300):
        text, width = "".join(rng.choices(pieces, k=rng.randint(0, 40))), rng.randint(3, 30)
        kept = wrap(text, width, drop_whitespace=False, break_long_words=True)
        assert "".join(kept) == text.expandtabs().replace("\n", " ")
        dropped = wrap(text, width, drop_whitespace=True, break_long_words=True)
        assert "".join("".join(dropped).split()) == "".join(text.split())
        assert all(len(line) <= width for line in kept + dropped)


@pytest.mark.parametrize(
    "text", ["\tharbour office", f"one{' ' * 30}two", "\tharbour office hours"]
)
def test_kept_white_space_pushes_no_word_out_unmarked(text):
    lines = wrap(text, 13, drop_whitespace=False, max_lines=2, initial_indent="> ")
    assert len(lines) <= 2
    assert all(len(line) <= 13 for line in lines)
    assert "".join(lines).split()[-1] in (text.split()[-1], "[...]")


def test_a_long_word_is_not_chopped_inside_a_character():
    assert wrap("e\u0301" * 5, 2, break_long_words=True) == ["e\u0301e\u0301"] * 2 + ["e\u0301"]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"max_lines": 1, "placeholder": "x" * 11}, "placeholder too large"),
        ({"max_lines": "two"}, "max_lines must be"),
        ({"tabsize": 10**9}, "tabsize must be"),
        ({"max_lines": 1, "attribution": "A. Wit"}, "cannot be combined"),
    ],
)
def test_wrong_keywords(keywords, message):
    with pytest.raises(ValueError, match=message):
        wrap("some text", 10, **keywords)
