import pytest

from .browser import CHROMIUM, chromium, shown_lines, visit
from .samples import build_site, styled_page
from .webdriver import firefox, webkit


@pytest.fixture(scope="package")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="package")
def tab(browser):
    """One page for all tests, since each new one starts a process."""
    return browser.new_page()


@pytest.fixture
def page(tab):
    """A page of Chromium. The test fails if our script raises an error in it."""
    errors = []

    def note(error):
        errors.append(f"{error}\n{error.stack}")

    tab.on("pageerror", note)
    yield tab
    tab.remove_listener("pageerror", note)
    tab.unroute_all()
    tab.goto("about:blank")
    assert [error for error in errors if "kpbreak" in error or "file:" in error] == []


@pytest.fixture(scope="session")
def firefox_page(tmp_path_factory):
    with firefox(tmp_path_factory.mktemp("firefox")) as page:
        yield page


@pytest.fixture(scope="session")
def webkit_page(tmp_path_factory):
    with webkit(tmp_path_factory.mktemp("webkit")) as page:
        yield page


@pytest.fixture
def engine(request):
    """A page of the browser that `in_browsers` names."""
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def furo(tmp_path_factory):
    """The folder of the sample site in each layout, and as stock."""
    folder = tmp_path_factory.mktemp("furo")
    for layout in ("stock", "fluid", "live", "fitted"):
        build_site(folder, "furo", layout)
    return folder


@pytest.fixture
def show(page, tmp_path):
    """Open a page of the docutils writer that has only the given style, and return its lines."""

    def show(source, width=700, style="", **settings):
        visit(page, styled_page(tmp_path / "page.html", source, style, **settings), width)
        return shown_lines(page, "p")

    return show
