"""How settings change the record of the truck and its limits, and what a problem reads there."""

import math
from dataclasses import replace

import pytest

from zonify import CoverSettings, FleetSettings, InputError, RouteSettings
from zonify.plan.problem import Problem
from zonify.settings.operation import Operation
from zonify.settings.truck import TruckType

NOTHING = Operation()
LIMITED = Operation(truck=TruckType(capacity=900), trips=2)
UNLIMITED = Operation(truck=TruckType(capacity=900))  # It makes as many trips as it takes.
FULL = Operation(
    truck=TruckType(count=3, capacity=900, height_m=3),
    trips=2,
    has_shift_limit=True,
    way_of_working=RouteSettings(shift_hours=6, driving_kmh=30),
)


@pytest.mark.parametrize(
    ("before", "values", "capacity", "trips"),
    [
        (NOTHING, {"capacity": 500}, 500, 1),
        (NOTHING, {"capacity": 500, "trips": 3}, 500, 3),
        (NOTHING, {"trips": 3}, None, None),
        (NOTHING, {"trip_capacity": 400}, 400, None),
        (NOTHING, {"capacity": 500, "trip_capacity": 400}, 500, 1),
        (LIMITED, {"driving_kmh": 30}, 900, 2),
        (LIMITED, {"capacity": 500}, 500, 2),
        (LIMITED, {"trips": 3}, 900, 3),
        (LIMITED, {"capacity": None}, None, None),
        (LIMITED, {"trip_capacity": 400}, 400, 2),
        (LIMITED, {"trip_capacity": None}, 900, 2),
        (UNLIMITED, {"driving_kmh": 30}, 900, None),
        (UNLIMITED, {"capacity": None}, 900, None),
        (UNLIMITED, {"trip_capacity": None}, None, None),
    ],
)
def test_a_capacity_limits_the_zones_and_a_trips_load_does_not(before, values, capacity, trips):
    after = before.changed("kg", **values)
    assert (after.truck.capacity, after.trips) == (capacity, trips)
    assert after.way_of_working.trip_capacity is None


def test_a_change_leaves_the_rest_alone():
    assert not NOTHING.has_shift_limit
    assert FULL.changed("count") == FULL
    assert FULL.changed("kg", width_m=2) == replace(FULL, truck=replace(FULL.truck, width_m=2))
    assert FULL.changed("kg", height_m=None).truck.height_m is None
    assert FULL.changed("count", capacity=5).truck.unit == "count"
    assert FULL.changed("count", trip_capacity=5).truck.unit == "count"
    with pytest.raises(InputError):
        FULL.changed("kg", capacity=-1)


def test_route_settings_replace_the_way_of_working_but_keep_the_truck():
    after = FULL.with_route_settings(RouteSettings(width_m=2, tip_minutes=5), "kg")
    assert after.way_of_working == RouteSettings(tip_minutes=5)
    assert (after.truck, after.trips) == (replace(FULL.truck, width_m=2), 2)


def test_the_limits_that_settings_leave_out_still_hold():
    def after(**settings):
        return FULL.with_settings(FleetSettings(trucks=3, **settings), "kg")

    assert after() == FULL
    assert (after(trips=3).trips, after(capacity=5).trips, after(capacity=5, trips=4).trips) == (
        3,
        1,
        4,
    )
    assert after(shift_hours=7).way_of_working == RouteSettings(shift_hours=7, driving_kmh=30)
    assert after(work=RouteSettings(tip_minutes=5)).way_of_working == RouteSettings(
        shift_hours=6, tip_minutes=5
    )
    by_size = FULL.with_settings(CoverSettings(), "kg")
    assert by_size == replace(FULL, truck=replace(FULL.truck, count=None))
    one_trip = replace(LIMITED, trips=1)
    assert one_trip.with_settings(FleetSettings(trucks=1, trips=2), "kg").trips == 2


def test_only_a_shift_that_was_given_as_a_limit_is_one(town):
    flagged = FleetSettings(trucks=2, work=RouteSettings(shift_hours=5))
    assert Problem(town).with_settings(flagged).shift_limit is None
    assert Problem(town).with_settings(FleetSettings(shift_hours=5)).shift_limit == 5


@pytest.mark.parametrize(
    ("operation", "load_limit", "limits", "trip_capacity"),
    [
        (FULL, 1800, {"capacity": 900, "trips": 2, "shift_hours": 6}, None),
        (UNLIMITED, math.inf, {"capacity": None, "shift_hours": None}, 900),
        # The town's waste is in kilograms, so a capacity in items says nothing of it.
        (FULL.changed("count", capacity=9), math.inf, {"capacity": None, "shift_hours": 6}, None),
    ],
)
def test_the_limits_of_a_problem(town, operation, load_limit, limits, trip_capacity):
    problem = Problem(town, operation)
    assert (problem.load_limit, problem.limits) == (load_limit, limits)
    assert problem.route_settings.trip_capacity == trip_capacity


def test_a_problem_completes_settings_with_its_truck(town):
    problem = Problem(town, FULL.changed("kg", visit="stops"))  # The town has no stops.
    work = RouteSettings(shift_hours=6, driving_kmh=30, height_m=3)
    assert problem.completed(FleetSettings(trucks=5)) == FleetSettings(
        trucks=5, capacity=900, trips=2, shift_hours=6, work=work
    )
    assert problem.completed(CoverSettings()) == CoverSettings()
    assert problem.completed_route_settings(None) == work
    completed = problem.completed_route_settings
    assert completed(RouteSettings(width_m=2)) == RouteSettings(width_m=2, height_m=3)
    assert completed(RouteSettings(height_m=4)) == RouteSettings(height_m=4)
