"""Write the marks, the script and the style sheet into a built page, or take them out again.

All that is added has a form of its own, so a later run can restore the page byte for byte.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from hashlib import sha256
from html import unescape
from typing import Final

from ..options import values
from ..options.documents import DocumentOptions
from ..outputs.html.fluid import OWN_HYPHENS
from ..outputs.html.live import live_attribute
from ..outputs.html.mark_notes import hyphens_attribute, marks_attribute
from ..outputs.html.script import script
from ..outputs.html.style import style_sheet
from ..prose.marks import Replacement, fluid_marks, with_marks
from ..prose.runs import Kind, Passage
from ..prose.ties.spaces import Spaces
from ..prose.width import NO_BREAK_SPACE, SOFT_HYPHEN
from .reading import GUESSES, PageParagraph, PageReader, Text

STYLE_SHEET, _SCRIPT = "kpbreak-site.css", "kpbreak-site.js"
#: The tie that replaces each kind of white space. No author writes so many zeros.
_TIES: Final = {" ": "&#x00000A0;", "\n": "&#x000000A0;"}
_OUR_TAGS: Final = re.compile(
    r'<link rel="stylesheet" href="[./]*kpbreak-site\.css[^"]*">'
    r'(?:<script src="[./]*kpbreak-site\.js[^"]*"></script>)?'
)
_OUR_ATTRIBUTES: Final = re.compile(
    r"""(<\w+) data-kp-marks="[^"]*"(?: data-kp(?:-hyphens)?="[^"]*")*(?: class="kp-[^"]*")?"""
    r"""((?:"[^"]*"|'[^']*'|[^>])*)"""
)
_OUR_CLASSES: Final = re.compile(r'"([^"\s]*)(?: kp-\w+)* kp-unquoted"|(?: kp-\w+)+(?=["\'])')
_ATTRIBUTE: Final = re.compile(r"""([^\s"'=/>]+)\s*(?:=\s*("[^"]*"|'[^']*'|[^\s>]*))?""")
_FROM_THE_EXTENSION: Final = re.compile(r"""<\w+ [^<>]*(?:\bdata-kp\b|/kpbreak\.(?:css|js)\b)""")
# The roots of Docusaurus, Next.js, Gatsby, Nuxt and VitePress.
_DRAWN_AGAIN: Final = re.compile(
    r"""<\w+ [^<>]*\bid=["']?_+(?:docusaurus|next|gatsby|nuxt)["' >]|<script>self\.__next_f"""
    r"|<script[^<>]*>[^<]*window\.__VP_HASH_MAP__"
)
_BASE: Final = re.compile(r"(?i)<base\s[^<>]*href")
# MathJax, KaTeX or a template will read this in the browser.
_READ_LATER: Final = re.compile(r"\\[(\[]|\\begin\{|\$[^$]*\$|\{\{")


class PageError(ValueError):
    """A page that cannot be marked. The message gives the cause."""


class SiteMarker:
    def __init__(self, options: DocumentOptions, content: str | None) -> None:
        """`content` is the selector of a page's main content, or None to guess."""
        self._options = options = replace(options, html_hyphens="script")
        self._selectors = (content,) if content else GUESSES
        #: The files to put at the top of the site, by name.
        self.files = {STYLE_SHEET: style_sheet(options)}
        if code := script(options):
            self.files[_SCRIPT] = code
        self._version = sha256("".join(self.files.values()).encode()).hexdigest()[:8]

    def marked(self, page: str, depth: int) -> str:
        """Return a page with its marks. It lies `depth` folders below the top of the site."""
        page = unmarked(page)
        if _FROM_THE_EXTENSION.search(page):
            return page
        refuse_if_drawn_again(page)
        reader = PageReader(page, self._selectors)
        paragraphs = reader.paragraphs()
        edits = [edit for paragraph in paragraphs or () for edit in self._edits(page, paragraph)]
        # Even a page with no prose needs the script, if its theme fetches the next page into it.
        if paragraphs is None or reader.head_end is None or not (edits or "<script" in page):
            return page
        if _BASE.search(page, 0, reader.head_end):
            raise PageError("it has a base tag, so no address of the script would work everywhere")
        tags = Replacement(reader.head_end, reader.head_end, self._tags("../" * depth))
        return with_marks(page, sorted([tags, *edits]))

    def _tags(self, top: str) -> str:
        link = f'<link rel="stylesheet" href="{top}{STYLE_SHEET}?v={self._version}">'
        if _SCRIPT not in self.files:
            return link
        return f'{link}<script src="{top}{_SCRIPT}?v={self._version}"></script>'

    def _edits(self, page: str, paragraph: PageParagraph) -> Iterator[Replacement]:
        (start, end), setting, texts = paragraph
        runs, around = [text.run for text in texts], setting.around
        prose = "".join(run.text for run in runs if run.kind is Kind.PROSE)
        # An item that is only a link is navigation.
        if not re.search(r"\w", prose) or _READ_LATER.search(prose):
            return
        options = _in_language(self._options, setting.language)
        passage = Passage.from_runs(runs)
        spaces = Spaces(passage, options)
        marks = fluid_marks(passage, spaces, options, in_table=around.in_table)
        ties = [mark for mark in marks if mark.text == NO_BREAK_SPACE and not around.in_box]
        edits, written = _ties_in(page, texts, ties)
        classes = around.alignment_classes(options.align)
        if not options.hyphenate and SOFT_HYPHEN in passage.text:
            classes.append(OWN_HYPHENS)
        hyphens = [mark.start for mark in marks if mark.text == SOFT_HYPHEN]
        for_script = ""
        if _SCRIPT in self.files and (words := hyphens_attribute(runs, hyphens)):
            for_script += f' data-kp-hyphens="{words}"'
        is_live = options.html_layout == "live" and around.allows_live(classes)
        if is_live and (costs := live_attribute(runs, passage, spaces, options)):
            for_script += f' data-kp="{costs}"'
        if not (edits or classes or for_script):
            return
        pairs = zip(texts, written, strict=True)
        notes = marks_attribute((text.run.text, new) for text, new in pairs if text.is_counted)
        attributes = f' data-kp-marks="{notes}"{for_script}'
        name_end = start + 1 + len(setting.element.name)
        yield Replacement(name_end, end, attributes + _with_classes(page[name_end:end], classes))
        yield from edits


def unmarked(page: str) -> str:
    """Return the page as its generator wrote it."""
    page, count = _OUR_TAGS.subn("", page)
    if not count:
        return page
    for space, tie in _TIES.items():
        page = page.replace(tie, space)
    return _OUR_ATTRIBUTES.sub(lambda tag: tag[1] + _OUR_CLASSES.sub(r"\1", tag[2]), page)


def refuse_if_drawn_again(page: str) -> None:
    if _DRAWN_AGAIN.search(page):
        raise PageError("React or Vue draws this site again in the browser, and would reject marks")


@lru_cache(maxsize=32)
def _in_language(options: DocumentOptions, language: str) -> DocumentOptions:
    with suppress(ValueError):
        return replace(options, language=values.language(language.strip()))
    return options


def _ties_in(
    page: str, texts: list[Text], ties: list[Replacement]
) -> tuple[list[Replacement], list[str]]:
    """Return the edits of the page that write these ties, and each text as it then reads.

    Only one space or one newline is replaced, since more could not be restored.
    """
    wanted = {tie.start for tie in ties if tie.end == tie.start + 1}
    edits, written, offset = [], [], 0
    for run, start, end, _ in texts:
        characters = list(run.text)
        if not wanted.isdisjoint(range(offset, offset + len(run.text))):
            at = 0
            for piece in re.split("([ \n])", page[start:end]):
                if piece in _TIES and offset + at in wanted:
                    edits.append(Replacement(start, start + 1, _TIES[piece]))
                    characters[at] = NO_BREAK_SPACE
                start, at = start + len(piece), at + len(unescape(piece))
        written.append("".join(characters))
        offset += len(run.text)
    return edits, written


def _with_classes(rest_of_tag: str, classes: list[str]) -> str:
    """Add classes to a start tag, of which this is all after the name.

    >>> _with_classes(" class=note>", ["kp-right"]), _with_classes(">", ["kp-right"])
    (' class="note kp-right kp-unquoted">', ' class="kp-right">')
    """
    names = " ".join(classes)
    own = next(
        (a for a in _ATTRIBUTE.finditer(rest_of_tag) if a[1].lower() == "class" and a[2]), None
    )
    if not (classes and own):
        return f' class="{names}"' * bool(classes) + rest_of_tag
    value = own[2]
    new = (
        f"{value[:-1]} {names}{value[-1]}"
        if value[0] in "\"'"
        else f'"{value} {names} kp-unquoted"'
    )
    return rest_of_tag[: own.start(2)] + new + rest_of_tag[own.end(2) :]
