from threading import Event
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.invariants import assert_sound
from tests.towns import box, grid, ragged_town, with_points, zone_at
from zonify import FleetSettings, solve, waste_by_length
from zonify.numeric import threads
from zonify.numeric.memo import Memo
from zonify.support import progress


def one_per_block(heavy=0):
    return [
        (x + 0.5, y + 0.4, heavy if heavy and (x, y) == (3, 3) else 1)
        for x in range(8)
        for y in range(8)
    ]


def test_four_trucks_quarter_a_square_town_numbered_in_reading_order(four_zones):
    assert_sound(four_zones)
    assert [zone_at(four_zones, x, y) for y in (7.5, 0.5) for x in (0.5, 7.5)] == [1, 2, 3, 4]
    assert four_zones.loads == pytest.approx([900] * 4, abs=1)
    assert [zone.corners for zone in four_zones.zones] == [3] * 4  # The fourth is the town's own.
    assert four_zones.warnings == ()


@given(st.integers(0, 1000), st.integers(1, 7), st.sampled_from([3, 5, 10]))
def test_any_town_gets_the_exact_count_within_the_tolerance(seed, trucks, tolerance):
    settings = FleetSettings(trucks=trucks, tolerance=tolerance, seed=seed)
    plan = solve(ragged_town(seed, 12).city(), settings)
    assert_sound(plan)
    assert plan.count == plan.before.count == trucks
    assert np.abs(plan.loads / plan.loads.mean() - 1).max() <= tolerance / 100
    assert plan.warnings == ()


def test_a_tolerance_that_whole_blocks_cannot_meet_is_reported(town):
    plan = solve(with_points(town, one_per_block()), FleetSettings(trucks=3, tolerance=1))
    assert sorted(plan.loads) == [21, 21, 22]
    assert "Outside the tolerance of 1%" in plan.warnings[0]


def test_zones_follow_the_waste_and_not_the_streets(town):
    plan = solve(
        with_points(town, [(x, y, 3 if x < 2 else 1) for x, y, _ in one_per_block()]),
        FleetSettings(trucks=3, tolerance=0),
    )
    assert plan.loads.tolist() == [32, 32, 32]


@pytest.mark.parametrize(
    ("capacity", "trips", "zones"), [(16, 1, 4), (15, 1, 5), (8, 2, 4), (99, 1, 1), (7.9, 1, 10)]
)
def test_capacity_gives_the_fewest_zones_with_none_over(town, capacity, trips, zones):
    plan = solve(with_points(town, one_per_block()), FleetSettings(capacity=capacity, trips=trips))
    assert_sound(plan)
    assert (plan.count, plan.figures["lower_bound"]) == (zones, np.ceil(64 / (capacity * trips)))
    assert plan.loads.max() <= capacity * trips


def test_a_point_heavier_than_a_truck_gets_its_own_zone_and_is_named(town):
    plan = solve(with_points(town, one_per_block(heavy=50)), FleetSettings(capacity=20))
    assert sorted(plan.loads)[-2] <= 20
    assert plan.loads.max() == 50
    assert f"zone {zone_at(plan, 3.5, 3.5)}, with up to 50 kg. One block alone" in plan.warnings[0]


def test_the_other_trucks_still_balance_round_a_heavy_point(town):
    plan = solve(with_points(town, one_per_block(heavy=50)), FleetSettings(trucks=4))
    assert sorted(plan.loads) == pytest.approx([21, 21, 21, 50], abs=1)
    assert f"One block in zone {zone_at(plan, 3.5, 3.5)}" in plan.warnings[0]


def test_too_few_trucks_for_the_capacity_is_never_silent(town):
    assert (
        "Over the capacity of 1,000 kg: zones 1, 2"
        in solve(town, FleetSettings(trucks=2, capacity=1000)).warnings[0]
    )


def test_more_trucks_than_blocks():
    plan = solve(grid(2, 2).city(), FleetSettings(trucks=9))
    assert_sound(plan)
    assert plan.count == 4
    assert "9 trucks were asked for, but only 4 blocks" in plan.warnings[0]


@pytest.mark.parametrize(
    ("settings", "km"), [(FleetSettings(trucks=2), [7.2, 7.2]), (FleetSettings(capacity=5), [14.4])]
)
def test_with_no_waste_the_streets_are_shared(town, settings, km):
    plan = solve(waste_by_length(town, 0), settings)
    assert [zone.street_km for zone in plan.zones] == pytest.approx(km, abs=0.01)
    assert "no waste at all" in plan.warnings[0]


@pytest.mark.parametrize(("trucks", "spanning"), [(1, 1), (2, 0), (4, 0), (3, 1)])
def test_islands_share_a_truck_only_when_the_loads_demand_it(trucks, spanning):
    islands = grid(6, 6).add_grid(6, 6, east=12).city(boundary=box(0, 0, 6, 6) | box(12, 0, 18, 6))
    plan = solve(islands, FleetSettings(trucks=trucks))
    assert_sound(plan, parts=2)
    assert (plan.count, plan.figures["split"], len(plan.warnings)) == (trucks, spanning, spanning)


@pytest.mark.parametrize(("avenue", "across"), [("Calle 4", (4.5, 0.5)), ("Avenida 4", (0.5, 4.5))])
def test_a_border_prefers_an_avenue(avenue, across):
    city = grid(8, 8, tags=lambda name: {"highway": "primary"} if name == avenue else {}).city()
    plan = solve(city, FleetSettings(trucks=2))
    assert zone_at(plan, 0.5, 0.5) == zone_at(plan, *across)


@pytest.mark.parametrize(
    "tags", [{"waterway": "river"}, {"railway": "rail"}, {"highway": "motorway"}]
)
def test_zones_avoid_straddling_a_barrier(tags):
    town = grid(9, 7)  # Without the barrier, the shorter cut runs north to south.
    town.way([(-2, 3.5), (11, 3.5)], **tags)
    plan = solve(town.city(), FleetSettings(trucks=2, tolerance=15))
    assert zone_at(plan, 0.5, 3.2) == zone_at(plan, 8.5, 3.2) != zone_at(plan, 0.5, 3.8)


@pytest.mark.parametrize("cores", [1, 8])
def test_a_seed_gives_one_plan_whatever_the_core_count(cores, monkeypatch):
    city = ragged_town(3, 14).city()
    plan, other = (solve(city, FleetSettings(trucks=26, seed=seed)) for seed in (1, 2))
    monkeypatch.setattr(threads, "cores", lambda: cores)
    Memo.forget_all()
    assert np.array_equal(plan.labels, solve(city, plan.settings).labels)
    assert not np.array_equal(plan.labels, other.labels)


def test_stop_keeps_the_first_draft(town):
    stop, drafts = Event(), []
    plan = solve(
        town,
        FleetSettings(trucks=5),
        stop=stop,
        on_draft=lambda draft: (drafts.append(draft), stop.set()),
    )
    assert np.array_equal(plan.labels, drafts[0].labels)
    assert "stopped early" in plan.warnings[0]


def test_the_time_limit_is_a_cap(town):
    plan = solve(town, FleetSettings(trucks=5, time_limit=0.001))
    assert_sound(plan)
    assert "stopped early" in plan.warnings[0]


def test_a_plans_seconds_are_those_of_its_search(town, monkeypatch):
    clock = SimpleNamespace(now=100.0)
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    plan = solve(town, FleetSettings(trucks=2), on_draft=lambda _: setattr(clock, "now", 101.25))
    assert plan.figures["seconds"] == 1.25
