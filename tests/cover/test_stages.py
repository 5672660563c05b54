import json
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tests.invariants import assert_sound
from tests.towns import block_at, grid, ragged_town
from zonify import CoverSettings, InputError, Project, Run, open_project, solve
from zonify.export.formats import plan_bytes
from zonify.plan import edit
from zonify.project.file import project_bytes

SMALL = CoverSettings(min_km=0.35, max_km=0.45)


@pytest.fixture(scope="module")
def plan():
    return solve(ragged_town(2, 12).city(), SMALL)


@given(
    st.integers(0, 1000), st.sampled_from([0, 0.5, 0.9]), st.sampled_from(["simplest", "smallest"])
)
def test_merging_only_unites_zones_and_the_largest_keeps_its_colour_and_number(
    seed, threshold, rule
):
    plan = solve(
        ragged_town(seed, 10).city(), replace(SMALL, merge_threshold=threshold, merge_rule=rule)
    )
    before, merged = plan.before, plan.merged
    assert_sound(before)
    assert_sound(merged)
    assert before.count >= merged.count == plan.count
    for zone, shape in zip(merged.zones, merged.shapes, strict=True):
        parts = [i for i, fate in enumerate(before.fates) if fate.becomes == zone.number]
        assert shapely.union_all(before.shapes[parts]).symmetric_difference(shape).area < 1
        keeper = before.zones[zone.number - 1]
        assert keeper.colour == zone.colour
        assert keeper.area_km2 == pytest.approx(max(before.zones[i].area_km2 for i in parts))
        if rule == "smallest":  # The other also hands over pieces that are large enough.
            assert sum(not before.fates[i].too_small for i in parts) <= 1


def test_without_tidying_the_plan_is_the_merged_one(plan):
    untidy = solve(plan.city, replace(SMALL, tidy=False))
    assert np.array_equal(untidy.labels, untidy.merged.labels)
    assert sorted(untidy.loads) == pytest.approx(sorted(plan.merged.loads))
    assert not np.array_equal(plan.labels, plan.merged.labels)
    assert plan.figures["legs_mean"] < untidy.figures["legs_mean"]
    with pytest.raises(InputError, match="Tidy the outlines after merging is “no”"):
        CoverSettings(tidy="no")


@pytest.mark.parametrize("rule", ["simplest", "smallest"])
def test_what_no_polygon_reached_is_zoned_before_merging_and_marked(rule):
    town = grid(2, 2)
    town.street([(x, 1) for x in range(2, 15)], "Spine")
    for x in range(3, 15):
        town.street([(x, -0.5), (x, 1), (x + 0.2, 2.5)], f"Close {x}")
    plan = solve(town.city(), CoverSettings(min_km=0.27, max_km=0.29, merge_rule=rule))
    assert_sound(plan)
    assert plan.count >= 4
    if rule == "smallest":
        assert plan.loads.max() < 2 * plan.loads.mean()
    else:
        assert plan.figures["in_range_pct"] >= 90
    assert "reach only 2" in plan.warnings[0]
    features = json.loads(plan_bytes(plan.before, ".geojson"))["features"]
    reached = [
        each["properties"]["zone"] for each in features if not each["properties"]["unreached"]
    ]
    assert reached == [plan.before.labels[block_at(plan.city, 0.5, 0.5)] + 1]
    assert not plan.before.unserved.any()


def test_the_polygons_that_are_shown_overlap_as_the_model_counted(plan):
    blocks = plan.city.blocks
    shapes, times = plan.stages.polygon_shapes(blocks), plan.stages.polygons_on_edges(blocks)
    assert (len(shapes), times.max()) == (plan.figures["selected"], plan.figures["deepest_overlap"])
    assert shapely.area(shapes).sum() > shapely.union_all(shapes).area


def test_the_stages_outlast_an_edit_and_a_project_file(plan):
    edited = edit.split_zone(plan, 1)
    opened = open_project(project_bytes(Project(plan.city, (Run((plan, edited)),)))).runs[0]
    assert opened.versions[0].before.fates == plan.before.fates
    assert sorted(opened.plan.merged.loads) == pytest.approx(sorted(plan.merged.loads))
    assert (opened.plan.count, opened.plan.merged.count) == (plan.count + 1, plan.count)
