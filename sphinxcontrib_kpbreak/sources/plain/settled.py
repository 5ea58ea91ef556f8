"""With `stable`, text that is filled by the plainest reading is left alone.

That reading knows only indents, quote marks and lists. Whatever more is recognised, and whichever
release adds it, a file that passed a check goes on passing.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...prose.width import is_ideographic
from ..options import FMT_FLAGS, PlainOptions
from .blocks import Block
from .lines import Line, blanked, split_quotes
from .paragraphs import set_paragraph
from .spacing import single_spaced

_BULLET = r"(?:[-*+•]|\d{1,3}[.)])"
_ITEM = re.compile(_BULLET + r"[ \t]+(?=\S)")
_UNBREAKABLE = rf" (?=>|{_BULLET}(?: |$))"


def is_settled(lines: Sequence[Line], options: PlainOptions) -> bool:
    if any(getattr(options, name) for name in FMT_FLAGS):
        return False
    return all(
        set_paragraph(block, _words(block, texts), _UNBREAKABLE, options) == texts
        for block, texts in _paragraphs(lines)
        if not block.is_kept
    )


def _paragraphs(lines: Sequence[Line]) -> Iterator[tuple[Block, list[str]]]:
    block = Block(0, is_kept=True)
    texts: list[str] = []
    for text, _ in lines:
        margin, body, _ = split_quotes(text)
        goes_on = not block.is_kept and margin == block.continuation
        may_be_item = not goes_on or block.is_item or texts[-1].endswith(":")
        if not body.strip() or (may_be_item and re.fullmatch(_BULLET, body)):
            following = Block(0, is_kept=True)
        elif may_be_item and (item := _ITEM.match(body)):
            following = Block(0, margin + item[0], blanked(margin, item[0]), is_item=True)
        elif not goes_on:
            following = Block(0, margin, margin)
        else:
            texts.append(text)
            continue
        yield block, texts
        block, texts = following, [text]
    yield block, texts


def _words(block: Block, texts: list[str]) -> str:
    pieces = [single_spaced(texts[0][len(block.prefix) :])]
    for text in texts[1:]:
        words = single_spaced(text[len(block.continuation) :])
        pieces.append(
            words if all(map(is_ideographic, pieces[-1][-1] + words[0])) else "\n" + words
        )
    return "".join(pieces)
