"""Measured hours, mixed fleets and the published clusterings, on real cities."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import zonify
from benchmarks.clusters import Instance, solved
from benchmarks.hours import error_pct
from zonify.cli import main

SHARED = Path(__file__).parents[2] / "shared"
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not SHARED.is_dir(), reason="the real cities in ../shared are absent"),
]
LARGE = {"name": "large", "capacity": 9000, "height_m": 3.8, "weight_t": 26, "width_m": 2.55}
SMALL = {"name": "small", "capacity": 4500, "height_m": 2.6, "weight_t": 7.5, "width_m": 2.0}
FLEET = [zonify.TruckType(count=6, **LARGE), zonify.TruckType(count=13, **SMALL)]


def test_la_platas_mixed_fleet_is_evenly_filled_with_simple_zones():
    cities = SHARED / "cities"
    city = zonify.load_city(
        cities / "la_plata.osm.pbf", boundary=cities / "la_plata.boundary.geojson"
    )
    plan = zonify.solve(city, zonify.FleetSettings(fleet=FLEET))
    fills = [z.load / {"large": 9000, "small": 4500}[z.truck_type] for z in plan.zones]
    assert max(fills) <= 1 and np.ptp(fills) <= 0.1 and plan.figures["legs_mean"] <= 5.2


def test_aachen_loses_no_street_that_its_small_trucks_can_serve():
    city = zonify.load_city(SHARED / "cities/aachen.osm.pbf")
    plan = zonify.solve(city, zonify.FleetSettings(fleet=FLEET, effort="quick"))
    routes = zonify.plan_routes(plan)
    for route, zone in zip(routes, plan.zones, strict=True):
        size = LARGE if zone.truck_type == "large" else SMALL
        limits = city.streets.limits[route.arcs][:, :3]
        assert (limits >= [size[name] for name in ("height_m", "weight_t", "width_m")]).all()
    small = zonify.TruckType(count=plan.count, **SMALL)
    all_small = zonify.solve(city, zonify.FleetSettings(fleet=[small], effort="quick"))
    lost, lost_by_small = (
        {street for route in each for street in route.remarks.too_small.tolist()}
        for each in (routes, zonify.plan_routes(all_small))
    )
    assert lost <= lost_by_small and len({zone.truck_type for zone in plan.zones}) == 2


def test_washingtons_hours_predict_the_later_ones_and_can_be_evened_out(tmp_path):
    folder, saved = SHARED / "operations/washington_2015", tmp_path / "today.zonify"
    flags = ["--today", folder / "routes.geojson", "--today-name", "ROUTE_ID", "--today-area"]
    flags += ["--today-hours", "AVE_TIME_O", "--max-moved", 0, "-o", saved]
    assert main(["solve", str(folder / "roads.zip"), *map(str, flags)]) == 0
    today = zonify.open_project(saved).plan
    assert error_pct(today, folder / "routes.geojson", "ROUTE_ID", "AVE_TIME_1") <= 20
    asked = zonify.FleetSettings(trucks=today.count, balance="hours", tolerance=15)
    figures = zonify.rebalance(today, asked).figures
    assert figures["hours_dev_max_pct"] <= 16 and figures["moved_pct"] <= 15


def test_the_published_instances_get_the_fewest_clusters_with_few_intruders():
    instances = list(map(Instance, sorted((SHARED / "clustering_benchmark").glob("*.txt"))))
    scores = [solved(instance)[0] for instance in instances]
    assert [(s.clusters, s.over) for s in scores] == [(each.fewest, 0) for each in instances]
    assert np.mean([score.intruding_pct for score in scores]) <= 8.5


def test_the_scorer_agrees_with_an_independent_one():
    folder = SHARED / "clustering_benchmark"
    path, published = folder / "P2-IF-TP-c.txt", folder / "published.csv"
    command = [sys.executable, SHARED / "tools/score_clusters.py", path, "--published", published]
    theirs, instance = json.loads(subprocess.check_output(command)), Instance(path)
    with published.open() as rows:
        own = [row for row in csv.DictReader(rows) if row["instance"] == path.stem]
    assert len(own) == len(theirs) > 0
    for row in own:
        score, other = instance.score(np.array(row["clusters"].split(), int)), theirs[row["method"]]
        assert (score.clusters, score.over) == (other["clusters"], other["over"])
        assert score.intruding_pct == pytest.approx(other["intruding_pct"], abs=0.25)
        assert score.spread_m == pytest.approx(other["spread_m"], rel=0.01)
