"""Quality on real cities, by the independent scorer in ../shared."""

import importlib.util
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import zonify

SHARED = Path(__file__).parents[2] / "shared"
CITIES = SHARED / "cities"
pytestmark = pytest.mark.skipif(
    not CITIES.is_dir(), reason="the real cities in ../shared are absent"
)


@cache
def city(name):
    return zonify.load_city(
        next(CITIES.glob(f"{name}.osm*")), boundary=CITIES / f"{name}.boundary.geojson"
    )


def scored(name, plan, folder):
    spec = importlib.util.spec_from_file_location("score_plan", SHARED / "tools" / "score_plan.py")
    spec.loader.exec_module(scorer := importlib.util.module_from_spec(spec))
    zonify.write_plan(plan, folder / "zones.geojson")
    score = scorer.score(
        next(CITIES.glob(f"{name}.osm*")),
        folder / "zones.geojson",
        CITIES / f"{name}.boundary.geojson",
    )
    assert score["covered_pct"] >= 99.9
    assert score["overlap_pct"] <= 0.05
    assert score["invalid"] == 0
    assert score["corners_mean"] == pytest.approx(plan.figures["corners_mean"], abs=0.5)
    return score


# Each limit is within about 15% of what is measured.
@pytest.mark.parametrize(
    ("name", "over_bound", "most_corners", "imbalance"),
    [("la_plata", 0.065, 10, 65), ("rio_cuarto", 0.02, 9, 79)],
)
def test_the_cover_method(name, over_bound, most_corners, imbalance, tmp_path):
    plan = zonify.solve(city(name))
    score = scored(name, plan, tmp_path)
    assert plan.figures["selected"] <= (1 + over_bound) * plan.figures["lower_bound"]
    assert (score["split"], score["holed"]) == (0, 0)
    assert score["corners_mean"] <= 5
    assert score["corners_max"] <= most_corners
    assert plan.figures["load_dev_max_pct"] <= imbalance


# Chapel Hill as one zone already strays by 1.09%: a district is reached only from outside.
@pytest.mark.parametrize(
    ("name", "trucks", "corners", "stray"),
    [
        ("la_plata", 24, 5.0, 0.1),
        ("rio_cuarto", 30, 6.2, 0.2),
        ("chapel_hill", 12, 10.4, 1.3),
        ("toledo", 12, 10.6, 3.3),
    ],
)
def test_the_cut_method(name, trucks, corners, stray, tmp_path):
    plan = zonify.solve(city(name), zonify.FleetSettings(trucks=trucks))
    score = scored(name, plan, tmp_path)
    assert score["zones"] == trucks
    assert score["corners_mean"] <= corners
    assert plan.figures["load_dev_max_pct"] <= plan.settings.tolerance
    assert score["stray_pct"] <= stray


def test_routes_are_close_to_their_bound():
    routes = zonify.plan_routes(zonify.solve(city("la_plata"), zonify.FleetSettings(trucks=24)))
    assert np.mean([route.tour_km / route.lower_bound_km for route in routes]) <= 1.005


def test_overpass_json_gives_the_same_city_as_the_pbf():
    answer = SHARED / "samples" / "rio_cuarto.overpass.json"
    assert (
        zonify.load_city(answer, boundary=CITIES / "rio_cuarto.boundary.geojson").key
        == city("rio_cuarto").key
    )


def test_a_boundary_by_name_in_a_county():
    assert (
        150
        < zonify.load_city(CITIES / "imperial_county.osm.pbf", boundary="el centro").street_km
        < 350
    )


def test_montevideos_own_files():
    samples, montevideo = SHARED / "samples", city("montevideo")
    waste = zonify.load_waste(
        montevideo, samples / "montevideo_containers_2021_utm21s.csv", crs="EPSG:32721"
    ).waste
    rows = len((samples / "montevideo_containers_2021_utm21s.csv").read_bytes().splitlines()) - 1
    assert (waste.total + len(waste.left_out), waste.unit) == (rows, "count")
    today = zonify.score_zones(montevideo, CITIES / "montevideo.zones_in_use.geojson")
    assert (today.figures["zones"], today.figures["corners_mean"]) == (
        133,
        pytest.approx(8.4, abs=0.1),
    )
    circuits = zonify.score_zones(
        montevideo, samples / "montevideo_circuits_2021_utm21s.csv", crs="EPSG:32721"
    )
    assert circuits.figures["covered_pct"] > 80
