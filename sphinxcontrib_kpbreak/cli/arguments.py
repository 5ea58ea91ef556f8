"""The command line. Each setting becomes a flag of the same name."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ..options.engine import declarations
from ..sources.plain.options import FMT_FLAGS
from ..version import VERSION
from .config.settings import HOSTS
from .console import CommandError

_MODES = {
    "write": "rewrite the files in place",
    "check": "name the files that would change",
    "diff": "show what would change",
    "explain": "show the figures of each line, and each tie with its rule",
}
_SHORT_FLAGS = {"width": "w", **FMT_FLAGS}
_WIDTH_AS_IN_FMT = re.compile("-[0-9]+")  # argparse takes -72 for a path
_FOR_CONVERSION = ("name", "section", "summary", "allow_includes", "allow_raw")
_EPILOG = """Settings are also read from .kpbreak.toml, or from [tool.kpbreak] in pyproject.toml;
flags win. Exit status: 0 clean, 1 would change, 2 error."""


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    """Return the arguments, with the settings that were given gathered in `flags`."""
    parser = _build_parser()
    words, literal_paths = _split_at_dashes(sys.argv[1:] if argv is None else argv)
    arguments, unknown = parser.parse_known_intermixed_args(words)
    if unknown:
        raise CommandError(_unknown_flag(unknown[0], parser))
    given = vars(arguments)
    if given.get("prefix") == []:  # before Python 3.13, argparse drops the value "--"
        given["prefix"] = "--"
    for word in filter(_WIDTH_AS_IN_FMT.fullmatch, arguments.paths[:]):
        arguments.paths.remove(word)
        given["width"] = word[1:]
    arguments.flags = {name: given[name] for name in declarations(*HOSTS) if name in given}
    modes = [name for name in (*_MODES, "to", "report") if given[name]]
    if len(modes) > 1 and modes != ["check", "diff"]:
        raise CommandError(f"--{modes[0]} cannot be combined with --{modes[-1]}")
    arguments.mode = modes[-1] if modes else "print"
    in_folder = arguments.since is not None and not arguments.stdin_filename
    arguments.paths = [*arguments.paths, *literal_paths] or ["." if in_folder else "-"]
    if (arguments.to or arguments.lines) and (
        len(arguments.paths) > 1 or os.path.isdir(arguments.paths[0])  # noqa: PTH112
    ):
        raise CommandError(
            f"{'--to converts' if arguments.to else '--lines takes'} one file at a time"
        )
    parts = [name for name in ("to", "since", "lines") if given[name] is not None]
    if len(parts) > 1:
        raise CommandError(f"--{parts[0]} cannot be combined with --{parts[1]}")
    if in_folder and "-" in arguments.paths:
        raise CommandError("--since needs --stdin-filename to compare standard input")
    if arguments.stdin_filename and arguments.paths != ["-"]:
        raise CommandError("--stdin-filename names standard input, so no PATH can be given")
    if arguments.stdin_filename and not arguments.stdin_filename.name:
        raise CommandError("--stdin-filename needs the name of a file")
    if arguments.write and "-" in arguments.paths:
        raise CommandError("--write needs a file or folder; standard input cannot be rewritten")
    if arguments.report and arguments.report.suffix.lower() not in (".html", ".htm"):
        raise CommandError(f"--report needs the name of an .html file, not {arguments.report}")
    if arguments.output and arguments.mode not in ("print", "to", "explain"):
        raise CommandError(f"--output cannot be combined with --{arguments.mode}")
    for name in _FOR_CONVERSION:
        if given[name] and not arguments.to:
            raise CommandError(f"--{name.replace('_', '-')} needs --to")
    if arguments.to == "man" and "width" in arguments.flags:
        arguments.flags.setdefault("man_width", arguments.flags["width"])
    if arguments.jobs is not None and arguments.jobs < 1:
        raise CommandError("--jobs must be 1 or more")
    return arguments


def _split_at_dashes(argv: Sequence[str]) -> tuple[list[str], list[str]]:
    """What follows `--` is paths. Argparse forgets that when paths and flags may be mixed."""
    words: list[str] = []
    for at, word in enumerate(argv):
        if word != "--":
            words.append(word)
        elif words and words[-1] in ("-p", "--prefix"):  # the mark of a comment in SQL
            words[-1] = "--prefix=--"
        else:
            return words, list(argv[at + 1 :])
    return words, []


def _line_range(text: str) -> range:
    if found := re.fullmatch("([0-9]{1,9})(?:[-:]([0-9]{1,9}))?", text):
        lines = range(int(found[1]), int(found[2] or found[1]) + 1)
        if lines and lines.start:
            return lines
    raise argparse.ArgumentTypeError(f"must be like 10-20 or 10, counting from 1, not {text!r}")


def _build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="kpbreak",
        usage="%(prog)s [--write | --check | --diff | --explain] [OPTION...] [PATH...]\n"
        "       %(prog)s --to text|man|html [--output FILE] [OPTION...] [FILE]\n"
        "       %(prog)s --report FILE.html [OPTION...] [PATH...]",
        description="Re-wrap the paragraphs of Markdown, reStructuredText or plain text.",
        epilog=_EPILOG,
        allow_abbrev=False,
        # Asking the terminal for its width would import shutil on every run.
        formatter_class=partial(argparse.HelpFormatter, width=80),
    )
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="file or folder; none or - is standard input")
    for name, text in _MODES.items():
        add(f"--{name}", action="store_true", help=text)
    add("--report", type=Path, metavar="FILE", help="write an HTML page that compares the methods")
    add("-o", "--output", type=Path, metavar="FILE", help="write the result to this file")
    add(
        "--since", metavar="REF", help="only the paragraphs changed since this git branch or commit"
    )
    add(
        "--lines",
        action="append",
        type=_line_range,
        metavar="FIRST-LAST",
        help="only the paragraphs that hold these lines",
    )
    add("--github", action="store_true", help="also print annotations for GitHub Actions")
    add("--config", type=Path, metavar="FILE", help="read the settings from this file")
    add("--force-exclude", action="store_true", help="apply `exclude` to files named as PATH too")
    add(
        "--stdin-filename",
        type=Path,
        metavar="PATH",
        help="give standard input this file's settings, format and excludes",
    )
    add("--jobs", type=int, metavar="N", help="number of processes (default: one for each core)")
    add("-q", "--quiet", action="store_true", help="print only results, warnings and errors")
    add("--version", action="version", version=f"%(prog)s {VERSION}")

    add = parser.add_argument_group("converting one reStructuredText or Markdown file").add_argument
    add("--to", choices=("text", "man", "html"), help="the format to convert to")
    add("--name", default="", help="the name of the man page")
    add("--section", default="", help="the section of the man page (default: 1)")
    add("--summary", default="", help="the one-line summary of the man page")
    add("--allow-includes", action="store_true", help="let the document read other files")
    add("--allow-raw", action="store_true", help="pass raw HTML or roff to the output")

    group = parser.add_argument_group("settings")
    for field in declarations(*HOSTS).values():
        flag = "--" + field.name.rstrip("_").replace("_", "-")
        manner: dict[str, Any] = {"metavar": flag.rpartition("-")[2].upper()}
        if field.metadata["kind"] == "switch":
            manner = {"action": argparse.BooleanOptionalAction}
        elif field.metadata["kind"] == "list":
            manner["action"] = "append"
        text = field.metadata["help"].replace("%", "%%")
        flags = [f"-{_SHORT_FLAGS[field.name]}", flag] if field.name in _SHORT_FLAGS else [flag]
        group.add_argument(*flags, dest=field.name, default=argparse.SUPPRESS, help=text, **manner)
    return parser


def _unknown_flag(argument: str, parser: argparse.ArgumentParser) -> str:
    from difflib import get_close_matches

    flag = argument.partition("=")[0]
    close = get_close_matches(flag, re.findall(r"--[a-z-]+", parser.format_help()), n=1)
    return f"unknown flag {flag}; " + (f"did you mean {close[0]}?" if close else "see --help")
