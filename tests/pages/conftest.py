import pytest

from tests.pages.driver import Visitor, fresh_app
from tests.pages.projects import project_file, square_plan, write_square_town
from tests.servers import map_services


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    return write_square_town(tmp_path_factory.mktemp("prepared"))


@pytest.fixture(scope="session")
def services():
    with map_services() as services:
        yield services


@pytest.fixture
def arrive(monkeypatch, prepared, services):
    """Call it to bring in a visitor, on the City page."""
    monkeypatch.setenv("ZONIFY_FOLDER", str(prepared))
    # In every test, as any of them may be the one that starts the shared worker.
    for service in ("NOMINATIM", "OVERPASS"):
        monkeypatch.setenv(f"ZONIFY_{service}_URL", services.url)
    with fresh_app():
        yield Visitor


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
