"""Where a library lacks a part, a Sphinx build warns once and writes what stock Sphinx would."""

import pytest

from tests.outputs.text.samples import PROSE
from tests.support import slow

# Stock Sphinx needs these parts too, so they go missing only for the package.
CONF = """
from sphinxcontrib_kpbreak import upstream

def find(part):
    if part.startswith({prefix!r}):
        raise upstream.MissingPart(part)

upstream.find = find
project = "tale"
kpbreak_width = kpbreak_man_width = 30
kpbreak_text_index = True
"""


def files_of(built):
    paths = [path for path in built.out.rglob("*") if path.is_file()]
    return {path.name: path.read_bytes() for path in paths if ".doctrees" not in path.parts}


@slow
@pytest.mark.parametrize(
    ("builder", "prefix"),
    [
        ("text", "sphinx.writers.text"),
        ("man", "docutils.writers.manpage"),
        ("html", "docutils.writers"),
        ("html", "sphinx.registry"),
    ],
)
def test_one_warning_and_stock_output(project, builder, prefix):
    project.write("index.rst", f"Tale\n====\n\n{PROSE}\n\n.. toctree::\n\n   other\n")
    project.write("other.rst", f"Other\n=====\n\n{PROSE}\n").write("conf.py", "project = 'tale'")
    stock = project.build(builder, extension=False, isolated=True)
    built = project.write("conf.py", CONF.format(prefix=prefix)).build(builder, isolated=True)
    assert built.status == 0
    (warning,) = built.log.splitlines()
    assert f"WARNING: kpbreak needs {prefix}" in warning
    assert files_of(built) == files_of(stock) != {}
