"""Find the docstrings and comments of Python source. It is parsed, and never imported or run."""

from __future__ import annotations

import ast
import io
import re
import sys
import tokenize
import warnings
from collections.abc import Iterator
from typing import Final, NamedTuple

from ..outcome import DocumentError

_BLOCKS: Final = ("body", "handlers", "orelse", "finalbody", "cases")
_TRIPLE_QUOTED: Final = re.compile(r"""(?s)([rRuU]?("{3}|'{3}))(?:[^\\]|\\.)*?\2""")
_UNDECODED: Final = re.compile("[\ud800-\udfff]")


class Docstring(NamedTuple):
    lines: range
    #: What stands before the string on its first line, and after it on its last.
    before: str
    after: str
    #: Its prefix and opening quotes. Empty unless it is one string in triple quotes.
    opening: str
    #: The module, "class", "function", "command", "property" or "attribute" that it documents.
    kind: str
    name: str

    def literal(self, lines: list[str]) -> str:
        """Cut the string, with its quotes, out of its lines: today's or rewritten ones."""
        return "\n".join(lines).removeprefix(self.before).removesuffix(self.after)


class PythonComment(NamedTuple):
    line: int
    text: str
    is_whole_line: bool
    column: int


def find_docstrings(lines: list[str]) -> list[Docstring]:
    """Return the docstrings in the order of their lines, which are numbered from 0."""
    documented = _documented(_parse("\n".join(lines)).body, "module", "")
    found: list[Docstring] = []
    for node, kind, name in sorted(documented, key=lambda each: each[0].lineno):
        extent = range(node.lineno - 1, node.end_lineno or 0)
        if found and extent.start in found[-1].lines:
            continue  # a second docstring on one line counts as code
        own = lines[extent.start : extent.stop]
        before = own[0][: _column(own[0], node.col_offset)]
        after = own[-1][_column(own[-1], node.end_col_offset or 0) :]
        docstring = Docstring(extent, before, after, "", kind, name)
        literal = docstring.literal(own)
        string = _TRIPLE_QUOTED.match(literal)
        is_whole = string and string.end() == len(literal)
        found.append(docstring._replace(opening=string[1]) if string and is_whole else docstring)
    return found


def find_comments(lines: list[str]) -> tuple[list[PythonComment], dict[int, int]]:
    """Return the comments, and the indent of each line that begins a statement."""
    source = io.StringIO(_decoded("\n".join(lines)) + "\n")
    comments, indents, is_first = [], {}, True
    try:
        for kind, _, (row, column), _, _ in tokenize.generate_tokens(source.readline):
            if kind == tokenize.COMMENT:
                before, text = lines[row - 1][:column], lines[row - 1][column:]
                comments.append(PythonComment(row - 1, text, not before.strip(), column))
            elif kind not in (tokenize.NL, tokenize.INDENT, tokenize.DEDENT):
                if is_first:
                    indents[row - 1] = column
                is_first = kind == tokenize.NEWLINE
    except (tokenize.TokenError, SyntaxError) as error:
        raise DocumentError(f"Python cannot find its comments: {error.args[0]}") from None
    return comments, indents


def value_of(literal: str) -> str:
    """The text of a string, with its escapes replaced."""
    match _parse(literal).body:
        case [ast.Expr(ast.Constant(str() as value))]:
            return value
    raise DocumentError("not a string")


def is_statement(source: str) -> bool:
    """Whether text is Python code. A word or a phrase that happens to parse is not."""
    try:
        statements = _parse(source).body
    except DocumentError:
        return False
    for statement in statements:
        match statement:
            case ast.Expr(ast.Call()):
                return True
            case ast.Expr() | ast.AnnAssign(value=None):
                continue
        return True
    return False


def _parse(source: str) -> ast.Module:
    if "\0" in source:
        line = source.count("\n", 0, source.index("\0")) + 1
        raise DocumentError(f"line {line}: not valid Python: it holds a NUL character")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of invalid escapes, which are not our business
            return ast.parse(_decoded(source))
    except SyntaxError as error:
        # The version is the clue if the file has syntax that is newer than this Python.
        cause = f"not valid Python {sys.version_info.major}.{sys.version_info.minor}: {error.msg}"
        raise DocumentError(f"line {error.lineno or 1}: {cause}") from None
    except (RecursionError, MemoryError):
        raise DocumentError("nested too deeply for Python's parser") from None


def _decoded(source: str) -> str:
    """Put a letter for each byte that was not decoded, since Python would refuse it."""
    return source if source.isascii() else _UNDECODED.sub("x", source)


def _column(line: str, offset: int) -> int:
    """Turn an offset in bytes of UTF-8, which Python's parser gives, into one in characters."""
    return offset if line.isascii() else len(_decoded(line).encode()[:offset].decode())


def _documented(body: list[ast.stmt], kind: str, name: str) -> Iterator[tuple[ast.expr, str, str]]:
    """Yield each docstring's node, with the kind and the name of what it documents."""
    pending = [(body, kind, name, True)]
    while pending:
        statements, kind, name, is_top = pending.pop()
        for index, statement in enumerate(statements):
            match statement:
                case ast.Expr(ast.Constant(str()) as node):
                    if index == 0 and is_top:
                        yield node, kind, name
                    elif index and _sets_attribute(statements[index - 1], kind, name):
                        yield node, "attribute", ""
                case ast.ClassDef():
                    pending.append((statement.body, "class", statement.name, True))
                case ast.FunctionDef() | ast.AsyncFunctionDef():
                    pending.append((statement.body, _kind_of(statement), statement.name, True))
                case _:
                    blocks = filter(None, (getattr(statement, block, None) for block in _BLOCKS))
                    pending += [(block, kind, name, False) for block in blocks]


def _kind_of(function: ast.FunctionDef | ast.AsyncFunctionDef) -> str:
    for decorator in function.decorator_list:
        match decorator:
            case ast.Call(ast.Attribute(attr="command" | "callback")):
                return "command"
    # Any decorator of a method that takes only `self` may make a property of it.
    takes_self = [argument.arg for argument in function.args.args] == ["self"]
    return "property" if function.decorator_list and takes_self else "function"


def _sets_attribute(statement: ast.stmt, kind: str, name: str) -> bool:
    match statement:
        case ast.Assign([target, *_]) | ast.AnnAssign(target):
            if kind in ("module", "class"):
                return isinstance(target, ast.Name)
            return name == "__init__" and isinstance(target, ast.Attribute)
    return type(statement).__name__ == "TypeAlias"  # since Python 3.12
