"""Find the prose, the atoms and the gaps of a paragraph, and cut it into segments."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Container, Mapping
from typing import NamedTuple

from ...prose.runs import Kind
from ...upstream.markdown_blocks import MarkdownParagraph
from ..options import RewrapOptions
from ..segment import ProseLines, Segment, cut_segments, line_starts
from ..spans import Gaps, Span, runs_of_spaces
from .atoms import find_atoms, mask, merge
from .dialects import Dialect
from .gaps import before_own_indents, guard_rendering
from .inline import emphasis_marks, with_names
from .links import guard_links
from .prose_lines import find_prose_lines, without_excess_indent
from .tools import guard_lines


class DocumentRules(NamedTuple):
    """What holds for all the paragraphs of a document."""

    options: RewrapOptions
    dialect: Dialect
    terms: re.Pattern[str] | None  # matches phrases to keep whole
    link_labels: Container[str]  # those that are defined
    pinned: Mapping[int, str]  # the lines whose words stay
    definition_columns: Mapping[int, int]


def find_segments(
    paragraph: MarkdownParagraph, exempt: bytearray, rules: DocumentRules
) -> list[Segment]:
    """Cut up the paragraph, apart from the lines that are flagged in `exempt`.

    With the option `marks`, the runs that stay whole are those that may get no tie or soft hyphen.
    """
    text = "\n".join(paragraph.texts)
    starts = line_starts(paragraph.texts)
    options, dialect, terms, link_labels, pinned, columns = rules
    atoms = find_atoms(text, dialect)
    groups = find_prose_lines(paragraph, text, starts, atoms, exempt, dialect)
    if not groups or _code_crosses(groups, atoms, starts):
        return []
    if options.marks and any(line in pinned for line in paragraph.lines):
        return []
    keeps_spaces = options.keeps_spaces(dialect.is_translated)
    if keeps_spaces and dialect.is_translated:
        least = columns.get(paragraph.first, 0)
        groups = [without_excess_indent(group, paragraph, least) for group in groups]

    if terms:
        atoms = merge(atoms + [Span(*term.span(), Kind.ADDRESS) for term in terms.finditer(text)])
    gaps = Gaps(text, options)
    guard_lines(gaps, paragraph, starts, pinned, dialect)
    guard_rendering(gaps, paragraph, starts, atoms, groups, dialect)
    if keeps_spaces:
        gaps.freeze(runs_of_spaces(text, options))
        gaps.freeze(before_own_indents(paragraph, starts, groups, range(len(text))))
    if options.marks:
        atoms = with_names(text, atoms, dialect)
    elif "]" in text or "<" in text:
        room = options.width - len(groups[0].continuation)
        guard_links(gaps, paragraph, atoms, link_labels, dialect, room)
    if emphasis := emphasis_marks(text):
        atoms = merge(atoms + emphasis)
    _join_code(gaps, atoms, dialect)
    return list(cut_segments(paragraph.first, paragraph.prefixes, starts, groups, atoms, gaps))


def _join_code(gaps: Gaps, atoms: list[Span], dialect: Dialect) -> None:
    """Make spaces of the line breaks in code, unless the result would be too long for any line."""
    text, options = gaps.text, gaps.options
    joined = []
    for start, end, kind, _ in atoms:
        if kind is Kind.CODE and text.find("\n", start, end) >= 0:
            feeds = [at for at in range(start, end) if text[at] == "\n" and at not in gaps.ends]
            is_huge = end - start > max(options.width, RewrapOptions.width)
            # MDX has the line feed in its tree.
            if is_huge or options.split_only or dialect.has_jsx:
                gaps.ends.update(feeds)
            else:
                joined += [Span(at, at + 1, Kind.CODE) for at in feeds]
    gaps.text = mask(text, joined, " ")


def _code_crosses(groups: list[ProseLines], atoms: list[Span], starts: list[int]) -> bool:
    """Whether a code span runs into a dialect's syntax, which pairs the backticks otherwise."""
    if groups[0][:2] == (0, len(starts) - 1):
        return False
    edges = sorted(starts[line] - 1 for group in groups for line in group[:2])
    return any(
        kind is Kind.CODE and bisect_right(edges, start) != bisect_right(edges, end - 1)
        for start, end, kind, _ in atoms
    )
