"""The mixin over a man page translator. Every use of that translator's internals is here.

The translator appends chunks of roff to `body`. The mixin notes which node wrote each chunk of
text, mends what the translator gets wrong, and sets the whole body when the page is asked for.
"""

from __future__ import annotations

import re
from typing import Any, Final

from docutils import nodes

from ...doctree.mixin import TranslatorMixin
from ...doctree.prose_nodes import is_in_table
from ..fragments import Fragment, block_around, is_hard_break
from .hard_breaks import HARD_BREAK, settle_hard_breaks
from .macros import closing, preamble
from .page import RAW_END, RAW_START, Page
from .roff import escape, guard_line_starts
from .source import Source

_FONT_CHANGES: Final = frozenset({r"\fB", r"\fI", r"\fP"})
_UNSAFE_IN_ADDRESS: Final = str.maketrans({"\\": "%5C", "'": "%27", "\n": "%0A"})
# It has no effect, and mandoc warns of it.
_SPACE_AFTER_HEADING: Final = re.compile(r"(\n\.S[HS] .*\n)\.sp\n")
_TITLE_LINE: Final = re.compile(r"^\.TH .*\n", re.MULTILINE)
# docutils' definitions hold a macro that nothing calls. Ours take about its room.
_DEBUGGING_AIDS: Final = re.compile(
    r'^\.de1 rstReportMargin\n(?:.*\n)*?\.\.\n|^\.\\" (?:\.rstReport|indent |old: |new: ).*\n',
    re.MULTILINE,
)
# These are written as the arguments of a macro, which end with the source line.
_ONE_LINE_BLOCKS: Final = frozenset({"desc_signature", "field_name", "term", "title"})
_WATCHED: Final = (nodes.Inline, nodes.attribution, nodes.title, nodes.rubric)


class ManMixin(TranslatorMixin):
    body: list[str]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._kpbreak_page: str | None = None
        self._kpbreak_has_hard_break = False
        # The attributes that nodes had before they were made safe for the translator.
        self._kpbreak_originals: list[tuple[nodes.Element, dict[str, Any]]] = []
        super().__init__(*args, **kwargs)

    def astext(self) -> str:
        if self._kpbreak_page is None:
            for node, attributes in self._kpbreak_originals:
                node.attributes = attributes
            if self._kpbreak_has_hard_break:
                settle_hard_breaks(self.body)
            # The translator's last changes to the body depend on how it is cut into chunks.
            super().astext()  # type: ignore[misc]
            options = self.kpbreak_options
            body = Page(Source(self.body), options, self.kpbreak_report_overfull).write()
            self.body = [body + closing(options)]
            page = _SPACE_AFTER_HEADING.sub(r"\1", super().astext())  # type: ignore[misc]
            title = _TITLE_LINE.search(page)
            head, rest = (page[: title.end()], page[title.end() :]) if title else ("", page)
            if "rstReportMargin" not in rest:
                head = _DEBUGGING_AIDS.sub("", head)
            self._kpbreak_page = head + preamble(rest, options) + rest
        return self._kpbreak_page

    def dispatch_visit(self, node: nodes.Node) -> None:
        if isinstance(node, nodes.Text):
            self._kpbreak_visit_text(node)
        elif isinstance(node, _WATCHED):
            self._kpbreak_visit_element(node)
        else:
            super().dispatch_visit(node)

    def _kpbreak_visit_text(self, node: nodes.Text) -> None:
        body = self.body
        before = len(body)
        super().dispatch_visit(node)
        if len(body) == before:
            return
        roff = body.pop()
        if "\n" in roff and _stays_on_one_line(node):
            roff = roff.replace("\n", " ")
        if "\n." in roff or "T}" in roff:
            roff = guard_line_starts(roff)
        if type(node.parent) is nodes.option_argument:
            # The macro of an option would take each word for an argument of its own.
            roff = re.sub(r"(?<!\\)\s", r"\\ ", roff)
        if roff:
            fragment = Fragment(roff)
            fragment.node = node
            body.append(fragment)

    def _kpbreak_visit_element(self, node: Any) -> None:
        body = self.body
        if isinstance(node, nodes.reference):
            self._kpbreak_prepare_reference(node)
        elif isinstance(node, nodes.image):
            names = [name for name in ("alt", "uri") if name in node]
            self._kpbreak_change(node, {n: escape(" ".join(node[n].split())) for n in names})
        elif isinstance(node, nodes.raw) and is_hard_break(node):
            body.append(_hard_break(node))
            self._kpbreak_has_hard_break = True
        before = len(body)
        try:
            super().dispatch_visit(node)
        finally:
            if len(body) > before and body[-1] not in _FONT_CHANGES:
                self._kpbreak_mend(node, before)

    def _kpbreak_prepare_reference(self, node: nodes.reference) -> None:
        """Translators copy an address into the page unescaped, even one that leads nowhere."""
        address = node.get("refuri")
        if address is None:
            return
        if address[:1] in ("", "#"):
            self._kpbreak_change(node, {})
            del node["refuri"]
        elif "\\" in address or "\n" in address or "'" in address:
            self._kpbreak_change(node, {"refuri": address.translate(_UNSAFE_IN_ADDRESS)})

    def _kpbreak_change(self, node: nodes.Element, changes: dict[str, str]) -> None:
        self._kpbreak_originals.append((node, node.attributes))
        node.attributes = {**node.attributes, **changes}

    def _kpbreak_mend(self, node: nodes.Element, before: int) -> None:
        """See to the chunks that the visit of `node` has added."""
        body = self.body
        if isinstance(node, (nodes.title, nodes.rubric)):
            if body[-1].startswith(".SH "):
                body[-1] = f".SH {_safe_heading(body[-1][4:-1])}\n"
            return
        for number in range(before, len(body)):
            # Raw roff may be anything, but what another node begins with a dot is a request.
            if isinstance(node, nodes.raw) or not body[number].startswith("."):
                body[number] = fragment = Fragment(body[number])
                fragment.node = node
        if isinstance(node, nodes.raw) and not isinstance(node.parent, nodes.TextElement):
            line_start = "\n" * (before > 0 and not body[before - 1].endswith("\n"))
            body.insert(before, line_start + RAW_START)
            body.append("\n" * (not body[-1].endswith("\n")) + RAW_END)


def _stays_on_one_line(node: nodes.Node) -> bool:
    if type(node.parent) is nodes.paragraph:
        return False
    return getattr(block_around(node), "tagname", "") in _ONE_LINE_BLOCKS


def _hard_break(node: nodes.Node) -> str:
    if _stays_on_one_line(node):
        return " "
    # mandoc allows no request in a table.
    return r"\p " if is_in_table(node) else HARD_BREAK


def _safe_heading(roff: str) -> str:
    title = roff.replace("\\ ", " ").replace(r"\(dg", "†").replace("\n", " ")
    return escape(title) if re.search(r'[\\"]', title) else title
