"""Find where MDX's tags, expressions and statements end, without parsing JavaScript.

Each function returns the offset after the construct, or 0 if it does not end.
"""

from __future__ import annotations

import re

#: The start of a tag or an expression. A `<` before anything else is text.
JSX_START = r"\{|<(?=[\w$/>!])(?!\d)"
_IN_TAG = re.compile(r""""[^"]*"|'[^']*'|[{<>"']""")
# After a letter, a quote or a slash belongs to the text of an element, as in "isn't" or "src/*".
_STRING_OR_COMMENT = re.compile(
    r"""(?<![\w:])//.*|(?<!\w)(?:/\*(?s:.*?)(?:\*/|\Z)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')"""
)
_IN_SCRIPT = re.compile(rf"[{{}}()\[\]`]|\n[ \t]*(?=\n)|{_STRING_OR_COMMENT.pattern}")
_IN_TEMPLATE = re.compile(r"(?s)\\.|`|\$\{")
_UNFINISHED = re.compile(r"(?:[=,+&|?:]|=>)\s*\Z")
_OPENING_TAG = re.compile(r"<([\w.$-]+)")
_NAME_OF_CODE = re.compile(r"(?i)code|^pre$|highlight|mermaid|math|terminal|console|diagram")


def jsx_end(text: str, start: int) -> int:
    """Close the tag or expression that starts there. Docusaurus also allows HTML's comments.

    >>> jsx_end('<Tab name={"}>"}> text', 0), jsx_end("{a", 0)
    (17, 0)
    """
    if text[start] == "{":
        return _script_end(text, start)
    if text.startswith("<!--", start):
        closing = text.find("-->", start)
        return closing + 3 if closing > 0 else 0
    position = start + 1
    while position and (found := _IN_TAG.search(text, position)):
        if found[0] in "<>\"'":
            return found.end() if found[0] == ">" else 0
        position = _script_end(text, found.start()) if found[0] == "{" else found.end()
    return 0


def statement_end(text: str, start: int) -> int:
    """Close an import or export. It runs to a blank line at which its code is complete."""
    open_tags = 0
    while end := _script_end(text, start, is_statement=True):
        code = _STRING_OR_COMMENT.sub("", text[start:end])
        open_tags += len(re.findall(r"(?<![\w)])<[A-Za-z>]", code)) - len(re.findall("</|/>", code))
        if end == len(text) or not (open_tags > 0 or _UNFINISHED.search(code[-80:])):
            return end
        start = end
    return 0


def element_end(text: str, start: int) -> int:
    """Close the element whose opening tag starts there."""
    tag, end = _OPENING_TAG.match(text, start), jsx_end(text, start)
    if not (tag and end) or text[end - 2] == "/":
        return end
    closing = text.find(f"</{tag[1]}>", end)
    return closing + len(tag[1]) + 3 if closing > 0 else len(text)


def may_hold_code(text: str, start: int) -> bool:
    """Whether the name of the tag that starts there suggests that its line breaks show."""
    tag = _OPENING_TAG.match(text, start)
    return bool(tag and _NAME_OF_CODE.search(tag[1]))


def _script_end(text: str, start: int, *, is_statement: bool = False) -> int:
    """Scan an expression to its closing brace, or a statement to a blank line outside brackets."""
    closers = {"{": "}", "${": "}", "`": "`"} | ({"(": ")", "[": "]"} if is_statement else {})
    expected: list[str] = []
    position = start
    while found := (_IN_TEMPLATE if expected[-1:] == ["`"] else _IN_SCRIPT).search(text, position):
        token, position = found[0], found.end()
        if expected[-1:] == [token]:
            expected.pop()
            if not (expected or is_statement):
                return position
        elif token in closers:
            expected.append(closers[token])
        elif token[0] == "\n" and not expected:
            return position
    return 0 if expected else len(text)
