"""The week, tidying, effort and handing over, from the second release. It only ever grows."""

import io
import zipfile
from pathlib import Path

import geopandas
import openpyxl
import pytest

import zonify
from tests.compatibility.release_2 import csv_rows, pdf_text, properties, report, write
from tests.today.operations import zones_file
from tests.towns import grid, ragged_town

WEEK = ["Mon+Thu", "Tue+Fri:night"]
NEW_ZONE_FIELDS = {"legs", "convexity", "day", "truck"}
# No other number in a report looks like one of these.
RATES = {
    "cost_per_km": 1.37,
    "cost_per_hour": 47.3,
    "cost_per_truck_year": 913,
    "co2_kg_per_km": 1.79,
    "collections_a_week": 3.25,
    "currency": "UYU",
}
SIZE = {"min_km": 0.25, "max_km": 0.35, "effort": "quick"}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Four by four blocks with 1,000 kg, and a town whose zones by size need tidying."""
    monkeypatch.chdir(tmp_path)
    write({"town.osm": grid(4, 4).xml(), "ragged.osm": ragged_town(seed=0).xml()})


@pytest.fixture(scope="module")
def city():
    return grid(4, 4).city()


@pytest.fixture(scope="module")
def halves(city):
    return zonify.solve(city, zonify.FleetSettings(trucks=2, effort="quick"))


@pytest.fixture(scope="module")
def week(city):
    return zonify.solve(city, zonify.FleetSettings(trucks=2, week=WEEK, effort="quick"))


def areas(plan):
    return sorted(round(zone.area_km2, 3) for zone in plan.zones)


def test_a_week_has_a_zone_for_each_truck_in_each_round(week):
    assert sorted((zone.day, zone.truck) for zone in week.zones) == [
        (day, truck) for day in WEEK for truck in (1, 2)
    ]
    assert list(week.settings.week) == WEEK
    assert (week.figures["trucks"], week.figures["rounds"]) == (2, 2)
    assert week.figures["round_legs_max"] > 0
    assert week.figures["truck_dev_max_pct"] <= 5
    assert week.figures["legs_max"] == max(zone.legs for zone in week.zones) > 0
    assert week.figures["legs_mean"] <= week.figures["legs_max"]
    least = min(zone.convexity for zone in week.zones)
    assert week.figures["convexity_min"] == pytest.approx(least, abs=0.01)


def test_a_round_may_have_a_zone_less(city):
    settings = zonify.FleetSettings(trucks=2, week=WEEK, zones=3, tolerance=20, effort="quick")
    assert len(zonify.solve(city, settings).zones) == 3


def test_the_new_fields_of_zones(week):
    for suffix in ("geojson", "gpkg", "zip", "xlsx", "csv"):
        zonify.write_plan(week, f"z.{suffix}")
    assert [(row["day"], row["truck"], row["legs"]) for row in properties("z.geojson")] == [
        (zone.day, zone.truck, zone.legs) for zone in week.zones
    ]
    for name in ("z.geojson", "z.gpkg", "z.zip"):
        assert set(geopandas.read_file(name, layer=0)) >= NEW_ZONE_FIELDS
    assert set(next(openpyxl.load_workbook("z.xlsx")["zones"].values)) >= NEW_ZONE_FIELDS
    assert set(csv_rows("z.csv")[0]) >= NEW_ZONE_FIELDS


def test_the_sheets_of_one_truck(week):
    for name, truck in (("all", None), ("first", 1), ("second", 2)):
        zonify.write_plan(week, f"{name}.pdf", truck=truck)
    whole, first, second = (pdf_text(f"{name}.pdf") for name in ("all", "first", "second"))
    assert first != second
    assert max(len(first), len(second)) < len(whole)


def test_the_residents_page_and_its_warning(week, halves, recwarn):
    zonify.write_plan(week, "lookup.html", language="es")
    page = Path("lookup.html").read_text("utf-8")
    assert ('lang="es"' in page, "Avenida 3" in page) == (True, True)
    assert not [each for each in recwarn if each.category is UserWarning]
    with pytest.warns(UserWarning):
        zonify.write_plan(halves, "no-days.html")


def test_a_name_that_no_font_can_print_is_warned_of():
    # Unicode assigns no letter to this code.
    city = grid(2, 2).renamed((0, 1), (1, 1), "Calle \u0378").city()
    with pytest.warns(UserWarning):
        zonify.write_plan(zonify.solve(city, zonify.FleetSettings(trucks=1)), "sheets.pdf")


def test_the_flags_of_a_week_and_of_handing_it_over():
    found = report(
        f"solve town.osm --trucks 2 --week {' '.join(WEEK)} --effort quick --city-name Pruebita "
        "--truck-sheets trucks.zip -o lookup.html"
    )
    assert (found["zones"], found["trucks"], found["rounds"]) == (4, 2, 2)
    assert set(found) >= {"round_legs_max", "truck_dev_max_pct", "legs_mean", "convexity_min"}
    assert [(each["day"], len(each["zones"])) for each in found["week"]] == [(d, 2) for d in WEEK]
    assert all(each["outline"] for each in found["week"])
    assert "Pruebita" in Path("lookup.html").read_text("utf-8")
    with zipfile.ZipFile("trucks.zip") as archive:
        sheets = [pdf_text(io.BytesIO(archive.read(name))) for name in archive.namelist()]
    assert ["Pruebita" in text for text in sheets] == [True, True]


def test_a_sweep_takes_the_new_flags_of_a_solve():
    found = report("sweep town.osm --vary trucks --values 1 2 --week Mon Tue --effort quick")
    assert [(run["zones"], run["rounds"]) for run in found["runs"]] == [(2, 2), (4, 2)]


def test_the_report_and_its_rates(halves):
    rates, steps = zonify.Rates(**RATES), []
    assert {name: getattr(rates, name) for name in RATES} == RATES
    assert [name for name in RATES if getattr(zonify.Rates(), name)] == []
    zonify.write_report(
        plan=halves,
        path="report.pdf",
        rates=rates,
        settings=zonify.RouteSettings(driving_kmh=23.7),
        progress=steps.append,
    )
    text = pdf_text("report.pdf")
    assert [value for value in (*RATES.values(), 23.7) if str(value) not in text] == []
    assert isinstance(steps[0], zonify.Progress)
    zonify.write_report(halves, "informe.pdf", rates=rates, language="es")
    assert "1,37" in pdf_text("informe.pdf")


def test_the_report_compares_with_zones_or_with_a_plan(city, halves):
    scored = zonify.score_zones(city, zones_file({"A": (-1, -1, 3, 5), "B": (3, -1, 5, 5)}))
    zonify.write_report(halves, "alone.pdf")
    for today in (scored, zonify.plan_from_zones(city, scored)):
        zonify.write_report(halves, "compared.pdf", today=today)
        assert len(pdf_text("compared.pdf")) > len(pdf_text("alone.pdf"))


def test_the_flags_of_the_report():
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in RATES.items()]
    report("solve town.osm --trucks 2 --effort quick --report r.pdf --city-name Pruebita", *flags)
    text = pdf_text("r.pdf")
    assert [value for value in (*RATES.values(), "Pruebita") if str(value) not in text] == []


def test_zones_by_size_are_tidied_after_merging():
    city = zonify.load_city("ragged.osm")
    tidied, untidied = (
        zonify.solve(city, zonify.CoverSettings(**SIZE, tidy=tidy)) for tidy in (True, False)
    )
    assert zonify.CoverSettings().tidy is True
    assert len(tidied.zones) == len(untidied.zones)
    assert areas(tidied.merged) == areas(untidied) != areas(tidied)


@pytest.mark.parametrize(("flag", "is_redrawn"), [("--tidy", True), ("--no-tidy", False)])
def test_the_flags_of_tidying_and_the_fields_of_earlier_stages(flag, is_redrawn):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in SIZE.items()]
    outputs = "-o z.geojson --after-merge m.geojson --before-merge b.geojson"
    found = report(f"solve ragged.osm {flag} {outputs}", *flags)
    final, merged = (
        sorted(zone["area_km2"] for zone in properties(name)) for name in ("z.geojson", "m.geojson")
    )
    assert (len(merged), merged != final) == (len(final), is_redrawn)
    for zone in properties("b.geojson"):
        assert 1 <= zone["becomes"] <= found["zones"]
        assert {zone["unreached"], zone["too_small"]} <= {0, 1}


@pytest.mark.parametrize("effort", ["quick", "normal", "thorough"])
def test_each_effort_reaches_the_plan(effort):
    report(f"solve town.osm --trucks 1 --effort {effort} -o a.zonify")
    assert zonify.open_project("a.zonify").plan.settings.effort == effort
    assert zonify.CoverSettings(effort=effort).effort == effort


def test_the_defaults_of_the_new_settings():
    fleet, work = zonify.FleetSettings(trucks=1), zonify.RouteSettings()
    assert (fleet.effort, tuple(fleet.week), fleet.zones) == ("normal", (), None)
    assert (work.collect, work.visit, work.drive_on) == ("both-sides", "streets", "auto")
    assert (work.turn_seconds, work.cross_turn_seconds, work.u_turn_seconds) == (5, 18, 45)
    assert (work.trip_capacity, work.height_m, work.weight_t, work.width_m) == (None,) * 4
    assert [*work.more_tips, *work.one_side_roads, *work.corrections] == []
