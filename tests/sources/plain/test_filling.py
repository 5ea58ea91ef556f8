"""`--from text`."""

import random

import pytest

from sphinxcontrib_kpbreak.sources.options import PlainOptions
from sphinxcontrib_kpbreak.sources.plain.rewrap import fill_stream, rewrap
from tests.support import THOROUGH, recorded, slow

from .generated import fill_text, generated_text, without_layout

FOUR = "alpha bravo delta gamma"


@pytest.mark.parametrize("method", ["optimum-fit", "suboptimum-fit"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("alpha\nbravo delta\ngamma", "alpha bravo\ndelta gamma"),
        (f"  {FOUR}\n\n \n\f\nend\n", "  alpha bravo\n  delta gamma\n\n \n\f\nend\n"),
        (f"> {FOUR}\n>\n>> a\n>> b\nc\n", "> alpha bravo\n> delta gamma\n>\n>> a b\nc\n"),
        ("a\n  b\n  c\nd\n", "a\n  b c\nd\n"),
        (f"Do:\n- {FOUR}\n- a\n  b\n", "Do:\n- alpha bravo\n  delta gamma\n- a b\n"),
        ("up to\n40. Then\n", "up to 40. Then\n"),
        (f"# {FOUR}\r\n", "# alpha bravo\r\n# delta gamma\r\n"),
        ("今日は\n雨\n", "今日は雨\n"),
        ("a\n  ", "a\n  "),
        ("", ""),
    ],
)
def test_filling(kpbreak, method, text, expected):
    finished = kpbreak("--from=text", "--width=14", "--method", method, stdin=text.encode())
    assert finished == (0, expected.encode(), "")


@pytest.mark.parametrize(
    ("flags", "text", "expected"),
    [
        (["--align=right"], FOUR, "   alpha bravo\n   delta gamma"),
        (["--align=justify"], FOUR, "alpha    bravo\ndelta gamma"),
        (["--shape=2:5,0:20"], FOUR, "  alpha\nbravo delta gamma"),
        (["--sentences"], "> Go. Stay.", "> Go.\n> Stay."),
        (["--stable"], "alpha bravo\nis up", "alpha bravo\nis up"),
        (["--marks"], "See page\n2.", "See page\xa02."),
    ],
)
def test_options(kpbreak, flags, text, expected):
    assert (
        kpbreak("--from=text", "--width=14", *flags, stdin=text.encode()).out.decode() == expected
    )


def test_chunks_may_end_anywhere_and_a_second_run_is_idle():
    chance = random.Random(0)
    pieces = ["alpha ", "bravo ", "x: ", "- ", "1. ", "> ", "  ", "\n", "\n", "\r\n", "é "]
    for _ in range(200):
        text = "".join(chance.choices(pieces, k=30))
        options = PlainOptions(width=chance.randint(8, 40))
        filled = fill_text(text, options)
        assert "".join(fill_stream(text, options)) == filled
        assert [word for word in filled.split() if word != ">"] == [
            word for word in text.split() if word != ">"
        ]
        assert fill_text(filled, options) == filled, text


@pytest.mark.parametrize(
    "chosen",
    [
        {},
        {"method": "suboptimum-fit"},
        {"stable": True},
        {"sentences": True},
        {"stable": True, "sentences": True, "marks": True},
        {"marks": True},
        {"prefix": "#"},
        {"split_only": True},
        {"crown_margin": True},
        {"tagged_paragraph": True},
        {"uniform_spacing": True},
    ],
    ids=lambda chosen: "-".join(chosen),
)
@slow
def test_generated_texts_keep_their_words_and_come_to_rest(chosen):
    chance = random.Random(str(chosen))
    changed, count = 0, 2000 if THOROUGH else 50
    for _ in range(count):
        text = generated_text(chance)
        options = PlainOptions(width=chance.randint(20, 80), **chosen)
        filled = fill_text(text, options)
        assert without_layout(filled) == without_layout(text), text
        assert fill_text(filled, options) == filled, text
        changed += filled != text
    assert changed > count / (50 if "prefix" in chosen else 2)


def test_a_long_stanza_is_streamed_with_its_structure():
    text = f"- {FOUR} {FOUR}\n# {FOUR}\n# {FOUR}\nFixes: {FOUR} {FOUR}\n" * 300
    text += f"// {FOUR}.  Note: it - or not\n" * 900 + "Link: " + "x " * 70_000 + "\n"
    options = PlainOptions(width=30, method="suboptimum-fit")
    filled = "".join(fill_stream((text[at : at + 999] for at in range(0, len(text), 999)), options))
    assert without_layout(filled) == without_layout(text)
    assert filled.endswith("not\nLink: " + "x " * 70_000 + "\n")
    lines = filled.splitlines()[:-1]
    assert {line[:2] for line in lines} == {"- ", "  ", "# ", "Fi", "//"}
    assert {line for line in lines if len(line) > 30} == {f"Fixes: {FOUR} {FOUR}"}
    assert fill_text(filled, options) == filled


@pytest.mark.parametrize(
    "text",
    [
        "これはPythonで書かれたプログラムでSphinxの拡張機能です。 次の文 です。\n",
        "alpha\u200bbravo\u200bdelta\u200bgamma\u200balpha\u200bbravo\n",
        "see #12 and # or // and -- then ; or 5 % and * the (a) Fixes: $ ===== end\n",
    ],
)
def test_no_break_is_misread_later(text):
    for width in range(14, 40):
        narrow = fill_text(text, PlainOptions(width=width))
        assert narrow != text or width >= 30
        assert fill_text(narrow, PlainOptions(width=200)) == text


def test_terminal_sequences_take_no_room():
    text = "\x1b[1malpha\x1b[0m bravo delta gamma\n"
    assert fill_text(text, PlainOptions(width=11)) == text.replace("bravo ", "bravo\n")


@pytest.mark.parametrize(
    "written",
    [
        "# The cache is flushed whenever the size\nof the queue passes the limit. # Callers\n"
        "must hold the lock.\n",
        "    The cache is flushed whenever the\n    size of the\n"
        "queue passes the limit, and callers must\nhold the lock.\n",
        "The cache is flushed whenever the queue\n(a) is full, or whenever the timer in it\n"
        "% has run out.\n",
    ],
)
def test_stable_keeps_what_an_earlier_release_wrote(written):
    assert fill_text(written, PlainOptions(width=40, stable=True)) == written


def test_stream_joins_words_that_a_long_line_splits():
    text = "alpha bravo " * 12_000
    chunks = (text[start : start + 1001] for start in range(0, len(text), 1001))
    filled = "".join(fill_stream(chunks, PlainOptions(method="suboptimum-fit")))
    assert filled.split() == text.split()


def test_the_record_has_lines_and_measures():
    found = recorded(rewrap, "a\nb\n\n> c\n", PlainOptions(width=30))
    assert [(text, line, measure[0]) for text, line, measure in found] == [
        ("a b", 1, 30),
        ("c", 4, 28),
    ]


@pytest.mark.parametrize("method", ["optimum-fit", "suboptimum-fit"])
def test_refilling_gives_the_same_words(kpbreak, method):
    source = b"This is a well-known menu: Preferences > Accessibility - and no more.\n"
    for width in range(8, 40):
        narrow = kpbreak("--from=text", f"--width={width}", f"--method={method}", stdin=source).out
        assert kpbreak("--from=text", stdin=narrow).out == source


@pytest.mark.parametrize("encoding", ["euc-jp", "shift_jis", "gbk", "big5"])
@pytest.mark.parametrize("flag", ["--method=optimum-fit", "--method=suboptimum-fit", "--hyphenate"])
def test_undecoded_text_breaks_only_at_spaces(kpbreak, encoding, flag):
    chance = random.Random(1)
    letters = "潮位予月始港事務所配布設定更場合必再起動"
    words = ["".join(chance.choices(letters, k=30)).encode(encoding, "ignore") for _ in range(40)]
    _, output, _ = kpbreak("--from=text", "--width=20", flag, stdin=b" ".join(words))
    assert output.split(b"\n") == words
