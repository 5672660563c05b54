"""Households' bins, the usual ways of working, and hours that no crew works."""

import json

import pytest

import zonify
from tests.towns import grid, lonlat
from zonify.cli import main
from zonify.settings.ways_of_working import WAYS_OF_WORKING

NO_LOADING = {"minutes_per_tonne": 0, "minutes_per_item": 0}


def table(header, amount, per_block=1):
    places = (
        lonlat(x + (step + 0.5) / per_block, y + 0.1)
        for x in range(4)
        for y in range(4)
        for step in range(per_block)
    )
    return "\n".join([f"lon,lat,{header}", *(f"{x},{y},{amount}" for x, y in places)]).encode()


def loading_seconds(waste, given=None, **options):
    city = zonify.load_waste(grid(4, 4).city(), waste, **options)
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1, effort="quick"))
    with_it, without = (
        zonify.plan_routes(plan, zonify.RouteSettings(**each))[0].hours
        for each in (given or {}, NO_LOADING)
    )
    return 3600 * (with_it - without)


@pytest.mark.parametrize("kg_per_person_day", [0.1, 1.0])
def test_a_light_bin_takes_as_long_as_a_heavy_one(kg_per_person_day):
    seconds = loading_seconds(table("households", 5), kg_per_person_day=kg_per_person_day)
    assert seconds == pytest.approx(16 * 5 * 10)


@pytest.mark.parametrize(
    ("waste", "given", "seconds"),
    [
        (table("households", 5), {"seconds_per_household": 20}, 16 * 5 * 20),
        (table("households", 5), {"minutes_per_tonne": 5}, 16 * 5 * 5 / 1000 * 5 * 60),
        (table("bins", 1), {}, 16 * 120),
        (table("bins", 9), {}, 16 * 9 * 120),
        (table("bins", 1), {"seconds_per_household": 12}, 16 * 12),
        (table("bins", 1, per_block=16), {}, 256 * 10),
        (table("bins", 1, per_block=16), {"minutes_per_item": 1}, 256 * 60),
    ],
)
def test_a_households_bin_is_timed_apart_from_a_container(waste, given, seconds):
    assert loading_seconds(waste, given) == pytest.approx(seconds)


@pytest.fixture
def solve(tmp_path, capsys):
    def solve(*flags, size=4):
        (tmp_path / "town.osm").write_bytes(grid(size, size).xml())
        (tmp_path / "homes.csv").write_bytes(table("households", 5))
        files = [tmp_path / "town.osm", "--routes", tmp_path / "r.gpx", "--effort", "quick"]
        assert main(["solve", *map(str, [*files, *flags]), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return solve


def codes(printed):
    return [finding["code"] for finding in printed["findings"]]


def test_each_way_of_working_has_its_own_hours_and_names_its_source(solve, tmp_path):
    flags = ("--trucks", 1, "--waste", tmp_path / "homes.csv", "--way-of-working")
    printed = [solve(*flags, way) for way in WAYS_OF_WORKING]
    assert len({each["routes"][0]["hours"] for each in printed}) == len(WAYS_OF_WORKING)
    assert all("SWOLF" in " ".join(each["notes"]) for each in printed)
    assert not any("no-effect" in codes(each) for each in printed)
    shorter = solve(*flags, "bags", "--break-minutes", 0)["routes"][0]["hours"]
    assert shorter == pytest.approx(printed[0]["routes"][0]["hours"] - 1, abs=0.002)


def test_a_time_for_households_needs_households(solve):
    assert "no-effect" in codes(solve("--trucks", 1, "--seconds-per-household", 9))


def test_routes_that_no_crew_would_work_are_said_to_be_so(solve):
    assert "unlikely-hours" in codes(solve("--trucks", 1, "--kg-per-km", 50_000))
    assert "unlikely-hours" in codes(solve("--trucks", 20, size=18))
    assert "unlikely-hours" not in codes(solve("--trucks", 3, size=18))
