"""Each safety check notices a wrapper that misbehaves, and puts back just that paragraph."""

from functools import partial

import pytest

from sphinxcontrib_kpbreak import wrap_markdown, wrap_python, wrap_rst
from sphinxcontrib_kpbreak.sources.rewriting import until_settled
from sphinxcontrib_kpbreak.sources.treatments import Marking, Wrapping

SOUND, MENDED = "alpha bravo delta gamma", "alpha bravo\ndelta gamma"
MODULE = '"""Sum.\n\n{}\n"""\n'
in_markdown_docstrings = partial(wrap_python, docstrings="markdown")


@pytest.fixture
def misbehave(monkeypatch):
    """Make a treatment write the given lines for the paragraph that holds "victim"."""

    def install(lines, treatment=Wrapping):
        real = treatment.new_lines

        def new_lines(self, segment, old):
            return lines.split("\n") if "victim" in "".join(old) else real(self, segment, old)

        monkeypatch.setattr(treatment, "new_lines", new_lines)

    return install


@pytest.mark.parametrize(
    ("wrap", "victim", "wrong"),
    [
        (wrap_markdown, "the victim is here", "the victim\nis"),
        (wrap_markdown, "the victim is here", "the victim  \nis here"),
        (wrap_markdown, "the victim `a  b`", "the victim\n`a b`"),
        (wrap_markdown, "the victim - here", "the victim\n- here"),
        (wrap_markdown, "the victim :a: here", "the victim\n:a: here"),
        (partial(wrap_markdown, dialect="mdx"), "the victim <A />", "the victim\n<A />"),
        (wrap_rst, "the victim is here", "the victim\nis"),
        (wrap_rst, "the victim is here", "the victim\n  is here"),
        (wrap_rst, "the victim ``a  b``", "the victim\n``a b``"),
        (wrap_rst, "the victim\\  here", "the victim\\\nhere"),
    ],
)
def test_documents(misbehave, wrap, victim, wrong):
    misbehave(wrong)
    with pytest.warns(UserWarning, match="line 3: paragraph left as it was"):
        assert wrap(f"{SOUND}\n\n{victim}\n", 12) == f"{MENDED}\n\n{victim}\n"


def test_a_change_to_what_surrounds_a_paragraph(misbehave):
    misbehave("* the victim\n  is")
    with pytest.warns(UserWarning, match="line 1: paragraph left as it was"):
        assert wrap_rst("- the victim is\n", 12) == "- the victim is\n"


@pytest.mark.parametrize("wrap", [wrap_markdown, wrap_rst])
def test_marks(misbehave, wrap):
    misbehave("the victim ``a\xadb``", Marking)
    with pytest.warns(UserWarning, match="line 1: paragraph left as it was"):
        assert wrap("the victim ``ab``\n", marks=True) == "the victim ``ab``\n"


@pytest.mark.parametrize(
    ("wrap", "frame", "victim", "wrong"),
    [
        (wrap_python, "{}", "the victim is here", "the victim\nis"),
        (wrap_python, "{}", "the victim is here", "the victim\n  is here"),
        (wrap_python, "{}", "the victim See Also", "the victim\nSee Also"),
        # To docutils, these lines are still one paragraph.
        (wrap_python, "{}", "the victim >>> 1 + 1", "the victim\n>>> 1 + 1"),
        (in_markdown_docstrings, "{}", "the victim - here", "the victim\n- here"),
        (in_markdown_docstrings, "{}", "the victim `a  b`", "the victim\n`a b`"),
        (in_markdown_docstrings, "Returns:\n {}", "victim is here", " victim\n is here"),
        (in_markdown_docstrings, "Returns:\n {}", "(victim) a (b): c", " (victim) a\n  (b): c"),
    ],
)
def test_docstrings(misbehave, wrap, frame, victim, wrong):
    misbehave(wrong)
    with pytest.warns(UserWarning, match="paragraph left as it was"):
        result = wrap(MODULE.format(f"{SOUND}\n\n{frame.format(victim)}"), 12)
    assert result == MODULE.format(f"{MENDED}\n\n{frame.format(victim)}")


@pytest.mark.parametrize(
    "wrong", ["# the victim\nis_here = 1", "# the victim\n# type: int", "# the victim\nis here"]
)
def test_comments_become_neither_code_nor_a_pragma(misbehave, wrong):
    source = "# the victim is here\nx = 1\n"
    misbehave(wrong)
    with pytest.warns(UserWarning, match="line 1: paragraph left as it was"):
        assert wrap_python(source, 12, comments=True) == source


def test_what_never_comes_to_rest_is_given_up():
    assert until_settled(lambda n: n // 2, 100, otherwise=None) == 0
    assert until_settled(lambda n: -n, 100, otherwise=None) is None
