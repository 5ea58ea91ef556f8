"""Seeded modules whose docstrings and comments mix prose with what looks like structure."""

import re

WORDS = re.findall(r"\S+", "the kiln is lit at dusk and watched all night by whoever has a key")
ENDS = ["done.", "so,", "Then", "it.  Now", "é", "Figure 3"]
LOOK_ALIKES = [
    *re.findall(
        r"""\S+""",
        """- * + > # -- 1. (a) [1]_ :: .. key: Returns: Args: Example: note: >>> ... ---- == | "a"
        :param type: noqa {name} %(name)s f(x) =
        https://example.org/a \\n \\\\ !!! ``` @param 雨""",
    ),
    *("``a b``", "`a b`", ":class:`a <b>`", "*a b*", "$a + b$", "`a b <https://example.org>`_"),
]


def generated_module(chance, odds=0.08):
    def words(most=22):
        def word():
            draw = chance.random()
            return chance.choice(LOOK_ALIKES if draw < odds else ENDS if draw < 0.2 else WORDS)

        return " ".join(word() for _ in range(chance.randint(1, most)))

    def text(first="", later=""):
        return [first + words(), *(later + words() for _ in range(chance.choice([0, 0, 1, 2])))]

    blocks = [
        text,
        text,
        lambda: [*text("- ", "  "), *text("- ", "  ")],
        lambda: [*text(":param heat: ", "    "), ":type heat: int", *text(":returns: ", "  ")],
        lambda: ["Args:", *text("    heat (int): ", "        "), *text("    soak: ", "      ")],
        lambda: ["Returns:", *text("    bool: ", "    ")],
        lambda: ["Yields:", *text("    ", chance.choice(["    ", "        "]))],
        lambda: ["Raises:", *text("    OSError: ", "        ")],
        lambda: ["Note:", *text("    ", "    ")],
        lambda: ["Parameters", "----------", "heat : int", *text("    ", "    "), words(8)],
        lambda: ["See Also", "--------", *text("fire : ", "    ")],
        lambda: ["References", "----------", *text(".. [1] ", "   ")],
        lambda: [words(), ">>> fire(kiln)", words()],
        lambda: [words() + "::", "", *text("    ", "    ")],
        lambda: text(".. note:: ", "   "),
    ]

    def docstring(indent):
        lines = [""] * chance.choice([0, 0, 1]) + [words()]
        for _ in range(chance.randint(0, 3)):
            lines += [""] * chance.choice([0, 1, 1, 1, 1]) + chance.choice(blocks)()
        body = "\n".join(line and indent + line for line in lines).removeprefix(indent)
        end = chance.choice([f"\n{indent}", " " if body.endswith(('"', "\\")) else ""])
        return f'{indent}{chance.choice(["", "r"])}"""{body}{end}"""'

    def comment(indent):
        mark = chance.choice(["# ", "# ", "#: "])
        return "\n".join(text(indent + mark, indent + mark))

    parts = [docstring(""), comment(""), "HEAT = 1", docstring(""), "class Kiln:"]
    parts += [docstring("    "), "    def fire(self):", docstring(" " * 8), comment(" " * 8), ""]
    return "\n".join(parts).replace("\n", chance.choice(["\n", "\n", "\r\n"]))
