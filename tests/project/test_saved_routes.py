from dataclasses import replace

import numpy as np
import pytest

import zonify
from tests.towns import latlon, with_points
from zonify.plan.edit import relabelled
from zonify.project.file import project_bytes

WORK = zonify.RouteSettings(
    visit="stops",
    tip=latlon(0, 0),
    more_tips=[latlon(8, 8)],
    trip_capacity=50,
    corrections=[("close", *latlon(4.5, 4))],
)


@pytest.fixture(scope="module")
def project(town):
    city = with_points(town, [(x + 0.5, y + 0.1, 20) for x in range(0, 8, 2) for y in (1, 3, 5, 7)])
    plan = zonify.solve(city, zonify.FleetSettings(trucks=4))
    return zonify.Project(city, (zonify.Run((plan,), zonify.plan_routes(plan, WORK)),))


def test_routes_stops_and_corrections_are_saved(project):
    opened = zonify.open_project(project_bytes(project))
    assert (opened.route_settings, len(opened.routes)) == (WORK, 4)
    for found, saved in zip(project.routes, opened.routes, strict=True):
        assert (saved.steps, saved.hours, saved.stop_ids) == (
            found.steps,
            found.hours,
            found.stop_ids,
        )


def test_an_edit_outdates_only_the_routes_of_the_zones_that_it_changes(project):
    (run,), labels = project.runs, project.plan.labels.copy()
    one, other = project.city.blocks.neighbours(labels)[0]
    edited = relabelled(run.plan, np.where(labels == one, other, labels), renumber=True)
    later = replace(project, runs=(replace(run, versions=(run.plan, edited)),))
    kept = zonify.open_project(project_bytes(later)).routes
    assert len(kept) == 2
    for route in kept:
        assert sum(route.trips) == edited.zones[route.zone - 1].load


def test_a_route_that_leaves_the_map_is_refused(project):
    (run,) = project.runs
    astray = replace(
        run.routes[0], course=run.routes[0].course._replace(arcs=run.routes[0].arcs + 10**6)
    )
    with pytest.raises(zonify.InputError, match="inconsistent route"):
        zonify.open_project(project_bytes(replace(project, runs=(replace(run, routes=(astray,)),))))
