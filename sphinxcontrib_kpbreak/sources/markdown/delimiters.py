"""Match opening delimiters with their closers, in time linear in the text however many fail."""

from __future__ import annotations

import re
from bisect import bisect_left

from .dialects import PROSE_TAGS, SAFE_FOR_ALL, Dialect

# In a <div> tag, these say that a script or a style reads the line breaks.
_SOURCE_IN_DIVISION = "mermaid|plantuml|graphviz|diagram|flowchart|arithmatex|math|white-space"

# What opens content that some dialect does not read as Markdown. `Closers.of` finds the other end.
OPENER = (
    r"\\begin\{(?P<environment>[\w*]+)\}"
    r"|\\start(?P<context>[a-z]+)"
    r"|\{\{[<%]\s*(?P<shortcode>[\w./-]*)"
    r"|\{%[-+]?\s*(?P<statement>\w*)"
    r"|\{::(?P<kramdown>comment|nomarkdown)"
    r"|<(?P<element>(?i:pre|script|style|textarea|code|kbd|samp|tt|math|svg"
    rf"|div(?=[^<>]{{0,200}}\b(?:{_SOURCE_IN_DIVISION})\b)))(?=[\s>])"
    r"|\{#(?![\w:.-]+[^{}#\n]*\})"  # a Jinja comment, not the attribute list {#id}
    r"|\{\{|\$\$|\\[\[(]|<!--|<%"
)

_FIXED_CLOSERS = {
    "{{<": ">}}",
    "{{%": "%}}",
    "{{": "}}",
    "{%": "%}",
    "{#": "#}",
    "{::": "{:/",
    "$$": "$$",
    "\\[": "\\]",
    "\\(": "\\)",
    "<!--": "-->",
    "<%": "%>",
}
# Each family of closers that carry a name or a length, which the pattern's one group captures.
_NAMED_CLOSERS = {
    "backticks": r"(`+)",
    "fence": r"(?m)^[ \t>]*(:{3,}|/{3,}|`{3,}|~{3,}|-+8<-+)[ \t]*$",
    "environment": r"\\end\{([\w*]+)\}",
    "context": r"\\stop([a-z]+)",
    "shortcode": r"\{\{[<%]\s*/\s*([\w./-]+)\s*[>%]\}\}",
    "statement": r"\{%[-+]?\s*end_?(\w+)[^{}%]*%\}",
    "element": r"</(\w+)\s*>",
}


class Closers:
    """Looks ahead in one text. Each method returns the offset after the closer, or 0 for none."""

    def __init__(self, text: str, dialect: Dialect = SAFE_FOR_ALL) -> None:
        self._text = text
        self._dialect = dialect
        self._searches: dict[str, tuple[int, int]] = {}
        self._indexes: dict[str, dict[str, list[tuple[int, int]]]] = {}

    def fixed(self, closer: str, start: int) -> int:
        origin, found = self._searches.get(closer, (start + 1, 0))
        if origin > start or 0 <= found < start:
            found = self._text.find(closer, start)
            self._searches[closer] = start, found
        return found + len(closer) if found >= 0 else 0

    def named(self, family: str, name: str, start: int) -> int:
        if family not in self._indexes:
            index = self._indexes[family] = {}
            for match in re.finditer(_NAMED_CLOSERS[family], self._text):
                index.setdefault(match[1].lower(), []).append(match.span())
        spans = self._indexes[family].get(name.lower(), [])
        position = bisect_left(spans, (start, 0))
        return spans[position][1] if position < len(spans) else 0

    def of(self, opener: re.Match[str], offset: int = 0) -> int:
        """Close a match of `OPENER`, made in a slice of the text that starts at `offset`."""
        start, family = offset + opener.end(), opener.lastgroup
        written = opener[0]
        closer = _FIXED_CLOSERS.get(written) or _FIXED_CLOSERS.get(written[:3])
        closer = closer or _FIXED_CLOSERS.get(written[:2])
        end = self.fixed(closer, start) if closer else 0
        if family not in _NAMED_CLOSERS:
            return end
        name = opener[family]
        # Hugo hands the content of {{< >}} to a template as it stands, whatever the name.
        names = PROSE_TAGS if written.startswith(("{%", "{{%")) else self._dialect.prose_shortcodes
        closes_itself = family == "shortcode" and self._closes_itself(end)
        is_assignment = name == "set" and 0 < self.fixed("=", start) < end
        is_declared = family == "shortcode" and name.lower() in self._dialect.own_shortcodes
        if name.lower() in names or is_declared or closes_itself or is_assignment:
            return end
        return self.named(family, name, start) or end

    def _closes_itself(self, end: int) -> bool:
        """Whether the shortcode that ends there has the form `{{< name />}}`."""
        return end > 0 and self._text[max(end - 12, 0) : end - 3].rstrip().endswith("/")
