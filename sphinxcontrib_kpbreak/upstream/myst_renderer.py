"""myst-parser's way from Markdown to a doctree, without its `parse` method.

That method obeys front matter, and patches docutils' HTML writer for the rest of the process.
"""

from . import require

_RENDERER = "myst_parser.mdit_to_docutils.base:DocutilsRenderer"
PARTS = require(
    {
        f"{_RENDERER}.current_node": None,
        f"{_RENDERER}.render_link_url": "self, token, conversion",
        f"{_RENDERER}.renderInlineAsText": "self, tokens",
        "myst_parser.parsers.docutils_:create_myst_config": "settings, config_cls, prefix",
        "myst_parser.parsers.mdit:create_md_parser": "config, renderer",
    }
)

from typing import Any

from docutils import nodes
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from myst_parser.mdit_to_docutils.base import DocutilsRenderer
from myst_parser.parsers.docutils_ import create_myst_config
from myst_parser.parsers.mdit import create_md_parser


class _Renderer(DocutilsRenderer):
    def render_link_url(self, token: SyntaxTreeNode, conversion: Any = None) -> None:
        """Render a link without escaping its address, which myst-parser 4 would do twice."""
        position = len(self.current_node)
        super().render_link_url(token, conversion)
        for link in self.current_node.children[position:]:
            if isinstance(link, nodes.reference):
                link["refuri"] = token.attrGet("href") or ""

    def renderInlineAsText(self, tokens: list[SyntaxTreeNode]) -> str:
        """Return an image's alternative text, with the code and line ends that MyST drops."""
        return "".join(
            self.renderInlineAsText(token.children)
            if token.children
            else (" " if token.type.endswith("break") else token.content)
            for token in tokens
        )

    def render_node(self, token: SyntaxTreeNode) -> None:
        """Add a node that one of our rules has made already."""
        self.current_node.append(token.meta["node"])


def myst_parser_for(document: nodes.document) -> MarkdownIt:
    """A parser whose `render` adds to `document`, and which only its settings configure."""
    parser = create_md_parser(create_myst_config(document.settings), _Renderer)
    parser.options["document"] = document
    return parser
