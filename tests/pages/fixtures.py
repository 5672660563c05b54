"""Fixtures for the tests of the pages, with a browser or without. Each kind has its `arrive`."""

import pytest

from tests.pages.projects import project_file, square_plan, write_square_town
from tests.servers import map_services


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    return write_square_town(tmp_path_factory.mktemp("prepared"))


@pytest.fixture(scope="session")
def services():
    with map_services() as services:
        yield services


@pytest.fixture(scope="session")
def planned():
    return project_file(square_plan())


@pytest.fixture
def planner(arrive, planned):
    """A visitor on the Zones page, with the square town in four zones."""
    visitor = arrive()
    visitor.upload({"square.zonify": planned})
    visitor.sees("Final plan")
    return visitor
