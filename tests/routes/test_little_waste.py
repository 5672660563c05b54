"""Streets with nothing to collect, and long detours for little."""

from dataclasses import replace

import pytest

import zonify
from tests.plans import project_of
from tests.routes.driving import places, route_in
from tests.towns import box, grid, latlon, with_points
from zonify.actions.corrections import drop_detours
from zonify.actions.operation import change_operation
from zonify.actions.runs import find_routes
from zonify.project.findings import findings_of, of_routes
from zonify.routes.hours import estimated_hours

BINS = [(0.5, 0.05, 100), (1.5, 0.05, 100), (1.5, -0.05, 100)]


@pytest.mark.parametrize(("collect", "km"), [("both-sides", 0.2), ("right-side", 0.3)])
def test_only_the_streets_that_have_waste_are_served_if_asked(collect, km):
    city = with_points(grid(4, 4).city(), BINS)
    route, warnings = route_in(city, serve="waste", collect=collect)
    assert (route.collecting_km, route.trips) == (pytest.approx(km, abs=0.005), [300])
    assert warnings.startswith("Not served, as they have no waste: 3.")
    assert route_in(city, collect=collect)[0].collecting_km > 3.9
    hours = [
        estimated_hours(city, zonify.RouteSettings(serve=each)).sum()
        for each in ("waste", "streets")
    ]
    assert hours[0] < hours[1] / 5


def test_a_long_road_is_served_only_as_far_as_its_waste():
    town = grid(2, 2)
    town.street([(x, 1) for x in range(2, 41)], "Farm Road")
    city = with_points(town.city(boundary=box(-1, -1, 41, 3)), [(0.5, 0.05, 100), (4.2, 1.05, 100)])
    assert max(x for x, _ in places(route_in(city, serve="waste")[0])) == 5


def test_it_is_said_if_every_street_has_waste(town):
    project = project_of(zonify.solve(town, zonify.FleetSettings(trucks=1)))
    (finding,) = findings_of(change_operation(project, serve="waste"), of_routes)
    assert finding.text == "“Streets to serve” has no effect. Every street has waste."


def loop_town():
    """A one-way road goes 3 km round, and the first 50 m of it are served."""
    town = grid(4, 4)
    town.street([(4, 1), (18, 1), (18, 3), (4, 3)], "Loop", oneway="yes")
    return town


def detours(project):
    return [each for each in findings_of(project) if each.code == "long-detours"]


def test_a_long_detour_for_little_waste_is_found_and_can_be_dropped():
    city = loop_town().city(boundary=box(-0.5, -0.5, 4.5, 4.5))
    project = find_routes(project_of(zonify.solve(city, zonify.FleetSettings(trucks=1))))
    (finding,) = detours(project)
    assert finding.text.startswith(
        "Long detours for little waste in zone 1: about 2.8 km of driving, for 25 kg (Loop)."
    )
    assert finding.place[1] == pytest.approx(latlon(4.25, 1)[1], abs=1e-5)
    dropped = drop_detours(project)
    assert (detours(dropped), dropped.routes[0].tour_km < 5) == ([], True)
    assert "Marked as not served: 0.1 km" in findings_of(dropped, of_routes)[0].text


def test_dropping_a_stretch_leaves_another_zones_part_of_that_street():
    city = loop_town().city(boundary=box(-0.5, -0.5, 19, 4.5))
    plan = zonify.solve(city, zonify.FleetSettings(trucks=2))
    blocks, owners = city.blocks, plan.owners.clip(max=0)
    on_loop = (blocks.name == city.names.index("Loop")).repeat(2) & (blocks.kerb_m > 0)
    owners[on_loop] = 1
    shortest = min(on_loop.nonzero()[0], key=blocks.kerb_m.__getitem__)
    owners[shortest] = 0
    shared = replace(plan, owners=owners)
    project = find_routes(project_of(shared))
    dropped = drop_detours(project)
    assert [row[0] for row in dropped.route_settings.corrections] == ["skip-kerb"]
    before, after = ([sum(route.trips) for route in each.routes] for each in (project, dropped))
    assert after == pytest.approx([before[0] - city.waste.load[shortest], before[1]])


def test_a_hamlet_that_is_worth_the_drive_is_no_detour():
    town = grid(4, 4).add_grid(2, 2, east=14)
    town.street([(4, 1), (14, 1)], "Road", highway="primary_link")
    assert route_in(town.city(boundary=box(-1, -1, 17, 5)))[1] == ""
