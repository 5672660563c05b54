import pytest

import zonify
from tests.today.operations import QUARTERS, UNEVEN, today_plan, zones_file
from tests.towns import geojson, grid, lonlat, shape, with_points, zone_at
from tests.week.schedules import schedule
from zonify.plan import edit
from zonify.today.as_plan import area_of_zones

DAYS = ["Mon/Thu", "Tue/Fri", "Mon/Thu", ""]


def test_polygons_become_a_plan_with_their_names_and_days(town):
    plan = today_plan(town, UNEVEN, schedule=DAYS)
    assert [(zone.name, zone.day) for zone in plan.zones] == list(zip(UNEVEN, DAYS, strict=True))
    assert (zone_at(plan, 4.5, 1.5), plan.figures["moved_pct"], plan.warnings) == (1, 0, ())
    assert len(zonify.plan_routes(plan)) == 4


def test_days_follow_their_zones_through_edits(town):
    plan = edit.merge_zones(edit.split_zone(today_plan(town, QUARTERS, day=DAYS), 2), 1, 2)
    assert {zone.day for zone in plan.zones if zone.name in ("SE", "")} == {"Tue/Fri"}


def test_stops_with_a_zone_each_become_a_plan(town):
    rows = (
        ",".join(["A,Lunes" if x < 3 else "B,Martes", *map(str, lonlat(x + 0.5, y + 0.5))])
        for x in range(8)
        for y in range(8)
    )
    zones = zonify.score_zones(town, "\n".join(["circuito,turno,lon,lat", *rows]).encode())
    plan = zonify.plan_from_zones(town, zones)
    assert [(zone.name, zone.day) for zone in plan.zones] == [("A", "Lunes"), ("B", "Martes")]
    assert (zone_at(plan, 2.5, 5.5), zone_at(plan, 3.5, 5.5)) == (1, 2)


def test_street_lines_with_a_zone_each_become_a_plan(town):
    lines = grid(8, 8, by_block=True).lines()
    rows = [{"zone": "W" if line.centroid.x < 2.9 else "E"} for line, _ in lines]
    zones = zonify.score_zones(town, geojson([shape(line) for line, _ in lines], rows))
    plan = zonify.plan_from_zones(town, zones)
    assert [plan.names[zone_at(plan, x, 4.5) - 1] for x in (1.5, 2.5, 3.5)] == ["W", "W", "E"]


def test_shifts_gaps_and_overlaps_are_said(town):
    city = with_points(town, [(3.2, 1.5, 10), (3.8, 1.5, 30), (1.5, 1.5, 60)])
    bounds = {
        "A": (-1, -1, 3.5, 4),
        "B": (3.5, -1, 9, 5),
        "C": (-1, 4, 6, 7),
        "D": (1.1, 1.1, 1.2, 1.2),
    }
    plan = today_plan(city, bounds)
    said = " ".join(plan.warnings)
    assert (plan.figures["covered_pct"], zone_at(plan, 3.5, 1.5), zone_at(plan, 5.5, 4.5)) == (
        100,
        2,
        3,
    )
    for words in (
        "10% of the waste changed zone",
        "in none of today's",
        "in two of",
        "area: zone D",
    ):
        assert words in said


def test_zones_that_cover_a_part_can_be_the_service_area(town):
    file = zones_file({name: QUARTERS[name] for name in ("SW", "SE")})
    half = grid(8, 8).city(boundary=area_of_zones(town, zonify.score_zones(town, file)))
    assert half.street_km == pytest.approx(town.street_km / 2, rel=0.08)
    assert zonify.plan_from_zones(half, zonify.score_zones(half, file)).warnings == ()


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("DOMINGOS, MARTES Y JUEVES CON FERIADOS: Nocturno (22 a 06 hrs.)", {1, 3, 6}),
        ("LUNES A SÁBADOS", {0, 1, 2, 3, 4, 5}),
        ("Tuesday/Friday", {1, 4}),
        ("Mon-Fri", {0, 1, 2, 3, 4}),
        ("Mon-Wed-Fri", {0, 2, 4}),
        ("segunda-feira a quarta-feira", {0, 1, 2}),
        ("Zone B", set()),
    ],
)
def test_days_are_read_as_operators_write_them(text, days):
    assert schedule(text).days == days


def test_another_shift_on_the_same_days_is_no_change_of_days():
    assert not schedule("Lunes, de día").has_other_days_than(schedule("Monday night"))
