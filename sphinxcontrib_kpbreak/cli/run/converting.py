"""`--to`: convert reStructuredText or Markdown sources."""

from __future__ import annotations

import os
import re
from argparse import Namespace
from pathlib import Path

from ...convert.pipeline import Converted, Job, convert
from ...convert.safety.allowed import Target
from ...convert.safety.limits import ConversionError
from ...convert.titles import Front
from ...options.documents import DocumentOptions
from ...options.engine import MAX_WIDTH
from ...sources.options import RewrapOptions
from ...sources.outcome import Notice, Rewrapped
from ..console import CommandError, Console, describe
from ..files.reading import first_undecoded_line
from ..files.writing import write_result
from ..formats import FORMATS, kind_of
from .jobs import Source
from .modes import Mode, print_as_utf_8, process_all


def convert_all(arguments: Namespace, sources: list[Source], console: Console) -> None:
    """Print the one result, or write each into the folder that `--output` names."""
    if not re.fullmatch(r"(\d\w*|[nl])?", arguments.section):
        raise CommandError(f"--section must be like 1 or 3p, not {arguments.section!r}")
    results: list[tuple[Source, Converted]] = []

    def keep(text: str, source: Source) -> Rewrapped:
        result = _convert(arguments, text, source)
        results.append((source, result))
        return Rewrapped(result.output, [Notice(*warning) for warning in result.warnings])

    folder = arguments.output_folder
    process_all(sources, Mode(keep, (lambda *_: None) if folder else print_as_utf_8), console)
    if folder:
        _write_into(folder, results, console)


def _write_into(folder: Path, results: list[tuple[Source, Converted]], console: Console) -> None:
    """Write nothing if two results would share a file, or if one would replace an input."""
    inputs = {os.path.realpath(source.name) for source, _ in results}
    origins: dict[str, str] = {}
    for source, result in results:
        file = folder / result.file_name
        # Some file systems ignore case.
        if (other := origins.setdefault(result.file_name.lower(), source.name)) != source.name:
            raise CommandError(f"{other} and {source.name} would both be written to {file}")
        if os.path.realpath(file) in inputs:
            raise CommandError(f"{file} is also an input; name another folder")
    folder.mkdir(parents=True, exist_ok=True)
    for _, result in results:
        try:
            write_result(folder / result.file_name, result.output.encode(errors="replace"))
        except (CommandError, OSError) as error:
            console.error(str(folder / result.file_name), describe(error))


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


def _convert(arguments: Namespace, text: str, source: Source) -> Converted:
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
        return convert(re.sub("\r\n?", "\n", text), job)
    except ConversionError as error:
        raise CommandError(str(error)) from None
