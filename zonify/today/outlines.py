"""Draw outlines round zones that were given as streets or as stops."""

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, ranks, sums
from zonify.waste.kerbs import SAMPLE_STEP_M

STOP_REACH_M = 250.0  # Land farther than this from every stop is in no zone.
JITTER_M = 0.02
ON_LINE_M = 15.0  # How far a street of the map may lie from the line that stands for it.


def united(parts: Shapes, zone: Ints, count: int) -> Shapes:
    by_zone = Ragged.grouped(parts, zone, count)
    return np.array([shapely.union_all(by_zone.row(index)) for index in range(count)], object)


def round_lines(city: City, courses: Shapes, zone: Ints, count: int) -> Shapes:
    """Give each street the zone of the line along it, and each place that of its nearest street."""
    edge, samples, cells = _cells_of_streets(city)
    near, line = shapely.STRtree(courses).query_nearest(samples, ON_LINE_M, all_matches=False)
    # A line that only crosses a street is near few of its samples.
    steps = np.ceil(city.blocks.length / SAMPLE_STEP_M)
    kept = (sums(edge[near], np.ones(len(near)), len(steps)) > steps / 2)[edge[near]]
    return _zones_of_cells(city, cells[near[kept]], zone[line[kept]], count)


def round_edges(city: City, zone_of_edge: Ints, count: int) -> Shapes:
    """Give each place the zone of its nearest street."""
    edge, _, cells = _cells_of_streets(city)
    kept = zone_of_edge[edge] >= 0
    return _zones_of_cells(city, cells[kept], zone_of_edge[edge[kept]], count)


def round_points(city: City, points: Shapes, zone: Ints, count: int) -> Shapes:
    """Give each place the zone of its nearest stop."""
    xy = shapely.get_coordinates(points)
    near = np.flatnonzero(shapely.dwithin(city.area.envelope, points, STOP_REACH_M))
    xy, first = np.unique(xy[near].round(1), axis=0, return_index=True)
    sites, cells = _cells_round(city, xy)
    cells = shapely.intersection(cells, shapely.buffer(sites, STOP_REACH_M, quad_segs=3))
    return _zones_of_cells(city, cells, zone[near[first]], count)


def _cells_of_streets(city: City) -> tuple[Ints, Shapes, Shapes]:
    """Points all along the served streets: their edges, the points, and the land of each."""
    blocks = city.blocks
    edges = np.flatnonzero(blocks.street_m > 0)
    steps = np.ceil(blocks.length[edges] / SAMPLE_STEP_M).astype(np.int64)
    edge = np.repeat(edges, steps)
    along = (ranks(steps) + 0.5) / np.repeat(steps, steps) * blocks.length[edge]
    xy, first = np.unique(
        lines.points_at(blocks.lines, edge, along).round(1), axis=0, return_index=True
    )
    return edge[first], *_cells_round(city, xy)


def _cells_round(city: City, xy: Floats) -> tuple[Shapes, Shapes]:
    """The points, and the land that is nearest to each."""
    # On a regular grid four points share a circle, where the diagram comes out wrong.
    sites = shapely.points(xy + np.random.default_rng(0).uniform(-JITTER_M, JITTER_M, xy.shape))
    cells = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=city.area, ordered=True)
    return sites, shapely.make_valid(shapely.get_parts(cells), method="structure")


def _zones_of_cells(city: City, cells: Shapes, zone: Ints, count: int) -> Shapes:
    shapes = shapely.intersection(united(cells, zone, count), city.area)
    return shapely.make_valid(shapes, method="structure", keep_collapsed=False)
