"""Seeded random documents: no exception, no lost character, one rendering, an idle second run."""

import random

import pytest

from sphinxcontrib_kpbreak.sources.markdown import equivalence
from tests.support import slow

from .generated import MARKED, MODES, debris, well_formed
from .judges import THOROUGH, checked_wrap, github, rewrapped, settled_wrap
from .programs import RENDERERS

ROUNDS = 20 if THOROUGH else 1


@pytest.mark.parametrize("seed", range(ROUNDS))
@slow
def test_debris(seed):
    chance = random.Random(seed)
    for _ in range(1500):
        checked_wrap(debris(chance), chance.randint(8, 60), **chance.choice(MODES + MARKED))


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("dialect", RENDERERS)
@slow
def test_debris_in_a_dialect(dialect, seed):
    chance = random.Random(seed)
    for _ in range(100):
        text = well_formed(chance, dialect).partition("\n\n[a label]")[0] + debris(chance)
        options = chance.choice(MODES + MARKED) | {"break_links": chance.random() < 0.5}
        settled_wrap(text, chance.randint(8, 60), dialect=dialect, **options)


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("dialect", RENDERERS)
@slow
def test_renderer_sees_no_change(dialect, seed):
    """Neither by default, when GitHub must agree too, nor when the renderer is named."""
    chance = random.Random(seed)
    texts = [well_formed(chance, dialect) for _ in range(50 if dialect == "myst" else 200)]
    choices = [(text, chance.randint(8, 60), chance.choice(MODES)) for text in texts]
    safe = [checked_wrap(text, width, github, **mode) for text, width, mode in choices]
    named = [settled_wrap(text, width, dialect=dialect, **mode) for text, width, mode in choices]
    distinct = list({*texts, *safe, *named})
    pages = dict(zip(distinct, RENDERERS[dialect](distinct), strict=True))
    for text, result in zip(texts * 2, safe + named, strict=True):
        assert pages[result] == pages[text], f"{text}\nbecame\n{result}"
    changed = [sum(map(str.__ne__, texts, results)) for results in (safe, named)]
    assert len(texts) / 4 < changed[0] < changed[1]


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_shortcut_of_the_check_agrees_with_the_whole_check(seed, monkeypatch):
    chance = random.Random(seed)
    shortcut, settled = equivalence._is_plainly_settled, []

    def compared(old, was_read, after, index):
        if shortcut(old, was_read, after, index):
            settled.append(equivalence._same_segments(old, after, index))
        return False

    monkeypatch.setattr(equivalence, "_is_plainly_settled", compared)
    for _ in range(500):
        text = debris(chance) + "\n" + well_formed(chance, chance.choice(list(RENDERERS)))
        rewrapped(text.replace("\t", " ").replace("  ", " "), chance.randint(8, 60))
    assert len(settled) > 100
    assert all(settled)
