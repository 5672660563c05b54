import pytest

from tests.browser import server
from tests.browser.driver import Visitor, chromium, running_app
from tests.pages.fixtures import planned, planner, prepared, services

__all__ = ["planned", "planner", "prepared", "services"]


@pytest.fixture(scope="session")
def hold_file(tmp_path_factory):
    return tmp_path_factory.mktemp("signals") / "hold"


@pytest.fixture
def hold_next_solve(hold_file):
    """Call it, and the next solve stays at its first draft until it is stopped or replaced."""
    yield hold_file.touch
    hold_file.unlink(missing_ok=True)


@pytest.fixture(scope="session")
def app(prepared, services, hold_file, pytestconfig):
    environment = {
        "ZONIFY_TILES_URL": services.url + "/tile/{z}/{x}/{y}",
        "ZONIFY_TILES_CREDIT": "Test tiles",
        "PYTHONPATH": str(pytestconfig.rootpath),
        server.HOLD: str(hold_file),
    }
    with running_app(prepared, start=("-m", server.__name__), **environment) as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def arrive(browser, app):
    """Bring in visitors. None may reach an outside host, or meet an error in a script."""
    visitors = []

    def arrive(path="", **options):
        visitors.append(Visitor(browser, app, **options))
        visitors[-1].open(path)
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        crashes = visitor.page.get_by_test_id("stException").all_inner_texts()
        visitor.context.close()
        assert (visitor.outside, visitor.errors, crashes) == ([], [], [])
