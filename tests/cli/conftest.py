import io
import sys
from typing import NamedTuple

import pytest

from sphinxcontrib_kpbreak.cli import main


class Finished(NamedTuple):
    status: int
    out: bytes
    err: str


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def kpbreak(monkeypatch, capsysbinary):
    """Run the command in this process."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin))))
        status = main(arguments)
        out, err = capsysbinary.readouterr()
        return Finished(status, out, err.decode())

    return run
