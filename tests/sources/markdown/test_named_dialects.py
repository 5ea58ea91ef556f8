"""What `dialect` allows, and what is reported without it."""

import pytest

from sphinxcontrib_kpbreak import wrap_markdown
from sphinxcontrib_kpbreak.sources.markdown.dialects import DIALECT_NAMED
from sphinxcontrib_kpbreak.sources.options import DIALECTS
from sphinxcontrib_kpbreak.sources.outcome import LeftLong

from .judges import assert_left, rewrapped, settled_wrap
from .programs import RENDERERS

PROSE = "Some plain words that run on for longer than one short line can hold."
LATER = f"Kiln\n:   An oven.\n\n    {PROSE}\n"

# Documents in which PROSE is wrapped only for the dialect.
WRAPPED = {
    "gfm": [
        *[f"Wrote:\n> {PROSE}\n", f"Celadon | {PROSE}\n", f":tada: {PROSE}\n", f"#12 {PROSE}\n"],
        f"A.\n\n- - -\n{PROSE}\n\n- - -\n",
    ],
    "mkdocs": [
        *[f"!!! note\n\n    {PROSE}\n", f'???+ tip "A title"\n    A.\n\n    {PROSE}\n', LATER],
        *[f'=== "Tab"\n\n    !!! note\n\n        - {PROSE}\n', f"!!! note\n    1. {PROSE}\n"],
        *[f"1. a\n\n    !!! note\n\n        {PROSE}\n", f"/// new | 9.0\n{PROSE}\n///\n"],
        f"!!! note\n\n    ```\n    a  b\n\n    c\n    ```\n\n    > {PROSE}\n",
    ],
    "myst": [
        f":::{{note}}\nHeader\n^^^\n{PROSE}\n:::\n",
        *[f"```{{note}}\n{PROSE}\n```\n", f"~~~{{admonition}} A b\n:class: c\n\n{PROSE}\n~~~\n"],
        *[f"````{{note}}\n```{{tip}}\n---\nclass: a b\n---\n{PROSE}\n```\n````\n", LATER],
        *[f"> - ```{{tip}}\n>   {PROSE}\n>   ```\n", f"```{{list-table}}\n* - {PROSE}\n```\n"],
    ],
    "pandoc": [
        *[LATER, f"Kiln\n\n~   An oven.\n\n    A.\n\n:   A place.\n\n    {PROSE}\n"],
        *[f"(@) One.\n\n    {PROSE}\n", f"a.  One.\n\n    {PROSE}\n", f"#. {PROSE}\n#. Two.\n"],
        *[f"::: theorem\n{PROSE}\n:::\n", f"Kiln\n:   An oven.\n{PROSE}\n"],
    ],
    "kramdown": [LATER, f"Kiln\n: An oven.\n{PROSE}\n", f":smile: {PROSE}\n"],
    "hugo": [LATER, f"{{{{< note >}}}}\n{PROSE}\n{{{{< /note >}}}}\n", f"Wrote:\n> {PROSE}\n"],
}
# These are code, or the like, to the dialect too.
LEFT = {
    "gfm": [f"!!! note\n\n    {PROSE}\n", f"```{{note}}\n{PROSE}\n```\n", LATER],
    "mkdocs": [
        *[f"!!! note\n\n        {PROSE}\n", f"!!! not, this\n\n    {PROSE}\n"],
        *[f"!!! note\n\n    A.\n\nB.\n\n    {PROSE}\n", f"  !!! note\n\n      {PROSE}\n"],
        f"!!! note\n\n    ```\n    {PROSE}\n    ```\n",
    ],
    "myst": [
        *[f"```{{{name}}}\n{PROSE}\n```\n" for name in ("code-cell", "raw", "eval-rst", "own")],
        *[
            f"```{{figure}} a.png\n---\nalt: {PROSE}\n---\n```\n",
            f":::{{raw}} html\n{PROSE}\n:::\n",
        ],
    ],
    "pandoc": [
        *[f"Kiln\n:   An oven.\n\n        {PROSE}\n", f"# A\n\n:   B.\n\n    {PROSE}\n"],
        *[f"Wrote:\n> {PROSE}\n", f"B. Russell\n\n    {PROSE}\n"],
    ],
    "kramdown": [f"Celadon | {PROSE}\n"],
    "hugo": [f"{{{{< sample >}}}}\n{PROSE}\n{{{{< /sample >}}}}\n"],
}


def test_each_dialect_has_rules():
    assert {*DIALECTS, None} == set(DIALECT_NAMED)
    with pytest.raises(ValueError, match="dialect must be"):
        wrap_markdown("a", dialect="obsidian")


@pytest.mark.parametrize("dialect", [name for name in DIALECTS if name != "mdx"])
def test_wrapped_for_the_dialect_only(dialect):
    texts = WRAPPED[dialect]
    results = [settled_wrap(text, 40, dialect=dialect) for text in texts]
    pages = RENDERERS[dialect](texts + results)
    assert pages[: len(texts)] == pages[len(texts) :]
    for text, result in zip(texts, results, strict=True):
        assert wrap_markdown(text, 40) == text
        assert wrap_markdown(text, 40, dialect=dialect) == result
        assert max(map(len, result.split("\n"))) <= 40
        assert not rewrapped(text, 40, dialect=dialect).left_long


@pytest.mark.parametrize("dialect", [name for name in DIALECTS if name != "mdx"])
def test_left_for_the_dialect(dialect):
    for text in LEFT[dialect]:
        assert_left(text, 40, dialect=dialect)


@pytest.mark.parametrize("dialect", [name for name in DIALECTS if name != "mdx"])
def test_remedy_that_is_named_works(dialect):
    for text in WRAPPED[dialect]:
        [left] = rewrapped(text, 40).left_long
        flag, named = left.remedy.split()
        assert flag == "--dialect"
        assert PROSE not in wrap_markdown(text, 40, dialect=named)
        assert not rewrapped(text, 100).left_long


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            f"!!! note\n\n    {PROSE}\n    {PROSE}\n\n{LATER}",
            [
                (3, "an indented admonition or tab body", "--dialect mkdocs"),
                (9, "a later paragraph of a definition", "--dialect mkdocs"),
            ],
        ),
        (LATER, [(4, "a later paragraph of a definition", "--dialect pandoc")]),
        (f"```{{tip}}\n{PROSE}\n```\n", [(2, "a directive in a code fence", "--dialect myst")]),
        (f"A\n> {PROSE}\n", [(2, "a quote with no blank line before it", "--dialect gfm")]),
        (f"a | {PROSE}\n", [(1, "a | that makes a table in kramdown", "--dialect gfm")]),
        (f"<Badge /> {PROSE}\n", [(1, "a line that starts with a component", "")]),
        (
            f"{{{{< a >}}}}\n\n{PROSE}\n\n{{{{< /a >}}}}\n",
            [(3, "a shortcode that may hold code", "")],
        ),
    ],
)
def test_report(text, expected):
    assert rewrapped(text, 40).left_long == [LeftLong(*entry) for entry in expected]


@pytest.mark.parametrize(
    "text",
    [
        *[f"{PROSE}\n", f"    {PROSE}\n", f"```\n{PROSE}\n```\n", f"# {PROSE}\n", "x" * 50],
        *[f'!!! note "{PROSE}"\n', f"$$\n{PROSE}\n$$\n", f":::{{code-block}}\n{PROSE}\n:::\n"],
        *[f"!!! note\n\n    {'x' * 50}\n", f"<!-- kpbreak: off -->\n\n!!! note\n\n    {PROSE}\n"],
        *[f"{PROSE}\n-- --\n{PROSE}\n", f'{{{{< figure alt="{PROSE}" >}}}}\n'],
        pytest.param(f"```{{note}}\n{PROSE}\n" * 70, id="too deep for MyST"),
    ],
)
def test_nothing_to_report(text):
    assert not rewrapped(text, 40).left_long


def test_mkdocs_takes_a_first_line_with_any_key_for_metadata():
    text = f"Abstract: {PROSE}\n\n{PROSE}\n"
    result = wrap_markdown(text, width=30, dialect="mkdocs")
    assert result != text
    before, after = RENDERERS["mkdocs"]([text, result])
    assert before == after
