"""A limit that the user gave holds in every later plan, route and file."""

import pytest

import zonify
from tests.plans import project_of
from tests.today.operations import QUARTERS, UNEVEN, today_plan, zones_file
from tests.towns import latlon, with_points
from zonify import CoverSettings, FleetSettings, Project, RouteSettings
from zonify.actions.operation import change_operation
from zonify.actions.rebalancing import balance_plan, open_today_as_plan
from zonify.actions.runs import find_routes
from zonify.actions.solving import solve
from zonify.actions.today import read_today
from zonify.plan.edit import merge_zones
from zonify.project.file import project_bytes
from zonify.project.findings import findings_of
from zonify.settings.reading import ZonesReading

HALVES = {"W": (-1, -1, 4, 9), "E": (4, -1, 9, 9)}
LOPSIDED = {"W": (-1, -1, 6, 9), "E": (6, -1, 9, 9)}
QUICK = {"effort": "quick"}


def codes(findings):
    return [finding.code for finding in findings]


def heaviest_trip(routes):
    return max(load for route in routes for load in route.trips)


@pytest.mark.parametrize("max_moved", [0, 10])
def test_a_cap_on_what_moves_does_not_enlarge_the_truck(town, max_moved):
    settings = FleetSettings(capacity=1900, **QUICK)
    plan = zonify.rebalance(today_plan(town, LOPSIDED), settings, max_moved=max_moved)
    assert plan.figures["moved_pct"] <= max_moved and plan.loads.max() > 1900
    assert plan.settings == settings
    assert "over-capacity" in codes(plan.findings)
    assert ("move-limit-reached" in codes(plan.findings)) == bool(max_moved)
    assert heaviest_trip(zonify.plan_routes(plan)) <= 1900


def test_each_step_of_a_trade_off_has_the_truck_that_was_given(town):
    plans = zonify.trade_off(today_plan(town, LOPSIDED), FleetSettings(capacity=1900, **QUICK))
    assert len(plans) > 2
    assert {plan.problem.capacity for plan in plans} == {1900}


@pytest.mark.parametrize("settings", [None, FleetSettings(trucks=4, tolerance=10, **QUICK)])
def test_rebalancing_keeps_the_limits_and_the_way_of_working(town, settings):
    work = RouteSettings(depot=latlon(0, 0), height_m=3.2)
    solved = zonify.solve(
        town, FleetSettings(capacity=500, trips=2, shift_hours=7, work=work, **QUICK)
    )
    again = zonify.rebalance(solved, settings).settings
    assert (again.capacity, again.trips, again.shift_hours) == (500, 2, 7)
    assert (again.work.depot, again.work.height_m) == (work.depot, 3.2)


def test_other_route_settings_keep_the_truck_of_the_plan(town):
    work = RouteSettings(trip_capacity=400, height_m=3.2)
    plan = zonify.solve(town, FleetSettings(trucks=4, work=work, **QUICK))
    (route,) = zonify.plan_routes(plan, RouteSettings(depot=latlon(0, 0)), zones=[1])
    assert (max(route.trips) <= 400, route.route_settings.height_m) == (True, 3.2)


def test_a_capacity_outlasts_a_change_of_method_until_it_is_taken_away(town):
    by_capacity = solve(Project(town), FleetSettings(capacity=700, **QUICK))
    by_size = solve(by_capacity, CoverSettings(min_km=0.5, max_km=0.6, **QUICK))
    assert "over-capacity" in codes(findings_of(by_size))
    assert heaviest_trip(find_routes(by_size).current_routes) <= 700
    assert balance_plan(by_size).plan.loads.max() <= 700
    free = solve(change_operation(by_size, capacity=None), FleetSettings(trucks=2, **QUICK))
    assert (free.plan.settings.capacity, findings_of(free)) == (None, ())


def test_zones_by_size_say_that_the_shift_was_not_checked_until_they_are_routed(town):
    project = change_operation(Project(town), shift_hours=0.5, has_shift_limit=True)
    by_size = solve(project, CoverSettings(min_km=0.5, max_km=0.6, **QUICK))
    assert "shift-not-checked" in codes(findings_of(by_size))
    routed = codes(findings_of(find_routes(by_size)))
    assert (routed.count("over-shift"), "shift-not-checked" in routed) == (1, False)


def test_a_capacity_waits_while_the_waste_is_in_another_unit(town):
    project = change_operation(Project(town), capacity=700)
    bins = zonify.load_waste(
        town, b"calle,n\nCalle 1,4", columns=zonify.WasteColumns(weight="n", unit="count")
    )
    counted = solve(Project(bins, operation=project.operation), FleetSettings(trucks=1, **QUICK))
    assert "capacity-in-other-unit" in codes(findings_of(counted))
    assert (
        Project(with_points(town, [(1.5, 1.1, 5)]), operation=counted.operation).problem.capacity
        == 700
    )


def test_opening_todays_zones_warns_of_nothing_that_was_not_asked(town):
    project = read_today(Project(town), zones_file(UNEVEN), ZonesReading())
    assert findings_of(open_today_as_plan(project)) == ()
    assert zonify.rebalance(today_plan(town, UNEVEN), max_moved=0).warnings == ()
    asked = zonify.rebalance(today_plan(town, UNEVEN), FleetSettings(trucks=3), max_moved=0)
    assert codes(asked.findings) == ["outside-tolerance", "more-zones"]


def border_owners(plan):
    """For each street whose kerbs lie in two zones: whether one truck has both."""
    blocks = plan.city.blocks
    sides, owners = blocks.sides(plan.labels).reshape(-1, 2), plan.owners.reshape(-1, 2)
    is_border = (sides[:, 0] != sides[:, 1]) & (blocks.kerb_m.reshape(-1, 2) > 0).all(axis=1)
    return set((owners[is_border, 0] == owners[is_border, 1]).tolist())


@pytest.mark.parametrize("max_moved", [None, 0])
def test_the_rule_for_border_streets_acts_on_zones_that_do_not_move(town, max_moved):
    settings = FleetSettings(trucks=2, tolerance=10, border_streets="one-truck")
    plan = zonify.rebalance(today_plan(town, HALVES), settings, max_moved=max_moved)
    assert border_owners(plan) == {True}
    assert sorted("Avenida 4 (both sides)" in outline for outline in plan.outlines) == [False, True]
    assert codes(plan.findings) == ["border-streets-moved"]
    back = zonify.rebalance(plan, FleetSettings(trucks=2, tolerance=10))
    assert border_owners(back) == {False}


def test_each_district_keeps_its_kerb_of_a_border_street(town):
    lots = zonify.load_districts(town, zones_file(HALVES))
    plan = zonify.solve(
        lots, FleetSettings(trucks=2, tolerance=10, border_streets="one-truck", **QUICK)
    )
    assert (border_owners(plan), plan.warnings) == ({False}, ())
    assert not any("both sides" in outline for outline in plan.outlines)


def test_districts_that_are_given_later_take_their_kerbs_back(town):
    settings = FleetSettings(trucks=4, tolerance=10, border_streets="one-truck")
    shared = zonify.rebalance(today_plan(town, QUARTERS), settings)
    lots = zonify.load_districts(town, zones_file(QUARTERS))
    assert "crosses-district" in codes(shared.with_city(lots).findings)
    later = balance_plan(Project(lots, project_of(shared).runs)).plan
    assert (border_owners(later), "crosses-district" in codes(later.findings)) == ({False}, False)


def test_an_edit_that_moves_more_than_the_cap_is_a_problem(town):
    capped = zonify.rebalance(
        today_plan(town, UNEVEN), FleetSettings(trucks=4, **QUICK), max_moved=10
    )
    assert capped.warnings == ()
    reopened = zonify.open_project(project_bytes(project_of(merge_zones(capped, 1, 2))))
    assert "too-much-moved" in codes(findings_of(reopened))
