"""A project is whole whoever saved it, and a flag acts or says why not."""

import json
import re
from pathlib import Path

import pypdf
import pytest

import zonify
from tests.today.operations import UNEVEN, log, weeks, zones_file
from tests.towns import grid, latlon
from zonify.cli import main

DEPOT, TIP = (",".join(map(str, latlon(*place))) for place in ((0, 0), (8, 8)))
WAY = f"--depot {DEPOT} --tip {TIP} --collect right-side --height-m 3.5 --driving-kmh 20"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("town.osm").write_bytes(grid(8, 8).xml())
    Path("today.geojson").write_bytes(zones_file(UNEVEN))
    Path("log.csv").write_bytes(log(*(row for name in UNEVEN for row in weeks(name, 1000))))
    Path("streets.csv").write_text("calle,kg\nCalle 1,400")


@pytest.fixture
def solve(capsys):
    def solve(line):
        assert main(["solve", *line.split(), "--effort", "quick", "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return solve


def test_the_command_saves_todays_zones_the_weighings_the_rates_and_the_map(solve):
    solve("town.osm --today today.geojson --weighings log.csv --heavy-day 90 --max-moved 0 "
          "--cost-per-km 2 --city-name Villa -o p.zonify")  # fmt: skip
    project = zonify.open_project("p.zonify")
    assert (project.today.names, project.today.source) == (tuple(UNEVEN), "today.geojson")
    assert (len(project.weighings.log.kg), project.weighings.planning.heavy_day) == (48, 90)
    assert (project.rates.cost_per_km, project.city.name, project.origin.source.name) == (
        2,
        "Villa",
        "town.osm",
    )
    solve("p.zonify --trucks 2 --report r.pdf -o q.zonify")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader("r.pdf").pages)
    assert "Today there are 4 zones" in text and "Cost of a collection" in text
    assert [run.plan.count for run in zonify.open_project("q.zonify").runs] == [4, 2]


def test_the_library_saves_them_too(town):
    zones = zonify.score_zones(town, "today.geojson")
    plan = zonify.plan_from_zones(zonify.load_weighings(town, zones, "log.csv"), zones)
    zonify.write_plan(plan, "p.zonify")
    project = zonify.open_project("p.zonify")
    assert (project.today.names, len(project.today.weighings.log.kg)) == (tuple(UNEVEN), 48)


@pytest.mark.parametrize("first", ["--trucks 4", "--min-km 0.5 --max-km 0.6"])
def test_a_projects_way_of_working_holds_and_is_announced(solve, first):
    solve(f"town.osm {first} {WAY} --trip-capacity 800 -o p.zonify")
    again = solve("p.zonify --trucks 2 --directions d.csv")
    assert (
        again["routes"]
        == solve(f"town.osm --trucks 2 {WAY} --trip-capacity 800 --directions d.csv")["routes"]
    )
    (announced,) = (note for note in again["notes"] if note.startswith("From the project"))
    for fact in ("Depot: -35", "Tip: -34.99", "The right side only", "Height (m): 3.5", "800"):
        assert fact in announced


def test_a_flag_names_another_way_and_the_flags_choose_the_method(solve):
    solve(f"town.osm --capacity 1000 --shift-hours 7 {WAY} -o p.zonify")
    by_size = solve("p.zonify --min-km 0.5 --max-km 0.6 --collect both-sides -o q.zonify")
    (announced,) = (note for note in by_size["notes"] if note.startswith("From the project"))
    assert "selected" in by_size and "side" not in announced
    way = zonify.open_project("q.zonify").route_settings
    assert (way.collect, way.tip) == ("both-sides", latlon(8, 8))
    halves = solve("q.zonify --trucks 2")
    assert halves["zones"] == 2
    assert {"code": "over-capacity", "level": "problem", "zones": [1, 2]}.items() <= halves[
        "findings"
    ][0].items()
    assert solve("q.zonify --trucks 2 --forget-limits")["findings"] == []


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--days 7", "“Days between collections” has no effect"),
        ("--waste streets.csv --days 7", "“Days between collections” has no effect"),
        ("--kg-per-litre 0.1", "“Kilograms per litre” has no effect"),
        ("--trips 2", "“Trips per shift” has no effect"),
        (
            "--capacity 2000 --trip-capacity 500 --routes r.gpx",
            "“Load of one trip” has no effect.*2,000",
        ),
        ("--correct close=10,10 -o p.zonify", "corrections change nothing.*close=10.0,10.0"),
        ("--minutes-per-item 9 --routes r.gpx", "per item.* has no effect"),
        ("--tip-minutes 9 --routes r.gpx", "No tip or depot"),
        (
            "--collect right-side --one-side-roads primary --routes r.gpx",
            "already collected one side",
        ),
        (f"--depot {DEPOT}", "“--depot” has no effect. No routes"),
        ("--match 2", "No --place"),
        ("--week Mon --collections-a-week 3 -o p.zonify", "days of their own"),
    ],
)
def test_a_flag_that_cannot_act_says_why(solve, flags, said):
    findings = solve(f"town.osm --trucks 2 {flags}")["findings"]
    (finding,) = (each for each in findings if each["level"] != "note")
    assert re.search(said, finding["text"]) and finding["level"] == "check"


def test_an_assumption_acts_on_the_waste_of_a_project(solve):
    first = solve("town.osm --trucks 1 --waste streets.csv --waste-period day --days 2 -o p.zonify")
    later = solve("p.zonify --trucks 1 --days 7")
    assert (first["load_total"], later["load_total"], later["findings"]) == (800, 2800, [])


def test_new_waste_does_not_drop_the_weighings_in_silence(solve):
    solve("town.osm --today today.geojson --weighings log.csv --max-moved 0 -o p.zonify")
    assert solve("p.zonify --trucks 1 --growth 10")["load_total"] == pytest.approx(4400)
    (finding,) = solve("p.zonify --trucks 1 --kg-per-km 100")["findings"]
    assert (finding["code"], finding["remedy"]) == (
        "weighings-not-in-use",
        "Weigh again to use them.",
    )


def test_a_project_keeps_its_rule_for_border_streets(solve):
    first = solve(
        "town.osm --today today.geojson --max-moved 0 --border-streets one-truck "
        "-o p.zonify --streets a.csv"
    )
    again = solve("p.zonify --today p.zonify --max-moved 0 --streets b.csv")
    assert Path("a.csv").read_bytes() == Path("b.csv").read_bytes()
    assert again["findings"] == first["findings"] != []
    assert any("One truck for both sides" in note for note in again["notes"])
    back = solve("p.zonify --today p.zonify --max-moved 0 --border-streets each-kerb")
    assert (back["moved_pct"], back["findings"]) == (0, [])


def test_another_load_of_one_trip_keeps_the_projects_trips(solve):
    solve("town.osm --capacity 2000 --trips 2 --shift-hours 7 -o p.zonify")
    smaller = solve("p.zonify --trucks 1 --trip-capacity 900 --routes r.gpx")
    assert {"over-capacity", "extra-trips"} <= {each["code"] for each in smaller["findings"]}
    assert not any(
        "From the project" in note for note in solve("p.zonify --trucks 1 --forget-limits")["notes"]
    )


def test_the_zones_of_today_that_a_project_holds_can_be_started_from(solve):
    first = solve("town.osm --today today.geojson --weighings log.csv --tolerance 20 -o p.zonify")
    again = solve("p.zonify --today stored --tolerance 20")
    assert (again["moved_pct"], again["load_total"]) == (first["moved_pct"], first["load_total"])
    in_their_area = solve("p.zonify --today today.geojson --today-area --max-moved 0")
    assert not {"weighed-by-other-zones", "boundary-mended"} & {
        each["code"] for each in in_their_area["findings"]
    }


def test_each_run_of_a_sweep_has_its_findings(capsys):
    line = "sweep town.osm --vary trucks --values 1 2 --capacity 2000 --effort quick --json"
    assert main(line.split()) == 0
    runs = json.loads(capsys.readouterr().out)["runs"]
    assert [[each["code"] for each in run["findings"]] for run in runs] == [["over-capacity"], []]


def test_the_days_between_collections_act_through_a_week(solve):
    weekly, twice = (
        solve(f"town.osm --trucks 1 --days 7 --week {days}") for days in ("Mon", "Mon+Thu")
    )
    assert twice["load_total"] == pytest.approx(weekly["load_total"] / 2)
    assert twice["findings"] == []
