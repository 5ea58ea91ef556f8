import gc
import re

import pytest
from babel.messages import Catalog
from babel.messages.mofile import write_mo
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_kpbreak import wrap
from tests.outputs.text.samples import PROSE, block
from tests.projects import sphinx_build
from tests.support import ROOT, TALE, slow


@pytest.mark.parametrize(
    ("conf", "message"),
    [
        ("kpbreak_width = -3", "kpbreak_width must be a whole number"),
        ("kpbreak_man_layout = 'tight'", "kpbreak_man_layout must be one of"),
        ("kpbreak_widht = 60", "did you mean 'kpbreak_width'"),
    ],
)
@slow
def test_a_wrong_setting_is_a_configuration_error(project, conf, message):
    built = project.write("conf.py", conf).write("index.rst", "Text.").build("text", isolated=True)
    assert built.status != 0
    assert message in built.log
    assert "Traceback" not in built.log


def test_an_unknown_language_warns_once_and_only_if_hyphens_were_asked_for(project):
    project.write("index.rst", f"Title\n=====\n\n{PROSE}\n\n{PROSE}\n")
    assert project.build("text", language="fi", kpbreak_align="justify").log.count("'fi'") == 1
    assert project.build("html", "-W", language="fi").status == 0


def test_a_changed_setting_rebuilds(project, tmp_path):
    project.write("index.rst", PROSE)
    for width in (40, 60):
        assert (
            project.build("text", out=tmp_path / "out", kpbreak_width=width).read("index.txt")
            == f"{block(width)}\n"
        )


@pytest.mark.parametrize("order", ["other,sphinxcontrib_kpbreak", "sphinxcontrib_kpbreak,other"])
def test_beside_another_extension(project, order):
    project.write("conf.py", "import os, sys; sys.path.insert(0, os.path.dirname(__file__))")
    project.write(
        "other.py",
        """
        from docutils import nodes
        from sphinx.util.docutils import SphinxDirective
        from sphinx.writers.text import TextTranslator

        class inset(nodes.General, nodes.Element): pass

        class Inset(SphinxDirective):
            has_content = True
            def run(self):
                return [inset("", *self.parse_content_to_nodes())]

        class Translator(TextTranslator):
            def visit_emphasis(self, node): self.add_text("/")
            depart_emphasis = visit_emphasis

        def setup(app):
            app.add_node(inset, text=(lambda t, n: t.new_state(9), lambda t, n: t.end_state()))
            app.add_directive("inset", Inset)
            app.set_translator("text", Translator)
        """,
    )
    text = project.text(f"*this*\n\n.. inset::\n\n   {PROSE}\n", extensions=order)
    assert text == f"/this/\n\n{block(70, ' ' * 9, ' ' * 9)}\n"


def test_a_translated_build_uses_the_rules_of_its_language(project):
    czech = "Bydlel dlouho v Praze a pracoval u nás i s celou rodinou, o které nikdo z nás nevěděl."
    catalog = Catalog(locale="cs")
    catalog.add("English text.", czech)
    folder = project.source / "locales" / "cs" / "LC_MESSAGES"
    folder.mkdir(parents=True)
    with (folder / "index.mo").open("wb") as stream:
        write_mo(stream, catalog)
    text = project.text("English text.\n", language="cs", kpbreak_width=24)
    assert text.splitlines() == wrap(czech, 24, language="cs") != wrap(czech, 24)


def test_the_example_project(tmp_path):
    built = sphinx_build(ROOT / "example_project", tmp_path, "text", "-W")
    assert built.status == 0, built.log
    assert "may be doing.    -- Notice on the quay\n" in built.read("contexts.txt")
    assert (
        "predict(station: Station, start: datetime, end: datetime, *,\n"
        "     constituents: Mapping[str, tuple[float, float]] | None = None,\n"
        "     step: timedelta = timedelta(minutes=10)) -> list[Reading]\n"
    ) in built.read("reference.txt")
    (entry,) = re.findall(r"  predict\(\) [. ]+ reference § Signatures", built.read("genindex.txt"))
    assert len(entry) == 70


def test_a_program_keeps_its_collector_and_gets_an_exception_for_a_wrong_setting(project, tmp_path):
    def build(**settings):
        folders = (project.source, project.source, tmp_path / "out", tmp_path / "trees")
        with docutils_namespace():
            overrides = {"extensions": ["sphinxcontrib_kpbreak"], **settings}
            app = Sphinx(*folders, "text", overrides, status=None)
            app.connect("doctree-resolved", lambda *_: seen.append(gc.get_threshold()))
            app.build()

    project.write("index.rst", PROSE)
    thresholds, seen = gc.get_threshold(), []
    build()
    assert seen == [thresholds]
    with pytest.raises(ConfigError, match="kpbreak_width"):
        build(kpbreak_width=0)


@slow
@pytest.mark.parametrize("builder", ["text", "man", "html"])
def test_no_written_tree_outlives_the_build(project, builder):
    project.write("index.rst", f"Tides\n=====\n\nIn {builder}\n-------\n\n{TALE}\n")
    project.write(
        "conf.py",
        """
        def setup(app):
            app.connect("doctree-resolved", lambda app, tree, name: tree.__setitem__("written", 1))
        """,
    )

    def trees_left(extension):
        assert project.build(builder, extension=extension).status == 0
        gc.collect()
        trees = [each for each in gc.get_objects() if isinstance(each, nodes.document)]
        return sum(tree.attributes.pop("written", 0) for tree in trees)

    assert trees_left(True) <= trees_left(False)
