"""Docstrings for mkdocstrings and pydoctor, judged by those programs."""

import random
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import griffe
import pytest
from pydoctor.epydoc.markup import epytext

from sphinxcontrib_kpbreak import wrap_python
from tests.sources.markdown.judges import mkdocs
from tests.support import TALE, THOROUGH, slow

from .judges import docstrings
from .test_docstrings import HEAD, LONG, TAIL, function


def read_by_griffe(text, style):
    """The sections and entries of a docstring, with each text as MkDocs shows it."""

    def shown(value):
        if isinstance(value, str):
            return " ".join(mkdocs(f"***\n\n{value}")[0].split())  # the rule keeps off meta-data
        if isinstance(value, list | tuple):
            return [shown(each) for each in value]
        if hasattr(value, "as_dict"):
            return {key: shown(each) for key, each in value.as_dict().items()}
        return (
            {key: shown(each) for key, each in value.items()}
            if isinstance(value, dict)
            else str(value)
        )

    return shown(griffe.Docstring(text).parse(style, warnings=False))


def misread(before, after, style):
    pairs = zip(docstrings(before), docstrings(after), strict=True)
    changed = [(old.text, new.text) for old, new in pairs if old.text != new.text]
    wrong = [pair for pair in changed if len({repr(read_by_griffe(t, style)) for t in pair}) > 1]
    return len(changed), wrong


@pytest.mark.parametrize(
    ("before", "first", "later"),
    [
        ("Returns:\n", "    ", " " * 8),
        ("Yields:\n    a (int): One.\n", "    b: ", " " * 8),
        ("Args:\n", "    heat (int): ", " " * 8),
        ("Type Parameters:\n", "    T: ", " " * 8),
        ("Args:\n    heat: Hot.\n\n", "        - ", " " * 10),
        ("Tip: A title\n", "    ", "    "),
        ("!!! note\n", "    ", "    "),
        ('Note:\n    ??? tip "Why"\n\n', " " * 8, " " * 8),
        ("Parameters\n----------\nheat : int\n", "    ", "    "),
        ("", ":param heat: ", "    "),
    ],
)
def test_each_part_hangs_as_griffe_wants(before, first, later):
    source = function(f"{before}{first}{LONG}")
    result = wrap_python(source, len(first + HEAD) + 5, docstrings="markdown")
    assert result == function(f"{before}{first}{HEAD}\n{later}{TAIL}")
    assert misread(source, result, "numpy" if "---" in before else "google") == (1, [])


@pytest.mark.parametrize(
    "kept",
    [
        f"Returns:\n    {LONG}\n    {LONG}",
        f"Text.\nArgs:\n    heat: {LONG}",
        f"So:\n\n    {LONG}",
        f"So do this\n    {LONG}",
        f"Examples:\n    ```\n    {LONG}\n    ```",
        f"Examples:\n    >>> fire()\n    {LONG}",
    ],
)
def test_these_are_left_while_prose_beside_them_is_wrapped(kept):
    result = wrap_python(function(f"{LONG}\n\n{kept}"), 34, docstrings="markdown")
    assert result == function(f"{HEAD}\n{TAIL}\n\n{kept}")


def generated(chance):
    words = [*TALE.split()[:60], "note:", "(a):", "-", "1.", "`a b`", "[a b][c.d]", "!!!", "Args:"]

    def text(indent):
        picked = chance.choices(words, k=chance.randint(2, 25))
        return f"\n{indent}".join(textwrap.wrap(" ".join(picked), chance.choice([30, 200])))

    one, two = " " * 4, " " * 8
    parts = [
        lambda: text(""),
        lambda: f"- {text('  ')}\n- {text('')}",
        lambda: f"Args:\n    a (int): {text(two)}\n    b:\n{two}{text(two)}\n\n{two}{text(two)}",
        lambda: f"Returns:\n    {text(chance.choice([one, two]))}",
        lambda: f"Yields:\n    a: {text(two)}\n    (int): {text(two)}",
        lambda: f"Warning: Hot\n    {text(one)}",
        lambda: f"!!! note\n    {text(one)}",
    ]
    chosen = [part() for part in chance.choices(parts, k=chance.randint(1, 3))]
    return function(chance.choice(["\n\n"] * 5 + ["\n"]).join(chosen))


@slow
@pytest.mark.filterwarnings("ignore:line .* paragraph left")
@pytest.mark.parametrize("seed", range(30 if THOROUGH else 1))
def test_generated_docstrings_read_the_same_to_griffe(seed):
    chance, changed = random.Random(seed), 0
    for _ in range(60):
        source = generated(chance)
        options = {"width": chance.randint(40, 80), "stable": chance.random() < 0.5}
        result = wrap_python(source, docstrings="markdown", **options)
        count, wrong = misread(source, result, "google")
        assert not wrong, "\nbecame\n".join(wrong[0])
        assert wrap_python(result, docstrings="markdown", **options) == result
        changed += count
    assert changed > 25


@slow
def test_a_strict_build_shows_the_same_page(kpbreak):
    def build():
        command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--quiet"]
        subprocess.run(command, check=True, capture_output=True)
        return " ".join(Path("site/index.html").read_text("utf-8").partition("<!--")[0].split())

    body = f"!!! note\n    {LONG}\n\nArgs:\n    kiln: {LONG}\n\nReturns:\n    {LONG}"
    source = function(body).replace("(kiln)", "(kiln: int) -> int")
    Path("kilns.py").write_text(source)
    Path("docs").mkdir()
    Path("docs/index.md").write_text("::: kilns.fire\n    options:\n      show_source: false\n")
    Path("mkdocs.yml").write_text("site_name: a\ntheme: material\nplugins:\n- mkdocstrings\n")
    stock = build()
    assert kpbreak("--write", "--from=python", "-w40", ".").status == 0
    assert Path("kilns.py").read_text().count("\n") == source.count("\n") + 3
    assert (build(), stock.count(LONG)) == (stock, 3)


def test_pydoctor_reads_the_same_fields():
    def fields(source):
        errors = []
        tree = epytext.parse(docstrings(source)[0].text, errors)
        return re.sub(r"\s+(lineno='\d+')?", " ", str(tree)), errors

    body = (
        f"@param kiln: {LONG} See L{{the kiln}} at @noon.\n@type kiln: C{{a or b}}\n@return: {LONG}"
    )
    for width in range(36, 60, 3):
        result = wrap_python(function(body), width)
        assert max(map(len, result.split("\n"))) <= width
        assert fields(result) == fields(function(body))
