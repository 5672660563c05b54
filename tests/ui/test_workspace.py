import numpy as np
import pytest

from tests.towns import block_at, zone_at
from zonify import Project, Run, plan_routes, waste_by_length
from zonify.plan import edit
from zonify.solvers.reweigh import reweighed
from zonify.ui.workspace import Workspace


@pytest.fixture
def workspace(four_zones):
    return Workspace(project=Project(four_zones.city, (Run((four_zones,)),)))


def test_undo_goes_back_to_the_zone_that_was_split(workspace):
    workspace.editor()(edit.split_zone(workspace.plan, 1))
    south_east = workspace.form["zone"] = zone_at(workspace.plan, 7.5, 0.5)
    workspace.undo()
    assert (south_east, workspace.form["zone"]) == (5, 4)


def test_undo_goes_back_to_the_smaller_of_two_merged_zones(workspace):
    block = block_at(workspace.plan.city, 4.5, 0.5)
    workspace.editor()(edit.move_blocks(workspace.plan, [block], 3))
    workspace.form["zone"] = 4
    workspace.editor()(edit.merge_zones(workspace.plan, 4, 3))
    assert workspace.form["zone"] == 3
    workspace.undo()
    assert workspace.form["zone"] == 4


def test_routes_are_kept_through_a_new_name_but_not_through_a_new_waste(workspace):
    plan = workspace.plan
    (route,) = found = plan_routes(plan, zones=[1])
    workspace.route_keeper()(found)
    workspace.editor()(edit.rename_zone(plan, 1, "Puerto"))
    assert workspace.routes() == {1: route}
    heavier = reweighed(plan, waste_by_length(plan.city, 900))
    assert np.array_equal(heavier.owners, plan.owners)
    workspace.editor()(heavier)
    assert workspace.routes() == {}
    workspace.undo()
    assert workspace.routes() == {1: route}


def test_a_field_counts_as_unapplied_only_while_it_differs(workspace):
    workspace.form["waste.kg_per_km"] = 250
    workspace.set_field("waste.kg_per_km", 400)
    assert workspace.unapplied == {"waste.kg_per_km": 250}
    workspace.set_field("waste.kg_per_km", 250)
    assert workspace.unapplied == {}
