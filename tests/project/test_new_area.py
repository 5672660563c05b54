from dataclasses import replace

import numpy as np
import pytest

import zonify
from tests.project.test_project_file import VERSION_1
from tests.towns import box, geojson, grid, latlon, with_points
from zonify import Project, open_project
from zonify.actions.city import open_city
from zonify.actions.operation import change_operation
from zonify.actions.waste import grow_waste
from zonify.city.rebuild import served_kinds
from zonify.city.request import CityRequest
from zonify.project.file import project_bytes
from zonify.readers.files import File
from zonify.today.measured import measured

WEST, WHOLE = box(-0.3, -0.3, 3.3, 4.3), box(-0.3, -0.3, 8.3, 4.3)
BINS = [(1.5, 1.1, 100), (6.5, 1.1, 30)]


def reopened(project):
    return open_project(project_bytes(project))


@pytest.fixture
def west():
    return open_city(CityRequest(File("town.osm", grid(8, 4).xml()), boundary=WEST))


def test_a_reopened_project_widens_with_its_waste_settings_and_todays_zones(west):
    city = with_points(west.city, BINS)
    today = zonify.score_zones(city, geojson([box(5, -1, 9, 5), WEST], [{"name": n} for n in "EW"]))
    settings, work = zonify.FleetSettings(trucks=3), zonify.RouteSettings(depot=latlon(0, 0))
    project = replace(west, city=city, settings=settings, today=today.existing)
    saved = reopened(change_operation(project, depot=work.depot))
    assert saved.city.waste.total == 100
    wider = open_city(replace(saved.origin, boundary=WHOLE), saved)
    assert (wider.city.block_count, wider.city.waste.total) == (32, 130)
    assert (wider.settings, wider.route_settings, wider.city.warnings) == (settings, work, ())
    zones = measured(wider.city, wider.today).zones
    assert [(z.name, round(z.load)) for z in zones] == [("E", 30), ("W", 100)]


def test_a_rate_is_kept(west):
    saved = reopened(replace(west, city=zonify.waste_by_length(west.city, 400)))
    city = open_city(replace(saved.origin, boundary=WHOLE), saved).city
    assert city.waste.total == pytest.approx(400 * 7.6, rel=1e-3)


def test_growth_is_kept(west):
    saved = reopened(grow_waste(grow_waste(west, 50), 10))
    city = open_city(replace(saved.origin, boundary=WHOLE), saved).city
    assert city.waste.total == pytest.approx(1.1 * 250 * 7.6, rel=1e-3)


def test_a_table_that_misses_the_new_area_is_said_and_kept_for_the_next(west):
    project = replace(west, city=with_points(west.city, BINS[:1]))
    east = open_city(replace(west.origin, boundary=box(5.7, -0.3, 8.3, 4.3)), project)
    assert "does not fit this service area" in east.city.waste.notes[0]
    assert open_city(west.origin, east).city.waste.total == 100


def test_without_its_map_a_city_is_rebuilt_with_every_rule_of_its_roads():
    town = grid(8, 4, by_block=True, tags=lambda name: {"oneway": "yes"} if "3" in name else {})
    town.node_tags[2, 2] = {"barrier": "bollard"}
    turn = [town.way_between((0, 1), (1, 1)), town.way_between((1, 1), (1, 2))]
    members = [("way", turn[0], "from"), ("node", town.nodes[1, 1], "via"), ("way", turn[1], "to")]
    town.relation(members, type="restriction", restriction="no_left_turn")
    saved, expected = reopened(Project(town.city(boundary=WEST))), town.city(boundary=WHOLE)
    request = CityRequest(saved.city, boundary=WHOLE, roads=served_kinds(saved.city))
    city = open_city(request, saved).city
    assert city.street_km == pytest.approx(expected.street_km, rel=1e-4)
    assert len(expected.streets.forbidden.items) == 2
    for field in ("way", "ends", "oneway", "served"):
        assert np.array_equal(getattr(city.streets, field), getattr(expected.streets, field))
    assert np.array_equal(city.streets.forbidden.items, expected.streets.forbidden.items)
    assert "does not hold its map file" in city.warnings[0]


def test_a_project_of_format_1_takes_its_loads_to_a_smaller_area():
    saved = open_project(VERSION_1)  # 400 kg on Calle 1, and 200 on Avenida 3.
    city = open_city(CityRequest(saved.city, boundary=box(-0.3, -0.3, 2, 4.3)), saved).city
    assert city.waste.total == pytest.approx(200)
    assert "Upload the file again" in city.waste.notes[0]


def test_a_project_cannot_name_a_path_as_its_map(west):
    with pytest.raises(zonify.InputError, match="inconsistent boundary"):
        reopened(replace(west, origin=replace(west.origin, boundary="area.geojson")))


def test_a_column_may_be_named_like_a_mark_of_the_project_file(west):
    table = b"calle,kg,$array\nCalle 1,400,a\nCalle 2,100,b"
    city = zonify.load_waste(west.city, table, only={"$array": "b"})
    assert open_city(
        west.origin, reopened(replace(west, city=city))
    ).city.waste.total == pytest.approx(100)
