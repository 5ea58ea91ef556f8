"""Where `clauses` divides a sentence."""

import pytest

from sphinxcontrib_kpbreak import wrap_markdown, wrap_rst
from sphinxcontrib_kpbreak.options.engine import Options
from sphinxcontrib_kpbreak.prose.clauses.rules import RULES
from sphinxcontrib_kpbreak.prose.clauses.sentence import Sentence
from sphinxcontrib_kpbreak.prose.runs import Passage

EXAMPLES = [
    ("closer", "en", "it is fast | --- and small"),
    ("closer", "en", "the cones, shelves, | etc. are cheap"),
    ("enclosed", "en", "a file (see | below) is read"),
    ("enclosed", "en", "it is *quite | new* here"),
    ("pause", "en", "it fails; | try again"),
    ("series", "en", "take red, | green, or blue"),
    ("comma-and-clause", "en", "it fails, | but goes on"),
    ("comma", "en", "if it fails, | try again"),
    ("comma", "fi", "jos se ei toimi, | yritä uudelleen"),
    ("function-word", "en", "it runs as well | as the other"),
    ("function-word", "fr", "il lit avant de | fermer le fichier"),
    ("function-word", "fr", "il parle d’un | fichier très long"),
    ("first-word", "en", "Boats | that are late must wait"),
    ("after-object", "en", "we open it | because it is cool"),
    ("leaning-word", "en", "it can | read long files"),
    ("leaning-word", "en", "some tools, e.g., | old linkers"),
    ("first-word", "en", "Next, | open the kiln"),
    ("leaning-word", "en", "it will quickly | become too hot"),
    ("leaning-word", "en", "some small (open, unpowered) | boats may pass"),
    ("leaning-word", "en", "we have to bring that | list up to date"),
    ("noun-phrase", "en", "we have to bring | that list up to date"),
    ("relative", "en", "we have to check | that water can drain"),
    ("subordinate", "en", "it moved north | as the old house had damp"),
    ("preposition", "en", "it serves the port | as the old house of pilots"),
    ("verb", "en", "the lights in the channel | allow safe passage"),
    ("bracket", "en", "the old file (if any) | is read"),
    ("bracket", "en", "the file | (if there is one) is read"),
    ("subordinate", "en", "it works | even if the disk is full"),
    ("subordinate", "fr", "il s’arrête | lorsqu’il trouve une erreur"),
    ("subordinate", "es", "se detiene | porque falta un archivo"),
    ("adverbial", "de", "es läuft | ohne weitere Angaben"),
    ("pair", "en", "on the stack | and the heap alike"),
    ("coordinate", "en", "it stops | and the next one starts"),
    ("last-words", "en", "it reads | from files, and stops"),
    ("conjunction", "en", "long files | and deep folders are slow"),
    ("relative", "en", "a file | that is too long"),
    ("complement", "en", "it depends | on the size of files"),
    ("infinitive", "en", "set a flag | to stop the run"),
    ("short-subject", "en", "if the file | is too long"),
    ("preposition", "en", "the last of the files | in the list"),
    ("verb", "en", "the last of the files | is too long"),
    ("genitive", "en", "the name | of the file"),
    ("noun-phrase", "en", "they read | the whole file"),
    ("adverb", "en", "the last file | never gets read"),
    ("after-plural", "en", "such files | hold old data"),
    ("other", "fi", "tämä tiedosto | on liian pitkä"),
]


@pytest.mark.parametrize(("name", "language", "example"), EXAMPLES)
def test_each_rule(name, language, example):
    sentence = Sentence(Passage.plain(example.replace(" |", "")), Options(language=language))
    assert sentence.rule_at(example.index(" |")).name == name


def test_every_rule_has_an_example():
    assert {rule.name for rule in RULES} == {name for name, _, _ in EXAMPLES}


SENTENCES = {
    "en": """When the kiln has cooled to room temperature,
you can take out the shelves that hold the glazed pots
without fear of cracking them.""",
    "de": """Wenn der Ofen über Nacht ganz abgekühlt ist,
können Sie die Platten mit den glasierten Töpfen
ohne Gefahr für die Glasur herausnehmen.""",
    "fr": """Quand le four est revenu à la température de la pièce,
vous pouvez sortir les plaques qui portent les pots émaillés
sans craindre de les fêler.""",
    "es": """Cuando el horno se ha enfriado durante toda la noche,
puede sacar las placas que sostienen las piezas esmaltadas
sin miedo a que se agrieten.""",
    "fi": """Kun uuni on jäähtynyt yön aikana huoneenlämpöön,
voit ottaa lasitetut ruukut ulos hyllyineen;
ne eivät enää halkea.""",
}


@pytest.mark.parametrize("wrap", [wrap_markdown, wrap_rst])
@pytest.mark.parametrize(("language", "lines"), SENTENCES.items())
def test_a_sentence_in_each_language(wrap, language, lines):
    assert wrap(lines.replace("\n", " "), clauses=True, language=language) == lines


@pytest.mark.parametrize(
    ("wrap", "phrase"),
    [
        (wrap_markdown, "[cones, shelves and props](kiln.md)"),
        (wrap_markdown, "_cones, shelves and props_"),
        (wrap_markdown, "**cones, shelves and props**"),
        (wrap_markdown, "(cones, shelves and props)"),
        (wrap_markdown, "`cones, shelves and props`"),
        (wrap_rst, "*cones, shelves and props*"),
        (wrap_rst, ":ref:`cones, shelves and props <kiln>`"),
        (wrap_markdown, "Table 3"),
    ],
)
def test_a_short_enclosure_or_a_tie_stays_on_one_line(wrap, phrase):
    text = f"Before the first firing of the year we look at {phrase} with the greatest of care."
    for width in range(len(phrase) + 4, 81, 4):
        lines = wrap(text, width, clauses=True).split("\n")
        assert any(phrase in line for line in lines)
        assert max(map(len, lines)) <= width


def test_the_first_word_of_a_link_has_no_class():
    for words, name in ("when to open", "subordinate"), ("[when to open](a)", "other"):
        sentence = Sentence(Passage.plain(f"now read {words} the kiln"), Options())
        assert sentence.rule_at(len("now read")).name == name


def test_the_rules_scale_with_a_greater_width():
    text = "When the kiln has cooled to room temperature, you can take out all the shelves."
    assert wrap_markdown(text, 80, clauses=True) == text.replace(", ", ",\n")
    assert wrap_markdown(text, 120, clauses=True) == text


def test_stable_keeps_no_break_at_a_tie_in_filled_text():
    text = "It rains. The heat is given in Table\nA of the notes.\n"
    sentence = Sentence(Passage.plain("The heat is given in Table A of the notes."), Options())
    assert sentence.rule_at(len("The heat is given in Table")).name == "noun-phrase"
    result = wrap_markdown(text, clauses=True, stable=True)
    assert result == "It rains.\nThe heat is given in Table A of the notes.\n"
