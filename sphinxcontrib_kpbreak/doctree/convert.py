"""Convert one reStructuredText or Markdown document, which may come from a stranger."""

from __future__ import annotations

import re
from dataclasses import fields
from html.parser import HTMLParser
from importlib import import_module
from io import StringIO
from typing import Any, Final, NamedTuple

from docutils import ApplicationError, nodes
from docutils.core import publish_doctree, publish_from_doctree

from .front_page import Front, make_front, split_front_matter
from .settings import PREFIX, DocumentOptions

#: docutils' patterns take quadratic time on a line.
LONGEST_LINE: Final = 20_000

_RAW_FORMATS: Final = {"text": "text", "man": "manpage", "html": "html"}
_MESSAGE: Final = re.compile(r"^.*?:(\d*): \((?:WARNING|ERROR|SEVERE)/\d\) (.*)", re.MULTILINE)
_SCRIPT_ADDRESS: Final = re.compile(r"(?i)(javascript|vbscript|data):")


class ConversionError(ValueError):
    """The document cannot be converted. The message gives the cause."""


class Job(NamedTuple):
    name: str
    is_markdown: bool
    to: str
    options: DocumentOptions
    front: Front
    includes: bool = False
    raw: bool = False


def convert(text: str, job: Job) -> tuple[str, list[tuple[int, str]]]:
    """The output, and the warnings with their lines."""
    for number, line in enumerate(text.splitlines(), 1):
        if len(line) > LONGEST_LINE:
            raise ConversionError(f"line {number} has more than {LONGEST_LINE:,} characters")
    writer = import_module(f"..writers.{job.to}", __package__).Writer()
    messages = StringIO()
    settings = _settings(job, messages)
    try:
        document, front = _parse(text, job, settings)
        _tidy(document, job)
        make_front(document, front, job.name, for_man=job.to == "man")
        output = publish_from_doctree(document, writer=writer, settings_overrides=settings)
    except RecursionError:
        raise ConversionError("the document is nested too deeply") from None
    except (ApplicationError, NotImplementedError) as error:
        raise ConversionError(str(error)) from None
    found = _MESSAGE.findall(messages.getvalue())
    return output, list(dict.fromkeys((int(line or 1), message) for line, message in found))


def _settings(job: Job, messages: StringIO) -> dict[str, Any]:
    return {
        **{PREFIX + field.name: getattr(job.options, field.name) for field in fields(job.options)},
        # A docutils.conf beside the document could switch the guards off.
        "_disable_config": True,
        "file_insertion_enabled": job.includes,
        # Raw nodes are taken out afterwards, so that the text in Markdown's HTML can be kept.
        "raw_enabled": True,
        "warning_stream": messages,
        "halt_level": 5,
        "traceback": True,
        "output_encoding": "unicode",
        "line_length_limit": LONGEST_LINE,
        "doctitle_xform": not job.is_markdown,
        "syntax_highlight": "none",
        "language_code": _docutils_language(job.options.language),
        "myst_highlight_code_blocks": False,
        "myst_all_links_external": True,
        "myst_enable_extensions": ["colon_fence", "deflist"],
        "myst_suppress_warnings": ["myst.header"],
    }


def _docutils_language(language: str) -> str:
    return language.replace("_", "-").partition("@")[0]


def _parse(text: str, job: Job, settings: dict[str, Any]) -> tuple[nodes.document, Front]:
    front, arguments = job.front, {}
    if job.is_markdown:
        try:
            from myst_parser.parsers.docutils_ import Parser
        except ImportError:
            raise ConversionError(
                "converting Markdown needs myst-parser, the extra 'myst': "
                "pip install '.[myst]' in a checkout"
            ) from None
        try:
            text, front = split_front_matter(text, front)
        except ValueError as error:
            raise ConversionError(str(error)) from None
        arguments["parser"] = Parser()
    document = publish_doctree(text, job.name, settings_overrides=settings, **arguments)  # type: ignore[arg-type]
    return document, front


def _tidy(document: nodes.document, job: Job) -> None:
    """Take out what the output must not or cannot show, and keep the text that it holds."""
    for node in list(document.findall(nodes.Element)):
        if isinstance(node, nodes.system_message):
            _replace(
                node,
                [
                    child
                    for child in node.children
                    if isinstance(child, nodes.literal_block) and child.astext()
                ],
            )
        elif isinstance(node, nodes.problematic):
            _replace(node, [nodes.Text(node.astext())])
        elif isinstance(node, nodes.raw):
            _tidy_raw(document, node, job)
        elif isinstance(node, nodes.image):
            if job.to != "html":
                _replace_with_text(node, node.get("alt") and f"[{node['alt']}]")
            elif not job.includes:
                node.attributes.pop("loading", None)
        elif isinstance(node, nodes.reference):
            address = re.sub(r"[\x00-\x20]", "", node.get("refuri", ""))
            is_anchor = address.startswith("#") and job.to != "html"
            if is_anchor or (_SCRIPT_ADDRESS.match(address) and not job.raw):
                _replace(node, list(node.children))
    document.transform_messages.clear()


def _tidy_raw(document: nodes.document, node: nodes.raw, job: Job) -> None:
    formats = node.get("format", "").split()
    if _RAW_FORMATS[job.to] in formats:
        if job.raw:
            return
        if not re.fullmatch(r"(?s)\s*(<!--.*-->|<br ?/?>)\s*", node.astext()):
            document.reporter.warning("raw content left out; --allow-raw passes it", base_node=node)
    shown = _ShownText()
    if "html" in formats and job.is_markdown:
        shown.feed(node.astext())
        shown.close()
    _replace_with_text(node, shown.text)


class _ShownText(HTMLParser):
    text = ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.text += " " * (tag == "br")

    def handle_data(self, data: str) -> None:
        if self.cdata_elem is None:
            self.text += data


def _replace_with_text(node: nodes.Element, text: str | None) -> None:
    holder = node.parent.parent if isinstance(node.parent, nodes.reference) else node.parent
    if isinstance(holder, nodes.TextElement) or holder is not node.parent:
        _replace(node, [nodes.Text(text)] if text else [])
    else:
        _replace(
            node, [nodes.paragraph("", " ".join(text.split()))] if text and text.strip() else []
        )


def _replace(node: nodes.Element, replacements: list[Any]) -> None:
    if node.parent is not None:
        position = node.parent.index(node)
        node.parent[position : position + 1] = replacements
