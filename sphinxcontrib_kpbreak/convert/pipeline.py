"""Convert one reStructuredText or Markdown document, which may come from a stranger."""

from __future__ import annotations

import re
from dataclasses import fields
from importlib import import_module
from io import StringIO
from pathlib import Path
from typing import Any, Final, NamedTuple

from docutils import ApplicationError, nodes
from docutils.core import publish_doctree, publish_from_doctree
from docutils.parsers import rst
from docutils.readers import standalone
from docutils.transforms.misc import Transitions

from ..options.documents import PREFIX, DocumentOptions
from ..upstream import MissingPart
from .front_page import make_front
from .manpage.page import make_man_page
from .manpage.summary import mark_text_above_title
from .markdown.front_matter import split_front_matter
from .markdown.idioms import as_alert
from .raw import remove_raw
from .safety.allowed import Target, keep_allowed, printable
from .safety.limits import (
    LONGEST_LINE,
    ConversionError,
    LimitExpansion,
    restore_pictures,
    with_short_lines,
)
from .safety.markup import AllowedMarkup
from .titles import Front, read_file_name
from .tree import Replacement, rewrite

_MESSAGE: Final = re.compile(r"^.*?:(\d*): \((?:WARNING|ERROR|SEVERE)/\d\) (.*)", re.MULTILINE)


class Job(NamedTuple):
    """What a conversion is asked to do."""

    name: str
    is_markdown: bool
    target: Target
    options: DocumentOptions
    front: Front


class _Reader(standalone.Reader):  # type: ignore[type-arg]
    def get_transforms(self) -> list[Any]:
        transforms = [*super().get_transforms(), LimitExpansion]
        if type(self.parser) is not rst.Parser:
            # In Markdown a horizontal rule may stand anywhere.
            transforms.remove(Transitions)
        return transforms


class Converted(NamedTuple):
    output: str
    #: Each with its line.
    warnings: list[tuple[int, str]]
    #: What to call the result in a folder: "kiln.1", "notes.txt" or "notes.html".
    file_name: str


def convert(text: str, job: Job) -> Converted:
    file_name = Path(job.name).stem + (".txt" if job.target.to == "text" else ".html")
    text, pictures = with_short_lines(text)
    writer = _writer(job.target.to)
    messages = StringIO()
    settings = _settings(job, messages)
    try:
        document, front = _parse(text, job, settings)
        rewrite(document, _without_messages)
        if job.is_markdown:
            rewrite(document, as_alert)
        remove_raw(document, job.target, job.is_markdown)
        if job.target.to == "man":
            mark_text_above_title(document, read_file_name(Path(job.name)).name)
        make_front(document, front, job.target.to)
        if job.target.to == "man":
            file_name = make_man_page(document, front, job.name, job.is_markdown)
        restore_pictures(document, pictures)
        keep_allowed(document, job.target)
        document.transform_messages.clear()
        output = publish_from_doctree(document, writer=writer, settings_overrides=settings)
    except RecursionError:
        raise ConversionError("the document is nested too deeply") from None
    except (ApplicationError, ConversionError, MissingPart, NotImplementedError) as error:
        raise ConversionError(printable(str(error))) from None
    # docutils and myst-parser meet some odd documents with errors of any kind.
    except Exception as error:
        raise ConversionError(f"the document cannot be converted: {error!r}") from None
    found = _MESSAGE.findall(printable(messages.getvalue()))
    warnings = list(dict.fromkeys((int(line or 1), message) for line, message in found))
    # A man page names itself, and must not name a file outside the folder.
    return Converted(output, warnings, re.sub(r"^\.|[/\\:<>\x00-\x1f]", "_", file_name))


def _without_messages(node: nodes.Element) -> Replacement:
    """Remove docutils' error messages, which are printed as warnings, but keep the text."""
    if isinstance(node, nodes.system_message):
        quoted = (child for child in node.children if isinstance(child, nodes.literal_block))
        return [block for block in quoted if block.astext()]
    return [nodes.Text(node.astext())] if isinstance(node, nodes.problematic) else None


def _writer(output: str) -> Any:
    writer = import_module(f"..writers.{output}", __package__).Writer
    if output == "html":
        from ..upstream.html_writer import EscapingWriter

        writer = type("Writer", (writer, EscapingWriter), {})
    return writer()


def _settings(job: Job, messages: StringIO) -> dict[str, Any]:
    # Only HTML can strike text out. Elsewhere the tildes have to say so.
    strikes_out = ["strikethrough"] if job.target.to == "html" else []
    return {
        **{PREFIX + field.name: getattr(job.options, field.name) for field in fields(job.options)},
        # A docutils.conf beside the document could switch the guards off.
        "_disable_config": True,
        "file_insertion_enabled": job.target.allows_includes,
        # Raw nodes are taken out afterwards, so that the text in Markdown's HTML can be kept.
        "raw_enabled": True,
        "conversion_target": job.target,
        "missing_cells": 0,
        # The older default, HTML, passes tags and addresses through.
        "math_output": "MathML",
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
        "myst_enable_extensions": ["colon_fence", "deflist", *strikes_out],
        "myst_suppress_warnings": ["myst.header", "myst.strikethrough"],
    }


def _docutils_language(language: str) -> str:
    return language.replace("_", "-").partition("@")[0]


def _parse(text: str, job: Job, settings: dict[str, Any]) -> tuple[nodes.document, Front]:
    front = job.front
    parser = rst.Parser()
    if job.is_markdown:
        try:
            from .markdown.parser import Parser
        except ImportError:
            raise ConversionError(
                "converting Markdown needs myst-parser, the extra 'myst': "
                "pip install '.[myst]' in a checkout"
            ) from None
        text, front = split_front_matter(text, front)
        parser = Parser()
    with AllowedMarkup(job.is_markdown):
        document = publish_doctree(
            text, job.name, reader=_Reader(parser), parser=parser, settings_overrides=settings
        )
    return document, front
