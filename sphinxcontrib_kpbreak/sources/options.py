"""The options of each source format. The command needs them all before it loads any format."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..options import values
from ..options.engine import MAX_WIDTH, Options, columns, setting

DIALECTS = ("gfm", "mkdocs", "myst", "pandoc", "kramdown", "hugo", "mdx")

# In source files these would add white space that means something, or overfill lines.
TEXT_ONLY = ("align", "looseness", "shape", "last_line", "hanging_punctuation")

#: The options that GNU fmt has too, each with its letter there.
FMT_FLAGS = {
    "prefix": "p",
    "split_only": "s",
    "crown_margin": "c",
    "tagged_paragraph": "t",
    "uniform_spacing": "u",
}


def source_width(value: object) -> int:
    if value is None or str(value).strip().lower() in ("none", "0"):
        return MAX_WIDTH
    try:
        return columns(value)
    except ValueError as expected:
        raise ValueError(f"{expected}, or none") from None


@dataclass(frozen=True, eq=False, repr=False)
class RewrapOptions(Options):
    """The options of every source format."""

    width: int = setting(80, source_width, "the length of a line (default: 80), or none")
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
        (), values.words, "more directives or Hugo shortcodes whose content is prose"
    )

    def keeps_spaces(self, is_translated: bool) -> bool:
        """Whether runs of spaces stay.

        By default they do in translated formats, unless marks change the gettext message anyway.
        """
        return is_translated and not self.marks if self.keep_spaces is None else self.keep_spaces

    @property
    def keeps_breaks(self) -> bool:
        """Whether a line break that is there should stay."""
        return self.stable or self.split_only

    @property
    def only_repairs(self) -> bool:
        """Whether a paragraph whose lines fit, and are not short, stays as it is."""
        return self.keeps_breaks and not self.starts_sentences

    @property
    def starts_sentences(self) -> bool:
        return self.sentences or self.clauses

    @property
    def breaks_only_at_spaces(self) -> bool:
        """Whether even plain text is set as a source file is, with no padding and no hyphens."""
        return self.stable or self.clauses

    def for_source(self) -> RewrapOptions:
        """These options with the defaults for those that are `TEXT_ONLY`."""
        defaults: dict[str, Any] = {name: getattr(Options, name) for name in TEXT_ONLY}
        if all(getattr(self, name) == default for name, default in defaults.items()):
            return self
        return replace(self, **defaults)


@dataclass(frozen=True, eq=False, repr=False)
class MdxOptions(RewrapOptions):
    """The options of an .mdx file, which is MDX whatever the dialect of the project's Markdown."""

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "dialect", "mdx")


@dataclass(frozen=True, eq=False, repr=False)
class PlainOptions(RewrapOptions):
    """Adds the options of GNU fmt."""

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
    def adds_to_text(self) -> bool:
        """Whether the result has padding or hyphens that a later run would take for the text's."""
        has_extras = self.align != "left" or self.hyphenates or self.break_on_hyphens
        has_extras = has_extras or self.last_line == "flush"
        return bool(self.shape) or (has_extras and not self.breaks_only_at_spaces)

    @property
    def has_fmt_flags(self) -> bool:
        return any(getattr(self, name) for name in FMT_FLAGS)

    @property
    def only_repairs(self) -> bool:
        return super().only_repairs and not (self.marks or self.shape or self.has_fmt_flags)

    @property
    def keeps_spacing(self) -> bool:
        return not self.uniform_spacing and (self.breaks_only_at_spaces or self.align == "left")

    @property
    def minds_breaks(self) -> bool:
        """Whether the result depends on today's line breaks, in the whole of a paragraph."""
        return self.stable or self.starts_sentences or self.marks

    @property
    def is_streamed(self) -> bool:
        """Whether lines can be written before their paragraph has been read to its end."""
        return self.method == "suboptimum-fit" and not self.minds_breaks


@dataclass(frozen=True, eq=False, repr=False)
class PythonOptions(RewrapOptions):
    """The options of Python source."""

    width: int = 79
    stable: bool = True
    summaries: bool = setting(False, values.switch, "in Python, wrap summary lines too")
    comments: bool = setting(False, values.switch, "in Python, wrap whole-line comments too")
    docstrings: str = setting(
        "napoleon",
        values.one_of("napoleon", "markdown"),
        "how docstrings are read: napoleon or markdown",
    )
    # These two are no options. The command takes them from ruff's settings.
    tab_size: int = 4
    #: Whether a line is accepted that is too long only because it ends in an address.
    spares_addresses: bool = False

    @property
    def refills(self) -> bool:
        """Whether paragraphs without a long line are wrapped too."""
        return not self.stable or self.starts_sentences
