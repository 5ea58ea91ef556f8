import os

import pytest


@pytest.fixture(autouse=True)
def _in_an_empty_folder(empty_folder):
    pass


@pytest.fixture(autouse=True)
def _own_git_configuration(monkeypatch, tmp_path_factory):
    for name in [name for name in os.environ if name.startswith(("GIT_", "PRE_COMMIT"))]:
        monkeypatch.delenv(name)
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home))
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(home / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
