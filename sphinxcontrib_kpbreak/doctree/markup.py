"""The `kpbreak` directive and the `tie` role.

Neither makes a node of its own, so no builder needs to know them: the directive notes its options
on the nodes of its content, and the role is an `inline` with a class.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any, ClassVar, Final

from docutils import nodes, utils
from docutils.parsers.rst import Directive, directives, roles

from ..options.documents import DocumentOptions
from ..options.engine import OptionError

#: The attribute that holds a directive's options as JSON. Its key "place" tells two shapes apart.
ATTRIBUTE: Final = "kpbreak"
TIE_CLASS: Final = "kpbreak-tie"
#: The class of a paragraph that only a hard line break parts from the next.
BROKEN_OFF: Final = "kpbreak-broken-off"

# A document may name no file, and the layout of a man or HTML page is one for the whole page.
_LOCAL_OPTIONS: Final = {
    name: option
    for name, option in DocumentOptions.declared().items()
    if name != "hyphenation_patterns" and not name.startswith(("man_", "html_"))
}


def _switch(argument: str | None) -> str:
    return argument or "true"


class KpbreakDirective(Directive):
    """Set options for the content, or with `:off:` leave it to the stock output."""

    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {
        "off": directives.flag,
        **{
            spelling: _switch if option.metadata["kind"] == "switch" else directives.unchanged
            for name, option in _LOCAL_OPTIONS.items()
            for spelling in (name, name.replace("_", "-"))
        },
    }

    def run(self) -> Sequence[nodes.Node]:
        self.assert_has_content()
        holder = nodes.Element()
        holder.document = self.state.document
        self.state.nested_parse(self.content, self.content_offset, holder)
        local: dict[str, Any] = {k.replace("-", "_"): v for k, v in self.options.items()}
        is_off = local.pop("off", False) is not False
        try:
            DocumentOptions.from_mapping(local)
        except OptionError as error:
            # The content is kept: a wrong option must not cost the reader any text.
            message = self.reporter.error(f"kpbreak directive: {error}", line=self.lineno)
            return [*holder.children, message]
        if "shape" in local:
            local["place"] = (
                f"{PurePath(self.state.document.current_source or '').name}:{self.lineno}"
            )
        if is_off or local:
            local["off"] = is_off
        for node in holder.findall(nodes.Element, include_self=False):
            if not isinstance(node, nodes.Inline):
                node[ATTRIBUTE] = json.dumps({**local, **json.loads(node.get(ATTRIBUTE, "{}"))})
        return holder.children


def tie_role(
    name: str, rawtext: str, text: str, *args: Any, **kwargs: Any
) -> tuple[list[nodes.Node], list[nodes.system_message]]:
    """Keep a phrase on one line."""
    return [nodes.inline(rawtext, utils.unescape(text), classes=[TIE_CLASS])], []


def register_markup() -> None:
    """Make the `kpbreak` directive and the `tie` role known to docutils."""
    directives.register_directive("kpbreak", KpbreakDirective)
    roles.register_local_role("tie", tie_role)  # type: ignore[arg-type]
