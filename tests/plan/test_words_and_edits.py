import numpy as np
import pytest

from tests.invariants import assert_sound
from tests.plans import asked_with, solved_again
from tests.towns import block_at, box, grid, zone_at
from zonify import CoverSettings, FleetSettings, InputError, solve
from zonify.plan import edit


def test_streets_are_listed_in_natural_order():
    assert solve(grid(11, 1).city(), FleetSettings(trucks=1)).street_names(0)[8:12] == [
        f"Avenida {n}" for n in range(8, 12)
    ]


def test_moving_a_block_moves_its_load_and_keeps_the_numbers(four_zones):
    moved = edit.move_blocks(four_zones, [block_at(four_zones.city, 4.5, 5.5)], 1)
    assert_sound(moved)
    assert moved.loads - four_zones.loads == pytest.approx([50, -50, 0, 0], abs=0.1)
    assert moved.zones[0].corners == 7
    assert "Outside the tolerance of 5%" in moved.warnings[0]


def test_an_edit_that_disconnects_or_overloads_a_zone_is_flagged(four_zones):
    plan = asked_with(four_zones, FleetSettings(capacity=920))
    moved = edit.move_blocks(plan, [block_at(plan.city, 6.5, 1.5)], 1)
    assert [warning[:36] for warning in moved.warnings] == [
        "Not in one piece: zone 1. Move the l",
        "Over the capacity of 920 kg: zone 1,",
    ]


def test_merging_and_splitting_renumber_and_carry_names_and_locks(four_zones):
    plan = edit.lock_zones(edit.rename_zone(four_zones, 4, " Puerto\n"), [4])
    merged = edit.merge_zones(plan, 1, 2)
    assert (merged.names, merged.locked, merged.loads.round().tolist()) == (
        ("", "", "Puerto"),
        {2},
        [1800, 900, 900],
    )
    split = edit.split_zone(merged, 1)
    assert_sound(split)
    assert np.array_equal(split.labels, four_zones.labels)
    assert split.names[3] == "Puerto"


def test_a_zone_that_loses_its_last_block_goes():
    plan = solve(grid(2, 1).city(boundary=box(0, 0, 2, 1)), FleetSettings(trucks=2))
    with pytest.raises(InputError, match="single block"):
        edit.split_zone(plan, 1)
    assert edit.move_blocks(plan, [block_at(plan.city, 1.5, 0.5)], 1).count == 1


def test_locked_and_unknown_zones_refuse_edits(four_zones):
    locked = edit.lock_zones(four_zones, [2])
    with pytest.raises(InputError, match="Zone 2 is locked"):
        edit.move_blocks(locked, [block_at(locked.city, 4.5, 5.5)], 1)
    with pytest.raises(InputError, match="no zone 9"):
        edit.merge_zones(locked, 1, 9)
    with pytest.raises(InputError, match="Every zone is locked"):
        solved_again(edit.lock_zones(locked, [1, 2, 3, 4]))


@pytest.mark.parametrize(
    "settings",
    [FleetSettings(trucks=6), FleetSettings(capacity=700), CoverSettings(min_km=0.49, max_km=0.51)],
)
def test_solving_again_keeps_locked_zones_and_mends_the_rest(town, settings):
    plan = solve(town, settings)
    kept, taker = zone_at(plan, 0.5, 7.5), zone_at(plan, 0.5, 0.5)
    spoiled = edit.move_blocks(plan, [block_at(town, 7.5, 7.5)], taker)
    again = solved_again(edit.lock_zones(edit.rename_zone(spoiled, kept, "Kept"), [kept]))
    assert_sound(again)
    assert again.count == plan.count
    assert np.array_equal(again.labels == again.names.index("Kept"), plan.labels == kept - 1)
    assert again.locked == {again.names.index("Kept")}


def test_zones_that_are_solved_again_pass_their_names_to_those_in_their_place(four_zones):
    named = edit.move_blocks(four_zones, [block_at(four_zones.city, 4.5, 5.5)], 1)
    for number, name in enumerate(("Hill", "Park", "Dock", "Mill"), 1):
        named = edit.rename_zone(named, number, name)
    again = solved_again(edit.lock_zones(named, [3]))
    assert sorted(again.names) == sorted(named.names)
    corners = ((0.5, 7.5), (7.5, 7.5), (0.5, 0.5), (7.5, 0.5))
    assert [again.names[zone_at(again, *at) - 1] for at in corners] == list(named.names)
