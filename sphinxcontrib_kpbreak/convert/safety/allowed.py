"""The nodes, attributes, addresses and characters that reach a writer. All else is taken out."""

from __future__ import annotations

import json
import re
from functools import partial
from mimetypes import guess_type
from typing import Final, NamedTuple
from urllib.parse import quote

from docutils import nodes

from ...doctree.markup import ATTRIBUTE
from ...options.engine import MAX_PADDING
from ...upstream.docutils_math import is_plain_mathml
from ..tree import Replacement, change_text, children_of, rewrite, warn

_PLAIN_NODES: Final = """
    abbreviation acronym address admonition attention attribution author authors block_quote
    caption caution citation classifier comment compound contact container copyright danger date
    decoration definition definition_list definition_list_item description docinfo doctest_block
    emphasis error field field_body field_list field_name footer generated header hint important
    inline label legend line line_block list_item literal literal_block math math_block note option
    option_group option_list option_list_item option_string organization paragraph revision row
    section sidebar status strong subscript subtitle superscript tbody term thead tip
    title_reference topic transition version warning
"""
#: Each node, and its attributes apart from the common ones.
_NODES: Final = dict.fromkeys(_PLAIN_NODES.split(), "") | {
    "bullet_list": "bullet",
    "citation_reference": "refid",
    "colspec": "colwidth stub",
    "entry": "morecols morerows",
    "enumerated_list": "enumtype prefix suffix start",
    "figure": "align width",
    "footnote": "auto",
    "footnote_reference": "auto refid",
    "image": "uri alt align width height scale loading",
    "meta": "name property content lang dir",
    "option_argument": "delimiter",
    "raw": "format",
    "reference": "refuri refid name anonymous",
    "rubric": "level",
    "table": "align width",
    "target": "refuri refid refname anonymous",
    "tgroup": "cols",
    "title": "refid auto",
}
_COMMON: Final = f"ids classes names dupnames backrefs xml:space {ATTRIBUTE}"
_ATTRIBUTES: Final = {name: {*own.split(), *_COMMON.split()} for name, own in _NODES.items()}
_META_NAME: Final = re.compile(
    r"(?i)author|copyright|date|description|keywords|version|(dc|dcterms)\.\w+"
    r"|og:(title|description|type|site_name|locale)"
)
# A terminal obeys control characters, and no encoding has surrogates. NUL is docutils' escape.
_NOT_TEXT: Final = re.compile("[\x01-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")

#: The kinds of address that a document may link to or load.
SCHEMES: Final = frozenset(
    {"http", "https", "ftp", "ftps", "sftp", "ssh", "git", "svn", "rsync", "gemini", "gopher"}
    | {"mailto", "tel", "sms", "irc", "ircs", "xmpp", "matrix", "news", "nntp"}
    | {"doi", "urn", "geo", "man", "info"}
)

_SCHEME: Final = re.compile(r"([a-zA-Z][a-zA-Z0-9+.-]*):")
# Browsers pass over some of these while they look for the scheme.
_BLANK: Final = re.compile(r"[\x00-\x20]")
_PICTURE: Final = re.compile(r"(?i)data:image/(png|gif|jpeg|webp|avif|svg\+xml)[;,]")
_NEEDS_QUOTING: Final = re.compile(r'[\x00-\x1f"<>\\]')


class Target(NamedTuple):
    """The output format, and how far the document is trusted."""

    to: str
    allows_includes: bool = False
    allows_raw: bool = False


def printable(text: str) -> str:
    return _NOT_TEXT.sub(lambda match: " " if match[0].isspace() else "\ufffd", text)


def keep_allowed(document: nodes.document, target: Target) -> None:
    rewrite(document, partial(_judge, document, target))
    for name, value in document.attributes.items():
        if isinstance(value, str):
            document[name] = printable(value)


def _judge(document: nodes.document, target: Target, node: nodes.Element) -> Replacement:
    if isinstance(node, nodes.raw):
        # `remove_raw` has left only those that are allowed.
        return None
    change_text(node, printable)
    if node.tagname not in _ATTRIBUTES:
        return [] if isinstance(node, nodes.Invisible) else node.children
    if isinstance(node, nodes.meta):
        return _judge_meta(document, target, node)
    node.attributes = {
        name: printable(value) if isinstance(value, str) else value
        for name, value in node.attributes.items()
        if name in _ATTRIBUTES[node.tagname]
    }
    node["classes"] = [printable(name) for name in node["classes"]]
    if ATTRIBUTE in node and not target.allows_raw:
        _limit_options(document, node)
    if isinstance(node, nodes.reference):
        return _judge_link(document, target, node)
    if isinstance(node, (nodes.footnote_reference, nodes.citation_reference)):
        return None if "refid" in node else [nodes.Text(f"[{node.astext() or '*'}]")]
    if isinstance(node, nodes.footnote) and not children_of(node, nodes.label):
        node.insert(0, nodes.label("", "*"))
    if isinstance(node, nodes.image):
        return _judge_image(document, target, node)
    if isinstance(node, (nodes.math, nodes.math_block)) and target.to == "html":
        return _judge_formula(document, node)
    if "ln" in node["classes"] and not node.astext().strip().lstrip("-").isdigit():
        # docutils copies the text of a line number into an attribute, unescaped.
        node["classes"] = [name for name in node["classes"] if name != "ln"]
    return None


def _limit_options(document: nodes.document, node: nodes.Element) -> None:
    """Limit the `kpbreak` directive: a pattern can run for ever, and a huge width fills memory."""
    local = json.loads(node[ATTRIBUTE])
    if local.pop("tie_patterns", None):
        warn(document, "tie-patterns left out; --allow-raw uses them", node)
    if float(local.get("width", 0)) > MAX_PADDING:
        local["width"] = MAX_PADDING
    node[ATTRIBUTE] = json.dumps(local)


def _judge_meta(document: nodes.document, target: Target, meta: nodes.Element) -> Replacement:
    if target.to != "html":
        return []
    names = [meta[key] for key in ("name", "property") if key in meta]
    is_allowed = (
        names
        and all(map(_META_NAME.fullmatch, names))
        and meta.non_default_attributes().keys() <= set(_NODES["meta"].split())
    )
    if is_allowed or target.allows_raw:
        meta["content"] = printable(meta["content"])
        return None
    warn(document, "meta tag left out; --allow-raw passes it", meta)
    return []


def _judge_link(document: nodes.document, target: Target, link: nodes.Element) -> Replacement:
    if "refuri" not in link:
        return None if "refid" in link else link.children
    if link["refuri"].startswith("#") and target.to != "html":
        return link.children
    if not target.allows_raw and (scheme := _refused_scheme(link["refuri"])):
        if target.to != "html":
            # As text, an address can do no harm.
            is_shown = link.astext() == link["refuri"]
            return [*link.children, *[nodes.Text(f" <{link['refuri']}>")] * (not is_shown)]
        warn(document, f"link with the scheme {scheme!r} left out; --allow-raw passes it", link)
        return link.children
    link["refuri"] = _quoted(link["refuri"])
    return None


def _judge_image(document: nodes.document, target: Target, image: nodes.Element) -> Replacement:
    if target.to != "html":
        alt = " ".join(image.get("alt", "").split())
        return _in_place_of(image, alt and f"[{alt}]")
    kind = guess_type(image["uri"])[0] or ""
    if not target.allows_raw:
        if _refused_scheme(image["uri"], of_image=True) or "flash" in kind:
            warn(document, "image left out; --allow-raw passes it", image)
            return _in_place_of(image, image.get("alt", ""))
        if image.get("loading") == "embed" and "svg" in kind:
            # Inside the page, its scripts would run.
            del image["loading"]
    if image.get("loading") == "embed" and not target.allows_includes:
        del image["loading"]
    image["uri"] = _quoted(image["uri"])
    return None


def _in_place_of(image: nodes.Element, text: str) -> list[nodes.Node]:
    """Replace an image by `text`. If the image was a block, its link is dropped too."""
    is_linked = isinstance(image.parent, nodes.reference)
    if isinstance(image.parent.parent if is_linked else image.parent, nodes.TextElement):
        return [nodes.Text(text)] if text else []
    if is_linked:
        image.parent.attributes.pop("refuri", None)
        image.parent.attributes.pop("refid", None)
    return [nodes.paragraph("", text)] if text else []


def _judge_formula(document: nodes.document, formula: nodes.Element) -> Replacement:
    is_block = isinstance(formula, nodes.math_block)
    if is_plain_mathml(formula.astext(), is_block):
        return None
    warn(document, "formula not understood, and shown as its source", formula)
    kind = nodes.literal_block if is_block else nodes.literal
    return [kind("", formula.astext(), ids=formula["ids"])]


def _refused_scheme(address: str, *, of_image: bool = False) -> str | None:
    """The scheme of `address`, if it has one that is not allowed."""
    match = _SCHEME.match(_BLANK.sub("", address))
    if match is None or match[1].lower() in SCHEMES or (of_image and _PICTURE.match(address)):
        return None
    return match[1].lower()


def _quoted(address: str) -> str:
    """The same address, without the characters that would end it in HTML or roff."""
    return _NEEDS_QUOTING.sub(lambda match: quote(match[0]), address)
