"""Renderers that are programs. Each takes all the documents at once, since starting it is slow."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

from tests.support import program

from .judges import github, mkdocs, myst, visible

_PANDOC_FILTER = """
function Pandoc()
  local pages = io.open("pages", "w")
  local options = {wrap_text = "wrap-none", html_math_method = "mathjax"}
  for text in io.open("documents"):read("a"):gmatch("([^%z]*)%z") do
    local ok, document = pcall(pandoc.read, text, "markdown")
    local fields = {}
    for key, value in pairs(ok and document.meta or {}) do
      table.insert(fields, key .. "=" .. pandoc.utils.stringify(value))
    end
    table.sort(fields)
    pages:write(ok and pandoc.write(document, "html", options) or "error")
    pages:write(table.concat(fields, ";"), "\\0")
  end
  pages:close()
end
"""
_KRAMDOWN_SCRIPT = """
parsers = ["kramdown"]
begin
  require "kramdown-parser-gfm"  # the one that Jekyll uses
  parsers << "GFM"
rescue LoadError
end
puts JSON.generate(JSON.parse(STDIN.read).map { |text|
  parsers.map { |parser|
    Kramdown::Document.new(text, input: parser, hard_wrap: false, syntax_highlighter: nil).to_html
  }.join
})
"""
_HUGO_FILES = {
    "config.toml": (
        'disableKinds = ["home", "section", "taxonomy", "term", "RSS", "sitemap", "404"]\n'
        "markup.goldmark.renderer.unsafe = true\n"
        "markup.highlight.codeFences = false\n"
    ),
    "layouts/_default/single.html": "<main>{{ .Content }}</main>",
    "layouts/shortcodes/sample.html": "<code>{{ .Inner }}</code>",
    "layouts/shortcodes/since.html": "<b>{{ .Get 0 }}{{ .Inner }}</b>",
    "layouts/shortcodes/note.html": "<aside>{{ .Inner | .Page.RenderString }}</aside>",
}


def _run(name, *arguments, **options):
    finished = subprocess.run(
        [program(name), *arguments], capture_output=True, encoding="utf-8", check=False, **options
    )
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def pandoc(texts):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "documents").write_text("".join(f"{text}\0" for text in texts), "utf-8")
        Path(folder, "each.lua").write_text(_PANDOC_FILTER)
        _run("pandoc", "--quiet", "--lua-filter=each.lua", input="", cwd=folder)
        pages = Path(folder, "pages").read_text("utf-8")
    return [visible(page) for page in pages.split("\0")[:-1]]


def kramdown(texts):
    _run("kramdown", "--version")
    ruby = ["ruby", "-Ku", "-rjson", "-rkramdown", "-e", _KRAMDOWN_SCRIPT]
    pages = _run(*ruby, input=json.dumps(texts))
    # Unlike the others it keeps a line break in a code span, where a browser shows a space.
    in_span = re.compile(r"(?<!<pre>)<code>.*?</code>", re.DOTALL)
    return [
        visible(in_span.sub(lambda span: span[0].replace("\n", " "), page))
        for page in json.loads(pages)
    ]


def hugo(texts):
    pages = {f"content/{number}.md": f"---\n---\n{text}" for number, text in enumerate(texts)}
    with tempfile.TemporaryDirectory() as folder:
        for name, content in (_HUGO_FILES | pages).items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(content, "utf-8")
        _run("hugo", "--cacheDir", str(Path(folder, "cache")), cwd=folder)
        return [
            visible(Path(folder, "public", str(number), "index.html").read_text("utf-8"))
            for number in range(len(texts))
        ]


def mdx(texts):
    """A digest of the tree that @mdx-js/mdx makes of each text; None where it finds an error."""
    packages = Path(program("prettier")).resolve().parents[3]
    script = Path(__file__).with_name("mdx_trees.mjs")
    return json.loads(_run("node", script, packages, input=json.dumps(texts)))


def _each(judge):
    return lambda texts: [judge(text) for text in texts]


RENDERERS = {"gfm": _each(github), "mkdocs": _each(mkdocs), "myst": _each(myst)}
RENDERERS |= {"pandoc": pandoc, "kramdown": kramdown, "hugo": hugo}
