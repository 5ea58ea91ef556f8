"""`--to`: convert one reStructuredText or Markdown source."""

from __future__ import annotations

import re
from argparse import Namespace
from functools import partial

from ...convert.pipeline import Job, convert
from ...convert.safety.allowed import Target
from ...convert.safety.limits import ConversionError
from ...convert.titles import Front
from ...options.documents import DocumentOptions
from ...options.engine import MAX_WIDTH
from ...sources.options import RewrapOptions
from ...sources.outcome import Notice, Rewrapped
from ..console import CommandError
from ..files.reading import first_undecoded_line
from ..formats import FORMATS, kind_of
from .jobs import Source
from .modes import Mode, print_as_utf_8


def conversion_mode(arguments: Namespace) -> Mode:
    if not re.fullmatch(r"(\d\w*|[nl])?", arguments.section):
        raise CommandError(f"--section must be like 1 or 3p, not {arguments.section!r}")
    return Mode(partial(_convert, arguments), print_as_utf_8)


def _is_markdown(arguments: Namespace, source: Source) -> bool:
    if source.format in ("python", "mdx") or arguments.flags.get("from_") == "text":
        title = FORMATS[source.format].title
        raise CommandError(f"--to converts Markdown or reStructuredText, not {title}")
    kind = kind_of(source.path)
    if kind == "mdx":
        raise CommandError("--to converts Markdown or reStructuredText, not MDX")
    if kind and "from_" not in arguments.flags:
        return kind not in ("rst", "text")
    return source.format != "rst"


def _convert(arguments: Namespace, text: str, source: Source) -> Rewrapped:
    if line := first_undecoded_line(text):
        raise CommandError(f"line {line} is not UTF-8, so --to needs --encoding")
    width = source.options.width
    if width == MAX_WIDTH:  # a settings file means this for the sources, and not for their output
        if "width" in arguments.flags:
            raise CommandError("--to needs a number of columns for --width")
        width = RewrapOptions.width
    job = Job(
        source.name,
        _is_markdown(arguments, source),
        Target(arguments.to, arguments.allow_includes, arguments.allow_raw),
        DocumentOptions.resolve({**source.settings.given, "width": width}),
        Front(arguments.name, arguments.section, arguments.summary),
    )
    try:
        output, warnings = convert(re.sub("\r\n?", "\n", text), job)
    except ConversionError as error:
        raise CommandError(str(error)) from None
    return Rewrapped(output, [Notice(*warning) for warning in warnings])
