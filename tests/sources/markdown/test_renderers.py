"""With no dialect named, what only one renderer reads survives. That renderer is the judge."""

import pytest

from .judges import checked_wrap, rewrapped, versions
from .programs import hugo, kramdown, pandoc

PROSE = "Some plain words that run on for longer than one short line can hold."
ROWS = "Celadon    10     green and pale\nTenmoku    9      brown\n"
COLUMNS = "--------   ----   ------\n"
HEADER = "Glaze      Cone   Colour\n"
RULE = "-" * 24 + "\n"
WIDTHS = range(9, 100, 4)


def indented(text, prefix):
    return "".join(prefix + line for line in text.splitlines(keepends=True))


# Each of these is followed by a paragraph, which is still wrapped.
LEFT = {
    "simple table": HEADER + COLUMNS + ROWS,
    "table without a header": COLUMNS + ROWS + COLUMNS,
    "multiline table": f"{RULE}{HEADER}{HEADER}{COLUMNS}{ROWS}\n{ROWS}\n{ROWS}{RULE}",
    "multiline table without a header": f"{COLUMNS}{ROWS}\n{ROWS}{COLUMNS}",
    "table of one column": "  Glaze\n  -----\n  Celadon\n  Tenmoku\n",
    "table in a quote": indented(HEADER + COLUMNS + ROWS, "> "),
    "table in an item": "- a\n\n" + indented(f"{COLUMNS}{ROWS}\n{ROWS}{COLUMNS}", "  "),
    "table in a division": f"::: {{.a}}\n{COLUMNS}{ROWS}\n{ROWS}{COLUMNS}:::\n",
    "YAML closed by dots": "A.\n\n---\nlang: en\ntoc: true\n...\n",
    "YAML with blank lines": "A.\n\n---\n# note\na: 1\nb: 2\n\nc: 3\nd: 4\n\n---\n",
    "title block": "% A title\n% Ann Author\n  Bob Author\n  Cy Author\n",
    "ConTeXt": "\\startformula\na = b % note\nc = d\n\ne = f\ng = h\n\\stopformula\n",
    "quote below text": f"Wrote:\n> {PROSE}\n>\n> {PROSE}\n",
    "quote below text in an item": f"- Wrote:\n  > {PROSE}\n",
    "row with a pipe": "Celadon | a pale green glaze that is fired at cone ten\n",
    "rows with pipes in an item": "- Celadon | a pale green glaze\n  Tenmoku | a brown one\n",
    "field": f"Status:: {PROSE}\n**Due date**:: Friday\n",
    "component": f'<Badge text="beta" /> {PROSE}\n',
    "component named like HTML": f"<Kbd>Esc</Kbd> {PROSE}\n",
    "custom element": f"<my-badge /> {PROSE}\n",
}

RENDERED = {
    pandoc: [
        *[f"(@) {PROSE}\n(@two) {PROSE}\n", f"(a) {PROSE}\n    (i) {PROSE}\n(b) {PROSE}\n"],
        *[f"- {PROSE} (1) {PROSE} @doe. {PROSE}\n", f"@. {PROSE}\n@. {PROSE}\n"],
        "Bring something warm, e.g. blankets (i.e. wool) vs. coats, as Dr.\nBrown says on p. 3.\n",
        "Match all of test* or of * with the shell, and *only* those _ or these_ here.\n",
    ],
    kramdown: [
        "The shell joins two programs\nwhen you type a | between them.\n",
        "- The shell joins\n  a | b and c | d and e | f and g | h.\n",
        "{:.note}\nThe shell joins two programs\nwhen you type `a | b` into it.\n",
        "He said that << it is all very well >> and then he left the room.\n",
    ],
    hugo: ["It saves your visitors' time, and the *kilns*' heat, and the potters'\npay too.\n"],
}


@pytest.mark.parametrize("name", LEFT)
def test_left_alone(name):
    for options in {}, {"sentences": True}, {"stable": True}:
        for width in 12, 200:
            result = rewrapped(f"{LEFT[name]}\nOne\ntwo\nor three more\n", width, **options)
            assert result.text.startswith(f"{LEFT[name]}\nOne two")
            assert not result.notices


@pytest.mark.parametrize("render", RENDERED, ids=lambda render: render.__name__)
def test_renders_the_same(render):
    for_each = [
        [text, *{checked_wrap(text, width) for width in WIDTHS} - {text}]
        for text in RENDERED[render]
    ]
    pages = iter(render([text for versions in for_each for text in versions]))
    for _, *results in for_each:
        expected = next(pages)
        assert results
        for result in results:
            assert next(pages) == expected, result


def test_rules_and_headings_are_not_taken_for_tables():
    for above in "---\n\n", "Title\n-----\n", "A.\n\n---\n", "```\n-- --\n```\n", "A.\n\n- - -\n\n":
        assert PROSE not in checked_wrap(f"# A\n\n{above}{PROSE}\n\n---\n", 40)


def test_component_never_moves_to_the_start_of_a_line():
    text = "To leave the editor you press <Kbd>Esc </Kbd> or <A>this</A> twice in a row.\n"
    assert not any("\n<" in result for result in versions(text))


@pytest.mark.parametrize("line", ["Due:: this Friday at noon", "<Badge /> is new in this one"])
def test_prose_is_wrapped_round_a_line_that_is_a_block(line):
    for width in WIDTHS:
        result = checked_wrap(f"One\ntwo\n{line}\nsix\nten\n", width)
        assert result == f"One two\n{line}\nsix ten\n"


def test_fields_stay_whole_and_get_no_marks():
    assert "[due date:: this Friday]" in checked_wrap("It is [due date:: this Friday] now.\n", 8)
    text = "Understanding:: see Figure 2\nDue:: 3\n"
    assert checked_wrap(text, 80, marks=True) == text
    assert checked_wrap("Use std::vector and `a:: b` here.\n", 16).count("\n") > 1


def test_sentence_with_a_pipe_is_a_table_only_if_kramdown_is_named():
    text = "The shell joins two programs when you type a | between them.\n"
    assert checked_wrap(text, 40) != text
    assert checked_wrap(text, 40, dialect="kramdown") == text


def test_marks_may_tie_an_abbreviation_across_a_line_break():
    assert checked_wrap("Ask Dr.\nBrown about things.\n", 80, marks=True).startswith("Ask Dr.\xa0B")
