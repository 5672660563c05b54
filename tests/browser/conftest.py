import pytest

import zonify
from tests.browser.driver import Visitor, attachment, chromium, running_app
from tests.servers import map_services
from tests.towns import box, geojson, grid
from zonify.city.request import CityRequest
from zonify.project.file import project_bytes
from zonify.readers.files import File


@pytest.fixture(scope="session")
def services():
    with map_services() as services:
        yield services


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prepared")
    (folder / "square.osm").write_bytes(grid(8, 8).xml())
    (folder / "square.boundary.geojson").write_bytes(geojson([box(-0.3, -0.3, 8.3, 8.3)]))
    return folder


@pytest.fixture(scope="session")
def app(prepared, services):
    addresses = {f"ZONIFY_{name}_URL": services.url for name in ("NOMINATIM", "OVERPASS")}
    with running_app(
        prepared,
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

    def arrive(path="", url=None, **options):
        visitors.append(Visitor(browser, url or app, **options))
        visitors[-1].open(path)
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        crashes = visitor.page.get_by_test_id("stException").count()
        visitor.context.close()
        assert (visitor.outside, visitor.errors, crashes) == ([], [], 0)


@pytest.fixture(scope="session")
def planned():
    origin = CityRequest(File("square.osm", grid(8, 8).xml()), boundary=box(-0.3, -0.3, 8.3, 8.3))
    city = zonify.load_city(origin.source, boundary=origin.boundary)
    plan = zonify.solve(city, zonify.FleetSettings(trucks=4))
    runs = (zonify.Run((plan,)),)
    return project_bytes(zonify.Project(city, runs, settings=plan.settings, origin=origin))


@pytest.fixture
def planner(arrive, planned):
    """A visitor on the Result page, with the square town in four zones."""
    visitor = arrive()
    visitor.upload(attachment("square.zonify", planned))
    visitor.sees("Final plan")
    return visitor
