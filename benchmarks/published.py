"""The router on the one-truck instances of Lee, Han and Kim (docs/benchmarks.md)."""

import csv
import time
from pathlib import Path
from statistics import mean

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from benchmarks.measure import print_header, print_row
from benchmarks.published_check import TIP, Walk, checked_seconds
from zonify.numeric.arrays import Floats
from zonify.numeric.projection import Projection
from zonify.routes.search.problem import FacilityGaps, TourProblem
from zonify.routes.search.sequence import Search, closed_tour, trips_of
from zonify.routes.tuning import TUNING


class Instance:
    def __init__(self, path: Path) -> None:
        self.header: dict[str, list[str]] = {}
        self.required: list[tuple[int, int, bool]] = []  # Its two nodes, and if it is two-way.
        figures, places, section = [], [], ""
        for first, *cells in (line.split("\t") for line in path.read_text().splitlines() if line):
            if first.startswith("LIST"):
                section = first
            elif not section:
                self.header[first] = cells
                self.travel = np.full((int(self.header.get("NODES", [0])[0]) + 1,) * 2, np.inf)
            else:
                other, service_s, travel_s, volume, weight, shape = cells
                ends, is_edge = (int(first), int(other)), "EDGES" in section
                for step in (ends, ends[::-1]) if is_edge else (ends,):
                    self.travel[step] = min(self.travel[step], float(travel_s))
                if "NOREQ" not in section:
                    self.required.append((*ends, is_edge))
                    figures.append([float(cell) for cell in (service_s, travel_s, volume, weight)])
                    places.append(
                        np.array([p.split() for p in shape.split(",")], float).mean(axis=0)
                    )
        self.service_s, self.travel_s, volume, weight = np.array(figures).T
        most_volume, most_weight = map(float, self.header["CAPACITY"])
        self.share: Floats = np.maximum(volume / most_volume, weight / most_weight)
        self.places = Projection(*places[0]).metres(np.array(places))


def solved(instance: Instance, search: Search) -> Walk:
    graph = csgraph_from_dense(instance.travel, null_value=np.inf)
    seconds, previous = dijkstra(graph, return_predecessors=True)
    ways = [
        (task, *ends)
        for task, (one, other, is_edge) in enumerate(instance.required)
        for ends in ((one, other), (other, one))[: 1 + is_edge]
    ]
    task, tail, head = np.array(ways).T.copy()
    own, number = instance.travel_s[task], np.arange(len(task))
    first = np.searchsorted(task, task)
    opposite = first + np.bincount(task)[task] - 1 - (number - first)
    gap = (seconds[np.ix_(head, tail)] + own).astype(np.float32)
    problem = TourProblem(gap, own, task, opposite, instance.share, instance.places)
    depot, tips = int(instance.header["DEPOT"][0]), np.array(instance.header["DUMPING_SITES"], int)
    facilities = FacilityGaps(
        from_depot=seconds[depot, tail] + own,
        to_tip=seconds[np.ix_(head, tips)].T
        + np.array(instance.header["DUMPING_COST"], float)[:, None],
        from_tip=seconds[np.ix_(tips, tail)] + own,
        tip_to_depot=seconds[tips, depot],
    )
    walk: Walk = [(depot, None)]

    def drive_to(node: int) -> None:
        path, start = [], walk[-1][0]
        while node != start:
            path.append(int(node))
            node = previous[start, node]
        walk.extend((each, None) for each in reversed(path))

    for trip in trips_of(problem, closed_tour(problem, search), facilities, 1.0, search):
        for way in trip.ways.tolist():
            drive_to(tail[way])
            walk.append((int(head[way]), int(task[way])))
        drive_to(tips[trip.tip])
        walk.append((int(tips[trip.tip]), TIP))
    drive_to(depot)
    return walk


def report(folder: Path) -> None:
    with (folder / "published.csv").open() as file:
        published = list(csv.DictReader(file))
    solved(Instance(folder / f"{published[0]['instance']}.txt"), Search(effort=0))  # Compiles.
    print_header("instance", "published", "zonify", "%", "trips", "seconds", "not kept compact")
    totals = []
    for row in published:
        path = folder / f"{row['instance']}.txt"
        instance, started = Instance(path), time.monotonic()
        walk = solved(instance, Search(compactness=TUNING.compactness))
        seconds = round(time.monotonic() - started, 1)
        theirs, ours = float(row["route_time"]), checked_seconds(path, walk)
        loose = checked_seconds(path, solved(instance, Search(compactness=0)))
        trips = sum(done == TIP for _, done in walk)
        totals.append((theirs, ours, loose))
        print_row([row["instance"], *_compared(theirs, ours), trips, seconds, round(loose)])
    theirs, ours, loose = map(mean, zip(*totals, strict=True))
    print_row(["mean", *_compared(theirs, ours), None, None, round(loose)])


def _compared(theirs: float, ours: float) -> tuple[int, int, float]:
    return round(theirs), round(ours), round(100 * (ours / theirs - 1), 2)
