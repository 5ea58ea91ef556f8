"""MDX, judged by the trees of @mdx-js/mdx."""

import random
import textwrap
import warnings

import pytest

from sphinxcontrib_kpbreak import wrap_markdown
from tests.cli.samples import LONG as SAMPLE
from tests.cli.samples import WRAPPED, create, found
from tests.support import SHARED, THOROUGH, needs, needs_shared

from .programs import mdx

LONG, SHORT = "alpha bravo delta gamma", "alpha bravo\ndelta gamma"
MODES = [{}, {"stable": True}, {"sentences": True}, {"clauses": True}, {"split_only": True}]
MODES += [{"marks": True}, {"stable": True, "clauses": True}]

WORDS = ["the", "kiln", "is", "lit.", "At", "dusk,", "it's", "watched", "all", "night"] * 4
ODD_WORDS = [
    *["import", "export", "import x", "<Icon />", "<Kbd>a b</Kbd>", "<b>bold words</b>", "{a}"],
    *['<Badge text="a > b  c" />', "<A b={{c: '} d'}} />", "<A b={`x ${`y }`} z`}>in it</A>"],
    *["{/* it's  so */}", "{a ? <b>isn't  {c}</b> : 'd  e'}", "{'{ '}", "<>a b</>", "a < b"],
    *["`<Tag> {a  b}`", '<A b="`" />', "\\{ x \\}", "[a link](/to)", "*so it*", "-", "1.", ":::"],
    *[":name[a b]{c='d e'}", "::leaf", "#", "|", ">", "{a +\nb}", "<A\nb />", "`a\nb`", "==="],
]
BLOCKS = [
    "import {A,\n\nB} from 'some place or other'",
    "export const a = {\n  b: 'one two three four five six',\n\n  c: `\n\nseven eight nine`\n}",
    "export const B = () => <div>\n\none two three four five six seven eight\n\n</div>",
    "export const c =\n\n  one + two + three + four + five + six + seven",
    "{/* one two three four five\n\nsix seven eight nine ten eleven */}",
    '<Card\n  title="one two three four\n\nfive six seven eight nine"\n  on={() => a > b}\n/>',
    "{list.map(each => (\n\n  <li>it isn't {each} of one two three four</li>\n\n))}",
    "```js\none two three four five six seven eight\n```",
    "| a | b |\n| - | - |\n| one two three four five | six seven eight |",
    "one two three four five six seven eight\n---",
    "## one two three four five six seven",
    "::leaf[one two three four five six seven]",
    "<Icon /> {a}",
]


def paragraph(chance):
    words = chance.choices(WORDS + ODD_WORDS[:: chance.choice([1, 3, 99])], k=chance.randint(2, 16))
    return "".join(word + chance.choice("     \n") for word in words).strip()


def blocks(chance, depth=0):
    found = []
    for _ in range(chance.randint(1, 3)):
        kind, gap = chance.randrange(9 if depth < 3 else 4), chance.choice(["\n", "\n\n"])
        if kind < 3:
            found.append(paragraph(chance))
        elif kind == 3:
            found.append(chance.choice(BLOCKS))
        elif kind < 6:
            body = textwrap.indent(
                blocks(chance, depth + 1), chance.choice(["", "  ", "    ", "\t"])
            )
            found.append(f'<Tab name="a">{gap}{body}{gap}</Tab>')
        elif kind == 6:
            fence = ":" * (6 - depth)
            found.append(f"{fence}tip[A b]{gap}{blocks(chance, depth + 1)}{gap}{fence}")
        else:
            mark, indent = chance.choice([("- ", "  "), ("2. ", "   "), ("> ", "> "), ("- ", "")])
            body = textwrap.indent(blocks(chance, depth + 1), indent, lambda _: True)
            found.append(mark + body[len(indent) :])
    return chance.choice(["\n\n", "\n\n", "\n"]).join(found)


def assert_same_trees(jobs):
    """Return how many of the valid documents changed. Each job is a text, a width and a mode."""
    pairs = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for text, width, mode in jobs:
            result = wrap_markdown(text, width, dialect="mdx", **mode)
            assert wrap_markdown(result, width, dialect="mdx", **mode) == result, (
                text,
                width,
                mode,
            )
            pairs += [(text, result)] * (result != text)
    texts = list({text for pair in pairs for text in pair})
    trees = dict(zip(texts, mdx(texts), strict=True))
    pairs = sorted((pair for pair in pairs if trees[pair[0]]), key=lambda pair: len(pair[0]))
    for text, result in pairs:
        assert trees[result] == trees[text], f"{text}\nbecame\n{result}"
    return len(pairs)


@needs("node", "prettier")
@pytest.mark.parametrize("seed", range(20 if THOROUGH else 1))
def test_generated_documents(seed):
    chance = random.Random(seed)
    jobs = [
        (blocks(chance) + "\n", chance.randint(12, 60), chance.choice(MODES)) for _ in range(500)
    ]
    assert assert_same_trees(jobs) > 150


@needs("node", "prettier")
@needs_shared
def test_the_corpus():
    pages = [path.read_text("utf-8") for path in sorted(SHARED.glob("corpora/mdx/**/*.mdx"))]
    jobs = [(page, width, mode) for page in pages for width in range(40, 101, 10) for mode in MODES]
    jobs = jobs if THOROUGH else jobs[::97]
    assert assert_same_trees(jobs) > len(jobs) / 2


@pytest.mark.parametrize(
    ("frame", "indent"),
    [
        ("import A from 'a';\n\n{}\n", ""),
        ("<Tabs>\n    <Tab name={{a > b}}>\n        {}\n    </Tab>\n</Tabs>\n", " " * 8),
        (":::tip[Heat]\n{}\n:::\n", ""),
        (":::glaze\n\n{}\n\n:::\n", ""),
        ("<Steps>\n\n    1. {}\n\n</Steps>\n", " " * 7),
        ("# Title\n\n      {}\n", " " * 6),
        ("<!-- truncate -->\n{}\n", ""),
    ],
)
def test_prose_is_wrapped_at_its_own_indent(frame, indent):
    result = wrap_markdown(frame.format(LONG), len(indent) + 12, dialect="mdx")
    assert result == frame.format(SHORT.replace("\n", "\n" + indent))


def test_a_tags_text_gets_no_line_of_its_own():
    result = wrap_markdown(f"<Note> {LONG} </Note>\n", 6, dialect="mdx")
    assert result == "<Note> alpha\nbravo\ndelta\ngamma </Note>\n"


@pytest.mark.parametrize(
    "kept",
    [
        f"{{/* kpbreak: off */}}\n\n{LONG}\n\n{{/* kpbreak: on */}}",
        f"{{/* prettier-ignore */}}\n{LONG}",
        f"{{/* prettier-ignore */}}\n<Tab>\n\n{LONG}\n\n</Tab>",
        f"<CodeBlock>\n\n{LONG}\n\n</CodeBlock>",
        f"<Code>{LONG}</Code>",
        f"a{{ {LONG}",
        f"- alpha\n{LONG}",
    ],
)
def test_these_are_left_while_prose_after_them_is_wrapped(kept):
    assert wrap_markdown(f"{kept}\n\n{LONG}\n", 12, dialect="mdx") == f"{kept}\n\n{SHORT}\n"


@pytest.mark.parametrize("bad", ["{a", '<A b="c>', "export const a = {"])
def test_what_follows_an_open_construct_is_left_and_counted(kpbreak, bad):
    rest = f"\n\n{bad}\n\n{LONG} so it is\n"
    _, out, err = kpbreak("-12", "--from=mdx", stdin=(LONG + rest).encode())
    assert out.decode() == SHORT + rest
    assert "1 paragraph stays too long: text after a tag or an expression" in err


def test_a_folder_yields_mdx_only_when_asked(kpbreak):
    create(".kpbreak.toml", "dialect = 'mkdocs'\n")
    page = create("a.mdx", b"<A>\n" + SAMPLE + b"</A>\n")
    create("b.md")
    assert found(kpbreak, ".") == ["b.md"]
    assert "1 .mdx file was passed over; --from markdown,mdx" in kpbreak("--check", ".").err
    assert found(kpbreak, "--from=markdown,mdx", ".") == ["a.mdx", "b.md"]
    assert "could be damaged" in kpbreak("--from=markdown", "a.mdx").err
    assert kpbreak("-12", "--write", "a.mdx").status == 0
    assert page.read_bytes() == b"<A>\n" + WRAPPED + b"</A>\n"


@pytest.mark.parametrize(
    "frame",
    [
        "{{{{< aside >}}}}\n{}\n{{{{< /aside >}}}}\n",
        "{{{{% glaze %}}}}\n\n{}\n\n{{{{% /glaze %}}}}\n",
    ],
)
def test_a_hugo_shortcode_is_wrapped_once_it_is_named(frame):
    text = frame.format(LONG)
    assert wrap_markdown(text, 12, dialect="hugo") == text
    named = wrap_markdown(text, 12, dialect="hugo", prose_directives=["aside", "glaze"])
    assert named == frame.format(SHORT)


def test_a_paragraph_that_prettier_fills_as_jsx_is_wrapped_only_if_too_long():
    text = "<A.B /> alpha\nbravo delta gamma\n"
    assert wrap_markdown(text, 80, dialect="mdx") == text
    assert wrap_markdown(text, 14, dialect="mdx") == "<A.B /> alpha\nbravo\ndelta gamma\n"
