from dataclasses import replace
from itertools import groupby

import pytest

from tests.routes.driving import FREE_TURNS, one_route, route_in, turn_counts
from tests.towns import BLOCK_M, Town, grid
from zonify import RouteSettings
from zonify.routes.network.turns import turns_of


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


@pytest.mark.parametrize(("step", "keeps_left"), [(1, False), (-1, True)])
def test_the_side_of_the_traffic_is_told_from_the_roundabouts(step, keeps_left):
    town = Town()
    town.street([(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)][::step], junction="roundabout")
    town.street([(0, -1), (0, -2)])
    town.street([(0, 1), (0, 2)])
    city = town.city()
    assert turns_of(city).keeps_left(RouteSettings()) == keeps_left
    assert ("oncoming traffic" in route_in(city, collect="right-side")[1]) == keeps_left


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
