"""Random documents, dense in whatever a line break could turn into syntax."""

WORDS = "a I of the kiln cools slowly Dr. Smith Figure 2 stops. Then extraordinarily"
SYNTAX = r"""
    - -- --- ---- * ** + = == ==== . .. ... :: : | __ >>> +-+-+ ~~~~ ^^^ +++ • —
    pre- J. 1. 2. 12) (3) #. A. B. a) b) i. ii. (iv) -v --all /V -x, :a: :a b: :class: x:: x:
    ` `` *a b* **c d** `a b`_ b` _`a |a b| a_ [1]_ [#]_ <a> <b>`_ \ \\ a\ \*
    " ' "- -" (" "a b" 'a' ". -', ("-") . . .
"""
PLAIN = WORDS.split()
TRICKY = [
    *SYNTAX.split(),
    *["``a b``", "``a  b``", "*two words*", "**very strong words**", "`default role`", "|a b|"],
    *["`some text <https://example.org/a b>`__", "`a name`_", "_`a target`", "H\\ :sub:`2`\\ O"],
    *[":math:`a + b`", ":ref:`some text <a label>`", ":term:`long term`", ":func:`a b <c>`"],
    *[":samp:`a {b} c`", ":abbr:`AB (a  b)`", ":guilabel:`&Save all`", "`a b`:code:", ":kbd:`a b`"],
    *[":func:`!a <c>`", ":pep:`a b <8>`", ":index:`a b`", ":doc:`a b`", ":unknown:`a b`"],
    *["https://example.org/extraordinarily", "someone@extraordinarily.org", "extraordinarily_"],
    *[
        "{{ a b }}",
        "{{a}}",
        "{%",
        "+=+",
        "日本語",
        "é",
        "a\xa0b",
        "\xa0",
        "\u3000",
        "\u2028",
        "\t",
        "\f",
        "\u200b",
    ],
]
# The first line's marker, and the indents that the lines below it may have.
HANGING = [
    ("- ", [2]),
    ("*   ", [4]),
    ("1. ", [3]),
    ("#. ", [3]),
    ("(a) ", [4]),
    (":field: ", [1, 3, 8]),
    (":param x: ", [4]),
    (":type x: ", [4]),
    ("-v  ", [2, 4]),
    (".. [1] ", [3, 7]),
    (".. [cite] ", [3]),
    (".. note:: ", [3, 10]),
    (".. seealso:: ", [3]),
    (".. epigraph:: ", [3]),
    (".. versionadded:: 1.0 ", [3, 4]),
    (".. ", [3]),
    ("| ", [2]),
    ("-- ", [0, 3]),
    (">>> ", [0]),
]
HEADS = [
    *["term\n", ":field:\n", "-\n", "\n", "..\n\n", ".. _label:\n\n", ".. note::\n", "::\n\n"],
    *[
        ".. tip::\n   :class: x\n\n",
        ".. deprecated:: 2\n",
        ".. only:: html\n\n",
        ".. epigraph::\n\n",
    ],
    *[".. py:function:: f(a,  b)\n   :no-index:\n\n", ".. figure:: a.png\n\n", ".. strange::\n\n"],
    *[".. admonition:: A title\n\n", ".. code:: text\n\n", ".. container::\n\n"],
]
FIXED = [
    *["Title\n=====", "=====\nTitle\n=====", "-----", "=== ===\na   b c\n=== ===", "| a\n|  b"],
    *["+---+\n| a |\n+---+", "__ a\n__ b", ".. |a b| replace:: c", "-a  b\n-c  d", "> a\n> b"],
]


def paragraph(chance, spice):
    words = [
        chance.choice(TRICKY if chance.random() < spice else PLAIN)
        for _ in range(chance.choice([1, 2, 4, 8, 14, 25]))
    ]
    text = " ".join(words) + chance.choice(["", "", "", "", "", "::", " ::"])
    first, *rest = text.split(" ")
    gaps = [" "] * 14 + ["\n", "\n", "  ", " \n"]
    return first + "".join(chance.choice(gaps) + word for word in rest)


def indented(text, indent):
    return text.replace("\n", "\n" + " " * indent)


def block(chance, spice, depth):
    kind = chance.random()
    if depth == 3 or kind < 0.45:
        return paragraph(chance, spice)
    inner = blocks(chance, spice, depth + 1)
    if kind < 0.72:
        marker, indents = chance.choice(HANGING)
        return marker + indented(inner, chance.choice(indents))
    if kind < 0.92:
        return chance.choice(HEADS) + "   " + indented(inner, 3)
    if kind < 0.95:
        return ".. glossary::\n\n   one term\n   another\n      " + indented(inner, 6)
    if kind < 0.98:
        return ".. list-table::\n\n   * - " + indented(inner, 7)
    return chance.choice(FIXED)


def blocks(chance, spice, depth):
    first, *rest = (block(chance, spice, depth) for _ in range(chance.choice([1, 1, 2, 3])))
    return first + "".join(chance.choice(["\n\n"] * 9 + ["\n"]) + text for text in rest)


def document(chance):
    text = blocks(chance, chance.choice([0.05, 0.2, 0.6]), 0) + chance.choice(["\n", "\n", ""])
    if chance.random() < 0.05:
        text = text.replace("\n   ", "\n\t")
    return text.replace("\n", "\r\n") if chance.random() < 0.05 else text
