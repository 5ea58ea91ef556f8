"""Tables and overflow in text builds, against stock Sphinx, and how a table's time grows.

KPBREAK_MANUALS adds folders, as for `builds`.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from docutils.core import publish_string
from wcwidth import wcswidth

from sphinxcontrib_kpbreak.writers.text import Writer
from tests.outputs.text.samples import PROSE, least_width, new_overflows, tables_in

from .common import SPHINX_CORPUS, paths_in, report, tenfold_time

WIDTHS = (60, 80, 120)


def pages(source, folder, name, *defines):
    """The builds of one source share their doctrees, so it is read only twice."""
    out, doctrees = Path(folder, name), Path(folder, f"doctrees{len(defines)}")
    command = [sys.executable, "-m", "sphinx", "-qaC", "-b", "text", "-d", doctrees, *defines]
    subprocess.run([*command, source, out], check=True, capture_output=True)
    return "\n".join(path.read_text("utf-8") for path in sorted(out.rglob("*.txt")))


def overflowing(lines, width):
    return sum(len(line) * 2 > width and wcswidth(line) > width for line in lines)


def compare(source):
    print(f"Text builds of {source.name}: ours, and stock's")
    with tempfile.TemporaryDirectory() as folder:
        stock = pages(source, folder, "stock")
        for width in WIDTHS:
            extension = ("-Dextensions=sphinxcontrib_kpbreak", f"-Dkpbreak_width={width}")
            ours = pages(source, folder, "ours", *extension)
            pairs = list(zip(tables_in(ours), tables_in(stock), strict=True))
            wide = [table for table, _ in pairs if len(table[0]) > width]
            theirs = sum(len(table[0]) > width for _, table in pairs)
            report(f"of {len(pairs)} tables, wider than {width}", f"{len(wide)}, {theirs}")
            report("  though their words fit", sum(least_width(table) <= width for table in wide))
            report("  wider than stock's", sum(len(a[0]) > len(b[0]) for a, b in pairs))
            counts = [overflowing(text.splitlines(), width) for text in (ours, stock)]
            report(f"lines longer than {width}", f"{counts[0]}, {counts[1]}")
            report("  where stock's fit, apart from URLs", len(new_overflows(ours, stock, width)))


def tables():
    for source in (SPHINX_CORPUS, *paths_in("KPBREAK_MANUALS")[:1]):
        compare(source)


def growth():
    def job(rows):
        source = ".. list-table::\n\n" + f"   * - Gull\n     - {PROSE}\n" * rows
        return partial(publish_string, source, writer=Writer())

    ratio, seconds = tenfold_time(job(300), job(3000))
    report("a text table of 3,000 rows, against a tenth", f"time {ratio:.1f}, {seconds:.2f} s")


PARALLEL = [tables, growth]
