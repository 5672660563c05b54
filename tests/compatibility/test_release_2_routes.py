"""What the second release added to routes. It only ever grows."""

import zipfile
from pathlib import Path

import pytest

import zonify
from tests.compatibility.release_2 import at, csv_rows, properties, report, write
from tests.towns import grid, latlon, lonlat

DIRECTION_FIELDS = {
    "zone", "trip", "step", "direction", "street", "action", "km", "total_km", "load", "load_unit",
    "minutes", "stops",
}  # fmt: skip
BINS = {"K1": (0.5, 0.1), "K2": (2.5, 0.1), "K3": (2.5, 2.9)}
SOLVE = "solve town.osm --trucks 1 --effort quick"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Three by three blocks with 2.4 km of streets and 600 kg, and three bins of 100 kg.

    The middle block of Calle 1 is one-way, to the east. That of Calle 2 has limits that a usual
    truck is within, and that of Avenida 1 is a primary road.
    """
    town = grid(3, 3, by_block=True)
    for ends, tags in {
        ((1, 1), (2, 1)): {"oneway": "yes"},
        ((1, 2), (2, 2)): {"maxheight": "5", "maxweight": "50", "maxwidth": "3.5"},
        ((1, 1), (1, 2)): {"highway": "primary", "lanes": "4"},
    }.items():
        town.ways[town.way_between(*ends)][1].update(tags)
    bins = ["{},{},{},100".format(code, *lonlat(*place)) for code, place in BINS.items()]
    monkeypatch.chdir(tmp_path)
    write({"town.osm": town.xml(), "bins.csv": "\n".join(["id,lon,lat,kg", *bins])})


def one_zone(city):
    return zonify.solve(city, zonify.FleetSettings(trucks=1, effort="quick"))


@pytest.fixture
def plan():
    return one_zone(zonify.load_city("town.osm"))


def by_argument(plan, **settings):
    (route,) = zonify.plan_routes(plan, zonify.RouteSettings(**settings))
    return route


def by_flag(plan, **settings):
    """The same route from the command line, where a flag is named as its setting is."""
    flags = (
        [f"--tip={lat},{lon}" for lat, lon in [settings.pop("tip")]] if "tip" in settings else []
    )
    flags += [f"--tip={lat},{lon}" for lat, lon in settings.pop("more_tips", [])]
    flags += [f"--correct={what}={lat},{lon}" for what, lat, lon in settings.pop("corrections", [])]
    flags += [
        f"--{name.replace('_', '-')}={','.join(value) if isinstance(value, list) else value}"
        for name, value in settings.items()
    ]
    report(f"{SOLVE} --directions steps.csv -o a.zonify", *flags)
    (route,) = zonify.open_project("a.zonify").routes
    return route


both_ways = pytest.mark.parametrize("route_of", [by_argument, by_flag])


def passes(route, start, end):
    """Whether it drives from one corner straight to the next."""
    points = list(route.geometry.coords)
    wanted = pytest.approx([*lonlat(*start), *lonlat(*end)], abs=1e-6)
    return any([*points[n - 1], *points[n]] == wanted for n in range(1, len(points)))


@both_ways
def test_the_ways_of_collecting(plan, route_of):
    route = route_of(plan, collect="both-sides")
    assert (route.collecting_km, route.wrong_side) == (pytest.approx(2.4, abs=0.01), [])
    for side, traffic in (("right-side", "right"), ("left-side", "left")):
        route = route_of(plan, collect=side, drive_on=traffic)
        assert (route.collecting_km > 4.5, route.wrong_side) == (True, ["Calle 1"])
    for roads in (["primary"], ["secondary", "wide"]):
        assert route_of(plan, one_side_roads=roads).collecting_km == pytest.approx(2.5, abs=0.01)


@both_ways
def test_the_side_of_the_traffic(plan, route_of):
    # To collect on the side of the oncoming traffic earns one more warning.
    with_it, against_it, by_the_map = (
        len(zonify.route_warnings(plan, [route_of(plan, collect="right-side", drive_on=side)]))
        for side in ("right", "left", "auto")
    )
    assert (against_it, by_the_map) == (with_it + 1, with_it)


@both_ways
@pytest.mark.parametrize("size", [{"height_m": 5.5}, {"weight_t": 60}, {"width_m": 3.8}])
def test_a_large_truck_keeps_out_of_a_street(plan, route_of, size):
    route = route_of(plan, **size)
    assert route.unreachable == ["Calle 2"]
    (warning,) = zonify.route_warnings(plan=plan, routes=[route])
    assert "Calle 2" in warning


@both_ways
def test_each_kind_of_turn_takes_its_time(plan, route_of):
    free = {"turn_seconds": 0, "cross_turn_seconds": 0, "u_turn_seconds": 0}
    # With this block closed, the next is a dead end, in which the truck has to turn round.
    closed = [("close", *latlon(0, 0.5))]
    hours = route_of(plan, corrections=closed, **free).hours
    for name in free:
        assert route_of(plan, corrections=closed, **free | {name: 30}).hours > hours + 1e-6, name


@both_ways
def test_trips_end_at_the_tip_that_suits_them(plan, route_of):
    far, near = latlon(30, 0), latlon(3, 3)
    route = route_of(plan, trip_capacity=350, tip=far)
    assert (len(route.trips), sum(route.trips)) == (2, pytest.approx(600, abs=1))
    assert max(route.trips) <= 350
    assert route_of(plan, trip_capacity=350, tip=far, more_tips=[near]).empty_km < route.empty_km


@both_ways
def test_each_correction(plan, route_of):
    def corrected(action, x, y, **settings):
        return route_of(plan, corrections=[(action, *latlon(x, y))], **settings)

    assert corrected("close", 1.5, 0).unreachable == ["Calle 0"]
    assert corrected("open", 1.5, 2, height_m=5.5).unreachable == []
    route = corrected("reverse", 1.5, 1)
    assert (passes(route, (2, 1), (1, 1)), passes(route, (1, 1), (2, 1))) == (True, False)
    assert corrected("two-way", 1.5, 1, collect="right-side").wrong_side == []
    assert sum(corrected("not-served", 1.5, 0).trips) == pytest.approx(575, abs=1)
    assert corrected("one-side", 1.5, 0).collecting_km == pytest.approx(2.5, abs=0.01)
    for x, y in ((1.5, 0.1), (1.5, 2.9)):
        start = corrected("start", x, y).geometry.coords[0]
        assert start == pytest.approx(lonlat(x, y), abs=0.0007)  # About half a block.


def test_a_project_brings_its_corrections():
    report(f"{SOLVE} --correct close={at(1.5, 0)} --routes r.gpx -o a.zonify")
    found = report("solve a.zonify --trucks 1 --routes r.gpx")
    assert found["routes"][0]["unreachable"] == ["Calle 0"]


def test_stops_and_steps():
    plan = one_zone(zonify.load_waste(zonify.load_city("town.osm"), "bins.csv"))
    route = by_argument(plan, visit="stops", trip_capacity=200, tip=latlon(0, 3))
    assert (sorted(route.stop_ids), sorted(route.trips)) == (list(BINS), [100, 200])
    assert route.collecting_km < 1 < by_argument(plan, visit="streets").collecting_km
    steps = route.steps
    assert [step.number for step in steps] == list(range(1, len(steps) + 1))
    assert (steps[0].trip, steps[-1].trip) == (1, 2)
    assert any("Calle 0" in step.text for step in steps)
    assert [stop for step in steps for stop in step.stops] == route.stop_ids
    assert sum(step.km for step in steps) == pytest.approx(route.collecting_km + route.empty_km)
    assert max(step.load for step in steps) == 200
    assert steps[-1].minutes == pytest.approx(60 * route.hours)

    for language in ("en", "es"):
        zonify.write_routes([route], f"{language}.csv", language=language)
    english, spanish = csv_rows("en.csv"), csv_rows("es.csv")
    assert [row["direction"] for row in english] == [step.text for step in steps]
    assert spanish[0]["direction"] != english[0]["direction"]
    zonify.write_routes([route], "drivers.zip")
    with zipfile.ZipFile("drivers.zip") as archive:
        assert [b"<trkpt" in archive.read(name) for name in archive.namelist()] == [True]


def test_the_flags_keys_and_files_of_stops():
    found = report(
        f"{SOLVE} --waste bins.csv --visit stops --trip-capacity 200 --depot {at(0, 0)} "
        f"--tip {at(0, 3)} --directions steps.csv --routes r.geojson --routes r.gpx --routes r.zip"
    )
    (route,), rows = found["routes"], csv_rows("steps.csv")
    assert (sorted(route["trips"]), route["stops"], route["wrong_side"]) == ([100, 200], 3, [])
    assert (route["steps"], route["collecting_km"] < 1) == (len(rows), True)
    assert set(rows[0]) >= DIRECTION_FIELDS
    assert {row["action"] for row in rows} == {"collect", "drive", "tip", "depot"}
    total_km = route["collecting_km"] + route["empty_km"]
    assert float(rows[-1]["total_km"]) == pytest.approx(total_km, abs=0.01)
    assert set(properties("r.geojson")[0]) >= {"trips", "wrong_side", "stops"}
    assert Path("r.gpx").read_bytes().count(b"<wpt") == 3
    with zipfile.ZipFile("r.zip") as archive:
        assert [Path(name).suffix for name in archive.namelist()] == [".gpx"]


def test_a_project_keeps_its_routes_and_its_rates(plan):
    routes, rates = zonify.plan_routes(plan), zonify.Rates(cost_per_km=2)
    run = zonify.Run((plan,), routes)
    zonify.save_project(zonify.Project(plan.city, (run,), rates=rates), "a.zonify")
    project = zonify.open_project("a.zonify")
    assert [route.hours for route in project.routes] == pytest.approx([routes[0].hours])
    assert project.rates == rates
