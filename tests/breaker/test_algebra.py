import random

import pytest

from sphinxcontrib_kpbreak import Box, Glue, Penalty, break_lines, optional_break

from .reference import END, is_legal, random_items, ratio_of


def random_glue(rng):
    return Glue(rng.randint(0, 3), rng.randint(1, 9), rng.randint(0, 1))


def test_the_papers_constructions_come_out():
    ragged = Glue(0, 18, 0)
    assert optional_break(Glue(6), before=ragged) == [END[0], ragged, Penalty(), Glue(6, -18, 0)]
    assert optional_break(Glue(6), ragged, ragged)[2:] == [
        Penalty(),
        Glue(6, -36, 0),
        Box(0),
        END[0],
        ragged,
    ]


def test_an_optional_break_acts_as_its_three_glues():
    rng = random.Random(0)
    for _ in range(200):
        unbroken, before, after = (random_glue(rng) for _ in range(3))
        penalty = Penalty(rng.randint(0, 2), 7)
        items = [Box(10), *optional_break(unbroken, before, after, penalty), Box(12), END[2]]
        (at,) = [i for i in range(len(items) - 1) if is_legal(items, i)]
        for a, b, same in [
            (-1, len(items) - 1, [Box(10), unbroken, Box(12), END[2]]),
            (-1, at, [Box(10), before, penalty]),
            (at, len(items) - 1, [after, Box(12), END[2]]),
        ]:
            for measure in (11, 14, 23, 40):
                assert ratio_of(items, a, b, measure) == ratio_of(same, -1, len(same) - 1, measure)


def normal_form(items):
    """Each box is followed by a forbidden break and glue, and each penalty by glue or a box."""
    normal = []
    for index, item in enumerate(items):
        if isinstance(item, Box):
            if index and isinstance(items[index - 1], Box):
                normal[-3] = Box(normal[-3].width + item.width)
            else:
                normal += [item, END[0], Glue()]
        elif isinstance(item, Penalty):
            normal += [item] * (item.cost < 1000)
        elif is_legal(items, index):
            normal += [Penalty(0, 0), item]
        elif isinstance(last := normal[-1], Glue):
            normal[-1] = Glue(
                last.width + item.width, last.stretch + item.stretch, last.shrink + item.shrink
            )
        else:
            normal.append(item)
    return normal


def test_normalising_never_changes_the_optimum():
    rng = random.Random(0)
    for _ in range(400):
        items, measure = random_items(rng, rng.randint(1, 30)), rng.randint(15, 60)
        before, after = (break_lines(each, measure) for each in (items, normal_form(items)))
        assert [line.ratio for line in after.lines] == [line.ratio for line in before.lines]
        assert after.demerits == pytest.approx(before.demerits)
