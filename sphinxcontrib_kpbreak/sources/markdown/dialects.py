"""What each renderer forbids and allows, and the containers whose content is known to be prose.

Any other container may hold code, a diagram or data, and is left as it is.
"""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

_ADMONITIONS = """
    abstract admonition alert attention bug callout caution danger details error example failure
    hint important info note notice question quote secondary seealso success summary tip todo
    warn warning
"""
_LAYOUT = """
    aside blockquote card card-carousel cards collapse column columns container div dropdown expand
    grid grid-item grid-item-card margin panel sidebar step steps tab tab-item tab-set tabs toggle
"""
_DIRECTIVES = """
    caption compound deprecated epigraph exercise figure figure-caption highlights only proof
    pull-quote solution table-caption topic versionadded versionchanged versionremoved
"""
_CONTROL_FLOW = """
    autoescape block case for if ifchanged ifequal ifversion raw unless verbatim with
"""

_ADMONITION_NAMES = frozenset(_ADMONITIONS.split())
PROSE_TAGS = frozenset((_ADMONITIONS + _LAYOUT + _DIRECTIVES + _CONTROL_FLOW).split())
_PROSE_FENCES = PROSE_TAGS - {"raw", "verbatim"}
# sphinx-proof's directives, and Quarto's divisions.
_PROSE_FAMILIES = ("prf:", "callout-", "column-", "content-", "panel-")

# Line starts that are a field, a heading or a comment to some renderers, and text to others.
_EMOJI, _NUMBER_SIGN, _PERCENT = r":[\w+-]+:", r"#+[^#\s]", r"%(?!%)"
_CARD_RULE = r"\^\^\^"  # keeps its line in any case, and opens nothing
#: The items of Pandoc's lists that CommonMark does not have.
PANDOC_LABEL = r"(?:\d{1,9}|[a-zA-Z#]|[ivxlcdm]{2,9}|[IVXLCDM]{2,9}|@[\w-]*)"
_PANDOC_ITEM = rf"\({PANDOC_LABEL}\)|{PANDOC_LABEL}\)|(?![A-Z]\. \S|p\. \d){PANDOC_LABEL}\."


class Dialect(NamedTuple):
    name: str | None

    # What the renderer would misread.
    #: It ties "e.g." to the next word, but only across a space.
    ties_abbreviations: bool = False
    #: An asterisk before a space is text, but opens emphasis before a line break.
    opens_emphasis_at_line_end: bool = False
    #: It has lists such as `(a)` and `(@)`, and tables whose columns are marked `- - -`.
    has_pandoc_blocks: bool = False
    #: A `>` below a line of text is text.
    needs_blank_before_quote: bool = False
    #: A paragraph with a `|` in each line is a table.
    has_bare_tables: bool = False
    #: It curls an apostrophe only before a space.
    curls_before_space: bool = False
    #: A first line is metadata whatever its key, even "Note: a sentence".
    takes_any_key: bool = False

    # Other programs that read the sources of its users.
    #: Jekyll and Docusaurus rewrite a link to a Markdown file only if it stands on one line.
    rewrites_links: bool = False
    #: Hugo's render hooks may look a link's text up, if its destination is empty or a bare word.
    has_link_hooks: bool = False
    has_slash_commands: bool = False
    #: Sphinx makes a gettext message of each paragraph.
    is_translated: bool = False

    # What may be wrapped for this renderer, although another would misread it.
    #: `[a] [b]` is never one link, and `[a]: several words` is no link definition.
    has_commonmark_links: bool = False
    has_admonitions: bool = False
    has_directives: bool = False
    #: It has MDX's tags, expressions and statements, and no indented code.
    has_jsx: bool = False
    #: The characters that mark a definition whose later paragraphs are indented.
    definition_marks: str = ""
    #: The pattern of other markers that have such paragraphs.
    item_marker: str = ""
    #: The pattern of line starts that are syntax elsewhere.
    plain_start: str = ""
    #: The character of the fences, `::: name` or `/// name`, that hold prose under any name.
    prose_fence: str = ""
    #: The `{{< name >}}` shortcodes that hold prose.
    prose_shortcodes: frozenset[str] = frozenset()
    #: The shortcodes of either kind that the user has declared to hold prose.
    own_shortcodes: frozenset[str] = frozenset()


SAFE_FOR_ALL = Dialect(
    None,
    ties_abbreviations=True,
    opens_emphasis_at_line_end=True,
    has_pandoc_blocks=True,
    needs_blank_before_quote=True,
    has_bare_tables=True,
    curls_before_space=True,
    rewrites_links=True,
    has_link_hooks=True,
    has_slash_commands=True,
)
_NAMED = [
    Dialect(
        "gfm",
        rewrites_links=True,
        has_slash_commands=True,
        has_commonmark_links=True,
        plain_start=f"{_EMOJI}|{_NUMBER_SIGN}|{_PERCENT}",
    ),
    Dialect(
        "mkdocs",
        takes_any_key=True,
        has_admonitions=True,
        prose_fence="/",
        definition_marks=":",
        plain_start=f"{_EMOJI}|{_PERCENT}",
    ),
    Dialect(
        "myst",
        is_translated=True,
        has_commonmark_links=True,
        has_directives=True,
        definition_marks=":~",
        plain_start=f"{_NUMBER_SIGN}|{_CARD_RULE}",
    ),
    Dialect(
        "pandoc",
        ties_abbreviations=True,
        opens_emphasis_at_line_end=True,
        has_pandoc_blocks=True,
        needs_blank_before_quote=True,
        definition_marks=":~",
        item_marker=_PANDOC_ITEM,
        plain_start=f"{_EMOJI}|{_NUMBER_SIGN}",
        prose_fence=":",
    ),
    Dialect(
        "kramdown",
        rewrites_links=True,
        needs_blank_before_quote=True,
        has_bare_tables=True,
        definition_marks=":",
        plain_start=f"{_EMOJI}|{_PERCENT}",
    ),
    Dialect(
        "hugo",
        has_link_hooks=True,
        has_commonmark_links=True,
        curls_before_space=True,
        definition_marks=":",
        plain_start=f"{_EMOJI}|{_NUMBER_SIGN}|{_PERCENT}",
        prose_shortcodes=_ADMONITION_NAMES - {"example"},
    ),
    Dialect(
        "mdx",
        rewrites_links=True,
        has_commonmark_links=True,
        has_jsx=True,
        plain_start=f"{_EMOJI}|{_NUMBER_SIGN}|{_PERCENT}",
        prose_fence=":",
    ),
]
DIALECT_NAMED = {dialect.name: dialect for dialect in (SAFE_FOR_ALL, *_NAMED)}

_SIGNS = {
    "mkdocs": r'^[ >]*(?:!!! ?\w|\?\?\?\+? ?[\w"]|===[+!]* +"|/// \w)',
    "myst": (
        r"^[-+*>\d.) ]*(?:```|~~~|:::)[`~:]*\{(?!python|julia|ojs|bash|sql)[a-z][\w:-]+\}"
        r"|(?<!\S)\{[a-z:]+\}`\w|^\([\w:/.-]+\)=$"
    ),
    "hugo": r"\{\{[<%]",
    "kramdown": r"\{:[ .#:]|^layout: ",
    "pandoc": r"^:::+ (?:\{|[\w-]+$)|\(@[\w-]*\)|\[@\w|^```+ ?\{(?:r|python|julia)[ ,}]",
}


def fence_holds_prose(name: str, dialect: Dialect) -> bool:
    if name == "list-table":
        return dialect.has_directives
    return name.lower() in _PROSE_FENCES or name.startswith(_PROSE_FAMILIES)


def likely_dialects(source: str) -> list[Dialect]:
    """Return the dialects whose own syntax occurs in `source`. The guess only serves advice."""
    counts = Counter({name: len(re.findall(sign, source, re.M)) for name, sign in _SIGNS.items()})
    return [DIALECT_NAMED[name] for name, count in counts.most_common() if count]
