"""The matcher against pyphen, which applies the same dictionaries."""

import ctypes.util
import os
import random

import pyphen
import pytest

from sphinxcontrib_kpbreak.options.pattern_formats import check_patterns, read_patterns
from sphinxcontrib_kpbreak.prose.hyphens import patterns as module
from sphinxcontrib_kpbreak.prose.hyphens.dictionary import Dictionary
from sphinxcontrib_kpbreak.prose.hyphens.patterns import Patterns
from sphinxcontrib_kpbreak.prose.hyphens.word_breaks import Division
from tests.support import THOROUGH, needs, slow

# Between them: changes of spelling, escapes, faulty lines, other encodings and scripts.
SAMPLE = ["en_US", "en_GB", "fr", "hu_HU", "ca", "af_ZA", "id_ID", "ru_RU", "el_GR", "te_IN", "sl"]
EVERY = {path: name for name, path in pyphen.LANGUAGES.items() if not name.startswith("de")}
NAMES = sorted(EVERY.values()) if THOROUGH else SAMPLE


def division(at):
    if not at.data:
        return Division(at, at, "-")
    spelling, shift, replaced = at.data
    before, after = spelling.split("=")
    return Division(at + shift, at + shift + replaced, f"{before}-", after)


@pytest.mark.parametrize("name", NAMES)
@slow
def test_one_level_gives_what_pyphen_gives(name):
    path = pyphen.LANGUAGES[name]
    text = read_patterns(path.read_bytes())
    check_patterns(text)
    ours = Dictionary("xx", text, is_own=True)
    left, right = (max(2, least) for least in text.minima)
    theirs = pyphen.Pyphen(path, left=left, right=right, cache=False)
    stripped = {key.strip("."): scores for key, (_, scores) in theirs.hd.patterns.items()}
    pieces = [key for key in stripped if key and key == key.lower() and "'" not in key]
    pieces = [key for key in pieces if not set(key) & set("-’. /")]
    respelt = [key for key in pieces if any(getattr(n, "data", None) for n in stripped[key])]
    if "masszázszokni" in respelt:  # A slip in this line makes pyphen put a digit into the word.
        respelt.remove("masszázszokni")
        pieces.remove("masszázszokni")
    rng = random.Random(name)
    words = ["".join(rng.choices(pieces, k=rng.randint(1, 4))) for _ in range(1000)]
    words += respelt[::5] + [rng.choice(pieces) + key + rng.choice(pieces) for key in respelt[::5]]
    expected = [tuple(map(division, theirs.positions(word))) for word in words]
    assert any(expected)
    assert [ours.divisions(word) for word in words] == expected


def patterns(source):
    return Patterns(read_patterns(source.encode()), (2, 2))


def test_the_highest_score_decides():
    for low in range(1, 9):
        found = patterns(f"b{low}c\nab{low + 1}cd").breaks("abcd")
        assert list(found) == ([] if low % 2 else [2])


def test_the_second_level_sees_each_part_as_a_word():
    two_levels = patterns("UTF-8\ndoor1step\nNEXTLEVEL\nr1s\ns1t\n.st1e\no1o\no1r")
    assert two_levels.breaks("doorstep") == [2, 4, 6]
    assert two_levels.breaks("doorstop") == [2, 3, 4, 5]


@needs()
@pytest.mark.skipif(not ctypes.util.find_library("hyphen"), reason="libhyphen is not installed")
def test_two_levels_give_what_libhyphen_gives():
    path = pyphen.LANGUAGES["de_DE"]
    ours = Dictionary("de", read_patterns(path.read_bytes()), is_own=True)
    library = ctypes.CDLL(ctypes.util.find_library("hyphen"))
    library.hnj_hyphen_load.restype = ctypes.c_void_p
    theirs = ctypes.c_void_p(library.hnj_hyphen_load(os.fsencode(path)))
    words = """hintergrundfarbe befehlszeilenargument dezimalzahl fortsetzt kommentarzeilen
        prozessinformationen bausteine diagnostik typbuchstaben ausstehenden"""
    for word in words.split():
        scores = ctypes.create_string_buffer(len(word) + 5)
        unused = [ctypes.byref(ctypes.c_void_p()) for _ in range(3)]
        library.hnj_hyphen_hyphenate2(theirs, word.encode(), len(word), scores, None, *unused)
        expected = [at for at, score in enumerate(scores.raw, 1) if score % 2]
        assert expected
        assert [division.end for division in ours.divisions(word)] == expected, word


def test_of_two_levels_a_longer_line_hides_the_patterns_inside_it():
    assert patterns("UTF-8\nx1y\nNEXTLEVEL\na1r\nr1b").breaks("farbe") == [2, 3]
    assert patterns("UTF-8\nx1y\nNEXTLEVEL\na1r\nr1b\nfarm").breaks("farbe") == [3]


def test_the_steps_are_a_bounded_cache(monkeypatch):
    monkeypatch.setattr(module, "_MOST_STEPS", 10)
    level = patterns("a1b").syllables
    for letter in "cdefghijklmnopqrstuvwxyz":
        assert level.breaks(f"{letter}ab{letter}", 2, 2) == (2,)
    assert len(level._steps) <= 10
