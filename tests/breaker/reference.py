"""The paper's definitions, followed literally and slowly, to judge the breaker by."""

import json
from math import inf

from sphinxcontrib_kpbreak import Box, Glue, Penalty
from tests.support import DATA

FROG_KING = json.loads((DATA / "frog-king.json").read_text("utf-8"))
END = [Penalty(0, 1000), Glue(0, 100_000, 0), Penalty(0, -1000, True)]


def frog_king_items():
    items = [Box(FROG_KING["indent"])]
    text, spaces = FROG_KING["text"], FROG_KING["space_after"]
    for index, char in enumerate(text):
        if char == "|":
            items.append(
                Penalty(FROG_KING["hyphen"]["width"], FROG_KING["hyphen"]["penalty"], True)
            )
        elif char == " ":
            items.append(Glue(*spaces.get(text[index - 1], spaces["default"])))
        else:
            items.append(Box(FROG_KING["widths"][char], char))
            if char == "-":
                items.append(Penalty(0, FROG_KING["hyphen"]["penalty"], True))
    return [*items, END[0], Glue(0, FROG_KING["finishing_stretch"], 0), END[2]]


def is_forced(item):
    return isinstance(item, Penalty) and item.cost <= -1000


def is_legal(items, index):
    item = items[index]
    if isinstance(item, Penalty):
        return item.cost < 1000
    return isinstance(item, Glue) and index > 0 and isinstance(items[index - 1], Box)


def ratio_of(items, a, b, measure):
    start = 0
    if a >= 0:
        starts = (i for i in range(a + 1, b) if isinstance(items[i], Box) or is_forced(items[i]))
        start = next(starts, b)
    line = [item for item in items[start:b] if not isinstance(item, Penalty)]
    gap = measure - sum(item.width for item in line)
    gap -= items[b].width if isinstance(items[b], Penalty) else 0
    glue = [item for item in line if isinstance(item, Glue)]
    give = sum(item.stretch if gap > 0 else item.shrink for item in glue)
    return 0 if gap == 0 else gap / give if give > 0 else inf if gap > 0 else -inf


def all_layouts(items, measures, tolerance, alpha, gamma, a=-1, line=0, above=1):
    """(demerits, breaks) of every feasible layout."""
    if a == len(items) - 1:
        yield 0, ()
    for b in range(a + 1, len(items)):
        if not is_legal(items, b):
            continue
        ratio = ratio_of(items, a, b, measures[min(line, len(measures) - 1)])
        if -1 <= ratio <= tolerance and ratio < inf:
            cost, base = getattr(items[b], "cost", 0), 1 + 100 * abs(ratio) ** 3
            own = (base + cost) ** 2 if cost >= 0 else base**2 - cost**2 * (cost > -1000)
            fit = (ratio >= -0.5) + (ratio > 0.5) + (ratio > 1)
            own += gamma * (abs(fit - above) > 1)
            flags = [a >= 0 and getattr(items[i], "flagged", False) for i in (a, b)]
            own += alpha * all(flags)
            for rest, breaks in all_layouts(
                items, measures, tolerance, alpha, gamma, b, line + 1, fit
            ):
                yield own + rest, (b, *breaks)
        if is_forced(items[b]):
            break


def random_items(rng, words):
    items = []
    for number in range(words):
        items.append(Box(rng.randint(4, 14)))
        if rng.random() < 0.1:
            items += [Box(-2), Box(rng.randint(3, 5))]
        if number == words - 1:
            break
        kind = rng.random()
        space = Glue(rng.randint(2, 4), rng.randint(1, 6), rng.randint(0, 2))
        if kind < 0.2:
            items.append(Penalty(rng.randint(0, 2), rng.choice([0, 50, 300]), True))
        elif kind < 0.35:
            items += [Penalty(0, rng.choice([-200, -30, 80, 999, 1000])), space]
        elif kind < 0.45:
            items += [END[0], Glue(0, 12, 0), Penalty(0, 0), Glue(3, -12, 0)]
        elif kind < 0.5:
            items += END
        else:
            items.append(space)
    return items + END
