import random

import pytest

from sphinxcontrib_kpbreak import tie, wrap
from sphinxcontrib_kpbreak.options.engine import RULE_NAMES, Options
from sphinxcontrib_kpbreak.prose.marks import find_marks, with_marks
from sphinxcontrib_kpbreak.prose.runs import Kind, Passage, Run
from sphinxcontrib_kpbreak.prose.ties.rules import RULES
from sphinxcontrib_kpbreak.prose.ties.sentences import split_sentences

EXAMPLES = [
    ("cross-reference", "en", "see Theorem~A and Section~3.5 on p.~110 of PEP~8 for Python~3.12"),
    ("cross-reference", "de", "siehe Abb.~4 auf S.~12"),
    ("cross-reference", "fi", "katso §~12 ja Python~3.12"),
    ("cross-reference", "es", "véase la pág.~7"),
    ("name", "en", "ask Dr.~I.~J.~Matrix or Donald~E.~Knuth"),
    ("name", "en", "ask, P.~Smith and Peter Van~Emde~Boas about Henri~IV"),
    ("name", "en", "ask Luis~I.~Trabb~Pardo"),
    ("name", "es", "vino el Sr.~García"),
    ("name", "en", "we thank D.~Knuth and the poet J.~Smith"),
    ("name", "en", "nobody believed J.~Smith. Such things happen"),
    ("name", "cs", "mluvil jsem s~panem~J.~Novákem"),
    ("name", "ru", "роман сочинил Л.~Толстой"),
    ("series", "en", "Take: a,~b, and~c."),
    ("mathematics", "en", "it holds (given~X)"),
    ("name", "fr", "avec M.~Colin"),
    ("name", "ru", "поэт А.~С.~Пушкин"),
    ("apposition", "en", "take base~b and the string~s and the y~coordinate"),
    ("series", "en", "these are named: 1,~2, or~3."),
    ("preposition", "en", "a function of~x; it goes to~1."),
    ("mathematics", "en", "it is less than~n, or equals~m; if t~is prime"),
    ("enumeration", "en", "it is (1)~continuous; (2)~bounded"),
    ("unit", "en", "the size: 10~kB, and the 15~apples"),
    ("unit", "de", "der~3.~Oktober"),
    ("abbreviation", "de", "manche, z.~B.~diese"),
    ("abbreviation", "de", "D.~h.~alle, i.~d.~R.~sogar mehr"),
    ("abbreviation", "de", "es war~44~v.~Chr. und gilt i.~Allg. noch"),
    ("abbreviation", "de", "die sog.~Glossen bzw.~Noten (s.~Abb.~2, links; s.~Glossar)"),
    ("abbreviation", "ru", "книги, журналы и~т.~д. лежат"),
    ("citation", "en", "it was proved, e.g.~[12], by Knuth et al.~[3, p.~4] and others"),
    ("citation", "en", "as Knuth et al.~(1981) say, e.g.,~[Knuth1984] or so"),
    ("cross-reference", "en", "see Table~SM1 there"),
    ("cross-reference", "de", "so §~3 Abs.~2, Anm.~4, S.~12~ff. dort"),
    ("name", "de", "es sprach Prof.~Dr.~rer.~nat.~Weber mit Dipl.-Ing.~Karl~Huber"),
    ("unit", "de", "beim~6.~Treffen, Ende~19.~Jh., Bonn, 2.~Auflage"),
    ("unit", "de", "Stand: 24.~12.~2020, früher: »1.~März«"),
    ("spaced-punctuation", "de", "es geht~– wie gesagt~– nicht"),
    ("spaced-punctuation", "fr", "une boucle («~event loop~») et l’«~objet~» qu'«~il~» rend"),
    ("short-word", "sk", "býval v~Bratislave a~chodil k~moru"),
    ("short-word", "uk", "живе в~Києві і~працює з~друзями"),
    ("short-word", "sl", "živi v~Ljubljani"),
    ("short-word", "bg", "живее в~София"),
    ("short-word", "sr@latin", "radi s~nama"),
    ("short-word", "cs", "bydlel v~Praze a~pracoval u~nás"),
    ("short-word", "pl", "mieszka w~Polsce i~pracuje"),
    ("short-word", "ru", "живёт в~Москве"),
    ("spaced-punctuation", "fr", "il dit~: «~bonjour~» et pourquoi~?"),
    ("before-symbol", "en", "they call it the~x, sometimes"),
]


def tied(text, language="en", **options):
    padded = tie(f"{text} extraordinarily", language, **options)
    return padded.removesuffix(" extraordinarily").replace("\u00a0", "~")


@pytest.mark.parametrize(("rule", "language", "example"), EXAMPLES)
def test_each_rule_and_its_switch(rule, language, example):
    plain = example.replace("~", " ")
    assert tied(plain, language) == example
    assert tied(plain, language, ties_off=[rule]).count("~") < example.count("~")
    assert "~" not in tied(plain, language, ties_off=RULE_NAMES)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("It began in 2019.", "Later"),
        ("We chose plan B.", "Nobody"),
        ("We chose Plan B.", "Smith objected"),
        ("It is written in C.", "Python calls it"),
        ("It is ANSI C.", "Compilers vary"),
        ("We ran A, B, and C.", "Results differ"),
        ("It is in the U.S.", "Nobody knows"),
        ("Is it 5?", "10 is more"),
        ("It weighs 5 kg.", "Then it sinks"),
        ("Read the table", "I made"),
        ("He found", "a stone"),
    ],
)
def test_no_tie_between(first, second):
    assert tie(f"{first} {second}")[len(first)] == " "


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Das steht in Kapitel 3.", "Abschnitt vier folgt"),
        ("Es sind 1, 2, 3.", "Werte darüber fehlen"),
        ("Das war 44 v. Chr.", "Augustus kam später"),
        ("Es begann im 19. Jh.", "Heute ist es anders"),
        ("Es gibt Äpfel u. a.", "Die Birnen fehlen"),
        ("Er sagte »das ist Hans’«", "und ging"),
    ],
)
def test_no_tie_between_in_german(first, second):
    assert tie(f"{first} {second}", "de")[len(first)] == " "


@pytest.mark.parametrize("name", ["UTF-8", "IPv4", "utf-16", "HTTP/2", "base64", "MP3", "x86-64"])
def test_a_name_with_digits_is_no_symbol(name):
    text = f"both support {name} everywhere, in {name} and the type {name} too"
    assert tied(text) == text
    assert tied("both support x2 everywhere") == "both support~x2 everywhere"


def test_the_last_word_of_each_paragraph():
    assert tie("So that is it.\n\nAnd here we go") == "So that is\u00a0it.\n\nAnd here we\u00a0go"
    assert tie("So that is it.", ties_off=["last-word"]) == "So that is it."


def test_spans_count_as_code():
    text = "the value of foo and of a_very_long_name"
    assert tied(text) == text
    assert tied(text, spans=[(13, 16), (24, 40)]) == "the value of~foo and of a_very_long_name"
    with pytest.raises(ValueError, match="not within the text"):
        tie(text, spans=[(3, 99)])


def test_german_sentences():
    sentences = ["Vgl. Bd. 2, 3. Aufl., z. B. Anm. 4.", "D. h. am 1. 5. 2020 war es so.", "Gut."]
    found = split_sentences(Passage.plain(" ".join(sentences)), Options(language="de"))
    assert [passage.text for passage in found] == sentences


def test_users_add_labels_and_patterns():
    assert tied("the berth XII", tie_labels=["Berth"]) == "the berth~XII"
    assert tied("to New York City", tie_patterns=[r"New \w+"]) == "to New~York City"


def test_ties_cross_markup_and_reach_references():
    runs = [Run("Theorem "), Run("*", Kind.MARKUP), Run("A"), Run("* and Figure ")]
    runs += [Run("Overview", Kind.REFERENCE), Run(" together")]
    marks = find_marks(Passage.from_runs(runs), Options(hyphenate=False))
    marked = with_marks("".join(run.text for run in runs), marks).replace("\u00a0", "~")
    assert "Theorem~*A*" in marked
    assert "Figure~Overview" in marked


def test_a_tie_holds_at_every_width_but_yields_in_an_emergency():
    text = (
        "The proof of the claim follows at once from Theorem A and needs no further comment here."
    )
    for width in range(12, 80):
        assert any("Theorem A" in line for line in wrap(text, width))
    assert wrap("Theorem A", 8) == ["Theorem", "A"]


def test_an_authors_no_break_space_never_breaks():
    assert wrap("some Theorem\u00a0A here", 8) == ["some", "Theorem\u00a0A", "here"]


def test_sentences():
    text = "Dr. J. Smith saw Fig. 2, e.g. the top. It was 5 p.m. already! Was plan B. Nobody knew."
    sentences = [passage.text for passage in split_sentences(Passage.plain(text), Options())]
    assert sentences == [
        "Dr. J. Smith saw Fig. 2, e.g. the top.",
        "It was 5 p.m. already!",
        "Was plan B.",
        "Nobody knew.",
    ]


PIECES = """a A I x J. Dr. Theorem Fig. 1 2, 3.5 (a) of and is van IV kB « » : — - -- `x` $y$
    ... . * _ ( ) well-known hyphenation Überraschung
    日本語 。 e\u0301 \u00ad \u200b \x01 \x05 İstanbul https://a.b/c"""


@pytest.mark.parametrize("language", ["en", "de", "fr", "ru", "it"])
def test_fuzz_loses_nothing_and_settles(language):
    rng = random.Random(language)
    pieces = [*PIECES.split(), "\u00a0", "\u202f"]
    for _ in range(400):
        parts = rng.choices(pieces, k=rng.randint(0, 14))
        text = "".join(part + rng.choice([" ", " ", " ", "", "  ", "\n"]) for part in parts)
        once = tie(text, language)
        assert once.replace("\u00a0", " ") == text.replace("\u00a0", " ")
        assert tie(once, language) == once
        options = Options(language=language, hyphenate=False)
        marked = with_marks(text, find_marks(Passage.plain(text), options))
        assert marked.split() == text.split()
        lines = wrap(text, rng.randint(1, 30), language=language, hyphenate=False)
        assert "".join("".join(lines).split()) == "".join(text.split())


def test_the_options_name_the_rules_of_the_table():
    assert (*RULES, "last-word") == RULE_NAMES
