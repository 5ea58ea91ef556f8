"""Real renderers, each reduced to what a reader would see, and the checks that use them."""

import io
import re
from functools import cache

import cmarkgfm
import jinja2
import markdown
from cmarkgfm.cmark import Options as CmarkOptions
from docutils import nodes
from docutils.core import publish_doctree

from sphinxcontrib_kpbreak.sources.markdown.rewrap import rewrap
from sphinxcontrib_kpbreak.sources.options import RewrapOptions
from tests.support import THOROUGH

WIDTHS = range(8, 81) if THOROUGH else (8, 13, 21, 30, 47, 80)

MKDOCS_EXTENSIONS = [
    *["abbr", "admonition", "attr_list", "def_list", "footnotes", "md_in_html", "tables", "toc"],
    *(
        f"pymdownx.{name}"
        for name in [
            *["arithmatex", "caret", "critic", "details", "fancylists", "inlinehilite", "keys"],
            *["mark", "progressbar", "superfences", "tabbed", "tasklist", "tilde"],
            *["blocks.admonition", "blocks.caption", "blocks.definition", "blocks.html"],
        ]
    ),
    *["meta", "wikilinks"],
]
MYST_EXTENSIONS = [
    *["amsmath", "attrs_block", "attrs_inline", "colon_fence", "deflist", "dollarmath"],
    *["fieldlist", "strikethrough", "substitution", "tasklist"],
]


def visible(html):
    """Collapse white space as a browser does, but not in code."""
    parts = re.split(r"(<(code)\b.*?</\2>)", html, flags=re.DOTALL)
    del parts[2::3]
    parts[::2] = [re.sub(r"[ \t\n]+", " ", part) for part in parts[::2]]
    return "".join(parts)


def github(text, footnotes=True):
    options = CmarkOptions.CMARK_OPT_UNSAFE | (CmarkOptions.CMARK_OPT_FOOTNOTES * footnotes)
    extensions = ["table", "strikethrough", "autolink", "tasklist"]
    return visible(cmarkgfm.markdown_to_html_with_extensions(text, options, extensions))


@cache
def _python_markdown():
    return markdown.Markdown(extensions=MKDOCS_EXTENSIONS)


def mkdocs(text):
    converter = _python_markdown().reset()
    return visible(converter.convert(text)), converter.Meta


def myst(text):
    from myst_parser.parsers.docutils_ import Parser

    settings = {"myst_enable_extensions": MYST_EXTENSIONS, "warning_stream": io.StringIO()}
    settings |= {"myst_dmath_allow_digits": False, "myst_dmath_allow_space": False}
    return _outline(publish_doctree(text, parser=Parser(), settings_overrides=settings))


def _outline(node):
    if isinstance(node, nodes.FixedTextElement | nodes.literal | nodes.math):
        return f"<{node.tagname}>{node.astext()!r}"
    if isinstance(node, nodes.system_message):
        return "<message>"
    if isinstance(node, nodes.Text):
        return visible(node.astext())
    return f"{node.starttag()}{''.join(map(_outline, node.children))}</>"


def jinja(text):
    environment = jinja2.Environment(trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(text)
    return [github(template.render(flag=flag, name="a  b", items=[1, 2])) for flag in (0, 1)]


def rewrapped(text, width, **options):
    return rewrap(text, RewrapOptions(width=width, **options))


def settled_wrap(text, width, **options):
    """Wrap `text`, asserting what must hold for any document."""
    result = rewrapped(text, width, **options).text
    assert _ink(result) == _ink(text)
    assert rewrapped(result, width, **options).text == result
    return result


def checked_wrap(text, width, *judges, **options):
    """Assert too that the `judges`, or GitHub, render the result as they do `text`."""
    result = settled_wrap(text, width, **options)
    if result != text:
        for judge in judges or [github]:
            assert unmarked(judge(result)) == unmarked(judge(text)), result
    return result


def versions(text, *judges, **options):
    """Wrap `text` at each of the usual widths. One of them at least must change it."""
    results = [checked_wrap(text, width, *judges, **options) for width in WIDTHS]
    assert set(results) != {text}
    return results


def assert_left(text, width, **options):
    """Assert that `text` stays, and that a paragraph beside it is wrapped all the same."""
    assert rewrapped(text, width, **options)[:2] == (text, [])
    # One side may be no place for prose: above front matter, or below a block that is left open.
    assert any(
        unmarked(rewrapped(f"{above}1\n2{below}", width, **options).text)
        == unmarked(f"{above}1 2{below}")
        for above, below in [(f"{text}\n# End\n\n", "\n"), ("", f"\n\n{text}")]
    )


def unmarked(rendering):
    return str(rendering).replace("\xad", "").replace("\xa0", " ")


def _ink(text):
    return re.sub(r"[ \t\r\n>\xa0\xad]", "", text)
