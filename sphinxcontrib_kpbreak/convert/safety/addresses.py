"""The addresses that a converted document may link to or load."""

from __future__ import annotations

import re
from typing import Final
from urllib.parse import quote

SCHEMES: Final = frozenset(
    {"http", "https", "ftp", "ftps", "sftp", "ssh", "git", "svn", "rsync", "gemini", "gopher"}
    | {"mailto", "tel", "sms", "irc", "ircs", "xmpp", "matrix", "news", "nntp"}
    | {"doi", "urn", "geo", "man", "info"}
)

_SCHEME: Final = re.compile(r"([a-zA-Z][a-zA-Z0-9+.-]*):")
# Browsers pass over some of these while they look for the scheme.
_BLANK: Final = re.compile(r"[\x00-\x20]")
_PICTURE: Final = re.compile(r"(?i)data:image/(png|gif|jpeg|webp|avif|svg\+xml)[;,]")
_NEEDS_QUOTING: Final = re.compile(r'[\x00-\x1f"<>\\]')


def refused_scheme(address: str, *, of_image: bool = False) -> str | None:
    """The scheme of `address`, if it has one that is not allowed."""
    match = _SCHEME.match(_BLANK.sub("", address))
    if match is None or match[1].lower() in SCHEMES or (of_image and _PICTURE.match(address)):
        return None
    return match[1].lower()


def quoted(address: str) -> str:
    """The same address, without the characters that would end it in HTML or roff."""
    return _NEEDS_QUOTING.sub(lambda match: quote(match[0]), address)
