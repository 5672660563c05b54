"""Fleets, hours, sizes of fleet and a breakdown, from flags to files."""

import json

import pytest

from tests.addresses.lists import rows_of
from tests.today.operations import QUARTERS, zones_file
from tests.towns import grid
from zonify.cli import main


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    days, types = ["Mon", "Mon", "Mon+Thu", "Tue"], ["large", "small", "small", "large"]
    files = {
        "town.osm": grid(8, 8).xml(),
        "today.json": zones_file(QUARTERS, day=days, h=[7, 5, 6, 6], truck_type=types),
        "areas.json": zones_file(QUARTERS, rounds=["Mon+Thu", "Mon; Tue", "Mon; Tue", ""]),
        "fleet.csv": b"name,count,capacity,cost\nlarge,2,1400,50000\nsmall,3,700,30000",
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)

    def run(command, *flags):
        code = main([*command.split(), *map(str, flags), "--json"])
        printed = capsys.readouterr()
        return json.loads(printed.out) if code == 0 else printed.err

    return run


def rows(tmp_path, name):
    return rows_of((tmp_path / name).read_bytes())


def test_a_fleet_is_in_the_figures_and_the_zones_and_stays_with_the_project(run, tmp_path):
    printed = run("solve town.osm --fleet fleet.csv --effort quick -o z.csv -o p.zonify")
    in_use = {each["name"]: each["in_use"] for each in printed["fleet"]}
    assert in_use == {"large": 2, "small": 2} and printed["fill_max_pct"] <= 100
    assert (
        sorted(row["truck_type"] for row in rows(tmp_path, "z.csv"))
        == ["large"] * 2 + ["small"] * 2
    )
    assert run("solve p.zonify --fleet stored --trucks 5 --effort quick")["zones"] == 5
    assert "fleet" not in run("solve p.zonify --capacity 2000 --effort quick")
    assert "do not go together" in run("solve town.osm --fleet fleet.csv --capacity 9")


def test_districts_take_their_rounds_from_a_column(run, tmp_path):
    flags = "solve town.osm --within areas.json --within-week rounds --capacity 1000"
    assert "“NE” has no rounds" in run(flags)
    assert run(flags, "--week", "Wed", "-o", "z.csv")["trucks"] == 2
    assert {"Mon+Thu", "Wed", "Tue"} <= {row["day"] for row in rows(tmp_path, "z.csv")}


def test_measured_hours_are_in_the_zones_and_the_notes_until_they_are_forgotten(run, tmp_path):
    flags = "--today today.json --today-hours h --max-moved 0 -o z.csv -o p.zonify"
    printed = run(f"solve town.osm {flags}")
    hours = {row["name"]: float(row["hours"]) for row in rows(tmp_path, "z.csv")}
    assert hours == pytest.approx({"SW": 7, "SE": 5, "NW": 6, "NE": 6}, abs=0.25)
    assert "Measured hours: “today.json”, by “h”" in " ".join(printed["notes"])
    assert "hours_max" in run("solve p.zonify --trucks 2 --effort quick")
    assert "hours_max" not in run("solve p.zonify --trucks 2 --effort quick --forget-hours")


def test_each_size_of_fleet_is_measured_beside_today(run):
    run("solve town.osm --today today.json --today-hours h --max-moved 0 -o p.zonify")
    flags = "--vary trucks --values 2 4 --fleet-sizes s.csv --cost-per-truck-year 1000"
    today, two, four = run(f"sweep p.zonify {flags} --effort quick")["fleet_sizes"]
    assert [(each["trucks"], each["cost"]) for each in (today, two, four)] == [
        (3, 3000), (2, 2000), (4, 4000)
    ]  # fmt: skip
    assert today["today"] and today["longest_hours"] == pytest.approx(7, abs=0.25)
    assert (
        two["longest_hours"] > four["longest_hours"] and two["fullest_load"] > four["fullest_load"]
    )


def test_a_breakdown_gives_all_a_zones_streets_to_trucks_that_are_out(run, tmp_path):
    run("solve town.osm --today today.json --max-moved 0 -o p.zonify -o z.csv")
    zones = {row["name"]: row for row in rows(tmp_path, "z.csv")}
    command = "solve p.zonify --keep-plan --breakdown-zone"
    run(command, zones["SW"]["zone"], "--breakdown", "b.csv")
    shared = rows(tmp_path, "b.csv")
    assert {row["name"] for row in shared} == {"SE", "NW"}
    assert sum(float(row["load"]) for row in shared) == pytest.approx(
        float(zones["SW"]["load_kg"]), abs=0.05
    )
    run(command, zones["SW"]["zone"], "--breakdown", "b.pdf")
    assert (tmp_path / "b.pdf").read_bytes().count(b"/Type /Page\n") == 3
    run(
        command,
        zones["SW"]["zone"],
        "--breakdown",
        "d.csv",
        "--breakdown-helpers",
        zones["SE"]["zone"],
    )
    assert {row["name"] for row in rows(tmp_path, "d.csv")} == {"SE"}
    alone = run(command, zones["NW"]["zone"], "--breakdown", "c.csv", "--breakdown-day", "Thu")
    assert "No other truck is out" in alone
