import io
import os
import re
import sys
from typing import NamedTuple

import pytest

from sphinxcontrib_kpbreak.cli import main
from tests.projects import Project
from tests.support import SHARED, needs, program


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            # Chromium has several names, so the fixture looks for it.
            item.add_marker(needs)
        if {"browser", "engine", "firefox_page", "webkit_page"}.intersection(item.fixturenames):
            # A browser can crash or hang. A failed check is never tried again.
            item.add_marker(pytest.mark.flaky(reruns=1, rerun_except=["AssertionError", "Failed"]))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and os.environ.get("KPBREAK_COMPLETE") and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2]
        if re.search("not installed|is missing", reason):
            report.outcome, report.longrepr = "failed", f"KPBREAK_COMPLETE allows no skip: {reason}"
    return report


def pytest_runtest_setup(item):
    for mark in item.iter_markers("needs"):
        for name in mark.args:
            program(name)
    if item.get_closest_marker("corpora") and not SHARED.is_dir():
        pytest.skip(f"there are no corpora in {SHARED}; set KPBREAK_CORPORA")


class Finished(NamedTuple):
    status: int
    out: bytes
    err: str


@pytest.fixture
def kpbreak(monkeypatch, capsysbinary, empty_folder):
    """Run the command in this process."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin))))
        status = main(arguments)
        out, err = capsysbinary.readouterr()
        return Finished(status, out, err.decode())

    return run


@pytest.fixture
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)
