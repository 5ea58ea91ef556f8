"""`--site`: mark each page in a folder, and add the script and the style sheet."""

from __future__ import annotations

import os
import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import Final

from ...options.documents import DocumentOptions
from ...site.marking import STYLE_SHEET, PageError, SiteMarker, refuse_if_drawn_again
from ..config.settings import Configuration
from ..console import CommandError, Console, describe
from ..files.reading import decode, encoding_name, first_undecoded_line, read_limited
from ..files.writing import replace_file, write_result
from .workers import available_cores, map_in_order

_CHARSET: Final = re.compile(rb"""(?i)<meta[^<>]*charset=["']?([\w-]+)""")
_PAGES_WORTH_WORKERS: Final = 20


def mark_site(arguments: Namespace, console: Console) -> None:
    top: Path = arguments.site
    marker = _marker(arguments, top)
    with suppress(OSError):
        try:
            refuse_if_drawn_again((top / "index.html").read_text("utf-8", "replace"))
        except PageError as error:
            raise CommandError(f"{top}: {error}") from None
    pages = list(_pages_in(top, console))
    workers = arguments.jobs or (available_cores() if len(pages) > _PAGES_WORTH_WORKERS else 1)
    changed = marked = 0
    work = partial(_marked_page, marker, top)
    # A result holds a whole page twice, so batches are small.
    with closing(map_in_order(work, pages, workers, largest_batch=4)) as results:
        for done, (page, result) in enumerate(zip(pages, results, strict=True), 1):
            try:
                if isinstance(result, str):
                    raise CommandError(result)
                old, new = result
                if STYLE_SHEET.encode() in new:
                    marked += 1
                    if marked == 1:
                        _write_files(marker, top)
                if new != old:
                    replace_file(page, new, old)
                    changed += 1
            except (CommandError, OSError) as error:
                console.error(str(page), describe(error))
            console.progress(done, len(pages))
    console.status(f"{marked} of {len(pages)} pages have marks; {changed} changed")


def _marker(arguments: Namespace, top: Path) -> SiteMarker:
    if not top.is_dir():
        raise CommandError(f"--site needs the folder of a built site, and {top} is none")
    configuration = Configuration(arguments.flags, arguments.config)
    settings = configuration.settings(top.resolve())
    # A width is for sources, and may be one that no output accepts.
    options = DocumentOptions.resolve({**settings.given, "width": DocumentOptions.width})
    if options.html_layout == "fitted":
        raise CommandError("--site cannot measure a theme's fonts; use --html-layout fluid or live")
    if arguments.flags.get("html_hyphens") == "text":
        raise CommandError("--site keeps hyphens out of the text, so that searches find the words")
    marker = SiteMarker(options, settings.files.site_content)
    for name in marker.files:
        if (top / name).is_symlink():
            raise CommandError(f"{top / name} is a link; remove it")
    return marker


def _write_files(marker: SiteMarker, top: Path) -> None:
    for name, text in marker.files.items():
        file = top / name
        if not file.is_file() or file.read_bytes() != text.encode():
            write_result(file, text.encode())


def _pages_in(top: Path, console: Console) -> Iterator[Path]:
    """Yield the HTML files. No link is followed: its target is a page by itself, or not ours."""

    def report(error: OSError) -> None:
        console.error(str(error.filename), describe(error))

    for folder, subfolders, names in os.walk(top, onerror=report):
        subfolders.sort()
        for name in sorted(names):
            page = Path(folder, name)
            # A server shows 404.html at any address, from which no relative one would work.
            if page.suffix.lower() not in (".html", ".htm") or name == "404.html":
                continue
            if not page.is_symlink():
                if page.is_file():
                    yield page
            elif not Path(os.path.realpath(page)).is_relative_to(top.resolve()):
                console.general_warning(f"{page} is a link that leaves the site, so it was left")


def _marked_page(marker: SiteMarker, top: Path, page: Path) -> tuple[bytes, bytes] | str:
    """Return a page's old and new bytes, or the cause if that fails. Nothing is written here."""
    try:
        with page.open("rb") as stream:
            old = read_limited(stream)
        declared = None
        if charset := _CHARSET.search(old, 0, 4096):
            with suppress(ValueError):
                declared = encoding_name(charset[1].decode())
        text, encoding = decode(old, declared)
        if line := first_undecoded_line(text):
            return f"line {line} is not UTF-8, and the page declares no other encoding"
        new = marker.marked(text, len(page.relative_to(top).parts) - 1)
    except (CommandError, PageError, OSError) as error:
        return describe(error)
    # A word in one of our attributes may have been written with entities.
    name = "ascii" if old.isascii() and not encoding.is_wide else encoding.name
    return old, encoding.mark + new.encode(name, "xmlcharrefreplace")
