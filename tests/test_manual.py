"""The examples in the README and the manual are true."""

import doctest
import os
import re
import subprocess
from dataclasses import fields

import pytest

import sphinxcontrib_kpbreak
from sphinxcontrib_kpbreak.options.documents import ProjectOptions
from sphinxcontrib_kpbreak.options.engine import RULE_NAMES
from tests.projects import Project, sphinx_build
from tests.prose.ties.test_rules import tied
from tests.support import ROOT, needs

PAGES = {path.stem: path.read_text("utf-8") for path in sorted((ROOT / "docs").glob("*.md"))}
README = (ROOT / "README.md").read_text("utf-8")
README_PAGE = """
    tides
    =====

    Synopsis
    --------

    **tides** [**-d** *chart datum*] [**-f** *first day*] [**-l** *last day*]
    [**-o** *output file*] *harbour*

    Description
    -----------

    Heights are in metres above the datum, unless you give the option ``--imperial``. The
    method is that of Dr. Doodson, and is described in Appendix B.
    """


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text)


@pytest.mark.parametrize("name", [name for name, text in PAGES.items() if blocks(text, "pycon")])
def test_python_sessions(name):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(PAGES[name], "pycon")), {}, name, None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted > failed == 0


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


def test_the_readmes_table_of_modes(kpbreak):
    (paragraph,) = blocks(README, "markdown")
    rows = re.findall(r"(?m)^\| [^|]+ \| (?:`(.*)` )?\| (The tide .*) \|$", README)
    assert len({shown for _, shown in rows}) == 6
    for flags, shown in rows:
        out = kpbreak("--width=42", *flags.split(), stdin=paragraph.encode()).out.decode()
        assert out.splitlines() == shown.split("<br>")


@needs("man", "groff")
def test_the_readmes_man_page(project):
    if "version 1.22" not in subprocess.check_output(["groff", "-v"], text=True):
        pytest.skip("the README shows groff 1.22, and later ones have other margins")
    project.write("conf.py", "project = 'tides'").write("index.rst", README_PAGE)
    for shown, extension in zip(blocks(README, "text"), (False, True), strict=True):
        page = project.build("man", extension=extension).out / "tides.1"
        environment = os.environ | {"MANWIDTH": "80", "LC_ALL": "C.UTF-8"}
        text = subprocess.check_output(["man", "-l", page], env=environment, encoding="utf-8")
        assert shown in text
