"""What the first release wrote with `stable` is left as it is, whatever was learnt since."""

import json

import pytest

from sphinxcontrib_kpbreak import wrap_markdown
from tests.support import DATA

WRITTEN = json.loads((DATA / "markdown-stable.json").read_text("utf-8"))


@pytest.mark.parametrize("name", WRITTEN)
def test_still_stands(name):
    for width, options, text in WRITTEN[name]:
        assert wrap_markdown(text, width, stable=True, **options) == text
    assert any(wrap_markdown(text, 9, stable=True, **o) != text for _, o, text in WRITTEN[name])


def test_paragraph_that_has_to_move_follows_the_new_rules():
    text = "यह पहला वाक्य है। यह दूसरा वाक्य है।\n"
    assert wrap_markdown(text, 22, stable=True, sentences=True) == text.replace("। ", "।\n")


def test_stable_marks_text_that_has_few_marks():
    text = "An understanding of hyphenation needs 10\xa0kg of patience.\n"
    assert "\xad" in wrap_markdown(text, stable=True, marks=True)
