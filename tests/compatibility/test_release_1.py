"""A program that uses everything that the first release documented. It only ever grows.

Each list here is a copy of that release's manual: add to it, but never change or remove an entry.
"""

import csv
import importlib
import io
import json
import socket
from pathlib import Path
from threading import Event

import geopandas
import openpyxl
import pytest
import shapely

import zonify
from tests.towns import box, geojson, grid, latlon, lonlat
from zonify.cli import main

ZONE_FIELDS = {
    "zone",
    "name",
    "area_km2",
    "street_km",
    "load_kg",
    "load_unit",
    "corners",
    "outline",
}
ROUTE_FIELDS = {"collect_km", "empty_km", "hours"}
STREET_FIELDS = {
    "name", "highway", "way_id", "length_m", "zone_left", "zone_right", "load_left", "load_right",
}  # fmt: skip
ALWAYS = {"seconds", "warnings", "notes", "street_km", "load_total", "load_unit", "rows_left_out"}
FIGURES = {
    "zones", "corners_mean", "corners_max", "load_dev_max_pct", "load_max", "compactness", "split",
    "covered_pct", "overlap_pct",
}  # fmt: skip
BY_SIZE = {
    "candidates", "selected", "lower_bound", "objective", "optimal", "deepest_overlap",
    "reached_pct",
}  # fmt: skip
ROUTE_KEYS = {
    "zone", "collecting_km", "empty_km", "hours", "tour_km", "lower_bound_km", "unreachable",
}  # fmt: skip
LIMITS = [
    "FILE_MB", "UNPACKED_MB", "TEXT_MB", "NODES", "ROWS", "STREETS", "CANDIDATES",
    "CANDIDATE_BLOCKS", "DOWNLOAD_KM2", "DOWNLOAD_SECONDS", "SWEEP_RUNS", "JOBS", "VISITORS",
    "IDLE_MINUTES",
]  # fmt: skip
PAGES = ["Waste", "Solve", "Result", "Adjust", "Routes", "Explore", "Export"]
WORK = {
    "collecting_kmh": 5,
    "driving_kmh": 20,
    "minutes_per_tonne": 12,
    "minutes_per_item": 1,
    "tip_minutes": 15,
    "shift_hours": 6,
    "depot": latlon(0, 0),
    "tip": latlon(4, 4),
}
SHARED = {"seed": 1, "time_limit": 200, "border_streets": "one-truck"}
WORK_FLAGS = (
    "--collecting-kmh 5 --driving-kmh 20 --minutes-per-tonne 12 --minutes-per-item 1 "
    "--tip-minutes 15 --shift-hours 6 --depot {},{} --tip {},{}"
).format(*latlon(0, 0), *latlon(4, 4))


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Four by four blocks with 4 km of streets, one building of 400 m², and tables about them."""
    town = grid(4, 4)
    town.way([(0.1, 0.1), (0.3, 0.1), (0.3, 0.3), (0.1, 0.3), (0.1, 0.1)], building="yes")
    ring = town.way([(-0.3, -0.3), (2.3, -0.3), (2.3, 4.3), (-0.3, 4.3), (-0.3, -0.3)])
    town.relation([("way", ring, "outer")], boundary="administrative", name="Oeste")
    halves = geopandas.GeoSeries([box(-1, -1, 2, 5), box(2, -1, 5, 5)], crs=4326)
    bin_ = geopandas.GeoSeries([shapely.Point(lonlat(0.5, 0.2))], crs=4326).to_crs(32721)[0]
    monkeypatch.chdir(tmp_path)
    for name, data in {
        "town.osm": town.xml(),
        "west.geojson": geojson([box(-0.3, -0.3, 2.3, 4.3)]),
        "halves_utm.geojson": geojson(list(halves.to_crs(32721)), [{"name": "A"}, {"name": "B"}]),
        "bins.csv": f"e;n;ł\n{bin_.x};{bin_.y};1,250\n{bin_.x};{bin_.y};-1".encode("cp1250"),
        "streets.csv": b"calle,w,n\nCalle 1,2,40",
    }.items():
        Path(name).write_bytes(data)


@pytest.fixture
def city():
    return zonify.load_city("town.osm")


@pytest.fixture
def report(capsys):
    def report(line):
        assert main([*line.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return report


def properties(name):
    return [feature["properties"] for feature in json.loads(Path(name).read_bytes())["features"]]


def csv_rows(name):
    return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines()))


def test_a_city_from_each_kind_of_source_and_service_area(city):
    assert (city.name, city.junction_count, city.block_count) == ("Town", 21, 16)
    assert (city.street_km, city.warnings) == (pytest.approx(4, abs=0.01), ())
    assert all(isinstance(note, str) for note in city.notes)
    data, steps = Path("town.osm").read_bytes(), []
    for source, boundary in (
        (Path("town.osm"), "west.geojson"),
        (data, "oeste"),
        (io.BytesIO(data), box(-0.3, -0.3, 2.3, 4.3)),
    ):
        west = zonify.load_city(source=source, boundary=boundary, roads=["residential"])
        assert west.street_km == pytest.approx(2.35, abs=0.01)
    round_ = zonify.load_city(
        data, centre=latlon(2, 2), radius_km=0.09, progress=steps.append, stop=Event()
    )
    assert (round_.street_km, bool(steps)) == (pytest.approx(0.36, abs=0.01), True)
    assert zonify.load_city(data, boundary="halves_utm.geojson", crs="EPSG:32721").street_km > 3.9
    assert isinstance(zonify.load_city("demo"), zonify.City)


def test_places_and_downloads(server, monkeypatch):
    monkeypatch.setenv("ZONIFY_CONTACT", "office@example.org")
    places = zonify.find_places(name="Prueba", stop=Event())
    place = next(place for place in places if place.area)
    assert (place.name, place.kind) == ("Villa Prueba", "town")
    assert (place.lat, place.lon) == pytest.approx(latlon(2, 2))
    made = zonify.Place(place.name, place.kind, place.lat, place.lon, place.area)
    for wanted in ("Prueba", made):
        assert zonify.load_city(place=wanted, buildings=True).block_count == 16
    assert "office@example.org" in server.requests[0].headers["User-Agent"]
    server.answers["/search"] = (200, [])
    with pytest.raises(zonify.DownloadError):
        zonify.find_places("Nowhere")


def test_each_way_to_give_the_waste(city):
    assert zonify.waste_by_length(city).waste.total == pytest.approx(1000, abs=1)
    assert zonify.waste_by_length(city=city, kg_per_km=100).waste.total == pytest.approx(400, abs=1)
    housed = zonify.waste_by_buildings(city, floor_m2_per_person=20, kg_per_person_day=2, days=3)
    assert housed.waste.total == pytest.approx(120, rel=0.01)
    waste = zonify.load_waste(
        city,
        source="bins.csv",
        columns=zonify.WasteColumns(x="e", y="n", weight="ł", unit="persons"),
        crs="EPSG:32721",
        decimal=",",
        encoding="cp1250",
        kg_per_person_day=2,
        days=4,
    ).waste
    assert (waste.total, waste.unit, "bins.csv" in waste.source) == (10, "kg", True)
    ((row, reason, cells),) = waste.left_out
    assert (row, reason, cells[-2:]) == (3, "negative amount", "-1")
    assert any(reason in note for note in waste.notes)
    for place in ({"street": "calle"}, {"way": "w"}):
        for unit, total in (("kg", 40), ("tonnes", 40_000), ("count", 40)):
            columns = zonify.WasteColumns(**place, weight="n", unit=unit)
            loaded = zonify.load_waste(city, "streets.csv", columns=columns)
            assert loaded.waste.total == pytest.approx(total)


def test_a_plan_by_size(city):
    settings = zonify.CoverSettings(
        min_km=0.27,
        max_km=0.29,
        quadrant_width_km=1,
        quadrant_height_km=2,
        max_overlap=4,
        alpha=0.01,
        clip_order="smallest",
        merge_threshold=0.4,
        **SHARED,
    )
    steps = []
    plan = zonify.solve(city=city, settings=settings, progress=steps.append, stop=Event())
    assert (plan.city, plan.settings, plan.warnings) == (city, settings, ())
    assert FIGURES | BY_SIZE | {"seconds"} <= set(plan.figures)
    assert (len(plan.zones), len(plan.outlines), len(plan.before.zones)) == (4, 4, 4)
    last = steps[-1]
    assert (last.stage, last.fraction, last.best, last.bound) == ("Done", 1, 4, 4)
    assert isinstance(last, zonify.Progress)
    assert last.seconds >= steps[0].seconds
    with pytest.raises(zonify.InputError, match=r"0\.9 to 1\.1 km"):
        zonify.solve(city)


def test_a_plan_by_fleet_its_routes_and_its_files(city):
    work, drafts, steps = zonify.RouteSettings(**WORK), [], []
    settings = zonify.FleetSettings(
        trucks=2, capacity=300, trips=2, tolerance=10, balance="hours", shift_hours=7, work=work,
        **SHARED,
    )  # fmt: skip
    plan = zonify.solve(city, settings, on_draft=drafts.append)
    assert (settings.work, plan.figures["lower_bound"]) == (work, 2)
    assert isinstance(drafts[0], zonify.Plan)
    zone = plan.zones[0]
    assert isinstance(zone, zonify.Zone)
    assert (zone.number, zone.name, zone.geometry.geom_type) == (1, "", "Polygon")
    assert (zone.load, zone.area_km2 > 0, zone.corners > 0) == (
        pytest.approx(250 * zone.street_km), True, True,
    )  # fmt: skip

    (route,) = zonify.plan_routes(
        plan=plan, settings=work, zones=[2], progress=steps.append, stop=Event()
    )
    assert isinstance(route, zonify.Route)
    assert (route.zone, route.geometry.geom_type, route.unreachable) == (2, "LineString", [])
    assert route.lower_bound_km <= route.tour_km <= route.collecting_km + route.empty_km
    assert route.hours > route.collecting_km / 5
    assert steps

    routes = zonify.plan_routes(plan)
    for suffix in ("geojson", "json", "gpkg", "kml", "zip", "xlsx", "csv", "pdf", "zonify"):
        zonify.write_plan(plan=plan, path=f"zones.{suffix}", language="es", routes=routes)
    for suffix in ("geojson", "json", "gpkg", "zip", "xlsx", "csv"):
        zonify.write_streets(plan=plan, path=Path(f"streets.{suffix}"))
    for suffix in ("geojson", "json", "gpx"):
        zonify.write_routes(routes=routes, path=f"routes.{suffix}", language="es")
    for name in ("zones.geojson", "zones.json", "zones.gpkg", "zones.zip"):
        assert set(geopandas.read_file(name, layer=0)) >= ZONE_FIELDS | ROUTE_FIELDS
    for name in ("streets.geojson", "streets.json", "streets.gpkg", "streets.zip"):
        assert set(geopandas.read_file(name)) >= STREET_FIELDS
    assert set(geopandas.read_file("zones.gpkg", layer="streets")) >= STREET_FIELDS
    assert set(csv_rows("zones.csv")[0]) >= ZONE_FIELDS | ROUTE_FIELDS | {"streets"}
    assert set(csv_rows("streets.csv")[0]) >= STREET_FIELDS
    book = openpyxl.load_workbook("zones.xlsx")
    assert set(next(book["zones"].values)) >= ZONE_FIELDS
    assert set(next(book["streets"].values)) >= STREET_FIELDS
    assert set(properties("routes.geojson")[0]) >= ROUTE_FIELDS | {"zone", "unreachable"}
    assert b"<trkpt" in Path("routes.gpx").read_bytes()
    assert Path("zones.kml").read_bytes().count(b"<Placemark>") == 2
    assert Path("zones.pdf").read_bytes().startswith(b"%PDF")
    assert len(zonify.open_project("zones.zonify").plan.zones) == 2


def test_projects_and_zones_drawn_elsewhere(city):
    plan = zonify.solve(city, zonify.FleetSettings(trucks=2))
    zonify.save_project(project=zonify.Project(city, (zonify.Run((plan,)),)), path="a.zonify")
    project = zonify.open_project(source="a.zonify")
    assert (project.city.name, project.current) == ("Town", 0)
    assert project.settings == zonify.CoverSettings()
    assert project.plan is project.runs[0].plan is project.runs[0].versions[-1]
    assert project.plan.figures == plan.figures
    scored = zonify.score_zones(city=city, source="halves_utm.geojson", crs="EPSG:32721")
    assert ([zone.name for zone in scored.zones], scored.warnings) == (["A", "B"], ())
    assert set(scored.figures) >= FIGURES


def test_errors():
    for kind in (zonify.InputError, zonify.DownloadError):
        assert issubclass(kind, zonify.ZonifyError)
    with pytest.raises(zonify.InputError, match=r"missing\.osm"):
        zonify.load_city("missing.osm")
    assert main(["solve", "missing.osm"]) == 2


def test_the_flags_of_a_solve_by_size(report):
    found = report(
        "solve town.osm --min-km 0.27 --max-km 0.29 --quadrant-km 3x2 --max-overlap 4 --alpha 0.01 "
        "--clip-order unsorted --merge-threshold 0.4 --border-streets each-kerb --seed 1 "
        "--time-limit 200 --roads residential,service --kg-per-km 100 --language es "
        "--output z.geojson -o z.zonify --before-merge b.geojson --streets s.geojson"
    )
    assert set(found) >= ALWAYS | FIGURES | BY_SIZE | {"zones_before"}
    assert (found["zones"], found["load_total"]) == (4, pytest.approx(400, abs=1))
    assert [len(properties(name)) for name in ("z.geojson", "b.geojson", "s.geojson")] == [4, 4, 40]
    assert report("solve z.zonify --trucks 2")["load_total"] == found["load_total"]


def test_the_flags_of_a_solve_by_fleet(report):
    found = report(
        "solve town.osm --trucks 2 --capacity 300 --trips 2 --tolerance 10 --balance hours "
        f"--border-streets one-truck --routes r.geojson --routes r.gpx {WORK_FLAGS}"
    )
    assert set(found) >= ALWAYS | FIGURES | {"zones_before", "lower_bound", "routes"}
    assert [set(route) >= ROUTE_KEYS for route in found["routes"]] == [True, True]
    assert [route["zone"] for route in properties("r.geojson")] == [1, 2]


@pytest.mark.parametrize(
    ("flags", "key", "value"),
    [
        ("--boundary west.geojson", "street_km", 2.35),
        ("--boundary Oeste", "street_km", 2.35),
        ("--boundary relation/1", "street_km", 2.35),
        ("--boundary halves_utm.geojson --crs EPSG:32721", "street_km", 4),
        ("--centre {},{} --radius-km 0.09".format(*latlon(2, 2)), "street_km", 0.36),
        ("--center {},{} --radius-km 0.09".format(*latlon(2, 2)), "street_km", 0.36),
        (
            "--waste buildings --floor-m2-per-person 20 --kg-per-person-day 2 --days 3",
            "load_total",
            120,
        ),
        (
            "--waste streets.csv --waste-street calle --waste-weight n --waste-unit kg",
            "load_total",
            40,
        ),
        ("--waste streets.csv --waste-way w --waste-weight= --waste-unit count", "load_total", 1),
        (
            "--waste bins.csv --waste-x e --waste-y n --waste-weight ł --waste-unit tonnes "
            "--waste-crs EPSG:32721 --waste-decimal , --waste-encoding cp1250 "
            "--waste-left-out out.csv",
            "load_total",
            1250,
        ),
    ],
)
def test_the_flags_of_a_city_and_its_waste(report, flags, key, value):
    assert report(f"solve town.osm --trucks 1 {flags}")[key] == pytest.approx(value, rel=0.01)


def test_the_flags_of_a_download(report, server):
    assert report("solve --place Prueba --match 2 --trucks 1")["street_km"] == pytest.approx(4)


@pytest.mark.parametrize(
    "flags",
    [
        "range --values 0.27-0.29 0.56-0.57",
        "quadrant --values 1 3x2 --min-km 0.27 --max-km 0.29",
        "overlap --values 3 4 --min-km 0.27 --max-km 0.29",
        "alpha --values 0 0.1 --min-km 0.27 --max-km 0.29",
        "trucks --values 2 4",
    ],
)
def test_the_flags_of_a_sweep(report, flags):
    found = report(f"sweep town.osm -o t.csv --vary {flags}")
    assert set(found) >= ALWAYS
    assert [set(run) >= FIGURES for run in found["runs"]] == [True, True]
    assert set(csv_rows("t.csv")[1]) >= FIGURES | {flags.split()[0], "warnings"}


def test_the_flags_of_a_score(report):
    found = report("score town.osm halves_utm.geojson --zones-crs EPSG:32721 -o s.csv")
    assert set(found) >= ALWAYS | FIGURES
    assert set(csv_rows("s.csv")[0]) >= {"zone", "name", "area_km2", "street_km", "load", "corners"}


def test_the_flags_of_the_app_and_the_addresses_of_its_pages(capsys, request):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert main(["--host", "127.0.0.1", "--port", port]) == 2
    assert port in capsys.readouterr().err
    assert main(["--folder", "nowhere"]) == 2
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    scripts = (request.config.rootpath / "pages").glob("*.py")
    assert {script.stem.partition("_")[2] for script in scripts} >= set(PAGES)


def test_the_environment_variables(monkeypatch):
    from zonify import environment, limits

    for name in LIMITS:
        monkeypatch.setenv(f"ZONIFY_MAX_{name}", "7")
    assert [limits.limit(name) for name in LIMITS] == [7] * len(LIMITS)
    monkeypatch.setenv("ZONIFY_CACHE", "elsewhere")
    assert environment.cache_folder() == Path("elsewhere")


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("errors", "ZonifyError InputError DownloadError"),
        ("settings", "CoverSettings FleetSettings RouteSettings"),
        ("messages", "Message"),
        ("arrays", "Ragged"),
        ("memo", "Memo"),
        ("compiled", "kernel lean_kernel"),
        ("cover.candidates", "street_quadrilaterals"),
        ("city.read.extract", "Extract ROAD_KINDS"),
        ("city.read.table", "Table"),
        ("export.project_file", "VERSION"),
        ("ui.jobs", "Job"),
        ("ui.workspace", "Workspace"),
        ("ui.widgets", "kept literal"),
        ("ui.frame", "run_page"),
        ("ui.pages.city", "show"),
    ],
)
def test_the_internal_names_that_the_manual_gave(module, names):
    found = importlib.import_module(f"zonify.{module}")
    assert [name for name in names.split() if not hasattr(found, name)] == []


def test_a_generator_of_candidates(city):
    from zonify.arrays import Ragged

    def everything(city, settings, monitor):
        return Ragged.of([list(range(city.block_count))])

    assert len(zonify.solve(city, generator=everything).zones) == 1
