"""Choose `html_hyphens` for a project that has not set it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Final

from ...options.documents import DocumentOptions

# Extensions that hand the pages' text to a search service or a feed reader, where a soft hyphen
# would stay inside its word. There are several of each kind, which bear these names.
_PASS_TEXT_ON: Final = re.compile(
    r"algolia|docsearch|meilisearch|pagefind|typesense|feed(?!back)|rss|ablog|yasfb"
)


def with_hyphens_chosen(
    options: DocumentOptions, extensions: Iterable[str] = ()
) -> DocumentOptions:
    """Set `html_hyphens`, if it is None: to `script` where other programs read the pages."""
    if options.html_hyphens:
        return options
    is_on_read_the_docs = os.environ.get("READTHEDOCS", "").lower() in ("true", "1")
    is_passed_on = is_on_read_the_docs or any(map(_PASS_TEXT_ON.search, extensions))
    return replace(options, html_hyphens="script" if is_passed_on else "text")
