"""Run `--init`: look at the project, write its settings, and say what follows from them."""

from __future__ import annotations

import json
import os
import re
from argparse import Namespace
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from typing import Any, Final

from ...options.engine import MAX_WIDTH, declarations
from ..config.settings import HOSTS, Configuration, FileOptions
from ..config.toml_files import errors_prefixed, our_table
from ..console import CommandError, Console
from ..discovery.folders import files_in
from ..discovery.gathering import Gatherer
from ..discovery.listings import listing_of
from ..formats import FORMATS
from ..run.jobs import Outcome, process, rewrap_source
from ..run.modes import Mode, process_all
from .choices import Choice, Choices
from .habits import Habits, habits_of, paragraphs_in
from .renderers import SETTINGS_FILES

_MOST_MEASURED: Final = 300  # files, which are enough to show a project's habits
_COMMENT_COLUMN: Final = 24


def initialise(arguments: Namespace, console: Console) -> None:
    top = Path(os.path.realpath(arguments.paths[0]))
    file = Path(arguments.paths[0], ".kpbreak.toml")
    _refuse_to_overwrite(file)
    wanted = {"from_": "markdown,mdx,rst,python", "include": [*SETTINGS_FILES, "*.qmd"]}
    files = list(files_in(top, Configuration(wanted), listing_of, console.error, Counter()))
    choices = Choices(top, files)
    given = {
        name.rstrip("_").replace("_", "-"): Choice(_as_value(value), "the command line")
        for name, value in arguments.flags.items()
    }
    Configuration(arguments.flags)  # refuses a wrong flag before anything is written
    choices.choose_lines(_habits(arguments, choices.settings | given))
    settings = choices.settings | given
    text = "".join(
        f"{key} = {json.dumps(value, ensure_ascii=False)}  ".ljust(_COMMENT_COLUMN)
        + f"# {origin}\n"
        for key, (value, origin) in settings.items()
    )
    with file.open("x", encoding="utf-8", errors="replace") as stream:
        stream.write(text)

    def say(message: str) -> None:
        console.output(f"{message}\n".encode(errors="replace"))

    say(f"Wrote {file}:\n\n{text}")
    for remark in choices.remarks:
        say(f"{remark}.")
    sources = Gatherer(arguments, console).sources()
    changed = process_all(sources, Mode(rewrap_source, lambda *_: None), console, arguments.jobs)
    folder = arguments.paths[0]
    say(f"{changed} of {len(sources)} files would change; kpbreak --diff {folder} shows how.")
    say("\nTo wrap files as you commit, add this to .pre-commit-config.yaml:\n")
    say(_hook(Configuration({}).settings(top).files))


def _refuse_to_overwrite(file: Path) -> None:
    project = file.with_name("pyproject.toml")
    with errors_prefixed(f"{project}: "):
        has_table = project.is_file() and our_table(project, declarations(*HOSTS)) is not None
    if has_table or os.path.lexists(file):
        holder = file if os.path.lexists(file) else project
        raise CommandError(f"{holder} has settings already; edit them, or remove them first")


def _as_value(flag: Any) -> Any:
    return int(flag) if isinstance(flag, str) and flag.isascii() and flag.isdigit() else flag


def _habits(arguments: Namespace, settings: Mapping[str, Choice]) -> Habits:
    """Measure the documents that these settings take."""
    flags = {"from_" if key == "from" else key: value for key, (value, _) in settings.items()}
    flags |= {"width": MAX_WIDTH, "split-only": True}  # which is quickest
    sources = Gatherer(
        Namespace(**vars(arguments) | {"flags": flags}), Console(quiet=True)
    ).sources()
    sources = [source for source in sources if source.format not in ("python", "text")]
    outcomes = (
        process(paragraphs_in, each) for each in sources[:: len(sources) // _MOST_MEASURED + 1]
    )
    return habits_of(outcome.new for outcome in outcomes if isinstance(outcome, Outcome))


def _hook(files: FileOptions) -> str:
    """Return a pre-commit hook that runs this copy: from its git URL, or else from PATH."""
    suffixes = [suffix for name in files.from_ for suffix in FORMATS[name].suffixes]
    # The hook names each file that it matches, so a pattern's folder has to be in it too.
    endings = [rf"\.({'|'.join(suffix[1:] for suffix in suffixes)})"]
    endings += [re.sub(r"(\\\*)+/?(\\\*)?", ".*", re.escape(each)) for each in files.include]
    origin: dict[str, Any] = {}
    with suppress(PackageNotFoundError):
        origin = json.loads(
            distribution("sphinxcontrib-kpbreak").read_text("direct_url.json") or "{}"
        )
    if commit := origin.get("vcs_info", {}).get("commit_id"):
        lines = [
            f"  - repo: {origin['url']}",
            f"    rev: {commit}",
            "    hooks:",
            "      - id: kpbreak",
        ]
    else:
        lines = ["  - repo: local", "    hooks:", "      - id: kpbreak", "        name: kpbreak"]
        lines += ["        entry: kpbreak --write --force-exclude", "        language: system"]
    return "\n".join(["repos:", *lines, f"        files: '{'$|'.join(endings)}$'"])
