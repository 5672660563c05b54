import pytest

from tests.browser.driver import Visitor, chromium, running_app
from tests.servers import map_services
from tests.towns import box, geojson, grid


@pytest.fixture(scope="session")
def services():
    with map_services() as services:
        yield services


@pytest.fixture(scope="session")
def app(tmp_path_factory, services):
    folder = tmp_path_factory.mktemp("prepared")
    (folder / "square.osm").write_bytes(grid(8, 8).xml())
    (folder / "square.boundary.geojson").write_bytes(geojson([box(-0.3, -0.3, 8.3, 8.3)]))
    addresses = {f"ZONIFY_{name}_URL": services.url for name in ("NOMINATIM", "OVERPASS")}
    with running_app(
        folder,
        ZONIFY_TILES_URL=services.url + "/tile/{z}/{x}/{y}",
        ZONIFY_TILES_CREDIT="Test tiles",
        **addresses,
    ) as url:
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


@pytest.fixture
def planner(arrive):
    """A visitor on the Result page, with the square town in four zones."""
    visitor = arrive()
    visitor.press("Open")
    visitor.solve_for(4)
    return visitor
