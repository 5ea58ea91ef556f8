"""`--init` writes the settings that a project's own files suggest."""

import shlex
import subprocess
import textwrap
from pathlib import Path

import pytest
import yaml

from sphinxcontrib_kpbreak import wrap_markdown
from sphinxcontrib_kpbreak.cli.config.toml_files import read_toml
from tests.support import TALE, needs

from .samples import create, found

PROSE = "\n\n".join([TALE] * 4) + "\n"
WRAPPED_BY_PRETTIER = '{"proseWrap": "always", "printWidth": 66}'


@pytest.fixture
def init(kpbreak):
    def run(files, *flags):
        for name, content in {"docs/a.md": PROSE, **files}.items():
            create(name, content)
        finished = kpbreak("--init", *flags)
        assert finished.status == 0, finished.err
        return read_toml(Path(".kpbreak.toml")), finished.out.decode(), finished.err

    return run


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            ".editorconfig",
            "root = true\n[*]\nmax_line_length = 99\n[*.{md,rst}]\nmax_line_length = 66",
        ),
        (".prettierrc", "printWidth: 66\n"),
        (".prettierrc.json", '\ufeff{\r\n\t// wide\r\n\t"printWidth": 66,\r\n}'),
        (".prettierrc.toml", "printWidth=99\n[[overrides]]\nfiles='*.md'\noptions.printWidth=66"),
        ("package.json", '{"homepage": "https://example.org", "prettier": {"printWidth": 66}}'),
        ("prettier.config.js", "// printWidth: 99\nexport default { printWidth: 66 };"),
        (".markdownlint.yaml", "MD013:\n  line_length: 66\n"),
        (".markdownlint-cli2.jsonc", '{"config": {/* a */ "line-length": {"line_length": 66}}}'),
        (".rumdl.toml", "[global]\nline-length = 99\n[MD013]\nline_length = 66"),
        ("pyproject.toml", "[tool.rumdl]\nline-length = 66"),
        (".mdformat.toml", "wrap = 66"),
    ],
)
def test_a_declared_width_is_taken_and_its_file_is_named(init, name, content):
    settings, out, _ = init({name: content})
    assert (settings["width"], settings["stable"]) == (66, True)
    assert f"# {name}\n" in out
    assert "1 of 1 files would change" in out
    assert Path("docs/a.md").read_text() == PROSE


def test_doc8_gives_the_width_of_a_sphinx_manual(init):
    files = {"docs/conf.py": "project = 'a'", "docs/b.rst": PROSE, "docs/gen/c.rst": PROSE}
    settings, *_ = init(files | {"tox.ini": "[doc8]\nmax-line-length = 66\nignore-path = docs/gen"})
    assert (settings["width"], settings["from"]) == (66, ["markdown", "rst"])
    assert settings["exclude"] == ["docs/gen"]


@pytest.mark.parametrize(
    ("text", "width", "mode"),
    [
        (wrap_markdown(PROSE, 72), 72, None),
        ("\n\n".join([textwrap.fill(TALE, 100)] * 4), 100, None),
        (PROSE, "none", None),
        (wrap_markdown(PROSE, None, sentences=True), "none", "sentences"),
        (wrap_markdown(PROSE, 80, sentences=True), 80, "sentences"),
        (wrap_markdown(PROSE, 80, clauses=True), 80, "clauses"),
        (PROSE + "\nIt rains.\nSo wait.\n", "none", None),
        ("# Title\n", 80, None),
    ],
    ids=lambda value: str(value)[:9],
)
def test_with_no_declaration_the_files_keep_their_habits(init, text, width, mode):
    settings, out, _ = init({"docs/a.md": text, ".markdownlint.json": '{"MD013": false}'})
    assert settings == {"width": width, "stable": True} | ({mode: True} if mode else {})
    assert "0 of 1 files would change" in out


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("mkdocs.yml", "a: !!python/name:os.getcwd", {"dialect": "mkdocs"}),
        ("zensical.toml", "", {"dialect": "mkdocs"}),
        ("docs/conf.py", "extensions = ['myst_parser']\n1/0", {"dialect": "myst"}),
        ("docs/conf.py", "project = 'a'\n# myst_parser", {"dialect": None}),
        ("site/config/_default/hugo.toml", "", {"dialect": "hugo"}),
        ("_config.yml", "title: a", {"dialect": "kramdown"}),
        ("_quarto.yml", "", {"dialect": "pandoc", "include": ["*.qmd"]}),
        ("book.toml", "", {"dialect": "gfm"}),
        ("tests/site/book.toml", "", {"dialect": None}),
        ("src/a.mdx", "", {"dialect": None, "from": ["markdown", "mdx"]}),
        ("mkdocs.yml", "markdown_extensions: [nl2br]", {"width": "none", "split-only": True}),
    ],
)
def test_the_renderer(init, name, content, expected):
    settings, *_ = init({name: content})
    assert {key: settings.get(key) for key in expected} == expected


def test_only_a_docusaurus_sites_own_pages_are_read_as_mdx(init, kpbreak):
    settings, *_ = init({"website/docusaurus.config.js": "", "README.md": PROSE})
    assert (settings["dialect"], found(kpbreak, ".")) == ("mdx", ["docs/a.md"])


def test_a_disagreement_and_an_unreadable_file_are_reported(init):
    files = {".editorconfig": "root = true\n[*]\nmax_line_length = 99", ".markdownlint.json": "{]"}
    settings, out, err = init(files | {".prettierrc": WRAPPED_BY_PRETTIER})
    assert settings["width"] == 66
    assert "The width is 66 in .prettierrc, but 99 in .editorconfig; .prettierrc won" in out
    assert ("warning: " in err, ".markdownlint.json: cannot be read" in err) == (True, True)


def test_what_the_formatter_ignores_is_excluded(init, kpbreak):
    init({".prettierignore": "# old\n*.md\nCHANGES.md\ndist/\n", "CHANGES.md": PROSE})
    assert found(kpbreak, ".") == ["docs/a.md"]


@pytest.mark.parametrize(
    "files", [{"ruff.toml": "line-length = 50"}, {".flake8": "[flake8]\nmax_line_length = 50"}]
)
def test_python_keeps_its_own_width(init, kpbreak, files):
    init(files | {"a.py": f'"""Sum.\n\n{TALE}\n"""\n', ".prettierrc": WRAPPED_BY_PRETTIER})
    assert b"Not wrapped to 50 columns" in kpbreak("--check", "--github", "a.py").out


def test_flags_are_written_too(init):
    settings, *_ = init({}, "--width=66", "--language=de")
    assert (settings["width"], settings["language"]) == (66, "de")


@pytest.mark.parametrize("name", [".kpbreak.toml", "pyproject.toml"])
def test_no_settings_are_overwritten(kpbreak, name):
    file = create(name, "[tool.kpbreak]\nwidth = 12\n")
    status, _, err = kpbreak("--init")
    assert (status, f"{name} has settings already" in err) == (2, True)
    assert (list(Path().iterdir()), file.read_text()) == ([file], "[tool.kpbreak]\nwidth = 12\n")


@needs("prettier")
def test_the_printed_hook_and_prettier_come_to_rest(init, kpbreak):
    link = "[the notes on the spring tides](https://example.org/tides/of/the/spring/notes)"
    page = Path("docs/a.md")
    _, out, _ = init({page: f"See {link} and {TALE}\n", ".prettierrc": WRAPPED_BY_PRETTIER})
    hook = yaml.safe_load(out[out.index("repos:") :])["repos"][0]["hooks"][0]
    entry = shlex.split(hook.get("entry", "kpbreak --write"))
    assert (kpbreak(*entry[1:], str(page)).status, "md" in hook["files"]) == (0, True)
    assert page.read_text().count("\n") > 3
    subprocess.run(["prettier", "--write", page], check=True, capture_output=True)
    assert kpbreak("--check", ".").status == 0


def test_a_few_slips_do_not_raise_the_width(init):
    text = "\n\n".join([textwrap.fill(TALE, 88)] * 60 + ["word " * 17 + "slips\npast."])
    assert init({"docs/a.md": text})[0]["width"] == 88


def test_choosing_no_width_is_said_to_join_lines(init):
    assert "wrapped by hand will be joined" in "".join(init({})[1:])
