"""Find the running prose of a built page, with the offsets at which to mark it."""

from __future__ import annotations

import re
from collections import Counter
from html import unescape
from html.parser import HTMLParser
from typing import Final, NamedTuple

from ..doctree.text_runs import shows_address
from ..outputs.html.surroundings import LABEL_CLASSES, Surroundings, aligns, makes_box
from ..prose.runs import Kind, Run
from .selectors import Element, selects


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


#: Where the main content may be, the likeliest first.
GUESSES: Final = ("main, [role=main]", "article", "#content, #main, .content", "body", "*")
_PARAGRAPHS: Final = _names("p li dd td")
_NOT_PROSE: Final = _names(
    "nav header footer form menu pre h1 h2 h3 h4 h5 h6 th dt summary button label select textarea"
    " script style template noscript svg head astro-island"
)
_CODE: Final = _names("code kbd samp tt var")
_INLINE: Final = _CODE | _names(
    "a abbr b bdi bdo br cite data del dfn em i img input ins mark math q s small span strong sub"
    " sup svg time u wbr"
)
_VOID: Final = _names("area base br col embed hr img input link meta source track wbr")
_MATH_CLASSES: Final = _names("math formula arithmatex katex")
_ALIGNED: Final = re.compile(r"(?:^|text-align: *)(?:center|right|end)")
# The open elements that a start tag closes, where the author has left out their end tags.
_CLOSES: Final = {"li": "li", "dd": "dd dt", "dt": "dd dt", "td": "td th", "tr": "td th tr"}
# These are most of a page, and hold no prose. A comment or a script may hold their tags as text.
_BULK: Final = re.compile(
    r"(?is)<!--.*?(?:-->|\Z)|<(script|style)\b.*?(?:</\1|\Z)|<(/?)(nav|pre|svg)[\s>]"
)


class Text(NamedTuple):
    """A run of a paragraph, and its span in the page. The span of an image or a `br` is empty."""

    run: Run
    start: int
    end: int
    #: Whether the script counts its marks, as it does outside `code` and math.
    is_counted: bool = True


class Setting(NamedTuple):
    """What an element passes on to those inside it."""

    element: Element
    around: Surroundings = Surroundings(False, False, False, False)
    language: str = ""
    #: The indexes of the selectors that name this element or one round it.
    within: frozenset[int] = frozenset()
    kind: Kind = Kind.PROSE
    is_prose: bool = True
    is_counted: bool = True


class PageParagraph(NamedTuple):
    tag: tuple[int, int]
    setting: Setting
    texts: list[Text]


class PageReader(HTMLParser):
    """Reads a page. Only an element that holds nothing but inline content is a paragraph."""

    def __init__(self, page: str, selectors: tuple[str, ...]) -> None:
        super().__init__()
        self._page, self._selectors = page, selectors
        self._open = [Setting(Element("", {}, None))]
        self._open_names: Counter[str] = Counter()
        self._found: list[PageParagraph] = []
        self._current: PageParagraph | None = None
        self._text_start: int | None = None
        self._matched: set[int] = set()
        #: Where the head ends, if that is clear.
        self.head_end: int | None = None
        # With one line, the parser's column is an offset. To a browser, `<![` starts a comment.
        self.feed(_without_bulk(page).replace("\n", " ").replace("<![", "<! "))
        self.close()
        self._end_text(len(page))
        self._end_paragraph()

    def paragraphs(self) -> list[PageParagraph] | None:
        """Return the paragraphs of the main content, or None if no selector finds that."""
        best = min(self._matched, default=None)
        return None if best is None else [p for p in self._found if best in p.setting.within]

    def handle_data(self, data: str) -> None:
        if self._current and self._text_start is None:
            self._text_start = self.getpos()[1]

    def handle_comment(self, data: str) -> None:
        self._end_text(self.getpos()[1])

    handle_pi = handle_comment

    def handle_decl(self, decl: str) -> None:
        self.handle_comment(decl)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start = self.getpos()[1]
        self._end_text(start)
        is_inline = tag in _INLINE or self._open[-1].kind is Kind.MATH
        if not is_inline:
            for name in "p", *_CLOSES.get(tag, "").split():
                if self._open[-1].element.name == name:
                    self._close(name)
            self._current = None  # it holds a block
        if tag == "body" and self.head_end is None:
            self.head_end = start
        setting = self._inside(Element(tag, dict(reversed(attrs)), self._open[-1].element))
        if self._current and tag in ("br", "img", "input", "svg"):
            run = Run("\n") if tag == "br" else Run("\ufffc", Kind.ADDRESS)
            self._current.texts.append(Text(run, start, start))
        if tag not in _VOID:
            self._open.append(setting)
            self._open_names[tag] += 1
        if tag in _PARAGRAPHS and setting.is_prose and setting.kind is Kind.PROSE:
            end = start + len(self.get_starttag_text() or "")
            self._current = PageParagraph((start, end), setting, [])

    def handle_endtag(self, tag: str) -> None:
        self._end_text(self.getpos()[1])
        if tag == "head" and self.head_end is None:
            self.head_end = self.getpos()[1]
        if self._open_names[tag]:
            self._close(tag)
        elif tag == "p":
            self._current = None  # a browser makes an empty paragraph of it

    def _close(self, name: str) -> None:
        """Close the innermost element of this name, and those that are still open inside it."""
        while True:
            setting = self._open.pop()
            self._open_names[setting.element.name] -= 1
            if self._current and setting is self._current.setting:
                self._end_paragraph()
            if setting.element.name == name:
                return

    def _end_paragraph(self) -> None:
        if self._current:
            self._found.append(self._current)
        self._current = None

    def _end_text(self, end: int) -> None:
        start, self._text_start = self._text_start, None
        if start is None or not self._current:
            return
        setting, text = self._open[-1], unescape(self._page[start:end])
        kind, address = setting.kind, setting.element.attributes.get("href")
        if address and kind is Kind.REFERENCE and shows_address(text, address):
            kind = Kind.ADDRESS
        if setting.is_prose:
            self._current.texts.append(Text(Run(text, kind), start, end, setting.is_counted))

    def _inside(self, element: Element) -> Setting:
        outer, (name, attributes, _), classes = self._open[-1], element, element.classes
        if name in _INLINE:
            is_math = name == "math" or not _MATH_CLASSES.isdisjoint(classes)
            is_code = name == "code" or "literal" in classes
            kind = outer.kind
            if is_math or kind is Kind.MATH:
                kind = Kind.MATH
            elif is_code or name in _CODE:
                kind = Kind.CODE
            elif kind is not Kind.CODE and (
                "lang" in attributes or LABEL_CLASSES.intersection(classes)
            ):
                kind = Kind.ADDRESS  # which no rule or hyphen touches
            elif kind is Kind.PROSE and name == "a":
                kind = Kind.REFERENCE
            is_counted = outer.is_counted and not (is_math or is_code)
            is_prose = outer.is_prose and name != "svg"
            return outer._replace(
                element=element, kind=kind, is_counted=is_counted, is_prose=is_prose
            )
        matches = {
            i for i, each in enumerate(self._selectors) if each == "*" or selects(each, element)
        }
        self._matched |= matches
        in_table, is_aligned, _, in_box = outer.around
        style = f"{attributes.get('align')} {attributes.get('style')}"
        around = Surroundings(
            in_table or name == "td",
            is_aligned
            or name in ("center", "figure")
            or aligns(classes)
            or bool(_ALIGNED.search(style)),
            False,
            in_box or name in ("aside", "figure") or makes_box(classes),
        )
        is_prose = name not in _NOT_PROSE and attributes.get("role") != "navigation"
        is_prose = is_prose and "contenteditable" not in attributes
        return outer._replace(
            element=element,
            around=around,
            language=attributes.get("lang") or outer.language,
            within=outer.within | matches,
            kind=Kind.MATH if _MATH_CLASSES.intersection(classes) else outer.kind,
            is_prose=outer.is_prose and is_prose,
        )


def _without_bulk(page: str) -> str:
    """Overwrite the content of navigation, code blocks and drawings with spaces, to save time."""
    pieces: list[str] = []
    done, depth, start, name = 0, 0, 0, ""
    for tag in _BULK.finditer(page):
        if not tag[3] or (depth and tag[3].lower() != name):
            continue
        if not tag[2]:
            if not depth:
                name, start = tag[3].lower(), page.find(">", tag.end() - 1) + 1
            depth += 1
        elif depth and not (depth := depth - 1) and done <= start <= tag.start():
            pieces += page[done:start], " " * (tag.start() - start)
            done = tag.start()
    return "".join(pieces) + page[done:]
