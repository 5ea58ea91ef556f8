"""The sessions on the manual's pages about the command and its settings are true."""

import re
import shlex

import pytest

from tests.support import ROOT, needs

from .samples import create, git, repository

TIDES = "# Tides\n\nThe harbour office prints a new table of the tides each month.\n"


@needs("git")
@pytest.mark.parametrize("page", ["command", "settings"])
def test_sessions(kpbreak, page):
    repository(".", "book/a.qmd", "book/b.qmd")
    git("branch", "-M", "main")
    sessions = re.findall(
        r"(?ms)^```console\n\$ (.*?)\n(.*?)^```$", (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    )
    assert sessions
    for command, shown in sessions:
        create("tides.md", TIDES + "More.\n" * ("--since" in command))
        words = shlex.split(command)
        text = words[1] + "\n" if words[0] == "echo" else ""
        _, out, err = kpbreak(*words[words.index("kpbreak") + 1 :], stdin=text.encode())
        assert (out.decode() + err).strip() == shown.strip()
