"""The flags of GNU fmt, with the real one as the judge; and use as Vim's formatprg."""

import re
import shutil
import subprocess

import pytest

from tests.cli.samples import create, needs_posix, vim
from tests.support import ROOT, needs

CACHE = "the cache is flushed whenever the size of the queue passes the limit"

HAS_GNU_FMT = shutil.which("fmt") and b"GNU" in (
    subprocess.run(["fmt", "--version"], capture_output=True, stdin=subprocess.DEVNULL).stdout
)
CASES = [
    (["-p", "#"], f"x\ny\n# {CACHE}\n# and so\n  # on\n  # too\n#\n#one\n#two\n{CACHE}\n"),
    (["-p", "--"], f"select\nall\n-- {CACHE}\n-- and so\n"),
    (["-p", " *"], f"/*\n * {CACHE}\n * and so\n */\n* a\n* b\n"),
    (["--prefix=REM "], f"REM {CACHE}\nREM and so\nREMARK a\nREMARK b\n"),
    (["-s"], f"a\nb\n  {CACHE}\n  c\n"),
    (["-c"], f"   a\n b\n {CACHE}\n\nd\ne\n\nf\n    g\n    {CACHE}\n\n  {CACHE}\n"),
    (["-t"], f"one {CACHE}\ntwo\n      {CACHE}\n      so\nthree {CACHE}\n\n      four {CACHE}\n"),
    (["-u"], "a   b  c.   D e. f.\nG   h?\n\nname    value\nwidth   80\n"),
    (["-su"], "a   b.    C\nd  e\n"),
    (["-c", "-p", "#"], f"#     one\n#  {CACHE}\nx\ny\n"),
]


def margins(text):
    """What does not depend on where the lines break."""
    found = re.findall(r"(?m)^(?:[ #*-]|REM )*", text)
    return [margin for margin, above in zip(found, [None, *found], strict=False) if margin != above]


@needs("fmt")
@pytest.mark.skipif(not HAS_GNU_FMT, reason="GNU fmt is not installed")
@pytest.mark.parametrize(("flags", "text"), CASES)
def test_same_paragraphs_and_margins(kpbreak, flags, text):
    def both(width):
        arguments, source = [*flags, "-w", str(width)], text.encode()
        theirs = subprocess.run(["fmt", *arguments], input=source, capture_output=True, check=True)
        ours = kpbreak("--from=text", *arguments, stdin=source)
        assert (ours.status, ours.err) == (0, "")
        return ours.out.decode(), theirs.stdout.decode()

    ours, theirs = both(500)
    assert ours == theirs
    ours, theirs = both(40)
    assert margins(ours) == margins(theirs)
    assert max(map(len, ours.splitlines())) <= max(40, *map(len, theirs.splitlines()))


def test_unlike_fmt_a_second_run_joins_no_paragraphs(kpbreak):
    text = b"  a\n b\nc\nd\n"
    assert kpbreak("--from=text", "-c", stdin=text).out == b"  a\n b\nc d\n"


def test_the_flags_are_settings_too(kpbreak):
    create(".kpbreak.toml", "from = 'text'\nsplit-only = true\n")
    assert kpbreak(stdin=b"a\nb\n").out == b"a\nb\n"
    assert kpbreak("--no-split-only", stdin=b"a\nb\n").out == b"a b\n"


def test_a_flag_warns_on_markdown(kpbreak):
    assert "--crown-margin has no effect on Markdown" in kpbreak("-c", stdin=b"a\n").err


@needs_posix
@needs("vim")
@pytest.mark.usefixtures("empty_folder")
def test_as_vims_formatprg():
    manual = (ROOT / "docs" / "plain-text.md").read_text("utf-8")
    (recipe,) = re.findall(r"(?ms)^```vim\n(.*?)^```$", manual)
    start, end = "Flush the cache\n\n", "\nFor this\n- a\n- b\n\nFixes: #1\nAcked-by: NAME\n"
    message = create("COMMIT_EDITMSG", f"{start}Now {CACHE}, and\nnot later.\n{end}")
    program = create("a.py", f"def f():\n    # Now {CACHE}, and\n    # not later.\n    return 1\n")
    vim(
        recipe,
        "1argument | execute 'normal gggqG' | wnext | execute 'normal 2Ggqj' | write",
        message,
        program,
    )
    body = f"Now {CACHE[:-10]}\nthe limit, and not later.\n"
    assert re.sub(r"(?<=[a-z,])\n(?=[a-z])", " ", message.read_text()) == (
        start + body.replace("\n", " ", 1) + end
    )
    first, *comment, last = program.read_text().splitlines()
    assert (first, last) == ("def f():", "    return 1")
    assert (
        " ".join(line.removeprefix("    # ") for line in comment) == body.replace("\n", " ").strip()
    )
    assert max(map(len, [*comment, *message.read_text().splitlines()])) <= 72
