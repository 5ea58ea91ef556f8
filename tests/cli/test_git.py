"""A folder yields the files that git lists, and real git is the judge."""

import os
import random
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support import needs

from .samples import acting_as, create, found, git, needs_posix, needs_root, repository

pytestmark = needs("git")

FOLDERS = ["docs", "build", "sub", "a b", "d1"]
FILES = ["a.md", "keep.md", "1.md", "é.md", "[x].md", "#a.md", "!a.md"]
PARTS = [*FOLDERS, *FILES, "*", "*", "**", "**", "*.md", "?.md", "[[:digit:]]*", "[!a-c]*", "d?"]
PARTS += [r"\#a.md", r"\!a.md", r"\[x].md", "[z-a].md", "[a", "***"]


def listed_by_git(folder):
    names = os.fsdecode(git("ls-files", "-z", "-co", "--exclude-standard", folder)).split("\0")
    return sorted(name for name in names if name.endswith(".md"))


def random_patterns(chance):
    return "".join(
        chance.choice(["", "", "!", "/", "!/"])
        + "/".join(chance.choices(PARTS, k=chance.choice([1, 1, 2, 3])))
        + chance.choice(["", "", "/", " "])
        + chance.choice(["\n", "\r\n"])
        for _ in range(chance.randint(1, 6))
    )


@needs_posix
@pytest.mark.parametrize("seed", range(2))
def test_random_trees_with_and_without_git(kpbreak, monkeypatch, seed):
    chance = random.Random(seed)
    git("init")
    create(".git/info/exclude", "sub/d1/\n")
    for number in range(25):
        create(f"t{number}/.gitignore", random_patterns(chance))
        for _ in range(12):
            folder = Path(f"t{number}", *chance.choices(FOLDERS, k=chance.randint(0, 3)))
            create(folder / chance.choice(FILES))
            if chance.random() < 0.2:
                create(folder / ".gitignore", random_patterns(chance))
    expected = listed_by_git(".")
    assert 100 < len(expected) < len(list(Path().rglob("*.md")))
    assert found(kpbreak, "--jobs=1", ".") == expected
    inner = sorted({name.rpartition("/")[0] for name in expected})[::10]
    wanted = [name for name in expected if name.startswith(tuple(f"{each}/" for each in inner))]
    assert found(kpbreak, "--jobs=1", *inner) == wanted
    monkeypatch.setenv("PATH", "")
    assert found(kpbreak, "--jobs=1", ".") == expected
    assert found(kpbreak, "--jobs=1", *inner) == wanted


def test_tracked_files_count_though_ignored_unless_deleted(kpbreak):
    repository(".", "build/tracked.md", "gone.md", "old/gone.md")
    create(".gitignore", "build/\n")
    create("build/new.md")
    Path("gone.md").unlink()
    shutil.rmtree("old")
    assert found(kpbreak, ".") == found(kpbreak, "build") == ["build/tracked.md"]


def test_the_users_own_excludes(kpbreak):
    repository(".")
    git("config", "--global", "core.excludesFile", str(create("mine", "todo.md\n").resolve()))
    for name in "a.md", "todo.md", "docs/todo.md":
        create(name)
    assert found(kpbreak, ".") == ["a.md"]
    assert found(kpbreak, "docs") == []


@pytest.mark.parametrize("has_git", [True, False])
def test_what_belongs_to_other_repositories(kpbreak, monkeypatch, has_git):
    repository("library", "b.md")
    repository("site", "a.md")
    git("-C", "site", "-c", "protocol.file.allow=always", "submodule", "add", "../library")
    repository("site/nested", "c.md")
    git("-C", "site", "worktree", "add", "../linked")
    create("site/.git/info/exclude", "private.md\nout/\n")
    for name in "site/private.md", "linked/private.md", "site/out/d.md":
        create(name)
    if not has_git:
        monkeypatch.setenv("PATH", "")
    assert found(kpbreak, ".") == ["library/b.md", "linked/a.md", "site/a.md"]
    named = found(kpbreak, "site/library", "site/nested", "site/out")
    assert named == ["site/library/b.md", "site/nested/c.md", "site/out/d.md"]


def test_the_variables_of_a_hook_do_not_mislead(kpbreak, monkeypatch):
    repository("other", "other.md")
    repository("site", "docs/a.md")
    create("site/.gitignore", "*.md\n")
    create("site/docs/b.md")
    monkeypatch.setenv("GIT_DIR", str(Path("other/.git").resolve()))
    monkeypatch.setenv("GIT_WORK_TREE", ".")
    monkeypatch.setenv("GIT_INDEX_FILE", ".git/next-index")
    assert found(kpbreak, "site/docs") == ["site/docs/a.md"]


@needs_posix
@pytest.mark.parametrize("key", ["core.fsmonitor", "remote.origin.uploadpack"])
def test_a_repository_runs_no_program(kpbreak, key):
    """With the second key, git would fetch a .gitignore that a sparse, partial clone lacks."""
    repository(".", "a.md", ".gitignore")
    create("new.md")
    git("update-index", "--cacheinfo", f"100644,{'1' * 40},.gitignore")
    git("update-index", "--skip-worktree", ".gitignore")
    Path(".gitignore").unlink()
    mark = Path("ran").resolve()
    git("config", "remote.origin.url", "absent")
    git("config", "remote.origin.promisor", "true")
    git("config", key, f"touch {mark}; false")
    assert found(kpbreak, ".") == ["a.md", "new.md"]
    assert not mark.exists()
    command = ["git", "ls-files", "-co", "--exclude-standard"]
    subprocess.run(command, capture_output=True, env=os.environ | {"GIT_NO_LAZY_FETCH": "0"})
    assert mark.exists()


def test_a_failure_of_git_is_said_and_hides_no_file(kpbreak):
    repository(".", "a.md")
    create(".git/index", "damaged")
    status, _, err = kpbreak("--check", "--width=12", ".")
    assert status == 1
    assert err.startswith("kpbreak: warning: going by .gitignore alone, since git failed: ")


@needs_root
@pytest.mark.parametrize(("owner", "warnings"), [(61001, 0), (61002, 1)])
def test_an_unreadable_folder_is_an_error_whoever_owns_the_repository(
    kpbreak, monkeypatch, owner, warnings
):
    with tempfile.TemporaryDirectory() as top:
        monkeypatch.chdir(top)
        monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
        monkeypatch.setenv("XDG_CONFIG_HOME", top)
        repository(".", "a.md")
        create("locked/b.md")
        assert len(found(kpbreak, ".")) == 2  # imports what another user might not reach
        subprocess.run(["chown", "-R", str(owner), "."], check=True)
        Path().chmod(0o755)
        Path("locked").chmod(0)
        with acting_as(61001, []):
            status, _, err = kpbreak("--check", "--width=12", ".")
    assert (status, err.count("since git failed")) == (2, warnings)
    assert "locked: error: permission denied\n" in err
    assert "a.md: would be wrapped\n" in err


def test_annotations_give_paths_from_the_root_of_the_repository(kpbreak, monkeypatch):
    repository("site", "docs/guide/a.md")
    absolute = str(Path("site/docs/guide/a.md").resolve())
    monkeypatch.chdir("site/docs")
    for name in ".", "../docs/guide/a.md", absolute:
        out = kpbreak("--check", "--github", "--width=12", name).out
        assert out.startswith(b"::error file=docs/guide/a.md,line=1,")
