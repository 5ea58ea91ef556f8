"""Read the roff that a translator wrote for a block as text, and change it in place."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Final, NamedTuple

from ...doctree.text_runs import Context
from ...prose.marks import Replacement
from ...prose.runs import Kind, Passage, Run

_CHARACTERS: Final = {
    r"\-": "-",
    r"\e": "\\",
    r"\(aq": "'",
    r"\'": "´",
    r"\(ga": "`",
    r"\(dq": '"',
    r"\(dg": "†",
    r"\(em": "—",
    # groff 1.23 would print these two as accents, which do not paste as ASCII.
    r"\(ti": "~",
    r"\(ha": "^",
    r"\~": "\u00a0",
}
_READ: Final = {**_CHARACTERS, "\\ ": "\u00a0"}
# Formatters drop or misprint these when they are written as they are.
_UNSEEN: Final = {"\u202f": r"\~", "\u00ad": r"\%", "\u200b": r"\:", "\u2060": r"\&"}
_WRITE: Final = str.maketrans(
    {character: roff for roff, character in _CHARACTERS.items()} | _UNSEEN
)
_UNSEEN_CHARACTER: Final = re.compile(f"[{''.join(_UNSEEN)}]")
_INVISIBLE: Final = r"f\(..|f[^[]|s[-+]?\d|X'[^'\n]*'|[ud&%:]"
# Group 1 is set for an escape that takes no room.
_ESCAPE: Final = re.compile(rf"\\(?:({_INVISIBLE})|\(..|.|$)")
_WHITE_RUN: Final = re.compile(r"(?<!\\)[ \t\r\f\v]+")
# As above, but much quicker to look for.
_SEVERAL_SPACES: Final = re.compile(r"  (?<!\\  ) *")
_OTHER_WHITE: Final = re.compile("[\t\r\f\v]")
_BARE_HYPHEN: Final = re.compile(r"(?<=[A-Za-z]-)(?=[A-Za-z])")
_BACK_TO_ROMAN: Final = (r"\fP", r"\fR")
_CODE: Final = Kind.CODE
_LEADING_SPACE: Final = re.compile(rf"^((?:\\(?:{_INVISIBLE}))*) ")
_TRAILING_SPACE: Final = re.compile(rf"(?<!\\) ((?:\\(?:{_INVISIBLE}))*)$")
# A line that ends in one of these may end a sentence, and would be followed by two spaces.
_SENTENCE_END: Final = re.compile(r"[.?!][)\]*\"'”’†]*$")
_SENTENCE_MARKS: Final = frozenset(".?!)]*\"'”’†")
_REQUEST_START: Final = re.compile(r"^(?=[.']|T\})", re.MULTILINE)

#: A piece of roff, and the kind of text in it.
Piece = tuple[str, Context]


def escape(text: str) -> str:
    return text.translate(_WRITE)


def guard_line_starts(roff: str) -> str:
    r"""Keep each line from being read as a request, or as the end of a table cell.

    >>> print(guard_line_starts(".hidden"))
    \&.hidden
    """
    return _REQUEST_START.sub(r"\\&", roff)


def escape_unseen(roff: str) -> str:
    """Write soft hyphens, zero-width spaces and their like as escapes."""
    return roff if roff.isascii() else _UNSEEN_CHARACTER.sub(lambda m: _UNSEEN[m[0]], roff)


def _character(escape: re.Match[str]) -> str:
    return "" if escape[1] else _READ[escape[0]]


def shown(roff: str) -> str:
    r"""Return roughly the text that roff shows. An unknown escape counts as one character.

    >>> shown(r"\fB\-\-all\fP")
    '--all'
    """
    return _ESCAPE.sub(lambda match: "" if match[1] else _READ.get(match[0], "?"), roff)


def _text_of(roff: str) -> str:
    text = roff.replace(r"\fB", "").replace(r"\fP", "").replace(r"\-", "-")
    return _ESCAPE.sub(_character, text) if "\\" in text else text


class RoffText(NamedTuple):
    """A block on one line with single spaces, as roff and as the passage that it shows."""

    roff: str
    passage: Passage

    @classmethod
    def read(cls, pieces: Iterable[Piece]) -> RoffText | None:
        """Read a block. Return None if it shows nothing, or has an escape of unknown width."""
        roffs: list[str] = []
        runs: list[Run] = []
        after_space, length = True, 0
        for roff, (kind, is_tied) in pieces:
            is_code = kind is _CODE
            roff = roff.replace("\n", " ")
            if not roff.isprintable():
                roff = _OTHER_WHITE.sub(" ", roff) if is_code else _WHITE_RUN.sub(" ", roff)
            elif "  " in roff and not is_code:
                roff = _SEVERAL_SPACES.sub(" ", roff)
            try:
                text = _text_of(roff) if "\\" in roff else roff
            except KeyError:
                return None
            if after_space and not is_code and text[:1] == " ":
                roff, text = _LEADING_SPACE.sub(r"\1", roff), text[1:]
            roffs.append(roff)
            if text:
                runs.append(Run(text, kind, False, is_tied))
                after_space = text[-1] == " " and not is_code
                length += len(text)
        roff = "".join(roffs)
        if after_space:
            roff, length = _TRAILING_SPACE.sub(r"\1", roff), length - 1
        passage = Passage.from_runs(runs)
        return cls(roff, passage) if 0 < length == len(passage.text) else None

    def write(self, edits: Iterable[Replacement]) -> str:
        """Return the block with `edits`, each of which inserts roff or replaces plain characters.

        No line begins like a request or ends like a sentence.
        """
        roff, text = self.roff, self.passage.text
        escapes = _ESCAPE.finditer(roff)
        escape = next(escapes, None)
        pieces: list[str] = []
        # `shift` is by how much the escapes so far are longer than what they show.
        done = shift = 0
        fonts: list[str] = []
        for start, end, new in sorted(edits):
            while escape and escape.start() + (width := escape[1] is None) <= start + shift:
                spelling = escape[0]
                shift += len(spelling) - width
                if spelling in _BACK_TO_ROMAN:
                    del fonts[-1:]
                elif spelling[1] == "f":
                    fonts.append(spelling)
                escape = next(escapes, None)
            if new[-1:] == "\n":
                if text[start - 1] in _SENTENCE_MARKS and _SENTENCE_END.search(
                    text, start - 8, start
                ):
                    new = rf"\&{new}"
                if len(fonts) == 1:
                    # pandoc ends a font with its source line.
                    new = rf"\fP{new}{fonts[0]}"
                if text[end] in ". '":
                    new += r"\&"
            elif new == r"\:" and _BARE_HYPHEN.match(roff, start + shift):
                # Formatters break there anyway, but mandoc only if a letter follows the hyphen.
                continue
            # groff would not obey a forced break that follows the translator's own break point.
            before = roff[done : start + shift]
            pieces += (before.removesuffix(r"\:") if start == end else before, new)
            done = end + shift
        pieces.append(roff[done:])
        guard = r"\&" if text[0] in ". '" and not roff.startswith(r"\&") else ""
        return escape_unseen(guard + "".join(pieces))
