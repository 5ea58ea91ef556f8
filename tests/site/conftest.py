# Imported here, the browser closes with this package. Playwright cannot run two at once.
from tests.outputs.html.conftest import browser, page, tab  # noqa: F401
