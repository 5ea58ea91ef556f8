"""Build a site from Markdown chapters with a real generator, and drive its search."""

import shutil
import subprocess
import sys

from tests.cli.samples import create
from tests.support import program

_HUGO_PAGE = """<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Book</title>
<meta name="viewport" content="width=device-width"></head><body style="max-width: 40em">
<nav><p>The installation of Chapter 3 is navigation.</p></nav><main>{{ .Content }}</main></body>"""


def build(generator, folder, chapters):
    """Return the folder of the site, in which each chapter's page ends in its name and `.html`."""
    source = folder / {"mkdocs": "docs", "mdbook": "src", "hugo": "content"}[generator]
    source.mkdir(parents=True)
    for chapter in chapters:
        shutil.copyfile(chapter, source / chapter.name)
    if generator == "mkdocs":
        theme = "{name: material, font: false, features: [navigation.instant, search.highlight]}"
        settings = f"site_name: Book\nuse_directory_urls: false\ntheme: {theme}\n"
        create(folder / "mkdocs.yml", settings + "site_url: http://127.0.0.1/\n")
        command = [sys.executable, "-m", "mkdocs", "build", "-q", "-d", "site"]
    elif generator == "mdbook":
        create(source / "SUMMARY.md", "".join(f"- [{c.stem}]({c.name})\n" for c in chapters))
        create(folder / "book.toml", "[build]\nuse-default-preprocessors = false\n")
        command = [program("mdbook"), "build", "-d", "site"]
    else:
        for page in source.iterdir():
            page.write_text("---\n---\n" + page.read_text("utf-8").replace("{{", "{ {"), "utf-8")
        create(folder / "config.toml", "uglyURLs = true\nmarkup.goldmark.renderer.unsafe = true\n")
        create(folder / "layouts/_default/single.html", _HUGO_PAGE)
        command = [program("hugo"), "--minify", "--cacheDir", folder / "cache", "-d", "site"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return folder / "site"
