"""Which files a folder yields, and what `exclude` keeps out."""

import os
import subprocess
from pathlib import Path

import pytest

from .samples import COMMAND, WRAPPED, create, found, needs_posix, wrapped_files


def test_folder_honours_gitignore_and_exclude(kpbreak):
    create(".git/info/exclude", "private.md\n")
    create(".gitignore", "build/\n*.gen.md\n/docs/top.md\n!\n")
    create("docs/.gitignore", "!kept.gen.md\n")
    create(".kpbreak.toml", "width = 12\nexclude = ['docs/vendor', 'CHANGES.md']\n")
    create("docs/env/pyvenv.cfg", "")
    wanted = ["docs/.hidden/a.md", "docs/B.MARKDOWN", "docs/kept.gen.md", "docs/sub/top.md"]
    unwanted = "build/a.md a.gen.md top.md vendor/a.md CHANGES.md private.md a.txt a.mdx env/a.md"
    for name in [*wanted, *(f"docs/{name}" for name in unwanted.split())]:
        create(name)
    assert kpbreak("--write", "docs").status == 0
    assert wrapped_files() == wanted


def test_named_file_is_excluded_only_on_request(kpbreak):
    create("vendor/a.md")
    arguments = "--width=12", "--check", "--exclude=vendor/", "vendor/a.md"
    assert kpbreak(*arguments).status == 1
    assert kpbreak(*arguments, "--force-exclude") == (0, b"", "")


@needs_posix
def test_each_file_is_taken_once(kpbreak):
    create("a.md")
    Path("link.md").symlink_to("a.md")
    Path("loop").symlink_to(".")
    assert kpbreak("--width=12", ".", "a.md").out == WRAPPED


@needs_posix
def test_no_link_is_followed_out_of_the_repository(kpbreak):
    for name in "own/.git/HEAD", "own/sub/.git/HEAD", "own/sub/a.md", "own/b.md", "c.md":
        create(name)
    for folder in "own/absent", "own/docs":
        Path(folder).mkdir()
    for target in "../sub/a.md", "../b.md", "../../c.md", "../absent/doc/d.md":
        Path("own/docs", Path(target).name).symlink_to(target)
    assert kpbreak("--width=12", "own/docs")[:2] == (0, WRAPPED)


def test_empty_folder_says_so(kpbreak):
    assert kpbreak("--check", ".") == (0, b"", "kpbreak: no files found\n")


def test_gitignore_outside_a_repository(kpbreak):
    create(".gitignore", "*\n!*/\n!*.md\n[z-a].md\n[[:digit:]].md\nbuild/**\n!build/keep.md\n")
    for name in "a.md", "1.md", "docs/b.md", "build/keep.md", "build/c.md":
        create(name)
    assert found(kpbreak, ".") == ["a.md", "build/keep.md", "docs/b.md"]


@pytest.mark.parametrize(
    ("exclude", "expected"),
    [
        (["gen/", "!keep.md"], ["a.md", "keep.md"]),
        (["gen/*", "!keep.md"], ["a.md", "gen/keep.md", "keep.md"]),
        (["*", "!*/", "!a.md"], ["a.md", "gen/a.md", "gen/own/a.md"]),
        (["/*.md", "own"], ["gen/a.md", "gen/keep.md"]),
    ],
)
def test_search_and_force_exclude_agree(kpbreak, exclude, expected):
    create(".kpbreak.toml", f"exclude = {exclude}\n")
    create("gen/own/.kpbreak.toml", "")
    names = [str(create(n)) for n in ["a.md", "keep.md", "gen/a.md", "gen/keep.md", "gen/own/a.md"]]
    assert found(kpbreak, ".") == found(kpbreak, "--force-exclude", *names) == expected


def test_excluded_folder_yields_nothing_when_named(kpbreak):
    create("gen/deep/a.md")
    assert found(kpbreak, "--exclude=gen/", "gen/deep") == []


def test_malformed_exclude_is_an_error(kpbreak):
    finished = kpbreak("--exclude=[z-a].md", ".")
    assert finished == (2, b"", "kpbreak: error: exclude has the malformed pattern '[z-a].md'\n")


@needs_posix
def test_exclude_under_an_ascii_locale():
    create(".kpbreak.toml", "width = 12\nexclude = ['café.md']\n")
    create("café.md")
    create("naïve.md")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run([*COMMAND, "--write", "-q", "."], env=os.environ | locale, check=True)
    assert wrapped_files() == ["naïve.md"]


def test_paths_after_two_dashes_are_not_flags(kpbreak):
    for name in "a.md", "-x.md", "--write":
        create(name)
    assert found(kpbreak, "a.md", "--", "-x.md", "--write") == ["--write", "-x.md", "a.md"]


def test_templates_of_issues_and_pull_requests_are_passed_over(kpbreak):
    templates = [
        ".github/ISSUE_TEMPLATE/bug.md",
        ".github/PULL_REQUEST_TEMPLATE/release.md",
        ".github/pull_request_template.md",
        ".gitlab/issue_templates/Bug.md",
        ".gitlab/merge_request_templates/Default.md",
        "docs/ISSUE_TEMPLATE.md",
    ]
    other = ".github/CONTRIBUTING.md"
    for name in *templates, other:
        create(name)
    assert found(kpbreak, ".") == found(kpbreak, "--force-exclude", *templates, other) == [other]
    assert found(kpbreak, *templates) == templates
