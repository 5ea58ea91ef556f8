"""A source has more readers than its parser. Each of them is the judge of its own rule."""

import doctest
import shutil
from collections import Counter
from functools import partial

import pytest
from docutils.core import publish_string
from sphinx.util.inventory import InventoryFile
from sphinxlint import check_text
from sphinxlint.checkers import all_checkers

from sphinxcontrib_kpbreak import wrap_rst
from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from sphinxcontrib_kpbreak.sources.rst.rewrap import rewrap
from tests.projects import sphinx_build
from tests.support import SHARED, THOROUGH, needs_shared

from .judges import catalogs, rewritten_copy

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

LONG = "The kiln cools slowly through the night and is opened by the first potter who arrives."
CORPUS = SHARED / "corpora" / "sphinx"


def test_runs_of_spaces_stay_unless_that_is_off():
    source = "The tide turns at noon.  Boats leave at one.\n"
    assert wrap_rst(source) == source
    assert wrap_rst(source, 24) == "The tide turns at\nnoon.  Boats leave\nat one.\n"
    assert wrap_rst(source, keep_spaces=False) == source.replace("  ", " ")
    assert wrap_rst(source, sentences=True) == source.replace("  ", "\n")


def test_messages_keep_their_spaces(project):
    source = (
        f"{LONG}  {LONG}\n\n- *One   two*\tsix `a  b  <https://example.org/\n  b>`_.  {LONG}\n\n"
        f".. note:: Hot.  {LONG}\n\n.. versionadded:: 1.0 New.  {LONG}\n\n:a: Field.  {LONG}\n"
    )
    project.write("index.rst", source)
    for width in 20, 33, 200:
        project.write(f"width{width}.rst", wrap_rst(source, width))
    project.write("collapsed.rst", wrap_rst(source, keep_spaces=False))
    found = catalogs(project.build("gettext", extension=False))
    assert found.pop("collapsed.pot") != found["index.pot"]
    assert all(messages == found["index.pot"] for messages in found.values())


@needs_shared
def test_the_corpus_keeps_its_catalog_at_two_widths(tmp_path):
    corpus = shutil.copytree(CORPUS, tmp_path / "corpus")
    pages = sorted(corpus.glob("*.rst"), key=lambda path: path.stat().st_size)
    with_runs = [path for path in pages if path.read_text("utf-8").count(".  ") > 9]
    for path in () if THOROUGH else {*pages} - {*with_runs[:8], corpus / "index.rst"}:
        path.unlink()
    copies = [
        rewritten_copy(corpus, tmp_path / f"width{width}", partial(wrap_rst, width=width))
        for width in (56, 100)
    ]
    before, *after = (
        catalogs(sphinx_build(folder, folder / "out", "gettext", extension=False))
        for folder in (corpus, *copies)
    )
    assert sum("  " in message for messages in before.values() for message in messages) > 20
    assert after == [before, before]


def test_the_prolog_lands_below_the_fields_at_the_top(project):
    project.write("conf.py", "rst_prolog = '.. |oven| replace:: kiln'")
    result = wrap_rst(f":description: {LONG}\n:orphan:\n\n{LONG} |oven|\n", 40)
    assert project.text(result).split() == [*LONG.split(), "kiln"]
    assert result.count(LONG) == 1


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_rst2man_gets_its_fields_on_one_line():
    result = wrap_rst(f"====\ntool\n====\n\n:Version: {LONG}\n:Manual section: 1\n\n{LONG}\n", 40)
    page = publish_string(result, writer_name="manpage").decode()
    assert [line for line in page.splitlines() if LONG in line and line.startswith(".TH")]
    assert result.count(LONG) == 1


def test_the_inventory_has_whole_captions(project):
    source = (
        f".. _one:\n\n.. figure:: a.svg\n\n   {LONG}\n\n   {LONG}\n\n"
        f".. figure:: a.svg\n   :name: two\n\n   {LONG}\n\n.. figure:: a.svg\n\n   {LONG}\n"
    )
    result = wrap_rst(source, 40)
    assert result.count(LONG) == 2
    built = project.write("index.rst", result).build("html", extension=False)
    with (built.out / "objects.inv").open("rb") as stream:
        labels = InventoryFile.load(stream, "", lambda *parts: "")["std:label"]
    assert all(LONG in repr(labels[name]) for name in ("one", "two"))


def test_doctest_finds_the_same_examples():
    source = "Sums work:\n>>> 1 + 1\n2\n\n- Lists too:\n  >>> x = [3, 1]\n  >>> x\n  [3, 1]\n\n"
    source += "The prompt is >>> in this shell.\n"
    for width in 8, 14, 80:
        before, after = (
            [(example.source, example.want) for example in doctest.DocTestParser().get_examples(t)]
            for t in (source, wrap_rst(source, width))
        )
        assert before == after


def findings(text):
    checkers = {checker for checker in all_checkers.values() if checker.enabled}
    return Counter(error.checker_name for error in check_text("a.rst", text, checkers))


def test_no_new_line_ends_in_a_hyphen():
    source = "It runs both pre- and postprocessing steps.\n"
    divided = source.replace("- ", "-\n")
    assert findings(divided)
    for width in range(8, 44):
        assert not findings(wrap_rst(source, width)) + findings(wrap_rst(divided, width))
    assert wrap_rst(divided, 30, stable=True) == divided


@needs_shared
def test_sphinx_lint_finds_nothing_new_in_the_corpus():
    for number, path in enumerate(sorted(CORPUS.rglob("*.rst"))[:: 1 if THOROUGH else 5]):
        source = path.read_text("utf-8")
        for width in (50, 60, 72, 80, 100) if THOROUGH else (50 + number % 4 * 10,):
            assert not findings(wrap_rst(source, width)) - findings(source), (path.name, width)


@pytest.mark.parametrize(
    ("name", "content", "is_advised"),
    [
        ("console", f"$ {LONG}", False),
        ("console", LONG, False),
        ("session", f"$ git commit -m '{LONG}'", False),
        ("cmd", "sudo apt-get install -y " + "libkiln-dev " * 8, False),
        ("tab", f"{LONG}\n\n   .. code::\n\n      $ make", True),
    ],
)
def test_only_a_directive_that_holds_prose_is_advised(name, content, is_advised):
    left = rewrap(f".. {name}::\n\n   {content}\n", RewrapOptions()).left_long
    assert [each.remedy for each in left] == [f"--prose-directives {name}"] * is_advised
