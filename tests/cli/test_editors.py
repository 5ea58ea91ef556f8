"""`--stdin-filename`, and the manual's recipe for Vim."""

import re

import pytest

from tests.support import ROOT, needs

from .samples import LONG, WRAPPED, create, needs_posix, vim


def test_the_buffer_gets_the_settings_of_its_path(kpbreak):
    create("docs/.kpbreak.toml", "width = 12\n")
    saved = create("docs/a.md", "Other text.\n")
    for name in "docs/a.md", "docs/not/saved.md":
        assert kpbreak("--stdin-filename", name, stdin=LONG) == (0, WRAPPED, "")
    assert kpbreak("--stdin-filename=a.md", "-", stdin=LONG).out == LONG
    checked = kpbreak("--stdin-filename=docs/a.md", "--check", stdin=LONG)
    assert checked == (1, b"", "docs/a.md: would be wrapped\n")
    assert saved.read_text() == "Other text.\n"


@pytest.mark.parametrize("name", ["gen/a.md", "gen/a.mdx"])
def test_an_excluded_buffer_comes_back_as_it_came(kpbreak, name):
    create(".kpbreak.toml", "width = 12\nexclude = ['gen/']\n")
    content = b"\xff\0" + LONG
    assert kpbreak("--stdin-filename", name, stdin=content) == (0, content, "")
    assert kpbreak("--stdin-filename", name, "--diff", stdin=content) == (0, b"", "")


@pytest.mark.parametrize("name", ["a.py", "a.css"])
def test_a_buffer_of_another_language_is_refused(kpbreak, name):
    status, out, err = kpbreak("--stdin-filename", name, stdin=b"x = 1\ny = 2\n")
    assert (status, out) == (2, b"")
    assert err.startswith(f"{name}: error: ")


@needs_posix
@needs("vim")
def test_format_on_save_in_vim():
    manual = (ROOT / "docs" / "command.md").read_text("utf-8")
    (recipe,) = re.findall(r"(?ms)^```vim\n(.*?)^```$", manual)
    create("my docs/.kpbreak.toml", "width = 12\n")
    create("bad/.kpbreak.toml", "width = 'wide'\n")
    expected = {
        create("my docs/longer.md"): WRAPPED,
        create("my docs/shorter.md", b"a\r\nb\r\nc\r\n"): b"a b c\r\n",
        create("bad/a.md", b"a\nb\n"): b"a\nb\n",
    }
    vim(recipe, "argdo write", *expected)
    assert {path: path.read_bytes() for path in expected} == expected
