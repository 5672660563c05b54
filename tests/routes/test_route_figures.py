"""A route's kilometres, loads and minutes, against sums done by hand."""

from dataclasses import replace

import pytest

import zonify
from tests.routes.driving import route_in
from tests.routes.loops import KG_PER_KM, ROUND_NUMBERS, loop, rectangle
from tests.towns import grid, latlon, lonlat, with_points
from zonify.routes.directions.steps import clock, distance
from zonify.routes.hours import estimated_hours
from zonify.routes.tuning import TUNING


def about(expected):
    """Places are rounded to a centimetre."""
    return pytest.approx(expected, rel=5e-4, abs=1e-4)


@pytest.fixture(scope="module")
def city():
    return zonify.waste_by_length(rectangle().city(), KG_PER_KM)


@pytest.fixture(scope="module")
def route(city):
    """The depot is 100 m from the first corner and the tip 200 m, or 130 m and 260 m by road."""
    return route_in(city, depot=latlon(0, -1), tip=latlon(-2, 0), **ROUND_NUMBERS)[0]


def test_each_step_has_its_distance_and_the_load_and_the_time_at_its_end(route):
    # A street takes two minutes for each 100 m, and the left turn into it half a minute.
    assert [(step.km, step.load, step.minutes) for step in route.steps] == [
        about((0.13, 0, 0.26)),
        about((0.3, 300, 6.26)),
        about((0.2, 500, 10.76)),
        about((0.3, 800, 17.26)),
        about((0.2, 1000, 21.76)),
        about((0.52, 0, 42.8)),  # To the tip and back, with 20 minutes there.
        about((0.13, 0, 43.06)),
    ]


def test_the_ways_to_the_yards_are_in_the_empty_kilometres_and_not_in_the_tour(route):
    assert (route.collecting_km, route.empty_km, route.tour_km) == about((1, 0.78, 1))
    assert (route.hours, *route.trips) == about((43.06 / 60, 1000))
    assert route.access_hours == about((20 + 0.78 * 2) / 60)


def test_with_no_yards_nothing_is_added(city):
    route = route_in(city, **ROUND_NUMBERS)[0]
    assert (route.empty_km, route.hours, route.access_hours) == about((0, 21.5 / 60, 0))


@pytest.mark.parametrize(
    ("yards", "off_map_km", "tips"),
    [
        ({"depot": latlon(0, -1)}, 4 * 0.13, 2),
        ({"tip": latlon(0, -1)}, 4 * 0.13, 2),
        ({"depot": latlon(0, -1), "tip": latlon(-2, 0)}, 2 * 0.13 + 4 * 0.26, 2),
    ],
)
def test_two_trips_go_round_twice_and_to_the_yard_twice(city, yards, off_map_km, tips):
    route = route_in(city, trip_capacity=510, **yards, **ROUND_NUMBERS)[0]
    assert (route.empty_km, *route.trips) == about((1 + off_map_km, 500, 500))
    minutes = 20 + 6 * 0.5 + 2 * (1 + off_map_km) + 20 * tips
    assert (60 * route.hours, route.steps[-1].minutes) == about((minutes, minutes))
    # Leaving, four streets and emptying are the first trip.
    assert [step.trip for step in route.steps] == [1] * 6 + [2] * (len(route.steps) - 6)


def test_between_stops_a_truck_drives_at_full_speed_and_a_count_is_loaded_by_the_item(city):
    rows = ["id,lon,lat", *("{},{},{}".format(x, *lonlat(x, 0.05)) for x in (1, 2))]
    bins = zonify.load_waste(city, "\n".join(rows).encode())
    route = route_in(bins, visit="stops", minutes_per_item=3, **ROUND_NUMBERS)[0]
    assert (route.collecting_km, route.empty_km) == about((0.3, 0.7))
    assert 60 * route.hours == about(2 + 3 * 0.5 + 2 * 3)


@pytest.mark.parametrize(
    ("km", "said"), [(0, ""), (0.002, "10 m"), (0.347, "350 m"), (1, "1 km"), (2.345, "2.3 km")]
)
def test_distances_are_rounded_for_a_driver(route, km, said):
    assert distance(replace(route.steps[0], km=km)) == said


def test_the_time_is_in_hours_and_minutes(route):
    steps = [replace(route.steps[0], minutes=minutes) for minutes in (4.4, 59.6, 135)]
    assert [clock(step) for step in steps] == ["0:04", "1:00", "2:15"]


@pytest.mark.parametrize(
    ("rows", "work", "km"),
    [
        # Seven streets. The middle one joins two junctions of three, and is driven twice.
        (1, {}, 0.8),
        (1, {"depot": latlon(-5, 0), "trip_capacity": 100}, 0.8),
        # Twelve streets, and four junctions of three. No two are neighbours, so each adds a street.
        (2, {}, 1.6),
    ],
)
def test_the_lower_bound_of_a_small_grid(rows, work, km):
    route = route_in(grid(2, rows).city(), turn_seconds=0, cross_turn_seconds=0, **work)[0]
    assert (route.lower_bound_km, route.tour_km) == about((km, km))
    assert route.lower_bound_km <= route.tour_km


def test_the_lower_bound_counts_a_street_twice_for_one_arm():
    route = route_in(grid(2, 1).city(), collect="right-side")[0]
    assert route.lower_bound_km == about(1.4)


def test_the_lower_bound_for_stops_includes_the_way_round_a_one_way_loop(city):
    route = route_in(with_points(city, [(1, 0.05, 10)]), visit="stops")[0]
    assert (route.lower_bound_km, route.tour_km) == about((1, 1))


def test_a_day_that_turns_round_in_the_depot_can_be_the_shortest_tour():
    town = grid(1, 1)
    town.street([(1, 0), (2, 0)], "Close")
    city = with_points(town.city(), [(1.5, 0.05, 10)])
    # Only in a yard may a truck turn at the mouth of the close. Otherwise it goes round the block.
    route = route_in(city, visit="stops")[0]
    assert (route.lower_bound_km, route.tour_km) == about((0.2, 0.6))
    route = route_in(city, visit="stops", depot=latlon(1, 0))[0]
    assert (route.lower_bound_km, route.tour_km) == about((0.2, 0.2))


def hours_for(km, detour, kmh=6):
    """By ROUND_NUMBERS, in which the mean turn takes 18 s."""
    return km * (1 / kmh + detour / 30 + TUNING.turns_per_km * 18 / 3600)


def estimate(city, **work):
    return estimated_hours(city, zonify.RouteSettings(**ROUND_NUMBERS, **work)).sum()


def test_the_hours_that_zones_are_planned_by_before_there_is_a_route(city):
    a_tonne = 10 / 60
    assert estimate(city) == about(hours_for(1, TUNING.usual_detour) + a_tonne)
    without_ash = estimate(city, corrections=[("not-served", *latlon(1.5, 0))])
    assert without_ash == about(0.7 * estimate(city))
    # A one-way street can be driven only once, whichever side the arm is on.
    assert estimate(city, collect="right-side") == estimate(city)
    one_stop = with_points(city, [(1, 0.05, 1000)])
    assert estimate(one_stop) == about(estimate(city))
    assert estimate(one_stop, visit="stops") == about(
        hours_for(0.3, TUNING.stops_detour, kmh=30) + a_tonne
    )


def test_dead_ends_and_one_arm_add_to_the_estimated_hours():
    town = grid(1, 1)
    town.street([(1, 0), (3, 0)], "Close")
    city = zonify.waste_by_length(town.city(), 0)
    assert estimate(city) == about(
        hours_for(0.4, TUNING.usual_detour) + hours_for(0.2, TUNING.dead_end_detour)
    )
    assert estimate(city, collect="left-side") == about(hours_for(1.2, TUNING.one_side_detour))


def test_a_street_that_is_out_of_reach_is_named_even_if_it_has_no_name():
    town = loop((0, 0), (3, 0), (0, 2), names=["Ash", "Birch", "Cedar"])
    town.street([(3, 0), (5, 0)], "Trap", oneway="yes")
    town.street([(0, 2), (0, 4)], oneway="yes")
    assert sorted(route_in(town.city())[0].unreachable) == ["Trap", "an unnamed street"]
