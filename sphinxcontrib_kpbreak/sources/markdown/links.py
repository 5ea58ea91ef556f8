"""Find a paragraph's links, and decide where the text of each may not break."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from itertools import pairwise

from ...prose.costs import STRONG_TIE
from ...prose.runs import Passage
from ...prose.ties.spaces import Spaces
from ...prose.width import cell_width
from ...upstream.markdown_blocks import MarkdownParagraph, normalizeReference
from ..segment import Segment
from ..spans import GAP, Gaps, Span, gaps_between
from .atoms import mask
from .dialects import Dialect

#: The end of a link to a Markdown file of the same site.
LINK_TO_PAGE = re.compile(
    r"\]\(\s*<?(?![\w+.-]+:|//)[^\[\]()#?\n]{0,500}\.(?i:mdx?|markdown|mkdn?)(?![\w./-])"
    r"[^\[\]()]{0,500}\)"
)
#: The end of a link whose destination is empty or a bare word.
LINK_BY_TEXT = re.compile(r"\]\([\w-]*\)")
_BRACKET = r"\\.|[\[\]]"
_ANCHOR = r"(?i)<a\s[^<>]*>([^<]*(?:<(?!/?a[\s>])[^<]*){0,50})</a>"
_LONGEST_TEXT = 999  # CommonMark's limit for a label; it bounds the work on nested brackets
_LINK_WITH_PUNCTUATION = re.compile(r"[^ \[]{0,9}\[[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*){0,9}\][^ ]*")
_TARGET = r"(?:\([^()]*\)|\[[^\[\]]*\])?"
_PICTURE = rf"!\[[^\[\]]*\]{_TARGET}"
_BADGE = re.compile(rf"(?:{_PICTURE}|\[{_PICTURE}\]{_TARGET})\s*")


def is_list_of_pictures(paragraph: MarkdownParagraph) -> bool:
    """Whether each line is one picture, which may be a link. READMEs list their badges so."""
    return all(map(_BADGE.fullmatch, paragraph.texts))


def link_texts(text: str, atoms: list[Span], labels: Container[str]) -> Iterator[tuple[int, int]]:
    """Yield spans, which may overlap. `labels` are those that the document defines."""
    # Such an atom holds the bracket that closes the text, and the destination or label.
    closers = {start for start, *_ in atoms if text[start] == "]"}
    shown = mask(
        text, [atom._replace(start=atom.start + (atom.start in closers)) for atom in atoms]
    )
    opened: list[int] = []
    for bracket in re.finditer(_BRACKET, shown):
        end = bracket.start()
        if bracket[0] == "[":
            opened.append(end)
        elif bracket[0] == "]" and opened:
            start = opened.pop() + 1
            is_short = end - start <= _LONGEST_TEXT
            if is_short and (end in closers or normalizeReference(text[start:end]) in labels):
                yield start, end
    if "<" in text:
        yield from (anchor.span(1) for anchor in re.finditer(_ANCHOR, text))


def guard_links(
    gaps: Gaps,
    paragraph: MarkdownParagraph,
    atoms: list[Span],
    labels: Container[str],
    dialect: Dialect,
    room: int,
) -> None:
    """Forbid the breaks in links that the options, a tie or a program's reading rule out."""
    text = gaps.text
    for start, end in link_texts(text, atoms, labels):
        inside = list(gaps_between(text, start, end))
        if not (inside and gaps.options.break_links):
            gaps.join(inside)
            continue
        destination = _destination_that_needs_one_line(text, end, dialect)
        following = GAP.search(text, end, end + _LONGEST_TEXT)
        stop = destination.end() if destination else following.start() if following else len(text)
        fits = len(GAP.sub(" ", text[start - 1 : stop])) <= room
        # A text that no line can hold is hardly a key, unless the user has named Hugo.
        if not destination or not (fits or dialect.name or destination.re is LINK_TO_PAGE):
            # Elsewhere a tie gives way if the line would be too long, but an address is no excuse.
            gaps.forbid(() if fits else _strongly_tied(gaps, start, end, inside))
        elif not (fits and gaps.fixed.isdisjoint(inside)):
            gaps.hold(inside)
        elif "\n" in text[start:end] and _moves_down(gaps, paragraph, start - 1):
            gaps.join(inside)  # or the link's first words would have a line to themselves
        else:
            gaps.forbid(inside)


def _destination_that_needs_one_line(text: str, at: int, dialect: Dialect) -> re.Match[str] | None:
    if dialect.rewrites_links and (page := LINK_TO_PAGE.match(text, at)):
        return page
    return LINK_BY_TEXT.match(text, at) if dialect.has_link_hooks else None


def _strongly_tied(gaps: Gaps, start: int, end: int, inside: list[int]) -> list[int]:
    """Return those of the gaps `inside` a link's text that lie in a tie such as "PEP 517"."""
    words = GAP.sub(" ", gaps.text[start:end])
    spaces = Spaces(Passage(words, words), gaps.options)
    tied = (spaces.ends[i] for i in spaces.firm_verdicts(STRONG_TIE))
    return [inside[words.count(" ", 0, at)] for at in tied if words[at] == " "]


def _moves_down(gaps: Gaps, paragraph: MarkdownParagraph, offset: int) -> bool:
    """Whether `offset` follows a free space, on a line that is too long and may be refilled."""
    text, options = gaps.text, gaps.options
    if options.split_only or text[offset - 1 : offset] != " " or not gaps.is_free(offset - 1):
        return False
    line = text.count("\n", 0, offset)
    return cell_width(paragraph.prefixes[line] + paragraph.texts[line].rstrip()) > options.width


def with_leading_links_whole(segment: Segment, room: int) -> Segment:
    """Keep a link whole that starts a line, if it fits there or has the line to itself.

    prettier writes links so, and would undo a break in one.
    """
    text = segment.text()
    links = [
        link.span()
        for space, end in pairwise([-1, *segment.breaks, len(text)])
        if (link := _LINK_WITH_PUNCTUATION.match(text, space + 1, end))
        and (link.end() == end or len(link[0]) <= room)
    ]
    return segment.unbroken(links)
