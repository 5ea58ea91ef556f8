"""What a stranger's document cannot do: run, read, fetch, multiply itself or outlast the run."""

import sys
from pathlib import Path

import pytest
from docutils.parsers.rst import Directive, directives, roles
from docutils.writers import _html_base

from tests.convert.support import Page, converted, finished

JINJA = "myst:\n  enable_extensions: [substitution]\n"


def as_html(kpbreak, name, source, *flags):
    html, warnings = finished(kpbreak, name, source, "--to", "html", *flags)
    return Page(html), warnings


def in_both_languages(rst):
    return pytest.mark.parametrize(
        ("name", "source"),
        [("a.rst", rst), ("a.md", f"```{{eval-rst}}\n{rst}```\n")],
        ids=["rst", "eval-rst"],
    )


@pytest.mark.parametrize("fence", ["---", "----", "--- ", "---yaml", "---\n---\n---"])
def test_front_matter_never_configures_the_parser(kpbreak, fence):
    source = f"{fence}\n{JINJA}----\n\nHi {{{{ 6*7 }}}}\n"
    assert b"Hi {{ 6*7 }}" in kpbreak("--to", "text", stdin=source.encode()).out


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.rst", ".. include:: part.md\n   :parser: myst\n"),
        ("a.rst", ".. include:: part.md\n   :parser: myst_parser.docutils_\n"),
        ("a.md", "```{eval-rst}\n.. include:: part.md\n   :parser: markdown\n```\n"),
        ("a.md", "```{include} part.md\n```\n"),
    ],
)
def test_nor_does_that_of_an_included_file(kpbreak, name, source):
    Path("part.md").write_text(f"---\n{JINJA}---\n\nHi {{{{ 6*7 }}}}\n")
    assert converted(kpbreak, name, source, "--to", "text", "--allow-includes") == "Hi {{ 6*7 }}\n"


@pytest.mark.parametrize("flags", [[], ["--allow-includes", "--allow-raw"]])
@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.rst", ".. include:: a.rst\n   :parser: bystander\n"),
        ("a.md", "```{include} part.md\n:parser: bystander\n```\n"),
        ("a.md", "```{eval-rst}\n.. include:: a.md\n   :parser: bystander\n```\n"),
    ],
)
def test_a_document_cannot_name_a_module_to_import(kpbreak, monkeypatch, name, source, flags):
    Path("bystander.py").write_text("from docutils.parsers.null import Parser\n")
    monkeypatch.syspath_prepend(Path.cwd())
    _, warnings = finished(kpbreak, name, source, "--to", "text", *flags)
    assert "bystander" not in sys.modules
    assert f"{name}:" in warnings


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.rst", ".. include:: secret.txt\n"),
        ("a.rst", ".. include:: secret.txt\n   :parser: rst\n"),
        ("a.rst", ".. csv-table::\n   :file: secret.txt\n"),
        ("a.rst", ".. raw:: text\n   :file: secret.txt\n"),
        ("a.md", "```{include} secret.txt\n```\n"),
        ("a.md", "```{eval-rst}\n.. include:: secret.txt\n```\n"),
    ],
)
def test_files_are_included_only_on_request(kpbreak, name, source):
    Path("secret.txt").write_text("swordfish\n")
    Path("docutils.conf").write_text("[general]\nfile_insertion_enabled: yes\n")
    flags = ["--to", "text", "--allow-raw"]
    text, warnings = finished(kpbreak, name, source, *flags)
    assert "swordfish" not in text
    assert f"{name}:" in warnings
    assert "swordfish" in converted(kpbreak, name, source, *flags, "--allow-includes")


@pytest.mark.parametrize("directive", ["raw:: text", "csv-table::"])
def test_nothing_is_fetched(kpbreak, directive):
    Path("secret.txt").write_text("swordfish\n")
    source = f".. {directive}\n   :url: {Path('secret.txt').resolve().as_uri()}\n"
    flags = ["--to", "text", "--allow-includes", "--allow-raw"]
    text, warnings = finished(kpbreak, "a.rst", source, *flags)
    assert "swordfish" not in text
    assert "a.rst:1:" in warnings


def test_a_picture_is_not_read_and_an_svg_is_not_inlined(kpbreak):
    Path("p.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><desc>swordfish</desc></svg>')
    source = ".. image:: p.svg\n   :loading: embed\n\n.. image:: p.png\n   :scale: 50\n\nText.\n"
    for flags in ([], ["--allow-includes"], ["--allow-raw"]):
        page, _ = as_html(kpbreak, "a.rst", source, *flags)
        assert "swordfish" not in page.text
        assert "Cannot" not in page.text


@pytest.mark.parametrize(
    ("name", "source", "to", "raw"),
    [
        ("a.md", "Text <img src=x onerror=go()> here.\n", "html", "onerror"),
        ("a.md", "<!-- a --><blink>x</blink><!-- b -->\n", "html", "<blink>"),
        ("a.md", "<!--><blink>x</blink><!-- b -->\n", "html", "<blink>"),
        ("a.rst", ".. raw:: html\n\n   <blink>x</blink>\n", "html", "<blink>"),
        ("a.rst", ".. meta::\n   :http-equiv=refresh: 5\n", "html", "refresh"),
        ("a.rst", ".. meta::\n   :keywords http-equiv=refresh: 5\n", "html", "refresh"),
        ("a.rst", ".. meta::\n   :referrer: unsafe-url\n", "html", "unsafe-url"),
        ("a.rst", ".. raw:: manpage\n\n   .so other.1\n", "man", "\n.so "),
    ],
)
def test_raw_content_passes_only_on_request(kpbreak, name, source, to, raw):
    output, warnings = finished(kpbreak, name, source, "--to", to)
    assert raw not in output
    assert "left out; --allow-raw passes it" in warnings
    assert raw in converted(kpbreak, name, source, "--to", to, "--allow-raw")


def test_comments_and_plain_meta_tags_need_no_warning(kpbreak):
    assert as_html(kpbreak, "a.md", "<!-- a --> <!-- <b> -->\n\nText.\n")[1] == ""
    page, warnings = as_html(kpbreak, "a.rst", ".. meta::\n   :description: Tides\n")
    assert {"name": "description", "content": "Tides"} in page.all("meta")
    assert warnings == ""


def everywhere(addresses):
    return "".join(
        f"`text <{address}>`__\n\n.. image:: {address}.mp4\n\n.. image:: {address}.png\n\n"
        f".. figure:: p.png\n   :target: {address}\n\n"
        for address in addresses
    )


@in_both_languages(
    everywhere(["javascript:x", "JavaScript:x", "java\\ script:x", "data:text/html,x", "new+app:x"])
)
def test_other_schemes_are_left_out(kpbreak, name, source):
    page, warnings = as_html(kpbreak, name, source)
    assert set(page.addresses) == {"p.png"}
    assert "link with the scheme 'new+app' left out" in warnings
    assert "new+app:x.png" in as_html(kpbreak, name, source, "--allow-raw")[0].addresses


def test_usual_addresses_are_kept_as_they_are(kpbreak):
    links = ["https://example.org/?a=1&b=2", "mailto:a@example.org", "../a.md", "#top", "a/b:c"]
    picture = "data:image/png;base64,AAAA"
    source = "".join(f"[text]({link})\n" for link in links) + f"![text]({picture})\n"
    page, warnings = as_html(kpbreak, "a.md", source)
    assert (page.addresses, warnings) == ([*links, picture], "")


def test_the_alternative_text_of_a_video_is_text(kpbreak):
    page, _ = as_html(kpbreak, "a.rst", ".. image:: p.mp4\n   :alt: a <b>x</b>\n")
    assert page.all("video")[0]["title"] == "a <b>x</b>"
    assert "a <b>x</b>" in page.text
    assert not page.all("b")


def test_no_plugin_is_embedded(kpbreak):
    page, _ = as_html(kpbreak, "a.rst", ".. image:: p.swf\n   :alt: A film\n")
    assert (page.text.endswith("A film"), page.addresses) == (True, [])


def test_formulas_are_mathml_or_their_source(kpbreak):
    source = (
        r":math:`\frac{a}{2} < \sin x` and :math:`\nosuch{x}`" + "\n\n.. math:: a &= b \\\\ c\n"
    )
    page, warnings = as_html(kpbreak, "a.rst", source)
    assert (len(page.all("math")), len(page.all("mfrac"))) == (2, 1)
    assert page.text.count(r"\nosuch{x}") == 1
    assert "a.rst:1: warning: formula not understood" in warnings


@pytest.mark.parametrize("to", ["text", "man", "html"])
def test_control_characters_do_not_reach_the_terminal(kpbreak, to):
    source = "|x| \x1b[1m `\x1b`_\n\n.. |x| unicode:: 0x1b 0x9b 0xd800\n"
    output, warnings = finished(kpbreak, "a.rst", source, "--to", to)
    assert "\ufffd\ufffd\ufffd" in output
    assert not {"\x1b", "\x9b"} & set(output + warnings)


def doubling(last):
    levels = "".join(f".. |s{n}| replace:: |s{n + 1}| |s{n + 1}|\n" for n in range(40))
    return f"|s0|\n\n{levels}.. |s40| {last}\n"


@pytest.mark.parametrize(
    "source",
    [
        doubling("replace:: x"),
        doubling("replace:: |s0|"),
        "|s|\n" * 500 + f"\n.. |s| replace:: {'x' * 9000}\n",
        ".. contents::\n\n" * 300 + "".join(f"T{n}\n====\n\n" for n in range(300)),
    ],
    ids=["doubling", "circle", "repeats", "contents"],
)
def test_a_document_cannot_multiply_itself(kpbreak, source):
    result = kpbreak("--to", "html", "--from", "rst", stdin=source.encode())
    assert (result.status, result.out) == (2, b"")
    assert "would add more than" in result.err


def test_every_section_may_have_its_own_contents(kpbreak):
    source = "".join(f"T{n}\n====\n\n.. contents::\n   :local:\n\n" for n in range(300))
    assert "T299" in converted(kpbreak, "a.rst", source, "--to", "text")


def test_faulty_substitutions_keep_their_text(kpbreak):
    source = "|a| |c|\n\n.. |a| replace:: A |b|\n.. |b| replace:: B |a|\n.. |c| replace:: C |d|\n"
    text, warnings = finished(kpbreak, "a.rst", source, "--to", "text")
    assert text == "A B |a| C |d|\n"
    assert "circular substitution 'a'" in warnings
    assert "undefined substitution 'd'" in warnings


def test_the_directive_runs_no_pattern_and_fills_no_memory(kpbreak):
    source = f".. kpbreak::\n   :tie-patterns: (a+)+b\n   :width: {10**12}\n\n   {'a' * 60} c\n"
    text, warnings = finished(kpbreak, "a.rst", source, "--to", "text")
    assert text == f"{'a' * 60} c\n"
    assert "tie-patterns left out" in warnings


def test_a_directive_of_the_process_is_unknown_to_the_document(kpbreak, monkeypatch):
    class Bystander(Directive):
        def run(self):
            raise SystemExit

    monkeypatch.setitem(directives._directives, "bystander", Bystander)
    assert ".. bystander::" in converted(kpbreak, "a.rst", ".. bystander::\n", "--to", "text")


def test_nothing_stays_patched_or_registered(kpbreak):
    def state():
        return (
            *(dict(vars(_html_base.HTMLTranslator)), dict(directives.misc.Include.option_spec)),
            *(dict(roles._roles), dict(directives._directives), roles.role, directives.directive),
        )

    # Other tests run myst-parser's own parser, which does replace this.
    visit_rubric = _html_base.HTMLTranslator.visit_rubric
    converted(kpbreak, "a.md", "Text.\n", "--to", "html")
    before = state()
    Path("part.md").write_text("Text.\n")
    source = (
        "```{role} mine(strong)\n```\n\n```{default-role} math\n```\n\n"
        "```{include} part.md\n```\n\n"
        "```{eval-rst}\n.. role:: code(raw)\n\n.. include:: part.md\n   :parser: myst\n```\n"
    )
    converted(kpbreak, "a.md", source, "--to", "html", "--allow-includes")
    assert state() == before
    assert _html_base.HTMLTranslator.visit_rubric is visit_rubric


def test_nested_headings_and_divisions_keep_their_elements(kpbreak):
    page, _ = as_html(kpbreak, "a.md", "> ### Inner\n\n:::box\nText.\n:::\n")
    assert page.all("h3") == [{"class": "rubric", "id": "inner"}]
    assert "box" in page.all("div")[0]["class"].split()
