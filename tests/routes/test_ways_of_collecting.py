import numpy as np
import pytest

import zonify
from tests.routes.driving import moves, route_in, served
from tests.routes.road_rules import Rules
from tests.towns import box, grid, lonlat, ragged_town, with_points
from zonify import FleetSettings, InputError, RouteSettings, WasteColumns


def bins(city, *rows, **options):
    lines = (f"{name},{','.join(map(str, lonlat(x, y)))},10" for name, x, y in rows)
    return zonify.load_waste(city, "\n".join(["Bin ID,lon,lat,kg", *lines]).encode(), **options)


@pytest.mark.parametrize(("collect", "step"), [("right-side", -1), ("left-side", 1)])
def test_each_kerb_is_passed_on_the_arms_side(collect, step):
    route, warnings = route_in(
        grid(3, 3).city(boundary=box(0, 0, 3, 3)),
        collect=collect,
        drive_on=collect.removesuffix("-side"),
    )
    for x, y in np.ndindex(3, 3):
        ring = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y)][::step]
        assert {(ring[i], ring[i + 1]) for i in range(4)} <= set(moves(route))
    assert (route.collecting_km, warnings) == (pytest.approx(3.6, abs=0.01), "")


@pytest.mark.parametrize("seed", range(3))
def test_one_sided_routes_are_legal_and_complete(seed):
    town = ragged_town(seed)
    rules, plan = Rules(town), zonify.solve(town.city(), FleetSettings(trucks=2))
    for route in zonify.plan_routes(plan, RouteSettings(collect="right-side")):
        assert rules.check(route, served(rules, plan, route)) >= route.lower_bound_km * 1000 - 1


def test_the_left_of_a_one_way_street_is_passed_and_listed():
    city = grid(3, 3, tags=lambda name: {"oneway": "yes"} if name == "Calle 1" else {}).city()
    route, warnings = route_in(city, collect="right-side")
    assert route.wrong_side == ["Calle 1"]
    assert "On 0.3 km of one-way streets in zone 1 (Calle 1)" in warnings
    assert sum(route.trips) == pytest.approx(city.waste.total)


@pytest.mark.parametrize(
    ("tags", "kind"),
    [({"highway": "primary"}, "primary"), ({"lanes": "4"}, "wide"), ({"width": "14 m"}, "wide")],
)
def test_only_busy_roads_are_collected_one_side_at_a_time(tags, kind):
    city = grid(3, 3, tags=lambda name: tags if name == "Calle 1" else {"width": "20'"}).city()
    route = route_in(city, one_side_roads=[kind])[0]
    assert {((1, 1), (2, 1)), ((2, 1), (1, 1))} <= set(moves(route))
    assert route.collecting_km == pytest.approx(route_in(city)[0].collecting_km + 0.3, abs=0.001)


def test_only_the_stops_are_visited_in_order_and_by_their_ids(town):
    city = bins(town, ("c", 2.8, 2.05), ("a", 2.2, 2.05), ("d", 3.05, 2.5), ("b", 2.5, 2.05))
    route = route_in(city, visit="stops")[0]
    assert route.tour_km == pytest.approx(0.4, abs=0.01)
    assert "".join(route.stop_ids) in ("abcd", "dabc", "dcba", "cbad")
    assert [name for step in route.steps for name in step.stops] == route.stop_ids
    assert route.trips == [40]


def test_stops_are_passed_on_the_right_if_asked(town):
    city = bins(town, ("north", 2.5, 2.05), ("south", 2.5, 1.95))
    route = route_in(city, visit="stops", collect="right-side")[0]
    assert {((2, 2), (3, 2)), ((3, 2), (2, 2))} <= set(moves(route))
    assert not any("on the left" in step.text for step in route.steps)


def test_stops_out_of_reach_are_fetched_from_near_by_or_listed():
    town = grid(3, 3, by_block=True)
    town.street([(1, 1), (1.5, 1.5)], "Trampa", oneway="yes")
    city = bins(town.city(), ("near", 1.2, 1.22), ("far", 1.48, 1.5), ("plain", 2.5, 2.05))
    route, warnings = route_in(city, visit="stops")
    assert sorted(route.stop_ids) == ["near", "plain"]
    assert "Stops that no route reaches, in zone 1: 1 (far)" in warnings
    assert "cannot reach their own, in zone 1: 1 (near)" in warnings


def test_ids_come_from_a_column_or_are_row_numbers(town):
    rows = [("007", 1.5, 1.05), ("", 2.5, 1.05), ("007", 3.5, 1.05), ("out", 90, 90)]
    assert bins(town, *rows).waste.stops.ids == ("2", "3", "4")  # Too few are distinct.
    waste = bins(town, *rows, columns=WasteColumns(id="bin id")).waste
    assert waste.stops.ids == ("007", "#3", "007")
    assert any("stand on several rows" in note for note in waste.notes)


def test_stops_need_a_table_of_points(town):
    by_street = zonify.load_waste(town, b"street,kg\nCalle 1,500")
    for city in (town, by_street):
        with pytest.raises(InputError, match="table of points"):
            route_in(city, visit="stops")


def test_a_shift_takes_fewer_trucks_for_stops_and_more_for_one_side(town):
    city = with_points(town, [(x + 0.5, y + 0.05, 5) for x in (1, 4, 6) for y in (1, 4, 6)])
    counts = []
    for way in ({"visit": "stops"}, {}, {"collect": "right-side"}):
        plan = zonify.solve(city, FleetSettings(shift_hours=1.6, work=RouteSettings(**way)))
        assert max(route.hours for route in zonify.plan_routes(plan)) <= 1.6
        counts.append(plan.count)
    assert 1 == counts[0] < counts[1] < counts[2]
