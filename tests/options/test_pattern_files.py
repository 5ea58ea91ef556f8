"""The setting `hyphenation_patterns`: its forms, the formats of its files, and its errors."""

import os
import re
from dataclasses import replace
from unicodedata import normalize

import pytest

from sphinxcontrib_kpbreak import wrap
from sphinxcontrib_kpbreak.options.engine import OptionError, Options
from tests.prose.hyphens.test_hyphenator import divided

TEX = r"""% hyphenmins:
%     typesetting:
%         left: 2
%         right: 3
\message{A few patterns}
\patterns{ % before each consonant with a vowel
1ta 1la 1ka 1l^^e4
}
\hyphenation{ta-lotaka}
\endinput
"""
HUNSPELL = "ISO8859-1\r\n% a comment\r\nRIGHTHYPHENMIN 3\r\n1ta\r\n1la\r\n1ka \r\n1lä\r\n"


@pytest.fixture
def file(tmp_path):
    def write(content, name="patterns"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (TEX, "ka|lata ky|lä|taka ta|lotaka"),
        (HUNSPELL.encode("latin-1"), "ka|lata ky|lä|taka talo|taka"),
        (TEX.replace("\n", "\r"), "ka|lata ky|lä|taka ta|lotaka"),
        (TEX.encode("utf-16"), "ka|lata ky|lä|taka ta|lotaka"),
        (normalize("NFD", TEX.replace("^^e4", "ä")), "ka|lata ky|lä|taka ta|lotaka"),
        (HUNSPELL.replace("\n", "").encode("latin-1"), "ka|lata ky|lä|taka talo|taka"),
        (HUNSPELL.replace("ISO8859-", "latin").encode("latin-1"), "ka|lata ky|lä|taka talo|taka"),
        (HUNSPELL.encode("utf-8"), "ka|lata ky|lä|taka talo|taka"),
        ("\ufeff1ta\n1la\n1ka\n1lä\n", "ka|la|ta ky|lä|ta|ka talo|ta|ka"),
    ],
)
def test_formats(file, content, expected):
    options = {"language": "fi", "hyphenation_patterns": {"fi": file(content)}}
    assert divided(expected.replace("|", ""), **options) == expected


def test_forms_of_the_setting(file):
    one, other = str(file("1ta", "a,b.tex")), str(file("1la"))
    expected = Options(hyphenation_patterns={"fi": one, "tr": other})
    for value in (f"fi={one}, tr={other}", [f"fi={one}", f"tr={other}"]):
        assert Options(hyphenation_patterns=value) == expected
    assert replace(expected, width=9).hyphenation_patterns == (("fi", one), ("tr", other))
    assert Options(hyphenation_patterns={}) == Options(hyphenation_patterns="") == Options()


def test_the_closest_language_wins_and_others_keep_pyphen(file):
    files = {"de": file("1ta"), "de-CH": file("1la", "swiss")}
    assert divided("kalatas", language="de_AT", hyphenation_patterns=files) == "kala|tas"
    assert divided("kalatas", language="de_ch", hyphenation_patterns=files) == "ka|latas"
    assert divided("hyphenation", hyphenation_patterns=files) == "hy|phen|ation"


def test_a_changed_file_is_read_again(file):
    options = {"language": "fi", "hyphenate": True, "hyphenation_patterns": f"fi={file('1ta')}"}
    assert wrap("kalatas", 5, **options) == ["kala-", "tas"]
    file("1la 1zz")
    assert wrap("kalatas", 5, **options) == ["ka-", "latas"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "holds no hyphenation patterns"),
        ("UTF-8\n% only 1 comment\n", "holds no hyphenation patterns"),
        ("just some words", "holds no hyphenation patterns"),
        ("<html>Error 404</html>", "'<html>Error' is not a hyphenation pattern"),
        ("UTF-8\na1b\na12b\n", "'a12b' is not a hyphenation pattern"),
        ("UTF-8\na1b/x=y\n", "'a1b/x=y' is not a hyphenation pattern"),
        ("ISO8859-99\na1b", "its first line, 'ISO8859-99', names no known encoding"),
        (b"Klingon\n1l\xe4", "its first line, 'Klingon', names no known encoding"),
        ("hex\na1b", "its first line, 'hex', names no known encoding"),
        ("% Finnish\nLEFTHYPHENMIN 3\na1b", "its first line must name its encoding"),
        (b"\x89PNG\r\n", "not text in UTF-8"),
        ("\\patterns{a1b", "\\patterns has no closing brace"),
        ("\\patterns{a1b \\n{c1d}}", "only TeX can read"),
        ("\\input hyph-no.tex", "its patterns are in hyph-no.tex"),
    ],
)
def test_a_malformed_file_is_named_with_its_fault(file, content, cause):
    path = file(content)
    message = f"^hyphenation_patterns: cannot read {re.escape(str(path))}: .*{re.escape(cause)}"
    with pytest.raises(OptionError, match=message):
        wrap("short", hyphenation_patterns={"fi": path})


def test_what_is_no_file(tmp_path):
    with pytest.raises(OptionError, match=r"absent\.tex: No such file"):
        Options(hyphenation_patterns={"fi": tmp_path / "absent.tex"})
    for path in (tmp_path, os.devnull):
        with pytest.raises(OptionError, match="not a file of patterns"):
            Options(hyphenation_patterns={"fi": path})


@pytest.mark.parametrize("value", ["hyph-fi.tex", "fi=", {"fi": 3}, {"": "x"}, 7, [["fi"]], True])
def test_a_wrong_form(value):
    with pytest.raises(OptionError, match="must be a pattern file for each language"):
        Options(hyphenation_patterns=value)
