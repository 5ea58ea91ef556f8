"""Seeded modules, judged by Python, Sphinx, ruff and black."""

import random
import subprocess
import warnings

import pytest

from sphinxcontrib_kpbreak import wrap_python
from tests.support import THOROUGH, needs, program, slow

from .generated import generated_module
from .judges import differing, docstrings, long_prose_lines, tree_without_docstrings

SEEDS = 1500 if THOROUGH else 60


def wrapped(source, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of paragraphs that are left
        return wrap_python(source, **options)


@pytest.fixture(scope="module")
def cases():
    found = []
    for seed in range(SEEDS):
        chance = random.Random(seed)
        source = generated_module(chance)
        options = {name: chance.random() < 0.6 for name in ("stable", "summaries", "comments")}
        options |= {"width": chance.choice([30, 50, 79]), "sentences": chance.random() < 0.1}
        found.append((source, wrapped(source, **options), options))
    return found


@slow
def test_the_tree_stays_and_a_second_run_changes_nothing(cases):
    assert sum(source != result for source, result, _ in cases) > 0.9 * SEEDS
    for source, result, options in cases:
        assert tree_without_docstrings(result) == tree_without_docstrings(source)
        assert wrapped(result, **options) == result


@slow
def test_sphinx_renders_the_same(cases):
    before, after = ([d for case in cases for d in docstrings(case[side])] for side in (0, 1))
    assert len(long_prose_lines(after, 79)) < len(long_prose_lines(before, 79)) / 2
    assert differing(before, after) == []


@slow
def test_numpydoc_renders_the_same_and_the_judge_sees_damage():
    pytest.importorskip("numpydoc")
    text = "The kiln is lit at dusk and watched all night [1]_ by whoever has a key."
    sections = {
        "Parameters": f"heat : int\n    {text}",
        "Returns": f"bool\n    {text}",
        "See Also": f"light, watch, cool, open, unpack, sell : {text}",
        "Notes": text,
        "References": f".. [1] {text}",
    }
    body = "".join(f"\n{name}\n{'-' * len(name)}\n{lines}\n" for name, lines in sections.items())
    source = f'"""{text}\n{body}"""\n'
    result = wrapped(source, width=40, summaries=True)
    damaged = source.replace("    The kiln is lit", "    The kiln\nis lit")
    assert result.count("\n") >= source.count("\n") + 5
    before, after = docstrings(source) * 2, docstrings(result) + docstrings(damaged)
    assert differing(before, after, "numpydoc") == [(before[1], after[1])]


@needs("ruff", "black")
def test_formatters_and_docstring_rules_find_nothing_new(tmp_path):
    def run(name, *arguments):
        command = [program(name), *arguments, "."]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    def rewrap_all(**options):
        for path in paths:
            path.write_text(wrapped(path.read_text("utf-8"), **options), "utf-8")

    def findings():
        flags = "--isolated", "--no-cache", "--select=D", "--statistics"
        rows = map(str.split, run("ruff", "check", *flags).stdout.splitlines())
        return {row[1]: int(row[0]) for row in rows if row[0].isdigit()}

    paths = [tmp_path / f"m{seed}.py" for seed in range(SEEDS // 3)]
    for seed, path in enumerate(paths):
        path.write_text(generated_module(random.Random(seed), odds=0.02), "utf-8", newline="")
    ruff = "ruff", "format", "--isolated", "--no-cache"
    run(*ruff)
    before = findings()
    rewrap_all(comments=True)
    assert before
    assert all(count <= before.get(rule, 0) for rule, count in findings().items())
    run("black", "--quiet")
    rewrap_all(summaries=True, width=60)
    assert run("black", "--check").returncode == 0
    run(*ruff)
    rewrap_all(summaries=True, width=50)
    assert run(*ruff, "--check").returncode == 0
