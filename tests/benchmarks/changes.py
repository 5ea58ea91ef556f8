"""`--since` on one changed paragraph in a large repository, against rumdl on the whole tree."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from .common import MARKDOWN_CORPUS, find_peer, report, times_in_turn

FILES = 5000
BLOCKS_PER_FILE = 8
KPBREAK = [sys.executable, "-m", "sphinxcontrib_kpbreak", "--check", "--since=HEAD"]
# With only its rule for line length, which is its quickest.
RUMDL = ["rumdl", "check", "--no-cache", "--enable=MD013", "."]


def make_repository(top):
    """Pages cut from the corpus, fifty to a folder. Return their size in all."""
    texts = [path.read_text("utf-8") for path in sorted(MARKDOWN_CORPUS.glob("*.md"))]
    blocks = cycle(block for text in texts for block in text.split("\n\n") if "```" not in block)
    size = 0
    for number in range(FILES):
        path = top / f"part-{number // 50}" / f"page-{number}.md"
        path.parent.mkdir(exist_ok=True)
        size += path.write_text("\n\n".join(islice(blocks, BLOCKS_PER_FILE)) + "\n", "utf-8")
        os.utime(path, (1000, 1000))  # git reads a file again if it is as new as the index
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for arguments in ["init"], ["add", "."], [*author, "commit", "-m", "Start"]:
        subprocess.run(["git", *arguments], cwd=top, check=True, capture_output=True)
    path.write_text(
        "A new paragraph" + " that runs on" * 9 + ".\n\n" + path.read_text("utf-8"), "utf-8"
    )
    return size


def check(command, top):
    finished = subprocess.run(command, cwd=top, capture_output=True)
    assert finished.returncode == 1, finished.stderr


def run():
    print(f"One changed paragraph among {FILES:,} Markdown files")
    if not (find_peer("git") and find_peer("rumdl")):
        return
    with tempfile.TemporaryDirectory() as folder:
        size = make_repository(Path(folder))
        jobs = {"ours": partial(check, KPBREAK, folder), "rumdl": partial(check, RUMDL, folder)}
        ours, theirs = times_in_turn(jobs, 5).values()
    report(
        f"time of --since / rumdl on all {size / 1e6:.1f} MB",
        f"{ours / theirs:.2f}  ({ours:.2f} s, {theirs:.2f} s)",
    )
