"""The options of the re-wrapper: those of the engine, and its own."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..options import values
from ..options.engine import MAX_WIDTH, Options, columns, setting

DIALECTS = ("gfm", "mkdocs", "myst", "pandoc", "kramdown", "hugo")

# In source files these would add white space that means something, or overfill lines.
TEXT_ONLY = ("align", "looseness", "shape", "last_line", "hanging_punctuation")


def _width(value: object) -> int:
    if value is None or str(value).strip().lower() in ("none", "0"):
        return MAX_WIDTH
    try:
        return columns(value)
    except ValueError as expected:
        raise ValueError(f"{expected}, or none") from None


@dataclass(frozen=True, eq=False, repr=False)
class RewrapOptions(Options):
    """The options of every source format."""

    width: int = setting(80, _width, "the length of a line (default: 80), or none")
    break_on_hyphens: bool = setting(
        False,
        values.switch,
        "in plain text, let a line end after a hyphen; a later run adds a space there",
    )
    stable: bool = setting(False, values.switch, "move as few line breaks as possible")
    split_only: bool = setting(False, values.switch, "break long lines, but join none")
    sentences: bool = setting(False, values.switch, "start each sentence on a new line")
    clauses: bool = setting(False, values.switch, "like --sentences, and break between clauses")
    marks: bool = setting(False, values.switch, "write ties as U+00A0, and add soft hyphens")
    break_links: bool = setting(True, values.switch, "let the text of a link break across lines")
    keep_spaces: bool | None = setting(
        None,
        values.optional_switch,
        "keep runs of spaces, as translations need (default: in reStructuredText and MyST)",
    )
    dialect: str | None = setting(
        None,
        values.optional(values.one_of(*DIALECTS)),
        ", ".join(DIALECTS),
    )
    prose_directives: tuple[str, ...] = setting(
        (), values.words, "more reStructuredText directives whose content is prose"
    )

    def keeps_spaces(self, is_translated: bool) -> bool:
        """Marks change a paragraph's gettext message in any case."""
        return is_translated and not self.marks if self.keep_spaces is None else self.keep_spaces

    @property
    def starts_sentences(self) -> bool:
        return self.sentences or self.clauses

    @property
    def breaks_only_at_spaces(self) -> bool:
        """Whether even plain text is set as a source file is, with no padding and no hyphens."""
        return self.stable or self.clauses

    def for_source(self) -> RewrapOptions:
        defaults: dict[str, Any] = {name: getattr(Options, name) for name in TEXT_ONLY}
        if all(getattr(self, name) == default for name, default in defaults.items()):
            return self
        return replace(self, **defaults)
