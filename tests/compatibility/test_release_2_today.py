"""Today's zones, weighings, districts and rebalancing, from the second release. It only grows."""

from datetime import timedelta
from threading import Event

import openpyxl
import pytest

import zonify
from tests.compatibility.release_2 import csv_rows, projected, properties, report, write
from tests.today.operations import MONDAY, log, weeks, zones_file
from tests.towns import box, geojson, grid

CHANGE_FIELDS = {
    "street", "between", "side", "stop", "from_zone", "to_zone", "from_day", "to_day",
    "day_changes", "load",
}  # fmt: skip
SHAPE_FIGURES = {"legs_mean", "legs_max", "convexity_min"}
WEEK_FIGURES = {"trucks", "rounds", "round_legs_max", "truck_dev_max_pct"}
# The west has three columns of blocks and the east one, so that they are far from fair.
TODAY = {"West": (-1, -1, 3, 5), "East": (3, -1, 5, 5)}
LOG_COLUMNS = {
    "date": "c1",
    "route": "c2",
    "weight": "ł",
    "unit": "tonnes",
    "dates": "mdy",
    "decimal": ",",
    "encoding": "cp1250",
}
AS_THEY_ARE = "solve town.osm --today today.geojson --max-moved 0"


def odd_log():
    """One that cannot be read by guessing: 1.5 and 0.5 tonnes, on two days of one week.

    With the day first, its dates would be a month apart.
    """
    rows = [
        f"{MONDAY.replace(month=4, day=1) + timedelta(day):%m/%d/%Y};{route};{tonnes}"
        for day in (0, 4)
        for route, tonnes in (("West", "1,500"), ("East", "0,500"))
    ]
    return "\n".join(["c1;c2;ł", *rows]).encode("cp1250")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Four by four blocks with 1,000 kg by length, two zones in use, and logs of 2,000 kg a day."""
    # The columns that would be guessed are decoys for those that the arguments name.
    cells = [
        {"name": "A", "days": "Sat", "c1": "West", "c2": "Mon"},
        {"name": "B", "days": "Sun", "c1": "East", "c2": "Tue"},
    ]
    # One district is a row of blocks, which two zones would never be by themselves.
    lots = projected([box(-1, -1, 5, 1), box(-1, 1, 5, 5)])
    light, heavy = [0, 2], [1, 3]
    monkeypatch.chdir(tmp_path)
    write(
        {
            "town.osm": grid(4, 4).xml(),
            "today.geojson": zones_file(
                TODAY, days=["Mon+Thu", "Tue+Fri"], w1=[1400, 400], w2=[1600, 600]
            ),
            "west.geojson": zones_file({"West": (-0.3, -0.3, 2.3, 4.3)}),
            "utm.geojson": geojson(projected([box(*each) for each in TODAY.values()]), cells),
            "lots.geojson": geojson(
                lots, [{"name": name, "c1": "Both"} for name in ("Low", "High")]
            ),
            "log.csv": log(
                *weeks("West", 1200, (0, 3), light),
                *weeks("West", 1800, (0, 3), heavy),
                *weeks("East", 400, (1, 4), light),
                *weeks("East", 600, (1, 4), heavy),
            ),
            "odd.csv": odd_log(),
        }
    )


@pytest.fixture
def city():
    return zonify.load_city("town.osm")


@pytest.fixture
def today(city):
    return zonify.plan_from_zones(city=city, zones=zonify.score_zones(city, "today.geojson"))


def names_and_days(zones):
    return {zone.name: zone.day for zone in zones}


def test_zones_drawn_elsewhere_become_a_plan(city):
    scored = zonify.score_zones(
        city, "utm.geojson", crs="EPSG:32721", name_column="c1", day_column="c2"
    )
    plan = zonify.plan_from_zones(city, scored)
    assert isinstance(plan, zonify.Plan)
    assert names_and_days(scored.zones) == {"West": "Mon", "East": "Tue"}
    assert names_and_days(plan.zones) == {"West": "Mon", "East": "Tue"}
    assert [(round(zone.load), zone.truck) for zone in plan.zones] == [(725, 1), (275, 1)]
    assert set(scored.figures) >= SHAPE_FIGURES
    assert set(plan.figures) >= SHAPE_FIGURES | WEEK_FIGURES | {"moved_pct", "day_changed_pct"}


def test_the_flags_that_read_todays_zones():
    line = "solve town.osm --today utm.geojson --today-crs EPSG:32721 --max-moved 0 -o z.geojson"
    found = report(f"{line} --today-name c1 --today-day c2")
    assert (found["moved_pct"], found["day_changed_pct"], found["load_max"]) == (
        0, 0, pytest.approx(725, abs=1),
    )  # fmt: skip
    zones = properties("z.geojson")
    assert [(zone["name"], zone["day"]) for zone in zones] == [("West", "Mon"), ("East", "Tue")]
    assert "day_changed_pct" not in report(f"{line} --today-name= --today-day=")
    assert not any(zone["name"] for zone in properties("z.geojson"))


def test_only_what_todays_zones_cover_is_served():
    found = report("solve town.osm --today west.geojson --today-area --max-moved 0")
    assert found["street_km"] == pytest.approx(2.35, abs=0.3)


def test_the_new_flag_and_fields_of_a_score():
    found = report("score town.osm utm.geojson --zones-crs EPSG:32721 --zones-name c1 -o s.csv")
    assert set(found) >= SHAPE_FIGURES
    rows = csv_rows("s.csv")
    assert [(row["name"], float(row["convexity"])) for row in rows] == [("West", 1), ("East", 1)]
    assert "legs" in rows[0]


@pytest.mark.parametrize(
    ("arguments", "flags", "kg"),
    [
        ({"source": "log.csv"}, "--weighings log.csv", 2000),
        ({"source": "log.csv", "growth": 10}, "--weighings log.csv --growth 10", 2200),
        ({"source": "log.csv", "heavy_day": 90}, "--weighings log.csv --heavy-day 90", 2400),
        ({"source": "log.csv", "collections": 4}, "--weighings log.csv --collections 4", 1000),
        ({"zone_columns": ["w1"]}, "--today-weight w1", 1800),
        ({"zone_columns": ["w1", "w2"]}, "--today-weight w1 --today-weight w2", 2000),
    ],
)
def test_weighings_as_arguments_and_as_flags(city, arguments, flags, kg):
    zones = zonify.score_zones(city, "today.geojson")
    weighed = zonify.load_weighings(city=city, zones=zones, **arguments)
    assert weighed.waste.total == pytest.approx(kg, rel=0.03)
    assert city.waste.total == pytest.approx(1000, abs=1)  # Nothing changes its arguments.
    found = report(f"{AS_THEY_ARE} {flags}")
    assert found["load_total"] == pytest.approx(weighed.waste.total, abs=0.01)


def test_the_columns_of_a_log_as_arguments_and_as_flags(city):
    columns, zones = zonify.LogColumns(**LOG_COLUMNS), zonify.score_zones(city, "today.geojson")
    assert {name: getattr(columns, name) for name in LOG_COLUMNS} == LOG_COLUMNS
    # With one collection a week, a load is the whole week's waste, and so shows how dates are read.
    weighed = zonify.load_weighings(city, zones, "odd.csv", columns=columns, collections=1)
    assert weighed.waste.total == pytest.approx(4000, rel=0.03)
    flags = [f"--weighings-{name}={value}" for name, value in LOG_COLUMNS.items()]
    found = report(f"{AS_THEY_ARE} --weighings odd.csv --collections 1", *flags)
    assert found["load_total"] == pytest.approx(weighed.waste.total, abs=0.01)


def test_the_demo_town_has_zones_and_a_log():
    found = report("solve demo --today demo --weighings demo --max-moved 0")
    assert found["zones"] > 1
    assert found["load_total"] != pytest.approx(250 * found["street_km"], rel=0.01)


@pytest.mark.parametrize(("column", "heaviest"), [("name", 725), ("c1", 500)])
def test_no_zone_crosses_a_district(city, column, heaviest):
    # Rows of one name are one district, so by "c1" there is no border to keep to.
    divided = zonify.load_districts(
        city=city, source="lots.geojson", crs="EPSG:32721", name_column=column
    )
    plan = zonify.solve(divided, zonify.FleetSettings(trucks=2, effort="quick"))
    found = report(
        "solve town.osm --trucks 2 --effort quick --within lots.geojson --within-crs EPSG:32721 "
        f"--within-name {column}"
    )
    assert [plan.figures["load_max"], found["load_max"]] == pytest.approx([heaviest] * 2, rel=0.05)


def test_a_rebalance_and_what_it_changes(today):
    settings, steps = zonify.FleetSettings(trucks=2, tolerance=1, effort="quick"), []
    plan = zonify.rebalance(plan=today, settings=settings, progress=steps.append, stop=Event())
    assert names_and_days(plan.zones) == {"West": "Mon+Thu", "East": "Tue+Fri"}
    assert plan.figures["load_dev_max_pct"] <= 1
    assert plan.figures["moved_pct"] == pytest.approx(22.5, abs=0.5)
    assert plan.figures["day_changed_pct"] == plan.figures["moved_pct"]
    assert [round(zone.load) for zone in plan.before.zones] == [725, 275]
    assert isinstance(steps[-1], zonify.Progress)

    for suffix in ("csv", "xlsx", "geojson", "json"):
        zonify.write_changes(plan=plan, path=f"changes.{suffix}")
    rows = csv_rows("changes.csv")
    assert set(rows[0]) >= CHANGE_FIELDS
    assert {(row["from_day"], row["to_day"]) for row in rows} == {("Mon+Thu", "Tue+Fri")}
    assert all("West" in row["from_zone"] and "East" in row["to_zone"] for row in rows)
    assert sum(float(row["load"]) for row in rows) == pytest.approx(225, abs=5)
    assert set(next(openpyxl.load_workbook("changes.xlsx").active.values)) >= CHANGE_FIELDS
    for name in ("changes.geojson", "changes.json"):
        assert set(properties(name)[0]) >= CHANGE_FIELDS


def test_a_rebalance_with_no_settings_keeps_a_fair_plan(city):
    plan = zonify.solve(city, zonify.FleetSettings(trucks=2, effort="quick"))
    figures = zonify.rebalance(plan).figures
    assert (figures["zones"], figures["moved_pct"]) == (2, 0)


def test_a_cap_on_the_waste_that_moves(today):
    # Any cap above zero takes several searches, and those are left to tests/today.
    settings = zonify.FleetSettings(trucks=2, effort="quick")
    capped = zonify.rebalance(today, settings, max_moved=0)
    last = zonify.trade_off(today, settings, max_moved=0)[-1]
    for plan in (capped, last):
        assert (plan.figures["moved_pct"], plan.figures["load_dev_max_pct"]) == (0, 45)


def test_a_trade_off(today):
    settings, steps = zonify.FleetSettings(trucks=2, effort="quick"), []
    plans = zonify.trade_off(plan=today, settings=settings, progress=steps.append, stop=Event())
    moved = [plan.figures["moved_pct"] for plan in plans]
    assert (type(plans), moved, bool(steps)) == (tuple, sorted(moved), True)
    assert moved[0] == 0 < moved[1] < moved[-1]
    assert plans[-1].figures["load_dev_max_pct"] <= 5


def test_the_flags_of_a_rebalance_from_a_project(today):
    zonify.write_plan(today, "today.zonify")
    found = report(
        "solve town.osm --today today.zonify --tolerance 10 --effort quick --changes c.csv "
        "--trade-off t.csv"
    )
    assert (found["zones"], found["load_dev_max_pct"] <= 10) == (2, True)
    assert set(csv_rows("c.csv")[0]) >= CHANGE_FIELDS
    first, *_, last = csv_rows("t.csv")
    assert (float(first["moved_pct"]), float(first["load_dev_max_pct"])) == (0, 45)
    assert float(last["moved_pct"]) == found["moved_pct"] > 0
