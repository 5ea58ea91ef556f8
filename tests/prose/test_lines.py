"""Each quick way to break or to judge a passage finds what the general one does."""

import random
from dataclasses import replace

import pytest

from sphinxcontrib_kpbreak import wrap
from sphinxcontrib_kpbreak.breaker.flat import flat_optimum
from sphinxcontrib_kpbreak.breaker.items import Glue
from sphinxcontrib_kpbreak.breaker.lines import LineFinder
from sphinxcontrib_kpbreak.breaker.optimum import emergency_optimum, general_optimum
from sphinxcontrib_kpbreak.breaker.ragged import ragged_optimum
from sphinxcontrib_kpbreak.options.engine import Options
from sphinxcontrib_kpbreak.prose.costs import STRONG_TIE
from sphinxcontrib_kpbreak.prose.layout import Paragraph
from sphinxcontrib_kpbreak.prose.runs import Kind, Passage, Run
from sphinxcontrib_kpbreak.prose.ties.languages import vocabulary_of
from sphinxcontrib_kpbreak.prose.ties.spaces import Spaces
from tests.support import TALE

PIECES = [
    *map(Run, TALE.split()),
    *map(Run, ["Theorem A", "of x", "well-known", "x" * 45, "e\u0301e", "5\u00a0m", "a\u2003b"]),
    *map(Run, ["Peter van Emde Boas", "A, B, and C. Results", "by J. Smith Jones", "x86-64"]),
    Run("one long call()", Kind.CODE),
    Run("the manual", Kind.REFERENCE),
    Run("tied by hand", tied=True),
]
MARKS_AND_SYMBOLS = "« » : — 3 3. 1.2.3.4.5 1981 (1) A I IV x B. [12] UTF-8 `y` = Smith word"


class Proportional:
    """Letters of several widths, and spaces that shrink."""

    ragged_stretch = 50
    knee = 1.7

    def __init__(self, passage):
        self.text = passage.text

    def width(self, start, end):
        return sum(3 if char == " " else 2 + ord(char) % 7 for char in self.text[start:end])

    def added_width(self, text, offset):
        return 3

    def space(self, offset):
        return Glue(3, 2, 1)


def random_passage(rng, more=()):
    pieces = rng.choices([*PIECES, *more], k=rng.randint(2, 70))
    return Passage.from_runs(run for piece in pieces for run in (piece, Run(" ")))


def random_tables(options, in_cells=True):
    rng = random.Random(f"{options.align}{options.hyphenate}{in_cells}")
    for _ in range(80):
        passage = random_passage(rng, [Run("日本語。")])
        measures = [rng.randint(5, 70) * (1 if in_cells else 5) for _ in range(2)]
        paragraph = Paragraph(passage, options, metrics=None if in_cells else Proportional(passage))
        table = paragraph.table(paragraph.allowed(measures, options.hyphenate))
        if table.is_regular:
            yield table, measures, paragraph.criteria()


def assert_as_good(quick, general, table, measures, criteria):
    if quick != general:
        ours, best = (
            LineFinder(table).score(each, measures, criteria) for each in (quick, general)
        )
        assert ours.demerits == pytest.approx(best.demerits, rel=1e-12)


@pytest.mark.parametrize("in_cells", [True, False])
@pytest.mark.parametrize("hyphenate", [False, True])
@pytest.mark.parametrize("align", ["left", "justify"])
def test_the_flat_loop_equals_the_general_one(align, hyphenate, in_cells):
    solved = 0
    options = Options(align=align, hyphenate=hyphenate)
    for table, measures, unlimited in random_tables(options, in_cells):
        for criteria in unlimited, *(replace(unlimited, tolerance=each) for each in (0.5, 2)):
            quick = flat_optimum(table, measures, criteria)
            general = general_optimum(table, measures, criteria)
            assert (quick is None) == (general is None)
            assert_as_good(quick, general, table, measures, criteria)
            solved += len(quick or ()) > 2
    assert solved > 15


@pytest.mark.parametrize("hyphenate", [False, True])
def test_the_ragged_loop_equals_the_general_one(hyphenate):
    solved = 0
    for case in random_tables(Options(hyphenate=hyphenate)):
        if quick := ragged_optimum(*case):
            assert_as_good(quick, general_optimum(*case) or emergency_optimum(*case), *case)
            solved += len(quick) > 2
    assert solved > 30


def test_the_ragged_loop_equals_the_general_one_with_a_bias():
    rng = random.Random(0)
    moved = 0
    for plain, *rest in random_tables(Options(hyphenate=False)):
        bias = [0, *rng.choices([0, 50, 5000], k=plain.last - 1), 0]
        table = replace(plain, bias=bias, widest_gap=rng.randint(0, 20))
        if quick := ragged_optimum(table, *rest):
            general = general_optimum(table, *rest) or emergency_optimum(table, *rest)
            assert_as_good(quick, general, table, *rest)
            moved += quick != ragged_optimum(plain, *rest)
    assert moved > 20


def test_a_space_costs_the_same_alone_as_among_all():
    rng = random.Random(0)
    for _ in range(200):
        passage = random_passage(rng)
        spaces = Spaces(passage, Options())
        inner = range(1, len(spaces.words))
        among_all = [spaces.verdicts[i].cost if i in spaces.verdicts else 0 for i in inner]
        assert [spaces.cost(i) for i in inner] == among_all
        assert among_all == [spaces._verdict(i).cost for i in inner]


def test_a_word_that_only_the_first_line_can_hold_stays_there():
    lines = wrap(f"See {'x' * 30} and some more words", 40, subsequent_indent=" " * 20)
    assert lines[0].startswith(f"See {'x' * 30}")


LANGUAGES = ["en", "de", "fr", "ru", "cs"]


def notable_passages(language):
    listed = " ".join(each for each in vocabulary_of(language) if isinstance(each, str)).split()
    others = MARKS_AND_SYMBOLS.split()
    rng = random.Random(language)
    for _ in range(300):
        words = [rng.choice(rng.choice([listed, others])) for _ in range(20)]
        text = " ".join(rng.choice([str, str, str.capitalize])(word) for word in words)
        yield Passage.from_runs([Run(f"{text} "), Run("this", Kind.REFERENCE), Run(f" {text}")])


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_search_for_strong_ties_misses_none(language):
    for passage in notable_passages(language):
        quick, whole = (Spaces(passage, Options(language=language)) for _ in range(2))
        strong = {i: found for i, found in whole.verdicts.items() if found.grade >= STRONG_TIE}
        assert quick.firm_verdicts(STRONG_TIE) == strong
