"""Patterns as in .gitignore."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from gitmatch import Pattern


class Rules(NamedTuple):
    """The patterns of one file, and the folder that they are relative to."""

    base: Path
    patterns: tuple[Pattern[bytes], ...]

    @classmethod
    def parse(cls, base: Path, lines: Iterable[bytes]) -> Rules:
        """Like git, pass over a malformed pattern."""
        return cls(base, tuple(filter(None, map(_compile_leniently, lines))))


def is_matched(rules: Iterable[Rules], path: Path, is_folder: bool) -> bool:
    """Whether the last pattern that matches ignores `path`. The folders above it do not count."""
    for base, patterns in reversed(list(rules)):
        relative = os.fsencode(path.relative_to(base).as_posix()) if patterns else b""
        for pattern in reversed(patterns):
            if pattern.match(relative, is_dir=is_folder):
                return not pattern.negative
    return False


def as_bytes(pattern: str) -> bytes:
    """Encode a pattern like a file name. Under an ASCII locale, those are likely to be UTF-8."""
    try:
        return os.fsencode(pattern)
    except UnicodeEncodeError:
        return pattern.encode(errors="surrogateescape")


def is_malformed(pattern: str) -> bool:
    try:
        _compile(as_bytes(pattern))
    except (ValueError, re.error):
        return True
    return False


def _compile_leniently(line: bytes) -> Pattern[bytes] | None:
    try:
        return _compile(line)
    except (ValueError, re.error):
        return None


@cache
def _compile(line: bytes) -> Pattern[bytes] | None:
    """Compile one line of patterns. Return None for a comment or an empty line."""
    from gitmatch import pattern2regex

    # Two spellings that git takes for "**/" and gitmatch does not.
    line = re.sub(rb"(?<![^!/])\*{3,}(?=/)", b"**", line)
    regex = pattern2regex(re.sub(rb"^(!?)/(?=\*\*/.)", rb"\1", line))
    return regex.compile() if regex else None
