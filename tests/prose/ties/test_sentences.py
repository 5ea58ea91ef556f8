"""Where a stop inside brackets ends a sentence."""

import pytest

from sphinxcontrib_kpbreak import wrap_markdown


@pytest.mark.parametrize(
    "lines",
    [
        ["The best place for the cones is (surprise!) `shelf/top` in most kilns."],
        ["It was fired by (who else?) Maria in 2020."],
        ["Cones (small, large, etc.) `melt` early."],
        ["It takes *(at least (so far) in tests!)* 12 hours."],
        ["It cracked (surprise!)", "The next one held."],
        ["It cracked (see below.)", "Glazes do that."],
        ["It cracked.", "(What a surprise!)", "`kiln` logs it."],
    ],
)
def test_an_aside_ends_a_sentence_only_where_the_next_clearly_begins(lines):
    assert wrap_markdown(" ".join(lines), sentences=True) == "\n".join(lines)


def test_a_break_after_an_aside_that_an_earlier_release_wrote_stays():
    text = "The best place is (surprise!)\n`shelf/top` in most kilns.\n"
    assert wrap_markdown(text, sentences=True, stable=True) == text
