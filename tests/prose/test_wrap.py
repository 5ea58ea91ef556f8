import re
from itertools import pairwise

import pytest
from wcwidth import wcswidth

from sphinxcontrib_kpbreak import fill, wrap
from sphinxcontrib_kpbreak.options.engine import Options
from sphinxcontrib_kpbreak.prose.constructions import stream
from sphinxcontrib_kpbreak.prose.width import cell_width
from tests.support import TALE

JAPANESE = (
    "今日は、朝から「雨」が降っているので（家で）本を読みます。ちょっとコーヒーを飲みましょう。"
)


@pytest.mark.parametrize("method", ["optimum-fit", "first-fit", "best-fit", "suboptimum-fit"])
@pytest.mark.parametrize("align", ["left", "justify", "center", "right"])
def test_alignments(align, method):
    for width in (24, 45, 72):
        lines = wrap(TALE, width, align=align, method=method, hyphenate=False)
        assert "".join("".join(lines).split()) == TALE.replace(" ", "")
        assert max(map(len, lines)) <= width
        for line in lines[:-1]:
            left, right = len(line) - len(line.lstrip()), width - len(line)
            margins = {"left": left, "right": right, "justify": left + right}
            assert margins.get(align, (right - left) // 2) == 0


def test_justified_spaces_are_not_piled_on_one_side():
    sides = [0, 0]
    for line in wrap(TALE * 5, 64, align="justify"):
        gaps = [len(gap) for gap in re.findall(" +", line)]
        half = len(gaps) // 2
        assert not gaps or max(gaps) - min(gaps) <= 1
        sides[0] += sum(gaps[:half]) - half
        sides[1] += sum(gaps[len(gaps) - half :]) - half
    assert 0.7 < sides[0] / sides[1] < 1.4


def test_first_fit_is_greedy():
    lines = wrap(TALE.replace("-", ""), 50, method="first-fit")
    assert all(len(line) + 1 + len(below.split()[0]) > 50 for line, below in pairwise(lines))


def test_indents_count_towards_the_width():
    lines = wrap(TALE, 40, initial_indent="* ", subsequent_indent="      ")
    assert lines[0].startswith("* In")
    assert all(line.startswith("      ") for line in lines[1:])
    assert max(map(len, lines)) <= 40
    assert fill(TALE, 40, initial_indent="* ", subsequent_indent="      ") == "\n".join(lines)


def test_white_space():
    assert wrap("") == wrap(" \n\t") == []
    assert wrap(" one\t two\n\nthree\u2003four ") == ["one two three\u2003four"]


def test_widths_are_terminal_cells():
    family = "\U0001f468\u200d\U0001f469\u200d\U0001f467"
    assert wrap(f"{family} {family} e\u0301e\u0301 한글", 8, ties=False) == [
        f"{family} {family} e\u0301e\u0301",
        "한글",
    ]
    printable = (chr(code) for code in range(0x20, 0x2400) if chr(code).isprintable())
    assert [char for char in printable if cell_width(char) != wcswidth(char)] == []


@pytest.mark.parametrize("align", ["left", "justify"])
def test_japanese(align):
    for width in range(8, 40):
        lines = wrap(JAPANESE, width, align=align, hyphenate=False)
        assert "".join(lines) == JAPANESE
        assert max(map(wcswidth, lines)) <= width
        assert not any(line[0] in "、。」）ょっー" or line[-1] in "「（" for line in lines)


def test_shape():
    lines = wrap(TALE, shape="10:20, 5:30, 0:40")
    assert [len(line) - len(line.lstrip()) for line in lines[:4]] == [10, 5, 0, 0]
    assert len(lines[0]) <= 30
    assert 30 < max(map(len, lines)) <= 40
    assert lines == wrap(TALE, shape=[(10, 20), (5, 30), 40])


def test_looseness():
    assert len(wrap(TALE, 60, looseness=2)) == len(wrap(TALE, 60)) + 2
    assert wrap("one two", looseness=1) == ["one", "two"]


def test_last_line():
    for width in range(40, 70):
        assert len(wrap(TALE, width, last_line=25)[-1]) >= 25
        assert len(wrap(TALE, width, align="justify", last_line="flush")[-1]) == width


def test_hanging_punctuation():
    lines = wrap(TALE, 44, align="justify", hanging_punctuation=True)[:-1]
    assert [len(line) for line in lines] == [44 + (line[-1] in ",.;-") for line in lines]
    assert max(map(len, lines)) == 45


def test_an_attribution_shares_the_last_line_if_it_fits():
    assert wrap("Short and true.", 30, attribution="-- A. Wit") == [
        "Short and true.      -- A. Wit"
    ]
    assert wrap("Short and true.", 20, attribution="-- A. Wit") == [
        "Short and true.",
        "           -- A. Wit",
    ]
    assert wrap("", 8, attribution="one more wit") == ["     one", "more wit"]


@pytest.mark.parametrize("unit", [f"{TALE}\n", JAPANESE])
def test_a_stream_holds_one_window(monkeypatch, unit):
    monkeypatch.setattr(stream, "WINDOW", 500)
    text = unit * 40
    options = Options(40, method="suboptimum-fit", break_on_hyphens=False)
    source = iter(text)
    lines = stream.stream_lines(source, options, "> ", "  ")
    first = next(lines)
    assert source.__length_hint__() == len(text) - 500
    lines = [first, *lines]
    separator = " " * (" " in unit)
    assert separator.join(line[2:] for line in lines) == separator.join(text.split())
    assert max(map(wcswidth, lines)) <= 40
    assert lines == list(stream.stream_lines([text], options, "> ", "  "))


def test_a_least_last_line_never_causes_overflow():
    lines = wrap("aaa bbb ccc ddd eee fff", 24, last_line=22, initial_indent="Note: ")
    assert max(map(len, lines)) <= 24


@pytest.mark.parametrize(
    "piece",
    [
        "https://ja.wikipedia.org/wiki/日本語の文法",
        "`中文字符测试`",
        "мой-сайт.рф",
        "правительство.рф",
    ],
)
def test_addresses_and_code_in_other_scripts_stay_whole(piece):
    assert wrap(piece, 6, hyphenate=True, language="ru") == [piece]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"width": 0}, "width must be a whole number"),
        ({"width": 7.5}, "width must be a whole number"),
        ({"align": "middle"}, "align must be one of"),
        ({"align": ["left"]}, "align must be one of"),
        ({"looseness": 1000}, "looseness must be"),
        ({"shape": "wide"}, "shape must be"),
        ({"ties_off": ["names"]}, "ties_off must be a list of tie rules"),
        ({"tie_patterns": ["("]}, "tie_patterns must be"),
        ({"losseness": 1}, "did you mean 'looseness'"),
        ({"width": 10**9, "align": "right"}, "too large"),
    ],
)
def test_wrong_options(options, message):
    with pytest.raises(ValueError, match=message):
        wrap("some text", **options)


def test_an_attributed_paragraph_is_hyphenated_only_if_it_needs_that():
    text = "Nothing is ever quite so simple as a paragraph appears to people who never set one."
    options = {"hyphenate": True, "attribution": "-- A. Wit"}
    assert wrap(text, 44, tolerance=0, **options)[0].endswith("para-")
    assert wrap(text, 44, tolerance=2, **options)[0].endswith("as a")


def test_justified_japanese_does_not_gape_at_a_latin_space():
    text = "これは日本語の文章です。Python 3.12を使ってコンピューターでチェックしましょう。"
    for width in range(14, 40):
        assert "   " not in "\n".join(wrap(text, width, language="ja", align="justify"))


def test_only_a_long_last_word_stands_alone():
    text = "It provides the tools to inspect all type annotations"
    assert wrap(f"{text} quickly.", 54)[-1] == "annotations quickly."
    assert wrap(f"{text} thoroughly.", 54)[-1] == "thoroughly."
    assert wrap(f"{text} again.", 54)[-1] == "annotations again."
