import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import zonify
from tests.routes.driving import places, route_in
from tests.towns import grid, latlon, with_points
from zonify import FleetSettings, InputError, RouteSettings
from zonify.routes.checks import route_warnings

LOADS = st.lists(st.integers(1, 100), min_size=1, max_size=25)


def collected_on_trips(route):
    trip = np.searchsorted(route.course.trip_ends, np.arange(len(route.arcs)), side="right")
    middles = np.array([route.points_of(slice(i, i + 1)).mean(axis=0) for i in range(len(trip))])
    return [middles[route.collects & (trip == number)] for number in range(len(route.trips))]


@given(LOADS, st.sampled_from(["streets", "stops"]), st.sampled_from([None, latlon(0, 0)]))
def test_no_trip_is_over_the_capacity_and_all_is_collected(loads, visit, tip):
    points = [
        (index % 3 + 0.1 + index / 40, index % 2 + 1.05, kg) for index, kg in enumerate(loads)
    ]
    route = route_in(
        with_points(grid(3, 3).city(), points), visit=visit, tip=tip, trip_capacity=100
    )[0]
    assert max(route.trips) <= 100 + 1e-6
    assert max(step.load for step in route.steps) <= 100 + 1e-6
    assert sum(route.trips) == pytest.approx(sum(loads))


def test_a_stop_that_is_too_heavy_has_a_trip_alone_and_is_named(town):
    city = with_points(town, [(1.2, 1.05, 30), (1.5, 1.05, 250), (1.8, 1.05, 30)])
    route, warnings = route_in(city, visit="stops", tip=latlon(0, 0), trip_capacity=100)
    assert sorted(route.trips) == [60, 250]
    assert "more than the truck's 100 kg, in zone 1: 1 (3)" in warnings


def test_a_tight_load_is_packed_into_the_trips_that_were_planned(town):
    plan = zonify.solve(town, FleetSettings(trucks=1, capacity=1210, trips=3))
    (route,) = zonify.plan_routes(plan, RouteSettings(tip=latlon(0, 0)))
    assert (town.waste.total, len(route.trips)) == (pytest.approx(3600, abs=1), 3)
    assert max(route.trips) <= 1210


def test_a_trip_more_than_was_planned_is_said(town):
    city = with_points(town, [(x + 0.5, 1.05, 60) for x in range(3)])
    plan = zonify.solve(city, FleetSettings(trucks=1, capacity=100, trips=2))
    routes = zonify.plan_routes(plan, RouteSettings(tip=latlon(0, 0)))
    assert "up to 3 trips in zone 1, instead of the 2 planned" in " ".join(
        route_warnings(plan, routes)
    )


def test_each_trip_clears_its_own_end_of_the_zone():
    route = route_in(grid(10, 3).city(), tip=latlon(5, 0), trip_capacity=1000)[0]
    one, other = sorted((trip[:, 0] for trip in collected_on_trips(route)), key=np.mean)
    assert np.percentile(one, 90) <= np.percentile(other, 10)


def test_each_trip_goes_to_the_tip_that_is_nearer():
    town = grid(12, 1)
    town.street([(6, 1), (6, 2)])
    tips = [latlon(0, 0), latlon(12, 0), latlon(6, 60)]
    city = with_points(town.city(), [(x, 0.05, 50) for x in (0.5, 1.5, 10.5, 11.5)])
    route = route_in(city, visit="stops", depot=latlon(6, 2), more_tips=tips, trip_capacity=100)[0]
    visits = sorted(step.text for step in route.steps if step.action == "tip")
    assert visits == ["Empty the truck at tip 1.", "Empty the truck at tip 2."]
    assert places(route)[0] == places(route)[-1] == (6, 2)


def test_with_no_tip_the_driver_is_told_when_the_truck_is_full(town):
    route, warnings = route_in(town, trip_capacity=2000)
    assert sum("The truck is full" in step.text for step in route.steps) == 1
    assert "no tip is set" in warnings


def test_a_capacity_in_the_wrong_unit_is_refused(town):
    with pytest.raises(InputError, match="over 200 trips"):
        route_in(town, trip_capacity=8)
