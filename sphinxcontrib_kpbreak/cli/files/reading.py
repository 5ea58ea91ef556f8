"""Read files as people save them, so that encoding the text again gives the same bytes."""

from __future__ import annotations

import codecs
import re
import tokenize
from io import BytesIO
from typing import BinaryIO, NamedTuple

from ...options import values
from ...sources.outcome import MAX_SIZE
from ..console import CommandError

# UTF-32 comes first, since its little-endian mark begins like UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# These codecs would add a mark that the file does not have.
_WITHOUT_MARK = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
BLOCK_SIZE = 1 << 16
_SAMPLE = 4096
_CONTROL_CHARACTER = r"[\x00-\x08\x0e-\x1a]"

NOT_UTF_8 = (
    "bytes that are not UTF-8 were passed through unchanged; name the encoding with --encoding"
)


class Encoding(NamedTuple):
    name: str
    mark: bytes = b""

    @property
    def errors(self) -> str:
        return "surrogateescape" if self.name == "utf-8" else "strict"

    @property
    def is_wide(self) -> bool:
        return self.name.startswith(("utf-16", "utf-32"))

    def encode(self, text: str) -> bytes:
        """Return the bytes of `text`, without the mark."""
        try:
            return text.encode(self.name, self.errors)
        except UnicodeEncodeError as error:
            character = ord(error.object[error.start])
            raise CommandError(f"U+{character:04X} cannot be written in {self.name}") from None


def read_limited(stream: BinaryIO) -> bytes:
    data = bytearray()
    while block := stream.read(BLOCK_SIZE):
        data += block
        if len(data) > MAX_SIZE:
            raise CommandError(f"larger than {MAX_SIZE >> 20} MiB, which is the limit; split it")
    return bytes(data)


def encoding_name(value: object) -> str:
    """The parser of the setting `encoding`."""
    try:
        name = codecs.lookup(values.text(value)).name
        ("a b" * 30).encode(name, "replace")  # refuses codecs not meant for files: base64, idna
    except (LookupError, ValueError):
        raise ValueError("the name of an encoding, such as latin-1 or shift_jis") from None
    return name


def python_encoding(data: bytes) -> str:
    """The encoding that Python itself would read a program in: its coding line's, or UTF-8."""
    try:
        return encoding_name(tokenize.detect_encoding(BytesIO(data).readline)[0])
    except (SyntaxError, ValueError):
        raise CommandError("line 1: the coding line is missing, or names no encoding") from None


def detect(data: bytes, declared: str | None) -> Encoding:
    """Choose by the start of a file. A byte-order mark outranks `declared`."""
    for mark, name in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return Encoding(name, mark)
    if declared and declared != "utf-16":
        return Encoding(_WITHOUT_MARK.get(declared, declared))
    return Encoding(_unmarked_utf_16(data[:_SAMPLE]) or ("utf-16-le" if declared else "utf-8"))


def decode(data: bytes, declared: str | None) -> tuple[str, Encoding]:
    encoding = detect(data, declared)
    body = data[len(encoding.mark) :]
    try:
        text = body.decode(encoding.name, encoding.errors)
    except UnicodeError as error:
        raise undecodable(error, encoding) from None
    refuse_binary(text)
    if encoding.name != "utf-8" and encoding.encode(text) != body:
        raise CommandError(f"{encoding.name} would not give the same bytes back; convert to UTF-8")
    return text, encoding


def undecodable(error: UnicodeError, encoding: Encoding) -> CommandError:
    reason = getattr(error, "reason", error)
    return CommandError(f"not valid {encoding.name} ({reason}); check the file or --encoding")


def refuse_binary(text: str) -> None:
    if "\0" in text:
        raise CommandError("binary file (it holds a NUL byte); if it is text, use --encoding")


def first_undecoded_line(text: str) -> int:
    """Return the number of the first line with a byte that is not UTF-8, or 0."""
    try:
        text.encode()
    except UnicodeEncodeError as error:
        return text.count("\n", 0, error.start) + 1
    return 0


def _unmarked_utf_16(sample: bytes) -> str | None:
    """Recognise UTF-16 that has no byte-order mark, and return its name.

    Spaces and line ends put a zero in every other byte, and on one side only.
    """
    if b"\0" not in sample:
        return None
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) < max(10 * min(even, odd), len(sample) // 20, 2):
        return None
    name = "utf-16-le" if odd > even else "utf-16-be"
    text = sample.decode(name, "ignore")
    is_text = (" " in text or "\n" in text) and not re.search(_CONTROL_CHARACTER, text)
    return name if is_text else None
