"""One output at a time, and builds that lack the extension or some of its dependencies."""

import re
import sys

import pytest

from tests.outputs.text.samples import PROSE
from tests.projects import sphinx_build
from tests.support import ROOT, slow

MANUAL = ROOT / "docs" / "sphinx.md"
PAGES = {"text": "index.txt", "man": "tale.1", "html": "index.html"}
SOURCE = f"Tale\n====\n\n{PROSE} :index:`ebb`\n\n潮の\n満ち `here <https://example.org/>`_\n"
GENERAL = "kpbreak_align = 'justify'\nkpbreak_text_index = True\nkpbreak_text_links = 'notes'\n"
# None in sys.modules makes an import fail.
WITHOUT = "import sys; sys.modules.update(dict.fromkeys({!r}))\n"


def files(built):
    assert built.status == 0, built.log
    paths = (path for path in built.out.rglob("*") if path.is_file())
    found = {path.relative_to(built.out).as_posix(): path.read_bytes() for path in paths}
    return {name: content for name, content in found.items() if not name.startswith(".doctrees")}


def configured(project, conf):
    return project.write("conf.py", f"project = 'tale'\n{conf}").write("index.rst", SOURCE)


@pytest.mark.parametrize("builder", PAGES)
def test_an_output_that_is_off_is_stock_and_the_others_are_not(project, builder):
    configured(project, f"{GENERAL}kpbreak_outputs = {{{builder!r}: False}}")
    assert files(project.build(builder, "-W")) == files(project.build(builder, extension=False))
    other = "man" if builder == "text" else "text"
    assert files(project.build(other, "-W")) != files(project.build(other, extension=False))


def test_switching_an_output_off_and_on_writes_its_pages_again(project, tmp_path):
    def page(**settings):
        return project.build("text", out=tmp_path / "out", **settings).read("index.txt")

    configured(project, GENERAL)
    ours, off = page(), page(**{"kpbreak_outputs.text": 0})
    assert off == project.build("text", extension=False).read("index.txt")
    assert page() == ours != off


def test_a_table_overrides_the_general_settings_for_its_output_alone(project):
    tables = {"man": {"width": 60}, "text": {"width": 40, "text-links": "inline"}, "html": True}
    configured(project, f"kpbreak_width = 50\nkpbreak_ties = False\nkpbreak_outputs = {tables}")
    text, man = (project.build(name, "-W").read(PAGES[name]) for name in ("text", "man"))
    configured(project, "kpbreak_ties = False")
    same = project.build("text", kpbreak_width=40, kpbreak_text_links="inline")
    assert text == same.read("index.txt")
    assert man == project.build("man", kpbreak_man_width=60).read("tale.1")


def test_a_table_names_its_pattern_file_relative_to_conf_py(project):
    project.write("hyph.tex", "\\patterns{a1b}")
    table = {"width": 12, "hyphenate": True, "hyphenation_patterns": {"en": "hyph.tex"}}
    project.write("conf.py", f"kpbreak_outputs = {{'text': {table}}}")
    assert project.text("So aaaaaaabbbbbbb") == "So aaaaaaa-\nbbbbbbb\n"


@pytest.mark.parametrize(
    ("outputs", "message"),
    [
        ({"htm": False}, "kpbreak_outputs must be a dict that gives any of text, man and html"),
        (["man"], "kpbreak_outputs must be a dict"),
        ({"man": "wide"}, "kpbreak_outputs must be a dict"),
        ({"man": {1: 2}}, "kpbreak_outputs must be a dict"),
        ({"man": {"widht": 60}}, "kpbreak_outputs['man']: unknown option 'widht'; did you mean"),
        ({"html": {"align": 1}}, "kpbreak_outputs['html']: align must be one of"),
        ({"text": {"outputs": {}}}, "kpbreak_outputs['text']: a table cannot hold 'outputs'"),
    ],
)
def test_a_mistake_in_any_table_stops_the_build(project, outputs, message):
    built = configured(project, f"kpbreak_outputs = {outputs}").build("text")
    assert built.status != 0
    assert message in built.log


@pytest.mark.parametrize("builder", PAGES)
def test_the_manuals_lines_keep_the_content_without_the_extension(project, builder, monkeypatch):
    pytest.importorskip("myst_parser")
    lines = re.findall(r"(?s)```python\n(.*?)```", MANUAL.read_text("utf-8"))[1]
    conf = f"extensions = ['myst_parser']\nkpbreak_outputs = {{{builder!r}: False}}\n{lines}"
    configured(project, conf).write(
        "index.rst",
        """
        Tale
        ====

        .. kpbreak::
           :align: justify
           :hyphenate:

           Gulls :tie:`on \\*the quay`.

           .. kpbreak::
              :off:

              * Terns.

        .. toctree::

           more
        """,
    )
    project.write("more.md", "# More\n\n```{kpbreak}\n:last-line: 9\n\nSkuas {tie}`at sea`.\n```\n")
    installed = files(project.build(builder, "-W", extension=False))
    monkeypatch.setitem(sys.modules, "sphinxcontrib_kpbreak", None)
    absent = files(project.build(builder, "-W", extension=False))
    assert absent == installed
    assert all(word in b"".join(absent.values()) for word in (b"on *the quay", b"Terns", b"Skuas"))


@slow
@pytest.mark.parametrize("builder", ["text", "man"])
def test_text_and_man_need_only_the_first_row_of_dependencies(tmp_path, builder):
    modules = ["pyphen", "rjsmin", "markdown_it", "mdit_py_plugins", "gitmatch", "myst_parser"]
    conf = (ROOT / "example_project" / "conf.py").read_text("utf-8")
    (tmp_path / "conf.py").write_text(WITHOUT.format(modules) + conf, "utf-8")
    source = ROOT / "example_project"
    built = sphinx_build(source, tmp_path / "out", builder, "-c", tmp_path, isolated=True)
    assert b"Doodson" in b"".join(files(built).values())
    # The project asks for hyphens in places.
    assert "pyphen is not installed" in built.log


@slow
def test_html_without_its_dependency_is_stock_with_a_warning(project):
    built = configured(project, WITHOUT.format(["rjsmin"])).build("html", isolated=True)
    assert "rjsmin" in built.log
    assert files(built) == files(project.build("html", extension=False))
