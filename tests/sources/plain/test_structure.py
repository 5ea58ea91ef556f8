"""With no flag, what is not running prose keeps its shape."""

import re

import pytest

from sphinxcontrib_kpbreak.sources.options import PlainOptions
from tests.support import ROOT

from .generated import fill_text

CACHE = "The cache is flushed whenever the size of the queue passes the limit."
LOCK = "Callers must hold the lock."

KEPT = {
    "list after a line": "Changes in this release\n- drop the old parser\n- add a new one\n",
    "numbered list": "What we do\n1. drop it\n2. add it\n\nand go on to\n3) this\n4) that\n",
    "lettered lists": "Either\n(a) this\n(b) that\n\nOr:\nA. This\nB. That\n",
    "capitals": "Pick\nA. This\nB. That\n\nPick\n(I) a\n(II) b\n",
    "sections": "In\n1.1 Aim\n1.2 Use\n",
    "rarer bullets": "Do\n● a\n● b\n\nDo\n-> a\n-> b\n\nDo\n[ ] a\n[x] b\n",
    "letters as bullets": "Do:\no fill the kiln\no light the fire\n\n・一\n・二\n",
    "unknown marks": f"! {CACHE} {LOCK}\n! more\n\nJD> a\nJD> b\n",
    "marks like a comment's": f"#| {CACHE} {LOCK}\n\n--- a\n--- b\n",
    "other trailers": "PR: 12\nSponsored by: NAME\nMFC after: 1 week\n\nBUG=1\nTEST=no\n",
    "trailer after a fragment": "Say what it is for\nAcked-by: NAME <one@example.org>\n",
    "farewell without a comma": "Kind regards\nNAME\nExample Ltd\n",
    "title below text": "It ends.\nUsing\n--------\nSo.\nWhy?\n====\nSee example.org\nMore\n----\n",
    "starred list": " * Apples\n * pears\n\nFruit\n * Apples.\n * Pears.\n",
    "pasted from a web page": "Fruit\n•\xa0apples\n•\xa0pears\n#\xa0A comment\n",
    "tasks": "- [x] done\n- [ ] open\n",
    "references": "See these.\n[1] https://example.org/a\n[2] https://example.org/b\n",
    "entries after a line": "Flags\n--all for all\n--one for one\n",
    "addresses": "https://example.org/a\nhttps://example.org/b\n",
    "trailers": "Fix the parser\n\nFixes: #123\nSigned-off-by: NAME <one@example.org>\n"
    "Reviewed-by: NAME <two@example.org>\n",
    "long trailers": f'It is done.\nFixes: 0123abcd ("{CACHE}")\nTicket: {CACHE} {LOCK}\n',
    "unknown trailers": "Ticket: 12\nTested: by hand\n\nname: a\nversion: 2\n",
    "closing keywords": "Fixes #1\nCloses #2\n",
    "mail headers": f"From: NAME\nSubject: {CACHE}\n {LOCK}\n more\nContent-type: text/plain\n",
    "signature": f"Thanks for the patch.\n\n-- \nNAME\nExample Ltd\n\n{CACHE} {LOCK}\n",
    "trimmed signature": "Thanks for the patch.\n--\nNAME\nExample Ltd\n",
    "greetings": "Hi all,\nit works.\n\nBest regards,\nNAME\nExample Ltd\n",
    "underline": "Installing\n==========\nRun the script.\nUsing\n-----\nRun it again.\n",
    "long title": f"{'=' * 90}\n{CACHE} {LOCK}\n{'=' * 90}\n",
    "two spaces": "It works.  Nobody  knows why.\n",
    "tabs": "name\tvalue\nwidth\t80\n\nIt is so in all of these\tcases\nand more.\n",
    "columns": "Options\nname   type  value\nwidth  int   80\n\na  b\nlonger  c\n",
    "wide table": f"a\t{CACHE}\t{LOCK}\nb\t{CACHE}\t{LOCK}\n",
    "drawn table": "+---+---+\n| a | b |\n+---+---+\n",
    "indented commands": "To see it, run:\n\n    make\n    make check\n\n  $ ls\n  a.c b.c\n",
    "code around a comment": "x = 1\ny = f(x)\n# Add them.\nprint(x + y)\n",
    "comment after code": f"It is done as in\nflush(queue);  // {CACHE}\nx = 1  # {CACHE}\n",
    "prose in code": f'    if the and size is None:\n        raise Full("{CACHE}")\n',
    "arguments": "Args:\n    size: how many there may be\n    lock (bool): whether to hold it\n",
    "template of git": "# On branch main\n# Changes to be committed:\n#\tmodified:   a.c\n",
    "fenced code": "/// ```\n/// let a\n/// let b\n/// ```\n\n```\none\n\ntwo\nthree\n```\n",
    "preprocessor": "#!/bin/sh\n# A script.\n#include <a.h>\n#include <b.h>\n",
    "boxed comment": "# one #\n# two #\n#######\n# Text.\n",
    "tags of a comment": "/**\n * Add.\n * @param a one\n * @param b two\n */\n",
    "notes in a comment": "# It works.\n# TODO make it fast\n",
    "patch": "---\n a.c | 2 +-\n 1 file changed\n\ndiff --git a/a b/a\n@@ -1 +1 @@\n a\n b\n-c\n",
    "key": "-----BEGIN PGP SIGNATURE-----\n\nabc\ndef\n-----END PGP SIGNATURE-----\n",
}


def filled(text, width=40):
    result = fill_text(text, PlainOptions(width=width))
    assert fill_text(result, PlainOptions(width=width)) == result
    return result


@pytest.mark.parametrize("quote", ["", "> "])
@pytest.mark.parametrize("name", KEPT)
def test_lines_are_kept_and_later_prose_is_filled(name, quote):
    text = "".join(quote + line for line in KEPT[name].splitlines(keepends=True))
    after = "\na b\n" if quote or name != "signature" else "\na\nb\n"
    assert filled(text + "\na\nb\n", 72) == text + after


@pytest.mark.parametrize(
    "margin", ["# ", "    # ", "## ", "#: ", "#", "// ", "\t/// ", "//", "-- ", ";; ", "% ", "> # "]
)
def test_a_comment_mark_starts_every_line_and_is_inside_none(margin):
    lines = filled(f"{margin}{CACHE}\n{margin}{LOCK}\n").splitlines()
    assert all(line.startswith(margin) and len(line.expandtabs()) <= 40 for line in lines)
    assert " ".join(line.removeprefix(margin) for line in lines) == f"{CACHE} {LOCK}"
    assert len(lines) < 5


@pytest.mark.parametrize(
    ("before", "after"),
    [("/*\n", " */\n"), ("/**\n * Title\n\n", " */\n"), ("", ""), ("", " *\n * More.\n")],
)
def test_block_comment_whole_or_in_part(before, after):
    assert filled(f"{before} * {CACHE}\n * {LOCK}\n{after}") == (
        f"{before} * The cache is flushed whenever the\n"
        f" * size of the queue passes the limit.\n * {LOCK}\n{after}"
    )


@pytest.mark.parametrize(
    ("text", "first", "later"),
    [
        (f"/* {CACHE} */\n", "/* ", " * "),
        (f"  /* {CACHE}\n     {LOCK} */\n", "  /* ", "     "),
        (f"# - {CACHE}\n#   {LOCK}\n", "# - ", "#   "),
        (f" * {CACHE}\n   {LOCK}\n", " * ", "   "),
        (f"→ {CACHE}\n  {LOCK}\n", "→ ", "  "),
        (f"A. Potter says so. {CACHE}\n", "A. ", ""),
        ("Ele disse que viu\no gato e depois\no cão que ladra muito alto.\n", "", ""),
        (f"(ii) {CACHE}\n", "(ii) ", "     "),
        (f"- {CACHE[:-1]}\nand no sooner.\n", "- ", ""),
        (f"    {CACHE[:45]}\n{CACHE[46:]}\n", "    ", ""),
        (f"\t{CACHE}\n{LOCK}\n", "\t", ""),
        (f"{CACHE[:45]}\n    {CACHE[46:]}\n", "", "    "),
        (f"Note: {CACHE}\n      {LOCK}\n", "Note: ", "      "),
        (f"Note: {CACHE}\n{LOCK}\n", "Note: ", ""),
        (f"  -v, --verbose  {CACHE}\n", "  -v, --verbose  ", " " * 17),
        (f"size\t{CACHE}\n\t{LOCK}\n", "size\t", "\t"),
        (f":param size: {CACHE}\n    {LOCK}\n", ":param size: ", "    "),
        ("The cache is flushed whenever the\n% of free pages is too low.\n", "", ""),
        ("The cache is flushed whenever the queue\n-- and only the queue -- is full.\n", "", ""),
    ],
)
def test_one_paragraph_with_its_two_margins(text, first, later):
    head, *others = filled(text).splitlines()
    assert re.match(re.escape(first) + r"\S", head)
    assert others
    assert all(re.match(re.escape(later) + r"\S", line) for line in others)
    assert all(len(line.expandtabs()) <= 40 for line in [head, *others])
    assert filled(text, 200).count("\n") == 1


@pytest.mark.parametrize("mark", ["# ", "- ", "  "])
def test_a_colour_hides_no_margin(mark):
    plain = filled(f"{mark}{CACHE}\n")
    assert filled(f"\x1b[32m{mark}{CACHE}\x1b[0m\n") == f"\x1b[32m{plain[:-1]}\x1b[0m\n"


def test_long_items_with_a_doubtful_mark_hang():
    plain = filled(f"Rules\n1) {CACHE}\n2) {CACHE}\n")
    lettered = plain.replace("1)", "A.").replace("2)", "B.")
    assert filled(f"Rules\nA. {CACHE}\nB. {CACHE}\n") == lettered


def test_block_comment_with_two_stars():
    assert filled("/*\n** a\n** b\n*/\n") == "/*\n** a b\n*/\n"


def test_two_spaces_after_a_sentence_stay_two():
    text = "It works.  Nobody knows why.\nAsk Dr.\nNo about it.\n"
    assert filled(text, 72) == "It works.  Nobody knows why.  Ask Dr. No about it.\n"


def test_an_empty_comment_is_no_signature():
    assert filled("-- a\n-- \n-- b\n-- c\n") == "-- a\n-- \n-- b c\n"


def test_a_tab_does_not_keep_a_line_that_is_too_long():
    assert filled(f"{CACHE}\t{LOCK}\n") == filled(f"{CACHE} {LOCK}\n")


def test_the_manuals_example():
    manual = (ROOT / "docs" / "plain-text.md").read_text("utf-8")
    source, shown = re.search(r"(?s)--width 40 <<'END'\n(.*?)END\n(.*?)```", manual).groups()
    assert filled(source) == shown


@pytest.mark.parametrize(
    ("before", "entry", "after"),
    [
        ("Args:\n", "    size: ", "    lock: Held.\n"),
        ("Raises:\n    OSError: No.\n", "    KeyError: ", ""),
        ("Args:\n    lock: Held.\n\n", "    *sizes (int): ", ""),
        ("", "    :param size: ", "    :param lock: Held.\n"),
    ],
)
def test_the_entry_of_a_parameter_hangs(before, entry, after):
    result = filled(f"{before}{entry}{CACHE}\n{after}")
    first, *others = result.removeprefix(before).removesuffix(after).splitlines()
    assert first.startswith(entry)
    assert others
    assert all(re.match(r" {8}\S", line) for line in others)


def test_a_returned_value_does_not_hang():
    assert "\n     " not in filled(f"Returns:\n    bool: {CACHE}\n")


@pytest.mark.parametrize("mark", ["  @", "!", "'", '"', "REM", "::"])
@pytest.mark.parametrize("code", ["", "  mov r0, r1\n"])
def test_a_lone_line_with_an_unknown_mark_is_kept(mark, code):
    assert filled(f"{code}{mark} {CACHE}\n") == f"{code}{mark} {CACHE}\n"
