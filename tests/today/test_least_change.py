import csv
from itertools import pairwise

import numpy as np
import pytest

import zonify
from tests.today.operations import QUARTERS, UNEVEN, log, today_plan, weeks, zones_file
from tests.towns import block_at, box, grid, with_points, zone_at
from zonify import FleetSettings, InputError, rebalance
from zonify.actions.painting import paint_blocks
from zonify.plan import edit
from zonify.project.file import project_bytes
from zonify.project.new_area import carried_to


def rows_of(plan, tmp_path):
    zonify.write_changes(plan, tmp_path / "changes.csv")
    return list(csv.DictReader((tmp_path / "changes.csv").read_text("utf-8-sig").splitlines()))


@pytest.mark.real_budgets
def test_only_the_surplus_moves_and_zones_keep_their_names(town, tmp_path):
    plan = rebalance(today_plan(town, UNEVEN, day=["Mon", "Tue", "Mon", "Mon"]))
    assert (plan.names, plan.warnings) == (tuple(UNEVEN), ())
    assert plan.figures["moved_pct"] == plan.figures["day_changed_pct"] == pytest.approx(6, abs=0.3)
    rows = rows_of(plan, tmp_path)
    assert {(r["from_zone"], r["to_zone"], r["to_day"], r["day_changes"]) for r in rows} == {
        ("SW", "SE", "Tue", "1")
    }
    assert sum(float(row["load"]) for row in rows) == pytest.approx(
        plan.figures["moved_pct"] / 100 * town.waste.total, rel=0.01
    )
    assert ("Avenida 4", "Calle 1 / Calle 2", "east") in {
        (r["street"], r["between"], r["side"]) for r in rows
    }


def test_stops_that_move_are_listed_by_their_ids(town, tmp_path):
    city = with_points(town, [(x + 0.5, y + 0.1, 10) for y in range(8) for x in range(8)])
    assert sorted(
        int(row["stop"]) for row in rows_of(rebalance(today_plan(city, UNEVEN)), tmp_path)
    ) == [6, 14, 22, 30]


def test_a_plan_that_meets_the_request_comes_back_unchanged(town, four_zones, tmp_path):
    for plan in (today_plan(town, QUARTERS), four_zones):
        for settings in (None, FleetSettings(capacity=5000), FleetSettings(shift_hours=8)):
            assert np.array_equal(rebalance(plan, settings).labels, plan.labels)
    assert rows_of(rebalance(four_zones), tmp_path) == []
    with pytest.raises(InputError, match="no changes to list"):
        rows_of(four_zones, tmp_path)


@pytest.mark.parametrize("giver", ["W", "E"])
def test_waste_moves_within_its_days_where_it_can(giver):
    bounds = {"W": (-1, -1, 6, 3), "M": (6, -1, 10, 3), "E": (10, -1, 17, 3)}
    city = with_points(grid(16, 1).city(), [(x + 0.5, 0.1, 10) for x in range(16)])
    days = ["Mon" if name in (giver, "M") else "Tue" for name in bounds]
    plan = rebalance(today_plan(city, bounds, day=days), FleetSettings(trucks=3, tolerance=15))
    assert (plan.figures["moved_pct"], plan.figures["day_changed_pct"]) == (6.25, 0)


@pytest.mark.parametrize("trucks", [3, 5])
def test_trucks_can_be_added_or_taken_away(town, trucks):
    plan = rebalance(
        today_plan(town, QUARTERS, day=["Mon"] * 4), FleetSettings(trucks=trucks, tolerance=10)
    )
    assert (plan.count, plan.warnings, set(plan.days)) == (trucks, (), {"Mon"})
    assert len(set(plan.names) & set(QUARTERS)) == min(4, trucks)
    assert plan.figures["moved_pct"] < 35


def test_a_limit_adds_trucks_only_if_it_must(town):
    today = today_plan(town, UNEVEN)
    for capacity, count in ((1000, 4), (800, 5)):
        plan = rebalance(today, FleetSettings(capacity=capacity))
        assert (plan.count, plan.loads.max() <= capacity) == (count, True)
    longest = max(route.hours for route in zonify.plan_routes(today))
    plan = rebalance(today, FleetSettings(shift_hours=0.92 * longest))
    assert (plan.count, plan.warnings) == (4, ())
    assert max(route.hours for route in zonify.plan_routes(plan)) <= 0.92 * longest


def test_a_locked_zone_keeps_its_blocks(town):
    today = edit.lock_zones(today_plan(town, UNEVEN), [2])
    plan = rebalance(today)
    assert np.array_equal(plan.labels == 1, today.labels == 1) and plan.locked == {1}
    assert np.ptp(plan.loads[[0, 2, 3]]) < np.ptp(today.loads[[0, 2, 3]])


def test_a_zone_in_two_pieces_is_made_whole(town):
    file = zones_file({"A": (-1, -1, 3, 9), "B": (3, -1, 6, 9), "a": (6, -1, 9, 9)})
    today = zonify.plan_from_zones(town, zonify.score_zones(town, file))
    assert "Not in one piece" in today.warnings[0]
    assert rebalance(today).warnings == ()


def test_the_trade_off_runs_from_the_plan_to_the_request_and_can_be_capped(town):
    today = today_plan(town, {"W": (-1, -1, 7, 9), "E": (7, -1, 9, 9)})
    plans = zonify.trade_off(today)
    moved, off = (
        [plan.figures[name] for plan in plans] for name in ("moved_pct", "load_dev_max_pct")
    )
    assert len(plans) >= 4 and moved == sorted(moved) and off == sorted(off, reverse=True)
    assert (moved[0], off[-1] <= 5) == (0, True)
    capped = rebalance(today, max_moved=15)
    assert 10 < capped.figures["moved_pct"] <= 15
    assert any("more than the 15%" in warning for warning in capped.warnings)


def test_a_plan_by_size_can_be_balanced(town):
    city = with_points(town, [(x + 0.5, y + 0.1, 10 + 3 * x) for x in range(8) for y in range(8)])
    by_size = zonify.solve(city, zonify.CoverSettings(min_km=0.4, max_km=0.6))
    plan = rebalance(by_size, FleetSettings(trucks=by_size.count, tolerance=15))
    assert by_size.figures["load_dev_max_pct"] > 15 >= plan.figures["load_dev_max_pct"]
    assert np.array_equal(plan.before.labels, by_size.labels)


@pytest.fixture(scope="module")
def two_lots(town):
    return zonify.load_districts(town, zones_file({"West": (-1, -1, 3, 9), "East": (3, -1, 9, 9)}))


def west_zones(plan):
    west, east = (
        {zone_at(plan, x + 0.5, y + 0.5) for x in xs for y in range(8)}
        for xs in (range(3), range(3, 8))
    )
    assert not west & east
    return len(west)


@pytest.mark.parametrize(
    ("settings", "west", "zones"),
    [(FleetSettings(trucks=8, tolerance=15), 3, 8), (FleetSettings(capacity=1300), 2, 4)],
)
def test_no_zone_crosses_a_district(two_lots, settings, west, zones):
    plan = zonify.solve(two_lots, settings)
    assert (west_zones(plan), plan.count, plan.warnings) == (west, zones, ())
    across = edit.move_blocks(plan, [block_at(two_lots, 3.5, 0.5)], zone_at(plan, 2.5, 0.5))
    assert any("Across the border" in warning for warning in across.warnings)


def test_todays_zones_are_brought_within_the_districts(two_lots):
    plan = rebalance(today_plan(two_lots, QUARTERS), FleetSettings(trucks=5, tolerance=20))
    assert (west_zones(plan), plan.count) == (2, 5)


def test_districts_that_do_not_suit_the_fleet_are_explained(two_lots):
    assert "whole trucks" in zonify.solve(two_lots, FleetSettings(trucks=2)).warnings[0]
    for settings, problem in ((FleetSettings(trucks=1), "each needs a truck"), (None, "by size")):
        with pytest.raises(InputError, match=problem):
            zonify.solve(two_lots, settings)


def test_land_in_no_district_is_one_more(town):
    city = zonify.load_districts(town, zones_file({"West": (-1, -1, 3, 9)}))
    assert west_zones(zonify.solve(city, FleetSettings(trucks=3))) == 1


def test_the_whole_operation_is_saved_and_carried_to_a_new_area(two_lots):
    today = zonify.score_zones(two_lots, zones_file(UNEVEN, day=["Mon", "Tue", "Mon", "Mon"]))
    city = zonify.load_weighings(
        two_lots, today, log(*weeks("SW", 900), *weeks("NE", 500)), growth=5
    )
    plan = rebalance(zonify.plan_from_zones(city, today))
    project = paint_blocks(zonify.Project(city, (zonify.Run((plan,)),)), np.array([3, 4]), 0)
    opened = zonify.open_project(project_bytes(project))
    assert (opened.plan.figures, opened.plan.days, opened.plan.warnings) == (
        plan.figures,
        plan.days,
        plan.warnings,
    )
    assert opened.today.days == ("Mon", "Tue", "Mon", "Mon")
    assert opened.sketch.is_same_as(project.sketch)
    again = carried_to(grid(8, 8).city(), opened).city
    assert (again.waste.total, again.districts.names) == (
        pytest.approx(city.waste.total),
        ("West", "East"),
    )


def test_zones_far_from_any_that_misses_keep_even_a_poor_outline():
    city = grid(32, 4).city(boundary=box(0, 0, 32, 4))
    borders = [0, 5, *range(8, 33, 4)]
    today = today_plan(city, {str(west): (west, 0, east, 4) for west, east in pairwise(borders)})
    for x, y, zone in ((27.5, 0.5, 8), (28.5, 3.5, 7)):
        today = edit.move_blocks(today, [block_at(city, x, y)], zone)
    plan = rebalance(today)
    assert plan.figures["moved_pct"] == pytest.approx(100 / 32, abs=0.1)
    assert np.array_equal(plan.labels == 7, today.labels == 7)
