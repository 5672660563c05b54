"""Score a plan from its exported polygons, so that zonify and its peers are judged alike."""

import argparse
import json

import numpy as np
import shapely

import zonify
from zonify.city.model import City, Streets
from zonify.numeric.arrays import Ints, Ragged, Shapes, components
from zonify.numeric.half_edges import edge_of
from zonify.waste.kerbs import kerb_samples

DETOUR_M = 60.0


def score(city: City, zones_file: str | bytes) -> dict[str, float]:
    scored = zonify.score_zones(city, zones_file)
    return scored.figures | {"stray_pct": round(stray_percent(city, scored.shapes), 2)}


def stray_percent(city: City, zones: Shapes) -> float:
    """The share of kerb that a truck cannot reach from the rest of its zone without driving more
    than DETOUR_M outside it, one-way rules aside."""
    streets = city.streets
    segments, nodes, street_of_segment = _segments(streets)
    xy, kerb, share = kerb_samples(city.blocks)
    samples, metres = shapely.points(xy), share * city.blocks.kerb_m[kerb]
    street = city.blocks.street[edge_of(kerb)]
    options = Ragged.grouped(np.arange(len(segments)), street_of_segment, len(streets.ends))
    options = options.take(street)
    gap = shapely.distance(samples[options.owners], segments[options.items])
    nearest = options.items[np.lexsort((gap, options.owners))[options.starts[:-1]]]

    segment_tree, sample_tree, stray_m = shapely.STRtree(segments), shapely.STRtree(samples), 0.0
    for zone in zones:
        usable = segment_tree.query(zone, "dwithin", DETOUR_M)
        group = components(nodes.max() + 1, *nodes[usable].T)
        own = sample_tree.query(zone, "contains")
        by_group = np.bincount(group[nodes[nearest[own], 0]], metres[own], minlength=1)
        stray_m += by_group.sum() - by_group.max()
    return 100 * stray_m / metres.sum()


def _segments(streets: Streets) -> tuple[Shapes, Ints, Ints]:
    """The straight pieces of all streets: their shapes, their two nodes, and their streets."""
    points, street = streets.lines.items, streets.lines.owners
    node = len(streets.degree) + np.arange(len(points))
    node[streets.lines.starts[:-1]], node[streets.lines.starts[1:] - 1] = streets.ends.T
    first = np.flatnonzero(street[:-1] == street[1:])
    ends = np.column_stack([first, first + 1])
    return shapely.linestrings(points[ends]), node[ends], street[first]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scoring", description=__doc__)
    parser.add_argument("zones")
    add_city_arguments(parser)
    options = parser.parse_args()
    print(json.dumps(score(city_from(options), options.zones)))


def add_city_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("city")
    parser.add_argument("--boundary")
    parser.add_argument("--waste")


def city_from(options: argparse.Namespace) -> City:
    city = zonify.load_city(options.city, boundary=options.boundary)
    return zonify.load_waste(city, options.waste) if options.waste else city


if __name__ == "__main__":
    main()
