"""What a plan says of itself stays true when it is edited."""

from dataclasses import replace

import pytest

import zonify
from tests.plans import solved_again
from tests.towns import block_at, with_points, zone_at
from zonify import FleetSettings
from zonify.plan import edit
from zonify.solvers.reweigh import reweighed


def said(plan, words):
    return [warning for warning in plan.warnings if words in warning]


@pytest.fixture(scope="module")
def late(town):
    return zonify.solve(town, FleetSettings(trucks=4, shift_hours=0.5))


def moved(plan):
    return edit.move_blocks(plan, [block_at(plan.city, 4.5, 6.5)], zone_at(plan, 3.5, 6.5))


def test_zones_that_are_still_over_the_shift_are_still_named(late):
    (warning,) = said(moved(moved(late)), "Over the shift")
    assert "zones 1, 2, 3, 4" in warning
    longest = max(route.hours for route in zonify.plan_routes(moved(late)))
    (finding,) = (each for each in moved(late).findings if each.code == "over-shift")
    assert "estimates" in finding.remedy
    assert finding.values["hours"] == pytest.approx(longest, rel=0.1)


def test_a_zone_that_an_edit_takes_over_the_shift_is_named(town):
    plan = zonify.solve(town, FleetSettings(trucks=4, shift_hours=1.2))
    merged = edit.merge_zones(plan, 1, 2)
    assert not said(plan, "Over the shift")
    assert "zone 1," in said(merged, "Over the shift")[0]
    assert not said(edit.split_zone(merged, 1), "Over the shift")


def test_a_plan_that_kept_no_hours_repeats_its_warning(late):
    (warning,) = said(
        moved(moved(replace(late, kerb_hours=None, recorded=late.findings))), "Over the shift"
    )
    assert warning.startswith("Before the edits: Over the shift")


def test_locked_zones_do_not_raise_the_bound(town):
    plan = zonify.solve(town, FleetSettings(capacity=950))
    halved = edit.split_zone(edit.split_zone(plan, 4), 1)
    small = [zone.number for zone in halved.zones if zone.load < 600]
    again = solved_again(edit.lock_zones(halved, small))
    assert (again.count, again.figures["lower_bound"]) == (6, 4)


def test_the_same_zones_are_measured_with_another_waste(town):
    plan = zonify.solve(town, FleetSettings(capacity=950, shift_hours=1.2))
    heavier = reweighed(plan, zonify.waste_by_length(town, 1000))
    assert heavier.labels is plan.labels
    assert heavier.loads == pytest.approx(4 * plan.loads)
    assert heavier.figures["lower_bound"] == 16
    assert said(heavier, "Over the capacity")
    assert said(heavier, "Over the shift")


def test_a_capacity_in_kg_is_not_held_against_a_count(town):
    plan = zonify.solve(town, FleetSettings(capacity=950))
    bins = with_points(town, [(1.5, 1.1, 5000)])
    counted = reweighed(plan, replace(bins, waste=replace(bins.waste, unit="count")))
    assert not said(counted, "Over the capacity")
    assert said(counted, "another unit")
