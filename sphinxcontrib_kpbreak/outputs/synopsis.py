"""What counts as a command's synopsis in text and man, how far it hangs, and what stays whole."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from docutils import nodes

from ..prose.constructions.program import CodeCut, broken_at, chosen_cuts
from ..prose.width import cell_width

#: The hanging indent where there is no command to hang under. Nested line blocks use 2 or 3.
LINE_HANG: Final = 4

_HEADING: Final = re.compile(r"(?i)(?:\w+ )?(?:synops[ie]s|usage):?")
_NAME: Final = re.compile(r"[\w/.][\w/.+-]*|(?i:usage:)|\$")
_SUBCOMMAND: Final = re.compile(r"[a-z][a-z0-9_/-]*")
_ARGUMENT_SIGN: Final = re.compile(r"[\[{<|=]|\.\.\.|…| [-–]+\w| [A-Z][A-Z_]")
# Signs of prose: in text without markup, four words in a row or a comma between two; anywhere, the
# punctuation that ends a sentence.
_PLAIN_PROSE: Final = re.compile(r"(?: [^\W\d_]+){4}(?!\S)|[a-z], [a-z]|:$")
_SENTENCE_END: Final = re.compile(r"(?<![. ])[.!?。](?: [A-Z]|$)")
_BRACKETED: Final = re.compile(r"\[[^][]*\]|\{[^{}]*\}|<[^<>]*>")
_DEEPEST_GROUP: Final = 4
# Text output writes these round bold, italic and literal text.
_MARKUP: Final = '*"'
_BETWEEN_PARTS: Final = r"(?<=[|,])(?=[\w<\[{-])|(?<=[]}>])(?=[\[{])"
_TOKEN: Final = re.compile(rf" +|{_BETWEEN_PARTS}|(?P<open>[\[{{(]|<(?=\S))|(?P<close>[]}})>])")
_OPENERS: Final = dict(zip("]})>", "[{(<", strict=True))
_OPTION: Final = re.compile(r'[\[{(*"]*[-–]+\w[^\s\]})=]*')
_OPERAND: Final = re.compile(r'[*"]*[\w<]')
_REPEAT: Final = re.compile(r'[*"]*(?:\.\.\.|…)')

# How firmly a space holds: each open bracket adds `_LEVEL` to one of the others.
_BEFORE_BAR, _AFTER_OPTION, _BEFORE_DOTS, _LEVEL = 1, 2, 3, 4
_INSIDE_WORD: Final = 100


class Synopsis(NamedTuple):
    """Its methods take one line as it is shown. A hard break makes several of a paragraph."""

    #: The words that the reader types as they stand, such as the command and its subcommands.
    typed: frozenset[str]

    def hang(self, line: str, measure: int) -> int:
        """The column of the first argument, unless that would take over half of the measure."""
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
        """The line, broken and hanging."""
        hang = self.hang(line, measure)
        return broken_at(
            line, whole_group_breaks(line, synopsis_cuts(line, hang), measure, hang), hang
        )


def synopsis_of(block: nodes.Node) -> Synopsis | None:
    """For a paragraph, or a line of a line block, that is a synopsis and not prose about one."""
    if not isinstance(block, (nodes.paragraph, nodes.line)) or not _is_under_heading(block):
        return None
    pieces = [(text.astext(), _style(text, block)) for text in _texts(block)]
    words = "".join(text for text, _ in pieces).split()
    if len(words) < 2:
        return None
    style = next(style for text, style in pieces if text.strip())
    is_command = bool(_NAME.fullmatch(words[0])) and (
        bool(style) or words[0].islower() or words[0].endswith(":") or _is_argument(words[1])
    )
    # A line may also continue the synopsis above it.
    if not (is_command or (isinstance(block, nodes.line) and words[0][0] in "[{<-")):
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
    return Synopsis(frozenset(typed.split()))


def _is_argument(word: str) -> bool:
    """An option or a bracket, but not the label of a footnote."""
    return bool(re.match(r"[\[{<]\D|-+\w", word))


def _is_under_heading(node: nodes.Node) -> bool:
    while node.parent is not None:
        node = node.parent
        if isinstance(node, nodes.entry):
            break
        if isinstance(node, (nodes.section, nodes.document)) and node.children:
            title = node.children[0]
            if isinstance(title, nodes.title) and _names_synopsis(title):
                return True
    return False


def _names_synopsis(title: nodes.title) -> bool:
    """Every paragraph asks this, and `astext` is slow."""
    last = title.children[-1] if title.children else ""
    return bool(_HEADING.fullmatch(last if isinstance(last, str) else last.astext()))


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
    return text


def synopsis_cuts(line: str, hang: int) -> list[CodeCut]:
    """Where it may break. The cost is 0 between arguments, and grows with each bracket round it."""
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


def is_between_groups(cut: CodeCut) -> bool:
    """Whether a cut inside a word lies outside all brackets."""
    return cut.cost == _INSIDE_WORD


def groups(line: str, cuts: Sequence[CodeCut]) -> list[tuple[int, int]]:
    """For each cut, the stretch of `line` that it would split: from one cheaper cut to the next."""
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
    """The best of the cuts, of which none splits a group that fits on a line."""
    if cell_width(line) <= measure:
        return []
    allowed = [
        cut
        for cut, (start, end) in zip(cuts, groups(line, cuts), strict=True)
        if cell_width(line[start:end]) + hang * (start > 0) > measure
    ]
    return chosen_cuts(line, allowed, max(measure, 1), hang)
