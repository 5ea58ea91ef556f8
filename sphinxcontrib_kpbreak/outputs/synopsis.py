"""Recognise a command's synopsis in text and man, and find its hang and its groups."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Final, NamedTuple

from docutils import nodes

from ..options.documents import DocumentOptions
from ..prose.constructions.program import CodeCut, broken_at, chosen_cuts
from ..prose.hyphens.word_breaks import is_url, long_word_breaks
from ..prose.width import cell_width

#: The hanging indent where there is no command to hang under. Nested line blocks use 2 or 3.
LINE_HANG: Final = 4

# English, and the headings of translated man pages, in lower case.
_HEADING: Final = re.compile(
    r"(?:\w+ )?(?:synops[ie]s|usage)"
    "|übersicht|sinopsis|sinopse|sinossi|sintassi|resumo|rezumat|samenvatting|overzicht|synops"
    "|oversigt|[oö]versikt|yleiskatsaus|áttekintés|použití|składnia|streszczenie|povzetek"
    "|синтаксис|синопсис|обзор|короткий огляд|короткий опис|увод|σ[υύ]νοψη|özet|kullan[ıi]m"
    "|ringkasan|tóm tắt|書式|概要|概述|大纲|总览|總覽|語法|用法|개요"
)
_NAME: Final = re.compile(r"[\w/.][\w/.+-]*|(?i:usage:)|\$")
_SUBCOMMAND: Final = re.compile(r"[a-z][a-z0-9_/-]*")
_ARGUMENT_SIGN: Final = re.compile(r"[\[{<|=]|\.\.\.|…| [-–]+\w| [A-Z][A-Z_]")
# Signs of prose: in text without markup, four words in a row or a comma between two; anywhere, the
# punctuation that ends a sentence.
_PLAIN_PROSE: Final = re.compile(r"(?: [^\W\d_]+){4}(?!\S)|[a-z], [a-z]|:$")
_SENTENCE_END: Final = re.compile(r"(?<![. ])[.!?。](?: [A-Z]|$)")
_BRACKETED: Final = re.compile(r"\[[^][]*\]|\{[^{}]*\}|<[^<>]*>")
_LEFT_OPEN: Final = re.compile(r"[\[{][^|]*")
_DEEPEST_GROUP: Final = 4
# Text output writes these round bold, italic and literal text.
_MARKUP: Final = '*"'
_BETWEEN_PARTS: Final = r"(?<=[|,])(?=[\w<\[{-])|(?<=[]})>])(?=[\[{])"
_TOKEN: Final = re.compile(rf" +|{_BETWEEN_PARTS}|(?P<open>[\[{{(]|<(?=\S))|(?P<close>[]}})>])")
_OPENERS: Final = dict(zip("]})>", "[{(<", strict=True))
_OPTION: Final = re.compile(r'[\[{(*"]*[-–]+\w[^\s\]})=]*')
_OPERAND: Final = re.compile(r'[*"]*[\w<]')
_REPEAT: Final = re.compile(r'[*"]*(?:\.\.\.|…)')

# How firmly a space holds: each open bracket adds `_LEVEL` to one of the others.
_BEFORE_BAR, _AFTER_OPTION, _BEFORE_DOTS, _LEVEL = 1, 2, 3, 4
_INSIDE_WORD: Final = 100
#: Dearer than any other cut, so that it is used only in a word that no line can hold.
LAST_RESORT: Final = 10_000


class Synopsis(NamedTuple):
    """A block that is a synopsis. Its methods take one line, since hard breaks can make several."""

    #: The words that the reader types as they stand, such as the command and its subcommands.
    typed: frozenset[str]
    #: Whether it is the definition of a term that names the command, and so is indented already.
    is_definition: bool = False

    def hang(self, line: str, measure: int) -> int:
        """Return the column of the first argument, unless that takes over half of the measure."""
        if self.is_definition:
            return 0
        hang = column = 0
        for word in line.split(" ")[:-1]:
            bare = word.strip(_MARKUP)
            if bare not in self.typed or not (_SUBCOMMAND if column else _NAME).fullmatch(bare):
                break
            column += cell_width(word) + 1
            if column <= measure // 2:
                hang = column
        return hang or min(LINE_HANG, measure // 2)

    def lines(self, line: str, measure: int) -> list[str]:
        """Break a line, and indent all parts but the first."""
        hang = self.hang(line, measure)
        return broken_at(line, usage_breaks(line, measure, hang), hang)


def synopsis_of(block: nodes.Node, options: DocumentOptions) -> Synopsis | None:
    """Read a paragraph, a term or a line of a line block as a synopsis. None if it is prose."""
    if not isinstance(block, (nodes.paragraph, nodes.line, nodes.term)):
        return None
    if not _is_under_heading(block, options.synopsis_headings):
        return None
    pieces = [(text.astext(), _style(text, block)) for text in _texts(block)]
    words = "".join(text for text, _ in pieces).split()
    if len(words) < 2:
        return None
    style = next(style for text, style in pieces if text.strip())
    is_command = bool(_NAME.fullmatch(words[0])) and (
        bool(style) or words[0].islower() or words[0].endswith(":") or _is_argument(words[1])
    )
    # The command may also stand above, in another line or in a term.
    is_definition = isinstance(block.parent, nodes.definition) and not is_command
    may_continue = is_definition or isinstance(block, nodes.line)
    if not (is_command or (may_continue and words[0][0] in "[{<-")):
        return None
    plain = " ".join("".join("|" if marked else text for text, marked in pieces).split())
    whole = " ".join(words)
    if (
        not _ARGUMENT_SIGN.search(plain[1:] + whole)
        or _PLAIN_PROSE.search(_without_groups(plain))
        or _SENTENCE_END.search(_without_groups(whole))
    ):
        return None
    typed = "".join(text if marked == style else " " for text, marked in pieces)
    return Synopsis(frozenset(typed.split()), is_definition)


def _is_argument(word: str) -> bool:
    """Whether a word is an option or opens a bracket, and is not the label of a footnote."""
    return bool(re.match(r"[\[{<]\D|-+\w", word))


def _is_under_heading(node: nodes.Node, more: tuple[str, ...]) -> bool:
    while node.parent is not None:
        node = node.parent
        if isinstance(node, nodes.entry):
            break
        if isinstance(node, (nodes.section, nodes.document)) and node.children:
            title = node.children[0]
            if isinstance(title, nodes.title) and _names_synopsis(_last_text(title), more):
                return True
    return False


def _last_text(title: nodes.title) -> str:
    """Return a title without its section number."""
    # A text node is a string too, but as a key of the cache it would keep its whole tree alive.
    return title.children[-1].astext() if title.children else ""


@lru_cache(maxsize=256)
def _names_synopsis(title: str, more: tuple[str, ...]) -> bool:
    heading, *own = (text.casefold().strip(" :") for text in (title, *more))
    return heading in own or bool(_HEADING.fullmatch(heading))


def _texts(block: nodes.Element) -> Iterator[nodes.Text]:
    return (text for text in block.findall(nodes.Text) if not isinstance(text.parent, nodes.raw))


def _style(text: nodes.Node, block: nodes.Node) -> str:
    """Whether text is marked as something to type, as something to fill in, or not at all."""
    while (text := text.parent) is not block:
        if isinstance(text, (nodes.emphasis, nodes.title_reference)):
            return "placeholder"
        if isinstance(text, (nodes.strong, nodes.literal)):
            return "typed"
    return ""


def _without_groups(text: str) -> str:
    for _ in range(_DEEPEST_GROUP):
        text = _BRACKETED.sub("|", text)
    return _LEFT_OPEN.sub("|", text)


def synopsis_cuts(line: str, hang: int) -> list[CodeCut]:
    """List where a synopsis may break. The cost is 0 between arguments, and grows in brackets."""
    cuts = []
    opened: list[str] = []
    word_start = 0
    for token in _TOKEN.finditer(line):
        end, start = token.span()
        if token.lastgroup == "open":
            opened.append(token[0])
        elif token.lastgroup == "close":
            # A "<" may have been the shell's, which nothing closes.
            while _OPENERS[token[0]] in opened and opened.pop() != _OPENERS[token[0]]:
                pass
        elif start == end:
            cuts.append(CodeCut(end, start, _INSIDE_WORD + _LEVEL * len(opened)))
        else:
            cost = 0
            if _REPEAT.match(line, start) or start < hang:
                cost = _BEFORE_DOTS
            elif _OPTION.fullmatch(line, word_start, end) and _OPERAND.match(line, start):
                cost = _AFTER_OPTION
            elif line.startswith("| ", start):
                cost = _BEFORE_BAR
            cuts.append(CodeCut(end, start, cost + _LEVEL * len(opened)))
            word_start = start
    return cuts


def is_option(signature: str) -> bool:
    """Whether a signature is that of an option, whose brackets are those of a synopsis.

    >>> is_option("--route=(<PORT>|<BUOY>)"), is_option("route(port, buoy)")
    (True, False)
    """
    return signature.startswith(("-", "+", "/"))


def usage_breaks(line: str, measure: int, hang: int) -> list[CodeCut]:
    """Choose the breaks of a synopsis or an option, for lines of one known length."""
    cuts = synopsis_cuts(line, hang)
    edges = [CodeCut(0, 0, 0), *cuts, CodeCut(len(line), len(line), 0)]
    for before, after in pairwise(edges):
        if not is_url(part := line[before.start : after.end]):
            inside = [before.start + at for at in long_word_breaks(part, measure - hang)]
            cuts += (CodeCut(at, at, LAST_RESORT) for at in inside)
    return whole_group_breaks(line, sorted(cuts), measure, hang)


def is_between_groups(cut: CodeCut) -> bool:
    """Whether a cut inside a word lies outside all brackets."""
    return cut.cost == _INSIDE_WORD


def groups(line: str, cuts: Sequence[CodeCut]) -> list[tuple[int, int]]:
    """Return the span of the group that each cut would split: from one cheaper cut to the next."""
    starts, ends = [0] * len(cuts), [len(line)] * len(cuts)
    waiting: list[int] = []
    for number, cut in enumerate(cuts):
        while waiting and cuts[waiting[-1]].cost > cut.cost:
            ends[waiting.pop()] = cut.end
        if waiting:
            before = cuts[waiting[-1]]
            starts[number] = before.start if before.cost < cut.cost else starts[waiting[-1]]
        waiting.append(number)
    return list(zip(starts, ends, strict=True))


def whole_group_breaks(
    line: str, cuts: Sequence[CodeCut], measure: int, hang: int
) -> list[CodeCut]:
    """Choose the best cuts, of which none splits a group that fits on a line."""
    if cell_width(line) <= measure:
        return []
    allowed = [
        cut
        for cut, (start, end) in zip(cuts, groups(line, cuts), strict=True)
        if cell_width(line[start:end]) + hang * (start > 0) > measure
    ]
    return chosen_cuts(line, allowed, max(measure, 1), hang)
