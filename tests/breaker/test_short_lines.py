"""The loop for tables that charge a line for its length, against the general one."""

import random
from itertools import accumulate
from math import inf

import pytest

from sphinxcontrib_kpbreak.breaker.cost import Criteria
from sphinxcontrib_kpbreak.breaker.lines import LineFinder
from sphinxcontrib_kpbreak.breaker.optimum import emergency_optimum
from sphinxcontrib_kpbreak.breaker.short_lines import PROHIBITIVE
from sphinxcontrib_kpbreak.breaker.solve import solve
from sphinxcontrib_kpbreak.breaker.table import BreakTable

CRITERIA = Criteria(inf, flagged_demerits=0, fitness_demerits=0)


def random_table(rng):
    count = rng.randint(1, 40)
    starts = list(accumulate(rng.choices([2, 3, 5, 8, 11, 30], k=count), initial=0))
    costs = rng.choices([0] * 8 + [50, 100 * PROHIBITIVE], k=count + 1)
    return BreakTable(
        [start - 1 for start in starts],
        starts,
        [0, *[None] * (count - 1), 0],
        costs.__getitem__,
        margin=16,
        bias=[0, *rng.choices([400, 1300, 3000, 2 * PROHIBITIVE], k=count - 1), 0],
        length_unit=rng.choice([1, 1.5]),
    )


def test_it_equals_the_general_loop():
    rng = random.Random(0)
    for _ in range(300):
        table, measures = random_table(rng), [rng.randint(15, 90), rng.randint(15, 90)]
        found = solve(table, measures, CRITERIA), emergency_optimum(table, measures, CRITERIA)
        quick, general = (LineFinder(table).score(each, measures, CRITERIA) for each in found)
        assert quick.demerits == pytest.approx(general.demerits, rel=1e-12)
