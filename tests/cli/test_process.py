"""The command as a process: pipes, signals, terminals, imports, memory and pre-commit."""

import os
import re
import shutil
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path
from subprocess import PIPE

import pytest

from sphinxcontrib_kpbreak.sources.outcome import MAX_LINES, MAX_NESTING, MAX_SIZE
from tests.support import ROOT, THOROUGH, slow

from .samples import COMMAND, LONG, WRAPPED, create, needs_linux, needs_posix

STREAM = [*COMMAND, "--from=text", "--method=suboptimum-fit"]
MEGABYTE = 1 << 20


def run_capped(command, megabytes, **options):
    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)

    return subprocess.run(command, capture_output=True, preexec_fn=cap, timeout=300, **options)


def test_small_file_imports_nothing_heavy():
    create("a.md")
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "--width=12", "a.md"]
    finished = subprocess.run(command, capture_output=True)
    assert finished.stdout == WRAPPED
    heavy = rb"\| +(sphinx|docutils|pyphen|gitmatch|subprocess|multiprocessing|mdit_py_plugins)\b"
    assert not re.findall(heavy, finished.stderr)


@needs_posix
def test_closed_pipe_is_silent():
    create("a.md", b"```\n" + LONG * 20_000)
    with subprocess.Popen([*COMMAND, "a.md"], stdout=PIPE, stderr=PIPE) as process:
        process.stdout.read(1)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@needs_posix
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
@slow
def test_interrupted_workers_leave_whole_files(number, status):
    paths = [create(f"{index}.md", (LONG + b"\n") * 100) for index in range(200)]
    command = [*COMMAND, "--write", "--width=12", "--jobs=2", "."]
    # A shell's background job inherits an ignored SIGINT.
    heed = partial(signal.signal, number, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=PIPE, start_new_session=True, preexec_fn=heed) as process:
        process.stderr.readline()
        os.killpg(process.pid, number)
        assert b"Traceback" not in process.stderr.read()
        assert process.wait() == status
    assert set(Path().iterdir()) == set(paths)
    assert {path.read_bytes() for path in paths} == {(LONG + b"\n") * 100, (WRAPPED + b"\n") * 100}


@needs_posix
def test_progress_shows_on_a_terminal():
    for name in "a.md", "b.md":
        create(name)
    master, terminal = os.openpty()
    subprocess.run([*COMMAND, "--check", "."], stderr=terminal, check=True)
    shown = os.read(master, 1000)
    os.close(master)
    os.close(terminal)
    assert b"\r1/2 files" in shown


@needs_posix
def test_stream_answers_before_its_input_ends():
    with subprocess.Popen(STREAM, stdin=PIPE, stdout=PIPE) as process:
        process.stdin.write(b"alpha bravo " * 3000 + b"\n")
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"alpha bravo alpha")
        process.stdin.close()
        process.stdout.read()


@needs_linux
@slow
def test_one_endless_line_streams_in_bounded_memory():
    word = b"x" * 400 + b" "
    count = (2 * MAX_SIZE if THOROUGH else MAX_SIZE + MEGABYTE) // len(word)
    finished = run_capped(STREAM, 80 if THOROUGH else 56, input=word * count)
    assert (finished.stderr, finished.stdout.count(b"\n")) == (b"", count - 1)


@needs_linux
@pytest.mark.parametrize(
    ("unit", "count", "message"),
    [
        (b"a", MAX_SIZE + 1, b"larger than 16 MiB"),
        (b"a\n", MAX_LINES + 1, b"more than 500,000 lines"),
        (b">", MEGABYTE, b"nested more than 64 deep"),
        (b"- 1. ", 100_000, b"nested more than 64 deep"),
    ],
)
@slow
def test_refusal_past_a_limit_needs_little_memory(unit, count, message):
    create("a.md", unit * count)
    finished = run_capped([*COMMAND, "--write", "a.md"], 150)
    assert finished.returncode == 2
    assert re.fullmatch(rb"a\.md: error: .*\n", finished.stderr)
    assert message in finished.stderr


def test_deepest_nesting_is_wrapped(kpbreak):
    finished = kpbreak("--width=140", stdin=b"- " * MAX_NESTING + LONG)
    assert finished.out.endswith(b"alpha bravo\n" + b"  " * MAX_NESTING + b"delta gamma\n")


@needs_linux
@slow
def test_long_runs_are_wrapped_under_a_memory_cap():
    """Each of these would take very long if its cost were quadratic."""
    length = 100_000 if THOROUGH else 50_000
    runs = [unit * (length // len(unit)) for unit in ["`", "`a ", "[", "[a](", "$", "{{ ", "<a "]]
    runs += ["x" * MEGABYTE, " ".join("`" * length for length in range(1, 500))]
    text = "".join(f"Then {run} ends\nhere.\n\n" for run in runs).encode()
    finished = run_capped(COMMAND, 200, input=text)
    assert (finished.returncode, finished.stderr) == (0, b"")
    assert finished.stdout != text
    assert finished.stdout.split() == text.split()


@pytest.mark.skipif(not THOROUGH, reason="installs the project; set KPBREAK_THOROUGH=1")
def test_pre_commit_hooks(tmp_path):
    def commit_all(folder):
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for arguments in ["init"], ["add", "."], [*author, "commit", "-m", "Start"]:
            subprocess.run(["git", *arguments], cwd=folder, check=True, capture_output=True)

    def try_hook(hook):
        command = [sys.executable, "-m", "pre_commit", "try-repo", "../hooks", hook, "--all-files"]
        environment = os.environ | {"PRE_COMMIT_HOME": str(tmp_path / "cache")}
        return subprocess.run(command, cwd="site", env=environment, capture_output=True)

    shutil.copytree(ROOT / "sphinxcontrib_kpbreak", "hooks/sphinxcontrib_kpbreak")
    for name in ".pre-commit-hooks.yaml", "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, "hooks")
    create("site/.kpbreak.toml", "width = 12\nexclude = ['b.md']\n")
    wanted, excluded = create("site/a.md"), create("site/b.md")
    page = create("site/c.rst")
    commit_all("hooks")
    commit_all("site")
    assert b"+delta gamma" in try_hook("kpbreak-check").stdout
    assert try_hook("kpbreak").returncode == 1
    assert (wanted.read_bytes(), excluded.read_bytes(), page.read_bytes()) == (WRAPPED, LONG, LONG)
    assert b"+++ c.rst" in try_hook("kpbreak-rst-check").stdout
    assert try_hook("kpbreak-rst").returncode == 1
    assert page.read_bytes() == WRAPPED
