"""Each limit on the map is obeyed, or named in a finding."""

import json

import pytest

import zonify
from tests.routes.driving import moves, route_in
from tests.towns import box, grid, latlon
from zonify.city.build import build_city
from zonify.city.rebuild import extract_of
from zonify.readers.road_rules import Limits, rules_of

BIG = {"height_m": 4, "weight_t": 26, "width_m": 2.5, "length_m": 10, "axle_load_t": 11}


@pytest.mark.parametrize(
    ("tags", "limits"),
    [
        ({"maxheight": "2,2", "maxweight": "3500 kg", "maxwidth": "2 m"}, Limits(2.2, 3.5, 2)),
        ({"maxheight": "12'6\"", "maxweight": "10 st"}, Limits(3.81, 9.0718)),
        ({"maxheight": "4", "maxheight:physical": "3.9"}, Limits(3.9)),
        ({"maxheight": "default", "maxweight": "5", "maxweight:hgv": "none"}, Limits()),
        ({"maxweight": "10,000 lbs"}, Limits(weight_t=4.5359)),
        ({"maxweight": "10 000 lb"}, Limits(weight_t=4.5359)),
        ({"maxweight": "3.500 kg"}, Limits(weight_t=3.5)),
        ({"maxweight": "7,500"}, Limits(weight_t=7.5)),
        ({"maxheight:lanes": "3|3"}, Limits(3)),
        ({"maxweight": "7500"}, Limits(weight_t=7.5)),
        ({"maxweight": "5 Tons"}, Limits(weight_t=4.5359)),
        ({"maxlength": "30 ft", "maxaxleload": "8"}, Limits(length_m=9.144, axle_load_t=8)),
        ({"hgv:conditional": "no @ (weight > 7.5)"}, Limits(weight_t=7.5)),
        (
            {"maxweight": "7.5", "maxweight:conditional": "none @ (22:00-06:00)"},
            Limits(weight_t=7.5),
        ),
    ],
)
def test_limits_are_read_in_metres_and_tonnes(tags, limits):
    rules = rules_of(tags)
    assert (rules.along, rules.cautions) == (pytest.approx(limits), ())
    assert rules.against == rules.along


def lane_town(way=None, node=None):
    """Lane is a dead end."""
    town = grid(2, 2)
    town.street([(2, 1), (3, 1), (4, 1)], "Lane", **way or {})
    town.node_tags[3, 1] = node or {}
    return town


def lane(way=None, node=None):
    return lane_town(way, node).city(boundary=box(-1, -1, 5, 3))


@pytest.mark.parametrize(
    "tags",
    [
        {"maxheight": "3"},
        {"maxweight": "9"},
        {"maxwidth": "2"},
        {"maxlength": "8"},
        {"maxaxleload": "6"},
    ],
)
@pytest.mark.parametrize("on", ["way", "node"])
def test_a_limit_on_a_way_or_a_node_is_obeyed_or_else_named(tags, on):
    city = lane(**{on: tags})
    assert route_in(city, **BIG)[0].unreachable == ["Lane"]
    assert f"may not fit: Lane ({next(iter(tags.values()))} " in route_in(city)[1]


def test_every_format_has_the_rules_of_nodes(tmp_path):
    town = lane_town(node={"maxweight:hgv": "5"})
    as_json = json.dumps({"elements": town.elements()}).encode()
    for data in (town.xml(), town.pbf(tmp_path), as_json):
        assert zonify.load_city(data).streets.limits.min() == 5


@pytest.mark.parametrize(
    ("tags", "barred"),
    [
        ({"maxweight:forward": "7"}, ((0, 1), (1, 1))),
        ({"maxheight:backward": "3"}, ((1, 1), (0, 1))),
        ({"maxweight": "7", "maxweight:forward": "none"}, ((1, 1), (0, 1))),
    ],
)
def test_a_limit_in_one_direction_leaves_the_other(tags, barred):
    town = grid(2, 2, by_block=True)
    town.ways[town.way_between((0, 1), (1, 1))][1].update(tags)
    route = route_in(town.city(), collect="right-side", **BIG)[0]
    assert (barred in moves(route), barred[::-1] in moves(route)) == (False, True)


def test_the_limit_of_a_one_way_drawn_backwards_keeps_its_direction():
    town = grid(2, 2, by_block=True)
    town.ways[town.way_between((0, 1), (1, 1))][1].update(
        {"oneway": "-1", "maxweight:backward": "7"}
    )
    assert route_in(town.city(), **BIG)[0].unreachable == ["Calle 1"]


CAUTIONS = [
    ({"way": {"maxheight": "below_default"}}, "a low clearance"),
    ({"node": {"barrier": "height_restrictor"}}, "a low clearance"),
    ({"node": {"barrier": "chain"}}, "a barrier: chain"),
    ({"node": {"barrier": "yes"}}, "a barrier"),
    ({"node": {"barrier": "gate", "access": "private"}}, "a barrier: gate"),
    ({"way": {"oneway": "reversible"}}, "a reversible one-way"),
    ({"way": {"oneway:conditional": "-1 @ (7:00-9:00)"}}, "one-way at times"),
    (
        {"way": {"hgv:conditional": "no @ (Mo-Fr 7:00-9:00; Sa)"}},
        "at times: no @ (Mo-Fr 7:00-9:00; Sa)",
    ),
    ({"way": {"maxweight:conditional": "7.5 @ (22:00-6:00)"}}, "limited at times"),
    ({"node": {"hgv": "no"}}, "a ban at one point: hgv=no"),
    ({"way": {"maxbogieweight": "5"}}, "maxbogieweight=5"),
    ({"way": {"maxheight:lanes": "3|4.5"}}, "maxheight:lanes=3|4.5"),
    ({"way": {"maxweight": "heavy"}}, "maxweight=heavy"),
    ({"way": {"maxweight": "7.5", "hgv": "destination"}}, "may apply: maxweight=7.5"),
]


@pytest.mark.parametrize(("tags", "words"), CAUTIONS)
def test_what_a_map_cannot_judge_is_named_until_the_street_is_opened(tags, words):
    city = lane(**tags)
    route, warnings = route_in(city, **BIG)
    assert (route.unreachable, "may not get through: Lane (" in warnings) == ([], True)
    assert words in warnings
    assert any(words in step.text.partition("Take care: Lane")[2] for step in route.steps)
    assert route_in(city, **BIG, corrections=[("open", *latlon(3.5, 1))])[1] == ""


@pytest.mark.parametrize(
    "tags",
    [
        {"node": {"barrier": "gate"}},
        {"node": {"barrier": "chain", "motor_vehicle": "yes"}},
        {"node": {"barrier": "height_restrictor", "maxheight": "4.5"}},
        {"way": {"hgv": "yes", "motor_vehicle:conditional": "no @ (7:00-9:00)"}},
        {"way": {"maxweight": "7.5", "maxweight:conditional": "none @ destination"}},
        {
            "way": {
                "maxweightrating:hgv": "7.5",
                "maxweightrating:hgv:conditional": "none @ (delivery; bus)",
            }
        },
        {"way": {"maxweight": "7.5", "maxweight:destination": "none"}},
        {"way": {"hgv": "no", "hgv:conditional": "yes @ delivery"}},
    ],
)
def test_what_lets_a_truck_in_to_collect_earns_no_finding(tags):
    route, warnings = route_in(lane(**tags), **BIG)
    assert (route.collecting_km, warnings) == (pytest.approx(1.4, abs=0.01), "")


@pytest.mark.parametrize("tags", [{"hgv": "destination"}, {"oneway": "reversible"}])
def test_a_short_cut_that_is_only_for_access_or_unsure_is_not_taken(tags):
    town = grid(2, 2)
    town.street([(2, 1), (3, 1), (6, 1)], "Short Cut", **tags)
    town.street([(2, 2), (2, 5), (6, 5), (6, 1)], "Long Way")
    town.street([(6, 1), (7, 1)], "Yard Road")
    route, warnings = route_in(town.city(boundary=box(0, 0, 2, 2)), depot=latlon(7, 1))
    assert ({step.street for step in route.steps} & {"Short Cut", "Long Way"}, warnings) == (
        {"Long Way"},
        "",
    )


def test_the_only_way_through_a_street_for_access_is_named():
    town = grid(2, 2)
    town.street([(2, 1), (6, 1)], "Short Cut", hgv="destination")
    warnings = route_in(town.city(boundary=box(0, 0, 2, 2)), depot=latlon(6, 1))[1]
    assert "only for access, and collect nothing there (Short Cut)" in warnings


def test_the_rules_outlast_a_project_and_a_new_service_area(tmp_path):
    way = {
        "maxlength:forward": "8",
        "hgv": "destination",
        "maxspeed": "20 mph",
        "oneway": "reversible",
    }
    city = lane(way, {"highway": "turning_circle"})
    zonify.save_project(zonify.Project(city), tmp_path / "a.zonify")
    for again in (zonify.open_project(tmp_path / "a.zonify").city, build_city(extract_of(city))):
        streets = again.streets
        assert (streets.limits[-2:, 3].tolist(), streets.for_access.sum()) == ([8, float("inf")], 1)
        assert [tag for _, tag in streets.cautions] == ["oneway=reversible"]
        assert streets.max_speed_kmh.min() == pytest.approx(32.19, abs=0.01)
        assert streets.turning_places.items == pytest.approx([100], abs=0.1)
