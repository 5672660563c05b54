from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.plans import asked_with
from tests.routes.driving import FREE_TURNS, one_route, served, steps_of
from tests.routes.road_rules import Rules
from tests.towns import Town, box, grid, latlon, ragged_town, with_points
from zonify import FleetSettings, InputError, RouteSettings, plan_routes, solve
from zonify.numeric.memo import Memo
from zonify.routes.checks import route_warnings


def restrict(town, rule, *places):
    ways = [town.way_between(*places[i : i + 2]) for i in range(len(places) - 1)]
    via = [("way", way, "via") for way in ways[1:-1]] or [("node", town.nodes[places[1]], "via")]
    town.relation(
        [("way", ways[0], "from"), *via, ("way", ways[-1], "to")],
        type="restriction",
        restriction=rule,
    )


def small_town(seed):
    random = np.random.default_rng(seed)
    town = grid(
        2,
        2,
        by_block=True,
        tags=lambda name: {
            "oneway": random.choice(["no", "yes", "-1"]) if name[-1] == "1" else "no"
        },
    )
    town.street([(2, 2), (2.6, 2.4)])
    restrict(town, "no_left_turn", (0, 0), (1, 0), (1, 1))
    return town


@pytest.mark.parametrize("seed", range(6))
def test_with_free_turns_a_route_is_within_three_percent_of_the_shortest(seed):
    town = small_town(seed)
    rules, (plan, route) = Rules(town), one_route(town, FREE_TURNS)
    required = served(rules, plan, route)
    metres, optimum = rules.check(route, required), rules.optimum(required)
    assert len(required) >= 11
    assert optimum - 1 <= metres <= 1.03 * optimum
    assert route.lower_bound_km * 1000 <= optimum + 1
    assert route.collecting_km + route.empty_km == pytest.approx(metres / 1000, abs=0.002)


def test_detached_groups_of_streets_are_joined_by_the_shortest_ways():
    town = grid(5, 1, by_block=True)
    rules, (plan, route) = (
        Rules(town),
        one_route(town, boundary=box(-0.3, -0.3, 0.9, 1.3) | box(4.1, -0.3, 5.3, 1.3)),
    )
    required = served(rules, plan, route)
    assert rules.check(route, required) == pytest.approx(rules.optimum(required)) == 1200


@given(st.integers(0, 1000))
def test_every_route_is_continuous_legal_and_complete(seed):
    town = ragged_town(seed)
    rules, plan = Rules(town), solve(town.city(), FleetSettings(trucks=3))
    for route in plan_routes(plan):
        assert rules.check(route, served(rules, plan, route)) >= route.lower_bound_km * 1000 - 1
        assert not steps_of(rules, plan.city, route.remarks.missed) & rules.reachable_from(route)


def test_the_checker_notices_illegal_and_incomplete_routes():
    two_way = grid(2, 2, by_block=True)
    plan, route = one_route(two_way)
    rules = Rules(two_way)
    with pytest.raises(AssertionError):
        rules.check(route, {frozenset({1, 99})})
    driven = rules.nodes_at(route.geometry.coords)
    restrict(two_way, "no_straight_on", *(rules.places[node] for node in driven[:3]))
    with pytest.raises(AssertionError):
        Rules(two_way).check(route, served(rules, plan, route))


@pytest.mark.parametrize(
    ("rule", "steps"),
    [("no_left_turn", 3), ("only_straight_on", 3), ("no_u_turn", 4), ("only_left_turn", 4)],
)
def test_turn_restrictions_change_the_route(rule, steps):
    town = grid(3, 3, by_block=True)
    free = Rules(town)
    driven = [free.places[node] for node in free.nodes_at(one_route(town)[1].geometry.coords)]
    for start in range(len(driven) - steps):
        walk = driven[start : start + steps]
        others = [
            free.places[n] for n in free.exits(town.nodes[walk[-2]]) if free.places[n] not in walk
        ]
        if others and len(free.exits(town.nodes[walk[1]])) == 4:
            break
    restrict(town, rule, *walk[:-1], others[0] if rule.startswith("only") else walk[-1])
    rules, (plan, route) = Rules(town), one_route(town)
    rules.check(route, served(rules, plan, route))
    assert not rules.allows([town.nodes[place] for place in walk])
    assert len(route.remarks.missed) == 0


def test_a_roundabout_is_one_way():
    town = Town()
    town.street([(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)], junction="roundabout")
    for x, y in ((0, -1), (1, 0), (-1, 0)):
        town.street([(x, y), (2 * x, 2 * y)])
    rules, (plan, route) = Rules(town), one_route(town)
    assert rules.check(route, served(rules, plan, route)) == pytest.approx(
        600 + 400 * 2**0.5, abs=1
    )


def test_streets_that_no_legal_route_reaches_are_listed():
    town = grid(3, 3, by_block=True)
    town.street([(1, 1), (1.5, 1.5)], "Trampa", oneway="yes")
    town.street([(0.2, 0.5), (0.8, 0.5)], "Isla")
    plan, route = one_route(town)
    assert sorted(route.unreachable) == ["Isla", "Trampa"]
    assert "No legal route reaches 0.13 km" in route_warnings(plan, [route])[0]


def test_a_zone_with_no_legal_route_at_all_has_an_empty_one():
    town = Town()
    town.street([(0, 0), (3, 0)], "Flecha", oneway="yes")
    _, route = one_route(town)
    assert (route.geometry.is_empty, route.unreachable, route.hours) == (True, ["Flecha"], 0)
    assert (route.steps, route.trips, route.stop_ids) == ((), [], [])


def test_hours_follow_the_assumptions_and_the_shift_is_flagged(four_zones):
    work = replace(FREE_TURNS, collecting_kmh=4, driving_kmh=20, minutes_per_tonne=30)
    (route,) = plan_routes(four_zones, work, zones=[2])
    assert (route.zone, route.collecting_km) == (2, pytest.approx(4.0, abs=0.01))
    assert route.hours == pytest.approx(4 / 4 + route.empty_km / 20 + 0.45, abs=0.01)
    (late,) = plan_routes(four_zones, replace(work, shift_hours=1), zones=[2])
    assert "Over the shift of 1 hour: zone 2" in route_warnings(four_zones, [late])[0]
    assert route_warnings(four_zones, [route]) == []


@pytest.mark.parametrize(("capacity", "trips"), [(5000, 1), (400, 3)])
def test_the_depot_and_the_tip_add_their_trips(capacity, trips):
    town = grid(4, 4, by_block=True)
    town.street([(-20, 0), (0, 0)])
    town.street([(4, 4), (4, 14)])
    plan = solve(town.city(boundary=box(0, 0, 4, 4)), FleetSettings(trucks=1, capacity=capacity))
    plan = asked_with(plan, replace(plan.settings, capacity=capacity * 0.75))
    (route,) = plan_routes(plan, RouteSettings(depot=latlon(-20, 0), tip=latlon(4, 14)))
    rules, facilities = Rules(town), (town.nodes[-20, 0], town.nodes[4, 14])
    metres = rules.check(route, served(rules, plan, route), facilities)
    nodes = rules.nodes_at(route.geometry.coords)
    assert (nodes[0], nodes.count(facilities[1])) == (facilities[0], trips)
    assert route.collecting_km + route.empty_km == pytest.approx(metres / 1000, abs=0.02)


def test_a_yard_off_the_map_is_estimated_and_one_far_away_is_refused(four_zones):
    routes = plan_routes(four_zones, RouteSettings(tip=latlon(58, 8)), zones=[1])
    assert routes[0].off_map_km == pytest.approx(2 * 5 * 1.3, abs=0.02)
    assert "off the map's roads" in route_warnings(four_zones, routes)[0]
    with pytest.raises(InputError, match="latitude comes first"):
        plan_routes(four_zones, RouteSettings(depot=(-58, -35)))


def test_zones_can_balance_hours_instead_of_waste():
    city = with_points(
        grid(10, 10).city(),
        [(x + 0.5, y + 0.4, 30) for x in range(3) for y in range(10)] + [(9.5, 9.4, 1)],
    )
    by_hours = solve(city, FleetSettings(trucks=3, balance="hours"))
    Memo.forget_all()
    hours = np.array([route.hours for route in plan_routes(by_hours)])
    assert np.abs(hours / hours.mean() - 1).max() <= 0.05
    assert by_hours.figures["load_dev_max_pct"] > 20


def test_a_shift_and_a_capacity_hold_together(town):
    plan = solve(
        town,
        FleetSettings(
            capacity=1900, shift_hours=1.0, work=RouteSettings(depot=latlon(0, 0), tip_minutes=0)
        ),
    )
    Memo.forget_all()
    assert plan.count in (4, 5)
    assert max(route.hours for route in plan_routes(plan)) <= 1.0
    assert plan.warnings == ()
    assert solve(town, FleetSettings(capacity=700, shift_hours=8)).loads.max() <= 700


def test_a_shift_that_the_trips_alone_fill_is_explained(town):
    with pytest.raises(InputError, match="lengthen the shift"):
        solve(town, FleetSettings(shift_hours=1, work=RouteSettings(tip=latlon(300, 0))))


def test_a_plan_gets_the_same_routes_each_time():
    plan = solve(ragged_town(5, 10).city(), FleetSettings(trucks=2))
    first = [route.arcs.tolist() for route in plan_routes(plan)]
    Memo.forget_all()
    assert [route.arcs.tolist() for route in plan_routes(plan)] == first
