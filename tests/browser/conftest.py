import pytest

from tests.browser.driver import Visitor, chromium, running_app
from tests.pages.fixtures import planned, planner, prepared, services

__all__ = ["planned", "planner", "prepared", "services"]


@pytest.fixture(scope="session")
def app(prepared, services):
    tiles = services.url + "/tile/{z}/{x}/{y}"
    with running_app(prepared, ZONIFY_TILES_URL=tiles, ZONIFY_TILES_CREDIT="Test tiles") as url:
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
        crashes = visitor.page.get_by_test_id("stException").count()
        visitor.context.close()
        assert (visitor.outside, visitor.errors, crashes) == ([], [], 0)
