"""Each dialect's syntax survives, and the prose around and inside it is still wrapped."""

import pytest

from .judges import (
    WIDTHS,
    assert_left,
    checked_wrap,
    github,
    jinja,
    mkdocs,
    myst,
    rewrapped,
    versions,
)

PROSE = "Some plain words that run on for longer than one short line can hold."
DATA = "first = 1 % a line of data that is long\nsecond = 2\n\nthird = 3 and more\nfourth = 4"

# Documents in which nothing may be wrapped.
LEFT = {
    "YAML with a fence inside": f"---\ntext: |\n  ```\n\ntitle: {PROSE}\n---\n```\n{DATA}\n```\n",
    "YAML closed by dots": f"---\ntitle: {PROSE}\nkey: value\n...\n",
    "TOML with blank lines": f"+++\n{DATA}\n+++\n",
    "JSON front matter": f'{{\n"title": "{PROSE}",\n\n"a": 1,\n"b": 2\n}}\n',
    "meta-data": f"Title: {PROSE}\nAuthors: Ann\n    Bob\n",
    "dollar math": f"$$\n{DATA}\n$$ (label)\n",
    "bracket math": f"\\[\n{DATA}\n\\]\n",
    "math in a list": "- $$\n  a = b + c + d + e\n\n  f = g + h\n  i = j\n  $$\n",
    "amsmath": f"\\begin{{align*}}\n{DATA}\n\\end{{align*}}\n",
    "MyST code": f":::{{code-block}} python\n{DATA}\n:::\n",
    "MyST unknown directive": f"::::{{mermaid}}\n{DATA}\n:::\n{DATA}\n::::\n",
    "MyST unclosed directive": f":::{{toctree}}\n{DATA}\n",
    "MyST YAML options": f":::{{figure}} a.png\n---\nalt: {PROSE}\n\nwidth: 1\n---\n:::\n",
    "MyST backtick directive": f"```{{note}}\n{PROSE}\n```\n",
    "MyST attribution": f":::{{epigraph}}\nA.\n\n-- {PROSE}\n:::\n",
    "MyST comment and break": f"% {PROSE}\n% more\n+++ {{}}\n",
    "MyST code after a target": f"(label)=\n    {PROSE}\n    more\n",
    "field list": f":param name: {PROSE}\n:returns: nothing\n",
    "mkdocstrings": "::: package.module\n    options:\n      members: a b c d e f\n      x: y\n",
    "admonition body that GitHub shows as code": f"!!! note\n\n    {PROSE}\n",
    "code in an admonition": f"!!! note\n    ```\n    {PROSE}\n    more\n    ```\n",
    "indented code in an admonition": f"!!! note\n        {PROSE}\n        more\n",
    "list in a tab": f'=== "A tab"\n    - {PROSE}\n    - more\n',
    "table in an admonition": "??? note\n    a b c | d e f\n    --- | ---\n    g h i | j k l\n",
    "snippet list": "--8<--\none file.md\ntwo.md\n\nthree.md\nfour.md\n--8<--\n",
    "PyMdown HTML block": f"/// html | pre\n{DATA}\n///\n",
    "abbreviations": f"*[HTML]: {PROSE}\n*[W3C]: More\n",
    "heading without a space": f"#{PROSE}\n",
    "line block": f"| {PROSE}\n| more\n",
    "grid table": "+-----+-----+\n| a b | c d |\n+-----+-----+\n",
    "term above a blank line": f"{PROSE}\n\n: it\n",
    "fence in a definition": "Term\n: ```\n  a b c d e f\n\n  g h i j k l\n  m\n  ```\n",
    "Liquid highlight": f"{{% highlight ruby %}}\n{DATA}\n{{% endhighlight %}}\n",
    "Liquid capture": f"{{%- capture text -%}}\n{DATA}\n{{%- endcapture -%}}\n",
    "Liquid tag over lines": f"{{% liquid\n{DATA}\n%}}\n",
    "tag before a heading": f"{{% if flag %}}## {PROSE}{{% endif %}}\n",
    "Jinja comment": f"{{# note\n{DATA}\n#}}\n",
    "Hugo raw content": f"{{{{< highlight go >}}}}\n{DATA}\n{{{{< /highlight >}}}}\n",
    "Hugo unknown content": f"{{{{% chart %}}}}\n{DATA}\n{{{{% /chart %}}}}\n",
    "Hugo arguments over lines": '{{< figure\n  src="a.png"\n  alt="a b c d e f"\n>}}\n',
    "kramdown raw": f"{{::nomarkdown}}\n{DATA}\n{{:/}}\n",
    "pre inside a div": f"<div>\n<pre>\n{DATA}\n</pre>\n</div>\n",
    "diagram in a div": f'<div class="mermaid">\ngraph TD\n\n{DATA}\n\n</div>\n',
    "lazy tag": f"1. a\n<b>\n> {PROSE}\n",
    "lazy quote mark": f"10)  a\n    >\n{PROSE}\n",
    "quote mark indented by four": f"> {PROSE}\n    > more\n",
}

# Documents in which PROSE is wrapped, every other line stays, and a dialect's renderer agrees.
WRAPPED = {
    "alert": (github, f"> [!NOTE]\n> {PROSE}\n"),
    "callout": (github, f"> [!tip]- A title of some length\n> {PROSE}\n"),
    "footnote": (github, f"A[^n]\n\n[^n]: {PROSE}\n\n    {PROSE}\n"),
    "task": (github, f"- [x] {PROSE}\n"),
    "between formulas": (github, f"{PROSE}\n$$\na + b + c + d\n$$\n{PROSE}\n"),
    "admonition": (mkdocs, f'!!! note "A long title"\n    {PROSE}\n{PROSE}\n'),
    "admonition in a list": (mkdocs, f"- a\n\n    ???+ note\n        {PROSE}\n"),
    "tab": (mkdocs, f'=== "One of the tabs"\n    {PROSE}\n'),
    "definitions": (mkdocs, f"First of the terms\nSecond one\n:   {PROSE}\n:   {PROSE}\n"),
    "attribute list": (mkdocs, f"{PROSE}\n{{ .lead title='a b c' }}\n"),
    "PyMdown block": (mkdocs, f"/// note | A long title\n    attrs: {{id: a}}\n{PROSE}\n///\n"),
    "Markdown in HTML": (mkdocs, f"<div markdown>\n\n{PROSE}\n\n</div>\n"),
    "table of contents": (mkdocs, f"[TOC]\n{PROSE}\n"),
    "MyST note": (myst, f"::::{{note}}\n:class: a b c\n\n:::{{tip}}\n{PROSE}\n:::\n::::\n"),
    "MyST target": (myst, f"(a long label)=\n{PROSE}\n% a comment here\n{PROSE}\n"),
    "MyST attributes": (myst, f"{{#name .a .b .c}}\n{PROSE}\n"),
    "MyST definition": (myst, f"Term\n~ {PROSE}\n"),
    "Docusaurus": (github, f":::tip[A title of some length]\n\n{PROSE}\n\n:::\n"),
    "after mkdocstrings": (github, f"::: package.module\n\n{PROSE}\n\n:::note\nx\n:::\n"),
    "Pandoc division": (github, f"::: {{.aside}}\n{PROSE}\n:::\n"),
    "Jinja branch": (jinja, f"{{% if flag %}}\n{PROSE}\n{{% else %}}\n{PROSE}\n{{% endif %}}\n"),
    "Jinja loop": (jinja, f"{{% for item in items %}}\n- {PROSE}\n{{% endfor %}}\n"),
    "Hugo notice": (github, f"{{{{% notice tip %}}}}\n{PROSE}\n{{{{% /notice %}}}}\n"),
    "after a lone shortcode": (github, f"{{{{< toc >}}}}\n\n{PROSE}\n"),
    "after a closed shortcode": (
        github,
        f"{{{{< a />}}}}\n\n{PROSE}\n\n{{{{< a >}}}}{{{{< /a >}}}}\n",
    ),
    "after a defined shortcode": (github, f"`a`\n: {{{{< since 2 />}}}}\n: {PROSE}\n"),
    "after a defined quote": (github, f"`a`\n: > one\n  two\n: {PROSE}\n"),
    "behind a defined shortcode": (github, f"`a`\n: {{{{< since 2 />}}}} {PROSE}\n"),
    "Quarto callout": (github, f"::: callout-note\n{PROSE}\n:::\n"),
    "tags shown as code": (github, f"`{{%comment%}}`\n\n{PROSE}\n\n`{{%endcomment%}}`\n"),
    "between prices": (github, f"Cheap($$)\n\n{PROSE}\n\nDear($$)\n"),
}

WHOLE = [
    *["`a  b`", "`` a ` b ``", "$a + b$", "$ a + b $", "$$a + b$$", r"\(a + b\)", r"\[a + b\]"],
    *["$`a + b`$", "<a href='x y' title=\"a > b\">", "<kbd>Ctrl C</kbd>", "<!-- a b -->"],
    *['[a](b "c d")', "[a](<b c>)", "[a][b c]", "![a b](c)", "[[a b|c d]]", "![[a b.png]]"],
    *["{ref}`a b <c>`", "[a]{.b #c d='e f'}", "{{ a | b }}", "{% include a.md b='c' %}"],
    *['{{< ref "a b" >}}', '[a]({{< ref "a b" >}})', "{{< kbd >}}a b{{< /kbd >}}", "{# a b #}"],
    *["{++a b++}", '++ctrl+"my key"++', '[=50% "a b"]', "[@doe, p. 3]", "<%= a + b %>"],
]


@pytest.mark.parametrize("name", LEFT)
def test_left_alone(name):
    for options in {}, {"sentences": True}, {"marks": True}:
        for width in 10, 200:
            assert_left(LEFT[name], width, **options)


@pytest.mark.parametrize("name", WRAPPED)
def test_prose_in_container(name):
    judge, text = WRAPPED[name]
    others = [line for line in text.split("\n") if PROSE not in line]
    for width in range(8, 60, 13):
        result = checked_wrap(text, width, judge, github)
        assert PROSE not in result
        assert [line for line in result.split("\n") if line in others] == others


@pytest.mark.parametrize("atom", WHOLE)
def test_stays_whole(atom):
    text = f"Some words go {atom} and others follow.\n"
    for width in WIDTHS:
        assert atom in checked_wrap(text, width)
    assert checked_wrap(text, 8).startswith("Some\nwords")


@pytest.mark.parametrize("text", ["$5 or so, up to $7", "$HOME and also $PATH", "5$ and then 7$"])
def test_dollars_that_are_not_math(text):
    assert checked_wrap(f"{text}\n", 6).count("\n") >= 3


def test_line_break_beside_a_jinja_statement_is_neither_added_nor_joined():
    text = "One {% if flag %} two {{ name }} three{% endif %}\nfour {# note #} five - six\n"
    assert all("%} two" in result and "%}\nfour" in result for result in versions(text, jinja))


def test_abbreviation_of_several_words():
    text = "All of the World Wide Web is here.\n\n*[World Wide Web]: WWW\n"
    assert checked_wrap(text, 8, mkdocs) != text


@pytest.mark.parametrize("word", ["CI.", "CLI.", "div.", "mix)", "XIV.", "B. ", "C.\t"])
def test_a_word_that_could_number_an_item_starts_no_line(word):
    for result in versions(f"- It all passes in your {word} Then tag it.\n", mkdocs):
        assert f"your {word}" in result


@pytest.mark.parametrize("markers", [("A. ", "B. "), ("I. ", "II."), ("I)", "II)"), ("l.", "li.")])
def test_lettered_lists_keep_their_items(markers):
    text = "".join(f"{marker} {PROSE}\n" for marker in markers)
    for result in versions(f"{text}\n{PROSE}\n", mkdocs):
        assert f"\n{markers[1]} Some" in result


def test_mdx_is_refused():
    text = f"import Tabs from '@theme/Tabs';\n\n{PROSE}\n"
    result = rewrapped(text, 20)
    assert result.text == text
    assert "MDX" in result.notices[0].message
    assert not rewrapped("import duties from abroad are high\n", 20).notices
