"""What the second release added to reading streets, places and waste. It only ever grows."""

from pathlib import Path
from threading import Event

import pytest
import shapely

import zonify
from tests.compatibility.release_2 import at, csv_rows, properties, report, write
from tests.towns import geojson, grid, lonlat, shape

# No header or value here can be guessed, so only an argument can give it its meaning.
STREET_FLAGS = (
    "--street-name c1 --street-direction c2 --street-class c3 --street-level c4 "
    "--street-direction-value p=both --street-direction-value q=backward "
    "--street-class-value r=residential --street-class-value s=primary "
    "--street-class-value t=none --street-level-value u=0 --street-level-value v=1"
)
STREET_COLUMNS = {
    "name": "c1",
    "direction": "c2",
    "kind": "c3",
    "level": "c4",
    "directions": {"p": "both", "q": "backward"},
    "kinds": {"r": "residential", "s": "primary", "t": "none"},
    "levels": {"u": "0", "v": "1"},
}
TABLE = {"point": "c1", "weight": "c2"}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Four by four blocks, as a map and as street lines, and three bins that hold 70 of a unit."""
    lines = grid(4, 4).lines()
    cells = [
        {
            "c1": tags["name"],
            "c2": "q" if tags["name"] == "Calle 1" else "p",
            "c3": {"Calle 2": "s", "Calle 3": "t"}.get(tags["name"], "r"),
            "c4": "v" if tags["name"] == "Avenida 2" else "u",
        }
        for _, tags in lines
    ]
    bins = [
        f"{at(x, 0.1)};{amount};{code};{fraction}"
        for x, amount, code, fraction in (
            (0.5, 10, "K1", "paper"), (1.5, 20, "K2", "glass"), (2.5, 40, "K3", "rest"),
        )
    ]  # fmt: skip
    monkeypatch.chdir(tmp_path)
    write(
        {
            "town.osm": grid(4, 4).xml(),
            "lines.geojson": geojson([shape(line) for line, _ in lines], cells),
            "bins.csv": "\n".join(["c1;c2;c3;fraction", *bins]),
        }
    )


@pytest.fixture
def city():
    return zonify.load_city("town.osm")


def assert_the_columns_were_read(plan, routes):
    # Calle 3 is no road, and Avenida 2 is off the ground, so 0.8 km of the 4 are not served.
    assert plan.city.street_km == pytest.approx(3.2, abs=0.01)
    assert "Villa Prueba" in plan.city.credit
    zonify.write_streets(plan, "streets.csv")
    kinds = {row["name"]: row["highway"] for row in csv_rows("streets.csv")}
    assert (kinds["Calle 1"], kinds["Calle 2"]) == ("residential", "primary")
    # Calle 1 is drawn to the east, so "backward" is to the west.
    points = shapely.get_coordinates(routes[0].geometry)
    on_it = abs(points[:, 1] - lonlat(2, 1)[1]) < 1e-5
    eastward = (points[1:, 0] - points[:-1, 0])[on_it[1:] & on_it[:-1]]
    assert eastward.min() < 0
    assert eastward.max() <= 0


def test_the_columns_of_street_lines():
    columns = zonify.StreetColumns(**STREET_COLUMNS)
    assert {name: getattr(columns, name) for name in STREET_COLUMNS} == STREET_COLUMNS
    city = zonify.load_city("lines.geojson", columns=columns, credit="Villa Prueba")
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1, effort="quick"))
    assert_the_columns_were_read(plan, zonify.plan_routes(plan))


def test_the_flags_of_street_lines():
    line = f"solve lines.geojson {STREET_FLAGS} --trucks 1 --routes r.gpx -o a.zonify"
    report(line, "--credit", "Villa Prueba")
    project = zonify.open_project("a.zonify")
    assert_the_columns_were_read(project.plan, project.routes)


def test_who_is_credited_by_default(city):
    assert "OpenStreetMap" in city.credit
    assert "lines" in zonify.load_city("lines.geojson").credit.lower()


def test_places_are_asked_for_in_a_language(server):
    # Each request takes a second or more, so both calls are made to end at their first.
    server.answers["/search"] = [(429, "", ("Retry-After", "1")), (200, [])]
    steps, stop = [], Event()

    def give_up(step):
        steps.append(step)
        stop.set()

    with pytest.raises(zonify.DownloadError):
        zonify.find_places("Prueba", language="es", progress=give_up, stop=stop)
    assert isinstance(steps[0], zonify.Progress)  # It was told of the busy server.
    with pytest.raises(zonify.DownloadError):
        zonify.load_city(place="Villa", language="es")
    assert [request.fields["accept-language"] for request in server.requests] == [["es"]] * 2


@pytest.mark.parametrize(
    ("columns", "assumptions", "kg"),
    [
        ({"unit": "pounds"}, {}, 31.75),
        ({"unit": "short-tons"}, {}, 63_503),
        ({"unit": "litres"}, {}, 7),
        ({"unit": "litres"}, {"kg_per_litre": 0.5}, 35),
        ({"unit": "households"}, {}, 350),
        ({"unit": "households"}, {"persons_per_household": 4}, 560),
        ({"unit": "kg", "period": "collection"}, {}, 70),
        ({"unit": "kg", "period": "day"}, {}, 140),
        ({"unit": "kg", "period": "week"}, {"days": 3}, 30),
        ({"unit": "kg", "period": "month"}, {}, 4.6),
        ({"unit": "kg", "period": "year"}, {}, 0.383),
    ],
)
def test_units_and_periods_as_arguments_and_as_flags(city, columns, assumptions, kg):
    columns = TABLE | columns
    made = zonify.WasteColumns(**columns)
    assert {name: getattr(made, name) for name in columns} == columns
    waste = zonify.load_waste(city, "bins.csv", columns=made, **assumptions).waste
    assert (waste.total, waste.unit) == (pytest.approx(kg, rel=0.002), "kg")
    flags = [f"--waste-{name}={value}" for name, value in columns.items()]
    flags += [f"--{name.replace('_', '-')}={value}" for name, value in assumptions.items()]
    found = report("solve town.osm --trucks 1 --waste bins.csv", *flags)
    assert found["load_total"] == pytest.approx(kg, rel=0.002)


def test_some_rows_are_kept_and_named_as_stops(city):
    columns = zonify.WasteColumns(**TABLE, unit="kg", id="c3")
    only = {"fraction": ["paper", "glass"]}
    city = zonify.load_waste(city, "bins.csv", columns=columns, only=only)
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1, effort="quick"))
    (route,) = zonify.plan_routes(plan, zonify.RouteSettings(visit="stops"))
    assert (city.waste.total, sorted(route.stop_ids)) == (pytest.approx(30), ["K1", "K2"])

    found = report(
        "solve town.osm --trucks 1 --waste bins.csv --waste-point c1 --waste-weight c2 "
        "--waste-unit kg --waste-id c3 --waste-filter fraction=glass --waste-filter fraction=rest "
        "--visit stops --routes r.gpx"
    )
    assert found["load_total"] == pytest.approx(60)
    gpx = Path("r.gpx").read_text("utf-8")
    assert [f"<name>{code}</name>" in gpx for code in ("K1", "K2", "K3")] == [False, True, True]


def test_growth_needs_no_weighings():
    report("solve town.osm --trucks 1 --growth 10 -o z.geojson")
    assert properties("z.geojson")[0]["load_kg"] == pytest.approx(1100, abs=1)
