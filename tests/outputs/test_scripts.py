"""Scripts without spaces, in text, man and HTML."""

import re
import sys
from itertools import pairwise

import pytest
from docutils.core import publish_string

from sphinxcontrib_kpbreak import wrap
from sphinxcontrib_kpbreak.prose.hyphens import clusters, word_breaks
from sphinxcontrib_kpbreak.prose.width import cell_width
from sphinxcontrib_kpbreak.writers import html, man, text
from tests.outputs.man import formatters

# Words are parted by bars, and the clusters in them by dots.
PHRASES = {
    "th": "น้ำ|ทะ.เล|ขึ้.น|และ|ล.ง|วัน|ละ|ส.อ.ง|ค.รั้ง|เพ.ราะ|ด.ว.ง|จันทร์|",
    "lo": "ພາ.ສາ|ລາ.ວ|ເປັນ|ຂ.ອ.ງ|ປະ.ເທ.ດ|",
    "km": "ភា.សា|ខ្មែ.រ|ជា|រ.បស់|ប្រ.ទេ.ស|ក.ម្ពុ.ជា|",
}
JAPANESE = (
    "この道具は港ごとの潮の満ち引きを計算して表にまとめ、その結果を指定された場所に保存します"
)


def written(module, source, **settings):
    settings |= {"output_encoding": "unicode", "report_level": 4}
    return publish_string(source, writer=module.Writer(), settings_overrides=settings)


@pytest.fixture
def without_icu(monkeypatch):
    caches = clusters._segmenter, word_breaks._cached_divisions
    monkeypatch.setitem(sys.modules, "icu4py.breakers", None)
    for cache in caches:
        cache.cache_clear()
    yield
    for cache in caches:
        cache.cache_clear()


def assert_breaks_at(signs, phrase):
    marked = phrase * 8
    allowed = {len(re.sub("[.|]", "", marked[: at.start()])) for at in re.finditer(signs, marked)}
    for width in range(12, 40):
        lines = wrap(re.sub("[.|]", "", marked), width)
        assert max(map(cell_width, lines)) <= width
        assert {len("".join(lines[:count])) for count in range(1, len(lines))} <= allowed


@pytest.mark.parametrize("language", PHRASES)
def test_a_phrase_fits_and_its_clusters_stay_whole(without_icu, language):
    assert_breaks_at("[.|]", PHRASES[language])


@pytest.mark.parametrize("language", PHRASES)
def test_with_icu_its_words_stay_whole(language):
    pytest.importorskip("icu4py")
    assert_breaks_at("[|]", PHRASES[language])


def test_without_icu_a_phrase_that_fits_stays_whole(without_icu):
    phrase = re.sub("[.|]", "", PHRASES["th"])
    assert wrap(f"{phrase} {phrase}", 50) == [phrase, phrase]


def test_source_files_keep_their_phrases(kpbreak, tmp_path):
    source = re.sub("[.|]", "", PHRASES["th"]) * 4 + "\n"
    for name in "a.txt", "a.md", "a.rst":
        (path := tmp_path / name).write_text(source, "utf-8")
        kpbreak("--write", "-w", "40", *["--from", "text"] * (name == "a.txt"), str(path))
        assert path.read_text("utf-8") == source


@pytest.mark.parametrize("module", [text, man, html])
def test_a_newline_between_ideographs_is_no_space(module):
    source = "潮の\n満ち。\n*月と*\n太陽\nand\n海。\n\n밀물과\n썰물\n\n::\n\n   引\n   力\n"
    source += "\n.. class:: language-ko\n\n大韓\n民國\n"
    shown = re.sub(r"</?em>|\*|\\f[IP]|\\[:&]", "", written(module, source))
    assert re.search(r"潮の満ち。月と太陽\sand\s海", shown)
    assert all(re.search(rf"{a}\s+{b}", shown) for a, b in ("과썰", "引力", "韓民"))


@formatters.needs_formatters
@pytest.mark.parametrize("width", [60, 80])
def test_they_fit_a_man_page(without_icu, tmp_path, width):
    thai = re.sub("[.|]", "", PHRASES["th"])
    halves = "\n".join(JAPANESE[a:b] for a, b in pairwise([0, 20, None]))
    source = f"""\
Start.

{JAPANESE}。\\ ``tide.table`` を参照。

{JAPANESE}(ただし前の日)。

{halves}

.. admonition:: {JAPANESE}

   本文。

{JAPANESE}
   本文。

{thai * 2} {thai * 4}
"""
    (path := tmp_path / "p.1").write_text(written(man, source), "utf-8")
    in_groff, warnings = formatters.man(path, width)
    assert warnings == ""
    for page, room in (in_groff, width), (formatters.mandoc(path, 80), 80):
        assert max(map(cell_width, page.splitlines())) <= room
        assert re.sub(r"\n *", "", page).count(JAPANESE) == 5
