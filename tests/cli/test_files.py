"""Files as people save them, and writes that lose nothing."""

import os
from pathlib import Path

import pytest

from .samples import LONG, WRAPPED, create, needs_posix

BEFORE = "# Café\r\n\r\nalphé bravo delta gamma"
AFTER = "# Café\r\n\r\nalphé bravo\r\ndelta gamma"


@pytest.mark.parametrize("source", ["markdown", "text"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *(("\ufeff", name) for name in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"]),
        *(("", name) for name in ["utf-8", "utf-16-le", "utf-16-be"]),
    ],
)
def test_unicode_encodings_are_kept(kpbreak, source, mark, encoding):
    path = create("a.md", (mark + BEFORE).encode(encoding))
    assert kpbreak("--width=12", "-q", "--write", "--from", source, "a.md") == (0, b"", "")
    assert path.read_bytes() == (mark + AFTER).encode(encoding)


def test_other_bytes_pass_through_with_a_warning(kpbreak):
    status, out, err = kpbreak("--width=12", stdin=BEFORE.encode("cp1252"))
    assert (status, out) == (0, AFTER.encode("cp1252"))
    assert err.startswith("<stdin>:1: warning:")
    assert "--encoding" in err
    assert kpbreak("--width=12", "--encoding=cp1252", stdin=BEFORE.encode("cp1252")) == (0, out, "")


@pytest.mark.parametrize("encoding", ["gbk", "euc_jp", "shift_jis"])
def test_undeclared_ideographs_are_not_joined(kpbreak, encoding):
    content = "今日は雨が\n降っています。\n".encode(encoding)
    assert kpbreak(stdin=content).out == content


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (b"caf\xe9 Figure 2\n", ["--marks"], "--marks needs --encoding"),
        (b"Figure 2\n", ["--marks", "--encoding=ascii"], "U+00A0 cannot be written"),
        (b"caf\xe9\n", ["--encoding=ascii"], "not valid ascii"),
        (b"\xff\xfea\x00b", [], "not valid utf-16-le"),
        (bytes(100), [], "binary file"),
    ],
)
def test_file_that_cannot_be_kept_is_refused(kpbreak, content, flags, message):
    path = create("a.md", content)
    status, _, err = kpbreak("--write", "a.md", *flags)
    assert (status, path.read_bytes()) == (2, content)
    assert err.startswith("a.md: error:")
    assert message in err


@needs_posix
def test_write_keeps_mode_and_link(kpbreak):
    target = create("real/a.md")
    target.chmod(0o750)
    Path("link.md").symlink_to(target)
    kpbreak("--width=12", "--write", "link.md")
    assert Path("link.md").is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (WRAPPED, 0o750)


def test_unchanged_file_is_not_written(kpbreak):
    path = create("a.md", WRAPPED)
    os.utime(path, (1000, 1000))
    kpbreak("--width=12", "--write", "a.md")
    assert path.stat().st_mtime == 1000


@pytest.mark.parametrize(
    ("fault", "status"), [(KeyboardInterrupt(), 130), (OSError(28, "No space left on device"), 2)]
)
def test_failed_write_leaves_the_old_file_and_no_other(kpbreak, monkeypatch, fault, status):
    def fail(_descriptor):
        raise fault

    path = create("a.md")
    monkeypatch.setattr(os, "fsync", fail)
    assert kpbreak("--width=12", "--write", "a.md").status == status
    assert list(Path().iterdir()) == [path]
    assert path.read_bytes() == LONG


@needs_posix
def test_broken_link_is_reported_and_a_pipe_is_passed_over(kpbreak):
    Path("broken.md").symlink_to("nowhere")
    os.mkfifo("pipe.md")
    create("z.md")
    status, out, err = kpbreak("--width=12", ".")
    assert (status, out) == (2, WRAPPED)
    assert err == "broken.md: error: no such file or directory\n"
