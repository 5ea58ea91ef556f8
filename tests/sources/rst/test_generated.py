"""Seeded random documents, judged by real Sphinx builds and by stock docutils."""

import random

import docutils
import pytest
from docutils import nodes

from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from sphinxcontrib_kpbreak.sources.rst.rewrap import rewrap
from sphinxcontrib_kpbreak.upstream.rst_inline import find_markup, parse_inline
from tests.support import THOROUGH, slow

from .generator import TRICKY, document
from .judges import sphinx_trees

MODES = [{}, {}, {"stable": True}, {"sentences": True}, {"break_links": False}]
MODES += [{"split_only": True}, {"keep_spaces": False}, {"clauses": True}]
MODES += [{"clauses": True, "stable": True}]
ROUNDS = range(15 if THOROUGH else 1)
WIDTHS = [*range(12, 91), *[None] * 5]
# A known limit: it reads another structure from such a file than its own parser does from the text.
ENDS_LINES_AT_FORM_FEEDS = docutils.__version_info__ < (0, 21)


@pytest.mark.parametrize("seed", ROUNDS)
@pytest.mark.parametrize(("marks", "count"), [(False, 150), (True, 60)])
@slow
def test_the_doctree_stays_and_a_second_run_is_idle(seed, marks, count):
    chance = random.Random(2 * seed + marks)
    changed, reported = {}, 0
    for _ in range(count):
        source = document(chance)
        options = RewrapOptions(width=chance.choice(WIDTHS), marks=marks, **chance.choice(MODES))
        result = rewrap(source, options)
        assert rewrap(result.text, options).text == result.text, (source, options)
        assert marks or result.text.split() == source.split()
        reported += bool(result.notices)
        if result.text != source and not (ENDS_LINES_AT_FORM_FEEDS and "\f" in source):
            changed[source] = result.text
    trees = sphinx_trees([*changed, *changed.values()], marks=marks)
    for source, result in changed.items():
        assert trees[result] == trees[source], (source, result)
    # The check is a last resort: the rules should foresee nearly everything.
    assert len(changed) > count / 2
    assert reported <= count / 25


@pytest.mark.parametrize("seed", ROUNDS)
def test_inline_markup_is_found_where_docutils_finds_it(seed):
    chance = random.Random(seed)
    kinds = (nodes.emphasis, nodes.strong, nodes.literal)
    for _ in range(1500):
        words = chance.choices([*TRICKY, "(", ")", "word"], k=chance.randint(1, 12))
        text = "".join(word + chance.choice(["", " ", " ", "\n"]) for word in words).strip()
        expected = [node.rawsource for node in parse_inline(text) if isinstance(node, kinds)]
        found = [found for found in find_markup(text) if found.opener in ("*", "**", "``")]
        assert [text[markup.start : markup.end] for markup in found] == expected, text
