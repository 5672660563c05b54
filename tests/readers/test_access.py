import json

import pytest

from tests.towns import box, grid
from zonify import FleetSettings, load_city, open_project, plan_routes, solve, write_plan
from zonify.readers import access
from zonify.routes.checks import route_warnings


def tags(text):
    return dict(pair.split("=") for pair in text.split())


@pytest.mark.parametrize(
    ("text", "closed"),
    [
        ("access=private", True),
        ("access=destination", False),
        ("motor_vehicle=no", True),
        ("vehicle=no", True),
        ("hgv=no access=yes", True),
        ("access=no hgv=yes", False),
        ("access=no motor_vehicle=delivery", False),
        ("motor_vehicle=yes hgv=no", True),
        ("vehicle=no motor_vehicle=yes", False),
        ("motor_vehicle=agricultural;forestry", True),
        ("motor_vehicle=agricultural;destination", False),
        ("bicycle=no", False),
        ("oneway=yes hgv:forward=no", True),
    ],
)
def test_the_most_specific_access_tag_decides(text, closed):
    assert access.is_closed(tags(text)) == closed


@pytest.mark.parametrize(
    ("text", "direction"),
    [
        ("oneway=yes oneway:hgv=no", 0),
        ("oneway=no oneway:motor_vehicle=yes", 1),
        ("oneway:vehicle=-1 oneway=yes", -1),
        ("oneway=yes oneway:bicycle=no", 1),
        ("junction=roundabout", 1),
        ("motor_vehicle:forward=no", -1),
        ("motor_vehicle:backward=no hgv=yes", 0),
    ],
)
def test_the_most_specific_one_way_tag_decides(text, direction):
    assert access.direction(tags(text)) == direction


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("type=restriction restriction=no_left_turn except=bicycle;psv", "no_left_turn"),
        ("type=restriction restriction=no_left_turn except=psv;hgv", ""),
        ("type=restriction restriction=no_left_turn except=motor_vehicle", ""),
        ("type=restriction restriction:hgv=no_u_turn except=motor_vehicle", "no_u_turn"),
        ("type=restriction restriction:motor_vehicle=only_left_turn", "only_left_turn"),
        ("type=restriction restriction:vehicle=no_u_turn except=hgv", ""),
        ("type=restriction:hgv restriction=no_right_turn", "no_right_turn"),
        ("type=restriction:bus restriction=no_right_turn", ""),
    ],
)
def test_a_turn_restriction_binds_unless_it_spares_trucks(text, rule):
    assert access.turn_rule(tags(text)) == rule


def only_route(city):
    return plan_routes(solve(city, FleetSettings(trucks=1)))[0]


def places_of(route):
    return [tuple(point) for point in (route.points / 100).round(1).tolist()]


def barred_town(barrier):
    town = grid(2, 1)
    town.street([(0, 0), (0.5, 0.5), (1, 1)], "Paseo")
    town.node_tags[0.5, 0.5] = tags(barrier)
    return town


@pytest.mark.parametrize(
    ("barrier", "blocks"),
    [
        ("barrier=bollard", True),
        ("barrier=block", True),
        ("barrier=fence", True),
        ("barrier=ditch", True),
        ("barrier=gate locked=yes", True),
        ("barrier=lift_gate motor_vehicle=no", True),
        ("barrier=bollard bollard=rising access=private", True),
        ("barrier=bollard bollard=removable", False),
        ("barrier=bollard hgv=yes", False),
        ("barrier=gate", False),
        ("barrier=toll_booth", False),
    ],
)
def test_a_truck_serves_both_sides_of_a_barrier_and_turns_round_at_it(barrier, blocks):
    route = only_route(barred_town(barrier).city())
    lap = places_of(route)[:-1]
    turns = [lap[i - 1] == lap[(i + 1) % len(lap)] for i, at in enumerate(lap) if at == (0.5, 0.5)]
    assert set(turns) == {blocks}
    assert (route.unreachable, route.collecting_km) == ([], pytest.approx(0.841, abs=0.002))


def test_every_format_has_the_barriers(tmp_path):
    town = barred_town("barrier=bollard")
    as_json = json.dumps({"elements": town.elements()}).encode()
    keys = {load_city(data).key for data in (town.xml(), town.pbf(tmp_path), as_json)}
    assert len(keys) == 1
    assert keys != {barred_town("barrier=gate").city().key}


def linked_town(**link_tags):
    town = grid(2, 2)
    town.street([(2, 1), (2.5, 1), (3, 1)], highway="service", **link_tags)
    town.street([(3, 1), (4, 1)], "Beyond")
    town.street([(0, 0), (1, 1)], highway="service")  # A short cut, and not needed.
    return town


def test_a_service_road_is_driven_only_where_it_is_needed_and_never_served():
    city = linked_town().city(boundary=box(-1, -1, 5, 3))
    route = only_route(city)
    assert (route.unreachable, city.street_km) == ([], pytest.approx(1.3, abs=0.002))
    assert places_of(route).count((2.5, 1)) == 2
    assert city.streets.length[city.streets.of_kind("service")].sum() == pytest.approx(100, abs=1)


@pytest.mark.parametrize("link_tags", [{"access": "private"}, {"oneway": "yes"}])
def test_a_service_road_that_allows_no_round_trip_is_no_link(link_tags):
    city = linked_town(**link_tags).city(boundary=box(-1, -1, 5, 3))
    assert only_route(city).unreachable == ["Beyond"]


def test_a_one_way_dead_end_is_left_by_a_service_road():
    town = grid(2, 2)
    town.street([(0, 0), (0.5, 0.5)], "Trampa", oneway="yes")
    town.street([(0.5, 0.5), (1, 1)], highway="service")
    assert only_route(town.city()).unreachable == []


def test_limits_are_kept_in_a_project_and_named_where_a_route_meets_them(tmp_path):
    town = barred_town("barrier=height_restrictor maxheight=2.2")
    town.street([(1, 0), (2, 1)], "Puente", maxweight="3.5", maxheight="5")
    write_plan(solve(town.city(), FleetSettings(trucks=1)), tmp_path / "a.zonify")
    plan = open_project(tmp_path / "a.zonify").plan
    (warning,) = route_warnings(plan, plan_routes(plan))
    assert "fit: Paseo (2.2 m high), Puente (3.5 t)." in warning
