"""A source has more readers than its renderer. Where one can be installed, it is the judge."""

import json
import re
import shutil
import subprocess
from collections import Counter

import pytest

from tests.sources.rst.judges import catalogs
from tests.support import SHARED, THOROUGH, needs, needs_shared, program

from .judges import WIDTHS, assert_left, checked_wrap, myst, rewrapped, settled_wrap

PROSE = "Some plain words that run on for longer than one short line can hold."
MODES = [{}, {"stable": True}, {"sentences": True}, {"split_only": True}, {"marks": True}]

LEFT = {
    "disable-line": f"{PROSE} <!-- markdownlint-disable-line MD034 -->\n",
    "disable-next-line": f"<!-- markdownlint-disable-next-line MD033 -->\n{PROSE}\n",
    "another linter's line": f"{PROSE} <!-- cspell:disable-line -->\n",
    "length off": f"<!-- markdownlint-disable MD013 -->\n{PROSE}\n<!-- markdownlint-enable -->\n",
    "off by name": f"<!-- rumdl-disable line-length -->\n\n{PROSE}\n\n<!-- rumdl-enable -->\n",
    "all off, then restored": (
        "<!-- markdownlint-capture -->\n<!-- markdownlint-disable -->\n"
        f"{PROSE}\n<!-- markdownlint-restore -->\n"
    ),
    "slash commands": "/label ~understanding\n/assign @potters and others\n",
    "task": "- [ ] Run the suite, then\n  set this box to `[x]` by hand\n",
    "doctest": ">>> x = [3, 1]\n>>> sorted(x)\n[1, 3]\n",
    "R chunk": f"```{{r fit, echo=FALSE}}\n# {PROSE}\na <- 1\nb <- 2\n```\n",
    "Python chunk": f"```{{python}}\n#| fig-cap: {PROSE}\na = 1\nb = 2\n```\n",
    "indented chunk": f"Run:\n    ```{{r}}\n    a <- 1\n\nb <- 2\n{PROSE}\n    ```\n",
    "chunk with backticks": f"```{{r, fig.cap='`a`'}}\na <- 1\n\nb <- 2\n{PROSE}\n```\n```\n",
    "inline R": "It is `r a <- 1 # one\na + 1` in all.\n",
    "inline Python": "It is `{python} f(a, # one\nb)` in all.\n",
    "text reference": f"(ref:kiln) {PROSE}\n",
    "Quarto include": "{{< include _a.qmd >}}\n{{< pagebreak >}}\n",
    "Quarto pause": ". . .\n",
}


@pytest.mark.parametrize("name", LEFT)
def test_left_alone(name):
    for options in MODES:
        for width in 12, 200:
            result = rewrapped(f"{LEFT[name]}\n{'word ' * 50}end\n", width, **options)
            assert result.text.startswith(f"{LEFT[name]}\nword")
            assert "word\nword" in result.text
            assert not result.notices


@pytest.mark.parametrize("line", ["/close it now", "a <!-- noqa --> b", "`r kable(a, b)`"])
def test_prose_is_wrapped_round_a_line_that_stays(line):
    for width in WIDTHS:
        text = f"One\ntwo\n{line}\nsix\nten\n".replace("a <!--", "a<!--")
        assert checked_wrap(text, width) == text.replace("One\n", "One ").replace("six\n", "six ")


def test_a_divided_link_moves_no_word_on_to_a_line_that_stays():
    assert_left("See [the\nnotes](a.md) here. <!-- markdownlint-disable-line -->\n", 80)


def test_no_line_becomes_a_slash_command():
    text = "To end it all you write /close in a comment.\n"
    assert not any("\n/" in checked_wrap(text, width) for width in range(8, 44))
    assert "\n/" in checked_wrap(text, 8, dialect="mkdocs")


@pytest.mark.parametrize("comment", ["disable MD033", "enable", "disable-file MD041"])
def test_other_linter_comments_switch_nothing_off(comment):
    assert PROSE not in checked_wrap(f"<!-- markdownlint-{comment} -->\n\n{PROSE}\n", 40)


@pytest.mark.parametrize("comment", ["disable-file MD013", 'configure-file {"MD013": false}'])
def test_length_is_free_in_the_whole_file(comment):
    assert PROSE in checked_wrap(f"{PROSE}\n\n<!-- markdownlint-{comment} -->\n", 40)


def test_a_repair_joins_a_divided_link_to_a_page_and_leaves_no_stub():
    text = "Before you light the big kiln, read [the\nnotes](a.md) twice.\n"
    assert checked_wrap(text, 40, stable=True) == text
    repaired = "Before you light the big kiln, read\n[the notes](a.md) twice.\n"
    assert checked_wrap(text, 39, stable=True) == repaired
    assert "[the\nnotes]" in checked_wrap(text, 39, split_only=True)


@pytest.mark.parametrize("target", ["glaze.md", "../a/b.mdx#mixing", '<a b.markdown> "A title"'])
def test_link_to_a_page_stays_on_one_line(target):
    link = f"[the notes on a glaze]({target})"
    text = f"Before you light the kiln, read {link} twice.\n"
    divided = text.replace("notes on", "notes\non")
    assert all(link in checked_wrap(text, width) for width in WIDTHS)
    assert link in checked_wrap(divided, 60)
    assert checked_wrap(divided, 60, stable=True) == divided
    assert link not in checked_wrap(text, 12, dialect="mkdocs")
    assert "Jekyll" in rewrapped(text, 12).left_long[0].reason


@pytest.mark.parametrize("target", ["https://example.org/a.md", "a.html", "a.md5"])
def test_other_links_may_break(target):
    assert checked_wrap(f"[one two]({target})\n", 8).startswith("[one\n")


@pytest.mark.parametrize(
    "text",
    [
        f'- [The Chart]: See "a b" {PROSE}\n\n[The Chart]: https://example.org\n',
        "[first][a] [second][b] [third][a] [fourth][b]\n\n[a]: a\n[b]: b\n",
    ],
)
def test_brackets_that_commonmark_reads_as_prose(text):
    for width in range(8, 45):
        assert checked_wrap(text, width, dialect="gfm") != text
        assert not rewrapped(text, width, dialect="gfm").notices
    assert max(map(len, checked_wrap(text, 34, dialect="gfm").splitlines())) <= 34
    assert checked_wrap(text, 34) == checked_wrap(text, 34, dialect="gfm", stable=True) == text
    assert [left.remedy for left in rewrapped(text, 34).left_long] == ["--dialect gfm"]


@pytest.mark.parametrize("dialect", [None, "myst"])
def test_marks_settle_beside_two_spaces(dialect):
    text = "See Theorem  A and Dr. J.  Matrix about it today.\n"
    assert "Dr.\xa0J." in settled_wrap(text, 80, marks=True, dialect=dialect)


def test_runs_of_spaces_stay_for_myst_or_on_request():
    text = "The tide turns at noon.  Boats leave at one.\n"
    for options in {"dialect": "myst"}, {"keep_spaces": True}:
        assert "noon.  Boats" in checked_wrap(text, 24, **options)
    for options in {}, {"dialect": "myst", "keep_spaces": False}:
        assert "  " not in checked_wrap(text, 80, **options)


def test_myst_keeps_its_messages_and_captions(project):
    text = (
        f"Noon.  {PROSE} \n{PROSE}\n   {PROSE}\tA.\n\n  1 {PROSE}\n\n- 2 {PROSE}\n   {PROSE}\n\n"
        f"Kiln\n:   3 {PROSE}\n\n    4 {PROSE}\n\nCone\n: 5 {PROSE}\n\n  6 {PROSE}\n\n"
        f"```{{note}}\nHot.  {PROSE}\n```\n\n(one)=\n```{{figure}} a.svg\nA {PROSE}\n```\n\n"
        f":::{{figure}} a.svg\n:name: two\n\nB {PROSE}\n:::\n\n"
        f"```{{figure}} a.svg\nC {PROSE}\n```\n"
    )
    project.write("conf.py", "myst_enable_extensions = ['colon_fence', 'deflist']")
    project.write("index.md", text)
    for width in 30, 50:
        result = checked_wrap(text, width, myst, dialect="myst")
        assert re.findall(f"(?m)^(.*){PROSE}", result) == ["A ", "B "]
        project.write(f"width{width}.md", result)
    found = catalogs(project.build("gettext", extensions="myst_parser"))
    assert found["index.pot"] == found["width30.pot"] == found["width50.pot"]


def run(name, *arguments, folder):
    command = [program(name), *arguments, "."]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def lint_findings(folder):
    found = json.loads(run("markdownlint", "--json", folder=folder).stderr or "[]")
    return Counter((each["fileName"], each["ruleNames"][0]) for each in found)


@pytest.fixture
def pages(tmp_path):
    """Chapters of a real book, and the inputs that once troubled a linter or a formatter."""
    folder = tmp_path / "pages"
    folder.mkdir()
    for path in sorted(SHARED.glob("corpora/markdown/*.md"))[:: 1 if THOROUGH else 25]:
        shutil.copy(path, folder)
    for case in json.loads((SHARED / "cases" / "pipeline-faults.json").read_text("utf-8")):
        if "--from" not in case["args"]:
            (folder / f"{case['name']}.md").write_text(case["input"], "utf-8")
    return folder


@needs_shared
@needs("markdownlint")
def test_markdownlint_finds_nothing_new(pages, kpbreak):
    before = lint_findings(pages)
    assert ": wrapped" in kpbreak("--write", "--jobs=1", str(pages)).err
    assert before
    assert not lint_findings(pages) - before


@needs_shared
@needs("prettier")
def test_prettier_and_kpbreak_come_to_rest(pages, kpbreak):
    for count in range(10, 18):
        (pages / f"note{count}.md").write_text(f"A.[^label]\n\n[^label]: {'word ' * count}end\n")
    assert kpbreak("--check", "--jobs=1", str(pages)).status == 1
    for _ in range(2):
        kpbreak("--write", "--jobs=1", str(pages))
        assert run("prettier", "--write", folder=pages).returncode == 0
    assert not kpbreak("--diff", "--jobs=1", str(pages)).out
