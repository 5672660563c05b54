"""A centre that is collected every night, and suburbs twice a week, from one fleet."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest

import zonify
from tests.today.operations import zones_file
from tests.towns import grid, zone_at
from zonify.plan.edit import set_day
from zonify.schedule.reading import read_rounds
from zonify.settings.district_weeks import rounds_in
from zonify.waste.gaps import with_period
from zonify.week.sharing_rounds import shared_among_rounds

NIGHTS = "Mon+Tue+Wed+Thu+Fri+Sat:night"
TWICE = "Mon+Thu:morning; Tue+Fri:morning; Wed+Sat:morning"
WEEKS = {"Centre": NIGHTS, "Suburbs": TWICE}


@cache
def city():
    town = grid(8, 8).city()
    town = replace(town, waste=with_period(town.waste, 3.5))
    return zonify.load_districts(
        town, zones_file({"Centre": (-1, -1, 4, 9), "Suburbs": (4, -1, 9, 9)})
    )


def solved(weeks=WEEKS, **asked):
    return zonify.solve(city(), zonify.FleetSettings(district_weeks=weeks, effort="quick", **asked))


def check_the_roster(plan):
    for one, other in combinations(plan.zones, 2):
        assert one.truck != other.truck or not one.schedule.clashes_with(other.schedule)


def test_each_district_has_its_rounds_and_the_nights_use_the_days_trucks():
    half = city().waste.total / 2
    plan = solved(capacity=half / 5.3)
    nightly = [zone for zone in plan.zones if zone.day == NIGHTS]
    assert sum(zone.load for zone in nightly) == pytest.approx(half / 3)
    assert (len(nightly), plan.count, plan.figures["trucks"]) == (2, 8, 2) and not plan.warnings
    assert plan.zones[zone_at(plan, 1.5, 1.5) - 1].day == NIGHTS
    check_the_roster(plan)
    astray = set_day(plan, nightly[0].number, "Mon")
    assert "round-not-allowed" in {finding.code for finding in astray.findings}


def test_a_number_of_trucks_serves_as_many_zones_as_it_can():
    plan = solved(trucks=2, tolerance=15)
    assert (plan.count, plan.figures["trucks"]) == (8, 2) and not plan.warnings
    check_the_roster(plan)


def test_a_mixed_fleet_serves_them_too():
    half = city().waste.total / 2
    types = [("large", half / 3.6), ("small", half / 7.2)]
    fleet = [zonify.TruckType(name=name, count=1, capacity=load) for name, load in types]
    plan = solved(fleet=fleet, tolerance=20)
    assert len({(zone.truck, zone.truck_type) for zone in plan.zones}) == 2
    assert "too-few-of-a-type" not in {finding.code for finding in plan.findings}
    check_the_roster(plan)


def test_a_district_that_can_choose_takes_the_days_that_the_others_leave_free():
    weeks = [read_rounds(["Mon"]), read_rounds(["Mon", "Tue"])]
    shares = shared_among_rounds(weeks, np.array([4, 6]))
    assert shares.trucks == 5 and shares.zones[1].tolist() == [1, 5]


@pytest.mark.parametrize(
    ("cell", "rounds"),
    [("Mon+Thu Tue+Fri", 2), ("Mon+Thu, Tue+Fri", 2), ("Mon; Tue | Wed", 3), ("Mon, Thu", 1)],
)
def test_a_cell_has_one_round_or_several(cell, rounds):
    assert len(rounds_in(cell)) == rounds


@pytest.mark.parametrize(
    ("weeks", "said"),
    [
        ({"Centre": NIGHTS}, "“Suburbs” has no rounds"),
        (WEEKS | {"Port": "Mon"}, "no district “Port”"),
        (WEEKS | {"Centre": "Mon; Tue+Fri"}, "do not all come as often"),
    ],
)
def test_rounds_that_do_not_fit_the_districts_are_refused(weeks, said):
    with pytest.raises(zonify.InputError, match=said):
        solved(weeks, trucks=2)
