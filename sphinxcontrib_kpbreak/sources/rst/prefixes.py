"""Find what stands before the text on each line of a paragraph, and on a new line."""

from __future__ import annotations

from .blocks import TAB_SIZE, RstParagraph


def split_prefixes(paragraph: RstParagraph, lines: list[str]) -> tuple[list[str], str] | None:
    """Return what precedes the text on each of `lines`, and the text; None if that is unclear."""
    if lines == paragraph.texts and not any(line[0].isspace() for line in lines):
        return [""] * len(lines), "\n".join(lines)
    prefixes: list[str] = []
    texts = []
    for line, parsed in zip(lines, paragraph.texts, strict=True):
        expanded = line.expandtabs(TAB_SIZE)
        column = len(expanded.rstrip()) - len(parsed)
        if not expanded.startswith(parsed, column) or parsed[0].isspace():
            return None
        prefix = _up_to_column(line, column)
        if prefixes and prefix.strip(" \t"):
            return None
        prefixes.append(prefix)
        texts.append(expanded[column:].rstrip(" "))
    return prefixes, "\n".join(texts)


def _up_to_column(line: str, column: int) -> str:
    """The start of `line` that fills `column` columns, with spaces for a tab that goes beyond."""
    if "\t" not in line[:column]:
        return line[:column]
    reached = 0
    for index, character in enumerate(line):
        following = reached + (TAB_SIZE - reached % TAB_SIZE if character == "\t" else 1)
        if following > column:
            return line[:index] + " " * (column - reached)
        reached = following
    return line


def continuation_of(paragraph: RstParagraph, prefixes: list[str]) -> str:
    if len(prefixes) > 1:
        return prefixes[1]
    margin = paragraph.place.margin
    tabs = min(prefixes[0].count("\t"), margin // TAB_SIZE)
    return "\t" * tabs + " " * (margin - tabs * TAB_SIZE)
