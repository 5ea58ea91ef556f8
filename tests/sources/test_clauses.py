"""`clauses` in each format, and beside the other modes."""

import random
import re

import pytest

from sphinxcontrib_kpbreak import wrap_markdown, wrap_python
from tests.benchmarks.clauses import agreement, authors_paragraphs, line_ends, unwrapped
from tests.sources.markdown.generated import well_formed
from tests.sources.markdown.judges import checked_wrap
from tests.support import needs_shared

SET = """When the kiln has cooled to room temperature,
you can take out the shelves that hold the glazed pots
without fear of cracking them.
If not, wait.
The glaze stays soft for some hours
because the bricks give off their heat so slowly.
"""
JOINED = " ".join(SET.split()) + "\n"


@pytest.mark.parametrize("source", ["markdown", "rst", "text"])
def test_each_format_comes_to_rest(kpbreak, source):
    arguments = "--clauses", f"--from={source}"
    assert kpbreak(*arguments, stdin=JOINED.encode()).out.decode() == SET
    assert kpbreak(*arguments, stdin=SET.encode()).out.decode() == SET


def test_a_docstring():
    source = '"""Cool it.\n\n{}"""\n'
    assert wrap_python(source.format(JOINED), clauses=True, stable=False) == source.format(SET)


def test_plain_text_is_neither_padded_nor_hyphenated(kpbreak):
    arguments = "--clauses", "--from=text", "--align=justify", "--hyphenate"
    assert kpbreak(*arguments, stdin=JOINED.encode()).out.decode() == SET


def test_an_edit_moves_no_break_in_another_sentence():
    rng = random.Random(0)
    first, *rest = SET.splitlines(keepends=True)
    for count in range(1, 12):
        words = " ".join(rng.choices(JOINED.replace(".", "").lower().split(), k=count))
        edited = first.replace("kiln", f"kiln {words}") + "".join(rest)
        assert wrap_markdown(edited, clauses=True).endswith("".join(rest[2:]))


def test_stable_keeps_an_authors_breaks_and_divides_only_what_is_too_long():
    own = "However,\nthe colour of\nthe glaze\nchanges.\n"
    own += "If the kiln has cooled for a whole night, you can open the door a little.\n"
    long = "The glaze stays soft for some hours because the bricks give off their heat so slowly,\n"
    assert wrap_markdown(own, clauses=True).count("\n") == 3
    divided = long.replace(" because", "\nbecause")
    result = wrap_markdown(f"{own}{long}so wait.\n", clauses=True, stable=True)
    assert result == f"{own}{divided}so wait.\n"


def test_stable_keeps_only_the_joints_of_filled_text():
    filled = "It cools. However,\nthe colour of the\nglaze changes. So wait.\n"
    expected = "It cools.\nHowever,\nthe colour of the glaze changes.\nSo wait.\n"
    assert wrap_markdown(filled, clauses=True, stable=True) == expected


def test_split_only_joins_nothing():
    result = wrap_markdown(f"It cools. The\n{JOINED}", clauses=True, split_only=True)
    assert result == f"It cools.\nThe\n{SET}"


@pytest.mark.parametrize("source", ["markdown", "rst", "text"])
def test_without_a_width_only_clauses_are_divided(kpbreak, source):
    clause = "The shelves at the back of the kiln in the old shed behind the house of my aunt hold"
    lines = f"{clause} the pots,\nbut the others hold nothing at all.\n"
    joined = lines.replace(",\n", ", ").encode()
    assert kpbreak("--clauses", "--width=none", f"--from={source}", stdin=joined).out == (
        lines.encode()
    )


def test_explain_names_the_rule_at_each_break(kpbreak):
    explained = kpbreak("--clauses", "--explain", stdin=JOINED.encode()).out.decode()
    assert re.findall(r"(?m)^ +[\d.]+ +[\d.]+ +\d+  \D{10}  (.*)", explained) == SET.splitlines()
    assert re.findall(r"break (.*), cost", explained) == [
        "temperature, | you: comma",
        "pots | without: adverbial",
        "hours | because: subordinate",
    ]


def test_a_first_word_is_not_left_alone():
    text = "Boats that are late must wait in the bay, because the gate is shut until dusk.\n"
    assert wrap_markdown(text, 40, clauses=True).startswith("Boats that are late")


@pytest.mark.parametrize("mode", [{}, {"stable": True}, {"split_only": True}], ids=str)
def test_hazardous_documents_render_the_same_and_come_to_rest(mode):
    rng = random.Random(str(mode))
    texts = [well_formed(rng, "gfm") for _ in range(40)]
    results = [checked_wrap(text, rng.randint(15, 80), clauses=True, **mode) for text in texts]
    assert sum(map(str.__ne__, texts, results)) > 10


@needs_shared
def test_agreement_with_the_authors_of_the_swift_book():
    paragraphs = authors_paragraphs(held_out=False)
    result = wrap_markdown(unwrapped(paragraphs), clauses=True)
    assert agreement(paragraphs, result)[2] > 0.7
    too_long, weak_endings = line_ends(result)
    assert too_long == 0
    assert weak_endings < 0.01
