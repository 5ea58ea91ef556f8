"""`--comments`."""

import textwrap

import pytest

from sphinxcontrib_kpbreak import wrap_python

from .test_docstrings import HEAD, LONG, TAIL

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(("first", "later"), [("# ", "# "), ("#: ", "#: "), ("# - ", "#   ")])
def test_comments_are_wrapped_on_request(first, later):
    template = "if x:\n    # Light\n    # it.\n    #\n    {}\n    y = 1\n"
    source = template.format(first + LONG)
    width = len(f"    {first}{HEAD}") + 2
    assert wrap_python(source, width) == source
    wrapped = template.format(f"{first}{HEAD}\n    {later}{TAIL}")
    assert wrap_python(source, width, comments=True) == wrapped
    assert wrap_python(source, width, comments=True, stable=False) == wrapped


KEPT = {
    "shebang": "#!/usr/bin/env -S uv run with all that is needed",
    "encoding line": f"# {LONG}\n# -*- coding: latin-1 -*-",
    "licence": f"# Licensed under the terms below.\n#\n# {LONG}",
    "copyright": f"import os\n# Copyright 2020 NAME\n# {LONG}",
    "script": f'# /// script\n# description = "{LONG}"\n#\n# {LONG}\n# ///',
    "cell": f"# %% {LONG}\n# {LONG}",
    "type": "# type: (first_kind, second_kind, third_kind) -> None",
    "pylint": "# pylint: disable=one-rule, another-rule, a-third-rule",
    "noqa": f"# {LONG}  # noqa: E501",
    "statement": f'# print("{LONG}")',
    "block": "# if the_kiln is not lit and dusk is not None:\n#     light it up now and for all",
    "fragment": f'#     "{LONG}",',
    "call over lines": f"# fire(\n#     {LONG}",
    "after code": f"x = 1  # {LONG}",
    "inside a string": f'x = """\n# {LONG}\n"""',
    "rule": f"# -- {LONG} ---",
    "columns": f"# heat     {LONG}",
    "no space after the mark": f"#QSUB -t 2 # {LONG}\n#QSUB -m 4",
    "one mark on each line": f"# CELL %md\n# CELL {LONG}",
    "settings": "# bot: source=releases name=kiln-tables scheme=semver",
    "label of a tool": f"# scan-ignore: {LONG}",
    "annotation": f"# @title {LONG}",
    "switched off": f"# fmt: off\n# {LONG}\n# fmt: on",
}


@pytest.mark.parametrize("name", KEPT)
def test_these_stay_while_prose_after_them_is_wrapped(name):
    result = wrap_python(f"{KEPT[name]}\n\nx = 1\n# {LONG}\n", 32, comments=True)
    assert result == f"{KEPT[name]}\n\nx = 1\n# {HEAD}\n# {TAIL}\n"


@pytest.mark.parametrize("pragma", ["type: int", "noqa for it", "fmt: off"])
def test_no_pragma_is_made(pragma):
    for width in range(20, 44):
        result = wrap_python(f"# {HEAD} {pragma} {TAIL}\n", width, comments=True)
        assert result.count("\n") > 1
        assert f"# {pragma.split()[0]}" not in result


@pytest.mark.parametrize(
    "mark",
    [
        "start-firing",
        "__firing_end__",
        "docs: begin",
        "--8<-- [start:firing]",
        "tag::firing[]",
        "ANCHOR_END: firing",
        "BEGIN firing",
        "[firing]",
        "</firing>",
    ],
)
def test_the_mark_of_an_excerpt_keeps_its_line(mark):
    template = f"# {mark}\n# {{}}\n# {mark}\n"
    result = wrap_python(template.format(LONG), 32, comments=True)
    assert result == template.format(f"{HEAD}\n# {TAIL}")


@pytest.mark.parametrize("template", ["{}", '"""Sum.\n\n{}"""\n'])
@pytest.mark.parametrize(
    ("above", "long", "below"),
    [
        ("so\nor\n", LONG.lower(), ""),
        ("", LONG[:-1], "Ask the potter\n"),
        ("", LONG, "It cools by noon.\n"),
        ("", "mode 0 = the kiln is lit at dusk", "mode 1 = never\n"),
        ("", "too hot -> the kiln is lit at dusk", "very cold -> never\n"),
    ],
)
def test_a_repair_runs_no_remarks_together(template, above, long, below):
    def source(text):
        return template.format(textwrap.indent(text, "# " if template == "{}" else ""))

    result = wrap_python(source(f"{above}{long}\n{below}"), 31, comments=True)
    mended = wrap_python(source(f"{long}\n"), 31, comments=True).replace("# ", "")
    mended = mended.removeprefix('"""Sum.\n\n').removesuffix('"""\n')
    assert mended.count("\n") == 2
    assert result == source(above + mended + below)


def test_spare_words_join_a_sentence_that_goes_on():
    result = wrap_python(f"# {HEAD} fed by\n# Ada.\n", 31, comments=True)
    assert result == f"# {HEAD}\n# fed by Ada.\n"


def test_a_name_at_the_start_of_a_line_is_no_new_remark():
    result = wrap_python("# Only Ada fires the kiln, since\n# Ada can.\n", 30, comments=True)
    assert result == "# Only Ada fires the kiln,\n# since Ada can.\n"
