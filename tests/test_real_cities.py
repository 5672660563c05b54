"""Quality on real cities, by the independent scorer in ../shared."""

import importlib
import sys
from functools import cache
from pathlib import Path

import pytest

import zonify
from zonify.export.formats import plan_bytes
from zonify.export.sheets import Sheets

SHARED = Path(__file__).parents[2] / "shared"
CITIES = SHARED / "cities"
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not CITIES.is_dir(), reason="the real cities in ../shared are absent"),
]


def map_of(name):
    return next(CITIES.glob(f"{name}.osm*"))


@cache
def city(name):
    return zonify.load_city(map_of(name), boundary=CITIES / f"{name}.boundary.geojson")


@cache
def plan_for(name, trucks):
    return zonify.solve(city(name), zonify.FleetSettings(trucks=trucks))


def tool(name, monkeypatch):
    monkeypatch.syspath_prepend(SHARED / "tools")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return importlib.import_module(name)


@pytest.fixture
def scored(tmp_path, monkeypatch):
    def scored(name, plan):
        zonify.write_plan(plan, tmp_path / "zones.geojson")
        score = tool("score_plan", monkeypatch).score(
            map_of(name),
            tmp_path / "zones.geojson",
            CITIES / f"{name}.boundary.geojson",
            by_number=True,
        )
        assert score["covered_pct"] >= 99.9
        assert score["overlap_pct"] <= 0.05
        assert score["invalid"] == 0
        assert score["corners_mean"] == pytest.approx(plan.figures["corners_mean"], abs=0.5)
        assert score["convexity_min"] == pytest.approx(plan.figures["convexity_min"], abs=0.05)
        assert score["legs_mean"] == pytest.approx(plan.figures["legs_mean"], rel=0.2)
        return score

    return scored


# Each limit is within about 15% of what is measured.
@pytest.mark.parametrize(
    ("name", "over_bound", "most_corners", "imbalance"),
    [("la_plata", 0.025, 10, 95), ("rio_cuarto", 0.02, 12, 160)],
)
def test_the_cover_method(name, over_bound, most_corners, imbalance, scored):
    plan = zonify.solve(city(name))
    score = scored(name, plan)
    assert plan.figures["selected"] <= (1 + over_bound) * plan.figures["lower_bound"]
    assert (score["split"], score["holed"]) == (0, 0)
    assert score["corners_mean"] <= 5
    assert score["corners_max"] <= most_corners
    assert score["load_dev_max_pct"] <= imbalance


@pytest.mark.parametrize(
    ("name", "low", "high", "merged_legs", "in_range_pct", "legs"),
    [
        ("la_plata", 0.9, 1.1, 5.4, 90, 4.4),
        ("la_plata", 1.4, 1.7, 5.4, 90, 4.4),
        ("rio_cuarto", 0.9, 1.1, 6.6, 85, 4.9),
        ("chapel_hill", 1.4, 1.7, 7.7, 75, 6.7),
    ],
)
def test_zones_by_size_keep_to_the_range(name, low, high, merged_legs, in_range_pct, legs, scored):
    plan = zonify.solve(city(name), zonify.CoverSettings(min_km=low, max_km=high))
    score = scored(name, plan)
    across = score["across_km"]
    assert sum(0.8 * low <= km <= 1.25 * high for km in across) >= in_range_pct / 100 * len(across)
    assert max(across) <= 2 * high
    assert sorted(zone.across_km for zone in plan.zones) == pytest.approx(across, abs=0.05)
    assert score["legs_mean"] <= legs
    assert scored(name, plan.merged)["legs_mean"] <= merged_legs


# Some districts of Chapel Hill and Toledo are reached only from outside their boundaries.
@pytest.mark.parametrize(
    ("name", "trucks", "legs", "convexity", "corners", "imbalance", "stray"),
    [
        ("la_plata", 24, 5.1, 0.77, 5.1, 7, 0.1),
        ("rio_cuarto", 30, 7.0, 0.65, 6.2, 7.6, 0.35),
        ("chapel_hill", 12, 8.4, 0.55, 11.5, 5.5, 1.15),
        ("toledo", 12, 12.3, 0.5, 13.3, 7, 3.5),
    ],
)
def test_the_cut_method(name, trucks, legs, convexity, corners, imbalance, stray, scored):
    plan = plan_for(name, trucks)
    score = scored(name, plan)
    assert score["zones"] == trucks
    assert score["legs_mean"] <= legs
    assert score["convexity_min"] >= convexity
    assert score["corners_mean"] <= corners
    assert plan.figures["load_dev_max_pct"] <= plan.settings.tolerance
    assert score["load_dev_max_pct"] <= imbalance
    assert score["stray_pct"] <= stray


@pytest.mark.parametrize(
    ("name", "trucks", "collect", "most", "least"),
    [
        ("la_plata", 24, "both-sides", {"turns": 90, "left_turns": 32, "km": 800}, {}),
        ("chapel_hill", 12, "right-side", {"km": 950}, {"on_right_pct": 99}),
    ],
)
def test_routes_are_legal_and_easy(name, trucks, collect, most, least, tmp_path, monkeypatch):
    plan, files = plan_for(name, trucks), (tmp_path / "routes.geojson", tmp_path / "zones.geojson")
    zonify.write_routes(zonify.plan_routes(plan, zonify.RouteSettings(collect=collect)), files[0])
    zonify.write_plan(plan, files[1])
    score = tool("score_routes", monkeypatch).score(map_of(name), *files)
    assert (score["barriers"], score["closed_m"], score["wrong_way_m"]) == (0, 0, 0)
    assert all(score[figure] <= limit for figure, limit in most.items()), score
    assert all(score[figure] >= limit for figure, limit in (least | {"passed_pct": 99.5}).items())


def test_a_village_is_served_with_no_loops_through_farmland():
    plan = zonify.solve(zonify.load_city(map_of("pila")), zonify.FleetSettings(trucks=2))
    assert sum(route.collecting_km + route.empty_km for route in zonify.plan_routes(plan)) <= 50


def test_a_suburb_of_dead_ends_has_few_steps_and_pages():
    plan = plan_for("chapel_hill", 12)
    routes = zonify.plan_routes(plan)
    assert sum(len(route.steps) for route in routes) / len(routes) <= 175
    assert Sheets(plan, "en", routes, routes[0].route_settings).page_count() <= 85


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


def test_la_platas_week_is_five_simple_districts_of_five_fair_zones(scored):
    days = ["Mon", "Tue", "Wed", "Thu", "Fri"]
    plan = zonify.solve(city("la_plata"), zonify.FleetSettings(trucks=5, week=days))
    score = scored("la_plata", plan)
    assert (score["zones"], plan.warnings) == (25, ())
    assert score["load_dev_max_pct"] <= 7
    assert score["legs_mean"] <= 5.4
    assert [shape.geom_type for shape in plan.round_shapes] == ["Polygon"] * 5
    assert plan.figures["round_legs_max"] <= 6
    assert len(plan_bytes(plan, ".html")) < 2_000_000
