"""Random documents, from a source of chance that the caller seeds."""

SENTENCES = "the kiln needs Figure 2 long steady warming Dr. Brown. Then understanding of x"
WORDS = SENTENCES.split()
SPANS = [
    *["*two words*", "**very bold**", "_some stress_", "`a  b`", "`` x ` y ``", "~~gone now~~"],
    *['[the link](/u "a title")', "[text here][a label]", "[a label]", "![an image](i.png)"],
    *["<b>bold text</b>", '<span class="a b">in</span>', "<https://a.b/c>", "www.a.org", "&amp;"],
    *["$a + b$", "$5", "日本語", "한국어", "a\xa0b", ":smile:", "<!-- a note -->"],
]
OPENERS = [
    *["-", "+", "*", "1.", "2)", "a.", "#", "##", "#tag", ">", "=", "===", "--", "---", "***"],
    *["|", ":", ":::", "~", "%", "!!!", "???", "+++", "///", "(x)=", "[x]:", "[^1]:", "C:\\"],
]
DEBRIS = [
    *["`", "``", "```", "~~~", "[", "]", "](", "(", ")", "<", "<a", "</div>", "<div>", "<br>"],
    *["\\", '"', "'", "*", "_", "$", "$$", "{", "}", "{{", "}}", "{%", "%}", "<!--", "-->", "\\["],
    "{.class}",
    *["\\]", "|-|", "-|-", "[^1]", "[ ]", "![", "<?", "?>", "\xa0", "\u2003", "\f", "<pre>", ":-"],
]
PREFIXES = ["", "", "", "> ", ">", "- ", "1. ", "  ", "    ", "\t", "-\t", "[^1]: ", ": ", "10) "]
QUIRKS = [
    *["e.g.", "i.e.,", "vs.", "(cf.", "p.", "Inc.", "visitors'", "'a quote'", '"a quote"', "<<"],
    *["(@)", "(@one)", "(a)", "(iv)", "(2)", "@doe.", "Due::", "<Kbd>x</Kbd>", "...", "x|y"],
    *["done.", "npm.", "🎉", "है।", "[a page](a.md)", "/close", "`r f(a, b)`", "J. "],
]
# What opens a container, continues it and closes it.
_COMMON = [("", "", ""), ("> ", "> ", ""), ("- ", "  ", "")]
_DEFINITIONS = [
    *[("Term\n:   ", "    ", ""), ("Term\n: ", "  ", ""), ("Term\n: ", "", "")],
    *[("Term\n\n:   It.\n\n    ", "    ", ""), ("Term\n: It.\n\n    ", "    ", "")],
    *[("Term\n:   It.\n\n    - ", "      ", ""), ("Term\n:   It.\n\n        ", "        ", "")],
    *[("Two\nterms\n:   It.\n\n    ", "    ", ""), ("# Title\n\n:   It.\n\n    ", "    ", "")],
    *[(":smile: ", "", ""), ("#12 ", "", ""), ("% ", "", ""), ("Above:\n> ", "> ", "")],
]
CONTAINERS = {
    "gfm": [*_COMMON, ("> 1. ", ">    ", ""), *_DEFINITIONS[-5:]],
    "mkdocs": [
        *[("", "", ""), ("> ", "> ", ""), ("-   ", "    ", ""), ("1. ", "   ", "")],
        *[('!!! note "A title"\n    ', "    ", ""), *_DEFINITIONS],
        *[("/// note | A title\n", "", "\n///"), ("", "", "\n{: .lead }"), ("[^1]: ", "    ", "")],
        *[("!!! note\n\n    ", "    ", ""), ('=== "Tab"\n\n    ??? tip\n\n        ', " " * 8, "")],
        *[
            ("!!! note\n\n        ", " " * 8, ""),
            ("!!! note\n\n    ```\n    ", "    ", "\n    ```"),
        ],
        *[("- a\n\n    !!! note\n\n        ", " " * 8, ""), ("!!! note\n\n    ", "", "")],
        *[("!!! no, not one\n\n    ", "    ", ""), ("> !!! note\n>\n>     ", ">     ", "")],
    ],
    "myst": [
        *[*_COMMON, ("(target)=\n", "", ""), *_DEFINITIONS],
        *[(":::{note}\n:class: tip\n", "", "\n:::"), (":::{code} c\n", "", "\n:::")],
        *[(":field: ", "  ", ""), ("% note\n", "", ""), (":::{raw} html\n", "", "\n:::")],
        *[("$$\n", "", "\n$$"), ("{.lead}\n", "", ""), ("```{raw} html\n", "", "\n```")],
        *[("```{note}\n", "", "\n```"), ("```{admonition} A title\n:class: a b\n\n", "", "\n```")],
        *[("- ```{tip}\n  ---\n  class: a\n  name: b\n  ---\n  ", "  ", "\n  ```")],
        *[
            ("````{note}\n```{tip}\n> ", "> ", "\n```\n````"),
            ("````{note}\n```\n", "", "\n```\n````"),
        ],
        *[
            ("```{epigraph}\nWords.\n\n-- ", "", "\n```"),
            ("```{list-table}\n* - ", "    ", "\n```"),
        ],
    ],
    "pandoc": [
        *[*_COMMON, *_DEFINITIONS, ("::: callout-tip\n", "", "\n:::"), ("::: own\n", "", "\n:::")],
        *[("(@) ", "(@) ", ""), ("(a) ", "    (i) ", ""), ("a.  It.\n\n    ", "    ", "")],
        *[("(@) It.\n\n    ", "    ", ""), ("#. ", "#. ", ""), ("- a\n  > ", "  > ", "")],
        *[("Glaze    Cone\n-------  ----\n", "", ""), ("-----  -----\n", "", "\n-----  -----")],
        *[("---------\nOne  Two\n---- ----\nA    b\n\n", "", "\n---------"), ("| ", "  ", "")],
        *[("  One\n  ---\n  ", "  ", ""), ("---\nkey: |\n  a\n\n  ", "  ", "\nlang: en\n...")],
    ],
    "kramdown": [
        *[*_COMMON, *_DEFINITIONS, ("", "", "\n{: .lead }"), ("{:.lead}\n", "", "")],
        *[("a | ", "b | ", ""), ("- a | ", "  ", ""), ("A[^1]\n\n[^1]: ", "    ", "")],
    ],
    "hugo": [
        *[*_COMMON, *_DEFINITIONS, ("{{< since 2 />}}\n\n", "", "")],
        *[("{{< sample />}}\n\n", "", ""), ("{{< sample >}}\n", "", "\n{{< /sample >}}")],
        *[("{{< note >}}\n", "", "\n{{< /note >}}"), ("Term\n: {{< since 2 />}}\n: ", "  ", "")],
        *[("Term\n: {{< since 2 />}} ", "  ", "")],
    ],
}
MODES = [{}, {}, {"stable": True}, {"sentences": True}, {"stable": True, "sentences": True}]
MODES += [{"split_only": True}, {"split_only": True, "sentences": True}, {"keep_spaces": True}]
MODES += [{"clauses": True}, {"clauses": True, "stable": True}]
MARKED = [mode | {"marks": True} for mode in MODES[1:]]


def line(chance, pieces):
    choices = [chance.choice(chance.choice([WORDS, pieces])) for _ in range(chance.randint(1, 9))]
    gaps = chance.choices([" ", "  ", "", "\t"], [20, 1, 2, 1], k=len(choices))
    return "".join(map(str.__add__, choices, gaps)).rstrip(" \t")


def debris(chance):
    """Anything at all, mostly not well formed."""
    lines = []
    for _ in range(chance.randint(1, 6)):
        prefix = "".join(chance.choices(PREFIXES, k=chance.randint(0, 2)))
        ending = chance.choices(["\n", "\n\n", "  \n", "\\\n", " \n"], [10, 4, 1, 1, 1])[0]
        lines.append(prefix + line(chance, SPANS + OPENERS + DEBRIS + QUIRKS) + ending)
    return "".join(lines) + "\n[a label]: /address\n"


def well_formed(chance, dialect):
    """Prose full of would-be block openers, in the containers of one dialect."""
    blocks = []
    for _ in range(chance.randint(1, 3)):
        opening, prefix, closing = chance.choice(CONTAINERS[dialect])
        pieces = SPANS + OPENERS + QUIRKS
        lines = [f"Some {line(chance, pieces)} end" for _ in range(chance.randint(1, 3))]
        blocks.append(opening + f"\n{prefix}".join(lines) + closing)
    # Hugo links no address after a tab, so a space there is a change for the better.
    return "\n\n".join(blocks).replace("\twww", " www") + "\n\n[a label]: /address\n"
