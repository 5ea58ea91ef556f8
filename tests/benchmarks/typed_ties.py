"""The prose of TeX sources, with the ties that their authors typed."""

import gzip
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple


class Typed(NamedTuple):
    text: str
    code_spans: list[tuple[int, int]]
    tie_offsets: list[int]


FORMULA = re.compile(r"\$[^$]+\$|\|[^|]+\||\\\.\{[^{}]*\}")
DECORATION = re.compile(r"@[\^.:][^@]*@>|@!|@[ *]|\\(?:sl|it|rm|bf|mc|sc)\b ?|\\/|\\o?ref ?\\\w+")


def _is_plain_prose(prose):
    return prose.count(" ") >= 15 and not re.search(r"[@;]\S|:=|\\\w+.*\\\w+.*\\\w+", prose)


def _is_german_prose(prose):
    has_german = re.search(r"\b(?:der|die|das|und|ist|nicht)\b", prose)
    return has_german and prose.count(" ") >= 8 * (1 + prose.count("\\"))


def plain_tex_paragraphs(source, is_prose=_is_plain_prose):
    """Each paragraph of prose in a plain TeX or WEB file."""
    for block in re.split(r"\n\s*\n|\$\$.*?\$\$|\n(?=@[ *])", source, flags=re.S):
        block = re.split(r"\n@[dp<f]", block)[0]
        block = re.sub(r"\\(TeX|TEX|MF)\b\\?", "Name", DECORATION.sub("", " ".join(block.split())))
        block = " ".join(block.replace("\\ ", " ").replace("``", "“").replace("''", "”").split())
        pieces, spans, position, length = [], [], 0, 0
        for formula in [*FORMULA.finditer(block), None]:
            prose = re.sub("[{}]", "", block[position : formula.start() if formula else None])
            pieces.append(prose)
            length += len(prose)
            if formula:
                code = formula[0].removeprefix("\\.").strip("|{}").replace(" ", "").replace("~", "")
                pieces.append(code)
                spans.append((length, length + len(code)))
                length, position = length + len(code), formula.end()
        prose, text = "".join(pieces[::2]), "".join(pieces)
        if is_prose(prose):
            yield Typed(text.replace("~", " "), spans, [m.start() for m in re.finditer("~", text)])


ARGUMENT = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
OPTIONS = r"\*?(?:\[[^\]]*\])*"
NOT_PROSE = r"\w*(?:erbatim|code|Code|listing|example|tabular|tabbing|picture|equation|align)\w*\*?"
CODE_MACROS = r"texttt|url|path|code|cmd|cs|file\w*|dirname|pkg\w*|opt|env|Macro|Package|Option"


def _as_code(match):
    return "$" + (re.sub(r"[\s~$|{}\\@;:]", "", match[match.lastindex]) or "x") + "$"


def _umlaut(match):
    return unicodedata.normalize("NFC", f"{match[1]}\u0308")


#: In this order they turn German LaTeX into what `plain_tex_paragraphs` reads.
LATEX_TO_PLAIN = [
    (r"\\(?:verb|lstinline)\*?([^\w\s{[])(.*?)\1", _as_code),
    (r"(?<!\\)%.*\n[ \t]*", ""),
    (rf"(?s)\\begin\{{({NOT_PROSE})\}}.*?\\end\{{\1\}}|\\\[.*?\\\]", "\n\n"),
    (rf"\\(?:begin|end|chapter|(?:sub)*section){OPTIONS}(?:{ARGUMENT})+|\\item\b{OPTIONS}", "\n\n"),
    (rf"\\(?:label|index|footnote){ARGUMENT}|\\[-/@]|\"[-|\"]|\\xspace", ""),
    (r"\\?\"\{?([aouAOU])\}?", _umlaut),
    (r"\"s|\\ss\b(?:\{\}| )?|\\3", "ß"),
    (r"\"[`<]|\\glqq\b ?", "„"),
    (r"\"['>]|\\grqq\b", "“"),
    (r"\"[=~]", "-"),
    (r"\\S\b ?", "§"),
    (r"\\([%&])", r"\1"),
    (r"\\l?dots\b", "…"),
    (r"(?<!-)--(?!-)", "–"),
    (r"(?<!\\)\$([^$]+)\$", _as_code),
    (rf"\\(?:{CODE_MACROS}){ARGUMENT}", _as_code),
    (rf"\\v?(?:page)?ref\*?{ARGUMENT}", "12"),
    (rf"\\eqref{ARGUMENT}", "(12)"),
    (rf"\\cite\w*{OPTIONS}{ARGUMENT}", "[12]"),
    (r"\\(?:\w*TeX\w*|KOMAScript|TL|MF|MP)\b", "Name"),
    (r"\\,", "~"),
    (r"\\\\|\\\n", " "),
    (rf"\\[a-zA-Z]+{OPTIONS}(?=\{{[^}}])", ""),
]


def german_latex_paragraphs(source):
    for pattern, replacement in LATEX_TO_PLAIN:
        source = re.sub(pattern, replacement, source)
    for text, spans, offsets in plain_tex_paragraphs(source, _is_german_prose):
        # A macro that is left may stand for any word, so the ties beside it cannot be judged.
        between_words = [
            at
            for at in offsets
            if re.search(r"(?:^| )[^\\ ]+$", text[:at]) and re.match(r"[^\\ ]", text[at + 1 :])
        ]
        yield Typed(text, spans, between_words)


def read_sources(path: Path):
    """A file, or each TeX file in a folder. Debian compresses the larger ones."""
    for file in sorted([*path.rglob("*.tex"), *path.rglob("*.tex.gz")]) or [path]:
        data = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = data.decode("latin-1")
        yield text.replace("\r\n", "\n")
