"""Where directions are cut into parts, each with a map of its own."""

import pytest

import zonify
from tests.routes.driving import route_in
from tests.routes.loops import loop, rectangle
from tests.towns import Town, latlon, with_points
from zonify.routes.directions.parts import crossings, parts_of


def sizes(city, **work):
    parts = parts_of(route_in(city, depot=latlon(0, 0), **work)[0])
    assert [part.number for part in parts] == list(range(1, len(parts) + 1))
    # Each map starts where the last one ended.
    ends = [part.positions.stop for part in parts]
    assert [part.positions.start for part in parts] == [0, *ends[:-1]]
    return [len(part.steps) for part in parts]


def stairs(count, step=1):
    """A loop that climbs to the north-east, and comes back by two long streets."""
    corners = [(step * ((n + 1) // 2), step * (n // 2)) for n in range(2 * count + 1)]
    corners.append((0, step * count))
    return loop(*corners, names=[f"Street {n}" for n in range(len(corners))]).city()


def test_a_part_has_twelve_steps_but_the_finish_needs_no_map_of_its_own():
    # With leaving and finishing, a loop of 12 streets has 14 steps.
    assert sizes(stairs(5)) == [12, 2]
    corners = [
        (0, 0),
        (1, 0),
        (1, 1),
        (2, 1),
        (2, 2),
        (3, 2),
        (3, 3),
        (4, 3),
        (4, 4),
        (2, 6),
        (0, 4),
    ]
    assert sizes(loop(*corners, names=list("ABCDEFGHIJK")).city()) == [13]


def test_each_trip_starts_a_part():
    city = zonify.waste_by_length(rectangle().city(), 1000)
    assert sizes(city, trip_capacity=510) == [6, 5]


@pytest.mark.parametrize(("step", "expected"), [(0.7, [12, 6]), (1, [2, 16])])
def test_a_drive_of_over_2_km_has_a_map_of_its_own_with_more_steps(step, expected):
    # The only stop is in the first street. The way home is 27 times as long: 1.9 or 2.7 km.
    city = with_points(stairs(7, step), [(0.4, -0.05, 10)])
    assert sizes(city, visit="stops") == expected


@pytest.mark.parametrize(("length", "first_part"), [(5, 12), (12, 7)])
def test_a_part_ends_before_five_steps_crowd_others_on_its_map(length, first_part):
    # After one long street the steps are 100 m apart: under a tenth of the wider map only.
    corners = [(0, 0), *((length + n // 2, (n + 1) // 2) for n in range(10)), (0, 5)]
    town = loop(*corners, names=[f"Street {n}" for n in range(len(corners))])
    assert sizes(town.city())[0] == first_part


def test_a_route_meets_itself_where_it_crosses_or_closes_but_not_in_turning_back():
    eight = Town()
    places = [(0, 0), (1, 0), (1, 1), (1, 2), (2, 2), (2, 1), (1, 1), (0, 1), (0, 0)]
    eight.street(places[:3], "Ash", oneway="yes")
    eight.street(places[2:7], "Birch", oneway="yes")
    eight.street(places[6:], "Cedar", oneway="yes")
    assert crossings(route_in(eight.city(), depot=latlon(0, 0))[0], slice(None)) == 2
    with_a_close = rectangle()
    with_a_close.street([(3, 0), (5, 0)], "Close")
    assert crossings(route_in(with_a_close.city(), depot=latlon(0, 0))[0], slice(None)) == 1


def test_a_long_drive_has_24_steps_to_a_map():
    city = with_points(stairs(13), [(0.4, -0.05, 10)])
    assert sizes(city, visit="stops") == [2, 24, 4]
