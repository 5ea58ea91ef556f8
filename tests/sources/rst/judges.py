"""What real Sphinx and stock docutils make of a source, less the white space in prose."""

import io
import re
import shutil
import tempfile
from pathlib import Path

from babel.messages.pofile import read_po
from docutils import nodes
from docutils.core import publish_doctree
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

EXACT = (
    nodes.FixedTextElement,
    nodes.literal,
    nodes.math,
    nodes.Titular,
    nodes.term,
    nodes.line,
    addnodes.literal_emphasis,
    addnodes.literal_strong,
    addnodes.desc_signature,
)
POSITIONS = {"line", "lineno", "source", "docname", "refdoc", "parent", "document"}
MARKS = {0xA0: " ", 0xAD: None}


def summary(node, marks=False, exact=False):
    """Everything in a tree but positions. A message may quote prose, so there it is not exact."""
    if isinstance(node, nodes.Text):
        text = node.astext()
        return text if exact else re.sub("[ \n]+", " ", text.translate(MARKS) if marks else text)
    if isinstance(node, nodes.system_message):
        return "message", " ".join(node[0].astext().split())
    attributes = {
        name: str(value)
        for name, value in node.attributes.items()
        if name not in POSITIONS and not name.endswith(":parent_key")
    }
    # Sphinx drops messages below warnings a little later.
    shown = [child for child in node.children if getattr(child, "attributes", {}).get("level") != 1]
    exact = exact or isinstance(node, EXACT)
    return node.tagname, attributes, [summary(child, marks, exact) for child in shown]


def docutils_tree(text, marks=False):
    settings = {
        "warning_stream": io.StringIO(),
        "halt_level": 5,
        "file_insertion_enabled": False,
        "_disable_config": True,
    }
    return summary(publish_doctree(text, settings_overrides=settings), marks)


def read_project(folder, note, extensions=()):
    """Call `note` with the name and doctree of each document. No conf.py is read."""
    settings = {"extensions": list(extensions), "keep_warnings": True}

    def on_read(app, doctree):
        note(app.env.docname, doctree)
        # A declaration that another document has made already would lose its target.
        for language in "c", "cpp":
            app.env.get_domain(language).clear_doc(app.env.docname)

    with tempfile.TemporaryDirectory() as out, patch_docutils(), docutils_namespace():
        app = Sphinx(folder, None, out, out, "dummy", settings, None, io.StringIO())
        app.connect("doctree-read", on_read, priority=900)
        app.builder.write_doctree = lambda *arguments, **keywords: None
        app.builder.read()


def sphinx_trees(texts, extensions=(), marks=False):
    """Read many sources in one build, since starting Sphinx is slow."""
    names = {text: f"page{number}" for number, text in enumerate(dict.fromkeys(texts))}
    trees = {}
    with tempfile.TemporaryDirectory() as folder:
        for text, name in [*names.items(), ("", "index")]:
            Path(folder, f"{name}.rst").write_bytes(text.encode())
        read_project(
            folder, lambda name, tree: trees.update({name: summary(tree, marks)}), extensions
        )
    return {text: trees[name] for text, name in names.items()}


def rewritten_copy(folder, target, rewrite):
    shutil.copytree(folder, target)
    for path in Path(target).rglob("*.rst"):
        path.write_text(rewrite(path.read_text("utf-8")), "utf-8")
    return target


def catalogs(built):
    """The messages of each file that the gettext builder wrote."""
    assert built.status == 0, built.log
    return {
        path.name: [message.id for message in read_po(io.BytesIO(path.read_bytes()))][1:]
        for path in built.out.glob("*.pot")
    }
