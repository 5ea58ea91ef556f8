"""Whether docutils turns a formula into MathML and nothing else."""

from . import require

PARTS = require(
    {
        "docutils.utils.math.latex2mathml:tex2mathml": ("tex_math, inline", "tex_math, as_block"),
        "docutils.utils.math.unichar2tex:uni2tex_table": None,
    }
)

import re
from typing import Any, Final
from xml.etree import ElementTree

import docutils
from docutils.utils.math import latex2mathml, unichar2tex

_ELEMENT: Final = re.compile(r"\{http://www\.w3\.org/1998/Math/MathML\}m[a-z]+")
_ATTRIBUTE: Final = re.compile(
    r"accent(under)?|class|(column|row)(align|spacing)|(num|denom)align|display(style)?|form|fence"
    r"|[lr]space|linethickness|math(size|variant)|(max|min)size|movablelimits|largeop|notation"
    r"|scriptlevel|separator|stretchy|style|symmetric|width|height|depth"
)
_STYLE: Final = re.compile(r"[\w\s:;.%-]*")


def is_plain_mathml(source: str, is_block: bool) -> bool:
    """Whether MathML holds only known elements and attributes.

    docutils 0.20 copies the argument of `\\hspace` into an attribute, unescaped.
    """
    convert: Any = latex2mathml.tex2mathml
    mode = (
        {"inline": not is_block} if docutils.__version_info__ < (0, 21) else {"as_block": is_block}
    )
    try:
        mathml = convert(source.translate(unichar2tex.uni2tex_table), **mode)
        root = ElementTree.fromstring(mathml.replace("&ApplyFunction;", ""))
    # The converter meets bad input with errors of many kinds.
    except Exception:
        return False
    # A comment or a CDATA section is not in the tree, and HTML ends it elsewhere than XML.
    return not re.search("<[!?]", mathml) and all(
        _ELEMENT.fullmatch(element.tag)
        and all(map(_ATTRIBUTE.fullmatch, element.attrib))
        and _STYLE.fullmatch(element.get("style", ""))
        for element in root.iter()
    )
