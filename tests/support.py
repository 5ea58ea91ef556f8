"""Where the test material lies, and how a test says what it needs.

`tests/run --quick` leaves out the tests that have one of the marks made here.
"""

import json
import os
import shutil
from pathlib import Path

import pytest

from sphinxcontrib_kpbreak.sources.outcome import Selection

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"
#: Holds corpora/, cases/ and paper/, which are other people's work and so not in the repository.
SHARED = Path(os.environ.get("KPBREAK_CORPORA") or ROOT.parent / "shared").resolve()
THOROUGH = bool(os.environ.get("KPBREAK_THOROUGH"))
#: The paper's example paragraph.
TALE = json.loads((DATA / "frog-king.json").read_text("utf-8"))["text"].replace("|", "")

#: `@needs("groff", "man")`: the test runs these programs, and is skipped without them.
needs = pytest.mark.needs
needs_shared = pytest.mark.corpora
#: For a test that needs nothing but takes more than a second.
slow = pytest.mark.slow


def program(name):
    """The path of a program, for a fixture or helper. The test is skipped without it."""
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def recorded(rewrap, text, options):
    """The text, first line and measure of each passage that a format's `rewrap` breaks."""
    record = rewrap(text, options, Selection(records=True)).record
    return [(p.paragraph.passage.text, at[0], p.measure) for at, parts in record for p in parts]
