"""What a builder of ours needs of Sphinx, beyond its documented interface."""

from . import require

PARTS = require(
    {
        "sphinx.application:Sphinx.preload_builder": "self, name",
        "sphinx.application:Sphinx.registry": None,
        "sphinx.environment:BuildEnvironment.resolve_toctree": (
            "self, docname, builder, toctree, prune, maxdepth, titles_only, collapse, includehidden"
        ),
        "sphinx.registry:SphinxComponentRegistry.translators": None,
    }
)

from collections.abc import Callable, Sequence

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.errors import SphinxError


def offer_builder(app: Sphinx, name: str, like: str, load: Callable[[], type[Builder]]) -> None:
    """Add a builder only if it is asked for, and no other has its name by then.

    An extension that is loaded later would fail to add its own, were ours there already. The
    builder gets the translator that extensions have set for the builder named `like`.
    """
    preload = app.preload_builder

    def preload_or_add(wanted: str) -> None:
        try:
            preload(wanted)
        except SphinxError as error:
            if wanted != name or type(error) is not SphinxError:
                raise
            app.add_builder(load())
            app.connect("builder-inited", share_translator, priority=800)

    def share_translator(app: Sphinx) -> None:
        translators = app.registry.translators
        if like in translators:
            translators.setdefault(name, translators[like])

    app.preload_builder = preload_or_add  # type: ignore[method-assign, assignment]


def resolved_toctree(
    builder: Builder, toctree: addnodes.toctree, depth: int
) -> Sequence[nodes.Node]:
    """The caption and the list of a toctree in the root document, even a hidden one.

    A `depth` of 0 stands for the toctree's own.
    """
    root = builder.config.root_doc
    resolved = builder.env.resolve_toctree(
        root, builder, toctree, maxdepth=depth, includehidden=True
    )
    return resolved.children if resolved else ()
