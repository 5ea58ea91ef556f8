"""Turn the paths on the command line into sources, each with its settings and its format."""

from __future__ import annotations

import os
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path

from ...sources.options import RewrapOptions
from ..config.patterns import is_matched
from ..config.settings import Configuration, Settings
from ..console import Console
from ..formats import FORMATS, format_for, is_named_as, kind_of
from ..run.jobs import Source


class Gatherer:
    """Finds the sources of one run, and remembers which documents it passed over."""

    def __init__(self, arguments: Namespace, console: Console) -> None:
        self._arguments, self._console = arguments, console
        self._configuration = Configuration(arguments.flags, arguments.config)
        self._real_folder = cache(lambda folder: Path(os.path.realpath(folder)))
        self._includes = cache(partial(self._configuration.patterns, "include"))
        self._options = cache(self._configuration.options)
        self._named = set(map(Path, arguments.paths))
        self._passed_over: Counter[str] = Counter()
        self._accepted_by_ruff = 0
        self._history = None
        if arguments.since is not None:
            from .history import History

            self._history = History(arguments.since)

    def sources(self) -> list[Source]:
        """Return each file once. A file that wrapping could damage gets an error instead."""
        arguments = self._arguments
        sources = [self._source(path, is_stdin) for path, is_stdin in self._distinct_paths()]
        # Whoever prints a file wants all of it, wrapped or not.
        prints = arguments.mode == "print"
        sources = [each for each in sources if each.lines != () or prints]
        if self._history:
            sources = self._history.with_earlier(sources)
            sources = [each for each in sources if each.earlier or prints]
        accepted = []
        for source in sources:
            if arguments.to or source.is_excluded or not (refusal := self._refusal(source)):
                accepted.append(source)
            else:
                self._console.error(source.name, refusal)
        return accepted

    def hints(self, taken: int) -> Iterator[str]:
        """Say which documents a folder did not yield, after `taken` files were found."""
        if count := self._accepted_by_ruff:
            subject = "file was" if count == 1 else "files were"
            advice = "" if taken else "; try --python-width"
            yield f"{count:,} Python {subject} passed over, where ruff accepts long lines{advice}"
        for suffix, count in self._passed_over.most_common():
            if suffix.lower() == ".txt" and count <= max(taken, 1):
                continue  # nearly every project has a requirements.txt or two
            is_rst = suffix.lower() == ".rst"
            if is_rst and (taken or self._history):
                continue  # the project may have chosen to wrap only its other files
            subject, pronoun = ("file was", "it") if count == 1 else ("files were", "them")
            flags = {".rst": "--from rst", ".mdx": "--from markdown,mdx"}
            flag = flags.get(suffix.lower(), f"--include '*{suffix}'")
            yield f"{count:,} {suffix} {subject} passed over; {flag} would take {pronoun}"

    def _distinct_paths(self) -> Iterator[tuple[Path | None, bool]]:
        seen = set()
        for path, is_stdin in self._paths():
            if path and not is_stdin:
                target = str(self._real_folder(path.parent) / path.name)
                if os.path.islink(path):  # noqa: PTH114
                    target = os.path.realpath(path)
                if target in seen:
                    continue
                seen.add(target)
            yield path, is_stdin

    def _paths(self) -> Iterator[tuple[Path | None, bool]]:
        """Yield each path, and whether it stands for standard input."""
        for name in dict.fromkeys(self._arguments.paths):
            if name == "-":
                yield self._arguments.stdin_filename, True
            elif not name:
                self._console.error("kpbreak", "a path is empty")
            elif os.path.isdir(name):  # noqa: PTH112 (Path.is_dir can raise)
                yield from ((path, False) for path in self._search(Path(name)))
            elif not (self._arguments.force_exclude and self._is_excluded(Path(name))):
                yield Path(name), False

    def _search(self, folder: Path) -> Iterator[Path]:
        from .folders import files_in
        from .listings import listing_of

        listing = self._history.listing_of if self._history else listing_of
        return files_in(
            folder, self._configuration, listing, self._console.error, self._passed_over
        )

    def _source(self, path: Path | None, is_stdin: bool) -> Source:
        folder = self._real_folder(path.parent if path else Path())
        settings = self._configuration.settings(folder)
        formats = settings.files.from_
        is_forced = self._is_format_forced(settings) and not self._is_included(path)
        name = formats[0] if is_forced else format_for(path, formats)
        is_excluded = bool(path and is_stdin and self._is_excluded(path))
        options, lines = self._options(folder, name), self._arguments.lines
        if name == "python":
            own = self._python_options(folder / (path.name if path else "-"), path, is_stdin)
            options, lines = (own, lines) if own else (options, ())
            self._accepted_by_ruff += not own
        return Source(path, settings, name, options, is_stdin, is_excluded, lines)

    def _python_options(
        self, file: Path, given: Path | None, is_stdin: bool
    ) -> RewrapOptions | None:
        """Return None if ruff would not report the file. Like us, it checks one that is named."""
        if given and (ruff := self._configuration.python.ruff(file.parent)):
            is_named = is_stdin or given in self._named
            is_forced = self._arguments.force_exclude or ruff.forces_exclude
            if (is_forced or not is_named) and ruff.excludes(file):
                return None
        return self._configuration.python_options(file)

    def _is_format_forced(self, settings: Settings) -> bool:
        """Whether the flag `--from` names the one format of all files."""
        return "from_" in self._arguments.flags and len(settings.files.from_) == 1

    def _is_included(self, path: Path | None) -> bool:
        if path is None:
            return False
        folder = self._real_folder(path.parent)
        return is_matched([self._includes(folder)], folder / path.name, is_folder=False)

    def _is_excluded(self, path: Path) -> bool:
        from .folders import is_excluded

        return is_excluded(path, self._configuration)

    def _refusal(self, source: Source) -> str | None:
        arguments = self._arguments
        kind, title = kind_of(source.path), FORMATS[source.format].title
        # Docusaurus reads .md files as MDX, so either name may go with that reading.
        is_mdx = source.options.dialect == "mdx" and {kind, source.format} == {"markdown", "mdx"}
        if (
            source.format != "text"
            and kind in FORMATS
            and kind not in ("text", source.format)
            and not is_mdx
        ):
            return f"this is {FORMATS[kind].title}: wrapped as {title}, it could be damaged"
        # An editor puts the result in place of the text, as --write does.
        is_replaced = arguments.write or (arguments.stdin_filename and arguments.mode == "print")
        if self._is_format_forced(source.settings):
            return None
        is_included = self._is_included(source.path)
        if not is_replaced:
            # A notebook would pass every check, since its lines hold no paragraph.
            is_unknown = kind == "other" and source.format != "text" and not is_included
            if is_unknown and arguments.mode != "print":
                return f"not named like {title}; give --from {source.format} to read it so anyway"
            return None
        if source.path and is_included:
            # A pattern such as docs/* also matches style sheets and scripts.
            is_meant = any(source.path.suffix in each for each in source.settings.files.include)
            if is_meant or kind not in ("other", "python"):
                return None
        if kind == "python" and kind not in source.settings.files.from_:
            return "this is a program; give --from python to wrap its docstrings"
        if not is_named_as(source.path, source.format, alone=len(arguments.paths) == 1):
            return f"not named like {title}; give --from {source.format} to rewrite it anyway"
        return None
