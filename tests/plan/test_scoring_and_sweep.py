from threading import Event

import pytest

from tests.towns import box, geojson
from zonify import CoverSettings, InputError, score_zones
from zonify.cover import method
from zonify.export.formats import plan_bytes
from zonify.plan.problem import Problem
from zonify.solvers.sweep import sweep


def test_a_plans_own_export_scores_as_the_plan_does(four_zones):
    scored = score_zones(four_zones.city, plan_bytes(four_zones, ".geojson"))
    assert scored.figures == pytest.approx(
        {name: four_zones.figures[name] for name in scored.figures}, abs=0.02
    )
    assert not scored.gaps.any()
    assert not scored.overlaps.any()


def test_gaps_and_overlaps_are_found_in_a_wkt_table(town):
    west, centre = box(-1, -1, 3.5, 9).wkt, box(2.5, -1, 7.5, 9).wkt
    table = f"NOMBRE;FORMA\nOeste;{west}\nCentro;{centre}\nRota;POLYGON ((1"
    scored = score_zones(town, table.encode())
    assert [zone.name for zone in scored.zones] == ["Oeste", "Centro"]
    assert scored.figures["covered_pct"] == pytest.approx(100 - 100 * 1.25 / 14.4, abs=1)
    assert scored.figures["overlap_pct"] == pytest.approx(100 * 1.7 / 14.4, abs=1)
    for marked, avenue in ((scored.gaps, "Avenida 8"), (scored.overlaps, "Avenida 3")):
        assert {town.names[n] for n in town.blocks.name[marked] if "Avenida" in town.names[n]} == {
            avenue
        }
    assert scored.warnings == ("Left out, with no readable polygon: 1 row.",)


def test_zones_of_another_city_are_refused(town):
    with pytest.raises(InputError, match="misses the streets"):
        score_zones(town, geojson([box(300, 300, 310, 310)]))


def test_a_sweep_goes_on_past_a_value_that_gives_no_plan(town):
    small, none, large = sweep(Problem(town), "range", ["0.27-0.29", "5-6", (0.56, 0.57)])
    assert (small.plan.figures["selected"], large.plan.count) == (16, 4)
    assert "No four streets" in none.refusal


@pytest.mark.parametrize(
    ("parameter", "values"),
    [("alpha", [0, "0,5"]), ("overlap", [3, 4]), ("quadrant", ["1", "2x0.5"])],
)
def test_a_sweep_finds_the_candidates_only_once(town, monkeypatch, parameter, values):
    built, build = [], method.build_coverage
    monkeypatch.setattr(method, "build_coverage", lambda *args: built.append(1) or build(*args))
    settings = CoverSettings(min_km=0.27, max_km=0.29)
    trials = sweep(Problem(town), parameter, values, settings)
    assert (len({trial.plan.settings for trial in trials}), len(built)) == (2, 1)


def test_a_stopped_sweep_keeps_its_finished_runs(town):
    stop = Event()
    assert [
        t.plan.count
        for t in sweep(Problem(town), "trucks", [2, 3, 4], stop=stop, on_draft=lambda _: stop.set())
    ] == [2]


@pytest.mark.parametrize(
    ("parameter", "values"),
    [("range", ["1"]), ("trucks", ["2.5"]), ("colour", [1]), ("alpha", []), ("alpha", ["nan"])],
)
def test_bad_values_are_refused_before_anything_is_solved(town, parameter, values):
    with pytest.raises(InputError):
        sweep(Problem(town), parameter, values)
