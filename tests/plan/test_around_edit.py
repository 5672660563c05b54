"""“Fix the rest around my edit” keeps what was painted, and restores the balance."""

import numpy as np
import pytest

from tests.invariants import assert_sound
from tests.plans import project_of
from tests.today.operations import zones_file
from tests.towns import block_at, grid, zone_at
from zonify import FleetSettings, InputError, load_districts, solve
from zonify.actions.rebalancing import fix_around_edit, unpainted_plan
from zonify.actions.runs import edit_plan
from zonify.city.pieces import loose_blocks
from zonify.plan import edit


@pytest.fixture(scope="module")
def city():
    return grid(12, 12).city()


def painted(project, places, number):
    blocks = [block_at(project.city, *place) for place in places]
    return edit_plan(project, edit.move_blocks, blocks, number), blocks


def fixed(project):
    return fix_around_edit(project, unpainted_plan(project))


@pytest.mark.parametrize(
    "settings",
    [
        FleetSettings(trucks=4),
        FleetSettings(trucks=4, border_streets="one-truck", tolerance=8),
        FleetSettings(trucks=2, week=["Mon", "Tue"]),
        FleetSettings(capacity=2050),
    ],
    ids=["trucks", "one-truck", "week", "capacity"],
)
def test_the_painted_blocks_stay_and_the_loads_come_back(city, settings):
    project = edit_plan(project_of(solve(city, settings)), edit.rename_zone, 2, "Hill")
    assert unpainted_plan(project) is None
    solved = project.plan
    pairs = city.blocks.inner[solved.labels[city.blocks.opposite[city.blocks.inner]] == 0]
    blocks = np.setdiff1d(city.blocks.block[pairs], np.flatnonzero(solved.labels == 0))[:6]
    project = edit_plan(project, edit.move_blocks, blocks, 1)
    assert any(finding.level == "problem" for finding in project.plan.findings)
    after = fixed(project)
    plan = after.plan
    assert_sound(plan)
    assert (plan.labels[blocks] == 0).all()
    assert not any(finding.level == "problem" for finding in plan.findings)
    assert (plan.labels != project.plan.labels).sum() <= 3 * len(blocks)
    assert np.bincount(plan.labels[solved.labels == 0]).argmax() == 0  # It is no swap of numbers.
    assert (plan.names, plan.days, plan.settings) == (solved.names, solved.days, solved.settings)
    assert (plan.baseline, unpainted_plan(after)) == (None, None)
    assert plan.solver["seconds"] > solved.solver["seconds"]


def test_blocks_that_do_not_touch_their_zone_are_loose_and_refused(city):
    project = project_of(solve(city, FleetSettings(trucks=4)))
    project, blocks = painted(project, [(11.5, 0.5)], zone_at(project.plan, 0.5, 11.5))
    assert np.flatnonzero(loose_blocks(city, project.plan.labels)).tolist() == blocks
    with pytest.raises(InputError, match="paint the blocks in between"):
        fixed(project)


def test_a_locked_zone_neither_gives_nor_takes(city):
    project = project_of(solve(city, FleetSettings(trucks=4)))
    taker, locked = zone_at(project.plan, 0.5, 11.5), zone_at(project.plan, 0.5, 0.5)
    project, blocks = painted(project, [(6.5, y + 0.5) for y in range(8, 12)], taker)
    project = edit_plan(project, edit.lock_zones, [locked])
    plan = fixed(project).plan
    assert np.array_equal(plan.labels == locked - 1, project.plan.labels == locked - 1)
    assert (plan.labels[blocks] == taker - 1).all() and plan.locked == {locked - 1}
    assert not any(finding.level == "problem" for finding in plan.findings)


def test_the_loads_come_back_within_the_districts(city):
    halves = zones_file({"W": (-1, -1, 6, 13), "E": (6, -1, 13, 13)})
    project = project_of(solve(load_districts(city, halves), FleetSettings(trucks=4)))
    taker = zone_at(project.plan, 0.5, 11.5)
    within, _ = painted(project, [(x + 0.5, 5.5) for x in range(4)], taker)
    assert within.plan.findings and not fixed(within).plan.findings
    across, _ = painted(project, [(6.5, 11.5)], taker)
    with pytest.raises(InputError, match="another district"):
        fixed(across)
