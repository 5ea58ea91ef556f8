"""The text of `--help`: the flags by job, with a line for each of those that most people need."""

from __future__ import annotations

from argparse import Action, BooleanOptionalAction
from collections.abc import Iterator, Mapping
from textwrap import TextWrapper

from ..options.engine import declarations
from .config.settings import HOSTS

_WIDTH, _COLUMN = 80, 26
_HEAD = """\
Re-wrap Markdown, MDX, reStructuredText, Python docstrings or plain text.

  kpbreak --write docs                   wrap the Markdown files in a folder
  kpbreak --check --since origin/main    check what this branch has changed

usage: kpbreak [FLAG...] [PATH...]       without a PATH, read standard input
"""
_FOOT = """
--help-all explains every flag. Settings are also read from .kpbreak.toml, or
from [tool.kpbreak] in pyproject.toml. Exit status: 1 would change, 2 error.
"""
# A title, the flags that are explained, and those that are only named. "=" names a flag's value.
_GROUPS = (
    (
        "What to do, instead of printing the result",
        "init write check diff explain to=FORMAT site=FOLDER",
        "report=FILE.html output=FILE github",
    ),
    (
        "Which files and paragraphs",
        "since=REF from_=FORMATS include=PATTERN exclude=PATTERN",
        "lines=FIRST-LAST force_exclude stdin_filename=PATH encoding=NAME",
    ),
    (
        "How to wrap",
        "width=COLUMNS stable split_only sentences clauses",
        "method=NAME tolerance=RATIO",
    ),
    (
        "Ties, the spaces where a line should not end, and hyphens",
        "language=CODE",
        "ties_off=RULES ties tie_labels=WORDS tie_patterns=REGEX marks hyphenate "
        "hyphenate_capitalized hyphenation_exceptions=WORDS hyphenation_patterns=LANGUAGE=FILE",
    ),
    (
        "Markdown, reStructuredText and Python",
        "dialect=RENDERER summaries comments",
        "docstrings=READER python_width=COLUMNS prose_directives=NAMES break_links keep_spaces",
    ),
    (
        "Plain text",
        "prefix=MARK",
        "align=SIDE crown_margin tagged_paragraph uniform_spacing looseness=LINES "
        "shape=INDENT:WIDTH last_line=COLUMNS hanging_punctuation break_on_hyphens",
    ),
    (
        "For --to and --site",
        "",
        "name=COMMAND section=NUMBER summary=TEXT allow_includes allow_raw strict "
        "flush_attribution break_signatures warn_overfull text_links=STYLE man_layout=LAYOUT "
        "man_width=COLUMNS synopsis_headings=TITLE html_layout=LAYOUT html_letter_spacing=EMS "
        "html_measures=EMS html_indent=EMS html_fonts=ROLE=FILE html_script html_hyphens=PLACE "
        "site_content=SELECTOR",
    ),
    ("The command", "", "config=FILE jobs=N quiet version help help_all"),
)


def help_text(actions: Mapping[str, Action], explains_all: bool) -> str:
    """Return the text of `--help`. An option that no group names is explained at the end."""
    left = dict(actions)
    opposites = []

    def take(entries: str) -> Iterator[tuple[str, str]]:
        for name, _, value in (entry.partition("=") for entry in entries.split()):
            if action := left.pop(name, None):
                flags, explanation = list(action.option_strings), action.help or ""
                if isinstance(action, BooleanOptionalAction):
                    is_on = declarations(*HOSTS)[name].default
                    opposites.append(flags.pop(-2 if is_on else -1))
                    explanation = f"do not {explanation}" if is_on else explanation
                value = value or ("VALUE" if action.nargs != 0 else "")
                yield f"{', '.join(flags)} {value}".strip().replace(" ", "\xa0"), explanation

    text = _HEAD
    for title, common, rare in (*_GROUPS, ("Other", " ".join(actions), "")):
        rows = [_explained(*flag) for flag in take(f"{common} {rare}" if explains_all else common)]
        if named := ", ".join(flags for flags, _ in take(rare)):
            rows.append(_filled(named, "  ", "  "))
        if rows:
            text += f"\n{title}:\n" + "".join(rows)
    text += "\nOpposites, which overrule a settings file:\n" + _filled(
        ", ".join(opposites), "  ", "  "
    )
    return (text + _FOOT).replace("\xa0", " ")


def _explained(flags: str, explanation: str) -> str:
    head, indent = f"  {flags}  ".ljust(_COLUMN), " " * _COLUMN
    if len(head) == _COLUMN:
        return _filled(explanation, head, indent)
    return f"  {flags}\n" + _filled(explanation, indent, indent)


def _filled(text: str, first: str, others: str) -> str:
    wrapper = TextWrapper(_WIDTH, first, others, break_on_hyphens=False)
    return wrapper.fill(text) + "\n"
