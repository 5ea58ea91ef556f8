"""Outsize input is set whole within a cap on memory. Its speed is in the benchmarks."""

import subprocess
import sys

import pytest

from tests.benchmarks.growth import CASES
from tests.support import slow

CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20))
from sphinxcontrib_kpbreak import wrap
from tests.benchmarks.growth import CASES
for name, (make, options) in CASES.items():
    text = make(10)
    lines = "".join(wrap(text, **options))
    if len({each.replace(" ", "").replace("-", "") for each in (lines, text)}) == 1:
        print(name, flush=True)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@slow
def test_outsize_input(pytestconfig):
    command = [sys.executable, "-c", CAPPED]
    finished = subprocess.run(command, capture_output=True, text=True, cwd=pytestconfig.rootpath)
    assert finished.stdout.splitlines() == list(CASES), finished.stderr
