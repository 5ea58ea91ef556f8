"""Break points and widths by Unicode's rules, with ours on top."""

import random
import re
from itertools import pairwise

import pytest
from wcwidth import iter_line_breaks, strip_sequences, wcswidth

from sphinxcontrib_kpbreak import wrap, wrap_markdown
from sphinxcontrib_kpbreak.prose.width import cell_width
from tests.support import TALE

LINK = "\x1b]8;;https://example.org/a-very-long/path with space\x1b\\"


def test_ideographs_break_where_the_library_says():
    rng = random.Random(0)
    for _ in range(300):
        text = "".join(rng.choices("日本語のっー、。「」（）‼⁉‑・々〜！％", k=12))
        offsets = [0, *(found.index for found in iter_line_breaks(text))]
        pieces = [text[a:b] for a, b in pairwise(offsets)]
        lines = wrap(text, 1)
        assert "".join(lines) == text
        assert all(any(line in piece for piece in pieces) for line in lines)
        assert len(lines) <= len(pieces)
        assert "‑" in text or lines == pieces


@pytest.mark.parametrize(
    "text", ["これは本当にすごい‼もう一度見たい⁉", "これは すごい ‼ もう 見たい ⁉"]
)
def test_no_line_starts_with_a_non_starter(text):
    for width in range(8, 30):
        assert not any(line[0] in "‼⁉" for line in wrap(text, width))


def test_widths_are_those_of_the_library():
    blocks = (0x20, 0x3400), (0x4E00, 0x4F00), (0xAC00, 0xD800), (0xFF00, 0x10000)
    codes = [code for block in (*blocks, (0x1F000, 0x1FB00)) for code in range(*block)]
    texts = (f"a{chr(code)}é" for code in codes if chr(code).isprintable())
    assert [text for text in texts if cell_width(text) != wcswidth(text)] == []


def test_a_non_breaking_hyphen_holds_on_both_sides():
    assert "都‑大" in wrap("東京都‑大阪府", 2)


@pytest.mark.parametrize("url", ["https://example.org/docs", "https://example.org/"])
def test_ideographs_after_a_url_do_not_overflow(url):
    lines = wrap(f"请访问{url}获取更多的信息和帮助文档以及其他各种相关的资料。", 40)
    assert max(map(wcswidth, lines)) <= 40
    assert any(url in line for line in lines)


def test_a_path_in_ideographs_stays_whole_where_it_fits():
    url = "https://example.org/wiki/日本語の文法"
    assert url in wrap(f"これを見て {url}", 40)


@pytest.mark.parametrize("space", "\u2002\u2003\u2009\u205f")
def test_typographic_spaces_break_and_vanish_there(space):
    text = space.join(["one", "two", "three", "four", "five"])
    assert wrap(text, 10) == [f"one{space}two", f"three{space}four", "five"]
    assert wrap_markdown(text, 10) == text


def test_a_thin_space_holds_a_number_together():
    assert wrap("about 10\u2009000", 9, ties=False) == ["about", "10\u2009000"]


def test_korean_breaks_inside_a_word_only_to_fit():
    assert wrap("한국어 문장입니다", 12) == ["한국어", "문장입니다"]
    assert max(map(wcswidth, wrap("한국어문장입니다", 8))) == 8


def test_a_hyphen_beside_a_digit_is_a_last_resort():
    assert wrap("x86-64-compatible", 16) == ["x86-64-", "compatible"]
    assert wrap("an x86-64-compatible", 17) == ["an", "x86-64-compatible"]
    assert wrap("k8s-compatible", 12) == ["k8s-", "compatible"]
    assert wrap("compatible-v8", 12) == ["compatible-", "v8"]
    assert wrap("3.11-compatible", 12) == ["3.11-", "compatible"]
    assert wrap("x86-64-compatible", 16, break_on_hyphens=False) == ["x86-64-compatible"]
    for code in "--level-2-cache", "/usr/x86-64-linux", "libfoo-2-dev.deb":
        assert wrap(code, 8) == [code]


@pytest.mark.parametrize("options", [{}, {"align": "right"}, {"break_long_words": True}])
def test_terminal_sequences_take_no_room_and_stay_whole(options):
    coloured = re.sub(r"\b(\w{4})(?= )", "\x1b[1;31m\\1\x1b[0m", TALE.replace("-", " "))
    coloured = coloured.replace(" forest ", f" {LINK}forest\x1b]8;;\x1b\\ ")
    for width in range(14, 60, 5):
        lines = wrap(coloured, width, **options)
        assert "".join(lines).count(LINK) == coloured.count(LINK) > 0
        assert list(map(strip_sequences, lines)) == wrap(
            strip_sequences(coloured), width, **options
        )
