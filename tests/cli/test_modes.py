"""Printing, writing, checking and diffing, and the exit status of each."""

import re
import subprocess

import pytest

from tests.support import needs

from .samples import LONG, WRAPPED, create, needs_posix, wrapped_files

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


@needs("git")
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


@needs_posix
@needs("git", "patch")
@pytest.mark.parametrize("tool", [["git", "apply", "-p0"], ["patch", "-p0", "--batch"]])
def test_diff_applies_whatever_the_name(kpbreak, tool):
    names = ["my notes.md", "a b/é.md", 'a "b".md', "a\\b.md", "a\tb\n.md", " a.md", "-a.md"]
    for name in names:
        create(name)
    patch = kpbreak("--width=12", "--diff", ".").out
    assert b"--- my notes.md\t\n+++ my notes.md\t\n" in patch
    subprocess.run(tool, input=patch, check=True, capture_output=True)
    assert wrapped_files() == sorted(names)


@pytest.mark.parametrize("flags", [["--to=html"], ["--width=13"]])
def test_annotations_stay_out_of_a_printed_document(kpbreak, flags):
    create("a.md", '[a]: /b\n"alpha bravo" deltagamma\n\n<p>raw</p>\n')
    annotated = kpbreak(*flags, "--github", "a.md")
    assert annotated.out == kpbreak(*flags, "a.md").out
    assert "\n::warning file=a.md," in annotated.err


def test_github_annotations(kpbreak):
    create("a,b.md", b"# Title\n\n" + LONG)
    out = kpbreak("--width=12", "--check", "--github", "a,b.md", "gone.md").out.decode()
    assert out.startswith("::error file=a%2Cb.md,line=3,endLine=3,title=kpbreak::Not wrapped")
    assert "::error file=gone.md," in out


def test_one_bad_file_does_not_stop_the_others(kpbreak):
    create("a.md", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    create("b.css")
    create("c.md")
    status, _, err = kpbreak("--width=12", "--write", "a.md", "b.css", "gone.md", "c.md")
    assert status == 2
    assert "a.md: error: binary file" in err
    assert "b.css: error: not named like Markdown" in err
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
        (["--width=-1"], "width must be"),
        (["--lines=1", "."], "one file at a time"),
        (["--lines=1", "--since=HEAD", "a.md"], "cannot be combined"),
        (["--since=HEAD", "-"], "needs --stdin-filename"),
        (["--from=html"], "from must be one of markdown, text"),
        (["--encoding=base64"], "encoding must be"),
        (["--write"], "standard input cannot be rewritten"),
        (["--write", "--check", "a.md"], "cannot be combined"),
        (["--stdin-filename=a.md", "b.md"], "no PATH can be given"),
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
        (["--write", "kept.py"], "give --from python"),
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


def test_annotations_have_forward_slashes_on_windows(kpbreak, monkeypatch):
    monkeypatch.setattr("os.sep", "\\")
    out = kpbreak("--check", "--github", "-12", "--stdin-filename=docs\\a.md", stdin=LONG).out
    assert out.startswith(b"::error file=docs/a.md,")


def test_help_names_every_flag_and_help_all_explains_each(kpbreak, capsysbinary):
    def printed(flag):
        with pytest.raises(SystemExit, match="0"):
            kpbreak(flag)
        return capsysbinary.readouterr().out.decode()

    short, full = printed("--help"), printed("--help-all")
    assert set(re.findall("--[a-z-]+", short)) == set(re.findall("--[a-z-]+", full))
    assert "--ties-off RULES" in short
    assert "pass raw HTML" in full
    assert len(short.splitlines()) < 90
    assert max(map(len, (short + full).splitlines())) <= 80
