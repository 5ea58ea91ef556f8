"""What Markdown and reStructuredText have in common."""

import subprocess
import sys

import pytest
from docutils.parsers.rst.states import Body

from sphinxcontrib_kpbreak import wrap_rst
from sphinxcontrib_kpbreak.sources.markdown.rewrap import rewrap as rewrap_markdown
from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from sphinxcontrib_kpbreak.sources.outcome import Selection
from sphinxcontrib_kpbreak.sources.rst.rewrap import rewrap as rewrap_rst

both = pytest.mark.parametrize("rewrap", [rewrap_markdown, rewrap_rst], ids=["markdown", "rst"])


@both
@pytest.mark.parametrize("marks", [False, True])
def test_only_paragraphs_that_hold_a_chosen_line_are_wrapped(rewrap, marks):
    text = "one\ntwo\n\nred\nblue\n\nup\ndown\n"
    options = RewrapOptions(marks=marks)
    assert rewrap(text, options, Selection({5})).text == "one\ntwo\n\nred blue\n\nup\ndown\n"
    assert rewrap(text, options, Selection({1, 6, 8})).text == "one two\n\nred\nblue\n\nup down\n"
    assert rewrap(text, options, Selection({3, 99})).text == text


def test_only_chosen_paragraphs_are_reported():
    long = "ab " * 40
    text = f"a\n{{% b %}}\n{long}\n\n.. kpbreak: of\n\nc\n{{% d %}}\n{long}\n"
    found = rewrap_rst(text, RewrapOptions(), Selection({7}))
    assert (found.notices, [each.line for each in found.left_long]) == ([], [9])
    found = rewrap_rst(text, RewrapOptions(), Selection({5}))
    assert ([each.line for each in found.notices], found.left_long) == ([5], [])
    [notice] = rewrap_markdown(
        "import A from 'a';\n\nb\nc\n", RewrapOptions(), Selection({3})
    ).notices
    assert "MDX" in notice.message


@pytest.mark.parametrize(
    ("function", "part"),
    [
        ("wrap_markdown", "markdown_it.rules_block.paragraph"),
        ("wrap_rst", "docutils.parsers.rst.states.state_classes"),
    ],
)
def test_text_is_left_if_a_library_lacks_a_part(function, part):
    script = (
        f"import docutils.parsers.rst.states, markdown_it; del {part}\n"
        f"from sphinxcontrib_kpbreak import {function} as wrap\n"
        "print(wrap('a b', 1), wrap('c', 1))"
    )
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert finished.stdout == "a b c\n"
    assert finished.stderr.count(f"UserWarning: kpbreak needs {part}") == 1


def test_text_is_left_if_docutils_makes_an_unknown_call(monkeypatch):
    monkeypatch.setattr(Body, "list_item", lambda state, indent: state.document.note_item())
    with pytest.warns(UserWarning, match="asks its document for 'note_item'"):
        assert wrap_rst("- a b", 1) == "- a b"


def test_with_marks_a_run_of_spaces_is_not_kept_for_translations():
    assert wrap_rst("It was\nlit.  Go on.\n", marks=True, ties=False) == "It was lit. Go on.\n"
    kept = wrap_rst("It was lit.  Go on.\n", 12, marks=True, ties=False, keep_spaces=True)
    assert "lit.  Go" in kept
