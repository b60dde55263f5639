import pytest

from tests.browser.site.reader import reading
from tests.site.books import course, require_pyodide
from tests.site.hosting import host


@pytest.fixture(autouse=True, scope="module")
def _pyodide(request):
    if request.node.get_closest_marker("pyodide"):
        require_pyodide()


@pytest.fixture
def server(browser):
    with host(course()) as server:
        yield server


@pytest.fixture
def reader(browser, server):
    with reading(browser, server) as reader:
        yield reader
        assert reader.elsewhere == []
