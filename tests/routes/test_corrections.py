import pytest

import zonify
from tests.routes.driving import moves, route_in
from tests.towns import grid, latlon
from zonify import FleetSettings, InputError, RouteSettings

EAST, WEST = ((1, 1), (2, 1)), ((2, 1), (1, 1))


def town_with(**tags):
    """The tags are on the middle block of Calle 1."""
    town = grid(3, 3, by_block=True)
    town.ways[town.way_between((1, 1), (2, 1))][1].update(tags)
    return town


def on_it(*actions):
    return [(action, *latlon(1.5, 1)) for action in actions]


def driven(route):
    return {EAST, WEST} & set(moves(route))


@pytest.mark.parametrize(
    ("tag", "size"), [("maxheight", "height_m"), ("maxweight", "weight_t"), ("maxwidth", "width_m")]
)
def test_a_truck_keeps_out_of_a_street_that_it_does_not_fit(tag, size):
    city = town_with(**{tag: "2.4"}).city()
    route, warnings = route_in(city, **{size: 2.5})
    assert (driven(route), route.unreachable) == (set(), ["Calle 1"])
    assert warnings.startswith("The truck is too large or too heavy to reach 0.1 km")
    for fits in ({size: 2.4}, {size: 2.5, "corrections": on_it("open")}):
        route, warnings = route_in(city, **fits)
        assert (bool(driven(route)), warnings) == (True, "")


def test_streets_behind_a_low_bridge_are_lost_with_it():
    town = grid(2, 2)
    town.street([(2, 1), (3, 1)], "Paso", maxheight="3")
    town.street([(3, 1), (4, 1)], "Fondo")
    assert "(Paso, Fondo). Send a smaller one" in route_in(town.city(), height_m=3.5)[1]


def test_a_truck_of_unknown_size_takes_no_short_cut_under_a_low_bridge():
    route, warnings = route_in(town_with(maxheight="2.4", tunnel="yes").city())
    assert (driven(route), warnings) == (set(), "")


def test_a_street_can_be_closed_and_the_later_correction_holds():
    city = town_with().city()
    route = route_in(city, corrections=on_it("close"))[0]
    assert (driven(route), route.unreachable) == (set(), ["Calle 1"])
    assert driven(route_in(city, corrections=on_it("close", "open"))[0])


@pytest.mark.parametrize("obstacle", ["private", "bollard"])
def test_a_street_can_be_opened(obstacle):
    town = grid(2, 2)
    town.street(
        [(2, 1), (2.5, 1), (3, 1)], **{"access": "private"} if obstacle == "private" else {}
    )
    town.street([(3, 1), (4, 1)], "Fondo")
    town.node_tags = {(2.5, 1): {"barrier": "bollard"}} if obstacle == "bollard" else {}
    assert "Fondo" in route_in(town.city())[0].unreachable
    assert route_in(town.city(), corrections=[("open", *latlon(2.25, 1))])[0].unreachable == []


def test_a_one_way_can_be_reversed_or_lifted():
    city = town_with(oneway="yes").city()
    assert driven(route_in(city)[0]) == {EAST}
    assert driven(route_in(city, corrections=on_it("reverse"))[0]) == {WEST}
    assert driven(route_in(city, corrections=on_it("two-way", "one-side"))[0]) == {EAST, WEST}


def test_a_street_that_is_not_served_is_left_out_and_said():
    city = town_with().city()
    route, warnings = route_in(city, corrections=on_it("not-served"))
    assert (sum(route.trips), route.unreachable) == (
        pytest.approx(city.waste.total - 25, abs=0.1),
        [],
    )
    assert warnings.startswith("Marked as not served: 0.1 km")


@pytest.mark.parametrize("depot", [None, latlon(0, 0)])
def test_a_route_starts_where_it_is_told_to_in_any_plan(town, depot):
    work = RouteSettings(depot=depot, corrections=[("start", *latlon(6.5, 6.05))])
    for trucks in (1, 3):
        routes = zonify.plan_routes(zonify.solve(town, FleetSettings(trucks=trucks)), work)
        firsts = [set(moves(route)[int(route.collects.argmax())]) for route in routes]
        assert {(6, 6), (7, 6)} in firsts


def test_corrections_that_change_nothing_are_named():
    rows = [*on_it("reverse"), ("close", 0, 120), ("start", *latlon(50, 50))]
    warnings = route_in(town_with().city(), corrections=rows)[1]
    assert all(words in warnings for words in ("change nothing", "reverse=", "close=", "start="))


@pytest.mark.parametrize(
    "work",
    [
        {"corrections": [("shut", 1, 2)]},
        {"corrections": [("close", 1)]},
        {"corrections": "close"},
        {"corrections": None},
        {"more_tips": (1.0, 2.0)},
        {"one_side_roads": ["busy"]},
        {"collect": "right"},
        {"height_m": 360},
    ],
)
def test_bad_settings_are_refused(work):
    with pytest.raises(InputError, match=r"choose one of|give a"):
        RouteSettings(**work)
