"""Prove that wrapping has changed no code, no rendering of a docstring and no doctest."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Final

from ..options import PythonOptions
from ..outcome import DocumentError
from ..rst.equivalence import same_document
from .comments import speaks_to_a_tool
from .module import Docstring, value_of
from .obstacles import is_signature
from .parsed_module import Owner, ParsedModule
from .styles import HEADING, TAG

#: In a docstring that has changed, so many paragraphs are tried alone to find those at fault.
_MOST_TRIED: Final = 40
#: What autodoc may take an object for, where that is not simply its kind.
_OBJECT_TYPES: Final = {
    "property": ["property", "function"],
    "command": ["function"],
    "comment": ["attribute"],
}


def find_damage(
    before: ParsedModule,
    after: ParsedModule,
    growth: Mapping[int, int],
    thorough: bool,
) -> list[int]:
    """Return the indexes of rewritten paragraphs to put back; none if the files agree."""
    if before.code() != after.code():
        return list(growth)
    damaged = []
    shift = 0
    for owner, group in groupby(sorted(growth), lambda index: before.paragraphs[index][1]):
        rewritten = {}
        for index in group:
            lines, start = before.extents[index], before.extents[index].start + shift
            shift += growth[index]
            rewritten[index] = after.lines[start : lines.stop + shift]
        if _is_same(before, owner, rewritten):
            continue
        suspects = () if thorough or len(rewritten) > _MOST_TRIED else rewritten
        at_fault = [i for i in suspects if not _is_same(before, owner, {i: rewritten[i]})]
        damaged += at_fault or list(rewritten)
    return damaged


def _is_same(module: ParsedModule, owner: Owner, rewritten: Mapping[int, list[str]]) -> bool:
    """Whether a docstring or comment means the same with new lines for these paragraphs."""
    extent = owner.lines if isinstance(owner, Docstring) else owner
    old = module.lines[extent.start : extent.stop]
    new = list(old)
    for index in reversed(list(rewritten)):
        lines = module.extents[index]
        new[lines.start - extent.start : lines.stop - extent.start] = rewritten[index]
    try:
        if isinstance(owner, Docstring):
            values = value_of(owner.literal(old)), value_of(owner.literal(new))
            return _same_docstring(*values, owner.kind, module.options)
        if list(filter(speaks_to_a_tool, old)) != list(filter(speaks_to_a_tool, new)):
            return False
        values = _attribute_comment(old), _attribute_comment(new)
        return _same_docstring(*values, "comment", module.options)
    except DocumentError:
        return False


def _attribute_comment(lines: list[str]) -> str:
    """The docstring that Sphinx makes of `#:` comments."""
    marked = (line.lstrip()[2:] for line in lines if line.lstrip().startswith("#:"))
    return "\n" + "\n".join(marked)


def _same_docstring(old: str, new: str, kind: str, options: PythonOptions) -> bool:
    if old == new:
        return True
    if old.split() != new.split() or _headings(old) != _headings(new):
        return False
    if _examples(old) != _examples(new):
        return False
    if options.docstrings == "markdown" and kind != "comment":
        from .markdown_view import same_to_mkdocstrings

        return same_to_mkdocstrings(old, new, options)
    pairs = zip(_renderings(old, kind), _renderings(new, kind), strict=True)
    return all(same_document(*pair, options) for pair in pairs)


def _headings(text: str) -> list[str]:
    """The lines that a linter may take for a heading, or autodoc for the signature."""
    lines = [line.strip() for line in text.strip().split("\n")]
    return [*filter(is_signature, lines[:1]), *filter(HEADING.match, lines)]


def _examples(text: str) -> object:
    if ">>>" not in text:
        return []
    from doctest import DocTestParser

    try:
        examples = DocTestParser().get_examples(text)
    except ValueError:
        return None
    return [(example.source, example.want, example.options) for example in examples]


def _renderings(text: str, kind: str) -> Iterator[list[str]]:
    """The reStructuredText that autodoc and napoleon make of a docstring."""
    # Sphinx is slow to import, and most runs change no docstring.
    from ...upstream.docstrings import as_rst

    # To the readers of epytext and Doxygen, a tag starts a field.
    text = "\n".join(TAG.sub(r"\n\1:x: \2", line) for line in text.split("\n"))
    for what in _OBJECT_TYPES.get(kind, [kind]):
        try:
            lines = as_rst(text, what)
        except (LookupError, RecursionError, StopIteration, ValueError) as error:
            raise DocumentError(f"napoleon cannot read it: {error}") from error
        yield lines
