"""`stable` repairs as a person would, and `split_only` joins nothing."""

import random
import textwrap
from itertools import pairwise

import pytest

from sphinxcontrib_kpbreak import wrap_markdown, wrap_rst
from sphinxcontrib_kpbreak.sources import treatments
from tests.support import TALE

WORDS = [word for word in TALE.split() if word.isalpha()]
each_format = pytest.mark.parametrize("rewrap", [wrap_markdown, wrap_rst])


def edited_paragraphs(count):
    """Filled paragraphs in which a line gained words, with their widths and that line's number."""
    rng = random.Random(0)
    for _ in range(count):
        width = rng.choice([30, 50, 72, 79, 100, 120, 300])
        words = rng.choices([*WORDS, "x" * (width // 2)], k=rng.randint(width // 2, 2 * width))
        lines = textwrap.wrap(" ".join(words), width - rng.randint(0, 8))
        number = rng.randrange(len(lines))
        while len(lines[number]) <= width:
            lines[number] = f"{rng.choice(WORDS)} {lines[number]}"
        yield lines, width, number


@each_format
def test_spare_words_move_down(rewrap):
    text = (
        "The harbour office publishes a new table of the tides at the start of each month\n"
        "and sends a copy to every berth holder who has asked to be kept informed.\n"
    )
    assert rewrap(text, 79, stable=True) == text.replace(" month\n", "\nmonth ")


@each_format
def test_a_repair_fills_its_lines_and_leaves_those_above(rewrap):
    for old, width, number in edited_paragraphs(120):
        text = rewrap("\n".join(old), width, stable=True)
        new = text.split("\n")
        assert new[:number] == old[:number]
        assert max(map(len, new)) <= width
        for line, below in pairwise(new):
            is_full = len(f"{line} {below.split()[0]}") > width
            assert line in old or is_full or len(line) >= 0.6 * width
        assert rewrap(text, width, stable=True) == text


def test_a_repair_leaves_the_short_lines_after_it():
    old = [
        "The first line of this paragraph has one word too many",
        "and the second has room for it.",
        "A third line is short,",
        "and so is this one,",
        "because their author liked them so.",
    ]
    new = wrap_markdown("\n".join(old), 50, stable=True).split("\n")
    assert new == [old[0].removesuffix(" too many"), f"too many {old[1]}", *old[2:]]


def test_a_repair_is_as_full_as_the_filled_lines_round_it():
    rng, short = random.Random(0), 0
    for _ in range(100):
        old = textwrap.wrap(" ".join(rng.choices(WORDS, k=70)), 80)
        old[1] += " more or less"
        new = wrap_markdown("\n".join(old), stable=True).split("\n")
        assert new != old
        short += min(map(len, new[:-1])) < 64
    assert short < 10


@each_format
def test_a_paragraph_that_is_in_order_is_not_even_broken(rewrap, monkeypatch):
    text = "The gate is worked by the ``open\ngate`` command, and by nothing\nelse.\n"
    assert rewrap(text.replace("\ngate``", " gate``"), 32, stable=True).count("\n") == 3
    monkeypatch.setattr(treatments, "lay_out", None)
    assert rewrap(text, 32, stable=True) == text


def test_a_paragraph_of_long_lines_is_refilled_and_not_halved():
    text = textwrap.fill(" ".join(WORDS), 110)
    repaired, refilled = (wrap_markdown(text, 79, stable=each) for each in (True, False))
    assert repaired.count("\n") <= refilled.count("\n") + 1


def test_a_stub_is_filled_from_below():
    text = "The first line of this paragraph stays as it is,\nbut\nthe second is a stub.\n"
    assert wrap_markdown(text, 50, stable=True) == text.replace("but\n", "but ")


@each_format
def test_split_only_divides_long_lines_and_joins_none(rewrap):
    for old, width, number in edited_paragraphs(40):
        old.insert(number + 1, "stub")
        text = rewrap("\n".join(old), width, split_only=True)
        new = text.split("\n")
        stop = number + 1 + len(new) - len(old)
        assert [*new[:number], " ".join(new[number:stop]), *new[stop:]] == old
        assert max(map(len, new)) <= width
        assert rewrap(text, width, split_only=True) == text


@each_format
def test_split_only_with_sentences(rewrap):
    text = "It rains. The tide is out,\nand the boats lie dry.\n"
    assert rewrap(text, split_only=True, sentences=True) == text.replace(". ", ".\n")


def test_split_only_ties_no_line_to_the_next():
    text = "See Theorem\nA and Lemma B of it.\n"
    marked = wrap_markdown(text, split_only=True, marks=True, hyphenate=False)
    assert marked.startswith("See Theorem\nA and Lemma\u00a0B")


@each_format
def test_a_short_line_that_ends_a_clause_is_no_stub(rewrap):
    text = "It works!\nIf not,\nsee the guide for a longer example.\n"
    assert rewrap(text, stable=True) == text != rewrap(text)


@each_format
def test_a_short_line_above_an_aside_is_no_stub(rewrap):
    text = "Mended the gate\n(reported by the harbour office)\n"
    assert rewrap(text, stable=True) == text != rewrap(text)


@pytest.mark.parametrize("name", ["markdown", "rst"])
def test_chinese_that_cannot_fit_is_left_and_counted(kpbreak, name):
    text = "kiln API 在点火以后会保持很长时间的高温，所以请不要马上打开。\n".encode()
    _, out, err = kpbreak("-40", "--from", name, stdin=text)
    assert (out, "1 paragraph stays too long: Chinese or Japanese" in err) == (text, True)
