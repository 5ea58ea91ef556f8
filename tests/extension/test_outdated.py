"""Builders that share a doctree folder, as under `make`, all notice a changed setting."""

import pytest

from tests.outputs.text.samples import PROSE

PAGES = {"text": "other.txt", "man": "tale.1", "html": "other.html"}


@pytest.fixture
def make(project, tmp_path):
    project.write("index.rst", "Tale\n====\n\n.. toctree::\n\n   other\n")
    project.write("other.rst", f"Other\n=====\n\n{PROSE} See Figure 1.\n")

    def run(builder, *flags, out=None, **settings):
        out = tmp_path / (out or builder)
        flags = ("-W", "-d", tmp_path / "doctrees", *flags)
        built = project.build(builder, *flags, out=out, project="tale", **settings)
        assert built.status == 0, built.log
        return out / PAGES[builder]

    return run


@pytest.mark.parametrize(("first", "second"), [("man", "html"), ("html", "text"), ("text", "man")])
def test_the_second_builder_notices_too(make, first, second):
    change = {"kpbreak_ties": 0, "kpbreak_align": "justify"}
    before = make(second).read_bytes()
    make(first, **change)
    after = make(second, **change).read_bytes()
    assert before != after == make(second, "-E", out="fresh", **change).read_bytes()


def test_two_folders_of_one_builder(make):
    before = make("text", out="a").read_bytes()
    expected = make("text", out="b", kpbreak_width=30).read_bytes()
    assert make("text", out="a", kpbreak_width=30).read_bytes() == expected != before


def test_a_setting_that_is_changed_back(make):
    before = make("text").read_bytes()
    assert make("text", "-a", kpbreak_width=30).read_bytes() != before
    make("man")
    assert make("text").read_bytes() == before


@pytest.mark.parametrize("builder", ["text", "html"])
def test_nothing_is_written_again_without_a_change(make, builder):
    settings = {"kpbreak_tie_labels": "Kiln,Tide,Quay", "kpbreak_ties_off": "name,unit,series"}
    written = make(builder, **settings).stat().st_mtime_ns
    make("man", **settings)
    # Another process has other hashes and addresses, which must not get into the stamp.
    assert make(builder, isolated=builder == "text", **settings).stat().st_mtime_ns == written
