"""What fitting today's zones to the blocks keeps, says and moves, in figures worked out by hand."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from tests.towns import BLOCK_M, block_at, box, grid, latlon, with_points
from zonify import InputError, plan_from_zones, waste_by_length
from zonify.city.existing import ExistingZones
from zonify.plan.changes import changed_blocks, changes_from
from zonify.plan.problem import Problem
from zonify.schedule.reading import read_rounds
from zonify.today.as_drawn import in_service_area, worked_as_drawn
from zonify.today.as_plan import area_of_zones


@pytest.fixture(scope="module")
def row():
    """Six blocks, with 1.9 km of streets: 600 m in each of two, and 100 m in each of seven."""
    return grid(6, 1).city()


def drawn(city, *spans, days=None):
    """Zones A, B and so on, each from one x to another. They reach past the row's two sides."""
    origin = city.projection.point(latlon(0, 0))
    shapes = [shapely.box(west, -0.3, east, 1.3) for west, east in spans]
    shapes = shapely.transform(shapes, lambda xy: origin + xy * BLOCK_M)
    return ExistingZones(
        shapes, tuple("ABCD"[: len(spans)]), read_rounds(days or ("",) * len(spans))
    )


def said(plan):
    return {each.code: each.values for each in plan.recorded}


def from_the_west(city, by_block):
    return [by_block[block_at(city, x + 0.5, 0.5)] for x in range(6)]


def test_zones_that_follow_the_streets_are_kept_as_they_are(row):
    plan = plan_from_zones(row, drawn(row, (-1, 2), (2, 7)))
    assert from_the_west(row, plan.labels) == [0, 0, 1, 1, 1, 1]
    assert (plan.names, plan.days, plan.trucks, said(plan)) == (("A", "B"), (), (), {})
    assert (plan.settings.trucks, plan.figures["seconds"]) == (2, 0)


def test_a_zone_with_no_block_is_named_and_the_others_keep_their_days(row):
    city = with_points(row, [(0.5, 0.1, 400), (2.1, 0.5, 100), (2.8, 0.1, 200)])
    zones = drawn(city, (-1, 2), (2, 2.2), (2.2, 7), days=("Mon", "", "Tue"))
    plan = plan_from_zones(city, zones)
    assert (plan.names, plan.days, plan.trucks) == (("A", "C"), ("Mon", "Tue"), (1, 1))
    assert said(plan) == {
        "fitted-to-blocks": {"percent": 14.3},  # 100 kg of 700.
        "zones-without-block": {"names": ["B"]},
    }


@pytest.mark.parametrize(
    ("spans", "code", "values"),
    [
        # Kerbs are sampled at 10, 30, 50… m, and a zone also holds what is within 12 m of it.
        ([(-1, 2.15), (2.65, 7)], "gaps", {"km": 0.1}),  # 40 m of two streets.
        ([(-1, 2.35), (2.65, 7)], "gaps", None),  # 20 m of each.
        ([(-1, 2.15), (2.85, 7)], "large-gaps", {"km": 0.1, "percent": 6}),  # 60 m of each.
        ([(-1, 4.35)], "large-gaps", {"km": 0.5, "percent": 27}),  # 160 m of each, and two avenues.
        ([(-1, 2.6), (2.2, 7)], "overlaps", {"km": 0.1}),
        ([(-1, 2.6), (2.4, 7)], "overlaps", None),
    ],
)
def test_gaps_and_overlaps_are_told_from_50_metres(row, spans, code, values):
    assert said(plan_from_zones(row, drawn(row, *spans))).get(code) == values


def test_a_piece_of_over_a_quarter_of_a_zone_is_no_crumb(row):
    zones = drawn(row, (-1, 4), (4, 5), (5, 7))
    main, other, piece = zones.shapes
    zones = ExistingZones(np.array([main | piece, other]), ("A", "B"), read_rounds(["", ""]))
    assert from_the_west(row, plan_from_zones(row, zones).labels) == [0, 0, 0, 0, 1, 0]


def test_one_zone_will_do_but_not_none(row):
    assert plan_from_zones(row, drawn(row, (-1, 7))).count == 1
    with pytest.raises(InputError, match="None of today's zones"):
        plan_from_zones(row, drawn(row, (20, 30)))


def test_zones_that_were_a_plan_are_fitted_by_their_shapes(row):
    zones = replace(drawn(row, (-1, 2), (2, 7)), owners=np.zeros(len(row.blocks.block), int))
    assert from_the_west(row, plan_from_zones(row, zones).labels) == [0, 0, 1, 1, 1, 1]
    assert in_service_area(row, zones) is zones


@pytest.mark.parametrize(("gap", "parts", "width"), [(0.45, 1, 4), (0.55, 2, 3.45)])
def test_the_area_of_zones_closes_a_slit_of_up_to_50_metres(row, gap, parts, width):
    area = area_of_zones(row, drawn(row, (0, 2), (2 + gap, 4)))
    assert shapely.get_num_geometries(area) == parts
    assert area.area == pytest.approx(box(0, -0.3, width, 1.3).area, rel=1e-3)


@pytest.mark.parametrize(
    ("last", "names"),
    [
        ((5.9, 6.8), "AB"),  # It has no block, but kerbs, and 56% of its land is inside.
        ((5.9, 7.1), "A"),  # 42%.
        ((4, 30), "AB"),  # Little of its land is inside, but it has blocks.
        ((6.2, 6.4), "A"),  # It is all inside, and on no street.
    ],
)
def test_a_zone_counts_if_it_has_a_block_or_kerbs_and_half_its_land_inside(row, last, names):
    zones = drawn(row, (-1, min(last[0], 6.2)), last, days=("Mon", "Tue"))
    kept = in_service_area(row, zones)
    assert (kept.names, kept.days) == (tuple(names), zones.days[: len(names)])
    assert (kept is zones) == (names == "AB")


def test_as_drawn_a_kerb_goes_with_its_heaviest_stop_and_not_with_its_block(row):
    # The third block is B's, as it has most of its waste. Its west kerb lies in A. So does most of
    # its north kerb, whose heavier stop is in B.
    stops = [(0.5, 0.1, 1), (2.1, 0.5, 10), (2.3, 0.9, 20), (2.8, 0.9, 400), (5.5, 0.1, 4000)]
    city = with_points(row, stops)
    zones = drawn(city, (20, 30), (-1, 2.6), (2.6, 5))  # The last block is in none.
    assert plan_from_zones(city, zones).loads.tolist() == [1, 4430]
    worked = worked_as_drawn(Problem(city), zones, "each-kerb")
    assert worked.loads.tolist() == [11, 4420]
    assert (worked.owners[city.blocks.kerb_m > 0] >= 0).all()


def test_as_drawn_a_street_in_no_zone_goes_to_the_nearest(row):
    worked = worked_as_drawn(Problem(row), drawn(row, (1, 3), (3, 5)), "each-kerb")
    assert [zone.street_km for zone in worked.zones] == pytest.approx([0.95, 0.95], abs=0.001)


def test_as_drawn_one_truck_can_take_both_sides_of_a_border(row):
    problem = Problem(row)
    worked = worked_as_drawn(problem, drawn(row, (-1, 2), (2, 7)), "one-truck")
    assert (worked.problem, worked.settings.border_streets) == (problem, "one-truck")
    assert round(worked.zones[0].street_km, 2) in (0.6, 0.7)  # With its own kerb, 0.65.


def changed(city, before, *spans, days):
    owners = plan_from_zones(city, drawn(city, *spans)).owners
    changes = changes_from(before, city, owners, read_rounds(days))
    blocks = changed_blocks(before, changes, city, owners, read_rounds(days))
    return changes, *(np.flatnonzero(from_the_west(city, flags)).tolist() for flags in blocks)


def test_zones_are_paired_so_that_the_most_waste_stays(row):
    city = with_points(row, [(0.5, 0.1, 100), (2.5, 0.1, 200), (3.5, 0.1, 300), (5.8, 0.1, 100)])
    before = drawn(city, (-1, 2), (2, 4), days=("Mon", "Tue"))  # The last stop had no zone.
    changes, moved, new_days = changed(city, before, (3, 7), (-1, 3), days=("Wed", "Tue"))
    assert changes.matched_zone.tolist() == [1, 0]
    assert (changes.percent(changes.moves), moved) == (28.57, [2])
    assert (changes.percent(changes.changes_days), new_days) == (57.14, [0, 1, 3])


def test_a_zone_that_shares_nothing_with_the_one_left_over_has_no_successor(row):
    before = drawn(row, (-1, 2), (2, 3), (3, 7))
    changes, moved, new_days = changed(row, before, (-1, 3), (3, 5), (5, 7), days=("",) * 3)
    assert (changes.matched_zone.tolist(), moved, new_days) == ([0, -1, 1], [2, 5], [])
    changes, *_ = changed(row, before, (-1, 3), (3, 7), days=("",) * 2)
    assert changes.matched_zone.tolist() == [0, -1, 1]


def test_a_zone_with_no_waste_is_paired_too(row):
    city = with_points(row, [(0.5, 0.1, 0.5), (5.5, 0.1, 0)])
    spans = (-1, 2), (2, 7)
    city = replace(city, waste=replace(city.waste, stops=None))
    changes, moved, _ = changed(city, drawn(city, *spans), *spans, days=("", ""))
    assert (changes.matched_zone.tolist(), moved) == ([0, 1], [])


def test_with_no_waste_at_all_the_share_that_moves_is_of_the_streets(row):
    city = waste_by_length(row, 0)
    changes, *_ = changed(city, drawn(city, (-1, 2), (2, 7)), (-1, 3), (3, 7), days=("", ""))
    assert changes.percent(changes.moves) == pytest.approx(100 * 300 / 1900, abs=0.02)


@pytest.mark.parametrize(("border", "moved"), [(2.3, []), (2.7, [2])])
def test_a_block_changes_if_most_of_its_kerbs_do(row, border, moved):
    before = drawn(row, (-1, border), (border, 7), days=("Mon", "Tue"))
    assert changed(row, before, (-1, 2), (2, 7), days=("Mon", "Tue"))[1:] == (moved, moved)


@pytest.mark.parametrize(("kerbs", "changes"), [(3, False), (4, True)])
def test_most_is_over_half(row, kerbs, changes):
    block = block_at(row, 5.5, 0.5)
    own = np.flatnonzero((row.blocks.block == block) & (row.blocks.kerb_m > 0))
    # It has both sides of the three streets at the row's end, and one side of a fourth.
    assert row.blocks.kerb_m[own].sum() == pytest.approx(700, abs=1)
    before = drawn(row, (-1, 2), (2, 7), days=("Mon", "Tue"))
    owners = plan_from_zones(row, before).owners.copy()
    owners[own[:kerbs]] = 0
    found = changes_from(before, row, owners, before.schedules)
    moved, new_days = changed_blocks(before, found, row, owners, before.schedules)
    assert moved[block] == new_days[block] == changes
