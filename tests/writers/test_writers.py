import os
import subprocess
import sys

import pytest
from docutils.core import publish_string
from docutils.readers.standalone import Reader
from docutils.writers.latex2e import Writer as LatexWriter

from sphinxcontrib_kpbreak import TieTransform, fill, register_markup
from tests.convert.support import Page, groff, needs_formatters, words
from tests.outputs.text.samples import PROSE

SOURCE = f"""\
=======
weather
=======

-------------------
tell the \\\\fB story
-------------------

:Author: .Office of Works
:Authors: North Station; South Station
:Version: 1.2
:Manual section: 6
:Address: 1 Mill Lane
          Old Town

Usage
=====

{PROSE}

.. kpbreak::
   :width: 20

   Here are :tie:`two words` and a `link <https://example.org/x>`_.
"""


@pytest.fixture
def docutils(tmp_path):
    (tmp_path / "page.rst").write_text(SOURCE, "utf-8")

    def run(writer, *flags, **variables):
        command = [
            sys.executable,
            "-m",
            "docutils",
            f"--writer=sphinxcontrib_kpbreak.writers.{writer}",
        ]
        return subprocess.run(
            [*command, *flags, "page.rst"],
            capture_output=True,
            text=True,
            cwd=tmp_path,
            env=os.environ | variables,
        )

    return run


def test_text_with_docinfo(docutils):
    text = docutils("text", "--width=40", "--align=justify", "--no-hyphenate").stdout
    assert fill(PROSE, 40, align="justify", hyphenate=False) in text
    assert text.startswith("weather\n#######\n")
    assert "Authors:\n   North Station, South Station\n" in text
    assert "Address:\n   1 Mill Lane\n   Old Town\n" in text
    assert "<https://example.org/x>" in text


def test_docutils_conf_and_flags_that_win(docutils, tmp_path):
    (tmp_path / "docutils.conf").write_text("[kpbreak]\nwidth: 30\nties: no\n")
    assert fill(PROSE, 30, ties=False) in docutils("text").stdout
    assert fill(PROSE, 50, ties=False) in docutils("text", "--width=50").stdout


def test_a_wrong_flag_has_no_traceback(docutils):
    result = docutils("text", "--width=wide")
    assert result.returncode != 0
    assert "width must be a whole number" in result.stderr
    assert "Traceback" not in result.stderr


@needs_formatters
def test_man_header_and_fields(docutils):
    roff = docutils("man", "--man-layout=reflow", SOURCE_DATE_EPOCH="86400").stdout
    page = words(groff(roff)[0])
    assert page.startswith("WEATHER(6) ")
    assert page.endswith(" 1.2 1970-01-02 WEATHER(6)")
    assert " NAME weather - tell the \\fB story " in page
    assert " .Office of Works, North Station" in page
    assert r"Theorem\*[kpn]A" in roff


def test_html_stands_alone(docutils):
    assert "Theorem\u00a0A" in docutils("html").stdout.replace("&nbsp;", "\u00a0")
    fitted = docutils("html", "--html-layout=fitted", "--no-html-script").stdout
    assert "url(data:font/" in fitted.replace('"', "")
    assert Page(fitted).addresses == ["https://example.org/x"]
    assert not Page(fitted).all("script")


def test_the_transform_works_with_any_writer():
    class TyingReader(Reader):
        def get_transforms(self):
            return [*super().get_transforms(), TieTransform]

    register_markup()
    source = "See Theorem *A* or ``Theorem A`` with :tie:`this phrase` in the Berth XII altogether."
    settings = {"output_encoding": "unicode", "kpbreak_tie_labels": ["Berth"]}
    settings |= {"use_latex_citations": True, "legacy_column_widths": False}
    latex = publish_string(
        source, reader=TyingReader(), writer=LatexWriter(), settings_overrides=settings
    )
    assert r"Theorem~\emph{A} or \texttt{Theorem A}" in latex
    assert "this~phrase" in latex
    assert "Berth~XII" in latex
