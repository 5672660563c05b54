"""Addresses, streams and dates of real cities, through the command line."""

import json
from pathlib import Path

import pytest

from benchmarks import households
from zonify.cli import main

SHARED = Path(__file__).parents[2] / "shared"
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not SHARED.is_dir(), reason="the real cities in ../shared are absent"),
]


@pytest.fixture
def solve(capsys):
    def solve(*arguments):
        assert main(["solve", *map(str, arguments), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return solve


def test_cambridges_typed_addresses_get_their_zones(solve, tmp_path):
    typed = households.listed_addresses(SHARED / "samples/cambridge_addresses.csv", "full_address")
    city = SHARED / "samples/cambridge_centerlines.geojson"
    figures = households.address_figures(solve, city, typed, tmp_path)
    assert figures["with_zone_pct"] >= 97 and figures["right_zone_pct"] >= 98


def test_aachens_retyped_addresses_get_their_zones_and_the_page_stays_small(solve, tmp_path):
    city, page = SHARED / "cities/aachen.osm.pbf", tmp_path / "page.html"

    def with_page(*arguments):
        return solve(*arguments, "-o", page)

    figures = households.address_figures(
        with_page, city, households.retyped_addresses(city), tmp_path
    )
    assert figures["with_zone_pct"] >= 97 and figures["right_zone_pct"] >= 98
    assert page.stat().st_size < 3_000_000


def test_ambergs_dates_are_exactly_those_published(solve, tmp_path):
    files = (
        SHARED / "operations/amberg_2026" / name
        for name in ("streets.geojson", "calendar_2026.json")
    )
    figures = households.date_figures(solve, *files, tmp_path)
    assert figures == {"published": 1566, "missing": 0, "extra": 0}  # On 1,044 days of a zone.


def test_washingtons_recycling_keeps_the_day_of_its_refuse(solve, tmp_path):
    folder, saved = SHARED / "operations/washington_2015", tmp_path / "refuse.zonify"
    solve(
        folder / "roads.zip",
        "--today",
        folder / "routes.geojson",
        "--today-area",
        "--max-moved",
        0,
        "-o",
        saved,
    )
    recycling = ("--stream", "recycling", "--today", folder / "recycling_routes.geojson")
    printed = solve(saved, *recycling, "--same-day-as", "refuse", "--effort", "quick")
    assert 99 < printed["same_day_today_pct"] < printed["same_day_pct"]
