"""`--lines` and `--since` wrap some paragraphs, and every other byte stays."""

import os
import random
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from sphinxcontrib_kpbreak import wrap
from sphinxcontrib_kpbreak.cli.run import differences
from tests.support import needs

from .samples import LONG, WRAPPED, create, found, git, needs_posix, repository

OLD = b"older prose stays wider\n"
WIDTH = 40


def commit(*flags):
    git("add", "--all", *flags)
    git("commit", "--allow-empty", "-m", "Change")


@pytest.mark.parametrize("name", ["markdown", "rst", "text"])
@pytest.mark.parametrize(
    ("ranges", "wrapped"), [(["3"], {1}), (["2"], set()), (["1-1", "4-99999999"], {0, 2})]
)
def test_lines(kpbreak, name, ranges, wrapped):
    flags = [f"--lines={each}" for each in ranges]
    expected = b"\n".join(WRAPPED if index in wrapped else LONG for index in range(3))
    assert kpbreak("-12", "--from", name, *flags, stdin=b"\n".join([LONG] * 3)) == (0, expected, "")


@pytest.mark.parametrize(
    ("name", "flags"),
    [("a b.md", ["--stable", "--ties-off=unit"]), ("-a.rst", ["--no-ties"]), ("a.py", [])],
)
def test_an_annotations_command_mends_just_its_finding(kpbreak, name, flags):
    frame = b'"""Sum.\n\n%s"""\n' if name == "a.py" else b"%s"
    path = create(name, frame % (LONG + b"\n" + OLD))
    out = kpbreak("--check", "--github", "-12", *flags, f"./{name}").out.decode()
    first, _ = (shlex.split(line.partition("; run kpbreak ")[2]) for line in out.splitlines())
    assert set(flags) <= set(first)
    assert kpbreak(*first).status == 0
    assert path.read_bytes() == frame % (WRAPPED + b"\n" + OLD)


def test_findings_beyond_those_that_github_shows_are_mentioned(kpbreak):
    for count in 10, 11:
        err = kpbreak("--check", "--github", "-12", stdin=b"\n".join([LONG] * count)).err
        assert ("GitHub shows 10 of these 11 findings" in err) == (count == 11)


def test_a_diff_shows_lines_that_are_only_added():
    assert differences.diff("a", b"a\nc\n", b"a\nb\nc\n").endswith(b" a\n+b\n c\n")


def test_lines_limit_the_explanation(kpbreak):
    out = kpbreak("-12", "--explain", "--lines=4", stdin=LONG + b"\n" + WRAPPED).out
    assert (out.count(b"<stdin>:"), out[:10]) == (1, b"<stdin>:3:")


@pytest.mark.parametrize("text", ["0-3", "5-3", "a", "3-"])
def test_a_bad_range_is_refused(kpbreak, text):
    with pytest.raises(SystemExit, match="2"):
        kpbreak("--lines", text)


class Book:
    """Files of paragraphs that are too long. Those that an edit has touched must be wrapped."""

    def __init__(self, chance):
        self.chance = chance
        self.files = {}
        self.touched = set()
        for _ in range(12):
            self.add_file()
        self.touched.clear()

    def line(self):
        words = ["".join(self.chance.choices("aeiou" * 2 + "klmnst", k=5)) for _ in range(9)]
        return " ".join(words)

    def paragraph(self):
        lines = tuple(self.line() for _ in range(self.chance.randint(1, 4)))
        self.touched.add(lines)
        return lines

    def name(self, suffix):
        folder = self.chance.choice(["", "docs/", "a b/é/"])
        return f"{folder}{self.chance.choice(['p', '-p', '[p]', 'ü '])}{self.line()[:11]}{suffix}"

    def add_file(self):
        form = (
            self.chance.choice(["utf-8", "utf-8-sig", "utf-16"]),
            self.chance.choice(["\n", "\r\n"]),
        )
        name = self.name(self.chance.choice([".md", ".rst"]))
        self.files[name] = form, [self.paragraph() for _ in range(14)]
        create(name, self.content(name))

    def content(self, name, is_wrapped=False):
        (encoding, ending), paragraphs = self.files[name]
        texts = [
            "\n".join(
                wrap(" ".join(lines), WIDTH) if is_wrapped and lines in self.touched else lines
            )
            for lines in paragraphs
        ]
        return ("\n\n".join(texts) + "\n").replace("\n", ending).encode(encoding)

    def edit(self):
        chance = self.chance
        name = chance.choice(sorted(self.files))
        paragraphs = self.files[name][1]
        at = chance.randrange(len(paragraphs))
        lines = list(paragraphs[at])
        match chance.choice(
            ["add", "remove", "rename", "rename", "insert", "drop", "line", "line"]
        ):
            case "add":
                return self.add_file()
            case "remove":
                del self.files[name]
                return Path(name).unlink()
            case "rename":
                Path(name).unlink()
                old, name = name, self.name(Path(name).suffix)
                self.files[name] = self.files.pop(old)
            case "insert":
                paragraphs.insert(at, self.paragraph())
            case "drop":
                del paragraphs[at]
            case "line":
                if len(lines) > 2 and paragraphs[at] not in self.touched:
                    del lines[1]
                else:
                    lines[chance.randrange(len(lines))] = self.line()
                paragraphs[at] = tuple(lines)
                self.touched.add(paragraphs[at])
        return create(name, self.content(name))


@needs("git")
@pytest.mark.parametrize("seed", range(4))
def test_random_histories(kpbreak, seed):
    book = Book(random.Random(seed))
    repository(".")
    git("config", "core.autocrlf", "input" if seed % 2 else "false")
    git("checkout", "-b", "trunk")
    for name in list(book.files)[:4]:  # these changes are the other branch's
        create(name, b"Rewritten.\n")
    commit()
    git("checkout", "-b", "topic", "HEAD~")
    for finish in commit, commit, lambda: git("add", "--all"), lambda: None:
        for _ in range(6):
            book.edit()
        finish()
    expected = {name: book.content(name, is_wrapped=True) for name in book.files}
    assert sum(book.content(name) != expected[name] for name in expected) > 0
    flags = ["--since=trunk", f"--width={WIDTH}", "--from=markdown,rst", "--jobs=1"]
    assert kpbreak("--check", *flags).status == 1
    assert kpbreak("--write", *flags).status == 0
    assert {name: Path(name).read_bytes() for name in book.files} == expected
    assert kpbreak("--check", *flags).status == 0
    commit()
    assert kpbreak("--check", *flags).status == 0


@needs("git")
class TestSince:
    @pytest.fixture(autouse=True)
    def _one_changed_paragraph(self, _own_git_configuration, _in_an_empty_folder):
        create("docs/a.md", OLD)
        repository(".", "b.md", "docs/c.md")
        create("docs/a.md", OLD + b"\n" + LONG)

    def test_every_mode(self, kpbreak):
        flags = "-12", "--since=HEAD"
        out = kpbreak(*flags, "--diff", "--github").out
        assert (out.count(b"\n-alpha"), out.count(b"\n-older")) == (1, 0)
        assert b"::error file=docs/a.md,line=3,endLine=3," in out
        assert out.endswith(b"run kpbreak --write --width=12 --lines 3-3 docs/a.md\n")
        assert kpbreak(*flags, "docs/a.md").out == OLD + b"\n" + WRAPPED
        assert kpbreak(*flags, "b.md").out == LONG
        assert kpbreak(*flags, "--explain").out.startswith(b"docs/a.md:3: ")

    def test_an_editors_buffer_is_compared_in_place_of_its_file(self, kpbreak):
        Path("docs/c.md").rename("moved.md")
        for name in "b.md", "moved.md":
            flags = "-12", "--since=HEAD", "--stdin-filename", name
            out = kpbreak(*flags, stdin=LONG + b"\n" + LONG.upper()).out
            assert out == LONG + b"\n" + WRAPPED.upper()

    def test_other_files_are_not_read(self, kpbreak, monkeypatch):
        opened, real_open = set(), Path.open
        for name in "b.md", "docs/c.md":
            os.utime(name, (1000, 1000))
        git("update-index", "-q", "--refresh")
        monkeypatch.setattr(
            Path, "open", lambda path, *a, **k: opened.add(path.name) or real_open(path, *a, **k)
        )
        assert found(kpbreak, "--since=HEAD") == ["docs/a.md"]
        assert opened == {"a.md"}

    def test_a_file_that_was_only_saved_again_has_not_changed(self, kpbreak):
        git("checkout", ".")
        os.utime("b.md", (1000, 1000))
        finished = kpbreak("--check", "--since=HEAD")
        assert finished == (0, b"", "kpbreak: no files have changed since HEAD\n")

    def test_subfolders_excludes_and_ignored_files(self, kpbreak, monkeypatch):
        create(".gitignore", "ignored.md\n")
        create("docs/.kpbreak.toml", "exclude = ['excluded.md']\n")
        for name in "new.md", "docs/ignored.md", "docs/excluded.md":
            create(name)
        monkeypatch.chdir("docs")
        assert found(kpbreak, "--since=HEAD") == ["a.md"]
        assert found(kpbreak, "--since=HEAD", "..") == ["../docs/a.md", "../new.md"]
        assert found(kpbreak, "--since=HEAD", "ignored.md", "c.md") == ["ignored.md"]

    def test_deleting_an_item_leaves_its_neighbours(self, kpbreak):
        create("list.md", b"- " + OLD + b"- gone\n- " + LONG)
        commit()
        create("list.md", b"- " + OLD + b"- " + LONG)
        assert found(kpbreak, "--since=HEAD") == []

    def test_repeated_paragraphs(self, kpbreak):
        paragraphs = [OLD] * 300
        create("b.md", b"\n".join(paragraphs))
        commit()
        paragraphs[20] = paragraphs[280] = LONG
        text = create("b.md", b"\n".join(paragraphs)).read_bytes()
        assert kpbreak("-12", "--since=HEAD", "b.md").out == text.replace(LONG, WRAPPED)

    @pytest.mark.parametrize("most_pairs", [1000, 1])  # that are tried
    def test_a_moved_section_counts_as_written(self, kpbreak, monkeypatch, most_pairs):
        monkeypatch.setattr(differences, "_MOST_PAIRS", most_pairs)
        moved = b"".join(b"# %d\n" % number for number in range(3)) + LONG
        kept = b"".join(b"## %d\n" % number for number in range(3)) + OLD + b"\n" + OLD.upper()
        create("b.md", kept + b"\n" + moved)
        commit()
        text = create("b.md", moved + b"\n" + kept).read_bytes()
        assert kpbreak("-12", "--since=HEAD", "b.md").out == text.replace(LONG, WRAPPED)

    def test_a_linked_work_tree(self, kpbreak):
        git("worktree", "add", "linked")
        create("linked/b.md", LONG + b"\n" + OLD)
        assert found(kpbreak, "--since=HEAD", "linked") == ["linked/b.md"]

    def test_before_the_first_commit_every_file_is_new(self, kpbreak):
        git("init", "fresh")
        create("fresh/staged.md")
        git("-C", "fresh", "add", ".")
        create("fresh/loose.md")
        assert found(kpbreak, "--since=HEAD", "fresh") == ["fresh/loose.md", "fresh/staged.md"]

    @needs_posix
    def test_as_a_hook_of_a_commit(self, kpbreak, monkeypatch):
        create('new\n"line".md')
        monkeypatch.setenv("GIT_INDEX_FILE", ".git/next-index")
        names = "b.md", "docs/a.md", 'new\n"line".md'
        assert kpbreak("-12", "--write", "--force-exclude", "--since", "HEAD", *names).status == 0
        assert [Path(name).read_bytes() for name in names] == [LONG, OLD + b"\n" + WRAPPED, WRAPPED]

    @needs_posix
    def test_no_setting_of_git_changes_the_result_or_runs_a_program(self, kpbreak):
        mark = Path("ran").resolve()
        create(".git/info/attributes", "*.md filter=f diff=d\nb.md filter=g\n")
        create(".git/hooks/post-index-change", f"#!/bin/sh\ntouch {mark}\n").chmod(0o755)
        os.utime(".git/index", (1000, 1000))  # so that git cannot trust the files' times
        programs = "filter.f.clean filter.g.process diff.d.textconv diff.external core.fsmonitor"
        for key in programs.split():
            git("config", key, f"touch {mark}; false")
        for key in "filter.f.required", "color.ui", "diff.noprefix", "diff.relative":
            git("config", key, "true")
        assert found(kpbreak, "--since=HEAD") == ["docs/a.md"]
        assert not mark.exists()
        subprocess.run(["git", "-c", "core.fsmonitor=", "diff-index", "HEAD"], capture_output=True)
        assert mark.exists()

    @pytest.mark.parametrize("ref", ["absent", "", "--all", "HEAD:b.md"])
    def test_an_unknown_ref_is_an_error(self, kpbreak, ref):
        status, _, err = kpbreak("--check", f"--since={ref}")
        assert (status, "git knows no such commit; check the name" in err) == (2, True)

    @pytest.mark.parametrize("dots", ["..", "..."])
    def test_a_range_is_refused_with_what_to_give(self, kpbreak, dots):
        status, _, err = kpbreak("--check", f"--since=HEAD{dots}topic")
        assert (status, err.endswith("as in --since HEAD\n"), "fetch" in err) == (2, True, False)

    def test_githubs_name_for_no_commit_makes_every_file_new(self, kpbreak):
        assert found(kpbreak, "--since", "0" * 40) == ["b.md", "docs/a.md", "docs/c.md"]

    def test_plain_text(self, kpbreak):
        create("notes.txt", OLD + b"\n- " + OLD)
        commit()
        path = create("notes.txt", OLD + b"\n- " + OLD + b"- " + LONG)
        assert kpbreak("-14", "--write", "--from=text", "--since=HEAD").status == 0
        assert path.read_bytes() == OLD + b"\n- " + OLD + b"- alpha bravo\n  delta gamma\n"

    @pytest.mark.parametrize("ref", ["HEAD", "trunk"])
    def test_during_a_merge_the_other_branchs_paragraphs_stay(self, kpbreak, ref):
        git("checkout", "--force", "-b", "trunk")
        create("theirs.md")
        create("b.md", LONG + b"\n" + OLD)
        commit()
        git("checkout", "-b", "topic", "HEAD~")
        commit()
        git("merge", "--no-commit", "--no-ff", "trunk")
        assert found(kpbreak, "--since", ref) == []
        path = create("b.md", LONG + b"\n" + OLD + b"\n" + LONG.upper())
        assert kpbreak("-12", "--write", "--since", ref).status == 0
        assert path.read_bytes() == LONG + b"\n" + OLD + b"\n" + WRAPPED.upper()

    def test_a_file_that_leaves_a_stub_has_moved(self, kpbreak):
        page = OLD + b"\n" + OLD.upper().replace(b" ", b" AND ")
        create("b.md", page)
        commit()
        create("b.md", "Moved.\n")
        create("moved.md", page + b"\n" + LONG)
        assert kpbreak("-12", "--since=HEAD", "moved.md").out == page + b"\n" + WRAPPED

    def test_a_copy_of_a_changed_file_is_new(self, kpbreak):
        create("copy.md", OLD)
        assert found(kpbreak, "--since=HEAD") == ["copy.md", "docs/a.md"]

    def test_a_file_that_shares_one_line_with_a_deleted_one_is_new(self, kpbreak):
        Path("b.md").unlink()
        create("new.md", LONG + b"\none two three four five six seven eight nine ten\n")
        assert kpbreak("-12", "--since=HEAD", "new.md").out.startswith(WRAPPED)

    def test_pre_commit_names_where_the_changes_start(self, kpbreak, monkeypatch):
        commit()
        monkeypatch.setenv("PRE_COMMIT", "1")
        monkeypatch.setenv("CI", "true")
        assert "--from-ref and --to-ref" in kpbreak("--check", "--since=HEAD").err
        monkeypatch.setenv("PRE_COMMIT_FROM_REF", "HEAD~")
        assert found(kpbreak, "--since=HEAD") == ["docs/a.md"]

    def test_no_repository_or_no_git_is_an_error(self, kpbreak, monkeypatch):
        with monkeypatch.context() as patch:
            patch.setenv("PATH", "")
            assert "git is not installed" in kpbreak("--check", "--since=HEAD").err
        shutil.rmtree(".git")
        status, _, err = kpbreak("--check", "--since=HEAD")
        assert (status, "is in no git repository" in err) == (2, True)

    @pytest.mark.parametrize(
        ("flags", "remedy"),
        [
            (["--depth=1"], "fetch-depth: 0"),
            (["--depth=1", "--no-single-branch"], "fetch-depth: 0"),
            (["--filter=blob:none"], "clone without --filter"),
        ],
    )
    def test_a_clone_without_the_base_is_an_error(self, kpbreak, monkeypatch, flags, remedy):
        git("branch", "trunk")
        commit()
        git("config", "uploadpack.allowFilter", "true")
        monkeypatch.setenv("GIT_NO_LAZY_FETCH", "0")
        git("clone", *flags, Path.cwd().as_uri(), "clone")
        status, _, err = kpbreak("--check", "--since=origin/trunk", "clone")
        assert (status, remedy in err) == (2, True), err
