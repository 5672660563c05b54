from dataclasses import replace

import numpy as np
import pytest
import shapely

from tests.towns import box, grid, ragged_town
from zonify import CoverSettings, solve
from zonify.cover.candidates import street_quadrilaterals
from zonify.cover.neighbourhoods import budget_share
from zonify.cover.preview import quadrant_lines, sample_candidates
from zonify.numeric import threads
from zonify.numeric.memo import Memo
from zonify.support.progress import Monitor

SMALL = CoverSettings(min_km=0.35, max_km=0.45)


def with_quadrant(km):
    return replace(SMALL, quadrant_width_km=km, quadrant_height_km=km)


def test_a_small_quadrant_gets_less_budget_and_needs_more_polygons():
    city, narrow, wide = ragged_town(5, 24).city(), with_quadrant(0.1), with_quadrant(0.8)
    assert budget_share(narrow) < budget_share(wide) < budget_share(with_quadrant(20))
    assert solve(city, narrow).figures["selected"] > solve(city, wide).figures["selected"]


@pytest.mark.parametrize("cores", [1, 8])
def test_the_cover_is_the_same_on_any_number_of_cores(cores, monkeypatch):
    city = ragged_town(1, 18).city()
    plan = solve(city, with_quadrant(0.6))
    monkeypatch.setattr(threads, "cores", lambda: cores)
    Memo.forget_all()
    assert np.array_equal(solve(city, plan.settings).labels, plan.labels)


def test_the_preview_draws_a_grid_of_the_chosen_size():
    city = grid(8, 8).city(boundary=box(0, 0, 8, 8))
    settings = replace(SMALL, quadrant_width_km=0.3, quadrant_height_km=0.5)
    cells = shapely.polygonize([shapely.node(quadrant_lines(city, settings))]).geoms
    assert len(cells) == 3 * 2
    assert max(cell.area for cell in cells) == pytest.approx(300 * 500)


def test_the_preview_shows_real_candidates_or_none():
    city = ragged_town(4, 12).city(boundary=box(0, 0, 12, 12))
    candidates = street_quadrilaterals(city, SMALL, Monitor())
    real = {frozenset(candidates.row(row).tolist()) for row in range(len(candidates.sizes))}
    shown = sample_candidates(city, SMALL)
    middles = shapely.point_on_surface(city.blocks.shapes)
    assert len(shown) >= 3
    assert all(
        frozenset(np.flatnonzero(shapely.contains(shape, middles)).tolist()) in real
        for shape in shown
    )
    assert not len(sample_candidates(city, CoverSettings(min_km=5, max_km=6)))
