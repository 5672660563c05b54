"""Zones by capacity on the five large instances of Lee, Han and Kim (docs/benchmarks.md).

python -m benchmarks.clusters FOLDER [--effort thorough] [--seed 1]
"""

import argparse
import csv
import json
import math
import time
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

import zonify
from benchmarks.measure import print_header, print_row
from zonify.numeric.arrays import Floats, Ints, to_the_left, unit_vectors
from zonify.numeric.projection import Projection

BESIDE_M, MARGIN_M, STEP = 3.0, 30.0, 0.001
VOLUME, SHAPE = 4, 6  # Positions in a street's row.


class Score(NamedTuple):
    clusters: int
    over: int  # Clusters above the capacity.
    intruding_pct: float  # Tasks inside the convex hull of another cluster.
    spread_m: float  # From a task to the middle of its cluster, on average.


class Instance:
    """A task is a street that must be served. It stands just to the right of that one's middle."""

    def __init__(self, path: Path) -> None:
        section, lines, volumes = "", [], []
        self.is_two_way: list[bool] = []
        for cells in (row.split("\t") for row in path.read_text().splitlines()):
            if cells[0] == "CAPACITY":
                self.capacity = float(cells[1])
            elif cells[0].startswith("LIST"):
                section = cells[0]
            elif section and len(cells) > SHAPE:
                points = [each.split() for each in cells[SHAPE].split(",") if each.strip()]
                lines.append(shapely.LineString(np.array(points, float)))
                volumes.append(float(cells[VOLUME]) * ("NOREQ" not in section))
                self.is_two_way.append("EDGES" in section)
        self.lines, is_task = np.array(lines), np.array(volumes) > 0
        self.volumes, self.projection = np.array(volumes)[is_task], Projection(*lines[0].coords[0])
        self.served = self.projection.to_metres(self.lines[is_task])
        before, after = (
            shapely.get_coordinates(
                shapely.line_interpolate_point(self.served, at, normalized=True)
            )
            for at in (0.5 - STEP, 0.5 + STEP)
        )
        self.xy = before - BESIDE_M * to_the_left(unit_vectors(after - before))

    def city(self) -> zonify.City:
        features = [
            {
                "type": "Feature",
                "properties": {"highway": "residential", "oneway": "no" if is_two_way else "yes"},
                "geometry": shapely.geometry.mapping(line),
            }
            for line, is_two_way in zip(self.lines, self.is_two_way, strict=True)
        ]
        streets = json.dumps({"type": "FeatureCollection", "features": features}).encode()
        hull = shapely.GeometryCollection(list(self.served)).convex_hull.buffer(MARGIN_M, 2)
        city = zonify.load_city(streets, boundary=self.projection.to_degrees(hull))
        places = zip(self.projection.degrees(self.xy).tolist(), self.volumes, strict=True)
        rows = (f"{lon:.7f},{lat:.7f},{volume}" for (lon, lat), volume in places)
        return zonify.load_waste(city, "\n".join(["lon,lat,kg", *rows]).encode())

    def clusters_of(self, plan: zonify.Plan) -> Ints:
        shapes = self.projection.to_metres(np.array([zone.geometry for zone in plan.zones]))
        return shapely.STRtree(shapes).nearest(shapely.points(self.xy))

    def score(self, clusters: Ints) -> Score:
        return scored(clusters, self.xy, self.volumes, self.capacity)

    @property
    def fewest(self) -> int:
        return math.ceil(self.volumes.sum() / self.capacity)


def scored(clusters: Ints, xy: Floats, volumes: Floats, capacity: float) -> Score:
    cluster = np.unique(clusters, return_inverse=True)[1]
    members = [xy[cluster == each] for each in range(cluster.max() + 1)]
    hulls = [shapely.multipoints(own).convex_hull for own in members]
    hull, task = shapely.STRtree(shapely.points(xy)).query(hulls, "contains")
    middles = np.array([own.mean(axis=0) for own in members])
    return Score(
        clusters=len(members),
        over=int(np.count_nonzero(np.bincount(cluster, volumes) > capacity)),
        intruding_pct=100 * len(np.unique(task[cluster[task] != hull])) / len(xy),
        spread_m=float(np.linalg.norm(xy - middles[cluster], axis=1).mean()),
    )


def solved(instance: Instance, **settings: Any) -> tuple[Score, float]:
    """With the seconds of the search."""
    city, started = instance.city(), time.monotonic()
    plan = zonify.solve(city, zonify.FleetSettings(capacity=instance.capacity, **settings))
    return instance.score(instance.clusters_of(plan)), time.monotonic() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with the instances and published.csv")
    parser.add_argument("--effort", default="normal")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    instances = {path.stem: Instance(path) for path in sorted(options.folder.glob("*.txt"))}
    results = defaultdict(list)
    with (options.folder / "published.csv").open() as published:
        for row in csv.DictReader(published):
            clusters = np.array(row["clusters"].split(), int)
            score = instances[row["instance"]].score(clusters)
            results[row["method"]].append((*score, float(row["seconds"])))
    for instance in instances.values():
        score, seconds = solved(instance, effort=options.effort, seed=options.seed)
        results["zonify"].append((*score, seconds))
    print("The fewest clusters:", sum(each.fewest for each in instances.values()))
    print_header("Method", "Clusters", "Over", "Intruding %", "Spread m", "Seconds")
    for method, rows in results.items():
        clusters, over, *others = np.array(rows).T
        means = (f"{column.mean():.1f}" for column in others)
        print_row([method, int(clusters.sum()), int(over.sum()), *means])


if __name__ == "__main__":
    main()
