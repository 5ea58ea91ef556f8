"""docutils' man translator, with the faults mended that Sphinx's subclass does not have."""

from . import require

_TRANSLATOR = "docutils.writers.manpage:Translator"
PARTS = require(
    {
        f"{_TRANSLATOR}._active_table": None,
        f"{_TRANSLATOR}._docinfo": None,
        f"{_TRANSLATOR}._docinfo_names": None,
        f"{_TRANSLATOR}.append_header": "self",
        f"{_TRANSLATOR}.defs": None,
        f"{_TRANSLATOR}.ensure_eol": "self",
        f"{_TRANSLATOR}.first_child": "self, node",
        f"{_TRANSLATOR}.header": "self",
    }
)

from abc import abstractmethod
from typing import Any

from docutils import ApplicationError, nodes
from docutils.writers import manpage


class MendedTranslator(manpage.Translator):
    """Escapes a page's title and fields, which docutils copies into the roff as they are."""

    _docinfo: dict[str, Any]
    _docinfo_names: dict[str, str]
    _active_table: object

    def __init__(self, document: nodes.document) -> None:
        super().__init__(document)
        # docutils 0.20 asks for a font that terminals lack.
        self.defs["literal_block"] = (".sp\n.EX\n", "\n.EE\n")

    @abstractmethod
    def as_roff(self, text: str) -> str:
        """Roff that shows `text`, also at the start of a line."""

    @abstractmethod
    def title_lines(self, fields: dict[str, str]) -> str:
        """The `.TH` line and the NAME section."""

    def header(self) -> str:
        keys = ("title", "subtitle", "manual_section", "date", "version", "manual_group")
        return self.title_lines({key: self._docinfo[key] for key in keys})

    def remove_space_above(self) -> None:
        """Let the paragraph that has just begun follow the last one without an empty line."""
        if self.body[-1] == ".sp\n":
            self.body[-1] = ".br\n"

    def depart_document(self, node: nodes.document) -> None:
        self.append_header()
        for key, value in self._docinfo.items():
            if isinstance(value, list):
                self._docinfo[key] = [self.as_roff(entry) for entry in value]
            else:
                self._docinfo[key] = self.as_roff(value)
        for key, name in self._docinfo_names.items():
            self._docinfo_names[key] = self.as_roff(name)
        self.ensure_eol()
        super().depart_document(node)

    def visit_title(self, node: nodes.title) -> None:
        """Write a table's caption as a rubric. docutils would take it for a heading."""
        if isinstance(node.parent, nodes.table):
            self.visit_rubric(node)
        else:
            super().visit_title(node)

    def depart_title(self, node: nodes.title) -> None:
        if isinstance(node.parent, nodes.table):
            self.depart_rubric(node)
        else:
            super().depart_title(node)

    def visit_rubric(self, node: nodes.Element) -> None:
        self.ensure_eol()
        if not self.first_child(node) or isinstance(node.parent, nodes.table):  # type: ignore[no-untyped-call]
            self.body.append(".sp\n")
        self.body.append(r"\fB")

    def depart_rubric(self, node: nodes.Element) -> None:
        self.body += [r"\fP", "\n"]

    def visit_table(self, node: nodes.table) -> None:
        if self._active_table is not None:
            raise ApplicationError("a man page cannot have a table inside a table")
        super().visit_table(node)

    def visit_transition(self, node: nodes.transition) -> None:
        """Write a rule without the empty source lines that docutils adds, of which mandoc warns."""
        self.ensure_eol()
        self.body += [".sp\n", ".ce\n----\n"]
        raise nodes.SkipNode

    def visit_footnote(self, node: nodes.footnote) -> None:
        """Write the label ourselves, since docutils fails on a footnote with no text."""
        self.body.append(f".IP [{self.as_roff(node[0].astext())}] 5\n")

    def visit_header(self, node: nodes.Element) -> None:
        raise nodes.SkipNode

    visit_meta = visit_header

    def visit_math(self, node: Any) -> None:
        self.visit_literal(node)

    def visit_abbreviation(self, node: nodes.Element) -> None:
        raise nodes.SkipDeparture

    # docutils 0.20 drops the text of an inline target.
    visit_target = visit_acronym = unknown_visit = visit_abbreviation  # type: ignore[assignment]
