import numpy as np
import pytest
import shapely

import zonify
from tests.invariants import assert_sound
from tests.towns import Town, block_at, box, grid, with_points, zone_at

SOUTH, NORTH = 1.92, 2.08


def avenue_town(names=("Mitre", "Mitre"), north=NORTH, crossings=range(7), **tags):
    """Six by four blocks, with a divided avenue across the middle. Other streets stop at it."""
    town = Town()
    for y in (0, 1, 3, 4):
        town.street([(x, y) for x in range(7)], f"Calle {y}")
    for x in range(7):
        south, across = [(x, 0), (x, 1), (x, SOUTH)], [(x, north), (x, 3), (x, 4)]
        for run in [south + across] if x in crossings else [south, across]:
            town.street(run, f"Avenida {x}")
    tags = {"oneway": "yes"} | tags
    town.street([(x, SOUTH) for x in range(7)], names[0], **tags)
    town.street([(x, north) for x in range(6, -1, -1)], names[1], **tags)
    return town


def kerb_of(city, name):
    on_street = np.repeat(city.blocks.name == city.names.index(name), 2)
    return city.blocks.kerb_m[on_street].sum()


@pytest.mark.parametrize(
    ("town", "kerbs"),
    [
        (avenue_town(), 2),
        (avenue_town(north=2.3), 4),
        (avenue_town(oneway="no"), 4),
        (avenue_town(oneway="-1"), 2),
    ],
    ids=["divided", "far apart", "two-way", "driving on the left"],
)
def test_a_divided_avenue_weighs_what_one_street_does(town, kerbs):
    assert kerb_of(town.city(), "Mitre") == pytest.approx(kerbs * 600, abs=2)


@pytest.mark.parametrize(
    ("town", "street_km"),
    [
        (avenue_town(("Mitre", "Roca")), 6.4),
        (avenue_town((None, None)), 6.4),
        (avenue_town((None, None), north=2.02), 5.8),
    ],
    ids=["two names", "no names", "no names and no room for a house"],
)
def test_one_ways_that_share_no_name_are_an_avenue_only_if_very_close(town, street_km):
    assert town.city().waste.total == pytest.approx(250 * street_km, abs=1)


@pytest.mark.parametrize("crossings", [range(7), (0, 6)], ids=["crossed", "unbroken"])
def test_a_median_belongs_to_the_blocks_along_one_side(crossings):
    city = avenue_town(crossings=crossings).city(boundary=box(0, 0, 6, 4))
    assert city.block_count == 24
    for x in np.arange(0.5, 6):
        assert block_at(city, x, 2) == block_at(city, x, 2.5)


@pytest.mark.parametrize(
    "settings",
    [
        zonify.FleetSettings(trucks=4),
        zonify.FleetSettings(trucks=4, border_streets="one-truck", tolerance=20),
        zonify.CoverSettings(min_km=0.34, max_km=0.38),
    ],
)
def test_zones_meet_at_an_avenue_which_is_one_name(settings):
    city = avenue_town(crossings=(0, 3, 6), highway="primary").city(boundary=box(0, 0, 6, 4))
    plan = zonify.solve(city, settings)
    assert_sound(plan)
    assert [zone_at(plan, x, y) for y in (2.5, 1.5) for x in (2.5, 3.5)] == [1, 2, 3, 4]
    assert [zone.corners for zone in plan.zones] == [3] * 4
    assert [outline.split(", ").count("Mitre") for outline in plan.outlines] == [1] * 4
    assert [len(outline.split(", ")) for outline in plan.outlines] == [3] * 4  # One is the edge.


def test_a_route_takes_only_its_own_carriageway():
    city = avenue_town(highway="primary").city(boundary=box(0, 0, 6, 4))
    plan = zonify.solve(city, zonify.FleetSettings(trucks=2))
    for route in zonify.plan_routes(plan):
        served = route.arcs[route.collects] // 2
        on_avenue = city.streets.name[served] == city.names.index("Mitre")
        assert city.streets.length[served[on_avenue]].sum() == pytest.approx(600, abs=1)


@pytest.mark.parametrize("clockwise", [False, True])
def test_a_roundabouts_island_has_no_waste_and_is_no_block(clockwise):
    town = Town()
    ring = [(0.25 * np.cos(a), 0.25 * np.sin(a)) for a in np.radians(range(0, 360, 30))]
    ring = [*ring, ring[0]][:: -1 if clockwise else 1]
    town.street(ring, "Rotonda", junction="roundabout")
    for x, y in ring[:-1:3]:
        town.street([(x, y), (8 * x, 8 * y)], "Radio")
    city = town.city(boundary=box(-1.5, -1.5, 1.5, 1.5))
    assert kerb_of(city, "Rotonda") == pytest.approx(100 * shapely.LineString(ring).length, abs=1)
    for east, north in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        assert block_at(city, 0.1 * east, 0.1 * north) == block_at(city, 0.3 * east, 0.2 * north)


@pytest.mark.parametrize(
    ("tags", "kg"),
    [
        ({"tunnel": "yes"}, 250),
        ({"bridge": "viaduct"}, 250),
        ({"motorroad": "yes"}, 250),
        ({"tunnel": "building_passage"}, 300),
        ({"bridge": "no"}, 300),
    ],
)
def test_tunnels_bridges_and_motorroads_have_no_waste_and_need_no_visit(tags, kg):
    city = grid(2, 2, tags=lambda name: tags if name == "Calle 1" else {}).city()
    (route,) = zonify.plan_routes(zonify.solve(city, zonify.FleetSettings(trucks=1)))
    assert (city.waste.total, route.collecting_km) == pytest.approx((kg, kg / 250), rel=0.002)


def test_a_bridge_is_driven_to_reach_the_other_bank():
    town = grid(1, 1).add_grid(1, 1, east=3)
    for y in (0, 1):
        town.street([(1, y), (3, y)], "Puente", bridge="yes")
    (route,) = zonify.plan_routes(zonify.solve(town.city(), zonify.FleetSettings(trucks=1)))
    assert (route.unreachable, route.collecting_km) == ([], pytest.approx(0.8, abs=0.002))


def test_points_land_on_a_kerb_with_doors():
    town = avenue_town()
    town.street([(0, 0), (1, 1)], "Puente", bridge="yes")
    city = with_points(town.city(), [(2.5, 2.0, 5), (4.5, 1.95, 5), (0.52, 0.5, 5)])
    assert city.waste.total == 15
    assert (city.blocks.kerb_m[city.waste.load > 0] > 90).all()


def test_a_divided_road_with_only_a_number_has_no_waste_along_its_median():
    city = avenue_town((None, None), ref="US 15").city()
    assert kerb_of(city, "US 15") == pytest.approx(2 * 600, abs=2)
