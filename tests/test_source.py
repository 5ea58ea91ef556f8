"""The package's own source: its examples are true, and each class name means one thing."""

import doctest
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

import sphinxcontrib_kpbreak

PACKAGE = Path(sphinxcontrib_kpbreak.__file__).parent
SOURCES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path.read_text("utf-8")
    for path in sorted(PACKAGE.rglob("*.py"))
}


@pytest.mark.parametrize(
    "name", [n for n, text in SOURCES.items() if re.search("(?m)^ +>>> ", text)]
)
def test_the_examples_in_docstrings(name):
    failed, attempted = doctest.testmod(import_module(name))
    assert attempted > failed == 0


def test_no_two_classes_share_a_name():
    names = Counter(re.findall(r"(?m)^class ([A-Z]\w*)", "\n".join(SOURCES.values())))
    # docutils looks for a class of this name in each writer's module.
    assert [name for name, count in names.items() if count > 1] == ["Writer"]
