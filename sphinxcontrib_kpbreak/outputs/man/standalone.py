"""The man translator for documents outside Sphinx, which writes their header itself."""

from __future__ import annotations

import os
from datetime import date, datetime, timezone
from typing import Final

from docutils import nodes

from ...doctree.docutils_settings import SettingError
from ...doctree.markup import BROKEN_OFF
from ...upstream.man_translator import MendedTranslator
from .roff import escape, guard_line_starts

#: The attribute of a document whose header has another name than its NAME line.
PAGE_NAME: Final = "kpbreak-page-name"


class StandaloneTranslator(MendedTranslator):
    _is_broken_off = False

    def as_roff(self, text: str) -> str:
        return guard_line_starts(escape(text))

    def title_lines(self, fields: dict[str, str]) -> str:
        info = {key: escape(" ".join(value.split())) for key, value in fields.items()}
        # mandoc cannot parse a date whose hyphens are escaped.
        day = info["date"].replace(r"\-", "-") or _build_date().isoformat()
        page_name = self.document.get(PAGE_NAME) or fields["title"]
        title = escape(" ".join(page_name.upper().split()))
        head = [title, info["manual_section"] or "1", day]
        head += [info["version"], *filter(None, [info["manual_group"]])]
        lines = ".TH " + " ".join(f'"{field}"' for field in head) + "\n"
        if info["subtitle"]:
            lines += ".SH NAME\n" + guard_line_starts(f"{info['title']} \\- {info['subtitle']}\n")
        return lines

    def visit_paragraph(self, node: nodes.paragraph) -> None:
        super().visit_paragraph(node)
        if self._is_broken_off:
            self.remove_space_above()
        self._is_broken_off = BROKEN_OFF in node["classes"]


def _build_date() -> date:
    """Today, or the day that SOURCE_DATE_EPOCH names."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if not epoch:
        return date.today()
    try:
        return datetime.fromtimestamp(int(epoch), timezone.utc).date()
    except (ValueError, OverflowError, OSError):
        raise SettingError(
            f"SOURCE_DATE_EPOCH must be a number of seconds, not {epoch!r}"
        ) from None
