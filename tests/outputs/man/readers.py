"""The real programs that read a man page's source: pandoc, and fish for its completions."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from .formatters import ENVIRONMENT


def _fish_script():
    prefix = Path(shutil.which("fish") or "/usr/bin/fish").resolve().parent.parent
    script = prefix / "share" / "fish" / "tools" / "create_manpage_completions.py"
    return script if script.exists() else None


FISH_SCRIPT = _fish_script()
MISSING_READERS = ["pandoc"] * (not shutil.which("pandoc")) + ["fish"] * (not FISH_SCRIPT)
needs_readers = pytest.mark.skipif(
    bool(MISSING_READERS), reason=f"not installed: {MISSING_READERS}"
)
_WORD_PARTS = {"Str": "{}", "Space": " ", "SoftBreak": " "}


def _output(*command):
    return subprocess.run(command, capture_output=True, check=True, env=ENVIRONMENT).stdout.decode()


def _flattened(value):
    if isinstance(value, list):
        return "".join(map(_flattened, value))
    if not isinstance(value, dict):
        return f"{value}\0"
    if value["t"] in _WORD_PARTS:
        return _WORD_PARTS[value["t"]].format(value.get("c"))
    if value["t"] in ("Strong", "Emph"):
        return _flattened(value["c"])
    return f"\0{value['t']}(\0{_flattened(value.get('c', []))}\0)\0"


def without_dead_links(roff):
    """A stock page without the addresses that internal references print in Sphinx 9."""
    return re.sub(r" \\%<(#[^>\n]*)?>", "", roff)


def pandoc(path):
    """The blocks that pandoc finds, as a flat list of their brackets and their words."""
    tree = json.loads(_output("pandoc", "-f", "man", "-t", "json", path))
    parts = (" ".join(part.split()) for part in _flattened(tree["blocks"]).split("\0"))
    return list(filter(None, parts))


def completions(*paths):
    """The lines that fish generates, with single spaces."""
    script = _output(sys.executable, "-BW", "ignore", FISH_SCRIPT, "--stdout", "--keep", *paths)
    return [
        re.sub(r" (?='$)", "", " ".join(line.split()))
        for line in script.split("\n")
        if line.startswith("complete ")
    ]


def pandoc_text(path):
    """All that pandoc finds, fonts and kinds of space included."""
    return _output("pandoc", "-f", "man", "-t", "markdown", "--wrap=none", path)
