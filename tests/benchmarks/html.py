"""The layouts of HTML, measured in Chromium."""

from tests.outputs.html.browser import CHROMIUM

from . import html_fitted, html_live, html_speed
from .common import report


def run():
    if CHROMIUM:
        html_speed.run()
    else:
        report("chromium", "missing")


PARALLEL = [html_fitted.run, html_live.run] if CHROMIUM else []
