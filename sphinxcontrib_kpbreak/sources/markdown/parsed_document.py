"""A Markdown document's paragraphs, and which of their lines may be wrapped."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import pairwise

from ...prose import earlier_releases
from ..document import SourceDocument
from ..options import RewrapOptions
from ..outcome import Notice
from ..segment import Segment
from .blocks import parse
from .comments import switched_off
from .dialects import DIALECT_NAMED
from .links import is_list_of_pictures, with_leading_links_whole
from .prose_lines import definition_columns, is_term
from .quirks import has_pipe, would_change_table
from .regions import Region, raw_regions
from .segments import DocumentRules, find_segments
from .tools import is_filled_as_jsx, lowered_footnotes, pinned_lines, regions_for_tools

_MDX_STATEMENT = (
    r"""import\s+(?:[\w$]+\s*,\s*)?(?:[\w$]+|\{[^{}]*\}|\*\s+as\s+[\w$]+)\s+from\s+["']"""
    r"""|import\s+["'][^"'\n]*["'];?$"""
    r"|export\s+(?:(?:const|let|var)\s+[\w$]+\s*=|(?:default\s+)?function\s*[\w$]*\s*\()"
)


def _abbreviations(source: str) -> re.Pattern[str] | None:
    """Match the terms that `*[term]: meaning` defines, which are found only as they are written."""
    if "*[" not in source:
        return None
    terms = {term.strip() for term in re.findall(r"(?m)^\*\[([^\[\]\n]+)\] ?:", source)} - {""}
    patterns = [r"\s+".join(map(re.escape, term.split())) for term in sorted(terms, reverse=True)]
    return re.compile(rf"\b(?:{'|'.join(patterns)})\b") if patterns else None


class MarkdownDocument(SourceDocument):
    def __init__(self, text: str, options: RewrapOptions) -> None:
        source = text.replace("\r\n", "\n").replace("\r", "\n")
        self.dialect = DIALECT_NAMED[options.dialect]
        if names := options.prose_directives:
            self.dialect = self.dialect._replace(own_shortcodes=frozenset(map(str.lower, names)))
        if options.stable:
            self.dialect = self.dialect._replace(**earlier_releases.MARKDOWN_DIALECT)
        self.document = parse(source if source.endswith("\n") else source + "\n", self.dialect)
        self.paragraphs = self.document.paragraphs
        extents = [paragraph.lines for paragraph in self.paragraphs]
        super().__init__(options, extents, self.document.outline, source.count("\n") + 2)
        #: The lines that must stay as they are.
        self.regions: list[Region] = []
        for region in *raw_regions(self.document, self.dialect), *regions_for_tools(self.document):
            self._leave(region)
        for lines in switched_off(self.document, self):
            self._leave(Region(lines))
        for paragraph, following in pairwise(self.paragraphs):
            if is_term(paragraph, following):
                self._leave(Region(paragraph.lines, "the term of a definition"))
        if not self.dialect.has_jsx:
            self._refuse_mdx()
        self._segments: dict[int, list[Segment]] = {}
        #: The paragraphs that are left for kramdown's sake, among those that were asked for.
        self.bare_tables: set[int] = set()

    # These two are lazy, since the check of a rewritten document seldom needs them.
    @cached_property
    def rules(self) -> DocumentRules:
        document, dialect = self.document, self.dialect
        return DocumentRules(
            self.options,
            dialect,
            _abbreviations(document.source),
            document.env.get("references", {}),
            pinned_lines(document, dialect),
            definition_columns(self.paragraphs) if dialect.is_translated else {},
        )

    @cached_property
    def _footnotes(self) -> dict[int, int]:
        return lowered_footnotes(self.document)

    def exempt_flags(self, index: int) -> bytearray:
        """Return a flag for each line of a paragraph: set if the line must stay as it is."""
        paragraph = self.paragraphs[index]
        return self.is_exempt[paragraph.first : paragraph.end]

    def segments(self, index: int) -> list[Segment]:
        segments, options = self.segments_by_words(index), self.options
        if options.marks:
            return segments
        paragraph = self.paragraphs[index]
        if is_list_of_pictures(paragraph):
            return []
        if self.dialect.has_jsx and is_filled_as_jsx(paragraph, options.width):
            return []
        if not options.keeps_breaks:
            return segments
        return [with_leading_links_whole(s, s.measure(options.width)[-1]) for s in segments]

    def segments_by_words(self, index: int) -> list[Segment]:
        """Return the segments without the guards that depend on where the lines end now."""
        if index not in self._segments:
            self._segments[index] = self._find_segments(index)
        return self._segments[index]

    def _find_segments(self, index: int) -> list[Segment]:
        marks = self.options.marks
        paragraph, exempt = self.paragraphs[index], self.exempt_flags(index)
        if 0 not in exempt:
            return []
        segments = find_segments(paragraph, exempt, self.rules)
        may_be_table = self.dialect.has_bare_tables and has_pipe(paragraph)
        if may_be_table and (marks or would_change_table(paragraph, segments, self.options)):
            self.bare_tables.add(index)
            return []
        if len(segments) == 1 and (label := self._footnotes.get(paragraph.first)) and not marks:
            # Beside its label, where prettier would put it, one line might be too long again.
            fits, width = segments[0].fits_on_one_line, self.options.width
            if fits(width) and not fits(width - label + 4):
                return []
        return segments

    def _leave(self, region: Region) -> None:
        self.regions.append(region)
        self.exempt(region.lines)

    def _refuse_mdx(self) -> None:
        for first, prefixes, texts, _ in self.paragraphs:
            if (
                prefixes[0]
                or self.is_exempt[first]
                or not texts[0].startswith(("import", "export"))
            ):
                continue
            if re.match(_MDX_STATEMENT, "\n".join(texts), re.MULTILINE):
                message = "this is MDX, so nothing was wrapped; give --dialect mdx"
                self.notices.append(Notice(first + 1, message, is_about_whole_file=True))
                self._leave(Region(range(len(self.is_exempt))))
                return
