from dataclasses import replace
from threading import Event

import numpy as np
import pytest
import shapely
from pyscipopt import Model, quicksum

from tests.invariants import assert_sound
from tests.towns import grid, ragged_town
from zonify import CoverSettings, solve
from zonify.cover import quadrants
from zonify.cover.candidates import street_quadrilaterals
from zonify.cover.coverage import build_coverage
from zonify.cover.first_cover import first_cover
from zonify.cover.tuning import TUNING
from zonify.numeric.memo import Memo
from zonify.support.progress import Monitor

TWO_BY_TWO = CoverSettings(min_km=0.27, max_km=0.29)


def plain_scip(city, settings):
    """The thesis's model, whole, with coverage taken from the shapes. None if it is infeasible."""
    found = street_quadrilaterals(city, settings, Monitor())
    polygons = [
        shapely.union_all(city.blocks.shapes[found.row(i)]).buffer(0.5)
        for i in range(len(found.sizes))
    ]
    model = Model()
    model.hideOutput()
    x = [model.addVar(vtype="B", obj=1) for _ in polygons]
    for street in city.streets.shapes:
        if covering := [x[i] for i in np.flatnonzero(shapely.covers(polygons, street))]:
            y = model.addVar(vtype="B", obj=settings.alpha)
            model.addCons(quicksum(covering) >= 1)
            model.addCons(quicksum(covering) - 1 <= (settings.max_overlap - 1) * y)
    model.optimize()
    return model.getObjVal() if model.getStatus() == "optimal" else None


def test_four_squares_cover_four_by_four_and_share_eight_streets():
    figures = solve(grid(4, 4).city(), TWO_BY_TWO).figures
    assert (figures["selected"], figures["lower_bound"], figures["optimal"]) == (4, 4, True)
    assert figures["objective"] == pytest.approx(4.008, abs=1e-5)


@pytest.mark.parametrize(
    ("overlap", "alpha"), [(5, 0.001), (3, 0), (2, 0.001), (3, 0.4), (1, 0.001)]
)
@pytest.mark.parametrize("size", [(5, 3), (5, 5)])
def test_the_search_matches_scip_on_the_whole_model(size, overlap, alpha):
    city = grid(*size).city()
    settings = CoverSettings(min_km=0.2, max_km=0.29, max_overlap=overlap, alpha=alpha)
    plan, optimum = solve(city, settings), plain_scip(city, settings)
    if optimum is None:
        assert any("overlap limit" in warning for warning in plan.warnings)
    else:
        assert plan.figures["objective"] == pytest.approx(optimum, abs=2e-3 * alpha + 1e-6)
        assert plan.figures["deepest_overlap"] <= overlap
        assert plan.figures["lower_bound"] <= plan.figures["selected"]


def test_by_quadrants_the_search_reaches_the_optimal_count_but_does_not_claim_it(town):
    settings = CoverSettings(
        min_km=0.27, max_km=0.37, quadrant_width_km=0.4, quadrant_height_km=0.4, alpha=0
    )
    figures = solve(town, settings).figures
    assert figures["candidates"] > TUNING.small_model_columns
    assert (figures["selected"], figures["optimal"]) == (plain_scip(town, settings), False)


def test_a_tighter_overlap_limit_changes_the_choice():
    city, settings = grid(7, 3).city(), CoverSettings(min_km=0.2, max_km=0.29)
    loose, tight = (solve(city, replace(settings, max_overlap=p)).figures for p in (5, 2))
    assert (loose["deepest_overlap"], tight["deepest_overlap"]) == (3, 2)
    assert loose["objective"] <= tight["objective"]


def test_an_overlap_limit_that_cannot_be_met_says_where():
    city = grid(5, 5).city()
    settings = CoverSettings(min_km=0.42, max_km=0.43, alpha=0)
    loose, tight = (solve(city, replace(settings, max_overlap=p)) for p in (5, 3))
    assert (loose.figures["deepest_overlap"], loose.warnings) == (4, ())
    assert "overlap limit of 3 was not met" in tight.warnings[0]
    assert "Calle 2" in tight.warnings[0] or "Avenida 2" in tight.warnings[0]


def test_a_limit_of_one_is_explained_and_the_plan_is_still_complete():
    plan = solve(grid(4, 4).city(), replace(TWO_BY_TWO, max_overlap=1))
    assert "neighbouring polygons both cover the street between them" in plan.warnings[0]
    assert_sound(plan)


def test_a_high_alpha_buys_less_overlap_with_more_polygons():
    city, settings = grid(5, 5).city(), CoverSettings(min_km=0.13, max_km=0.29)
    cheap, dear = (solve(city, replace(settings, alpha=alpha)).figures for alpha in (0.001, 3))
    assert (cheap["selected"], cheap["objective"]) == (8, pytest.approx(8 + 16 * 0.001, abs=1e-4))
    assert (dear["selected"], dear["objective"]) == (9, pytest.approx(9 + 8 * 3, abs=0.01))


@pytest.mark.parametrize(("width", "height", "windows"), [(9, 9, 1), (0.4, 9, 2), (0.4, 0.4, 4)])
def test_quadrant_width_and_height_set_what_scip_sees_at_a_time(
    town, monkeypatch, width, height, windows
):
    seen, solve_window = [], quadrants._solve_window
    monkeypatch.setattr(quadrants, "TUNING", TUNING._replace(shifts=(0.0,)))
    monkeypatch.setattr(
        quadrants, "_solve_window", lambda *args: seen.append(args[3]) or solve_window(*args)
    )
    plan = solve(
        town,
        CoverSettings(min_km=0.27, max_km=0.37, quadrant_width_km=width, quadrant_height_km=height),
    )
    assert len(seen) == windows
    assert max(map(len, seen)) <= 1.5 * plan.figures["selected"] / windows


@pytest.mark.parametrize("seed", range(4))
def test_any_town_gets_a_sound_plan(seed):
    city, settings = ragged_town(seed, 8).city(), CoverSettings(min_km=0.25, max_km=0.35, seed=seed)
    assert_sound(solve(city, settings))


def test_the_seed_alone_decides_the_plan():
    # A plain grid has a great many equally good covers, so only chance chooses among them.
    city, settings = grid(17, 17).city(), CoverSettings(min_km=0.35, max_km=0.43, seed=1)
    plan = solve(city, settings)
    Memo.forget_all()
    again, other = solve(city, settings), solve(city, replace(settings, seed=2))
    assert np.array_equal(plan.before.labels, again.before.labels)
    assert np.array_equal(plan.labels, again.labels)
    assert not np.array_equal(plan.before.labels, other.before.labels)


def test_a_stopped_search_still_gives_a_complete_plan_and_is_not_reused():
    city, settings = grid(14, 14).city(), TWO_BY_TWO
    (stop := Event()).set()
    stopped = solve(city, settings, stop=stop)
    assert_sound(stopped)
    assert "stopped early" in stopped.warnings[-1]
    assert stopped.figures["candidates"] < solve(city, settings).figures["candidates"] == 13 * 13


def test_progress_rises_and_gives_the_best_count_against_its_bound(town):
    steps = []
    solve(town, TWO_BY_TWO, progress=steps.append)
    fractions = [step.fraction for step in steps]
    assert fractions == sorted(fractions)
    assert (fractions[-1], steps[-1].best, steps[-1].bound) == (1, 16, 16)


def test_the_seed_alone_decides_the_first_cover():
    # The later steps can lead two different first covers to one plan, and so hide this.
    city, settings = grid(16, 16).city(), CoverSettings(min_km=0.42, max_km=0.43)
    coverage = build_coverage(city, street_quadrilaterals(city, settings, Monitor()))
    one, again, other = (
        first_cover(coverage, CoverSettings(seed=seed), Monitor()).chosen for seed in (1, 1, 2)
    )
    assert one.tolist() == again.tolist() != other.tolist()
