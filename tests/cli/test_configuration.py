"""Where settings come from."""

import pytest

from .samples import LONG, WRAPPED, create, wrapped_files


def test_nearest_configuration_applies_to_each_file(kpbreak):
    create("pyproject.toml", "[tool.kpbreak]\nwidth = 12\n")
    create("plain/pyproject.toml", "[project]\nname = 'plain'\n")
    create("wide/.kpbreak.toml", "width = 60\n")
    create("wide/pyproject.toml", "[tool.kpbreak]\nwidth = 12\n")
    for name in "a.md", "plain/deep/b.md", "wide/c.md":
        create(name)
    assert kpbreak("--write", ".").status == 0
    assert wrapped_files() == ["a.md", "plain/deep/b.md"]


def test_flags_win(kpbreak):
    create(".kpbreak.toml", "\ufeffwidth = 12\nsentences = true\nties-off = ['unit']\n")
    assert kpbreak(stdin=LONG).out == WRAPPED
    assert kpbreak("--width=40", "--no-sentences", stdin=b"Go. Stay.\n").out == b"Go. Stay.\n"


def test_named_configuration(kpbreak):
    create("other.toml", "width = 12\nfrom = 'text'\n")
    assert kpbreak("--config=other.toml", stdin=b"    " + LONG).out.count(b"\n") == 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[tool.kpbreak]\nwidht = 12", "did you mean 'width'?"),
        ("[tool.kpbreak]\nexclued = []", "did you mean 'exclude'?"),
        ("[tool.kpbreak]\nwidth = 'wide'", "width must be"),
        ("[tool.kpbreak]\nexclude = ['[z-a].md']", "malformed pattern '[z-a].md'"),
        ("[tool.kpbreak]\nfrom = []", "from must be one of"),
        ("[tool]\nkpbreak = 3", "must be a table"),
        ("[tool.kpbreak", "Expected ']'"),
    ],
)
def test_bad_configuration_stops_before_any_write(kpbreak, content, message):
    create("a.md")
    create("z/pyproject.toml", content)
    create("z/b.md")
    status, _, err = kpbreak("--write", "--width=12", ".")
    assert status == 2
    assert "pyproject.toml" in err
    assert message in err
    assert wrapped_files() == []


def test_each_host_keeps_its_own_default_until_a_value_is_given(kpbreak):
    def first_line(*flags):
        return kpbreak("--width=15", *flags, stdin=text).out.split(b"\n")[0]

    text = b"a really well-mannered guest\n"
    assert first_line("--to=text") == b"a really well-"
    assert first_line("--from=text") == b"a really"
    create(".kpbreak.toml", "break-on-hyphens = false\n")
    assert first_line("--to=text") == b"a really"
    create(".kpbreak.toml", "break-on-hyphens = true\n")
    assert first_line("--from=text") == b"a really well-"


@pytest.mark.parametrize(
    "header",
    [
        "tool.sphinxcontrib-kpbreak",
        "tool.sphinxcontrib.kpbreak",
        "tool.KPBreak",
        "tool.kp-break",
        "tool.kpbraek",
        "tools.kpbreak",
        "kpbreak",
    ],
)
def test_a_misspelt_table_is_warned_of(kpbreak, header):
    file = create("pyproject.toml", f"[{header}]\nwidth = 12\n").resolve()
    warning = f"kpbreak: warning: {file}: [{header}] is ignored; write [tool.kpbreak]\n"
    assert kpbreak("--quiet", stdin=LONG) == (0, LONG, warning)


def test_a_dependency_on_us_is_no_misspelt_table(kpbreak):
    create("pyproject.toml", "[tool.uv.sources]\nsphinxcontrib-kpbreak = {path = '..'}\n")
    assert kpbreak(stdin=LONG) == (0, LONG, "")


def test_keys_above_the_table_are_warned_of(kpbreak):
    create(".kpbreak.toml", "stable = true\n[tool.kpbreak]\nwidth = 12\n")
    _, out, err = kpbreak(stdin=LONG)
    assert out == WRAPPED
    assert err.endswith(".kpbreak.toml: stable is ignored; move it under [tool.kpbreak]\n")


def test_a_number_alone_is_the_width_as_in_fmt(kpbreak):
    assert kpbreak("--from", "text", "-12", "--looseness", "-1", stdin=LONG) == (0, WRAPPED, "")
    create("-12")
    assert kpbreak("--", "-12").out == LONG


def test_a_value_that_is_not_utf_8_is_warned_of(kpbreak):
    create(".kpbreak.toml", b"width = 12\ntie-labels = ['Caf\xe9']\n")
    _, out, err = kpbreak(stdin=LONG)
    assert (out, ".kpbreak.toml: line 2 is not UTF-8" in err) == (WRAPPED, True)


def test_no_width_is_for_sources_and_not_for_their_conversion(kpbreak):
    create(".kpbreak.toml", "width = 0\n")
    assert 70 < max(map(len, kpbreak("--to=text", stdin=LONG * 9).out.splitlines())) <= 80
    assert "needs a number" in kpbreak("--to=text", "--width=none", stdin=LONG).err
