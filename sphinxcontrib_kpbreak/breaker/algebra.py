"""The paper's algebra of boxes, glue and penalties."""

from __future__ import annotations

from .items import EMPTY_BOX, NO_BREAK, NO_GLUE, Glue, Item, Penalty


def optional_break(
    unbroken: Glue = NO_GLUE,
    before: Glue = NO_GLUE,
    after: Glue = NO_GLUE,
    penalty: Penalty = Penalty(),  # noqa: B008 (frozen)
) -> list[Item]:
    """The items to put between two boxes for "this without a break, that before it, that after".

    They act as the glue `unbroken` where the line goes on. Where it ends, at `penalty`, the line
    closes with the glue `before` and the next one opens with the glue `after`.
    """
    if not (
        all(isinstance(glue, Glue) for glue in (unbroken, before, after))
        and isinstance(penalty, Penalty)
    ):
        raise TypeError("optional_break takes three Glue items and a Penalty")
    discarded = Glue(
        unbroken.width - before.width - after.width,
        unbroken.stretch - before.stretch - after.stretch,
        unbroken.shrink - before.shrink - after.shrink,
    )
    items: list[Item] = [NO_BREAK, before] if before != NO_GLUE else []
    items.append(penalty)
    if discarded != NO_GLUE:
        items.append(discarded)
    if after != NO_GLUE:
        # The empty box keeps the glue from being dropped at the start of the line.
        items += [EMPTY_BOX, NO_BREAK, after]
    return items
