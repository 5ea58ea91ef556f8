"""Docstrings: what is wrapped, what is left, and why."""

import re
import textwrap

import pytest

from sphinxcontrib_kpbreak import wrap_python
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("error")

LONG = "The kiln is lit at dusk and watched all night."
HEAD, TAIL = "The kiln is lit at dusk and", "watched all night."


def function(body, name="fire", prefix=""):
    text = textwrap.indent(f"Fire it.\n\n{body}\n", "    ").lstrip()
    return f'def {name}(kiln):\n    {prefix}"""{text}    """\n'


@pytest.mark.parametrize(
    ("before", "first", "later"),
    [
        ("", "", ""),
        ("", "- ", "  "),
        ("", ":param heat: ", "    "),
        (":param soak: For how\n  long.\n", ":returns: ", "  "),
        ("", ".. note:: ", "   "),
        ("Args:\n", "    heat (int): ", " " * 8),
        ("Args:\n", "  *heat: ", " " * 4),
        ("Raises:\n", "    :exc:`OSError`: ", " " * 8),
        ("Attributes:\n    soak: Minutes.\n", "    heat: ", " " * 8),
        ("Returns:\n", "    bool: ", "    "),
        ("Yields:\n", "    ", "    "),
        ("Note:\n", "    ", "    "),
        ("Parameters\n----------\nheat : int\n", "    ", "    "),
        ("Notes\n-----\n", "", ""),
        ("Firing\n~~~~~~\n", "", ""),
        ("", "@param heat: ", "    "),
        ("Text.\n", "@brief ", "    "),
        ("See Also\n--------\n", "soak, cool : ", "    "),
        ("See Also:\n", "    ", "    "),
        ("References\n----------\n", ".. [1] ", "   "),
    ],
)
def test_each_style_gets_its_hanging_indent(before, first, later):
    result = wrap_python(function(f"{before}{first}{LONG} {LONG}"), 50)
    lines = [line[4:] for line in result.splitlines()[3 + before.count("\n") : -1]]
    assert len(lines) > 1
    assert all(len(line) <= 46 for line in lines)
    assert lines[0].startswith(first + "The")
    assert all(re.match(later + r"\w", line) for line in lines[1:])
    assert " ".join(lines).split() == f"{first}{LONG} {LONG}".split()


def test_a_description_moves_below_a_long_type():
    head = "    heat (dict[str, tuple[int, int]]):"
    result = wrap_python(function(f"Args:\n{head} Degrees."), 44)
    assert result == function(f"Args:\n{head}\n        Degrees.")


@pytest.mark.parametrize(
    "template",
    [
        '"""Kilns.\n\n        {}\n        """\n',
        'class Kiln:\n    async def fire(self):\n        r"""Fire.\n\n        {}\n        """\n',
        "class Kiln:\n    if 1:\n        heat: int\n        u'''Heat.\n\n        {}\n        '''",
        'def __init__(self):\n        self.é = "é"\n        """Heat.\n\n        {}\n        """\n',
        '\ufeffclass Kiln:\r\n\t\t"""Kiln.\r\n\r\n\t\t{}\r\n\t\t"""\r\n',
    ],
)
def test_every_kind_of_docstring_keeps_its_quotes_and_line_ends(template):
    newline = "\r\n\t\t" if "\r" in template else "\n" + " " * 8
    assert wrap_python(template.format(LONG), 38) == template.format(HEAD + newline + TAIL)


def test_other_strings_are_not_docstrings():
    string = f'"""Fire.\n\n    {LONG}\n    """'
    source = f"def f():\n    f{string}\n    x = {string}\n    {string}\ndef g():\n    b{string}\n"
    assert wrap_python(source, 36) == source


def test_closing_quotes_count():
    source = f'"""Kilns.\n\n{LONG}"""\n'
    assert wrap_python(source, len(LONG) + 3) == source
    assert wrap_python(source, len(LONG) + 2).endswith('\nall night."""\n')


def test_only_paragraphs_with_a_long_line_change_unless_all_are_refilled():
    source = function(f"Light\nthe fire.\n\n{LONG}")
    assert wrap_python(source, 34) == function(f"Light\nthe fire.\n\n{HEAD}\n{TAIL}")
    assert wrap_python(source, 34, stable=False) == function(f"Light the fire.\n\n{HEAD}\n{TAIL}")


def test_a_summary_is_wrapped_only_on_request(kpbreak):
    source = f'def fire():\n    """{LONG}"""\n'
    _, output, messages = kpbreak("--from=python", "-w36", "--check", stdin=source.encode())
    assert "--summaries" in messages + output.decode()
    assert wrap_python(source, 36) == wrap_python(source, 36, stable=False) == source
    wrapped = f'def fire():\n    """{HEAD}\n    {TAIL}\n    """\n'
    assert wrap_python(source, 36, summaries=True) == wrapped


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_a_lone_summary_is_not_joined_above_its_closing_quotes(gap):
    source = f'"""Fire\nit.{gap}"""\n'
    assert wrap_python(source, summaries=True, stable=False) == source


def test_what_follows_a_summary_is_read_with_it():
    literal = f'"""Fire it so::\n\n    {LONG}\n\nThen wait.\n"""\n'
    assert wrap_python(literal, 30) == literal
    template = '"""Fire\n{}\n"""\n'
    assert wrap_python(template.format(LONG), 30) == template.format(f"{HEAD}\n{TAIL}")


def test_an_unknown_directive_is_wrapped_once_it_is_named(kpbreak):
    source = function(f".. lore::\n\n   {LONG}")
    messages = kpbreak("--from=python", "-w37", "--check", stdin=source.encode()).err
    assert "--prose-directives lore" in messages
    wrapped = wrap_python(source, 37, prose_directives=["lore"])
    assert wrapped == function(f".. lore::\n\n   {HEAD}\n   {TAIL}")


def test_a_summary_that_only_its_quotes_make_too_long_takes_two_lines_above_them():
    result = wrap_python(f'"""{LONG}"""\n', len(LONG) + 4, summaries=True)
    assert result.endswith('\nall night.\n"""\n')


KEPT = {
    "type line": f"Parameters\n----------\nheat : {LONG}",
    "type field": f":type heat: {LONG}",
    "entry without a colon": f"Args:\n    {LONG}",
    "type below its name": f"Args:\n    heat\n        ({LONG}):\n        Degrees.",
    "type of two lines": f"Args:\n    heat (int or\n        {LONG}): Degrees.",
    "heading": f"## {LONG}",
    "link definitions": "[kiln]: https://example.org/a\n[dusk]: /b 'The end of the day'",
    "tree": "* KilnError\n  x TooHot\n  x TooCold\n* GlazeError",
    "item that goes on unindented": f"* {LONG[:-1]}\nand day.",
    "tag that goes on unindented": f"@param heat {LONG[:-1]}\nand day.",
    "table": f"==== ====\na    {LONG}\n==== ====",
    "markdown table": f"a | b\n--- | ---\nc | {LONG}",
    "doctest": f"So:\n>>> print(text)\n{LONG}",
    "literal block": f"So::\n\n    {LONG}",
    "code block": f".. code-block:: text\n\n   {LONG}",
    "fence": f"```text\n{LONG}\n\n{LONG}\n```",
    "tildes": f"~~~text\n{LONG}\n~~~",
    "bare tildes": f"~~~\na\n\n{LONG}\n\nb\n~~~",
    "command": "So:\n\n    kiln fire --heat high and watch it all night",
    "statement": "So:\n\n    assert kiln is lit and dusk is not over",
    "admonition": f"!!! note\n\n    {LONG}",
    "alert": f"> [!NOTE]\n> {LONG}",
    "click": f"\\b\n{LONG}\n  {LONG}",
    "escape": f"{LONG} \\t",
    "bare code": "Example:\n    kiln = light(wood, at=dusk, watched=all_night)",
    "columns": f"heat     {LONG}",
    "entries": f"heat -- {LONG}\nsoak -- Minutes.",
    "item right below text": f"So:\n* Light it.\n* {LONG}",
    "html": f"<Tip>\n{LONG}\n</Tip>",
    "yaml": f"---\ndescription: {LONG}",
    "noqa": f"{LONG}  # noqa: E501",
    "hard break": f"{LONG}  \nSo.",
}


@pytest.mark.parametrize("stable", [True, False])
@pytest.mark.parametrize("name", KEPT)
def test_these_are_left_while_prose_beside_them_is_wrapped(name, stable):
    result = wrap_python(function(f"{LONG}\n\n{KEPT[name]}"), 34, stable=stable)
    assert result == function(f"{HEAD}\n{TAIL}\n\n{KEPT[name]}")


def test_text_right_above_short_items_is_wrapped():
    assert wrap_python(function(f"{LONG}\n- So."), 34) == function(f"{HEAD}\n{TAIL}\n- So.")


def test_a_backslash_in_a_raw_string_is_no_escape():
    result = wrap_python(function(r"The kiln is lit at $\alpha + b$ at night.", prefix="r"), 34)
    assert result == function("The kiln is lit at\n$\\alpha + b$ at night.", prefix="r")


@pytest.mark.parametrize(
    "source",
    [
        f'"""{LONG}\n\nUsage:\n  kiln fire [--heat=<n>]\n\n{LONG}\n"""\n',
        f'def p_firing(p):\n    """firing : {LONG}"""\n',
        f'def t_WORD(t):\n    r"""{LONG}"""\n',
        'def f():\n    """f(heat, soak, wood, kiln, potter) -> bool"""\n',
        f'def f():\n    "{LONG}"\n',
        f'def f():\n    """{LONG}""" """{LONG}"""\n',
        f'def f(): """{LONG}"""\n',
        f'def f():\n    """{LONG}\n    """  # noqa: D400, E501\n',
        f'def f():\n    """{LONG}\n    """  # noqa\n',
        f'def f():\n    """{LONG}\n    """  # fmt: skip\n',
        f'# ruff: noqa: E501\n"""{LONG}"""\n',
        f'# fmt: off\n# kpbreak: on\n"""{LONG}"""\n',
    ],
)
def test_docstrings_that_are_left_whole(source):
    assert wrap_python(source, 34, summaries=True, stable=False) == source


@pytest.mark.parametrize(
    ("off", "on"),
    [("fmt: off", "fmt: on"), ("kpbreak: off", "kpbreak: on"), ("kpbreak: skip", "noqa")],
)
def test_switches(off, on):
    kept = f"# {off}\n{function(LONG)}# {on}\n"
    assert wrap_python(kept + function(LONG), 34) == kept + function(f"{HEAD}\n{TAIL}")


@pytest.mark.parametrize("off", ["fmt: off", "pylint: disable=line-too-long"])
def test_another_tools_switch_ends_with_its_block(off):
    kept = f"class A:\n    # {off}\n{textwrap.indent(function(LONG), '    ')}    x = (\n1)\n"
    kept += textwrap.indent(function(LONG), "    ")
    assert wrap_python(kept + function(LONG), 34) == kept + function(f"{HEAD}\n{TAIL}")


@pytest.mark.parametrize(
    ("before", "after", "is_left"),
    [
        ("import typer\n@app.command()\n", "", True),
        ("from .cli import app\n@app.callback()\n", "", True),
        ("import typer\n", "typer.run(fire)\n", True),
        ("import typer\n", "", False),
        ("import click\n@click.command()\n", "", False),
    ],
)
def test_help_is_left_unless_its_library_wraps_it_anew(before, after, is_left):
    source = before + function(LONG) + after
    assert (wrap_python(source, 34) == source) == is_left


def test_a_formula_that_fits_stays_on_one_line():
    formula = "$h(t) = a + b + c + d + e + f + g + h + i + j + k + m$"
    assert formula in wrap_python(function(f"The height of the tide is {formula} here."), 64)


def test_a_switch_inside_a_string_or_a_noqa_for_another_rule_exempts_nothing():
    template = 'x = """\n# fmt: off\n"""\n{}  # noqa: D401\n'
    before, after = (template.format(function(text)[:-1]) for text in (LONG, f"{HEAD}\n{TAIL}"))
    assert wrap_python(before, 34) == after


def test_a_paragraph_that_would_render_differently_is_left_and_reported():
    # Pulled up to the first line, the colon would make a type of the words before it.
    result = "Returns:\n    The\n    heat: high."
    with pytest.warns(UserWarning, match="line 7: paragraph left as it was"):
        wrapped = wrap_python(function(f"{LONG}\n\n{result}"), 34, stable=False)
    assert wrapped == function(f"{HEAD}\n{TAIL}\n\n{result}")


@pytest.mark.parametrize("bad", ["def f(:", "x = '\0'", "  y = 2"])
def test_bad_source_is_an_error_that_names_its_line(bad):
    with pytest.raises(ValueError, match=r"line 2: not valid Python( 3\.\d+: |: .* NUL)"):
        wrap_python(f"x = 1\n{bad}\n")


def test_the_source_is_not_run(tmp_path):
    source = f"open({str(tmp_path / 'ran')!r}, 'w')\n{function(LONG)}"
    assert wrap_python(source, 34) != source
    assert not list(tmp_path.iterdir())


def test_marks_are_never_written():
    assert wrap_python(function(f"See Figure 3. {LONG}"), 34, marks=True).isascii()


def test_the_manuals_example():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    source, shown = re.findall(r"(?s)```python\n(.*?)```", manual)[:2]
    assert wrap_python(source, 60) == shown != source


def test_stable_divides_no_sentences_that_earlier_releases_did_not_read():
    source = function("@param kiln: Lit. Or not.")
    assert wrap_python(source, sentences=True) == source
    assert wrap_python(source, sentences=True, stable=False) != source


def test_first_words_are_not_left_alone_as_a_heading():
    link = "https://example.org/kilns/of/wood"
    assert wrap_python(function(f"See also: {link} too."), 40) == function(
        f"See also: {link}\ntoo."
    )
