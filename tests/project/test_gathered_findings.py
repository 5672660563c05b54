"""Which findings a project gathers, and which settings it calls idle."""

from dataclasses import replace

import numpy as np
import pytest

from tests.plans import project_of
from tests.today.operations import today_plan
from tests.towns import grid, latlon, with_points
from zonify import CoverSettings, FleetSettings, Project, RouteSettings, Run, waste_by_length
from zonify.city.existing import Weighings
from zonify.city.model import Districts
from zonify.findings.routes import NO_TIP, SEVERAL_PASSES
from zonify.findings.today import GAPS, OVERLAPS
from zonify.plan.idle import fleet_values, idle_findings, lapsed_findings
from zonify.plan.problem import Problem
from zonify.project.findings import findings_of, of_plan, of_unused_weighings, of_waste
from zonify.routes.basis import basis_of
from zonify.routes.course import NOWHERE, Remarks
from zonify.routes.route import Route
from zonify.settings.operation import Operation


@pytest.fixture(scope="module")
def row():
    return replace(grid(2, 1).city(), findings=())


@pytest.fixture(scope="module")
def bins(row):
    return with_points(row, [(0.5, 0.1, 100)])


@pytest.fixture(scope="module")
def plan(row):
    return today_plan(row, {"W": (-1, -1, 1, 2), "E": (1, -1, 3, 2)})


def codes(findings):
    return [each.code for each in findings]


def problem_of(city, unit="kg", **values):
    city = replace(city, waste=replace(city.waste, unit=unit))
    return Problem(city, Operation().changed(unit, **values))


@pytest.mark.parametrize(
    ("given", "title", "idle_with", "useful_with", "why"),
    [
        ({"trips": 2}, "Trips per shift", {}, {"capacity": 9}, "no capacity"),
        ({"trip_capacity": 5}, "Load of one trip", {"capacity": 9}, {"capacity": 5}, "is 9"),
        ({"trip_capacity": 5}, "Load of one trip", {"capacity": 9}, {}, "is 9"),
        ({"one_side_roads": ["wide"]}, "One side", {"collect": "left-side"}, {}, "one side"),
        ({"collecting_kmh": 5}, "Speed while collecting", {"visit": "stops"}, {}, "stops"),
        ({"minutes_per_tonne": 5}, "per tonne", {"unit": "count"}, {}, "is a count"),
        ({"minutes_per_item": 5}, "per item", {}, {"unit": "count"}, "is a weight"),
        ({"tip_minutes": 5}, "Time at the tip", {}, {"depot": latlon(0, 0)}, "No tip"),
        ({"tip_minutes": 5}, "Time at the tip", {}, {"tip": latlon(0, 0)}, "No tip"),
    ],
)
def test_a_setting_is_idle_for_its_own_reason(bins, given, title, idle_with, useful_with, why):
    (finding,) = idle_findings(problem_of(bins, **idle_with), given)
    assert finding.code == "no-effect"
    assert title in finding.values["setting"]
    assert why in finding.values["reason"]
    assert idle_findings(problem_of(bins, **useful_with), given) == []
    assert idle_findings(problem_of(bins, **idle_with), {}) == []


def test_hours_are_balanced_only_among_a_number_of_trucks(row):
    def idle(**settings):
        return idle_findings(Problem(row), fleet_values(FleetSettings(**settings)))

    (finding,) = idle(balance="hours", shift_hours=6)
    assert finding.values["setting"] == "Balance by"
    assert idle(balance="hours", trucks=2) == idle(shift_hours=6) == []


def test_the_values_of_a_method_are_those_that_were_given():
    settings = FleetSettings(trucks=2, work=RouteSettings(trip_capacity=5))
    assert fleet_values(settings) == {"trucks": 2, "trip_capacity": 5}
    assert fleet_values(FleetSettings(trucks=2)) == {"trucks": 2}
    assert fleet_values(CoverSettings(seed=3)) == {}


def test_what_was_given_for_another_waste_lapses(row, bins):
    operation = Operation().changed("kg", capacity=9, visit="stops")
    counted = replace(bins, waste=replace(bins.waste, unit="count"))
    assert codes(lapsed_findings(Problem(bins, operation))) == []
    assert codes(lapsed_findings(Problem(row, operation))) == ["no-stops-to-visit"]
    assert codes(lapsed_findings(Problem(counted, operation))) == ["capacity-in-other-unit"]


def test_the_findings_of_every_input_are_gathered(row, plan):
    given = [NO_TIP(), SEVERAL_PASSES(), GAPS(km=1), OVERLAPS(km=1)]  # Any four will do.
    city = replace(
        row,
        findings=(given[0],),
        waste=replace(row.waste, findings=(given[1],)),
        districts=Districts((), None, row.district_labels, (given[2],)),
    )
    project = Project(city, today=replace(plan.baseline, findings=(given[3],)))
    assert sorted(codes(findings_of(project))) == sorted(codes(given))
    assert findings_of(project, of_waste) == (given[1],)
    assert findings_of(Project(row)) == ()


def test_weighings_that_the_loads_do_not_rest_on(row, plan):
    zones = replace(plan.baseline, weighings=Weighings(None, None))
    weighed = replace(row, waste=replace(row.waste, unweighed=row.waste, weighed_zones=zones))

    def found(city, today):
        return codes(of_unused_weighings(Project(city, today=today)))

    assert found(weighed, zones) == found(row, plan.baseline) == []
    assert found(row, zones) == ["weighings-not-in-use"]
    assert found(weighed, replace(zones, names=("A", "B"))) == ["weighed-by-other-zones"]


def test_a_plan_of_an_earlier_waste(row, plan):
    assert codes(findings_of(project_of(plan))) == []
    project = replace(project_of(plan), city=waste_by_length(row, 999))
    assert codes(findings_of(project)) == ["earlier-waste"]


def test_the_routes_hours_replace_the_plans_once_every_zone_has_a_route(plan):
    limited = replace(plan, problem=plan.problem.with_settings(FleetSettings(shift_hours=6)))
    timed = replace(limited, kerb_hours=7 * (plan.owners == 0) / (plan.owners == 0).sum())

    def found(plan, *hours, **fields):
        way, remarks = plan.problem.route_settings, Remarks(*[NOWHERE.arcs] * len(Remarks._fields))
        courses = (NOWHERE._replace(seconds=np.array([3600 * each])) for each in hours)
        routes = tuple(
            Route(plan.city, n + 1, way, 1, basis_of(plan, n, way), course, remarks, 0, 0, 0, 0)
            for n, course in enumerate(courses)
        )
        project = Project(plan.city, (Run((plan,), routes),), **fields)
        return [(each.code, each.zones, each.values.get("hours")) for each in of_plan(project)]

    assert found(plan) == found(timed, 5, 5) == []
    assert found(limited) == found(limited, 5) == [("shift-not-checked", (), None)]
    assert found(timed) == found(timed, 5) == [("over-shift", (1,), 7)]
    assert found(timed, 5, 9) == [("over-shift", (2,), 9)]
    # The routes are now judged by another shift, which says nothing of the plan's own limit.
    longer = limited.problem.operation.changed("kg", shift_hours=10)
    assert found(timed, 5, 9, operation=longer) == [("over-shift", (1,), 7)]
    assert found(timed.with_findings(NO_TIP()), 5, 5) == [("no-tip", (), None)]
