"""Turn the paths on the command line into sources, each with its settings and its format."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from ..config.settings import Configuration
from ..console import Console
from ..formats import FORMATS, format_for, is_named_as, kind_of
from ..run.jobs import Source


def gather_sources(arguments: Namespace, console: Console) -> Iterator[Source]:
    """Each file is taken once. One that its format could damage is reported instead."""
    configuration = Configuration(arguments.flags, arguments.config)
    real_folder = cache(lambda folder: Path(os.path.realpath(folder)))
    options_for = cache(lambda settings, name: FORMATS[name].options.resolve(settings.given))
    seen = set()
    for path, is_stdin in _find_paths(arguments, configuration, console):
        folder = real_folder(path.parent if path else Path())
        if path and not is_stdin:
            target = os.path.realpath(path) if os.path.islink(path) else str(folder / path.name)  # noqa: PTH114
            if target in seen:
                continue
            seen.add(target)
        settings = configuration.settings(folder)
        is_told = "from_" in arguments.flags and len(settings.files.from_) == 1
        name = settings.files.from_[0] if is_told else format_for(path, settings.files.from_)
        source = Source(path, settings, name, options_for(settings, name), is_stdin)
        if arguments.to:
            yield source
        elif path and is_stdin and _is_excluded(path, configuration):
            yield source._replace(is_excluded=True)
        elif refusal := _refusal(source, is_told, arguments):
            console.error(source.name, refusal)
        else:
            yield source


def _find_paths(
    arguments: Namespace, configuration: Configuration, console: Console
) -> Iterator[tuple[Path | None, bool]]:
    """Yield each path, and whether it stands for standard input."""
    for name in dict.fromkeys(arguments.paths):
        if name == "-":
            yield arguments.stdin_filename, True
        elif not name:
            console.error("kpbreak", "a path is empty")
        elif os.path.isdir(name):  # noqa: PTH112 (Path.is_dir can raise)
            from .folders import files_in

            for path in files_in(Path(name), configuration, console.error):
                yield path, False
        elif not (arguments.force_exclude and _is_excluded(Path(name), configuration)):
            yield Path(name), False


def _is_excluded(path: Path, configuration: Configuration) -> bool:
    from .folders import is_excluded

    return is_excluded(path, configuration)


def _refusal(source: Source, is_told: bool, arguments: Namespace) -> str | None:
    kind, title = kind_of(source.path), FORMATS[source.format].title
    if source.format != "text":
        if kind == "mdx":
            return f"MDX is not supported: wrapped as {title}, it could be damaged"
        if kind in ("markdown", "rst") and kind != source.format:
            return f"this is {FORMATS[kind].title}: wrapped as {title}, it could be damaged"
    # An editor puts the result in place of the text, as --write does.
    is_replaced = arguments.write or (arguments.stdin_filename and arguments.mode == "print")
    alone = len(arguments.paths) == 1
    if is_replaced and not is_told and not is_named_as(source.path, source.format, alone=alone):
        return f"not named like {title}; give --from {source.format} to rewrite it anyway"
    return None
