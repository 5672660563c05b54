import csv
import json
import os
import socket
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import pypdf
import pytest

import zonify
from tests.today.operations import log, weeks, zones_file
from tests.towns import box, geojson, grid, latlon, lonlat
from zonify.cli import commands, main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "town.osm").write_bytes(grid(6, 6).xml())
    (tmp_path / "west.geojson").write_bytes(geojson([box(0, 0, 3, 6)]))
    points = [",".join(map(str, lonlat(x + 0.5, 0.4))) for x in (0, 1, 4, 5, 99)]
    (tmp_path / "bins.csv").write_text("\n".join(["lon,lat", *points]))
    (tmp_path / "utm.csv").write_text("X;Y\n408000;6126000")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run(capsys):
    def run(line):
        try:
            code = main(line.split())
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


def features(folder, name):
    return [
        feature["properties"] for feature in json.loads((folder / name).read_bytes())["features"]
    ]


def test_the_cover_method_with_every_flag_that_scripts_rely_on(run, folder):
    code, out, err = run(
        "solve town.osm -o z.geojson --boundary west.geojson --min-km 0.42 --max-km 0.43 "
        "--quadrant-km 1.5 "
        "--max-overlap 4 --alpha 0.01 --before-merge b.geojson --seed 3 --time-limit 60 --json"
    )
    report = json.loads(out)
    assert code == 0
    assert [
        report[key] for key in ("zones", "candidates", "selected", "lower_bound", "warnings")
    ] == [2, 4, 2, 2, []]
    assert "best so far: 2; at least 2 needed" in err
    assert [
        zone["area_km2"] for zone in features(folder, "z.geojson") + features(folder, "b.geojson")
    ] == [0.09] * 4


def test_trucks_with_a_waste_file_report_what_was_left_out(run, folder):
    _, out, err = run(
        "solve town.osm --trucks 2 --tolerance 1 --waste bins.csv --waste-left-out out.csv "
        "-o z.geojson --json"
    )
    assert [(z["load_kg"], z["load_unit"]) for z in features(folder, "z.geojson")] == [
        (2, "count")
    ] * 2
    assert (json.loads(out)["rows_left_out"], "row 6" in err) == (1, True)
    assert "6,outside the service area" in (folder / "out.csv").read_text("utf-8-sig")


def test_several_outputs_routes_and_a_project_to_go_on_from(run, folder):
    depot = ",".join(map(str, latlon(0, 0)))
    _, out, _ = run(
        f"solve town.osm --capacity 1100 -o p.zonify -o z.pdf --streets s.csv --routes "
        f"r.geojson --depot {depot} --json"
    )
    assert (
        [route["zone"] for route in json.loads(out)["routes"]]
        == [z["zone"] for z in features(folder, "r.geojson")]
        == [1, 2]
    )
    assert (folder / "z.pdf").read_bytes().startswith(b"%PDF")
    assert run("solve p.zonify --trucks 3 --language es")[1].startswith("3 zonas")


def test_sweep_writes_a_row_for_each_value(run, folder):
    assert run("sweep town.osm --vary trucks --values 2 4 -o t.csv")[0] == 0
    rows = list(csv.DictReader((folder / "t.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["trucks"], row["zones"], float(row["load_max"])) for row in rows] == [
        ("2", "2", pytest.approx(1050, abs=1)),
        ("4", "4", pytest.approx(525, abs=1)),
    ]


def test_score_measures_zones_drawn_elsewhere(run):
    report = json.loads(run("score town.osm west.geojson --json")[1])
    assert (report["zones"], report["covered_pct"]) == (1, pytest.approx(100 * 3.6 / 8.4, abs=0.1))


def test_a_place_is_downloaded(run, server):
    code, out, err = run("solve --place Prueba --trucks 2")
    assert (code, out[:7], "2. Villa Prueba" in err) == (0, "2 zones", True)
    assert "(--radius-km)" in run("solve --place Prueba --match 1")[2]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("missing.osm", "cannot be opened"),
        ("bins.csv", "not a street map"),
        ("", "either a map file or a place"),
        ("town.osm --min-km 2 --max-km 1", "backwards"),
        ("town.osm --alpha nan", "nan"),
        ("town.osm --min-km 5 --max-km 6", "No four streets"),
        ("town.osm --trucks many", "invalid int"),
        ("town.osm --trucks 2 --alpha 1", "do not go together"),
        ("town.osm --trucks 2 --boundary Centro", "no named boundaries"),
        ("town.osm --trucks 2 --waste utm.csv", "EPSG:32721 (--waste-crs)"),
        ("town.osm --trucks 2 --waste-crs 32721", "give one with --waste"),
        ("town.osm --trucks 2 --radius-km 1", "needs a centre"),
        ("town.osm --trucks 2 --streets nowhere/s.csv", "cannot be written"),
        ("town.osm --trucks 2 --routes r.docx", "is not known"),
        ("town.osm --trucks 2 --directions d.pdf", "is not known"),
        ("town.osm --trucks 2 --week Someday", "give its days"),
        ("town.osm --trucks 2 --truck-sheets t.zip", "needs days"),
        ("town.osm --trucks 2 --cost-per-km 2", "does nothing without --report"),
        ("town.osm --trucks 2 --changes c.csv", "nothing without --today"),
        ("town.osm --today demo --alpha 1", "do not go together"),
        ("town.osm --trucks 2 --visit stops", "table of points"),
        ("town.osm --trucks 2 --correct close", "ACTION=LAT,LON"),
        ("town.osm --trucks 2 --boundary west.geojson -o west.geojson", "overwritten"),
    ],
)
def test_bad_input_exits_2_with_one_line_and_no_file(run, folder, flags, cause):
    code, out, err = run(f"solve {flags} -o z.geojson --json")
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert not (folder / "z.geojson").exists()


def test_a_busy_port_is_explained(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, err = run(f"--port {taken.getsockname()[1]}")
    assert (code, "choose another --port" in err) == (2, True)


def test_help_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "zonify", "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert "solve" in done.stdout
    assert [name for name in ("numpy", "streamlit", "shapely") if name in done.stderr] == []


def test_seconds_are_the_time_that_passed_on_the_clock(run, monkeypatch):
    clock, solve = SimpleNamespace(now=100.0), commands.solve

    def slow_solve(*arguments, **options):
        clock.now += 7.5
        return solve(*arguments, **options)

    monkeypatch.setattr(commands, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(commands, "solve", slow_solve)
    assert json.loads(run("solve town.osm --trucks 2 --json")[1])["seconds"] == 7.5


@pytest.mark.parametrize("method", [["--trucks", "2"], ["--min-km", "0.27", "--max-km", "0.29"]])
def test_a_project_keeps_the_depot_speeds_and_shift_by_either_method(tmp_path, method):
    (tmp_path / "town.osm").write_bytes(grid(4, 4).xml())
    work = ["--depot", "-35.01,-58.0", "--collecting-kmh", "3", "--shift-hours", "6"]
    files = [str(tmp_path / "town.osm"), "-o", str(tmp_path / "a.zonify")]
    assert main(["solve", *files, *method, *work]) == 0
    assert zonify.open_project(tmp_path / "a.zonify").route_settings == zonify.RouteSettings(
        depot=(-35.01, -58.0), collecting_kmh=3, shift_hours=6
    )


def test_output_to_a_file_is_utf8_whatever_the_systems_code_page():
    command = [sys.executable, "-m", "zonify", "solve", "明治.osm"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert "“明治.osm” cannot be opened" in done.stderr.decode()


def test_directions_for_stops_and_corrections_that_a_project_passes_on(run, folder):
    at = {place: ",".join(map(str, latlon(*place))) for place in ((0, 0), (8, 8), (4.5, 4))}
    rows = (f"B{x},{','.join(map(str, lonlat(x + 0.5, 2.05)))},100" for x in range(6))
    (folder / "bins.csv").write_text("\n".join(["bin,lon,lat,kg", *rows]))
    code, out, _ = run(
        f"solve town.osm --waste bins.csv --trucks 1 --visit stops --collect right-side --json "
        f"--trip-capacity 300 --tip {at[0, 0]} --tip {at[8, 8]} --correct close={at[4.5, 4]} "
        "--directions d.csv -o p.zonify"
    )
    (route,) = json.loads(out)["routes"]
    assert (code, route["trips"], route["stops"]) == (0, [300, 300], 6)
    steps = list(csv.DictReader((folder / "d.csv").read_text("utf-8-sig").splitlines()))
    assert len(steps) == route["steps"] == len(zonify.open_project("p.zonify").routes[0].steps)
    assert sorted("; ".join(s["stops"] for s in steps if s["stops"]).split("; ")) == [
        f"B{x}" for x in range(6)
    ]
    _, out, _ = run("solve p.zonify --trucks 1 --visit streets --routes r.zip --json")
    assert json.loads(out)["routes"][0]["unreachable"] == ["Calle 4"]


def test_todays_zones_and_a_log_give_a_plan_its_changes_and_the_trade_off(run, folder):
    (folder / "today.geojson").write_bytes(
        zones_file({"A": (-1, -1, 3, 9), "B": (3, -1, 9, 9)}, day=["Mon", "Tue"])
    )
    (folder / "log.csv").write_bytes(log(*weeks("A", 2000, (0,)), *weeks("B", 1000, (1,))))
    flags = "--today today.geojson --weighings log.csv --json"
    code, out, _ = run(
        f"solve town.osm {flags} -o z.geojson -o p.zonify --changes c.xlsx --trade-off t.csv"
    )
    found = json.loads(out)
    assert (code, found["zones"], found["load_total"]) == (0, 2, pytest.approx(3000))
    assert found["load_dev_max_pct"] <= 5 and 10 < found["moved_pct"] < 20
    zones = json.loads((folder / "z.geojson").read_bytes())["features"]
    assert [(z["properties"]["name"], z["properties"]["day"]) for z in zones] == [
        ("A", "Mon"),
        ("B", "Tue"),
    ]
    assert len((folder / "t.csv").read_text().splitlines()) > 3
    assert json.loads(run(f"solve town.osm {flags} --max-moved 0")[1])["moved_pct"] == 0
    assert json.loads(run(f"solve town.osm {flags} --capacity 1200")[1])["zones"] == 3
    assert json.loads(run("solve p.zonify --today p.zonify --json")[1])["moved_pct"] == 0
    grown = json.loads(
        run("solve town.osm --trucks 4 --within today.geojson --growth 100 --json")[1]
    )
    assert grown["load_total"] == pytest.approx(2 * 250 * grown["street_km"], rel=0.01)


def test_a_week_is_handed_to_the_drivers_the_council_and_the_residents(run, folder):
    code, out, _ = run(
        "solve town.osm --trucks 2 --week Mon+Thu Tue+Fri:night -o z.geojson -o lookup.html "
        "--truck-sheets trucks.zip --report r.pdf --cost-per-km 2 --currency EUR "
        "--city-name Riverton --json"
    )
    assert code == 0
    assert [each["day"] for each in json.loads(out)["week"]] == ["Mon+Thu", "Tue+Fri:night"]
    assert sorted((zone["day"], zone["truck"]) for zone in features(folder, "z.geojson")) == [
        (day, truck) for day in ("Mon+Thu", "Tue+Fri:night") for truck in (1, 2)
    ]
    assert zipfile.ZipFile(folder / "trucks.zip").namelist() == ["truck-1.pdf", "truck-2.pdf"]
    assert "Tuesday and Friday (night)" in (folder / "lookup.html").read_text("utf-8")
    report = " ".join(page.extract_text() for page in pypdf.PdfReader(folder / "r.pdf").pages)
    assert "Riverton" in report
    assert "Cost a year (EUR)" in report
