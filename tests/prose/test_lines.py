"""Each quick way to break or to judge a passage finds what the general one does."""

import random
from math import inf

import pytest

from sphinxcontrib_kpbreak import wrap
from sphinxcontrib_kpbreak.breaker.items import Glue
from sphinxcontrib_kpbreak.options.engine import Options
from sphinxcontrib_kpbreak.prose.costs import STRONG_TIE
from sphinxcontrib_kpbreak.prose.lines import Compositor, break_passage, plain_lines
from sphinxcontrib_kpbreak.prose.runs import Kind, Passage, Run
from sphinxcontrib_kpbreak.prose.ties.languages import vocabulary_of
from sphinxcontrib_kpbreak.prose.ties.spaces import Spaces
from tests.prose.test_wrap import TALE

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

    def space(self, offset, justified):
        return Glue(3, 2, 1) if justified else Glue(3, 0, 0)


def random_passage(rng, more=()):
    pieces = rng.choices([*PIECES, *more], k=rng.randint(2, 70))
    return Passage.from_runs(run for piece in pieces for run in (piece, Run(" ")))


@pytest.mark.parametrize("in_cells", [True, False])
@pytest.mark.parametrize("hyphenate", [False, True])
@pytest.mark.parametrize("align", ["left", "center", "justify"])
def test_the_quick_breakers_equal_the_general_one(align, hyphenate, in_cells):
    rng = random.Random(f"{align}{hyphenate}{in_cells}")
    options = Options(align=align, hyphenate=hyphenate, tolerance=0)
    for _ in range(80):
        passage = random_passage(rng, [Run("日本語。")])
        measures = [rng.randint(5, 70) * (1 if in_cells else 5) for _ in range(2)]
        compositor = Compositor(passage, options, None if in_cells else Proportional(passage))
        cuts, quick = compositor.solve(measures)
        network = compositor.network(cuts)
        general = network.solve(measures)
        scores = [network.score(breaks, measures).demerits for breaks in (quick, general)]
        assert quick == general or scores[0] == pytest.approx(scores[1], rel=1e-12)
        for tolerance in 0.5, 2, inf if hyphenate else 1:
            within = compositor._optimum(cuts, measures, tolerance)
            assert (within is None) == (network.solve_within(tolerance, measures) is None)


@pytest.mark.parametrize("spaces_only", [False, True])
def test_plain_lines_equal_the_general_ones(spaces_only):
    rng = random.Random(spaces_only)
    usual = [piece for piece in PIECES if piece.text.isascii() and not piece.tied]
    usual += [Run("well-known"), Run("--dry-run"), Run("a-b-c-state-of-the-art-x-y")]
    served = at_hyphens = 0
    for _ in range(800):
        pieces = rng.choices(rng.choice([usual, PIECES]), k=rng.randint(1, 40))
        passage = Passage.from_runs(run for piece in pieces for run in (piece, Run(" ")))
        measures = [rng.randint(5, 70) for _ in range(rng.randint(1, 3))]
        unusual = [{"ties": False}, {"last_line": 9}, {"break_on_hyphens": False}]
        options = Options(**rng.choice([{}, {}, *unusual]))
        if (lines := plain_lines(passage, measures, options, spaces_only)) is not None:
            rows = break_passage(passage, measures, options, spaces_only=spaces_only)
            assert lines == [passage.text[row.start : row.end] for row in rows]
            served += len(lines) > 1
            at_hyphens += " ".join(lines) != passage.text
    assert served > 50
    assert at_hyphens == 0 if spaces_only else at_hyphens > 10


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
