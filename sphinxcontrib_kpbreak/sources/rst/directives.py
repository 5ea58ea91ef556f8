"""The directives of docutils, Sphinx and sphinx-design, by where they hold prose."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator
from enum import Enum, auto
from itertools import pairwise
from typing import Any, Final

from docutils import nodes
from docutils.statemachine import StringList

from ...upstream.rst_machine import Place
from ...upstream.rst_states import FIELD_MARKER, Comment, NestedBlock, TextBlock


class Shape(Enum):
    #: Prose from the marker's line on, with options among the first lines.
    PROSE = auto()
    #: Arguments and options, then a blank line, then prose.
    HEADED = auto()
    #: Like HEADED, and the prose may have section titles.
    SECTIONED = auto()
    #: Like HEADED, with rules that part a header and a footer from the body.
    CARD = auto()
    #: A block quote, which may have an attribution.
    QUOTE = auto()
    #: A version, then prose as the second argument, then more prose.
    VERSION_NOTE = auto()
    #: Several terms to each definition.
    GLOSSARY = auto()
    #: Named by the user, so that only its content is known to be prose.
    DECLARED = auto()
    #: Holds no paragraph.
    VERBATIM = auto()
    UNKNOWN = auto()


_OBJECTS: Final = {
    "py": "attribute class classmethod data decorator decoratormethod exception function method"
    " module property staticmethod type",
    "c": "enum enumerator function macro member struct type union var",
    "cpp": "class concept enum enum-class enum-struct enumerator function member struct type"
    " union var",
    "js": "attribute class data function method module",
    "rst": "directive directive:option role",
    "std": "cmdoption confval envvar option",
}
_NAMES: Final = {
    Shape.PROSE: "attention caution danger error hint important note seealso tip todo warning"
    " acks compound footer header hlist kpbreak"
    " accordion card-footer card-header grid-item steps tab-set",
    Shape.HEADED: "admonition container cssclass figure list-table rst-class sidebar table topic"
    " aside card-carousel div dropdown grid step tab-item",
    Shape.SECTIONED: "describe ifconfig object only"
    " autoattribute autoclass autodata autodecorator autoexception autofunction automethod"
    " automodule autoproperty autotype "
    + " ".join(
        f"{domain}:{name} {name}"
        for domain, names in _OBJECTS.items()
        for name in names.split()
        if name != "role"
    )
    + " rst:role",
    Shape.CARD: "card grid-item-card",
    Shape.QUOTE: "epigraph highlights pull-quote",
    Shape.VERSION_NOTE: "deprecated versionadded versionchanged versionremoved"
    " version-added version-changed version-deprecated version-removed",
    Shape.GLOSSARY: "glossary std:glossary",
    Shape.VERBATIM: "code contents csv-table date default-role image include line-block math meta"
    " parsed-literal raw replace role rubric section-numbering sectnum target-notes title unicode"
    " autosummary centered code-block codeauthor currentmodule default-domain digraph doctest"
    " graph graphviz highlight index inheritance-diagram literalinclude moduleauthor"
    " productionlist program sectionauthor sourcecode tabularcolumns testcleanup testcode"
    " testoutput testsetup toctree todolist py:currentmodule std:productionlist std:program"
    " c:alias c:namespace c:namespace-pop c:namespace-push"
    " cpp:alias cpp:namespace cpp:namespace-pop cpp:namespace-push"
    " article-info button-link button-ref tab-set-code",
}
_SHAPES: Final = {name: shape for shape, names in _NAMES.items() for name in names.split()}
_CARD_RULE: Final = re.compile(r"\^{3,}|\+{3,}")


class Directive(nodes.Element):
    def __init__(self, name: str, shape: Shape, number: int, lines: StringList) -> None:
        super().__init__()
        self.name = name
        self.shape = shape
        self.number = number
        self.lines = lines


def read_directive(
    declared: Collection[str],
    name: str,
    number: int,
    block: StringList,
    place: Place,
    read_quote: Callable[..., Any],
) -> Directive:
    """Divide a directive into prose and the rest, as docutils and Sphinx would.

    `block` begins with the rest of the marker's line. Names are in lower case, and declaring a
    known directive changes nothing.
    """
    shape = _SHAPES.get(name, Shape.DECLARED if name in declared else Shape.UNKNOWN)
    directive = Directive(name, shape, number, block)
    lines = block if block[0] else block[1:]
    blank = next((index for index, line in enumerate(lines.data) if not line), len(lines))
    if shape is Shape.DECLARED:
        shape = Shape.HEADED if block[0] else Shape.PROSE

    if shape in (Shape.VERBATIM, Shape.UNKNOWN):
        directive += _verbatim(lines)
    elif shape is Shape.QUOTE:
        directive += read_quote(lines, 0)
    elif shape is Shape.PROSE:
        options = next((index for index in range(blank) if FIELD_MARKER.match(lines[index])), blank)
        directive += _verbatim(lines[options:blank])
        directive += NestedBlock(lines[:options] + lines[blank:], place)
    elif shape is Shape.VERSION_NOTE:
        directive += list(_version_note(lines, blank, place))
    else:
        directive += _verbatim(lines[:blank])
        content = lines[blank:]
        if shape is Shape.GLOSSARY:
            directive += list(_glossary(content, place))
        elif shape is Shape.CARD:
            directive += list(_card(content, place))
        else:
            directive += NestedBlock(
                content, place._replace(allows_titles=shape is Shape.SECTIONED)
            )
    return directive


def _verbatim(lines: StringList) -> nodes.Node:
    return nodes.Text("\n".join(lines.data))


def _version_note(lines: StringList, blank: int, place: Place) -> Iterator[nodes.Node]:
    if blank:
        version, *rest = lines[0].split(None, 1)
        texts = [*rest, *lines.data[1:blank]]
        yield nodes.Text(version)
        if any(text[0].isspace() for text in texts):
            yield _verbatim(lines[:blank])
        elif texts:
            yield TextBlock(lines, blank - len(texts), texts, place)
    yield NestedBlock(lines[blank:], place)


def _card(lines: StringList, place: Place) -> Iterator[nodes.Node]:
    rules = [index for index, line in enumerate(lines.data) if _CARD_RULE.fullmatch(line)]
    for rule, following in pairwise([-1, *rules, len(lines)]):
        yield NestedBlock(lines[rule + 1 : following], place)


def _glossary(lines: StringList, place: Place) -> Iterator[nodes.Node]:
    terms = [index for index, line in enumerate(lines.data) if line[:1].strip()]
    for term, following in pairwise([*terms, len(lines)]):
        entry = lines[term:following]
        if entry[0].startswith(".. "):
            entry.trim_left(3, end=1)
            yield Comment(entry.items[0][1], entry)
            continue
        yield nodes.Text(entry[0])
        definition, indent, _ = entry.get_indented(1)
        # Sphinx cuts the first line's indent from every line, whatever stands there.
        if next(filter(None, definition.data), "")[:1].isspace():
            yield _verbatim(definition)
        else:
            yield NestedBlock(definition, place.inner(indent))
