from dataclasses import replace
from itertools import groupby

import pytest

from tests.routes.driving import FREE_TURNS, one_route, route_in, turn_counts
from tests.towns import BLOCK_M, Town, grid
from zonify import RouteSettings
from zonify.numeric.projection import Projection
from zonify.routes.network.traffic_side import traffic_side


def test_turns_across_the_traffic_are_avoided_when_they_cost_time():
    town = grid(6, 6)
    left, right = turn_counts(one_route(town)[1])
    assert 3 * left < turn_counts(one_route(town, FREE_TURNS)[1])[0]
    assert right > 3 * left


def test_where_traffic_keeps_left_the_left_turns_are_the_easy_ones():
    left, right = turn_counts(one_route(grid(6, 6), RouteSettings(drive_on="left"))[1])
    assert left > 3 * right


def test_each_turn_adds_its_seconds_to_the_hours():
    town = Town()
    for end in ((0, 1), (1, 0), (-1, 0)):
        town.street([(0, 0), end])
    free = one_route(town, FREE_TURNS)[1]
    for name, times in (("u_turn_seconds", (2, 3)), ("turn_seconds", (1, 2))):
        work = replace(FREE_TURNS, cross_turn_seconds=900, **{name: 360})
        added = (one_route(town, work)[1].hours - free.hours) * 10
        assert round(added, 3) in times  # The turn at which the route starts is not made.


def roundabout(step):
    town = Town()
    town.street([(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)][::step], junction="roundabout")
    town.street([(0, -1), (0, -2)])
    town.street([(0, 1), (0, 2)])
    return town.city()


@pytest.mark.parametrize(
    ("lat", "lon", "side"),
    [
        (35.66, 139.70, "left"),  # Shibuya.
        (22.50, 114.13, "left"),  # Hong Kong, 5 km from
        (22.55, 114.12, "right"),  # Shenzhen.
        (13.75, 100.50, "left"),  # Bangkok, which shares its time zone with
        (21.03, 105.85, "right"),  # Hanoi.
        (36.14, -5.35, "right"),  # Gibraltar.
        (-34.92, -57.95, "right"),  # La Plata.
    ],
)
def test_the_side_of_the_traffic_is_told_from_the_country(town, lat, lon, side):
    found = traffic_side(replace(town, projection=Projection(lon, lat)), RouteSettings())
    assert found.sentence == f"Traffic keeps to the {side}, as is the rule in this country."


@pytest.mark.parametrize(("step", "keeps_left"), [(1, False), (-1, True)])
def test_roundabouts_tell_the_side_at_sea_and_earn_a_finding_if_they_disagree(step, keeps_left):
    city = roundabout(step)
    at_sea = replace(city, projection=Projection(-30, -30))
    assert traffic_side(at_sea, RouteSettings()).is_left == keeps_left
    assert ("roundabouts go the other way" in route_in(city)[1]) == keeps_left
    assert route_in(city, drive_on="left")[1] == ""


def test_an_estate_off_a_main_road_is_finished_before_the_next():
    town = Town()
    town.street([(x, 0) for x in range(-1, 8)], "Main", highway="primary")
    for east in (0, 4):
        town.add_grid(2, 2, east, 1)
        town.street([(east, 0), (east, 1)])
        town.street([(east + 2, 0), (east + 2, 1)])
    route = one_route(town)[1]
    lines = route.city.streets.lines
    middles = [lines.row(arc // 2).mean(axis=0) / BLOCK_M for arc in route.arcs[route.collects]]
    in_east = [x > 3 for x, y in middles if y > 0.1]
    assert len(list(groupby(in_east))) == 2
