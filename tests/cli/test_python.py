"""`--from python`: which files it takes, their encoding, and the width of ruff or black."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest
import yaml

from tests.support import ROOT, needs

from .samples import COMMAND, LONG, WRAPPED, create, found, repository

HEAD, TAIL = b'"""Sum.\n\n', b'"""\n'
MODULE = HEAD + LONG + TAIL


def test_python_is_rewritten_only_on_request(kpbreak):
    paths = create("a.py", MODULE), create("b.pyi", MODULE)
    assert found(kpbreak, ".") == []
    assert found(kpbreak, "a.py") == found(kpbreak, "--include=*.py", ".") == ["a.py"]
    assert "give --from python" in kpbreak("-12", "--write", "a.py").err
    assert "could be damaged" in kpbreak("--from=markdown", "a.py").err
    assert "not Python" in kpbreak("--to=text", "a.py").err
    assert {path.read_bytes() for path in paths} == {MODULE}
    assert kpbreak("-12", "--write", "--from=python", ".").status == 0
    assert {path.read_bytes() for path in paths} == {HEAD + WRAPPED + TAIL}


def test_each_format_of_a_folder_has_its_own_defaults(kpbreak):
    create(".kpbreak.toml", "from = ['markdown', 'python']\n")
    create("a.py", HEAD + WRAPPED + TAIL)
    create("b.md", WRAPPED)
    assert kpbreak("--check", ".").err == "b.md: would be wrapped\n1 of 2 files would be wrapped\n"


def test_the_coding_line_outranks_the_setting(kpbreak):
    def program(text):
        return f'# coding: latin-1\n"""Sum.\n\n{text}\n"""\n'.encode("latin-1")

    create("a.py", program("ééééé ééééé ééééé ééééé"))
    assert kpbreak("-12", "--encoding=utf-16", "a.py") == (
        0,
        program("ééééé ééééé\nééééé ééééé"),
        "",
    )


@pytest.mark.parametrize(
    "start", [b"def (\n", b"# coding: absent\n", b"# coding: hex\n", b"# \xff\n"]
)
def test_a_bad_program_is_reported_and_the_others_go_on(kpbreak, start):
    create("a.py", start + MODULE)
    other = create("b.py", MODULE)
    status, _, err = kpbreak("-12", "--write", "--from=python", ".")
    assert (status, err[:20]) == (2, "a.py: error: line 1:")
    assert other.read_bytes() == HEAD + WRAPPED + TAIL


@pytest.mark.parametrize(
    ("files", "width"),
    [
        ({}, 79),
        ({"pyproject.toml": "[project]\ndependencies = ['ruff', 'black']"}, 79),
        ({"pyproject.toml": "[tool.ruff.lint]"}, 88),
        ({"pyproject.toml": "[tool.black]"}, 88),
        ({"ruff.toml": ""}, 88),
        ({"ruff.toml": "", "pyproject.toml": "[tool.black]\nline_length = '60'"}, 60),
        ({"pyproject.toml": "[tool.black]\nline-length = 60\n[tool.ruff]\nline-length = 50"}, 50),
        ({"ruff.toml": "line-length = 99\n[lint.pycodestyle]\nmax-doc-length = 72"}, 72),
        ({"ruff.toml": "line-length = 99", ".ruff.toml": "line-length = 50"}, 50),
        ({"ruff.toml": "line-length = 99", "src/ruff.toml": ""}, 88),
        ({"ruff.toml": "line-length = 99", "src/ruff.toml": "extend = '../ruff.toml'"}, 99),
        ({"ruff.toml": "line-length = 99", "src/.git": ""}, 79),
        ({"ruff.toml": "line-length = 99", ".kpbreak.toml": "width = 40"}, 40),
    ],
)
def test_the_width_of_the_project(kpbreak, files, width):
    for name, content in files.items():
        create(name, content)
    create("src/a.py", HEAD + b"alpha bravo " * 20 + b"end\n" + TAIL)
    assert b"Not wrapped to %d columns" % width in kpbreak("--check", "--github", "src/a.py").out


@pytest.mark.parametrize(
    "content", ["line-length = 'wide'", "line-length =", "extend = 'ruff.toml'"]
)
def test_a_fault_in_ruffs_settings_is_a_warning_that_names_the_file(kpbreak, content):
    create("ruff.toml", content)
    status, _, err = kpbreak("--from=python", stdin=MODULE)
    assert (status, err.count("warning: "), "ruff.toml: " in err) == (0, 1, True)


def test_our_table_is_read_beside_one_that_cannot_be(kpbreak):
    create("pyproject.toml", "[tool.other]\na = {\n b = 1,,\n}\n[tool.kpbreak]\nwidth = 12\n")
    status, out, err = kpbreak("--from=python", stdin=MODULE)
    assert (status, out, "warning: " in err) == (0, HEAD + WRAPPED + TAIL, True)


def test_python_keeps_its_own_width_unless_a_flag_gives_one(kpbreak):
    create(".kpbreak.toml", "width = 40\npython-width = 12\n")
    assert kpbreak(stdin=LONG).out == LONG
    assert kpbreak("--from=python", stdin=MODULE).out == HEAD + WRAPPED + TAIL
    assert kpbreak("--from=python", "-40", stdin=MODULE).out == MODULE


@pytest.mark.parametrize(
    ("name", "content", "hangs"),
    [
        ("mkdocs.yml", "plugins:\n- mkdocstrings\n", True),
        ("zensical.toml", "[project.plugins.mkdocstrings]\n", True),
        ("mkdocs.yml", "plugins:\n# - mkdocstrings\n", False),
    ],
)
def test_a_project_with_mkdocstrings_has_markdown_docstrings(kpbreak, name, content, hangs):
    create(name, content)
    create("src/a.py", HEAD + b"Returns:\n  " + LONG + TAIL)
    assert (b"\n    delta" in kpbreak("-15", "src/a.py").out) == hangs
    assert b"\n  delta" in kpbreak("-15", "--docstrings=napoleon", "src/a.py").out


def test_like_ruff_a_named_file_is_taken_unless_exclusions_are_forced(kpbreak):
    create("ruff.toml", "exclude = ['a.py']")
    create("a.py", MODULE)
    assert found(kpbreak, "a.py") == ["a.py"]
    assert found(kpbreak, "--force-exclude", "a.py") == []
    assert "1 Python file was passed over" in kpbreak("--check", "--from=python", ".").err


RUFF_SETTINGS = [
    "lint.pycodestyle.max-line-length = 60",
    "lint.pycodestyle.max-doc-length = 40",
    "lint.pycodestyle.max-doc-length = 70",
    "indent-width = 8",
    "extend-exclude = ['gen', '*_pb2.py']",
    "exclude = ['src/{gen,old}/*']",
    "lint.exclude = ['src/gen/**']",
    "lint.ignore = ['E501']",
    "lint.ignore = ['E5']\nlint.pycodestyle.max-doc-length = 70",
    "lint.per-file-ignores = {'**/gen/*' = ['E501'], 'a_pb2.py' = ['E'], 'a.py' = ['F']}",
    "lint.extend-per-file-ignores = {'!src/**' = ['ALL']}",
    "lint.per-file-ignores = {'a.py' = ['W505']}\nlint.pycodestyle.max-doc-length = 40",
]


@needs("ruff")
@pytest.mark.parametrize("settings", RUFF_SETTINGS)
def test_the_lines_that_ruff_reports_are_those_that_are_wrapped(kpbreak, settings):
    create("ruff.toml", f"line-length = 50\nlint.select = ['E501', 'W505']\n{settings}\n")
    lines = [f"\t{'ab ' * count}end." for count in range(9, 24)]
    lines.append("\tSee it at https://example.org/" + "a" * 60)
    module = 'def f():\n\t"""Sum.\n\n{}\n\t"""\n'.format("\n\n".join(lines))
    for name in "a.py", "src/a_pb2.py", "src/gen/b.py", "src/c.py", "dist/d.py":
        create(name, module)
    create("noqa.py", f"# ruff: noqa: E501, W505\n{module}")

    def reported():
        command = ["ruff", "check", "--no-cache", "--output-format=concise", "."]
        out = subprocess.run(command, capture_output=True, text=True).stdout
        return set(re.findall(r"(?m)^(\S+):(\d+):\d+: ", out))

    out = kpbreak("--check", "--github", "--from=python", ".").out.decode()
    assert set(re.findall(r"file=(\S+?),line=(\d+)", out)) == reported()
    assert reported() or settings == "lint.ignore = ['E501']"
    assert kpbreak("--write", "--from=python", ".").status == 0
    assert not reported()


@needs("git")
def test_the_hooks_with_since(kpbreak):
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    flags = {hook["id"]: shlex.split(hook["entry"])[1:] for hook in hooks}
    create("a.py", MODULE)
    repository(".")
    create("a.py", MODULE + b"def f():\n " + HEAD + b" " + LONG + b" " + TAIL)
    arguments = "-12", "--since", "HEAD", "a.py"
    assert kpbreak(*flags["kpbreak-python-check"], *arguments).status == 1
    assert kpbreak(*flags["kpbreak-python"], *arguments).status == 0
    assert (
        Path("a.py").read_bytes().startswith(MODULE + b'def f():\n """Sum.\n\n alpha bravo\n delta')
    )


def test_python_m_runs_no_file_in_place_of_a_library():
    for name in "argparse.py", "docutils.py":
        create(name, MODULE + b"raise SystemExit(7)\n")
    finished = subprocess.run([*COMMAND, "-12", "argparse.py"], capture_output=True)
    assert (finished.returncode, WRAPPED in finished.stdout) == (0, True)


def test_a_run_that_ruff_leaves_empty_names_the_way_out(kpbreak):
    create("ruff.toml", "lint.ignore = ['E501']")
    create("a.py", "")
    assert "try --python-width" in kpbreak("--check", "--from=python", ".").err
    assert "passed over" not in kpbreak("--check", "--from=python", "--python-width=60", ".").err
