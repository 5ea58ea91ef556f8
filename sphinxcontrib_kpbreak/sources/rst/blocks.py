"""Parse a document with docutils into its paragraphs and an outline of everything else."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import partial
from typing import Final, NamedTuple

from docutils import ApplicationError, nodes
from docutils.statemachine import StringList, string2lines

from ...upstream.rst_machine import Block, Memo, Place
from ...upstream.rst_states import BlockReader, Comment, NestedBlock, TextBlock
from ..outcome import MAX_NESTING, DocumentError
from .directives import Directive, Shape, read_directive

TAB_SIZE: Final = 8
#: docutils ends a line at these, or makes a space or an escape of them.
ODD_CHARACTER: Final = re.compile("[\0\v\f\x1c-\x1e\x85\u2028\u2029]")


class RstParagraph(NamedTuple):
    first: int
    end: int
    #: Its lines as docutils sees them: without markers, indentation, tabs or trailing space.
    texts: list[str]
    place: Place
    #: Set if the block would be read differently with the whole paragraph on one line.
    needs_second_line: bool
    #: Set for the caption of a labelled figure, which objects.inv cuts off at a line break.
    is_link_text: bool


class RstBlocks:
    """The paragraphs of a document, and an outline of the rest. Lines are numbered from 0."""

    def __init__(self, lines: list[str], prose_directives: Iterable[str] = ()) -> None:
        self.paragraphs: list[RstParagraph] = []
        #: What stands before each paragraph, and lastly what follows them all.
        self.outline: list[list[object]] = [[]]
        #: The line and the first line of text of each comment.
        self.comments: list[tuple[int, str]] = []
        self.unknown_directives: list[tuple[str, range]] = []
        self.defined_roles: set[str] = set()
        self._has_body = False
        self._follows_label = False
        self._labelled_figure = range(0)
        declared = frozenset(name.lower() for name in prose_directives)
        self._reader = BlockReader(Memo(partial(read_directive, declared), DocumentError))
        self._read(_numbered(lines), Place(allows_titles=True))

    def _read(self, lines: StringList, place: Place) -> None:
        if not any(lines.data):
            return
        if place.depth > MAX_NESTING:
            raise DocumentError(
                f"line {lines.items[0][1] + 1}: blocks are nested more than {MAX_NESTING} deep,"
                " which is the limit"
            )
        try:
            found = self._reader.read(lines, place)
        except DocumentError:
            raise
        except (ApplicationError, LookupError, ValueError) as error:
            raise DocumentError(f"docutils cannot parse it: {error}") from error
        # An explicit stack, so that only nested blocks count towards the recursion limit.
        pending: list[nodes.Node | None] = list(reversed(found))
        del found
        while pending:
            node = pending.pop()
            if isinstance(node, NestedBlock):
                self._read(node.lines, node.place)
            elif isinstance(node, TextBlock):
                self._add_paragraph(node)
            elif isinstance(node, nodes.Element):
                self._note(node)
                pending += None, *reversed(node.children)
            else:
                self.outline[-1].append(node and str(node))

    def _note(self, node: nodes.Element) -> None:
        self.outline[-1].append((type(node), node.get("enumtype"), node.get("bullet")))
        if isinstance(node, Comment):
            self.comments.append((node.number, node.opening))
        elif isinstance(node, nodes.target):
            self._follows_label |= node.astext().rstrip().endswith(":")
        elif isinstance(node, nodes.title):
            self._follows_label = False
        elif isinstance(node, Directive):
            lines = range(node.number, node.lines.items[-1][1] + 1)
            if node.shape is Shape.UNKNOWN:
                self.unknown_directives.append((node.name, lines))
            elif node.name == "figure":
                if self._follows_label or any(
                    line.startswith(":name:") for line in node.lines.data
                ):
                    self._labelled_figure = lines
            elif node.name == "role":
                self.defined_roles.add(node.lines[0].partition("(")[0].strip().lower())

    def _add_paragraph(self, node: TextBlock) -> None:
        block, start, texts, place = node.block, node.start, node.texts, node.place
        stop = start + len(texts)
        if self._has_body and place.is_metadata:
            place = place._replace(is_metadata=False)
        self._has_body = not place.is_metadata
        needs_second_line = len(texts) > 1 and (
            (stop < len(block) and block[stop] != "")  # it would be a term
            or (place.hangs and start == 0 and _sets_margin(block, stop))
        )
        first, last = block.info(start)[1] or 0, block.info(stop - 1)[1] or 0
        is_caption = first in self._labelled_figure
        self._follows_label, self._labelled_figure = False, range(0)
        self.paragraphs.append(
            RstParagraph(first, last + 1, texts, place, needs_second_line, is_caption)
        )
        self.outline.append([])


def _sets_margin(block: StringList, stop: int) -> bool:
    """Whether lines follow `stop`, and all are indented: a literal block or a quote."""
    indented = False
    for index in range(stop, len(block)):
        if line := block[index]:
            if line[0] != " ":
                return False
            indented = True
    return indented


def _divided(line: str) -> list[str]:
    return string2lines(line + "\n", TAB_SIZE, convert_whitespace=True)


def _numbered(lines: list[str]) -> StringList:
    """The lines as docutils divides them, each with the number that an editor gives it."""
    texts: list[str] = []
    items: list[tuple[str, int]] = []
    blanks = 0
    for number, line in enumerate(lines):
        for text in (line.rstrip(),) if line.isprintable() else _divided(line):
            # docutils drops the blank lines at the top of a block one by one, in quadratic time.
            blanks = 0 if text else blanks + 1
            if blanks <= 2:
                texts.append(text)
                items.append(("", number))
    return Block(texts, items=items)
