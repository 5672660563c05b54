"""Zones by size keep to the distance range, or are named with the reason."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from tests.invariants import assert_sound
from tests.towns import grid, ragged_town, shape
from zonify import CoverSettings, FleetSettings, Project, Run, open_project, solve
from zonify.actions import solving
from zonify.plan import edit
from zonify.project.file import project_bytes
from zonify.solvers import by_size

SMALL = CoverSettings(min_km=0.35, max_km=0.45)


@pytest.fixture(scope="module")
def ragged():
    return ragged_town(2, 12).city()


def out_of_range(plan):
    return {each.text: each for each in plan.findings if each.code.startswith("zone-too-")}


@pytest.mark.parametrize("border_streets", ["each-kerb", "one-truck"])
def test_across_is_the_distance_between_a_zones_two_farthest_kerbs(ragged, border_streets):
    plan, blocks = (
        solve(ragged, FleetSettings(trucks=5, border_streets=border_streets)),
        ragged.blocks,
    )
    for zone in plan.zones:
        kerbs = np.flatnonzero((plan.owners == zone.number - 1) & (blocks.kerb_m > 0))
        points = shapely.get_coordinates(blocks.edge_shapes[kerbs // 2])
        assert zone.across_km == pytest.approx(pdist(points).max() / 1000, rel=0.002)


def test_the_simplest_rule_keeps_the_range_where_the_smallest_neighbour_does_not():
    city = ragged_town(3, 16).city()
    simplest, smallest = (
        solve(city, replace(SMALL, merge_rule=rule, tidy=False)).figures
        for rule in ("simplest", "smallest")
    )
    assert simplest["in_range_pct"] >= 90 > smallest["in_range_pct"]
    assert simplest["legs_mean"] < smallest["legs_mean"]
    assert simplest["selected"] == smallest["selected"]


@given(st.integers(0, 1000), st.sampled_from(["simplest", "smallest"]))
def test_tidying_keeps_each_zones_number_and_much_of_its_land(seed, rule):
    city, settings = ragged_town(seed, 10).city(), replace(SMALL, merge_rule=rule)
    merged, tidied = (solve(city, replace(settings, tidy=tidy)) for tidy in (False, True))
    assert_sound(tidied)
    assert np.array_equal(tidied.merged.labels, merged.labels)
    assert (
        shapely.area(shapely.intersection(merged.shapes, tidied.shapes))
        > 0.15 * shapely.area(merged.shapes)
    ).all()


@given(st.integers(0, 1000))
def test_each_zone_before_merging_is_part_of_one_polygon_or_of_none(seed):
    plan = solve(ragged_town(seed, 10).city(), replace(SMALL, tidy=False))
    polygons, real = plan.stages.polygons, ~plan.city.blocks.void
    for label, fate in enumerate(plan.before.fates):
        own = np.flatnonzero((plan.before.labels == label) & real)
        holders = [
            row for row in range(len(polygons.sizes)) if np.isin(own, polygons.row(row)).all()
        ]
        assert plan.stages.unreached[own].all() if fate.unreached else holders


def test_a_town_smaller_than_the_range_is_told_why():
    town = grid(4, 4)
    town.street([(20, 0), (22, 0), (22, 1), (20, 1), (20, 0)], "Far Lane")
    area = shapely.MultiPolygon(
        [shapely.box(-0.3, -0.3, 4.3, 4.3), shapely.box(19.7, -0.3, 22.3, 1.3)]
    )
    plan = solve(town.city(boundary=shape(area)), CoverSettings(min_km=0.5, max_km=0.6))
    (text,) = out_of_range(plan)
    assert text.startswith(
        "Far narrower than 0.5 to 0.6 km: zone 2; the narrowest is 0.22 km across."
    )
    assert "no more streets that touch them" in text


def test_an_edit_that_leaves_the_range_is_named_as_the_cause_in_a_reopened_project(town):
    plan = solve(town, CoverSettings(min_km=0.56, max_km=0.57))
    assert not out_of_range(plan) and plan.figures["in_range_pct"] == 100
    edited = edit.merge_zones(plan, 1, 2)
    opened = open_project(project_bytes(Project(town, (Run((plan, edited)),)))).plan
    ((text, finding),) = out_of_range(opened).items()
    assert (finding.code, opened.zones[finding.zones[0] - 1].across_km) == (
        "zone-too-wide",
        pytest.approx(0.894, abs=0.005),
    )
    assert "edited by hand" in text


@pytest.mark.parametrize("change", [{"tidy": True}, {"merge_rule": "smallest"}])
def test_a_later_step_reuses_the_open_plans_polygons_and_gives_the_same_plan(
    ragged, monkeypatch, change
):
    untidy = replace(SMALL, tidy=False)
    project, afresh = (
        solving.solve(Project(ragged), untidy),
        solve(ragged, replace(untidy, **change)),
    )
    monkeypatch.setattr(by_size, "choose_polygons", None)
    again = solving.solve(project, afresh.settings).plan
    assert np.array_equal(again.labels, afresh.labels)
    assert again.warnings == afresh.warnings


def test_a_draft_of_the_whole_town_comes_while_the_polygons_are_chosen(ragged):
    drafts = []
    solve(ragged, SMALL, on_draft=drafts.append)
    assert len(drafts) == 1
    assert_sound(drafts[0])


def test_only_a_new_overlap_setting_goes_without_its_draft(ragged):
    project, drafts = solving.solve(Project(ragged), SMALL), []
    solving.solve(project, replace(SMALL, alpha=0.02, max_overlap=3), on_draft=drafts.append)
    assert drafts == []
    solve(ragged, SMALL, on_draft=drafts.append)  # The same solve again, in the same process.
    assert len(drafts) == 1
