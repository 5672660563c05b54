import pytest

import zonify
from tests.today.operations import QUARTERS, today_plan
from zonify.plan import edit


def number_of(plan, day, truck):
    return next(zone.number for zone in plan.zones if (zone.day, zone.truck) == (day, truck))


def test_giving_a_zone_a_busy_truck_swaps_the_two(week):
    one, other = number_of(week, "Mon", 1), number_of(week, "Mon", 2)
    edited = edit.set_truck(week, one, 2)
    assert (edited.zones[one - 1].truck, edited.zones[other - 1].truck) == (2, 1)
    assert edited.warnings == ()


def test_a_zone_moved_to_a_full_day_needs_another_truck_until_one_leaves(week):
    moved, other = number_of(week, "Mon", 1), number_of(week, "Tue", 1)
    crowded = edit.set_day(week, moved, "Tue")
    assert crowded.zones[moved - 1].truck == 3
    assert any("needs 3 trucks" in warning for warning in crowded.warnings)
    assert edit.set_day(crowded, other, "Mon").figures["trucks"] == 2


def test_a_round_in_pieces_is_named(week):
    by_place = sorted(week.zones, key=lambda zone: zone.geometry.centroid.coords[0])
    first = by_place[0]
    far = max(week.zones, key=lambda zone: zone.geometry.centroid.distance(first.geometry.centroid))
    edited = edit.set_day(edit.set_day(week, first.number, "Sat"), far.number, "Sat")
    assert any("do not all touch: “Sat”" in warning for warning in edited.warnings)


def test_a_plan_with_no_week_can_be_given_days_by_hand(four_zones):
    edited = edit.set_day(four_zones, 2, "Wed")
    assert [(zone.day, zone.truck) for zone in edited.zones[:2]] == [("", None), ("Wed", 1)]
    assert edit.set_day(edited, 2, "").days == ()
    with pytest.raises(zonify.InputError, match="has no days"):
        edit.set_truck(edited, 1, 1)
    with pytest.raises(zonify.InputError, match="give its days"):
        edit.set_day(edited, 1, "soon")


def test_no_truck_has_two_zones_at_once_after_a_split(week):
    split = edit.split_zone(week, 1)
    assert len({(zone.day, zone.truck) for zone in split.zones}) == 5


def test_as_many_zones_that_need_one_more_truck_say_so(town):
    today = today_plan(town, QUARTERS, day=["Mon", "Tue", "Mon", "Tue"])
    assert today.warnings == ()
    (warning,) = edit.set_day(today, 2, "Mon").warnings
    assert "need 3 trucks, and the earlier ones 2" in warning
