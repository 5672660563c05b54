import numpy as np
import pytest

from tests.towns import block_at, zone_at
from zonify import Project, Run, waste_by_length
from zonify.actions.operation import change_rates
from zonify.actions.runs import edit_plan, find_routes, open_run, with_runs, with_version
from zonify.actions.solving import try_values
from zonify.plan import edit
from zonify.settings.fleet import FleetSettings
from zonify.solvers.reweigh import reweighed
from zonify.ui.jobs.hand_over import HandOver
from zonify.ui.workspace import Workspace


@pytest.fixture
def workspace(four_zones):
    return Workspace(project=Project(four_zones.city, (Run((four_zones,)),)))


def test_undo_goes_back_to_the_zone_that_was_split(workspace):
    workspace.edit(edit.split_zone, 1)
    south_east = workspace.form["zone"] = zone_at(workspace.plan, 7.5, 0.5)
    workspace.undo()
    assert (south_east, workspace.form["zone"]) == (5, 4)


def test_undo_goes_back_to_the_smaller_of_two_merged_zones(workspace):
    block = block_at(workspace.plan.city, 4.5, 0.5)
    workspace.edit(edit.move_blocks, [block], 3)
    workspace.form["zone"] = 4
    workspace.edit(edit.merge_zones, 4, 3)
    assert workspace.form["zone"] == 3
    workspace.undo()
    assert workspace.form["zone"] == 4


def test_routes_are_kept_through_a_new_name_but_not_through_a_new_waste(workspace):
    plan = workspace.plan
    workspace.apply(find_routes, [1])
    (route,) = workspace.routes().values()
    workspace.edit(edit.rename_zone, 1, "Puerto")
    assert workspace.routes() == {1: route}
    heavier = reweighed(plan, waste_by_length(plan.city, 900))
    assert np.array_equal(heavier.owners, plan.owners)
    workspace.apply(with_version, heavier)
    assert workspace.routes() == {}
    workspace.undo()
    assert workspace.routes() == {1: route}


def test_a_field_counts_as_unapplied_only_while_it_differs(workspace):
    workspace.form["waste.kg_per_km"] = 250
    workspace.set_field("waste.kg_per_km", 400)
    assert workspace.unapplied == {"waste.kg_per_km": 250}
    workspace.set_field("waste.kg_per_km", 250)
    assert workspace.unapplied == {}


def test_a_jobs_result_joins_the_project_and_keeps_what_was_typed_meanwhile(workspace):
    workspace.apply(with_runs, edit.rename_zone(workspace.plan, 1, "Second"))
    hand_over = HandOver(workspace.project)
    assert len(hand_over.sent.runs) == 1
    result = try_values(hand_over.sent, "trucks", ["2"], FleetSettings(trucks=1, effort="quick"))
    workspace.apply(change_rates, cost_per_km=3)
    merged = hand_over.merged(workspace.project, change_rates(result, cost_per_km=9))
    assert [run.plan.count for run in merged.runs] == [4, 4, 2]
    assert (merged.current, merged.sweep.rows, merged.rates.cost_per_km) == (2, (("2", 2),), 3)


def test_an_edit_lands_in_the_run_that_it_began_in(workspace):
    workspace.apply(with_runs, workspace.plan)
    hand_over = HandOver(workspace.project)
    workspace.apply(open_run, 0)
    merged = hand_over.merged(workspace.project, edit_plan(hand_over.sent, edit.merge_zones, 1, 2))
    assert ([run.plan.count for run in merged.runs], merged.current) == ([4, 3], 0)
