import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tests.towns import Town, block_at, box, grid, ragged_town, shape
from zonify.city.best_chord import TUNING


def test_a_grid_has_the_blocks_and_junctions_that_one_counts_by_eye():
    city = grid(3, 2).city()
    assert (city.block_count, city.junction_count) == (6, 8)
    assert city.blocks.total(city.blocks.kerb_m).sum() == pytest.approx(2 * 1700, abs=2)


@pytest.mark.parametrize("margin", [0, 0.01, -0.01])
def test_a_boundary_along_the_outer_streets_serves_their_inner_kerbs(margin):
    city = grid(3, 2).city(boundary=box(-margin, -margin, 3 + margin, 2 + margin))
    assert city.block_count == 6
    assert city.blocks.kerb_m.sum() == pytest.approx(6 * 400, rel=0.02)


def test_a_bridge_divides_blocks_but_is_no_junction():
    town = grid(2, 1)
    town.street([(0.5, -0.2), (0.5, 1.2)], bridge="yes")
    city = town.city(boundary=box(-0.3, -0.3, 2.3, 1.3))
    assert block_at(city, 0.25, 0.5) != block_at(city, 0.75, 0.5)
    assert city.junction_count == 2


def test_a_block_heavy_with_dead_ends_is_split_between_them():
    town = Town()
    town.street(
        [*((x, 0) for x in range(11)), *((x, 6) for x in range(10, -1, -1)), (0, 0)], "Ring"
    )
    for x in range(1, 10):
        town.street([(x, 0), (x, 2)], "Close")
        town.street([(x, 6), (x, 4)], "Close")
    city = town.city(boundary=box(0, 0, 10, 6))
    blocks = city.blocks
    assert blocks.total(blocks.kerb_m).max() <= TUNING.heavy_kerb_m
    dead_ends = blocks.block.reshape(-1, 2)[blocks.name == city.names.index("Close")]
    assert len(dead_ends) == 18
    assert (dead_ends[:, 0] == dead_ends[:, 1]).all()


def test_the_two_banks_of_an_unmapped_river_are_different_blocks():
    city = grid(4, 2).add_grid(4, 2, north=4).city(boundary=box(0, 0, 4, 6))
    assert block_at(city, 2.4, 2.1) != block_at(city, 2.4, 3.9)


@given(st.integers(0, 1000), st.lists(st.tuples(st.floats(-1, 7), st.floats(-1, 7)), max_size=5))
def test_blocks_tile_any_service_area(seed, corners):
    area = shape(shapely.MultiPoint([(2.5, 2.5), (4.5, 2.7), (3, 4.5), *corners]).convex_hull)
    city = ragged_town(seed).city(boundary=area)
    shapes = city.blocks.shapes[~city.blocks.void]
    assert shapely.is_valid(shapes).all()
    assert np.sum(shapely.area(shapes)) == pytest.approx(city.area.area, rel=2e-3)
    assert shapely.union_all(shapes).area == pytest.approx(city.area.area, rel=2e-3)


def test_zones_in_pieces_that_touch_at_corners_have_just_their_own_blocks():
    blocks = grid(5, 5).city().blocks
    for labels in np.random.default_rng(0).integers(2, size=(20, blocks.count)):
        areas = np.bincount(labels, blocks.area_m2)
        assert shapely.area(blocks.dissolve(labels, 2)) == pytest.approx(areas)
