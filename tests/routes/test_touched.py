"""A correction outdates only the routes that it has a bearing on, and says which."""

import pytest
import shapely

import zonify
from tests.plans import project_of
from tests.towns import grid, latlon, zone_at
from zonify.actions.corrections import correct_street
from zonify.actions.operation import change_operation
from zonify.actions.runs import find_routes
from zonify.project.file import project_bytes
from zonify.project.findings import findings_of, of_routes

CLOSED = (1.5, 2)


@pytest.fixture(scope="module")
def routed():
    town = grid(24, 4)
    town.street([(1, 4), (1, 5), (1, 6)], "Spur")
    town.street([(1, 5), (2, 5)], "Close")
    return find_routes(project_of(zonify.solve(town.city(), zonify.FleetSettings(trucks=3))))


def routed_zones(project):
    return {route.zone for route in project.current_routes}


def found(project, code):
    return [each for each in findings_of(project, of_routes) if each.code == code]


def test_closing_a_street_outdates_the_route_that_uses_it_and_no_other(routed):
    zone = zone_at(routed.plan, 1.5, 2.5)
    closed = correct_street(routed, "close", *latlon(*CLOSED))
    for project in (closed, zonify.open_project(project_bytes(closed))):
        assert routed_zones(project) == {1, 2, 3} - {zone}
        assert [each.zones for each in found(project, "routes-out-of-date")] == [(zone,)]
    again = find_routes(closed)
    for project in (again, zonify.open_project(project_bytes(again))):
        assert (len(project.routes), found(project, "routes-out-of-date")) == (3, [])
    assert again.routes[2].arcs is routed.routes[2].arcs

    # Opened again, it may shorten the routes nearby.
    assert routed_zones(correct_street(again, "close", *latlon(*CLOSED))) == {2, 3}


def test_a_street_on_the_way_from_the_depot_outdates_the_route_that_drives_it(routed):
    project = find_routes(change_operation(routed, depot=latlon(0, 0)))
    streets, far = project.city.streets, project.routes[2]
    on_the_way = streets.shapes[far.arcs[1] // 2].interpolate(0.5, normalized=True)
    place = project.city.projection.latlon(shapely.get_coordinates(on_the_way)[0])
    assert 3 not in routed_zones(correct_street(project, "close", *place))


def test_the_zones_that_a_check_leaves_out_are_named(routed):
    slower = find_routes(change_operation(routed, collecting_kmh=2), [2])
    assert [each.zones for each in found(slower, "routes-lacking")] == [(1, 3)]


def test_streets_behind_one_that_the_user_closed_are_not_blamed_on_the_map(routed):
    closed = find_routes(correct_street(routed, "close", *latlon(1, 4.5)))
    (finding,) = found(closed, "unreachable-streets")
    assert finding.values["km"] == 0.3
    assert "You closed" in finding.text and "map" not in finding.text
