"""Which format a file is taken for."""

import subprocess
import sys
from pathlib import Path

import pytest

from sphinxcontrib_kpbreak.cli.formats import FORMATS, Format
from sphinxcontrib_kpbreak.upstream import MissingPart

from .samples import COMMAND, LONG, WRAPPED, create, found, wrapped_files

# Markdown would take the comment for a paragraph.
COMMENT = b".. alpha bravo delta gamma\n\n"


def test_a_wildcard_rewrites_only_markdown(kpbreak, tmp_path):
    wrapped = ["a.md", "b.md.j2", "c.qmd"]
    kept = ["Makefile", "requirements.txt", ".env", "make.md.sh", "Makefile.in"]
    for name in wrapped + kept:
        (tmp_path / name).write_text("a\nb\n")
    finished = kpbreak("--write", *wrapped, *kept)
    assert (finished.status, finished.err.count("give --from markdown")) == (2, len(kept))
    assert {(tmp_path / name).read_text() for name in wrapped} == {"a b\n"}
    assert {(tmp_path / name).read_text() for name in kept} == {"a\nb\n"}


@pytest.mark.parametrize("name", ["README", "notes.txt"])
def test_a_doubtful_name_is_rewritten_when_given_alone(kpbreak, tmp_path, name):
    (tmp_path / name).write_text("a\nb\n")
    assert kpbreak("--write", name).status == 0
    assert (tmp_path / name).read_text() == "a b\n"


def test_a_setting_for_plain_text_flattens_no_markup(kpbreak, tmp_path):
    name = "a.md"
    (tmp_path / ".kpbreak.toml").write_text('from = "text"\n')
    (tmp_path / name).write_text("Title\n=====\n")
    assert "give --from text" in kpbreak("--write", name).err
    assert (tmp_path / name).read_text() == "Title\n=====\n"


@pytest.mark.parametrize("setting", ["", "from = 'text'", "from = ['text', 'markdown']"])
def test_a_named_rst_file_is_restructuredtext_in_every_mode(kpbreak, setting):
    create(".kpbreak.toml", f"width = 12\n{setting}\n")
    path = create("a.rst", COMMENT + LONG)
    assert kpbreak("a.rst") == (0, COMMENT + WRAPPED, "")
    assert kpbreak("--stdin-filename=b.rst", stdin=COMMENT + LONG).out == COMMENT + WRAPPED
    assert b"::error file=a.rst,line=3," in kpbreak("--check", "--github", "a.rst").out
    assert b"\n+delta gamma\n" in kpbreak("--diff", "a.rst").out
    assert kpbreak("--explain", "a.rst").out.startswith(b"a.rst:3: 2 lines")
    assert kpbreak("--report=report.html", "a.rst").status == 0
    assert "<h3>a.rst:3</h3>" in Path("report.html").read_text("utf-8")
    assert kpbreak("--write", "a.rst").status == 0
    assert path.read_bytes() == COMMENT + WRAPPED


@pytest.mark.parametrize(
    ("setting", "flags", "expected"),
    [
        ("", [], ["a.md"]),
        ("", ["--from=rst"], ["b.rst"]),
        ("", ["--from=rst,text"], ["b.rst", "c.txt"]),
        ("from = 'rst'", [], ["b.rst"]),
        ("from = ['markdown', 'rst']", [], ["a.md", "b.rst"]),
        ("from = ['markdown', 'rst']", ["--from=markdown"], ["a.md"]),
    ],
)
def test_a_folder_yields_the_formats_that_are_asked_for(kpbreak, setting, flags, expected):
    create(".kpbreak.toml", setting)
    for name in "a.md", "b.rst", "c.txt":
        create(name)
    assert found(kpbreak, *flags, ".") == expected


def test_each_file_of_a_mixed_folder_has_its_own_format(kpbreak):
    create(".kpbreak.toml", "width = 12\nfrom = ['rst', 'markdown']\n")
    expected = {create("a.md", b"# " + LONG): b"# " + LONG, create("b.rst", COMMENT): COMMENT}
    create("c.rst")
    assert kpbreak("--write", "--jobs=2", ".").status == 0
    assert {path: path.read_bytes() for path in expected} == expected
    assert wrapped_files() == ["c.rst"]


@pytest.mark.parametrize("setting", ["'rst'", "['rst', 'markdown']"])
def test_a_source_without_a_name_has_the_first_format(kpbreak, setting):
    create(".kpbreak.toml", f"width = 12\nfrom = {setting}\n")
    assert kpbreak(stdin=COMMENT + LONG).out == COMMENT + WRAPPED
    assert kpbreak("--to=text", stdin=COMMENT + LONG).out == WRAPPED
    assert kpbreak(str(create("a.md", b"# " + LONG))).out == b"# " + LONG


@pytest.mark.parametrize(("name", "told"), [("a.rst", "markdown"), ("a.md", "rst")])
def test_one_markup_is_never_wrapped_as_the_other(kpbreak, name, told):
    create(name)
    status, out, err = kpbreak("--from", told, name)
    assert (status, out) == (2, b"")
    assert "could be damaged" in err


@pytest.mark.parametrize(
    ("name", "others"), [("text", [b"markdown_it", b"docutils"]), ("rst", [b"markdown_it"])]
)
def test_a_format_does_not_import_the_others(name, others):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "--width=12", "--from", name]
    finished = subprocess.run(command, input=LONG, capture_output=True)
    assert finished.stdout == WRAPPED
    assert [other for other in others if other in finished.stderr] == []


def test_a_quarto_book_is_hinted_at_until_it_is_included(kpbreak):
    chunk = b"```{r}\nx <- c(1, 2, 3) + c(4, 5, 6)\n```\n\n"
    paths = [create(name, chunk + LONG) for name in ("a.qmd", "part/b.qmd", "c.Rmd")]
    create("README.md", WRAPPED)
    assert kpbreak("--check", "-12", ".") == (
        0,
        b"",
        "2 .qmd files were passed over; --include '*.qmd' would take them\n"
        "1 .Rmd file was passed over; --include '*.Rmd' would take it\n",
    )
    create(".kpbreak.toml", "from = ['rst', 'markdown']\ninclude = ['*.qmd', '*.Rmd']\n")
    assert "passed over" not in kpbreak("--write", "-12", ".").err
    assert {path.read_bytes() for path in paths} == {chunk + WRAPPED}


def test_a_manual_in_rst_is_hinted_at_if_nothing_else_is_found(kpbreak):
    create("docs/index.rst")
    assert kpbreak("--check", ".").err == (
        "kpbreak: no files found\n1 .rst file was passed over; --from rst would take it\n"
    )
    create("README.md")
    assert "passed over" not in kpbreak("--check", ".").err


def test_an_included_file_has_the_format_of_its_suffix_or_else_the_first(kpbreak):
    pages = [create(f"docs/{name}.txt", COMMENT + LONG) for name in "ab"]
    other, chapter = create("requirements.txt"), create("a.qmd", b"# " + LONG + b"\n" + LONG)
    assert "--include '*.txt'" in kpbreak("--check", "--from=rst", ".").err
    flags = "--write", "-12", "--include=docs/*.txt", "--include=*.qmd"
    assert kpbreak(*flags, "--from=rst", ".").status == 0
    assert {page.read_bytes() for page in pages} == {COMMENT + WRAPPED}
    assert (other.read_bytes(), chapter.read_bytes()) == (LONG, b"# " + LONG + b"\n" + WRAPPED)
    create(".kpbreak.toml", "from = 'rst'\n")
    assert kpbreak(*flags, *map(str, pages)).status == 0


@pytest.mark.parametrize("name", ["markdown", "rst", "text"])
@pytest.mark.parametrize("width", ["none", "0"])
def test_no_width_gives_a_line_to_each_paragraph_or_sentence(kpbreak, name, width):
    sentence = b"The kiln is" + b" very" * 30 + b" hot."
    text = (sentence.replace(b" ", b"\n") + b"\n") * 2
    flags = "--from", name, "--width", width
    assert (
        kpbreak(*flags, stdin=text).out.replace(b"  ", b" ") == sentence + b" " + sentence + b"\n"
    )
    assert kpbreak(*flags, "--sentences", stdin=text).out == (sentence + b"\n") * 2


def test_a_library_that_lacks_a_part_leaves_the_files(kpbreak, monkeypatch):
    def load(format, load_others=Format.load):
        if format is FORMATS["rst"]:
            raise MissingPart("docutils:part")
        return load_others(format)

    monkeypatch.setattr(Format, "load", load)
    for name in "a.rst", "b.rst", "c.md":
        create(name)
    status, _, err = kpbreak("--write", "-12", "--jobs=2", "a.rst", "b.rst", "c.md")
    assert (status, err.count("docutils.part"), wrapped_files()) == (0, 1, ["c.md"])


def test_including_a_whole_folder_rewrites_no_program(kpbreak):
    for name in "a.qmd", "b.inc", "style.css", "conf.py":
        create(f"docs/{name}")
    status, _, err = kpbreak("--write", "-12", "--include=docs/*", "--include=*.inc", ".")
    assert (status, err.count("error:"), wrapped_files()) == (2, 2, ["docs/a.qmd", "docs/b.inc"])


@pytest.mark.parametrize("mode", ["--check", "--diff", "--write"])
def test_a_named_file_of_another_kind_is_refused(kpbreak, mode):
    create("x.ipynb", "{}\n")
    status, _, err = kpbreak(mode, "x.ipynb")
    assert (status, err[:41]) == (2, "x.ipynb: error: not named like Markdown; ")
    assert kpbreak(mode, "--from=markdown", "x.ipynb").status == 0
