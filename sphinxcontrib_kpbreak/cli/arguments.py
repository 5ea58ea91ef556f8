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
from ..options.values import suggestion
from ..sources.options import FMT_FLAGS
from ..version import VERSION
from .config.settings import HOSTS
from .console import CommandError

_SWITCH: dict[str, Any] = {"action": "store_true"}
_SHORT_FLAGS = {"help": "h", "output": "o", "quiet": "q", "width": "w", **FMT_FLAGS}
_WIDTH_AS_IN_FMT = re.compile("-[0-9]+")  # argparse takes -72 for a path
_MODES = ("write", "check", "diff", "explain", "to", "report", "init", "site")
_FOR_CONVERSION = ("name", "section", "summary", "allow_includes", "allow_raw", "strict")


def _line_range(text: str) -> range:
    if found := re.fullmatch("([0-9]{1,9})(?:[-:]([0-9]{1,9}))?", text):
        lines = range(int(found[1]), int(found[2] or found[1]) + 1)
        if lines and lines.start:
            return lines
    raise argparse.ArgumentTypeError(f"must be like 10-20 or 10, counting from 1, not {text!r}")


#: The flags that a settings file has no key for, each with its help and its keywords for argparse.
_FLAGS_ONLY: dict[str, tuple[str, dict[str, Any]]] = {
    "init": ("write .kpbreak.toml from the project's own settings", _SWITCH),
    "write": ("rewrite the files in place", _SWITCH),
    "check": ("name the files that would change", _SWITCH),
    "diff": ("show what would change", _SWITCH),
    "explain": ("show why each line ends where it does", _SWITCH),
    "to": ("convert documents to text, man or html", {"choices": ("text", "man", "html")}),
    "site": ("add ties and hyphens to the pages of a built site", {"type": Path}),
    "report": ("write a page that compares the methods", {"type": Path}),
    "output": ("write the result to this file, or those of --to to a folder", {}),
    "github": ("also print annotations for GitHub Actions", _SWITCH),
    "since": ("only the paragraphs changed since this git ref", {}),
    "lines": (
        "only the paragraphs that hold these lines",
        {"action": "append", "type": _line_range},
    ),
    "force_exclude": ("apply --exclude to files that are named, too", _SWITCH),
    "stdin_filename": ("treat standard input as this file", {"type": Path}),
    "name": ("the name of the man page", {"default": ""}),
    "section": ("the section of the man page (default: 1)", {"default": ""}),
    "summary": ("the one-line summary of the man page", {"default": ""}),
    "allow_includes": ("let the document read other files", _SWITCH),
    "allow_raw": ("pass raw HTML or roff to the output", _SWITCH),
    "strict": ("exit with status 1 after a warning", _SWITCH),
    "config": ("read the settings from this file", {"type": Path}),
    "jobs": ("the number of processes (default: one for each core)", {"type": int}),
    "quiet": ("print only results, warnings and errors", _SWITCH),
    "version": ("print the version", {"action": "version", "version": f"kpbreak {VERSION}"}),
    "help": ("explain the common flags", _SWITCH),
    "help_all": ("explain every flag", _SWITCH),
}
_KEYWORDS_BY_KIND: dict[str, dict[str, Any]] = {
    "switch": {"action": argparse.BooleanOptionalAction},
    "list": {"action": "append"},
    "value": {},
}


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    """Return the arguments, with the settings that were given gathered in `flags`."""
    parser, actions = _build_parser()
    words, literal_paths = _split_at_dashes(sys.argv[1:] if argv is None else argv)
    arguments, unknown = parser.parse_known_intermixed_args(words)
    if arguments.help or arguments.help_all:
        from .help import help_text

        print(help_text(actions, arguments.help_all), end="", flush=True)
        parser.exit()
    if unknown:
        flag = unknown[0].partition("=")[0]
        known = [each for action in actions.values() for each in action.option_strings]
        advice = suggestion(flag, known).replace("'", "") or "; see --help"
        raise CommandError(f"unknown flag {flag}{advice}")
    given = vars(arguments)
    if given.get("prefix") == []:  # before Python 3.13, argparse drops the value "--"
        given["prefix"] = "--"
    for word in filter(_WIDTH_AS_IN_FMT.fullmatch, arguments.paths[:]):
        arguments.paths.remove(word)
        given["width"] = word[1:]
    arguments.flags = {name: given[name] for name in declarations(*HOSTS) if name in given}
    modes = [name for name in _MODES if given[name]]
    if len(modes) > 1 and modes != ["check", "diff"]:
        raise CommandError(f"--{modes[0]} cannot be combined with --{modes[-1]}")
    arguments.mode = modes[-1] if modes else "print"
    if arguments.site and (arguments.paths or literal_paths or arguments.since or arguments.lines):
        raise CommandError("--site takes one folder, and marks all of it")
    in_folder = arguments.init or (arguments.since is not None and not arguments.stdin_filename)
    arguments.paths = [*arguments.paths, *literal_paths] or ["." if in_folder else "-"]
    if arguments.to == "man" and "width" in arguments.flags:
        arguments.flags.setdefault("man_width", arguments.flags["width"])
    output, arguments.output, arguments.output_folder = arguments.output, None, None
    if output is not None:
        is_folder = (
            len(arguments.paths) > 1 or output.endswith(("/", os.sep)) or Path(output).is_dir()
        )
        if arguments.to and is_folder:
            arguments.output_folder = Path(output)
        else:
            arguments.output = Path(output)
    _refuse_conflicts(arguments)
    return arguments


def wrapping_flags(arguments: argparse.Namespace) -> list[str]:
    """Spell out the settings that were given as flags, so that another run can repeat them."""
    words = [f"--config={arguments.config}"] if arguments.config else []
    for name, value in arguments.flags.items():
        flag = _spelling(name)
        if isinstance(value, bool):
            words.append(flag if value else f"--no-{flag[2:]}")
        elif name != "exclude":
            words += (f"{flag}={each}" for each in (value if isinstance(value, list) else [value]))
    return words


def _spelling(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")


def _refuse_conflicts(arguments: argparse.Namespace) -> None:
    given = vars(arguments)
    has_folder = any(map(os.path.isdir, arguments.paths))
    if arguments.lines and (len(arguments.paths) > 1 or has_folder):
        raise CommandError("--lines takes one file at a time")
    if arguments.to and has_folder:
        raise CommandError("--to takes files, not folders")
    if arguments.to and len(arguments.paths) > 1 and not arguments.output_folder:
        raise CommandError("--to takes one file at a time, unless --output names a folder")
    if arguments.init and (len(arguments.paths) > 1 or not has_folder):
        raise CommandError("--init takes one folder, the top of the project")
    if arguments.init and arguments.config:
        raise CommandError("--init cannot be combined with --config")
    parts = [name for name in ("to", "since", "lines") if given[name] is not None]
    if len(parts) > 1:
        raise CommandError(f"--{parts[0]} cannot be combined with --{parts[1]}")
    if arguments.since is not None and "-" in arguments.paths and not arguments.stdin_filename:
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
    if arguments.jobs is not None and arguments.jobs < 1:
        raise CommandError("--jobs must be 1 or more")


def _split_at_dashes(argv: Sequence[str]) -> tuple[list[str], list[str]]:
    """Split the arguments at `--`. Argparse overlooks it when paths and flags may be mixed."""
    words: list[str] = []
    for at, word in enumerate(argv):
        if word != "--":
            words.append(word)
        elif words and words[-1] in ("-p", "--prefix"):  # the mark of a comment in SQL
            words[-1] = "--prefix=--"
        else:
            return words, list(argv[at + 1 :])
    return words, []


def _build_parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.Action]]:
    parser = argparse.ArgumentParser(
        prog="kpbreak",
        usage="%(prog)s [FLAG...] [PATH...]; see --help",
        add_help=False,
        allow_abbrev=False,
        # Asking the terminal for its width would import shutil on every run.
        formatter_class=partial(argparse.HelpFormatter, width=80),
    )
    parser.add_argument("paths", nargs="*")
    flags = _FLAGS_ONLY | {
        name: (
            option.metadata["help"],
            {"default": argparse.SUPPRESS, **_KEYWORDS_BY_KIND[option.metadata["kind"]]},
        )
        for name, option in declarations(*HOSTS).items()
    }
    actions = {}
    for name, (text, keywords) in flags.items():
        short = [f"-{_SHORT_FLAGS[name]}"] if name in _SHORT_FLAGS else []
        actions[name] = parser.add_argument(*short, _spelling(name), dest=name, **keywords)
        actions[name].help = text  # set afterwards, or argparse would take a % for a format
    return parser, actions
