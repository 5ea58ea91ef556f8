"""Describe what changed in a file: as a unified diff, or as ranges of lines."""

from __future__ import annotations

import os
import re
from difflib import SequenceMatcher, diff_bytes, unified_diff


def diff(name: str, old: bytes, new: bytes) -> bytes:
    # Split as `patch` does: at line feeds only.
    old_lines, new_lines = (re.findall(rb"[^\n]*\n|[^\n]+", data) for data in (old, new))
    label = os.fsencode(name)
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
        for line in diff_bytes(unified_diff, old_lines, new_lines, label, label)
    )


def changed_ranges(old: str, new: str) -> list[tuple[int, int]]:
    """Return the first and last line, numbered from 1, of each changed part of `old`."""
    opcodes = SequenceMatcher(None, old.split("\n"), new.split("\n")).get_opcodes()
    return [(first + 1, max(end, first + 1)) for tag, first, end, _, _ in opcodes if tag != "equal"]
