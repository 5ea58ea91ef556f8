"""Outsize input is set whole within a cap on memory. Its speed is in the benchmarks."""

import subprocess
import sys

import pytest

from tests.benchmarks.growth import CASES

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20))
from sphinxcontrib_kpbreak import wrap
from tests.benchmarks.growth import CASES
make, options = CASES[sys.argv[1]]
text = make(10)
lines = "".join(wrap(text, **options))
print(len({each.replace(" ", "").replace("-", "") for each in (lines, text)}) == 1)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("case", CASES)
def test_outsize_input(case, pytestconfig):
    command = [sys.executable, "-c", CAPPED, case]
    assert subprocess.check_output(command, text=True, cwd=pytestconfig.rootpath) == "True\n"
