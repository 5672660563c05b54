"""Files that give a name, or a place, several rows with different days."""

import pytest

import zonify
from tests.towns import box, geojson, grid

WEST, EAST = box(-1, -1, 2, 5), box(2, -1, 5, 5)


@pytest.fixture(scope="module")
def city():
    return grid(4, 4).city()


def read(city, *rows):
    file = geojson([row[0] for row in rows], [{"route": n, "day": day} for _, n, day in rows])
    return zonify.score_zones(city, file)


def codes(zones):
    return [each.code for each in zones.existing.findings]


def test_a_number_that_each_day_uses_again_is_a_zone_for_each(city):
    zones = read(city, (WEST, "1", "Monday"), (EAST, "1", "Tuesday"))
    assert [(z.name, z.day) for z in zones.zones] == [
        ("1 Monday", "Monday"),
        ("1 Tuesday", "Tuesday"),
    ]
    assert codes(zones) == ["names-split-by-days"]


def test_a_row_for_each_day_is_one_schedule(city):
    zones = read(
        city, (WEST, "A", "Mon"), (EAST, "B", "Tue"), (WEST, "A", "Thu"), (EAST, "B", "Fri")
    )
    assert [(z.name, z.collections_a_week) for z in zones.zones] == [("A", 2), ("B", 2)]
    assert codes(zones) == ["rows-of-days-joined"]


def test_one_place_in_two_shifts_is_not_guessed_at(city):
    zones = read(city, (WEST, "A", "Mon night"), (WEST, "A", "Thu morning"), (EAST, "B", "Tue"))
    assert [z.name for z in zones.zones] == ["A", "B"] and "mixed-days" in codes(zones)


def test_a_list_of_streets_may_have_a_row_for_each_day_and_fitting_it_changes_days(city):
    days = [("Monday", "Thursday"), ("Tuesday", "Friday")]
    rows = [
        f"{way} {n},{day}" for way in ("Avenida", "Calle") for n in range(5) for day in days[n % 2]
    ]
    zones = zonify.score_zones(city, "\n".join(["street,day", *rows]).encode())
    assert [z.day for z in zones.zones] == ["Monday, Thursday", "Tuesday, Friday"]
    plan = zonify.plan_from_zones(city, zones)
    assert "fitting-changes-days" in [each.code for each in plan.findings]


def test_zones_that_are_named_by_their_day_are_told_apart_by_their_week(city):
    file = geojson([WEST, EAST], [{"name": "Monday", "week": week} for week in "AB"])
    assert [zone.collections_a_week for zone in zonify.score_zones(city, file).zones] == [0.5, 0.5]
