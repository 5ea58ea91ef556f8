"""Run a conversion, and read its output as a browser or a formatter does."""

import re
import subprocess
from html.parser import HTMLParser
from os import environ
from pathlib import Path

from tests.support import needs

needs_formatters = needs("groff", "man", "mandoc", "lexgrog")


def finished(kpbreak, name, source, *flags):
    """The output and the warnings."""
    Path(name).write_text(source, "utf-8")
    result = kpbreak(name, *flags)
    assert result.status == 0, result.err
    return result.out.decode(), result.err


def converted(kpbreak, name, source, *flags):
    return finished(kpbreak, name, source, *flags)[0]


def formatted(roff, *command):
    """What a program that reads roff prints, without bold and underlining, and its warnings."""
    variables = {**environ, "LC_ALL": "C.UTF-8", "GROFF_NO_SGR": "1"}
    result = subprocess.run(
        command, input=roff, capture_output=True, encoding="utf-8", env=variables
    )
    return re.sub(".\b", "", result.stdout).replace("\u00a0", " "), result.stderr


def groff(roff, width=78):
    return formatted(roff, "groff", "-Kutf8", "-t", "-man", "-Tutf8", f"-rLL={width}n", "-wmac")


def mandoc(roff, width=78):
    return formatted(roff, "mandoc", "-Tutf8", f"-Owidth={width}")[0]


def lint(roff):
    return formatted(roff, "mandoc", "-Tlint", "-Wwarning")[0].splitlines()


def words(text):
    return " ".join(text.split())


class Page(HTMLParser):
    """The elements of an HTML page with their attributes, and the text that it shows."""

    def __init__(self, html):
        super().__init__()
        self.elements = []
        self.text = ""
        self.feed(html)
        self.close()
        self.text = words(self.text.replace("\u00ad", ""))

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        if self.cdata_elem not in ("script", "style"):
            self.text += data

    def all(self, tag):
        return [attributes for name, attributes in self.elements if name == tag]

    @property
    def addresses(self):
        return [
            attributes[key]
            for _, attributes in self.elements
            for key in ("href", "src", "data")
            if key in attributes
        ]
