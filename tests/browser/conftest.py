import pytest

from tests.browser.driver import Visitor, chromium, running_app
from tests.pages.projects import project_file, square_plan, write_square_town
from tests.servers import map_services


@pytest.fixture(scope="session")
def services():
    with map_services() as services:
        yield services


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    return write_square_town(tmp_path_factory.mktemp("prepared"))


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


@pytest.fixture(scope="session")
def planned():
    return project_file(square_plan())


@pytest.fixture
def planner(arrive, planned):
    """A visitor on the Result page, with the square town in four zones."""
    visitor = arrive()
    visitor.upload({"square.zonify": planned})
    visitor.sees("Final plan")
    return visitor
