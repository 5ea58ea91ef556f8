"""A paragraph before and after wrapping to 12 columns, and ways to put it on disk."""

import os
import sys
from pathlib import Path

import pytest

LONG = b"alpha bravo delta gamma\n"
WRAPPED = b"alpha bravo\ndelta gamma\n"
COMMAND = [sys.executable, "-m", "sphinxcontrib_kpbreak"]

needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files and signals")
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's memory limits")


def create(name, content=LONG):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def wrapped_files():
    files = (path for path in Path().rglob("*") if path.is_file())
    return sorted(path.as_posix() for path in files if path.read_bytes() == WRAPPED)
