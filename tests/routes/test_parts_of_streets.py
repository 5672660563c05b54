"""A zone may have only a part of a street. Its driver is told just that, and turns round there."""

import pytest
import shapely

import zonify
from tests.routes.driving import places, route_in
from tests.towns import Town, box, grid, latlon, with_points


def farm_road(side_turning=None, **tags):
    """It leaves a grid to the east. Its first 200 m are served."""
    town = grid(2, 2)
    town.street([(2, 1), (3, 1), (4.5, 1), (6, 1), (20, 1), (50, 1)], "Farm Road", **tags)
    if side_turning:
        town.street([(side_turning, 1), (side_turning, 2)], highway="track")
    return town.city(boundary=box(-0.4, -0.4, 4, 2.4))


def farthest_east(route):
    return max(x for x, _ in places(route))


@pytest.mark.parametrize(
    ("side_turning", "highway", "turns_at"),
    [
        (None, "unclassified", 4.5),  # The next point of the map's line.
        (3, "unclassified", 4.5),
        (6, "unclassified", 6),
        (20, "unclassified", 4.5),
        (20, "trunk", 20),
        (None, "trunk", 50),
    ],
)
def test_a_truck_turns_round_at_the_first_fit_place(side_turning, highway, turns_at):
    route = route_in(farm_road(side_turning, highway=highway))[0]
    assert (farthest_east(route), route.collecting_km) == (turns_at, pytest.approx(1.4, abs=0.005))
    assert route.turn_rounds == 1
    assert route.lower_bound_km <= route.tour_km
    assert sum(step.km for step in route.steps) == pytest.approx(route.tour_km)


def test_no_truck_turns_round_in_a_one_way_street():
    town = grid(2, 2)
    town.street([(2, 0), (30, 0), (30, 2), (2, 2)], "Loop", oneway="yes")
    route = route_in(town.city(boundary=box(-0.4, -0.4, 4, 2.4)))[0]
    assert (farthest_east(route), route.turn_rounds) == (30, 0)


def test_a_truck_goes_round_a_block_rather_than_turn_round():
    route = route_in(grid(4, 2).city(boundary=box(-0.4, -0.4, 2.5, 2.4)))[0]
    assert route.turn_rounds == 0


def test_a_road_that_leaves_the_area_and_comes_back_is_served_from_both_ends():
    town = grid(2, 2)
    town.street([(2, 0), (4, 0), (30, 0), (30, 2), (4, 2), (2, 2)], "Loop")
    route = route_in(town.city(boundary=box(-0.4, -0.4, 4, 2.4)), depot=latlon(0, 0))[0]
    assert (farthest_east(route), route.turn_rounds) == (4, 2)


def test_a_truck_turns_round_past_the_last_stop():
    town = grid(2, 2)
    town.street([(2, 1), (5, 1), (50, 1)], "Farm Road")
    city = with_points(town.city(boundary=box(-1, -1, 51, 3)), [(0.5, 0.1, 10), (4.8, 1.1, 10)])
    assert farthest_east(route_in(city, visit="stops")[0]) == 5


@pytest.fixture(scope="module")
def thirds():
    town = Town()
    town.street([(x, 0) for x in range(31)], "Main Road")
    return zonify.solve(town.city(), zonify.FleetSettings(trucks=3, tolerance=1, effort="quick"))


def test_each_of_three_drivers_is_told_a_third_of_a_road_with_its_ends(thirds):
    routes = zonify.plan_routes(thirds, zonify.RouteSettings(depot=latlon(0, 0)))
    assert [(r.collecting_km, r.empty_km) for r in routes] == [
        pytest.approx(km, abs=0.01) for km in ((1, 1), (1, 3), (1, 5))
    ]
    assert routes[0].steps[1].text == (
        "Go east on Main Road: collect 1,000 m, to a point 1,000 m from its west end. Turn round "
        "where it is safe, and come back."
    )
    assert (
        routes[1]
        .steps[1]
        .text.startswith(
            "Go east on Main Road: drive 1,000 m without collecting, to a point 1,000 m from its "
            "west end; then collect 1,000 m, to a point 1,000 m from its east end. Turn round"
        )
    )


def test_with_no_depot_a_route_keeps_to_its_own_part_also_in_a_reopened_project(thirds, tmp_path):
    routes = zonify.plan_routes(thirds)
    zonify.write_plan(thirds, tmp_path / "a.zonify", routes=routes)
    again = zonify.open_project(tmp_path / "a.zonify").routes
    assert sorted({x for x, _ in places(again[1])}) == list(range(10, 21))
    assert again[1].steps[0].text.startswith("From a point 1,000 m from its ")
    assert [route.steps for route in again] == [route.steps for route in routes]
    assert shapely.length(again[1].lines_where(collects=True)).sum() == pytest.approx(1000, abs=5)


def test_where_the_far_side_changes_hands_between_corners_the_driver_is_told():
    town = Town()
    town.street([(0, 0), (6, 0)], "Ash", oneway="yes")
    town.street([(6, 0), (6, 2), (0, 2), (0, 0)], "Birch", oneway="yes")
    # To the south, the service area ends 200 m along Ash.
    area = shapely.union(box(-0.3, 0, 6.3, 2.3), box(-0.3, -0.3, 2, 1))
    route = route_in(town.city(boundary=area), depot=latlon(0, 0))[0]
    assert route.steps[1].text == (
        "From Birch, go east on Ash: collect 200 m, to a point 200 m east of Birch; then collect "
        "400 m on the left only, to Birch."
    )


def test_a_truck_with_one_arm_keeps_to_its_own_part_too(thirds):
    routes = zonify.plan_routes(thirds, zonify.RouteSettings(collect="right-side"))
    assert [(r.collecting_km, r.empty_km) for r in routes] == [pytest.approx((2, 0), abs=0.01)] * 3
