"""A remedy changes what its finding is about, and hides or undoes nothing else."""

import pytest

from tests.plans import project_of
from tests.towns import block_at, grid
from zonify import FleetSettings, solve
from zonify.actions.operation import change_operation
from zonify.actions.rebalancing import fix_around_edit, meet_the_request, unpainted_plan
from zonify.actions.runs import edit_plan, find_routes
from zonify.plan import edit
from zonify.project.findings import findings_of


@pytest.fixture(scope="module")
def week(town):
    return project_of(solve(town, FleetSettings(trucks=2, week=["Mon", "Tue"], tolerance=10)))


def test_the_week_and_the_routes_outlast_it(week):
    tighter = change_operation(find_routes(week), capacity=800)
    mended = meet_the_request(tighter, only_limits=True)
    assert mended.plan.loads.max() <= 800
    assert mended.plan.settings.week == ("Mon", "Tue")
    assert len(mended.current_routes) == mended.plan.count
    assert "trucks-added" in [each.code for each in findings_of(mended)]


def test_an_edit_elsewhere_outlasts_it():
    city = grid(18, 6).city()
    plan = solve(city, FleetSettings(trucks=3, tolerance=10))
    notch, heavy = [block_at(city, 6.5, 2.5)], [block_at(city, 11.5, y + 0.5) for y in range(6)]
    west, east = (plan.labels[block_at(city, x, 2.5)] + 1 for x in (0.5, 17.5))
    edited = edit_plan(project_of(plan), edit.move_blocks, notch, west)
    mended = meet_the_request(edit_plan(edited, edit.move_blocks, heavy, east)).plan
    assert mended.figures["load_dev_max_pct"] <= 10
    assert mended.labels[notch] == mended.labels[block_at(city, 0.5, 2.5)]


def test_one_that_changes_nothing_adds_no_plan(week):
    assert meet_the_request(week) is week


def test_a_zone_that_is_locked_and_too_heavy_is_named(week):
    locked = edit_plan(change_operation(week, capacity=800), edit.lock_zones, [2])
    (finding,) = (each for each in findings_of(locked) if each.code == "over-capacity")
    assert finding.remedy == "Zone 2 is locked; unlock it first."


def test_a_fix_around_an_edit_says_if_it_changes_days(town):
    plan = solve(town, FleetSettings(trucks=1, week=["Mon", "Tue"], tolerance=2))
    border = town.blocks.inner[plan.labels[town.blocks.block[town.blocks.inner]] == 0]
    beyond = [b for b in town.blocks.opposite[border].tolist() if plan.labels[b] == 1]
    painted = edit_plan(project_of(plan), edit.move_blocks, sorted(set(beyond))[2:5], 1)
    fixed = fix_around_edit(painted, unpainted_plan(painted))
    assert "fix-changed-days" in [each.code for each in findings_of(fixed)]
