import math

import numpy as np
import pytest

import zonify
from tests.invariants import assert_sound
from tests.towns import Town, grid, latlon


def village(places, closes=()):
    town = Town()
    town.street(places, "Main Road")
    for number, (x, y) in enumerate(places[at] for at in closes):
        town.street([(x, y), (x + 0.3, y + (-1) ** number)], f"Close {number}")
    return town


STRAIGHT = [(x, 0) for x in range(41)]
HALF_CIRCLE = [
    (10 * math.cos(n * math.pi / 40), 10 * math.sin(n * math.pi / 40)) for n in range(41)
]
WINDING = [(x, 4 * math.sin(x / 6)) for x in range(50)]


@pytest.mark.parametrize(
    "town",
    [
        village(STRAIGHT),
        village(STRAIGHT, range(2, 40, 4)),
        village(HALF_CIRCLE),
        village(WINDING, range(3, 50, 5)),
    ],
    ids=["straight", "with closes", "half a circle", "winding"],
)
def test_a_village_along_one_road_is_divided_across_it(town):
    plan = zonify.solve(town.city(), zonify.FleetSettings(trucks=3, effort="quick"))
    assert_sound(plan)
    blocks = plan.city.blocks
    left, right = plan.owners.reshape(-1, 2)[blocks.street_m > 0].T
    assert (left == right).all()
    assert plan.figures["load_dev_max_pct"] <= 5
    on_a_close = blocks.name > plan.city.names.index("Main Road")
    holders = np.unique(np.column_stack([blocks.name, plan.owners[::2]])[on_a_close], axis=0)
    assert len(holders) == len(town.ways) - 1


def test_a_grid_is_not_sliced_for_one_lane_out_of_it():
    town = grid(5, 5)
    town.street([(5, 2), (11, 2)], "Lane")
    assert town.city(centre=latlon(3, 3), radius_km=2).block_count < 40
