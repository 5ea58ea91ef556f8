"""`hyphenation_patterns` reaches every host, and is relative to the place that names it."""

from pathlib import Path

import pytest
from docutils.core import publish_string

from sphinxcontrib_kpbreak.doctree.markup import KpbreakDirective
from sphinxcontrib_kpbreak.writers.text import Writer

TEXT = "kalatas"


def test_sphinx_finds_the_file_beside_conf_py_and_follows_its_changes(project):
    project.write("conf.py", "language = 'fi'\nkpbreak_hyphenation_patterns = {'fi': 'p/fi.tex'}")
    project.write("index.rst", f"{TEXT} on").write("p/fi.tex", r"\patterns{1ta}")
    first = project.build("html", "-W", kpbreak_hyphenate=1)
    assert first.status == 0, first.log
    assert "kala\u00adtas" in first.read("index.html")

    project.write("p/fi.tex", r"\patterns{1la}")
    second = project.build("html", "-W", out=first.out, kpbreak_hyphenate=1)
    assert "ka\u00adlatas" in second.read("index.html")

    (project.source / "p/fi.tex").unlink()
    third = project.build("html", out=first.out, isolated=True)
    assert third.status == 2
    assert "kpbreak_hyphenation_patterns: cannot read" in third.log
    assert "Traceback" not in third.log


def test_a_settings_file_and_a_flag(kpbreak):
    Path("book/part").mkdir(parents=True)
    Path("book/.kpbreak.toml").write_text('language = "fi"\nhyphenation-patterns = {fi = "fi.tex"}')
    Path("book/fi.tex").write_text("1ta")
    Path("fi.tex").write_text("1la")
    Path("book/part/a.md").write_text(f"{TEXT} on\n")
    assert kpbreak("--marks", "book/part/a.md").out.decode() == "kala\u00adtas on\n"
    flagged = kpbreak("--marks", "--hyphenation-patterns", "fi=fi.tex", "book/part/a.md")
    assert flagged.out.decode() == "ka\u00adlatas on\n"
    assert "kala\u00adtas" in kpbreak("--to", "html", "book/part/a.md").out.decode()

    Path("book/fi.tex").write_text("\\patterns{1ta")
    status, out, err = kpbreak("book/part/a.md")
    assert (status, out) == (2, b"")
    assert ".kpbreak.toml: hyphenation_patterns: cannot read" in err


@pytest.mark.usefixtures("empty_folder")
def test_a_writer_takes_the_setting_but_a_document_does_not():
    Path("fi.tex").write_text("1ta")
    settings = {"language_code": "fi", "width": 5, "hyphenate": True, "output_encoding": "unicode"}
    settings["hyphenation_patterns"] = "fi=fi.tex"
    assert publish_string(TEXT, writer=Writer(), settings_overrides=settings) == "kala-\ntas\n"
    assert not {"hyphenation_patterns", "hyphenation-patterns"} & set(KpbreakDirective.option_spec)
