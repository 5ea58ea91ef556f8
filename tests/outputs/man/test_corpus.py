"""The shared corpus as one page, against stock Sphinx."""

import re
from collections import Counter

import pytest

from tests.outputs.man.formatters import (
    computed_paragraphs,
    letters,
    lint,
    man,
    mandoc,
    needs_formatters,
    no_break_spaces,
    overflows,
    share_as_computed,
    short_lone_words,
)
from tests.outputs.man.readers import completions, needs_readers, pandoc, without_dead_links
from tests.outputs.text.samples import new_overflows
from tests.projects import sphinx_build
from tests.support import SHARED, needs_shared

pytestmark = [needs_formatters, needs_shared]


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """Our page and the stock one."""
    corpus, folder = SHARED / "corpora" / "sphinx", tmp_path_factory.mktemp("corpus")
    ours, stock = (
        sphinx_build(corpus, folder / name, "man", extension=name == "ours").out / "corpus.7"
        for name in ("ours", "stock")
    )
    stock.write_text(without_dead_links(stock.read_text("utf-8")), "utf-8")
    return ours, stock


def test_the_size(pages):
    ours, stock = (path.stat().st_size for path in pages)
    assert ours <= 1.05 * stock


@pytest.mark.parametrize("width", [60, 80, 120])
def test_groff(pages, width):
    (after, new_warnings), (before, old_warnings) = (man(path, width) for path in pages)
    assert letters(after) == letters(before)
    assert overflows(after, width) <= overflows(before, width)
    assert new_overflows(after, before, width) == []
    assert len(new_warnings.splitlines()) <= len(old_warnings.splitlines())
    kinds = [set(re.findall(r"(?m)[a-z' ]+$", text)) for text in (new_warnings, old_warnings)]
    assert kinds[0] <= kinds[1]
    if width == 80:
        roff = pages[0].read_text("utf-8")
        assert sum(len(lines) > 1 for lines in computed_paragraphs(roff)) > 2500
        assert share_as_computed(roff, after) >= 0.99
        assert short_lone_words(after) <= 0.1 * short_lone_words(before)


def test_mandoc(pages):
    ours, stock = pages
    assert not Counter(lint(ours)) - Counter(lint(stock))
    assert no_break_spaces(ours) <= no_break_spaces(stock) + 0.1
    for width in (60, 80, 120):
        assert overflows(mandoc(ours, width), width) <= overflows(mandoc(stock, width), width)


@needs_readers
def test_pandoc_and_fish(pages):
    ours, stock = pages
    assert pandoc(ours) == pandoc(stock)
    assert completions(ours) == completions(stock)
