"""Column widths for a text table that must fit the page."""

from __future__ import annotations

from docutils import nodes

from ..prose.width import cell_width


def column_widths(group: nodes.Element, columns: int, room: int) -> list[int]:
    """Each column gets its longest word, and a share of the rest by what its text would take."""
    least, most = [1] * columns, [1] * columns
    for row in group.findall(nodes.row):
        for column, entry in enumerate(row.children if len(row) == columns else ()):
            # The translator puts about two marks round each piece of inline markup.
            marks = 2 * sum(isinstance(node, nodes.Inline) for node in entry.findall())
            lines = entry.astext().split("\n\n")
            longest_word = max(map(cell_width, entry.astext().split()), default=0)
            least[column] = max(least[column], longest_word + min(marks, 2))
            most[column] = max(most[column], least[column], max(map(cell_width, lines)) + marks)
    spare, wanted = max(room - sum(least), 0), sum(most) - sum(least)
    if wanted <= spare:
        return most
    return [low + (high - low) * spare // wanted for low, high in zip(least, most, strict=True)]
