"""Dead ends that are collected from their mouth."""

import re

import pytest

import zonify
from tests.plans import project_of
from tests.routes.driving import places, route_in
from tests.routes.loops import loop
from tests.towns import Town, box, grid, latlon, with_points
from zonify.actions.corrections import correct_street


@pytest.fixture(scope="module")
def city():
    """Short is 40 m. Long is 200 m, in two ways. Stem is 100 m, with two prongs of 30 m."""
    town = grid(4, 2)
    town.street([(1, 0), (1, -0.4)], "Short", maxheight="2")
    town.street([(2, 0), (2, -1.8)], "Long")
    town.street([(2, -1.8), (2, -2)], "Long", highway="living_street")
    town.street([(3, 0), (3, -1)], "Stem")
    town.street([(2.7, -1), (3, -1), (3.3, -1)], "Prong")
    return town.city(boundary=box(-1, -3, 5, 3))


def entered(route):
    names = route.names_of(route.arcs // 2)
    return {name for name in names if not name.startswith(("Calle", "Avenida"))}


@pytest.mark.parametrize(
    ("work", "driven", "turn_rounds"),
    [
        ({}, {"Short", "Long", "Stem", "Prong"}, 4),
        ({"from_mouth_under_m": 50}, {"Long", "Stem"}, 2),
        ({"from_mouth_under_m": 150}, {"Long"}, 1),
        ({"from_mouth_under_m": 250, "collect": "right-side", "height_m": 3}, set(), 0),
        ({"corrections": [("from-mouth", *latlon(2, -1.9))]}, {"Short", "Stem", "Prong"}, 3),
        ({"corrections": [("from-mouth", *latlon(3, -0.5))]}, {"Short", "Long"}, 2),
    ],
)
def test_the_truck_stays_out_and_the_waste_is_still_taken(city, work, driven, turn_rounds):
    route = route_in(city, depot=latlon(0, 0), **work)[0]
    assert (entered(route), route.turn_rounds) == (driven, turn_rounds)
    assert (sum(route.trips), route.unreachable, route.wrong_side) == (
        pytest.approx(city.waste.total),
        [],
        [],
    )
    told = " ".join(step.text.partition("Do not drive in")[2] for step in route.steps)
    assert {name for name in ("Short", "Long", "Stem", "Prong") if name not in told} == driven


def test_the_walk_is_in_the_hours_and_outlasts_a_project(city, tmp_path):
    work = {"collecting_kmh": 25, "turn_seconds": 0, "cross_turn_seconds": 0, "u_turn_seconds": 0}
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1))
    routes = zonify.plan_routes(plan, zonify.RouteSettings(from_mouth_under_m=50, **work))
    (route,) = routes
    loading, walking = city.waste.total / 100 / 60, 2 * 0.1 / 4
    assert route.hours == pytest.approx(route.tour_km / 25 + loading + walking, rel=1e-3)
    zonify.write_plan(plan, tmp_path / "a.zonify", routes=routes)
    assert zonify.open_project(tmp_path / "a.zonify").routes[0].steps == route.steps


def test_a_stop_in_a_dead_end_is_fetched(city):
    route = route_in(
        with_points(city, [(1.05, -0.3, 10), (3.5, 2.05, 10)]), visit="stops", from_mouth_under_m=50
    )[0]
    assert (sorted(route.stop_ids), min(y for _, y in places(route))) == (["2", "3"], 0)
    assert any(
        re.search(r"mouth: Short \(.*\)\. Fetch on foot: 2\.$", step.text) for step in route.steps
    )


def test_a_street_with_two_ways_out_has_no_mouth(city):
    project = project_of(zonify.solve(city, zonify.FleetSettings(trucks=1)))
    with pytest.raises(zonify.InputError, match="need not turn round"):
        correct_street(project, "from-mouth", *latlon(1.5, 1))
    assert "is no dead end" in route_in(city, corrections=[("from-mouth", *latlon(1.5, 1))])[1]


def test_a_village_of_one_short_road_keeps_a_street_to_drive():
    town = Town()
    town.street([(0, 0), (1, 0), (3, 0)], "Main")
    town.street([(1, 0), (1, 0.5)], "Close")
    route = route_in(town.city(), from_mouth_under_m=1000)[0]
    assert (sum(route.trips), route.unreachable) == (pytest.approx(87.5, abs=0.1), [])


def test_the_whole_walk_to_a_far_bin_is_counted_and_its_first_street_is_placed():
    town = loop((0, 0), (1, 0), (3, 0), (3, 2), (0, 2), names=list("AABCD"), drives=False)
    town.street([(1, 0), (1, -2)], "Stem")
    town.street([(0.5, -2), (1, -2), (1.5, -2)], "Twig")
    city = with_points(town.city(boundary=box(-1, -3, 4, 3)), [(1.4, -2.05, 10), (0.5, 0.05, 10)])
    for work in ({"serve": "waste"}, {"visit": "stops"}):
        on_foot, without = (
            route_in(city, depot=latlon(0, 0), corrections=[(what, *latlon(*at))], **work)[0]
            for what, at in (("from-mouth", (1, -1)), ("not-served", (1.25, -2)))
        )
        assert 60 * (on_foot.hours - without.hours) == pytest.approx(7.5 + 0.1, abs=0.02)
        assert "from the mouth: Stem (right, after 100 m), Twig." in on_foot.steps[1].text


def test_a_closed_dead_end_is_entered_on_foot_only_if_it_is_marked_for_that(city):
    closed = [("close", *latlon(1, -0.3))]
    assert route_in(city, corrections=closed, from_mouth_under_m=50)[0].unreachable == ["Short"]
    assert (
        route_in(city, corrections=[*closed, ("from-mouth", *latlon(1, -0.3))])[0].unreachable == []
    )
