"""Printing, writing, checking and diffing, and the exit status of each."""

import shutil
import subprocess

import pytest

from .samples import LONG, WRAPPED, create, wrapped_files

SCATTERED = b"".join(LONG + b"\n" + b"# Title\n" * gap + b"a\nb\n\n" for gap in range(10))


@pytest.mark.parametrize("paths", [(), ("-",)])
def test_standard_input(kpbreak, paths):
    assert kpbreak("--width", "12", *paths, stdin=LONG) == (0, WRAPPED, "")


def test_print_leaves_the_file(kpbreak):
    path = create("a.md")
    assert kpbreak("a.md", "--width=12") == (0, WRAPPED, "")
    assert path.read_bytes() == LONG


def test_check_then_write_then_check(kpbreak):
    create("a.md")
    assert kpbreak("--width=12", "--check", "a.md") == (1, b"", "a.md: would be wrapped\n")
    assert kpbreak("--width=12", "--write", "a.md") == (0, b"", "a.md: wrapped\n")
    assert kpbreak("--width=12", "--check", "a.md") == (0, b"", "")
    assert wrapped_files() == ["a.md"]


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@pytest.mark.parametrize(
    "content", [LONG, LONG.strip(), b"\xef\xbb\xbf\xe9 " + LONG[:-1] + b"\r\n", SCATTERED]
)
def test_diff_applies(kpbreak, content):
    path = create("a.md", content)
    expected = kpbreak("--width=12", "a.md").out
    status, patch, _ = kpbreak("--width=12", "--diff", "a.md")
    subprocess.run(["git", "apply", "-p0"], input=patch, check=True, capture_output=True)
    assert (status, path.read_bytes()) == (1, expected)
    assert kpbreak("--width=12", "--diff", "a.md")[:2] == (0, b"")


def test_github_annotations(kpbreak):
    create("a,b.md", b"# Title\n\n" + LONG)
    out = kpbreak("--width=12", "--check", "--github", "a,b.md", "gone.md").out.decode()
    assert out.startswith("::error file=a%2Cb.md,line=3,endLine=3,title=kpbreak::Not wrapped")
    assert "::error file=gone.md," in out


def test_one_bad_file_does_not_stop_the_others(kpbreak):
    create("a.md", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    create("b.mdx")
    create("c.md")
    status, _, err = kpbreak("--width=12", "--write", "a.md", "b.mdx", "gone.md", "c.md")
    assert status == 2
    assert "a.md: error: binary file" in err
    assert "b.mdx: error: MDX is not supported" in err
    assert "gone.md: error: no such file" in err
    assert wrapped_files() == ["c.md"]


def test_left_paragraph_is_reported_with_its_line(kpbreak):
    create("a.md", '[a]: /b\n"alpha bravo" deltagamma\n')
    status, _, err = kpbreak("--width=13", "--check", "a.md")
    assert status == 0
    assert err.startswith("a.md:2: warning: paragraph left as it was")


def test_workers_give_the_same_output_in_the_same_order(kpbreak):
    for number in range(40):
        create(f"{number:02}.md", b"%d\n\n" % number + LONG)
    alone = kpbreak("--width=12", "--jobs=1", ".")
    assert alone.out.count(WRAPPED) == 40
    assert kpbreak("--width=12", "--jobs=3", ".") == alone


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--widht=3"], "did you mean --width?"),
        (["--width=0"], "width must be"),
        (["--from=html"], "from must be one of markdown, text"),
        (["--encoding=base64"], "encoding must be"),
        (["--write"], "standard input cannot be rewritten"),
        (["--write", "--check", "a.md"], "cannot be combined"),
        (["--jobs=0"], "--jobs must be"),
        ([""], "a path is empty"),
    ],
)
def test_bad_arguments(kpbreak, arguments, message):
    status, out, err = kpbreak(*arguments)
    assert (status, out) == (2, b"")
    assert message in err


def test_flag_for_plain_text_warns_on_markdown(kpbreak):
    status, out, err = kpbreak("--width=12", "--align=right", stdin=LONG)
    assert (status, out) == (0, WRAPPED)
    assert "--align" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--write", "kept.py"], "not named like Markdown"),
        (["--name", "tool", "--output", "kept.py", "a.md"], "--name needs --to"),
        (["--report", "kept.py", "a.md"], "needs the name of an .html file"),
        (["a.md", "absent.md", "--output", "kept.py"], "no such file"),
    ],
)
def test_a_slip_costs_no_file(kpbreak, tmp_path, arguments, message):
    (tmp_path / "a.md").write_text("Text.\n")
    (tmp_path / "kept.py").write_text("x = 1\ny = 2\n")
    finished = kpbreak(*arguments)
    assert (finished.status, (tmp_path / "kept.py").read_text()) == (2, "x = 1\ny = 2\n")
    assert message in finished.err


def test_a_missing_dictionary_is_one_plain_warning(kpbreak):
    finished = kpbreak("--marks", "--language=qz", stdin=b"international considerations\n")
    assert finished.err.startswith("kpbreak: warning: no hyphenation dictionary")
    assert finished.err.count("\n") == 1


def test_a_wildcard_rewrites_only_markdown(kpbreak, tmp_path):
    wrapped = ["a.md", "b.md.j2", "c.qmd"]
    kept = ["Makefile", "requirements.txt", ".env", "make.md.py", "Makefile.in"]
    for name in wrapped + kept:
        (tmp_path / name).write_text("a\nb\n")
    finished = kpbreak("--write", *wrapped, *kept)
    assert (finished.status, finished.err.count("give --from markdown")) == (2, len(kept))
    assert {(tmp_path / name).read_text() for name in wrapped} == {"a b\n"}
    assert {(tmp_path / name).read_text() for name in kept} == {"a\nb\n"}


@pytest.mark.parametrize("name", ["README", "notes.txt"])
def test_a_doubtful_name_is_rewritten_when_given_alone(kpbreak, tmp_path, name):
    (tmp_path / name).write_text("a\nb\n")
    assert kpbreak("--write", name).status == 0
    assert (tmp_path / name).read_text() == "a b\n"


@pytest.mark.parametrize("name", ["a.md", "a.rst"])
def test_a_setting_for_plain_text_flattens_no_markup(kpbreak, tmp_path, name):
    (tmp_path / ".kpbreak.toml").write_text('from = "text"\n')
    (tmp_path / name).write_text("Title\n=====\n")
    assert "give --from text" in kpbreak("--write", name).err
    assert (tmp_path / name).read_text() == "Title\n=====\n"
