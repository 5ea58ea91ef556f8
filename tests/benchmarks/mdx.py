"""MDX: the command against prettier and rumdl, judged by the trees of @mdx-js/mdx."""

import re
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from sphinxcontrib_kpbreak import wrap_markdown
from tests.sources.markdown.programs import mdx
from tests.support import SHARED

from .common import find_peer, report, times_side_by_side
from .markdown import KPBREAK, PEERS, WIDTH

CORPUS = SHARED / "corpora" / "mdx"
# Not the product's own reading, so that prose which it overlooks is counted.
FENCED = re.compile(r"(?ms)\A---\n.*?^---$|^\s*(`{3,}).*?^\s*\1")
NOT_PROSE = re.compile(r"""\s*(?:[|#'"]|!\[|export |[a-z]\w*(?:=|: ?["']))""")
PROSE = re.compile(r"(?<!\S)(?:[A-Za-z]+[,.]? ){4}[A-Za-z]+")


def pages_in(folder):
    return [path.read_text("utf-8") for path in sorted(folder.rglob("*.mdx"))]


def long_prose(pages):
    lines = (line for page in pages for line in FENCED.sub("", page).splitlines())
    prose = (line for line in lines if not NOT_PROSE.match(line))
    return [line for line in prose if len(line) > WIDTH and PROSE.search(line)]


def run():
    print(f"MDX: the corpus at {WIDTH} columns")
    peers = {name: find_peer(name) for name in ("prettier", "rumdl")}
    commands = {name: [path, *PEERS[name]] for name, path in peers.items() if path}
    before = pages_in(CORPUS)
    with tempfile.TemporaryDirectory() as scratch:
        jobs = {}
        for name, command in ({"kpbreak": [*KPBREAK, "--from=mdx"]} | commands).items():
            folder = shutil.copytree(CORPUS, Path(scratch, name), copy_function=shutil.copyfile)
            folder.chmod(0o755)
            files = sorted(folder.rglob("*.mdx"))
            jobs[name] = partial(
                subprocess.run, [*command, *files], cwd=folder, capture_output=True
            )
        for name, seconds in times_side_by_side(jobs).items():
            after = pages_in(Path(scratch, name))
            changed = sum(map(str.__ne__, map(str, mdx(before)), map(str, mdx(after))))
            left = f"{len(long_prose(after))} of {len(long_prose(before))}"
            report(
                f"{name}: trees changed; long prose left; time",
                f"{changed}; {left}; {seconds:.2f} s",
            )


def beside_markdown():
    texts = [re.sub(r"(?m)^(?:import|export) .*", "", page) for page in pages_in(CORPUS)] * 5

    def wrap_all(dialect):
        for text in texts:
            wrap_markdown(text, WIDTH, dialect=dialect)

    times = times_side_by_side({dialect: partial(wrap_all, dialect) for dialect in ("mdx", None)})
    report("time as MDX / as Markdown", f"{times['mdx'] / times[None]:.2f}")


PARALLEL = [beside_markdown]
