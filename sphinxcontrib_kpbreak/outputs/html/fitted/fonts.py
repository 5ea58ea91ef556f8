"""The fonts of fitted HTML: their widths, and the subsets that a browser gets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from importlib import import_module
from importlib.util import find_spec
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from string import printable
from typing import Any, Final

from docutils import nodes

from ....options.engine import OptionError
from ..spacing import SHRINK

#: Widths are whole numbers of this fraction of an em, so that every machine finds the same breaks.
EM: Final = 10_000
CODE_SIZE: Final = 0.875
CODE_PADDING: Final = 0.125

_EXTRA: Final = "html_layout 'fitted' needs the extra 'fonts': pip install '.[fonts]' in a checkout"
_DEFAULTS: Final = {
    "regular": ("fontpkg_spectral", "Spectral-Regular.ttf"),
    "italic": ("fontpkg_spectral", "Spectral-Italic.ttf"),
    "bold": ("fontpkg_spectral", "Spectral-Bold.ttf"),
    "bold_italic": ("fontpkg_spectral", "Spectral-BoldItalic.ttf"),
    "code": ("fontpkg_ibm_plex_mono", "IBMPlexMono-Regular.ttf"),
    "code_bold": ("fontpkg_ibm_plex_mono", "IBMPlexMono-Bold.ttf"),
}
_MOST_CACHED: Final = 50_000
_NO_WIDTH: Final = str.maketrans("\u00ad\u200b\u2060", "\u200d" * 3)
# What a writer or a browser may add to a paragraph's text.
_ALWAYS: Final = f"{printable}\u00a0\u00ad\u2010"
# Copyright and licence. A subset is a changed font, which may not bear a reserved name.
_KEPT_NAMES: Final = {0, 13, 14}


class UnmeasurableError(Exception):
    """The browser would draw some text in a font or a box whose widths are not known."""


def _installed(module: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise OptionError(_EXTRA) from None


class Face(dict[str, tuple[int, ...]]):
    """One font. Looking a word up gives the width of each of its characters, and is cached."""

    def __init__(self, path: Path, size: float = 1) -> None:
        self._harfbuzz = harfbuzz = _installed("uharfbuzz")
        try:
            self.data = path.read_bytes()
        except OSError as error:
            raise OptionError(f"html_fonts: cannot read {path}: {error.strerror}") from None
        face = harfbuzz.Face(harfbuzz.Blob(self.data))
        if not face.glyph_count:
            raise OptionError(f"html_fonts: {path} is not a TrueType or OpenType font")
        self._characters = frozenset(map(chr, face.unicodes))
        self._font = harfbuzz.Font(face)
        self._font.scale = (round(EM * size),) * 2

    def __missing__(self, word: str) -> tuple[int, ...]:
        if len(self) >= _MOST_CACHED:
            self.clear()
        found = self[word] = tuple(self._shape(word)) if word else ()
        return found

    def _shape(self, word: str) -> list[int]:
        is_ascii = word.isascii()
        buffer = self._harfbuzz.Buffer()
        buffer.add_codepoints(list(map(ord, word if is_ascii else word.translate(_NO_WIDTH))))
        buffer.guess_segment_properties()
        if not is_ascii and buffer.direction != "ltr":
            raise UnmeasurableError(word)
        self._harfbuzz.shape(self._font, buffer)
        positions = buffer.glyph_positions
        if is_ascii and len(positions) == len(word) and self._characters.issuperset(word):
            return [position.x_advance for position in positions]
        advances = [0] * len(word)
        for glyph, position in zip(buffer.glyph_infos, positions, strict=True):
            if not glyph.codepoint:
                raise UnmeasurableError(word)
            advances[glyph.cluster] += position.x_advance
        # A line may end inside a ligature, so each of its letters gets a share of its width.
        starts = sorted({glyph.cluster for glyph in buffer.glyph_infos})
        for start, end in pairwise([*starts, len(word)]):
            share, rest = divmod(advances[start], end - start)
            advances[start:end] = [share + rest, *[share] * (end - start - 1)]
        return advances

    def advances(self, text: str) -> list[int]:
        space = self[" "][0]
        found: list[int] = []
        for word in text.split(" "):
            found += self[word]
            found.append(space)
        return found[:-1]


class Fonts:
    """The fonts of a build, by role. A paragraph that needs a missing one is not fitted."""

    def __init__(self, named: Mapping[str, str], base: Path) -> None:
        # Needed only when the pages are written, but better missed now.
        if not (find_spec("fontTools") and (find_spec("brotli") or find_spec("brotlicffi"))):
            raise OptionError(_EXTRA)
        paths = {role: base / name for role, name in named.items()}
        #: The licences that must travel with the default fonts.
        self.licences: dict[str, Path] = {}
        for role in _DEFAULTS:
            if not named or (role.startswith("code") and "code" not in named):
                package, name = _DEFAULTS[role]
                root = Path(_installed(package).ROOT)
                paths[role] = root / "files" / name
                self.licences[f"{name.partition('-')[0]}-LICENSE.txt"] = root / "LICENSE"
        self.faces = {
            role: Face(path, CODE_SIZE if "code" in role else 1) for role, path in paths.items()
        }
        self.space = self.faces["regular"][" "][0]
        #: What the style sheet takes from each justified space. It is more than any line needs, so
        #: that a line still fits if the browser draws it a little wider.
        self.squeeze = round(self.space * (SHRINK + 0.15))


def characters_in(tree: nodes.Element) -> set[str]:
    found: set[str] = set()
    elements = [tree]
    while elements:
        for child in elements.pop().children:
            if isinstance(child, nodes.Element):
                elements.append(child)
            elif not str.isascii(child):  # type: ignore[arg-type]
                found.update(str(child))
    return found


def web_font(face: Face, characters: Iterable[str]) -> bytes:
    """The font as a WOFF2 file, with only these characters."""
    harfbuzz = _installed("uharfbuzz")
    wanted = harfbuzz.SubsetInput()
    wanted.unicode_set.update({*map(ord, characters), *map(ord, _ALWAYS)})
    # The text is drawn at exact widths, so hints would only add to the size and the time.
    wanted.flags = harfbuzz.SubsetFlags.NO_HINTING
    wanted.name_id_set.clear()
    wanted.name_id_set.update(_KEPT_NAMES)
    subset = wanted.subset(harfbuzz.Face(harfbuzz.Blob(face.data)))
    font = _installed("fontTools.ttLib").TTFont(
        BytesIO(subset.blob.data), recalcBBoxes=False, recalcTimestamp=False
    )
    font.flavor = "woff2"
    # Transforming the outlines would save a few kilobytes, and take longer than all the rest.
    font.flavorData = _installed("fontTools.ttLib.woff2").WOFF2FlavorData(transformedTables=())
    packed = BytesIO()
    font.save(packed, reorderTables=False)
    return packed.getvalue()
