import random
from math import inf

import pytest

from sphinxcontrib_kpbreak import Box, Glue, Penalty, break_lines

from .reference import END, FROG_KING, all_layouts, frog_king_items, random_items

METHODS = ["optimum-fit", "first-fit", "best-fit", "suboptimum-fit"]


def frog_king(measure, tolerance, **options):
    return break_lines(
        frog_king_items(),
        measure,
        tolerance=tolerance,
        flagged_demerits=FROG_KING["alpha"],
        fitness_demerits=FROG_KING["gamma"],
        **options,
    )


def spaced(*widths, space=Glue(1, 1, 0)):  # noqa: B008
    return [item for width in widths for item in (Box(width), space)][:-1] + END


@pytest.mark.parametrize("case", [case for case in FROG_KING["settings"] if "ratios" in case])
def test_frog_king(case):
    layout = frog_king(case["measure"], case["tolerance"])
    assert [round(line.ratio, 3) for line in layout.lines[:-1]] == case["ratios"]
    assert round(layout.demerits) == case["demerits"]


def test_frog_king_has_as_many_layouts_as_the_exact_solver_found():
    assert len(list(all_layouts(frog_king_items(), [390], 1, 3000, 0))) == 12


def test_a_tolerance_that_cannot_be_met_is_relaxed_and_nothing_overflows():
    ratios = [line.ratio for line in frog_king(418, 1).lines]
    assert min(ratios) >= -1
    assert 1 < max(ratios) < 2


def test_the_methods_rank_as_in_the_paper():
    optimum, first, best, stripped = (frog_king(500, 1, method=m).demerits for m in METHODS)
    assert optimum == pytest.approx(stripped)
    assert optimum < best < first


def test_suboptimum_fit_hyphenates_only_when_it_cannot_go_on():
    items = frog_king_items()

    def hyphens(measure, tolerance):
        layout = frog_king(measure, tolerance, method="suboptimum-fit")
        return sum(isinstance(items[n.end], Penalty) and items[n.end].width for n in layout.lines)

    assert hyphens(390, 10) == 0
    assert sum(hyphens(measure, 1) for measure in range(250, 300, 10)) > 0


@pytest.mark.parametrize("seed", range(8))
def test_equals_exhaustive_search(seed):
    rng = random.Random(seed)
    compared = 0
    for _ in range(120):
        items = random_items(rng, rng.randint(1, 11))
        measures = [rng.randint(18, 45) for _ in range(rng.choice([1, 1, 2, 4]))]
        tolerance, looseness = rng.choice([1, 3, 10, inf]), rng.choice([0, 0, -2, -1, 1, 2])
        alpha, gamma = rng.choice([0, 3000]), rng.choice([0, 100, 3000])
        layouts = sorted(all_layouts(items, measures, tolerance, alpha, gamma))
        if not layouts:
            continue
        natural = len(layouts[0][1])
        counts = {len(breaks) for _, breaks in layouts}
        allowed = [n for n in counts if min(0, looseness) <= n - natural <= max(0, looseness)]
        wanted = max(allowed, key=lambda n: abs(n - natural))
        found = break_lines(
            items,
            measures,
            tolerance=tolerance,
            looseness=looseness,
            flagged_demerits=alpha,
            fitness_demerits=gamma,
        )
        assert len(found.lines) == wanted
        assert found.demerits == pytest.approx(next(d for d, b in layouts if len(b) == wanted))
        compared += 1
    assert compared > 40


@pytest.mark.parametrize("method", METHODS)
def test_only_a_lone_piece_overflows(method):
    rng = random.Random(1)
    for _ in range(150):
        widths = [rng.choice([1, 3, 5, 9, 30]) for _ in range(rng.randint(1, 25))]
        items, measure = spaced(*widths), rng.randint(4, 20)
        layout = break_lines(items, measure, tolerance=0.5, method=method)
        rows = [
            [i.width for i in items[n.start : n.end] if isinstance(i, Box)] for n in layout.lines
        ]
        assert [width for row in rows for width in row] == widths
        assert all(len(row) == 1 or sum(row) + len(row) - 1 <= measure for row in rows)
        assert all(rows)


def test_a_piece_moves_down_to_a_line_that_can_hold_it():
    layout = break_lines(spaced(2, 2, 15), [5, 5, 20])
    assert [line.ratio >= -1 for line in layout.lines] == [True] * 3


def test_of_equal_layouts_the_one_with_the_later_break_wins():
    items = [Box(5), Penalty(0, 0), Box(0), Penalty(0, 0), Box(5), Penalty(0, -1000)]
    assert [line.end for line in break_lines(items, 5).lines] == [3, 5]


def test_forced_breaks_can_make_an_empty_line():
    layout = break_lines([Box(3), *END, Penalty(0, -1000), Box(3), *END], 10)
    assert [(line.start, line.end) for line in layout.lines] == [(0, 3), (4, 4), (5, 8)]


def test_the_papers_ragged_space_is_accepted_as_printed():
    space = [Glue(0, 18, 0), Penalty(0, 0), Glue(6, -18, 0)]
    items = [Box(40), *space, Box(40), *space, Box(40), *END[1:]]
    assert [line.end for line in break_lines(items, 90).lines] == [6, 10]


def test_looseness_in_a_long_paragraph():
    items = spaced(*(random.Random(3).choices(range(2, 9), k=1500)))
    lengths = [len(break_lines(items, 60, looseness=q).lines) for q in (0, 2)]
    assert lengths[1] == lengths[0] + 2


@pytest.mark.parametrize(
    ("items", "options", "message"),
    [
        ([Box(float("nan")), *END], {}, "item 0 .* not a finite number"),
        ([Box(1), Glue(1, inf, 0), *END], {}, "item 1 .* not a finite number"),
        ([Box("wide"), *END], {}, "not a finite number"),
        ([Box(1)], {}, "must end with a forced break"),
        (spaced(9, -20, 3), {}, "restriction 1"),
        ([Box(1), Penalty(), Penalty(), Glue(1), Box(1), *END], {}, "restriction 2"),
        (END, {"measure": 0}, "measure must be"),
        (END, {"measure": []}, "measure must be"),
        (END, {"tolerance": -1}, "tolerance must be"),
        (END, {"looseness": 101}, "looseness must be"),
        (END, {"fitness_demerits": -1}, "fitness_demerits must be"),
        (END, {"method": "quick"}, "method must be one of"),
    ],
)
def test_bad_input(items, options, message):
    with pytest.raises(ValueError, match=message):
        break_lines(items, **{"measure": 10, **options})


def test_something_that_is_no_item():
    with pytest.raises(TypeError, match="item 0"):
        break_lines(["word", *END], 10)
