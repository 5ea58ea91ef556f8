"""Our hyphens against those of TeX's patterns, and the time that they take against pyphen's.

KPBREAK_TEX_PATTERNS names a folder with hyph-de-1996.tex, hyph-en-us.tex and hyph-fr.tex, and
KPBREAK_MAN_PAGES one with the folders de and fr of Debian's translated man pages. The English
words are those of the corpora. pyphen applies TeX's patterns, so the key owes nothing to our code.
"""

import gzip
import os
import re
import tempfile
import time
from collections import Counter
from pathlib import Path

import pyphen

from sphinxcontrib_kpbreak.prose.hyphens.dictionary import dictionary_for
from sphinxcontrib_kpbreak.prose.hyphens.hyphenator import Hyphenator
from sphinxcontrib_kpbreak.prose.hyphens.patterns import VOWELS

from .common import paragraphs, report

#: TeX's file, the fewest letters after a hyphen, and pyphen's dictionary.
LANGUAGES = {
    "de": ("hyph-de-1996.tex", 2, "de_DE"),
    "en": ("hyph-en-us.tex", 3, "en_US"),
    "fr": ("hyph-fr.tex", 3, "fr"),
}
WORD = re.compile(r"(?<![^\s(»'’])[^\W\d_]{5,}(?=[.,;:)«]*(?:\s|$))")
ROFF_REQUEST_OR_CODE = re.compile(r"(?m)^[.'].*|\\f[BI].*?\\f[PR]")


def man_page_texts(folder):
    for path in sorted(folder.rglob("*.gz")):
        if not path.is_symlink():
            yield ROFF_REQUEST_OR_CODE.sub("", gzip.decompress(path.read_bytes()).decode())


def counted_words(texts, language):
    """The words that are hyphenated by default, in lower case."""
    words = Counter(word for text in texts for word in WORD.findall(text))
    counted = Counter()
    for word, count in words.items():
        if word.islower() or (language == "de" and word.istitle()):
            counted[word.lower()] += count
    return counted


def tex_breaks(path, right):
    source = re.sub("%.*", "", path.read_text("utf-8"))
    arguments = dict(re.findall(r"\\(patterns|hyphenation)\{([^}]*)\}", source))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "patterns.dic")
        file.write_text("\n".join(["UTF-8", *arguments["patterns"].split()]), "utf-8")
        positions = pyphen.Pyphen(file, right=right, cache=False).positions
    exceptions = {
        entry.replace("-", ""): [m.start() - i for i, m in enumerate(re.finditer("-", entry))]
        for entry in arguments.get("hyphenation", "").split()
    }
    return lambda word: set(exceptions[word] if word in exceptions else positions(word))


def report_agreement(label, words, our_breaks, their_breaks):
    distinct, running = Counter(), Counter()
    for word, count in words.items():
        ours, key = our_breaks(word), their_breaks(word)
        wrong = [at for at in ours - key if not (word[at - 1] in VOWELS and word[at] in VOWELS)]
        sizes = {"ours": len(ours), "key": len(key), "wrong": len(wrong), "found": len(ours & key)}
        distinct.update(sizes)
        running.update({name: size * count for name, size in sizes.items()})
    for kind, sums in (f"{len(words):,} distinct", distinct), (f"{words.total():,}", running):
        wrong, found = sums["wrong"] / sums["ours"], sums["found"] / sums["key"]
        report(f"{label}: {kind} words", f"{wrong:.2%} wrong, {found:.1%} found")


def loading_and_matching_times(load, words):
    start = time.process_time()
    divide = load()
    divide("loading")
    loaded = time.process_time()
    for word in words:
        divide(word)
    return loaded - start, time.process_time() - loaded


def report_times(language, peer, words):
    dictionary_for.cache_clear()
    ours = loading_and_matching_times(lambda: Hyphenator(language, None, ()).__getitem__, words)
    theirs = loading_and_matching_times(
        lambda: pyphen.Pyphen(lang=peer, cache=False).positions, words
    )
    for name, our_time, their_time in zip(("loading", "new words"), ours, theirs, strict=True):
        report(f"{language}: {name}, time against pyphen", f"{our_time / their_time:.2f}")


def beside_tex():
    print("hyphens")
    patterns, pages = map(os.environ.get, ("KPBREAK_TEX_PATTERNS", "KPBREAK_MAN_PAGES"))
    for language, (file, right, peer) in LANGUAGES.items():
        if language != "en" and not pages:
            report(f"{language}: man pages (KPBREAK_MAN_PAGES)", "missing")
            continue
        texts = paragraphs() if language == "en" else man_page_texts(Path(pages, language))
        words = counted_words(texts, language)
        report_times(language, peer, words)
        if not patterns:
            report(f"{language}: TeX's patterns (KPBREAK_TEX_PATTERNS)", "missing")
            continue
        hyphenator = Hyphenator(language, None, ())
        report_agreement(
            language,
            words,
            lambda word, hyphenator=hyphenator: {division.end for division in hyphenator[word]},
            tex_breaks(Path(patterns, file), right),
        )


PARALLEL = [beside_tex]
