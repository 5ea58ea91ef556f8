"""Seeded random documents: no exception, no lost character, one rendering, an idle second run."""

import random

import pytest

from sphinxcontrib_kpbreak.sources.markdown import equivalence
from tests.support import THOROUGH, slow

from .generated import MARKED, MODES, debris, well_formed
from .judges import checked_wrap, github, rewrapped, settled_wrap
from .programs import RENDERERS

ROUNDS = 20 if THOROUGH else 1
WIDTHS = [*range(8, 61), *[None] * 4]


@pytest.mark.parametrize("seed", range(ROUNDS))
@slow
def test_debris(seed):
    chance = random.Random(seed)
    texts = [debris(chance) for _ in range(800)]
    modes = MODES + MARKED
    results = [checked_wrap(text, chance.choice(WIDTHS), **chance.choice(modes)) for text in texts]
    assert sum(map(str.__ne__, texts, results)) > len(texts) / 3


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("dialect", RENDERERS)
@slow
def test_debris_in_a_dialect(dialect, seed):
    chance = random.Random(seed)
    changed = 0
    for _ in range(80):
        text = well_formed(chance, dialect).partition("\n\n[a label]")[0] + debris(chance)
        options = chance.choice(MODES + MARKED) | {"break_links": chance.random() < 0.5}
        changed += settled_wrap(text, chance.choice(WIDTHS), dialect=dialect, **options) != text
    assert changed > 30


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("dialect", RENDERERS)
@slow
def test_renderer_sees_no_change(dialect, seed):
    """Neither by default, when GitHub must agree too, nor when the renderer is named."""
    chance = random.Random(seed)
    texts = [well_formed(chance, dialect) for _ in range(40 if dialect == "myst" else 150)]
    choices = [(text, chance.choice(WIDTHS), chance.choice(MODES)) for text in texts]
    safe = [checked_wrap(text, width, github, **mode) for text, width, mode in choices]
    named = [settled_wrap(text, width, dialect=dialect, **mode) for text, width, mode in choices]
    distinct = list({*texts, *safe, *named})
    pages = dict(zip(distinct, RENDERERS[dialect](distinct), strict=True))
    for text, result in zip(texts * 2, safe + named, strict=True):
        assert pages[result] == pages[text], f"{text}\nbecame\n{result}"
    changed = [sum(map(str.__ne__, texts, results)) for results in (safe, named)]
    assert len(texts) / 4 < changed[0] < changed[1]


@pytest.mark.parametrize("seed", range(ROUNDS))
@slow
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
