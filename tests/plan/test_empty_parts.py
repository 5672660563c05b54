"""A detached part of the service area with no waste joins no zone."""

import json
from dataclasses import replace

import pytest
import shapely

import zonify
from tests.plans import project_of
from tests.today.operations import today_plan
from tests.towns import box, grid, latlon, with_points
from zonify.actions.solving import remeasure
from zonify.export.formats import plan_bytes
from zonify.plan import edit

BINS = [(x + 0.5, y + 0.05, 100) for x in range(4) for y in range(4)]
HAMLET = shapely.Point(latlon(21, 1)[::-1])


@pytest.fixture(scope="module")
def bare():
    town = grid(4, 4).add_grid(2, 2, east=20)
    town.street([(4, 1), (20, 1)], "Road")
    return town.city(boundary=shapely.union(box(-0.4, -0.4, 4.4, 4.4), box(19.6, -0.4, 22.4, 2.4)))


@pytest.fixture(scope="module")
def city(bare):
    return with_points(bare, BINS)


def holds_the_hamlet(plan):
    features = json.loads(plan_bytes(plan, ".geojson"))["features"]
    return any(shapely.geometry.shape(each["geometry"]).intersects(HAMLET) for each in features)


@pytest.mark.parametrize(
    "values",
    [
        {"trucks": 2},
        {"trucks": 2, "balance": "hours", "tolerance": 20},
        {"capacity": 800, "border_streets": "one-truck"},
        {"trucks": 2, "week": ["Mon", "Tue"]},
    ],
)
def test_it_is_in_no_zone_and_no_route_goes_there(city, values, tmp_path):
    plan = zonify.solve(city, zonify.FleetSettings(effort="quick", **values))
    zonify.write_plan(plan, tmp_path / "a.zonify")
    edited = edit.merge_zones(edit.split_zone(plan, 1), 1, 2)
    for each in (plan, edited, zonify.open_project(tmp_path / "a.zonify").plan):
        assert not holds_the_hamlet(each)
        assert "has no waste, and is in no zone (1.2 km of streets)" in " ".join(each.warnings)
        assert not any("do not touch" in text for text in each.warnings)
    assert (plan.loads.min() > 0, plan.loads.sum()) == (True, 1600)
    assert max(route.tour_km for route in zonify.plan_routes(plan)) < 4.5
    assert plan_bytes(plan, ".pdf") and b"No collection at the door" in plan_bytes(plan, ".html")


def test_it_stays_out_through_a_rebalance_and_comes_back_with_its_waste(bare, city):
    plan = zonify.solve(city, zonify.FleetSettings(trucks=2, effort="quick"))
    assert not holds_the_hamlet(
        zonify.rebalance(plan, zonify.FleetSettings(trucks=3, tolerance=20))
    )
    filled = with_points(bare, [*BINS, (20.5, 0.05, 50)])
    again = remeasure(replace(project_of(plan), city=filled)).plan
    assert (holds_the_hamlet(again), again.loads.sum()) == (True, 1650)


def test_a_zone_of_today_that_lies_wholly_there_is_kept(city):
    plan = today_plan(city, {"Town": (-1, -1, 10, 5), "Hamlet": (10, -1, 30, 5)})
    assert holds_the_hamlet(edit.split_zone(plan, 1))
