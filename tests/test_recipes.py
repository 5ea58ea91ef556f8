"""Each recipe in the README and the manual works, run from its own text as a user would run it."""

import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
import yaml

from tests.cli.samples import create, git
from tests.projects import Project
from tests.support import ROOT, TALE, THOROUGH, needs, slow
from tests.test_manual import PAGES, README, blocks

MANUAL = {"README": README, **PAGES}
#: The start of each command that cannot run here, and why.
CANNOT_RUN = {
    "python3 -m venv": "it installs; .ci/run does so from a wheel and from git",
    "pip install": "it installs; .ci/run does so from a wheel and from git",
    "pipx install": "it installs; .ci/run does so from a wheel and from git",
    "tests/run": "it runs these tests",
    "python -m tests.benchmarks": "it takes twenty minutes",
}
#: The kinds of block that are not run here, and why.
ELSEWHERE = {
    "json": "it needs VS Code",
    "vim": "tests/cli/test_editors.py and tests/sources/plain/ run it",
    "pycon": "tests/test_manual.py runs it",
    **dict.fromkeys(["text", "markdown", "rst", "html"], "it is an input or an output"),
}
TIDES = "# Tides\n\nThe harbour office prints a new table of the tides each month.\n"
#: The files that a page's sessions speak of, without showing them.
FILES = {
    "command": {"tides.md": TIDES, "book/a.qmd": "", "book/b.qmd": ""},
    "standalone": {"tides.md": blocks(PAGES["standalone"], "markdown")[0]},
    "start": {"mkdocs.yml": "", "docs/index.md": textwrap.fill(TALE, 80)},
}


def recipes(language, pattern=""):
    return [
        pytest.param(block, id=f"{page}-{number}")
        for page, text in MANUAL.items()
        for number, block in enumerate(blocks(text, language))
        if re.search(pattern, block)
    ]


@pytest.fixture(autouse=True)
def _as_a_user(empty_folder, monkeypatch, tmp_path_factory):
    for name in [name for name in os.environ if name.startswith(("GIT_", "PRE_COMMIT", "MAN"))]:
        monkeypatch.delenv(name)
    home = tmp_path_factory.mktemp("home")
    (home / "git").write_text("[user]\nname = Test\nemail = test@example.org\n")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(home / "git"))
    monkeypatch.setenv("PRE_COMMIT_HOME", str(home / "cache"))
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")


def shell(command):
    """The exit status, and all that a terminal would show."""
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    finished = subprocess.run(["bash", "-ec", command], encoding="utf-8", **streams)
    return finished.returncode, finished.stdout


def commit(files):
    for name, text in files.items():
        create(name, text)
    git("add", "--all")
    git("commit", "--allow-empty", "-m", "Change")
    return git("rev-parse", "HEAD").decode().strip()


def branch_with_a_long_line():
    """A clone whose main has an old long line, and whose own branch adds another."""
    git("init", "--initial-branch=main")
    base = commit({"old.md": TALE})
    git("update-ref", "refs/remotes/origin/main", base)
    git("checkout", "-b", "topic")
    commit({"new.md": TALE})
    return base


def test_every_kind_of_block_is_accounted_for():
    kinds = set(re.findall(r"(?m)^```(\w+)$", "\n".join(MANUAL.values())))
    assert kinds - set(ELSEWHERE) == {"console", "sh", "python", "toml", "ini", "yaml"}


@needs("git", "man")
@pytest.mark.parametrize("page", [page for page in MANUAL if blocks(MANUAL[page], "console")])
def test_sessions(page):
    git("init", "--initial-branch=main")
    commit(FILES.get(page, {}))
    sessions = "".join(blocks(MANUAL[page], "console"))
    steps = re.findall(r"(?m)^\$ (.*<<'END'\n(?s:.*?)^END|.*)\n((?:(?!\$ ).*\n)*)", sessions)
    assert steps
    for command, shown in steps:
        if command.startswith("cat "):
            create(command.removeprefix("cat "), shown)
            continue
        if "--since" in command:
            create("tides.md", TIDES + "More.\n")
        assert shell(command)[1].strip() == shown.strip(), command


@needs("git", "man")
@pytest.mark.parametrize("recipe", recipes("sh", rf"(?m)^(?!pre-commit|{'|'.join(CANNOT_RUN)})."))
def test_commands(recipe):
    commands = [line for line in recipe.splitlines() if not line.startswith(tuple(CANNOT_RUN))]
    branch_with_a_long_line()
    shutil.copytree(ROOT / "example_project", "example_project")
    page = f"Tale\n====\n\n{TALE}\n"
    commit(
        {
            "docs/conf.py": "extensions = ['sphinxcontrib_kpbreak']",
            "docs/index.rst": page,
            "docs/tale.md": f"# Tale\n\n{TALE}\n",
            "notes.rst": page,
            "src/tale.py": f'"""Tale.\n\n{TALE}\n"""\n',
            "site/index.html": f"<!doctype html><html lang=en><head></head><main><p>{TALE}</main>",
        }
    )
    before = git("rev-parse", "HEAD")
    status, shown = shell("\n".join(commands))
    assert status == 0, shown
    has_written = git("status", "--porcelain") or git("rev-parse", "HEAD") != before
    assert has_written or "In olden times" in shown


@needs("man")
@pytest.mark.parametrize("recipe", recipes("python", r"(?m)^(extensions|kpbreak_\w+) ="))
def test_settings_for_sphinx(recipe, tmp_path):
    project = Project(tmp_path).write("index.rst", f"Tale\n====\n\n{TALE}\n")
    project.write("conf.py", f"project = 'tale'\nextensions = ['sphinxcontrib_kpbreak']\n{recipe}")
    if fonts := re.findall(r'"(fonts/.*)"', recipe):
        import fontpkg_spectral

        font = next(Path(fontpkg_spectral.__file__).parent.rglob("*Regular.ttf"))
        for name in fonts:
            create(project.source / name, font.read_bytes())
    builder = "man" if "man" in recipe else "html"
    built = project.build(builder, "-W", extension=False)
    assert built.status == 0, built.log
    if builder == "html":
        assert "kpbreak" in built.read("index.html")
    else:
        lines = shell(f"man -l {built.out}/tale.1")[1].splitlines()
        assert sum(60 < len(line) <= 80 for line in lines) > len(TALE) / 80


@slow
@pytest.mark.parametrize("recipe", recipes("toml") + recipes("ini"))
def test_settings_files(recipe):
    create("a.rst", f"{TALE}\n\n.. event::\n\n   {TALE}\n")
    command = "kpbreak a.rst"
    if recipe.startswith("[kpbreak]"):
        command = "docutils --writer=sphinxcontrib_kpbreak.writers.text a.rst"
    without = shell(command)
    names = {"[kpbreak]": "docutils.conf", "[tool.kpbreak]": "pyproject.toml"}
    create(names.get(recipe.split()[0], ".kpbreak.toml"), recipe)
    status, shown = shell(command)
    assert (status, shown != without[1]) == (0, True)


def value_of(expression, context):
    """Evaluate one of GitHub's expressions, which the manual keeps to the simplest kind."""
    python = re.sub(r"github[\w.]+", lambda name: repr(context[name[0]]), expression)
    return eval(python.replace("||", "or"))


@needs("git")
@pytest.mark.parametrize("event", ["pull request", "first push of a branch", "push to main"])
@pytest.mark.parametrize("recipe", recipes("yaml", "actions/checkout"))
def test_workflow_steps(recipe, event):
    base = branch_with_a_long_line()
    ref, base_ref, before = {
        "pull request": ("refs/pull/1/merge", "main", ""),
        "first push of a branch": ("refs/heads/topic", "", "0" * 40),
        "push to main": ("refs/heads/main", "", base),
    }[event]
    if event == "push to main":
        git("update-ref", "refs/remotes/origin/main", "HEAD")
    context = {"github.ref": ref, "github.base_ref": base_ref, "github.event.before": before}
    [command] = [
        re.sub(r"\$\{\{(.*?)\}\}", lambda found: value_of(found[1].strip(), context), step["run"])
        for step in yaml.safe_load(recipe)
        if not step.get("run", "pipx install").startswith(tuple(CANNOT_RUN))
        and value_of(step.get("if", "True"), context)
    ]
    status, shown = shell(command)
    assert (status, "file=new.md" in shown) == (1, True), shown
    assert ("file=old.md" in shown) == ("--since" not in command)
    assert shell("\n".join(re.findall("(?m); run (kpbreak .*)$", shown)))[0] == 0
    assert shell(command)[0] == 0


@needs("git")
def test_the_pre_commit_hook(tmp_path_factory):
    """With KPBREAK_THOROUGH, pre-commit installs the package as it does for a user."""
    hooks = tmp_path_factory.mktemp("hooks")
    shutil.copytree(ROOT / "sphinxcontrib_kpbreak", hooks / "sphinxcontrib_kpbreak")
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, hooks)
    manifest = (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")
    manifest = manifest if THOROUGH else manifest.replace("language: python", "language: system")
    create(hooks / ".pre-commit-hooks.yaml", manifest)
    revision = shell(f"cd {hooks}; git init -q; git add .; git commit -qm A; git rev-parse HEAD")[1]
    [recipe] = [block for block in blocks(PAGES["start"], "yaml") if block.startswith("repos:")]
    recipe = recipe.replace("/path/to/checkout", str(hooks)).replace("COMMIT", revision.strip())
    [arguments] = re.findall(r"`(args: .*?)`", " ".join(PAGES["start"].split()))
    [in_ci] = [block for block in blocks(PAGES["start"], "sh") if block.startswith("pre-commit")]

    branch_with_a_long_line()
    commit({".pre-commit-config.yaml": f"{recipe}        {arguments}\n"})
    assert shell(in_ci)[0] == 1
    assert git("status", "--porcelain") == b" M new.md\n"
    commit({".pre-commit-config.yaml": recipe})
    assert shell("pre-commit run --all-files")[0] == 1
    assert git("status", "--porcelain") == b" M old.md\n"
