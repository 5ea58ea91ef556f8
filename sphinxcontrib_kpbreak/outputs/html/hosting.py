"""Choose `html_hyphens` for a project that has not set it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Final

from ...options.documents import DocumentOptions

# Search services that index the built pages, and keep a soft hyphen inside its word. Each has
# several extensions, which bear its name.
_CRAWLERS: Final = re.compile("algolia|docsearch|meilisearch|pagefind|typesense")


def with_hyphens_chosen(
    options: DocumentOptions, extensions: Iterable[str] = ()
) -> DocumentOptions:
    """Set `html_hyphens`, if it is None: to `script` where a crawler will index the pages."""
    if options.html_hyphens:
        return options
    is_on_read_the_docs = os.environ.get("READTHEDOCS", "").lower() in ("true", "1")
    is_crawled = is_on_read_the_docs or any(map(_CRAWLERS.search, extensions))
    return replace(options, html_hyphens="script" if is_crawled else "text")
