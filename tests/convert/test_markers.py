"""A harmless marker in every place that takes text must come out as text."""

import random
import re
from itertools import count

import pytest

from tests.convert import places
from tests.convert.support import Page, converted, groff, mandoc, needs_formatters
from tests.support import THOROUGH

SEEDS = range(40 if THOROUGH else 2)
# Read as markup, each makes an element or attribute called "live", or makes groff print LIVE or §.
STARTS = [".tm LIVE", "'tm LIVE", ".ds x", "T}", "x"]
PIECES = [
    *("<live>x", '"><live>x', '" live="x', "' live='x", "--><live>x", "</title><live>x", "&lt;"),
    *(r"\[u00A7]", r"\(sc", r"\*(xx", r"\fBx", r"\"", "~^", '"', "a-b"),
]
LANGUAGES = {
    "a.rst": (places.RST_FRONTS, places.RST_SHOWN, places.RST_VERBATIM, places.RST_OTHER),
    "a.md": (
        *(places.MARKDOWN_FRONTS, places.MARKDOWN_SHOWN),
        *(places.MARKDOWN_VERBATIM, places.MARKDOWN_OTHER),
    ),
}


def document(name, seed):
    """A source with all places, and the markers that must be shown."""
    chance, numbers = random.Random(seed), count(1000)
    fronts, shown, verbatim, other = LANGUAGES[name]
    blocks, expected = [], []
    chosen = shown + verbatim + other * 2
    for place in [fronts[seed % len(fronts)], *chance.sample(chosen, len(chosen))]:
        number = next(numbers)
        # Most places get the pieces that end an attribute and a tag; all get some others.
        pieces = [*PIECES[1:3] * (chance.random() < 0.8), *chance.sample(PIECES, 3)]
        marker = " ".join([chance.choice(STARTS), *pieces, f"M{number}"])
        is_escaped = place in shown or (place not in verbatim and chance.random() < 0.3)
        typed = re.sub(r"[^\w ]", r"\\\g<0>", marker) if is_escaped else marker
        blocks.append(place.replace("#N", str(number)).replace("@", typed))
        if place in shown or place in verbatim:
            expected.append((place, marker))
    return "\n\nBetween.\n\n".join(blocks) + "\n", expected


def missing(expected, text):
    """A heading may be in capitals, and a line may end anywhere."""
    squeezed = re.sub(r"\s", "", text).lower()
    return [(place, m) for place, m in expected if m.replace(" ", "").lower() not in squeezed]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", LANGUAGES)
def test_markers_are_text_in_html(kpbreak, name, seed):
    source, expected = document(name, seed)
    page = Page(converted(kpbreak, name, source, "--to", "html"))
    assert [each for each in page.elements if each[0] == "live" or "live" in each[1]] == []
    assert missing(expected, page.text) == []


@needs_formatters
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", LANGUAGES)
def test_markers_are_text_in_roff(kpbreak, name, seed):
    source, expected = document(name, seed)
    roff = converted(kpbreak, name, source, "--to", "man")
    shown, warnings = groff(roff, 300)
    assert not re.search("(?m)^LIVE|'xx' not defined", warnings)
    for text in (shown, mandoc(roff, 300)):
        assert "§" not in text
        assert missing(expected, text.replace("│", "").replace("|", "")) == []
