"""Run a release of the package, taken from git's history."""

import os
import subprocess
import sys
from functools import cache
from tempfile import TemporaryDirectory

import pytest

from tests.support import ROOT, program

RELEASES = FIRST, SECOND, THIRD = "ff83b28", "6a1840a", "56d3002"


@cache
def _unpacked(release):
    command = [program("git"), "-C", ROOT, "archive", release, "sphinxcontrib_kpbreak"]
    archive = subprocess.run(command, capture_output=True).stdout
    if not archive:
        pytest.skip(f"commit {release} is missing from this clone")
    folder = TemporaryDirectory()
    subprocess.run(["tar", "-x", "-C", folder.name], input=archive, check=True)
    return folder


def run_release(release, module, *arguments):
    """`python -m module`, with the release in the place of the package."""
    folder = _unpacked(release).name
    command = [sys.executable, "-m", module, *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": folder}
    finished = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
