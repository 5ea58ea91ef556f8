"""Sphinx projects for the tests to build."""

import io
import logging
import subprocess
import sys
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import count
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple
from unittest.mock import patch

from docutils.parsers.rst import directives, roles
from sphinx import locale
from sphinx.cmd.build import build_main
from sphinx.config import Config

# Sphinx adds an extension's suffixes to this default itself.
_SUFFIXES = Config.config_values["source_suffix"].default
# And a theme may add its folders to this one.
_TEMPLATES = Config.config_values["templates_path"].default


class Built(NamedTuple):
    out: Path
    status: int
    log: str

    def read(self, name):
        return (self.out / name).read_text("utf-8")


def sphinx_build(source, out, builder, *flags, extension=True, isolated=False, **settings):
    """Run sphinx-build. Without `extension`, conf.py says what is loaded.

    It runs in this process, unless it is `isolated` or has to fork. Isolate a build that tests the
    process itself, or that loads an extension which patches Sphinx for good.
    """
    defines = [f"-D{name}={value}" for name, value in settings.items()]
    if extension and "extensions" not in settings:
        defines.append("-Dextensions=sphinxcontrib_kpbreak")
    arguments = ["-q", "-b", builder, *map(str, flags), *defines, str(source), str(out)]
    if isolated or any(argument.startswith("-j") for argument in arguments):
        command = [sys.executable, "-m", "sphinx", *arguments]
        result = subprocess.run(command, capture_output=True, text=True)
        return Built(Path(out), result.returncode, result.stdout + result.stderr)
    log = io.StringIO()
    with _as_in_a_new_process(source), redirect_stdout(log), redirect_stderr(log):
        status = build_main(arguments)
    return Built(Path(out), status, log.getvalue())


@contextmanager
def _as_in_a_new_process(source):
    """Hide what other tests have registered, and take back what the build leaves."""
    loaded = set(sys.modules)
    with (
        patch.object(sys, "path", sys.path[:]),
        patch.object(directives, "_directives", {}),
        patch.object(roles, "_roles", {}),
        patch.dict(_SUFFIXES, {".rst": "restructuredtext"}, clear=True),
        patch.dict(locale.translators, clear=True),
        patch.object(logging.getLogger("sphinx"), "handlers", []),
    ):
        try:
            yield
        finally:
            _TEMPLATES.clear()
            for name in set(sys.modules) - loaded:
                file = getattr(sys.modules[name], "__file__", None)
                if file and Path(file).is_relative_to(Path(source).resolve()):
                    del sys.modules[name]


class Project:
    def __init__(self, folder):
        self.source = folder / "source"
        self._outs = (folder / f"out{number}" for number in count())
        self.write("conf.py", "")

    def write(self, name, text):
        path = self.source / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text), "utf-8")
        return self

    def build(self, builder, *flags, out=None, **settings):
        return sphinx_build(self.source, out or next(self._outs), builder, *flags, **settings)

    def text(self, source, **settings):
        built = self.write("index.rst", source).build("text", "-W", **settings)
        assert built.status == 0, built.log
        return built.read("index.txt")
