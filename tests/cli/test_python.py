"""`--from python`: which files it takes, their encoding, and the width of ruff or black."""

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
def test_a_fault_in_ruffs_settings_names_the_file(kpbreak, content):
    create("ruff.toml", content)
    status, _, err = kpbreak("--from=python", stdin=MODULE)
    assert (status, "ruff.toml: " in err) == (2, True)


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
