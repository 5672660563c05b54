"""The zones and figures of the routes' findings, for routes that are written out by hand."""

from dataclasses import replace

import numpy as np
import pytest

from tests.today.operations import today_plan
from tests.towns import grid, latlon, with_points
from zonify import FleetSettings, InputError, RouteSettings, route_warnings
from zonify.routes.basis import basis_of
from zonify.routes.checks import correction_findings, route_findings
from zonify.routes.course import NO_TIP, NOWHERE, Remarks
from zonify.routes.route import Route

LIMITS = {
    "Avenida 0": {"maxheight": "3.126"},
    "Avenida 1": {"maxweight": "7.5"},
    "Avenida 2": {"maxwidth": "2.2"},
}


@pytest.fixture(scope="module")
def plan():
    """Stops 1 and 2 are in zone 1, and stop 3 in zone 2. Each avenue is 126 m long."""
    town = grid(3, 1, tags=lambda name: LIMITS.get(name, {}))
    town.nodes = {(x, y * 1.26): node for (x, y), node in town.nodes.items()}
    city = with_points(town.city(), [(0.5, 0.1, 100), (1.5, 0.1, 100.1), (2.5, 0.1, 300)])
    return today_plan(city, {"W": (-1, -1, 2, 2), "E": (2, -1, 4, 2)})


def avenues(plan, *numbers):
    names = [plan.city.names[name] for name in plan.city.streets.name]
    return [names.index(f"Avenida {number}") for number in numbers]


def route(plan, zone, hours=1, trips=1, streets=(), off_map_m=0, capacity=999, way=None, **remarks):
    course = NOWHERE._replace(
        arcs=2 * np.array(streets, int),
        load=np.zeros(len(streets)),
        seconds=np.array([3600 * hours]),
        trip_ends=np.full(trips, len(streets)),
        tips=np.full(trips, NO_TIP),
    )
    remarks = Remarks(*(np.array(remarks.get(name, ()), int) for name in Remarks._fields))
    way = way or RouteSettings()
    basis = basis_of(plan, zone - 1, way)
    return Route(plan.city, zone, way, capacity, basis, course, remarks, off_map_m, 0, 0, 0)


def facts(plan, *routes):
    return [(each.code, each.zones, each.values) for each in route_findings(plan, routes)]


def test_a_route_may_take_the_whole_shift(plan):
    assert facts(plan) == facts(plan, route(plan, 1, hours=8)) == []
    assert facts(plan, route(plan, 1, hours=8.01), route(plan, 2, hours=9.126)) == [
        ("over-shift", (1, 2), {"shift": 8, "count": 8, "hours": 9.13})
    ]
    assert facts(plan, route(plan, 1), route(plan, 2, hours=9))[0][1] == (2,)


@pytest.mark.parametrize(
    ("remarks", "code"),
    [
        (["missed"], "unreachable-streets"),
        (["missed", "too_small"], "truck-too-large"),
        (["not_served"], "not-served"),
        (["wrong_side"], "kerbs-on-other-side"),
        (["in_parts"], "several-passes"),
    ],
)
def test_a_street_is_named_measured_and_placed(plan, remarks, code):
    own = route(plan, 2, **dict.fromkeys(remarks, avenues(plan, 3)))
    assert facts(plan, route(plan, 1), own) == [(code, (2,), {"km": 0.13, "names": ["Avenida 3"]})]
    assert route_findings(plan, [own])[0].place == pytest.approx(latlon(3, 0.63), abs=1e-5)


def test_a_street_that_two_routes_miss_counts_once(plan):
    routes = route(plan, 1, missed=avenues(plan, 1, 2)), route(plan, 2, missed=avenues(plan, 2))
    assert facts(plan, *routes) == [
        ("unreachable-streets", (1, 2), {"km": 0.25, "names": ["Avenida 1", "Avenida 2"]})
    ]


@pytest.mark.parametrize(
    ("remark", "code"),
    [
        ("missed_stops", "unreachable-stops"),
        ("carried_stops", "carried-stops"),
        ("wrong_side_stops", "stops-on-other-side"),
    ],
)
def test_stops_are_named_counted_and_placed(plan, remark, code):
    own, ids = route(plan, 1, **{remark: [1, 0]}), plan.city.waste.stops.ids
    assert facts(plan, own, route(plan, 2)) == [(code, (1,), {"count": 2, "ids": [ids[1], ids[0]]})]
    assert route_findings(plan, [own])[0].place == pytest.approx(latlon(1.5, 0.1), abs=1e-5)


def test_a_stop_may_fill_the_truck(plan):
    ids = list(plan.city.waste.stops.ids)
    assert facts(plan, route(plan, 1, capacity=100), route(plan, 2, capacity=100)) == [
        ("stops-over-capacity", (1, 2), {"capacity": "100 kg", "count": 2, "ids": ids[1:]})
    ]


def test_trips_beyond_those_planned(plan):
    problem = plan.problem.with_settings(FleetSettings(capacity=999, trips=2))
    plan, way = replace(plan, problem=problem), RouteSettings(depot=latlon(0, 0))

    def with_trips(*counts):
        return facts(plan, *(route(plan, n, trips=t, way=way) for n, t in enumerate(counts, 1)))

    assert with_trips(2, 3) == [("extra-trips", (2,), {"most": 3, "trips": 2})]
    assert with_trips(3, 4) == [("extra-trips", (1, 2), {"most": 4, "trips": 2})]


def test_a_second_trip_needs_a_tip(plan):
    assert facts(plan, route(plan, 1), route(plan, 2, trips=2)) == [("no-tip", (2,), {})]
    assert facts(plan, route(plan, 2, trips=2, way=RouteSettings(tip=latlon(0, 0)))) == []


def test_each_limit_that_is_driven_through_has_its_own_unit(plan):
    streets = ["Avenida 0 (3.13 m high)", "Avenida 1 (7.5 t)", "Avenida 2 (2.2 m wide)"]
    assert facts(plan, route(plan, 1, streets=avenues(plan, 0, 1, 2, 3))) == [
        ("truck-may-not-fit", (1,), {"streets": streets})
    ]


def test_over_two_kilometres_off_the_map_are_told(plan):
    assert facts(plan, route(plan, 1, off_map_m=2000)) == []
    assert facts(plan, route(plan, 1), route(plan, 2, off_map_m=2260)) == [
        ("facility-off-the-map", (), {"km": 2.3})
    ]


@pytest.mark.parametrize("drive_on", ["left", "right"])
@pytest.mark.parametrize("side", ["left", "right"])
def test_collecting_on_the_side_of_the_oncoming_traffic(plan, drive_on, side):
    own = route(plan, 1, way=RouteSettings(drive_on=drive_on, collect=f"{side}-side"))
    assert facts(plan, own) == [("collects-against-traffic", (), {})] * (side != drive_on)


def test_only_the_corrections_that_find_nothing_are_listed(plan):
    useful = [("close", *latlon(3, 0.5)), ("start", *latlon(0.5, 0.5))]
    idle = [("close", *latlon(20, 20)), ("start", *latlon(30, 30))]
    assert list(correction_findings(plan, RouteSettings(corrections=useful))) == []
    (finding,) = correction_findings(plan, RouteSettings(corrections=useful + idle))
    assert (finding.code, finding.place) == ("idle-corrections", latlon(20, 20))
    assert finding.values == {"corrections": ["{}={},{}".format(*row) for row in idle]}


def test_the_warnings_tell_of_a_load_of_one_trip_that_is_over_the_capacity(plan):
    way = RouteSettings(trip_capacity=1500)
    limited = replace(plan, problem=plan.problem.with_settings(FleetSettings(capacity=999)))
    assert route_warnings(plan, [route(plan, 1, way=way)]) == route_warnings(limited, []) == []
    assert route_warnings(limited, [route(limited, 1)]) == []
    (warning,) = route_warnings(limited, [route(limited, 1, way=way)])
    assert "999" in warning


def test_the_routes_of_another_city_are_refused(plan, town):
    with pytest.raises(InputError, match="another city"):
        route_warnings(plan, [replace(route(plan, 1), city=town)])
