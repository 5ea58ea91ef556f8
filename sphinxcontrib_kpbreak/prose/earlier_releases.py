"""The rules by which earlier releases wrote files with `--stable`.

Those files must pass `--check --stable` for ever, although ties, sentence ends and the reading of
plain text improve. So text that one of these rules accepts is left, and no rule here may become
stricter. Most paragraphs never come here, because their lines are plainly in order.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, Final, NamedTuple

from ..breaker.cost import Criteria
from ..breaker.lines import LineFinder
from ..breaker.solve import solve
from ..breaker.table import BreakTable
from ..options.engine import Options
from .costs import LAST_RESORT
from .runs import WHITE_RUN, Passage
from .ties.sentences import STOP, ends_by_tie_rules
from .ties.traits import ABBREVIATION, DOTTED_LETTER, ORDINAL, lexicon_for
from .width import NO_BREAK_SPACE, SOFT_HYPHEN, is_ideographic

#: What they assumed of every Markdown dialect: it may read `[a] [b]` as one link.
MARKDOWN_DIALECT: Final[dict[str, Any]] = {"has_commonmark_links": False}

_BULLET: Final = r"(?:[-*+•]|\d{1,3}[.)])"
#: The spaces of plain text at which the first release would end no line.
PLAIN_UNBREAKABLE: Final = rf" (?=>|{_BULLET}(?: |$))"


def kept_short_lines(
    table: BreakTable, measures: Sequence[float], criteria: Criteria, old: list[int], charge: float
) -> bool:
    """Whether they left the breaks `old`, as they did unless moving each gained `charge` demerits.

    Their tie costs are unknown, so those that favour `old` most are tried as well as today's.
    """
    kept, inner = set(old), range(1, table.last)
    bias = [0, *(-charge if b in kept else charge for b in inner), 0]
    real = replace(table, bias=bias, is_regular=False)
    kindest = replace(real, costs=[0, *(LAST_RESORT * (b not in kept) for b in inner), 0])
    for biased in kindest, real:
        best = solve(biased, measures, criteria)
        if best == old:
            return True
        finder = LineFinder(biased)
        before, after = (finder.score(each, measures, criteria).demerits for each in (old, best))
        if before <= after + 1e-9 * (1 + abs(after)):
            return True
    return False


def sentence_ends(passage: Passage, options: Options, breaks: Iterable[int]) -> Iterator[set[int]]:
    """Yield each set of sentence ends that they may have found in the passage."""
    by_rules = ends_by_tie_rules(passage, options)
    yield set(by_rules)
    # Their lists of abbreviations differed, so after one only an existing line break counts.
    shadow, lexicon = passage.shadow, lexicon_for(options.language, options.tie_labels)
    ends = {match.end() for match in re.finditer(f"{STOP}(?= )", shadow)}.intersection(breaks)
    for end in by_rules:
        word = shadow[shadow.rfind(" ", 0, end) + 1 : end].rpartition(NO_BREAK_SPACE)[2]
        if not lexicon[word] & (ABBREVIATION | DOTTED_LETTER | ORDINAL):
            ends.add(end)
    yield ends


def may_have_marked(passage: Passage, lacking: int) -> bool:
    """Whether they may have marked this passage, since it has as many marks as it is `lacking`.

    They had fewer ties and other hyphenation patterns, and counted markup in the length of a tie.
    """
    return lacking <= passage.text.count(SOFT_HYPHEN) + passage.text.count(NO_BREAK_SPACE)


class PlainParagraph(NamedTuple):
    prefix: str
    continuation: str
    lines: list[str]

    def words(self) -> str:
        """Return the text without its margins. A line feed stands for a space at a line's end."""
        pieces: list[str] = []
        for line in self.lines:
            margin = self.continuation if pieces else self.prefix
            words = WHITE_RUN.sub(" ", line[len(margin) :]).strip(" ")
            is_apart = pieces and not all(map(is_ideographic, pieces[-1][-1] + words[0]))
            pieces.append("\n" + words if is_apart else words)
        return "".join(pieces)


def plain_paragraphs(lines: Iterable[str]) -> list[PlainParagraph]:
    """Divide plain text as the first release did, which knew only indents, quotes and lists."""
    found: list[PlainParagraph] = []
    current = None
    for line in lines:
        margin = line[: len(line) - len(line.lstrip(" \t>"))]
        body = line[len(margin) :].rstrip(" \t")
        above = current if current and margin == current.continuation else None
        may_be_item = not above or above.prefix != margin or above.lines[-1].endswith(":")
        if not body.strip() or (may_be_item and re.fullmatch(_BULLET, body)):
            current = None
        elif may_be_item and (item := re.match(_BULLET + r"[ \t]+(?=\S)", body)):
            hanging = margin + re.sub(r"[^\t]", " ", item[0])
            found.append(current := PlainParagraph(margin + item[0], hanging, [line]))
        elif above:
            above.lines.append(line)
        else:
            found.append(current := PlainParagraph(margin, margin, [line]))
    return found
