"""The hazards that users of other formatters report, the spec's examples, and a real book."""

import json
import re

import pytest

from sphinxcontrib_kpbreak.prose.width import cell_width
from tests.support import DATA, SHARED, THOROUGH, needs_shared, slow

from .judges import WIDTHS, checked_wrap, github, rewrapped

HAZARDS = json.loads((DATA / "markdown-hazards.json").read_text("utf-8"))
MODES = [
    {},
    {"stable": True},
    {"sentences": True},
    {"split_only": True},
    {"clauses": True},
    {"marks": True},
]


def shared_cases(name):
    return json.loads((SHARED / "cases" / name).read_text("utf-8"))


def without_footnotes(text):
    return github(text, footnotes=False)


@pytest.mark.parametrize("name", HAZARDS)
@slow
def test_hazard_renders_the_same(name):
    text = f"{HAZARDS[name]}\n\nThe very end.\n"
    for mode in MODES:
        assert "The very end" not in checked_wrap(text, 8, github, without_footnotes, **mode)
        for width in *WIDTHS[1:], None:
            checked_wrap(text, width, github, without_footnotes, **mode)
            assert not rewrapped(text, width, **mode).notices


@needs_shared
@pytest.mark.parametrize("mode", MODES[:-1], ids=str)
def test_hazards_keep_their_lines_and_fit(mode):
    for case in shared_cases("markdown-hazards.json"):
        for width in range(8, 81):
            result = rewrapped(case["input"], width, **mode).text
            lines = result.split("\n")
            assert set(case.get("whole_lines", [])) <= set(lines), result
            assert all(piece in result for piece in case.get("unbroken", [])), result
            if pattern := case.get("no_line_starts"):
                assert not any(re.match(pattern, line) for line in lines), result
            if case.get("must_fit") and width >= 30:
                assert max(map(cell_width, lines)) <= width, result


@needs_shared
@pytest.mark.parametrize("mode", MODES, ids=str)
def test_spec_examples(mode):
    for examples in shared_cases("spec-examples.json").values():
        changed = {
            example
            for example in examples
            for width in (WIDTHS if THOROUGH else (8, 80))
            if checked_wrap(example, width, **mode) != example
        }
        assert len(changed) > len(examples) / 10


@needs_shared
@pytest.mark.parametrize("mode", MODES, ids=str)
def test_book(mode):
    for path in sorted((SHARED / "corpora" / "markdown").glob("ch*.md"))[:: 1 if THOROUGH else 12]:
        text = path.read_text("utf-8")
        assert checked_wrap(text, 60, **mode) != text
        assert not rewrapped(text, 60, **mode).notices
