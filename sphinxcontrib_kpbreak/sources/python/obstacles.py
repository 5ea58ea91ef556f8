"""What a parser takes for a paragraph, though a reader or a program needs its lines as they are."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Final, NamedTuple

from ..plain import syntax
from .module import Docstring, is_statement

UNMARKED_LIST: Final = "a list that docutils reads as one paragraph"
# From each backtick, napoleon searches the rest of the line.
_MOST_WORK: Final = 2_000_000

_SIGNATURE: Final = re.compile(r"(?:[\w., ]{1,80}= *)?[\w.]+(?:\[.*\])?\(.*(?:\)(?: *-+>.*)?|,)$")
_USAGE: Final = re.compile(r"(?i)\busage:(?!:)\s*(?P<patterns>(?:.{1,200}\n?){0,20})")
_ARGUMENTS: Final = re.compile(r"^(?!>>>).*?\s(?:\[[-<\w]|<\w|--\w)", re.DOTALL)
_GRAMMAR: Final = re.compile(r"\W*\w+\s*:(?::=)?\s|[^\n]*::=")
_QUOTED: Final = re.compile(r"`[^`]*`+|\$[^$]*\$")
_COLUMNS: Final = re.compile(r"[^\s.!?] {3,}\S|\S *\t|^[-:| ]*-{3}[-: ]*\|")
_COMMAND_OR_DATA: Final = re.compile(
    r"""[$%#] |\.\.\. |[{\[]+[("']|[a-z./][\w./-]*(?: [\w./=-]+){0,2} --?[a-z].*[^.]$"""
)
_ENTRY: Final = re.compile(
    r"(?P<key>[^\s:]+(?: ?\([^()]*\))? ?:(?!\S))|(?P<term>\S+ +(?:--?|[–—=]|->) )"
    r"|(?P<option>--?\w)|(?P<letter>\(?[a-z][.)] )"
)
_HTML_TAG: Final = re.compile(r"</?[A-Za-z][\w-]*(?: [^<>]*)?>")
_TAG: Final = re.compile(r"[@\\][a-z]+(?: [\w*]+)?:|:\w[^:`]*:(?!\S)")
_MADE_COMMAND: Final = re.compile(r"(?:typer\.run|\.(?:command|callback)\([^()]*\))\((\w+)\)")
# A branch of a drawn tree, or a bullet that docutils does not know.
_BRANCH: Final = re.compile(r"[xo·◦▪] |[\u2500-\u257f]|[|`+\\][-_]+ ")


class Readers(NamedTuple):
    """What a module shows of the programs that read its docstrings."""

    has_docopt: bool
    #: click wraps a command's help anew. Typer, and any library unknown to us, may keep its lines.
    has_click: bool
    #: The functions that become commands without a decorator.
    commands: frozenset[str]

    @classmethod
    def of(cls, source: str) -> Readers:
        has_typer = "typer" in source
        commands = frozenset(_MADE_COMMAND.findall(source) if has_typer else ())
        return cls("docopt" in source, "click" in source and not has_typer, commands)


def docstring_obstacle(docstring: Docstring, literal: str, readers: Readers) -> str:
    """Why no line of a docstring may change; empty if there is no such reason."""
    if not docstring.opening:
        return "a docstring that is not one string in triple quotes"
    usage = _USAGE.search(literal)
    if usage and (readers.has_docopt or _ARGUMENTS.match(usage["patterns"])):
        return "a usage message, which a program may read"
    if (
        docstring.kind == "command" and not readers.has_click
    ) or docstring.name in readers.commands:
        return "the help of a command, whose line breaks Typer shows"
    text = literal[len(docstring.opening) :]
    is_token = docstring.name.startswith("t_")
    if is_token or (docstring.name.startswith("p_") and _GRAMMAR.match(text)):
        return "a rule of a lexer or parser"
    if any(line.count("`") * len(line) > _MOST_WORK for line in literal.split("\n")):
        return "a huge line that is full of backticks"
    return ""


def is_signature(line: str) -> bool:
    """Whether autodoc would take a docstring's first line for the signature."""
    return bool(_SIGNATURE.match(line[: syntax.SAMPLE]))


def paragraph_obstacle(texts: list[str], stands_alone: bool) -> str:
    """Why a paragraph must keep its lines. It `stands_alone` unless it describes an entry."""
    texts = [_QUOTED.sub("it", text[: syntax.SAMPLE]) for text in texts]
    if has_columns(texts):
        return "text that is set in columns"
    if any(_BRANCH.match(text) for above, text in pairwise(texts) if len(above.split()) < 4):
        return "a drawn tree"
    if any(map(_HTML_TAG.fullmatch, texts)):
        return "a block of HTML"
    first = texts[:1] if stands_alone else []
    after_a_stop = [text for above, text in pairwise(texts) if above[-1] in ":."]
    if any(map(_is_code, first + after_a_stop)):
        return "code without markup"
    starts = first + [text for above, text in pairwise(texts) if not syntax.needs_more(above)]
    kinds = [entry.lastgroup for text in starts if (entry := _ENTRY.match(text))]
    if len(set(kinds)) < len(kinds) or any(map(_TAG.match, starts)):
        return UNMARKED_LIST
    return ""


def has_columns(texts: list[str]) -> bool:
    return any(map(_COLUMNS.search, texts))


def _is_code(text: str) -> bool:
    if _COMMAND_OR_DATA.match(text) or is_statement(text):
        return True
    bare = syntax.STRING.sub("", text).partition("  # ")[0]
    looks_so = syntax.STATEMENT.match(bare) or syntax.BLOCK_HEAD.match(bare)
    return bool(looks_so) and not syntax.is_prose(bare)
