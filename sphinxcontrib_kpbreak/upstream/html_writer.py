"""docutils' HTML writer, changed for converted documents: it escapes what docutils forgets to."""

from . import require

_TRANSLATOR = "docutils.writers._html_base:HTMLTranslator"
PARTS = require(
    {
        f"{_TRANSLATOR}.attval": ("self, text, whitespace", "self, text"),
        f"{_TRANSLATOR}.body": None,
        f"{_TRANSLATOR}.context": None,
    }
)

from typing import Any, Final

from docutils import nodes
from docutils.writers import html5_polyglot

# No text has it, since control characters are taken out first.
_ALT: Final = "\x01"


class _Translator(html5_polyglot.HTMLTranslator):
    def visit_image(self, node: nodes.image) -> None:
        """Escape the alternative text, which docutils before 0.23 forgets for a video."""
        alt = node.get("alt", node["uri"])
        node["alt"] = _ALT
        super().visit_image(node)
        self.body[-1] = self.body[-1].replace(_ALT, self.attval(alt))
        node["alt"] = alt

    def visit_rubric(self, node: nodes.rubric) -> None:
        """Write a rubric with a level as a heading. Markdown has those in lists and quotations."""
        tag = f"h{min(node['level'], 6)}" if "level" in node else "p"
        self.body.append(self.starttag(node, tag, "", CLASS="rubric"))
        self.context.append(f"</{tag}>\n")

    def depart_rubric(self, node: nodes.rubric) -> None:
        self.body.append(self.context.pop())

    def report_messages(self, node: Any) -> None:
        """Write no warnings into the page; they are printed for the user."""


class EscapingWriter(html5_polyglot.Writer):
    """Adds the escaping to the translator that a writer has chosen. It must be the last base."""

    def translate(self) -> None:
        self.translator_class = type("Translator", (_Translator, self.translator_class), {})
        super().translate()
