import sys
from io import StringIO

from docutils import nodes
from docutils.core import publish_doctree, publish_from_doctree

from sphinxcontrib_kpbreak import upstream
from sphinxcontrib_kpbreak.writers.text import Writer


def written(tree):
    warnings = StringIO()
    settings = {"output_encoding": "unicode", "warning_stream": warnings}
    text = publish_from_doctree(tree, writer=Writer(), settings_overrides=settings)
    return text, warnings.getvalue()


def test_an_unknown_node_keeps_its_text_with_a_warning():
    class buoy(nodes.Element):
        pass

    tree = publish_doctree("One.")
    tree += buoy("", nodes.paragraph("", "Two."))
    text, warnings = written(tree)
    assert text == "One.\n\nTwo.\n"
    assert "unknown node type 'buoy'" in warnings


def test_without_a_part_of_sphinx_the_text_is_still_written(monkeypatch):
    def find(part):
        raise upstream.MissingPart(part)

    monkeypatch.setattr(upstream, "find", find)
    for module in ("outputs.text.standalone", "upstream.sphinx_text"):
        monkeypatch.delitem(sys.modules, f"sphinxcontrib_kpbreak.{module}", raising=False)
    text, warnings = written(publish_doctree("One *and* two."))
    assert text == "One and two.\n"
    assert "kpbreak needs sphinx.writers.text" in warnings
