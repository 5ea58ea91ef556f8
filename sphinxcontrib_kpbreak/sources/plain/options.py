"""The options of plain text: those of the re-wrapper, and those of GNU fmt."""

from __future__ import annotations

from dataclasses import dataclass

from ...options import values
from ...options.engine import setting
from ..options import RewrapOptions

#: The letter that fmt has for each.
FMT_FLAGS = {
    "prefix": "p",
    "split_only": "s",
    "crown_margin": "c",
    "tagged_paragraph": "t",
    "uniform_spacing": "u",
}


@dataclass(frozen=True, eq=False, repr=False)
class PlainOptions(RewrapOptions):
    """The options of plain text."""

    prefix: str = setting("", values.text, "fill only the lines that start with this, and keep it")
    crown_margin: bool = setting(
        False, values.switch, "indent a paragraph like its first two lines"
    )
    tagged_paragraph: bool = setting(
        False, values.switch, "like --crown-margin, but the two indents must differ"
    )
    uniform_spacing: bool = setting(
        False, values.switch, "put one space between words and two after a sentence"
    )

    @property
    def is_final(self) -> bool:
        """Whether the result has padding or hyphens that a later run would take for the text's."""
        has_extras = self.align != "left" or self.hyphenates or self.break_on_hyphens
        has_extras = has_extras or self.last_line == "flush"
        return bool(self.shape) or (has_extras and not self.breaks_only_at_spaces)

    @property
    def keeps_spacing(self) -> bool:
        return not self.uniform_spacing and (self.breaks_only_at_spaces or self.align == "left")

    @property
    def minds_breaks(self) -> bool:
        """Whether the result depends on today's line breaks, in the whole of a paragraph."""
        return self.stable or self.starts_sentences or self.marks
