"""Whether two versions of a document mean the same to docutils."""

from __future__ import annotations

from collections.abc import Mapping

from docutils import nodes

from ...upstream.rst_inline import find_markup, parse_inline
from ..options import RewrapOptions
from ..spans import GAP
from ..treatments import as_compared
from ..verifying import damaging_paragraphs
from .blocks import RstBlocks, RstParagraph
from .parsed_document import LONGEST_PARSED, RstDocument


def find_damage(
    before: RstDocument,
    after: RstDocument,
    growth: Mapping[int, int],
    thorough: bool,
) -> list[int]:
    def is_alike(index: int, twin: int) -> bool:
        old, new = before.paragraphs[index], after.paragraphs[twin]
        return old.place.depth == new.place.depth and (
            old.texts == new.texts or (index in growth and _same_text(old, new, before.options))
        )

    return damaging_paragraphs(before, after, growth, is_alike, thorough)


def same_document(old: list[str], new: list[str], options: RewrapOptions) -> bool:
    """Compare two lists of lines, whatever the line numbers of their paragraphs."""
    before, after = (RstBlocks(lines, options.prose_directives) for lines in (old, new))
    return before.outline == after.outline and all(
        was.texts == now.texts or _same_text(was, now, options)
        for was, now in zip(before.paragraphs, after.paragraphs, strict=True)
    )


def _same_text(old: RstParagraph, new: RstParagraph, options: RewrapOptions) -> bool:
    old_text, new_text = "\n".join(old.texts), "\n".join(new.texts)
    if not options.marks:
        if not _same_but_for_gaps(old_text, new_text):
            return False
        # No inline pattern tells a line break from a space, or one space from several unless
        # it is escaped. That settles most paragraphs, far more quickly than parsing them.
        if "\\" not in old_text or len(old_text) > LONGEST_PARSED:
            return True
    try:
        return _summary(parse_inline(old_text), options) == _summary(
            parse_inline(new_text), options
        )
    except RecursionError:  # docutils recurses once for each bare address
        return False


def _same_but_for_gaps(old: str, new: str) -> bool:
    """Whether the words are the same, and the literals too, to the letter."""
    if old.replace("\n", " ") == new.replace("\n", " "):
        return all(old[place] == new[place] for place in _literals(old))
    before, after = ([text[place] for place in _literals(text)] for text in (old, new))
    return before == after and GAP.split(old) == GAP.split(new)


def _literals(text: str) -> list[slice]:
    found = find_markup(text) if "``" in text else ()
    return [slice(markup.start, markup.end) for markup in found if markup.opener == "``"]


def _summary(found: list[nodes.Node], options: RewrapOptions) -> list[object]:
    """Return what a reader sees of these nodes, in a form that can be compared."""
    summary: list[object] = []
    for node in found:
        shown = node.astext()
        if isinstance(node, (nodes.Text, nodes.emphasis, nodes.strong, nodes.inline)):
            shown = as_compared(shown, options)
        if not isinstance(node, nodes.literal):
            shown = GAP.sub(" ", shown)
        summary.append((type(node), shown, getattr(node, "attributes", None)))
    return summary
