"""The corpus as a man page, against stock Sphinx, in the programs that show or read one."""

import re
import tempfile
from collections import Counter
from pathlib import Path

from tests.outputs.man.formatters import (
    MISSING,
    lint,
    mandoc,
    native_man,
    no_break_spaces,
    overflows,
    share_as_computed,
    short_lone_words,
)
from tests.outputs.man.readers import (
    MISSING_READERS,
    completions,
    pandoc,
    without_dead_links,
)
from tests.outputs.text.samples import new_overflows

from .builds import EXTENSION, build
from .common import report


def differences(ours, stock):
    """How many items only one of two lists has, and how many the second has in all."""
    ours, stock = Counter(ours), Counter(stock)
    return f"{(ours - stock).total()} new, {(stock - ours).total()} lost, of {stock.total()}"


def report_groff(ours, stock, justified):
    for width in (60, 80, 120):
        pages, warnings = zip(native_man(ours, width), native_man(stock, width), strict=True)
        counts = [overflows(page, width) for page in pages]
        report(f"{width} columns: lines that overflow (ours, stock)", counts)
        report(f"{width} columns: where stock's fit", len(new_overflows(*pages, width)))
        rows = [len(re.findall("(?m)^ *│", page)) for page in pages]
        report(f"{width} columns: lines of text in tables", rows)
        report(f"{width} columns: warnings", [len(text.splitlines()) for text in warnings])
        if width != 80:
            continue
        for name, path, page in (
            ("ragged", ours, pages[0]),
            ("justified", justified, native_man(justified, width)[0]),
        ):
            roff = path.read_text("utf-8")
            share = max(share_as_computed(roff, page, layout) for layout in (1, 2))
            report(f"80 columns, {name}: prose lines shown as computed", f"{share:.2%}")
            lone = [short_lone_words(page), short_lone_words(pages[1])]
            report(f"80 columns, {name}: short lone last words", lone)


def report_mandoc(*paths):
    report("mandoc: no-break spaces in 1,000", [round(no_break_spaces(p), 2) for p in paths])
    report("mandoc: lines that overflow", [overflows(mandoc(path, 80), 80) for path in paths])
    kinds = [[re.sub(r"(:.*?):.*", r"\1", message) for message in lint(path)] for path in paths]
    report("mandoc: lint warnings", differences(*kinds))


def report_readers(ours, stock):
    stock.write_text(without_dead_links(stock.read_text("utf-8")), "utf-8")
    report("pandoc: brackets and texts of blocks", differences(pandoc(ours), pandoc(stock)))
    report("fish: completions", differences(completions(ours), completions(stock)))


def beside_stock():
    print("The corpus as a man page")
    if MISSING or MISSING_READERS:
        report(", ".join(MISSING + MISSING_READERS), "missing")
        return
    variants = {
        "ours": EXTENSION,
        "stock": {},
        "justified": EXTENSION | {"kpbreak_align": "justify"},
    }
    with tempfile.TemporaryDirectory() as folder:
        ours, stock, justified = (
            build("man", Path(folder, name), settings) / "corpus.7"
            for name, settings in variants.items()
        )
        for name, path in ("ragged", ours), ("justified", justified):
            ratio = path.stat().st_size / stock.stat().st_size
            report(f"{name}: size, as a ratio to stock", f"{ratio:.3f}")
        report_groff(ours, stock, justified)
        report_mandoc(ours, stock)
        report_readers(ours, stock)


PARALLEL = [beside_stock]
