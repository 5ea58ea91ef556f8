"""The parser runs nothing, leaves docutils as it was, and refuses what is past the limits."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from docutils.parsers.rst import Directive, directives, roles
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_kpbreak import wrap_rst
from sphinxcontrib_kpbreak.sources.outcome import MAX_LINES, MAX_NESTING

from .judges import docutils_tree, read_project

SOURCE = (
    "Title\n=====\n\n- One  :sub:`two` three\n\n  1. Four five six\n\n"
    ".. role:: hot(raw)\n\n.. default-role:: math\n\n.. note:: Seven eight::\n\n   > nine\n"
)
WATCH = """
import copy, sys
from docutils.parsers.rst import directives, roles, states

def state():
    classes = [*states.state_classes, states.RSTState, states.QuotedLiteralBlock, states.Inliner]
    tables = [directives._directives, roles._roles, *map(vars, classes)]
    return [
        {k: copy.copy(v) if isinstance(v, (dict, list)) else v for k, v in table.items()}
        for table in tables
    ]

opened = []
sys.addaudithook(lambda event, details: event == "open" and opened.append(str(details[0])))
before = state()
from sphinxcontrib_kpbreak import wrap_rst
text = sys.stdin.read()
assert wrap_rst(text, 12) != text
assert state() == before
assert not [name for name in opened if name.endswith(("secret.txt", "docutils.conf"))]
assert "sphinx" not in sys.modules
"""


def test_no_file_is_read_and_docutils_is_untouched(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("a,b\n")
    readers = (
        f"\n.. include:: {secret}\n\n.. raw:: html\n   :file: {secret}\n\n"
        f".. csv-table::\n   :file: {secret}\n"
    )
    subprocess.run([sys.executable, "-c", WATCH], input=SOURCE + readers, text=True, check=True)


def test_registered_directives_and_roles_are_not_run():
    class Failing(Directive):
        def run(self):
            pytest.fail("the directive was run")

    expected = wrap_rst(SOURCE, 12)
    with docutils_namespace():
        directives.register_directive("note", Failing)
        roles.register_local_role("sub", lambda *arguments: pytest.fail("the role was run"))
        assert wrap_rst(SOURCE, 12) == expected


def test_inside_a_sphinx_build(tmp_path):
    for name in "index", "other":
        (tmp_path / f"{name}.rst").write_text(".. note:: A `title`.\n")
    seen = []
    read_project(tmp_path, lambda _, tree: seen.append((wrap_rst(SOURCE, 12), str(tree[0]))))
    assert seen[0] == seen[1]
    assert seen[0][0] == wrap_rst(SOURCE, 12) != SOURCE


# Stock docutils hides this warning in a way that threads undo.
@pytest.mark.filterwarnings("ignore:The frontend.Option:DeprecationWarning")
def test_from_threads_beside_stock_docutils():
    source = "- One  two *three*\n\n  :four: five six seven\n\n" * 10
    jobs = [lambda: wrap_rst(source, 16), lambda: docutils_tree(source)]
    expected = [job() for job in jobs]
    assert expected[0] != source
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(lambda job: job(), jobs * 8)) == expected * 8
    finally:
        sys.setswitchinterval(interval)


def test_nesting_up_to_the_limit_is_wrapped():
    assert wrap_rst("- " * MAX_NESTING + "a b", 1).count("\n") == 1


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("- " * (MAX_NESTING + 1) + "a", "line 1: blocks are nested more than 64 deep"),
        ("".join(" " * depth + "a\n" for depth in range(500)), "nested more than 64 deep"),
        ("\n" * (MAX_LINES + 1), "lines, which is the limit"),
        ("  Said.\n\n  -- Potter\n\n" * 3000, "too many attributions"),
        ("+-+-+\n.. x\n" * 3000, "broken tables"),
    ],
    ids=["items", "terms", "lines", "attributions", "tables"],
)
def test_refusals(source, cause):
    with pytest.raises(ValueError, match=cause):
        wrap_rst(source)


def test_no_line_grows_past_what_docutils_reads():
    assert 9000 < max(map(len, wrap_rst("ab cd\n" * 4000, 50_000).splitlines())) <= 10_000


def test_a_comment_that_would_crash_docutils_is_only_a_comment():
    source = '.. end of inclusion from "a"\n\nOne\ntwo.\n'
    assert wrap_rst(source) == source.replace("One\n", "One ")


def test_bytes_are_refused():
    with pytest.raises(TypeError, match="must be a str"):
        wrap_rst(b"text")
