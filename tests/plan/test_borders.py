import numpy as np
import pytest

from tests.towns import block_at, ragged_town
from zonify import CoverSettings, FleetSettings, solve
from zonify.export.records import street_layer
from zonify.numeric.half_edges import edge_of
from zonify.plan import edit


def zones_of_streets(plan):
    kerbs = np.flatnonzero(plan.city.blocks.kerb_m)
    return np.unique(
        np.column_stack([plan.city.blocks.street[edge_of(kerbs)], plan.owners[kerbs]]), axis=0
    )


def test_by_default_each_kerb_is_its_own_zones(four_zones):
    assert sum(row["zone_left"] != row["zone_right"] for row in street_layer(four_zones).rows) == 16


def test_whole_legs_go_to_one_truck_and_keep_the_balance(town):
    plan = solve(town, FleetSettings(trucks=4, border_streets="one-truck"))
    assert plan.loads == pytest.approx([900] * 4, abs=1)
    assert all(row["zone_left"] == row["zone_right"] for row in street_layer(plan).rows)
    assert all(
        outline.count("(both sides)") == outline.count("(left to zone") == 1
        for outline in plan.outlines
    )


@pytest.mark.parametrize(
    "settings",
    [
        FleetSettings(capacity=800, border_streets="one-truck"),
        CoverSettings(min_km=0.3, max_km=0.45, border_streets="one-truck"),
    ],
)
def test_every_street_has_exactly_one_zone_even_after_an_edit(settings):
    plan = solve(ragged_town(2, 8).city(), settings)
    assert plan.loads.max() <= getattr(settings, "capacity", np.inf)
    for each in (plan, edit.move_blocks(plan, [block_at(plan.city, 4.5, 4.2)], 1)):
        assert len(zones_of_streets(each)) == len(plan.city.streets.ends)
        assert each.loads.sum() == pytest.approx(plan.city.waste.total)
