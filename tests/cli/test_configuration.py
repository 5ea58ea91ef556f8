"""Where settings come from, and which files a folder yields."""

from pathlib import Path

import pytest

from .samples import LONG, WRAPPED, create, needs_posix, wrapped_files


def test_nearest_configuration_applies_to_each_file(kpbreak):
    create("pyproject.toml", "[tool.kpbreak]\nwidth = 12\n")
    create("plain/pyproject.toml", "[project]\nname = 'plain'\n")
    create("wide/.kpbreak.toml", "width = 60\n")
    create("wide/pyproject.toml", "[tool.kpbreak]\nwidth = 12\n")
    for name in "a.md", "plain/deep/b.md", "wide/c.md":
        create(name)
    assert kpbreak("--write", ".").status == 0
    assert wrapped_files() == ["a.md", "plain/deep/b.md"]


def test_flags_win(kpbreak):
    create(".kpbreak.toml", "\ufeffwidth = 12\nsentences = true\nties-off = ['unit']\n")
    assert kpbreak(stdin=LONG).out == WRAPPED
    assert kpbreak("--width=40", "--no-sentences", stdin=b"Go. Stay.\n").out == b"Go. Stay.\n"


def test_named_configuration(kpbreak):
    create("other.toml", "width = 12\nfrom = 'text'\n")
    assert kpbreak("--config=other.toml", stdin=b"    " + LONG).out.count(b"\n") == 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[tool.kpbreak]\nwidht = 12", "did you mean 'width'?"),
        ("[tool.kpbreak]\nexclued = []", "did you mean 'exclude'?"),
        ("[tool.kpbreak]\nwidth = 'wide'", "width must be"),
        ("[tool]\nkpbreak = 3", "must be a table"),
        ("[tool.kpbreak", "Expected ']'"),
    ],
)
def test_bad_configuration_stops_before_any_write(kpbreak, content, message):
    create("a.md")
    create("z/pyproject.toml", content)
    create("z/b.md")
    status, _, err = kpbreak("--write", "--width=12", ".")
    assert status == 2
    assert "pyproject.toml" in err
    assert message in err
    assert wrapped_files() == []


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


def test_empty_folder_says_so(kpbreak):
    assert kpbreak("--check", ".") == (0, b"", "kpbreak: no files found\n")
