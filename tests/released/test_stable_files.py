"""A file that a release wrote with `--stable` passes `--check --stable` as it is.

Each input is tried in a few of the modes; with KPBREAK_THOROUGH, in all of them.
"""

import json
import re
import shutil
from functools import partial
from itertools import pairwise

import pytest

from tests.support import DATA, SHARED, TALE, THOROUGH, needs, needs_shared

from .releases import FIRST, RELEASES, SECOND, THIRD, run_release

pytestmark = needs("git")

# Words whose ties or sentence ends have been corrected since a release.
CORRECTED = (
    "Both engines support UTF-8 and IPv4, e.g. [12], as Knuth et al. [3] show. Die Boucle (« event "
    "loop ») steht z. B. auf S. 12 im 3. Teil. Býval v Bratislave a v Nitre. It is green. 🎉 "
    "यह पहला वाक्य है। यह दूसरा वाक्य है। "
)
# Wrapping these is a correction, which the upgrade steps name.
LEFT_TOO_LONG = ("epytext-field-left", "see-also-left", "code-span-then-letter")
DIALECTS = ("gfm", "mkdocs", "myst", "pandoc", "kramdown", "hugo")
PROSE_MODES = [{}, {"sentences": True}, {"marks": True}]
#: By release and format, the settings to write with.
MODES = {
    FIRST: {"markdown": PROSE_MODES, "text": [{}]},
    SECOND: {
        "markdown": [*PROSE_MODES, {"break-links": True}, *({"dialect": d} for d in DIALECTS)],
        "rst": PROSE_MODES,
        "text": [{}, {"split-only": True}, {"crown-margin": True}, {"uniform-spacing": True}],
    },
}
MODES[THIRD] = {
    name: [*modes, {"clauses": True}, {"marks": True, "hyphenate": False}, {"split-only": True}]
    for name, modes in MODES[SECOND].items()
} | {"python": [{}, {"comments": True, "summaries": True}, {"sentences": True}, {"clauses": True}]}
FORMATS = [(release, name) for release, formats in MODES.items() for name in formats]
SUFFIXES = {"markdown": "md", "rst": "rst", "text": "txt", "python": "py"}


def inputs_in(path):
    cases = json.loads(path.read_text("utf-8"))
    return [*cases.values()] if isinstance(cases, dict) else [case["input"] for case in cases]


def own_inputs(source_format):
    texts = [f"{CORRECTED * 3}\n\n{TALE}\n"]
    if source_format == "python":
        return [f'"""{TALE[:90]}\n\n{texts[0]}"""\n# {TALE}\n']
    if source_format != "text":
        texts += inputs_in(DATA / f"{source_format}-hazards.json")
    return texts


def shared_inputs(source_format):
    """The inputs that a release got wrong, and whole pages."""
    folder = SHARED / "cases"
    cases = json.loads((folder / "project-faults.json").read_text("utf-8"))
    cases = [case for case in cases if case["name"] not in LEFT_TOO_LONG]
    texts = [c["input"] for c in cases if ("python" in c["args"]) == (source_format == "python")]
    if source_format == "python":
        return texts, []
    texts += inputs_in(folder / "pipeline-faults.json")
    if source_format == "markdown":
        texts += inputs_in(folder / "markdown-faults.json")
    elif source_format == "text":
        texts += inputs_in(folder / "plain-text-faults.json")
    pages = SHARED.glob(
        "corpora/markdown/*.md" if source_format == "markdown" else "*/sphinx/*.rst"
    )
    return texts, [path.read_text("utf-8") for path in sorted(pages)[:: 1 if THOROUGH else 7]]


def write_folders(root, source_format, jobs):
    """`jobs` has pairs of settings and texts. Each pair gets a folder with a settings file."""
    for number, (settings, texts) in enumerate(jobs):
        folder = root / "-".join(map(str, [number, *settings, *settings.values()]))
        folder.mkdir(parents=True)
        keys = {"from": source_format, **settings}
        lines = [f"{key} = {json.dumps(value)}\n" for key, value in keys.items()]
        (folder / ".kpbreak.toml").write_text("".join(lines))
        for index, text in enumerate(texts):
            (folder / f"{index}.{SUFFIXES[source_format]}").write_bytes(text.encode())


def share(texts, number, parts):
    return texts if THOROUGH else texts[number % parts :: parts]


@pytest.fixture
def check_what_it_wrote(kpbreak, tmp_path):
    def check(release, source_format, jobs, flags=("--stable",)):
        written, original = tmp_path / "written", tmp_path / "original"
        write_folders(written, source_format, jobs)
        shutil.copytree(min(written.iterdir()), original)
        write = partial(run_release, release, "sphinxcontrib_kpbreak", "--write", *flags)
        write("--jobs=1", written)
        finished = kpbreak("--diff", "--jobs=1", *flags, "written")
        assert finished.status != 2, finished.err
        if names := re.findall(r"(?m)^\+\+\+ (written/.*)", finished.out.decode()):
            # On a few inputs, the release did not pass its own check until it had run twice.
            write(*(tmp_path / name for name in names))
            finished = kpbreak("--diff", *flags, *names)
        assert not finished.out, finished.out.decode()[:4000]
        assert finished.status == 0
        assert kpbreak("--check", *flags, "original").status == 1, "the check notices nothing"

    return check


@pytest.mark.parametrize(("release", "source_format"), FORMATS)
def test_prose_in_three_languages(check_what_it_wrote, release, source_format):
    prose = own_inputs(source_format)[:1]
    jobs = [
        ({**mode, "width": width, "language": language}, prose)
        for mode in MODES[release][source_format]
        for width in range(16, 90, 5 if THOROUGH else 12)
        for language in ("en", "de", "sk")
        if language == "en" or mode in PROSE_MODES
    ]
    check_what_it_wrote(release, source_format, jobs)


@pytest.mark.parametrize("release", [SECOND, THIRD])
@pytest.mark.parametrize("source_format", ["markdown", "rst"])
def test_hazards(check_what_it_wrote, release, source_format):
    texts = own_inputs(source_format)
    jobs = [
        ({**mode, "width": width}, share(texts, number, 2))
        for number, mode in enumerate(MODES[release][source_format])
        for width in (30, 47)
    ]
    check_what_it_wrote(release, source_format, jobs)


@needs_shared
@pytest.mark.parametrize(
    ("release", "source_format"), [pair for pair in FORMATS if pair[0] != FIRST]
)
def test_corpora_and_known_faults(check_what_it_wrote, release, source_format):
    faults, pages = shared_inputs(source_format)
    modes = MODES[release][source_format]
    jobs = [({**mode, "width": width}, faults) for mode in modes for width in (40, 80)]
    for number, mode in enumerate(modes):
        jobs.append(({**mode, "width": (72, 50, 80)[number % 3]}, share(pages, number, len(modes))))
    check_what_it_wrote(release, source_format, jobs)


@pytest.mark.parametrize("release", RELEASES)
def test_ordinary_markdown_keeps_its_breaks_without_stable(check_what_it_wrote, release):
    sentences = [sentence for sentence in TALE.split(", ") if "'" not in sentence]
    text = "".join(f"{', '.join(pair)}.\n\n" for pair in pairwise(sentences))
    text += "It provides the tools to inspect all type annotations at runtime.\n"
    jobs = [({"width": width}, [text]) for width in range(30, 80, 3)]
    check_what_it_wrote(release, "markdown", jobs, flags=())
