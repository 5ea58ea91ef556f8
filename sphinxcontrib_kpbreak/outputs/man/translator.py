"""The mixin over a man page translator.

The translator collects chunks of roff. The mixin notes which node wrote each chunk of
text, mends what the translator gets wrong, and sets the whole body when the page is asked for.
"""

from __future__ import annotations

import re
from typing import Any, Final

from docutils import nodes

from ...doctree.mixin import TranslatorMixin
from ...doctree.scope import is_in_table
from ...upstream.man_body import ManBody
from ..inline_nodes import block_around, is_hard_break
from .macros import before_title, closing, preamble
from .page import RAW_END, RAW_START, Page
from .roff import escape, guard_line_starts
from .source import HARD_BREAK, PageSource, is_later_signature_line

_FONT_CHANGES: Final = frozenset({r"\fB", r"\fI", r"\fP"})
_UNSAFE_IN_ADDRESS: Final = str.maketrans({"\\": "%5C", "'": "%27", "\n": "%0A"})
# No address, an anchor, or a page of the HTML manual that is named relative to another.
_LEADS_NOWHERE: Final = re.compile(r"(?i)$|#|(?!//)[^:?#]*\.html?(?:[?#]|$)")
# It has no effect, and mandoc warns of it. An empty request ends a description for fish as well.
_SPACE_AFTER_HEADING: Final = re.compile(r"^(\.S[HS] .*\n)\.sp\n", re.MULTILINE)
# These are written as the arguments of a macro, which end with the source line.
_ONE_LINE_BLOCKS: Final = frozenset({"desc_signature", "field_name", "term", "title"})
_WATCHED: Final = (nodes.Inline, nodes.attribution, nodes.title, nodes.rubric)


class ManMixin(TranslatorMixin):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._kpbreak_page: str | None = None
        self._kpbreak_body = ManBody(self, super().astext)  # type: ignore[misc]
        # The attributes that nodes had before they were made safe for the translator.
        self._kpbreak_originals: list[tuple[nodes.Element, dict[str, Any]]] = []
        super().__init__(*args, **kwargs)

    def astext(self) -> str:
        if self._kpbreak_page is None:
            for node, attributes in self._kpbreak_originals:
                node.attributes = attributes
            options, body = self.kpbreak_options, self._kpbreak_body
            roff = Page(PageSource(*body.finished()), options, self.kpbreak_report_overfull).write()
            head, title, rest = body.page_with(roff + closing(options))
            rest = _SPACE_AFTER_HEADING.sub(r"\1.\n", rest)
            self._kpbreak_page = (
                head + before_title(options) + title + preamble(rest, options) + rest
            )
        return self._kpbreak_page

    def dispatch_visit(self, node: nodes.Node) -> None:
        if isinstance(node, nodes.Text):
            self._kpbreak_visit_text(node)
        elif isinstance(node, _WATCHED):
            self._kpbreak_visit_element(node)
        else:
            super().dispatch_visit(node)

    def _kpbreak_visit_text(self, node: nodes.Text) -> None:
        body = self._kpbreak_body
        before = len(body)
        super().dispatch_visit(node)
        roff = "".join(body.take(before))
        if "\n" in roff and _stays_on_one_line(node):
            roff = roff.replace("\n", " ")
        if "\n." in roff or "T}" in roff:
            roff = guard_line_starts(roff)
        if type(node.parent) is nodes.option_argument:
            # The macro of an option would take each word for an argument of its own.
            roff = re.sub(r"(?<!\\)\s", r"\\ ", roff)
        if roff:
            body.add(roff, node)

    def _kpbreak_visit_element(self, node: Any) -> None:
        body = self._kpbreak_body
        if isinstance(node, nodes.reference):
            self._kpbreak_prepare_reference(node)
        elif isinstance(node, nodes.image):
            names = [name for name in ("alt", "uri") if name in node]
            self._kpbreak_change(node, {n: escape(" ".join(node[n].split())) for n in names})
        elif isinstance(node, nodes.raw) and is_hard_break(node):
            body.add(_hard_break(node))
        elif is_later_signature_line(node):
            body.add(r"\&", node)
        before = len(body)
        try:
            super().dispatch_visit(node)
        finally:
            if chunks := body.take(before):
                self._kpbreak_put_back(node, chunks)

    def _kpbreak_prepare_reference(self, node: nodes.reference) -> None:
        """Drop an address that leads nowhere, and quote others, which would go out unescaped."""
        address = node.get("refuri")
        if address is None:
            return
        if _LEADS_NOWHERE.match(address):
            self._kpbreak_change(node, {})
            del node["refuri"]
        elif "\\" in address or "\n" in address or "'" in address:
            self._kpbreak_change(node, {"refuri": address.translate(_UNSAFE_IN_ADDRESS)})

    def _kpbreak_change(self, node: nodes.Element, changes: dict[str, str]) -> None:
        self._kpbreak_originals.append((node, node.attributes))
        node.attributes = {**node.attributes, **changes}

    def _kpbreak_put_back(self, node: nodes.Element, chunks: list[str]) -> None:
        """Write what the visit of `node` wrote, mended, and note which of it is text."""
        body = self._kpbreak_body
        is_heading, is_raw = (
            isinstance(node, (nodes.title, nodes.rubric)),
            isinstance(node, nodes.raw),
        )
        if is_heading and chunks[-1].startswith(".SH "):
            chunks[-1] = f".SH {_safe_heading(chunks[-1][4:-1])}\n"
        is_raw_block = is_raw and not isinstance(node.parent, nodes.TextElement)
        if is_raw_block:
            body.end_line()
            body.add(RAW_START)
        has_text = not is_heading and chunks[-1] not in _FONT_CHANGES
        for roff in chunks:
            # Raw roff may be anything, but what another node begins with a dot is a request.
            body.add(roff, node if has_text and (is_raw or roff[:1] != ".") else None)
        if is_raw_block:
            body.end_line()
            body.add(RAW_END)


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
