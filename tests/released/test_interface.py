"""Nothing that a release offered goes away. Each offered all that the one before did."""

import json
import re
from itertools import accumulate

import pytest

from tests.cli.samples import LONG, create
from tests.released.interface import interface
from tests.released.releases import RELEASES
from tests.support import DATA, ROOT

RELEASED = json.loads((DATA / "released-interface.json").read_text("utf-8"))
SETTINGS_FILE = """
width = 12
stable = false
sentences = false
marks = false
from = "markdown"
encoding = "utf-8"
exclude = ["old/"]
align = "left"
hyphenate = false
ties = true
language = "en"
method = "optimum-fit"
tolerance = 1
looseness = 0
shape = ""
last-line = 0
hanging-punctuation = false
break_on_hyphens = false
ties-off = ["spaced-punctuation", "abbreviation", "cross-reference", "name", "unit", "short-word",
    "enumeration", "series", "preposition", "mathematics", "apposition", "before-symbol",
    "after-symbol", "last-word"]
tie-labels = ["Kiln"]
tie-patterns = ["a b"]
hyphenate-capitalized = true
hyphenation-exceptions = ["tide-way"]
flush-attribution = true
break-signatures = true
warn-overfull = true
man-layout = "reflow"
man-width = 80
html-layout = "fitted"
html-measures = [30, 34]
html-indent = 2
html-fonts = {}
html-script = true
"""
KEYS_OF_THE_SECOND_RELEASE = """
break-links = true
dialect = "gfm"
prose-directives = ["margin"]
hyphenation-patterns = {fi = "fi.tex"}
prefix = ""
split-only = false
crown-margin = false
tagged-paragraph = false
uniform-spacing = false
"""
KEYS_OF_THE_THIRD_RELEASE = """
clauses = false
keep-spaces = true
summaries = true
comments = true
text-links = "notes"
html-letter-spacing = 0.01
"""
KEYS = [SETTINGS_FILE, KEYS_OF_THE_SECOND_RELEASE, KEYS_OF_THE_THIRD_RELEASE]


@pytest.fixture(scope="module")
def current():
    return interface()


@pytest.mark.parametrize(("name", "released"), RELEASED["signatures"].items())
def test_functions_and_classes_keep_their_arguments(current, name, released):
    now = current["signatures"][name]
    positional = [each for each in released if not each.startswith("*")]
    assert now[: len(positional)] == positional
    assert set(released) <= set(now)
    assert all("=" in each or each.startswith("**") for each in set(now) - set(released))


@pytest.mark.parametrize("kind", sorted(set(RELEASED) - {"signatures"}))
def test_flags_and_settings_stay(current, kind):
    assert set(RELEASED[kind]) <= set(current[kind])


@pytest.mark.parametrize("keys", list(accumulate(KEYS)), ids=RELEASES)
@pytest.mark.parametrize(
    ("name", "head"), [(".kpbreak.toml", ""), ("pyproject.toml", "[tool.kpbreak]")]
)
def test_a_settings_file_with_every_key_still_opens(kpbreak, name, head, keys):
    create("fi.tex", "\\patterns{1ka}")
    create(name, head + keys)
    assert kpbreak(stdin=LONG) == (0, b"alpha bravo\ndelta gamma\n", "")


def test_the_hooks_stay():
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")
    released = {"kpbreak", "kpbreak-check", "kpbreak-rst", "kpbreak-rst-check"}
    released |= {"kpbreak-python", "kpbreak-python-check"}
    assert released <= set(re.findall(r"(?m)^- id: (.*)", hooks))
