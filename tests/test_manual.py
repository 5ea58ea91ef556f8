"""The examples in the README and the manual are true."""

import doctest
import re
import shlex
import subprocess
import sys
import textwrap
from dataclasses import fields

import pytest

import sphinxcontrib_kpbreak
from sphinxcontrib_kpbreak import wrap
from sphinxcontrib_kpbreak.options.documents import ProjectOptions
from sphinxcontrib_kpbreak.options.tie_names import RULE_NAMES
from tests.projects import Project, sphinx_build
from tests.prose.ties.test_rules import tied
from tests.support import ROOT

PAGES = {path.stem: path.read_text("utf-8") for path in sorted((ROOT / "docs").glob("*.md"))}


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text)


@pytest.mark.parametrize("name", [name for name, text in PAGES.items() if blocks(text, "pycon")])
def test_python_sessions(name):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(PAGES[name], "pycon")), {}, name, None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted > failed == 0


def test_settings_in_examples_are_valid():
    settings = {}
    for block in blocks("".join(PAGES.values()), "python"):
        if re.search(r"(?m)^(extensions|kpbreak_\w+) =", block):
            exec(block, {}, settings)
    assert settings.pop("extensions") == ["sphinxcontrib_kpbreak"]
    options = {name.removeprefix("kpbreak_"): value for name, value in settings.items()}
    assert ProjectOptions.from_mapping(options).html_layout == "fitted"


def test_every_option_and_public_name_is_documented():
    listed = re.findall(r"(?m)^\| `(\w+)` \|", PAGES["settings"])
    assert sorted(listed) == sorted(field.name for field in fields(ProjectOptions))
    for name in set(sphinxcontrib_kpbreak.__all__) - {"setup"}:
        assert getattr(sphinxcontrib_kpbreak, name)
        assert name in PAGES["api"] + PAGES["standalone"]


def test_the_table_of_tie_rules():
    rows = re.findall(r"(?m)^\| `([a-z-]+)` \| (\w\w) \| (.*) \|$", PAGES["ties"])
    assert tuple(rule for rule, _, _ in rows) == RULE_NAMES
    for rule, language, example in rows:
        if example.startswith("`"):
            plain = example.strip("`").replace("~", " ")
            if rule == "last-word":
                assert sphinxcontrib_kpbreak.tie(plain).replace("\u00a0", "~") == example.strip("`")
            else:
                assert tied(plain, language) == example.strip("`")


def test_the_directive_example(tmp_path):
    (source,) = blocks(PAGES["settings"], "rst")
    text = Project(tmp_path).text(source)
    assert text.startswith(" " * 10 + "The")
    assert re.search("these +three +words", text)


def test_the_text_examples_come_from_the_example_project(tmp_path):
    built = sphinx_build(ROOT / "example_project", tmp_path, "text")
    single = sphinx_build(ROOT / "example_project", tmp_path / "single", "singletext")
    written = "".join(path.read_text("utf-8") for path in built.out.glob("*.txt"))
    examples = blocks(PAGES["text"], "text")
    assert examples
    for example in examples:
        assert example in written + single.read("index.txt")


def test_the_explain_example():
    command, _, shown = blocks(PAGES["command"], "console")[-1].partition("\n")
    _, _, text, _, _, *flags = shlex.split(command)
    output = subprocess.check_output(
        [sys.executable, "-m", "sphinxcontrib_kpbreak", *flags], input=text, text=True
    )
    assert output.strip() == shown.strip()


def test_the_readmes_before_and_after():
    rows = blocks((ROOT / "README.md").read_text("utf-8"), "text")[0].splitlines()[2:]
    greedy, ours = (
        [*filter(None, (row[part].strip() for row in rows))]
        for part in (slice(37), slice(37, None))
    )
    assert greedy == textwrap.wrap(" ".join(ours), 34)
    assert ours == wrap(" ".join(greedy), 34)
