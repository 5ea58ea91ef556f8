import json
import re
import shutil
from functools import partial

import pytest

from sphinxcontrib_kpbreak import wrap_rst
from tests.support import DATA, SHARED, THOROUGH, needs_shared, slow

from .judges import rewritten_copy, sphinx_trees
from .manuals import changed_documents, read_manual

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CASES = json.loads((DATA / "rst-hazards.json").read_text("utf-8"))
WIDTHS = range(17, 81, 1 if THOROUGH else 3)


@pytest.fixture(scope="module")
def trees():
    sources = [case["input"] for case in CASES]
    return sphinx_trees(sources + [wrap_rst(text, width) for text in sources for width in WIDTHS])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
@slow
def test_hazard_at_every_width(case, trees):
    source = case["input"]
    for width in WIDTHS:
        result = wrap_rst(source, width)
        lines = result.splitlines()
        assert trees[result] == trees[source], result
        assert wrap_rst(result, width) == result
        assert set(case.get("whole_lines", ())) <= set(lines)
        assert all(text in result for text in case.get("unbroken", ()))
        if pattern := case.get("no_line_starts"):
            assert not any(re.match(pattern, line) for line in lines)
        if width >= 45 and case.get("must_fit"):
            assert max(map(len, lines)) <= width, result
        if width >= 45 and case.get("must_change"):
            assert result != source


@pytest.mark.parametrize("mode", ["stable", "split_only", "sentences", "clauses"])
def test_hazards_in_the_other_modes(mode):
    for case in CASES:
        for width in *WIDTHS[::4], None:
            result = wrap_rst(case["input"], width, **{mode: True})
            assert wrap_rst(result, width, **{mode: True}) == result
            assert set(case.get("whole_lines", ())) <= set(result.splitlines())
            assert all(text in result for text in case.get("unbroken", ()))
            if case.get("must_fit") and width and width >= 45:
                assert max(map(len, result.splitlines())) <= width


@needs_shared
@pytest.mark.parametrize("width", [60, 79] if THOROUGH else [60])
def test_the_corpus_keeps_its_doctrees_and_loses_its_long_lines(width, tmp_path):
    corpus = shutil.copytree(SHARED / "corpora" / "sphinx", tmp_path / "corpus")
    for number, path in enumerate(sorted(corpus.glob("*.rst"))):
        if number % 4 and path.stem != "index" and not THOROUGH:
            path.unlink()
    wrapped = rewritten_copy(corpus, tmp_path / "wrapped", partial(wrap_rst, width=width))
    before, after = read_manual(corpus, width), read_manual(wrapped, width)
    assert changed_documents(before, after) == []
    assert len(before.long_lines) > 400
    assert len(after.long_lines) <= len(before.long_lines) / 100
