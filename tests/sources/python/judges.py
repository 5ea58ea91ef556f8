"""What Python and a real Sphinx build make of a source. Nothing here uses the product."""

import ast
import pickle
import re
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes

from tests.projects import Project

STUBS = {
    "function": "def f{number}():\n    {text!r}\n",
    "attribute": "f{number} = None\n{text!r}\n",
}
DIRECTIVES = {"function": "autofunction", "attribute": "autodata"}
PAGE = 50  # docstrings


class Docstring(NamedTuple):
    kind: str
    text: str
    lines: list[str]


def parsed(source):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return ast.parse(source)


def strings_in(tree):
    """Each string that is a statement, and whether it documents an attribute or a property."""
    pending = [tree]
    while pending:
        node = pending.pop()
        is_property = any("property" in ast.dump(d) for d in getattr(node, "decorator_list", ()))
        for field in "body", "handlers", "orelse", "finalbody", "cases":
            for index, statement in enumerate(getattr(node, field, ())):
                pending.append(statement)
                match statement:
                    case ast.Expr(ast.Constant(str()) as string):
                        yield string, "attribute" if index or is_property else "function"


def docstrings(source):
    lines = re.split(r"\r\n?|\n", source)
    return [
        Docstring(kind, string.value, lines[string.lineno - 1 : string.end_lineno])
        for string, kind in strings_in(parsed(source))
    ]


def tree_without_docstrings(source):
    tree = parsed(source)
    for string, _ in strings_in(tree):
        string.value = ""
    return ast.dump(tree)


def rendered(found, extension="sphinx.ext.napoleon"):
    """The doctree of each docstring, from autodoc. Stubs carry them, so no package is imported."""
    with tempfile.TemporaryDirectory() as scratch:
        project = Project(Path(scratch)).write("index.rst", "")
        project.write("conf.py", "import os, sys\nsys.path.insert(0, os.getcwd())\n")
        starts = range(0, len(found), PAGE)
        for start in starts:
            page = list(enumerate(found[start : start + PAGE], start))
            stubs = (STUBS[kind].format(number=n, text=text) for n, (kind, text, _) in page)
            project.write(f"m{start}.py", "".join(stubs))
            calls = (f".. {DIRECTIVES[each.kind]}:: m{start}.f{n}\n\n" for n, each in page)
            project.write(f"p{start}.rst", "".join(calls))
        extensions = f"sphinx.ext.autodoc,{extension}"
        # Both extensions patch Sphinx for good.
        built = project.build("dummy", extensions=extensions, isolated=True)
        assert built.status == 0, built.log
        trees = {}
        for start in starts:
            page = pickle.loads((built.out / ".doctrees" / f"p{start}.doctree").read_bytes())
            trees |= {node[0].get("fullname"): node for node in page.findall(addnodes.desc)}
    # numpydoc refuses a few real docstrings outright.
    assert len(trees) >= 0.98 * len(found), built.log[-2000:]
    return [trees.get(f"f{number}", nodes.Text("refused")) for number in range(len(found))]


def shown(node, is_verbatim=False):
    """A doctree, with white space reduced wherever a browser would reduce it."""
    if isinstance(node, nodes.Text):
        return node.astext() if is_verbatim else re.sub(r"[ \n]+", " ", node.astext())
    is_verbatim = is_verbatim or isinstance(node, (nodes.literal_block, nodes.doctest_block))
    children = [shown(child, is_verbatim) for child in node.children]
    return [node.tagname, node.get("refuri"), node.get("reftarget"), *children]


def differing(before, after, extension="sphinx.ext.napoleon"):
    """The pairs of docstrings that Sphinx renders differently."""
    changed = [pair for pair in zip(before, after, strict=True) if pair[0].text != pair[1].text]
    if not changed:
        return []
    old, new = (rendered(side, extension) for side in zip(*changed, strict=True))
    return [pair for pair, a, b in zip(changed, old, new, strict=True) if shown(a) != shown(b)]


def long_prose_lines(found, width):
    """Long lines with five plain words in a row, apart from those of doctests."""
    prose = re.compile(r"(?<!\S)(?:[A-Za-z'-]+[,.]? ){4}[A-Za-z]+")
    lines = []
    for docstring in found:
        in_doctest = False
        for line in docstring.lines:
            in_doctest = line.lstrip().startswith(">>>") or (in_doctest and bool(line.strip()))
            if len(line) > width and not in_doctest and prose.search(line):
                lines.append(line)
    return lines
