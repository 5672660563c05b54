"""Find the kerbs that points and areas belong to."""

import numpy as np
import shapely

from zonify.city.model import KERB_OFFSET_M, OUTSIDE, Blocks, City
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, heading_of, ranks, sums, to_the_left
from zonify.numeric.half_edges import backward, edge_of, forward, is_backward, street_of, twin

# How far outside the service area, or from any street, a point or line still counts.
REACH_M = 100.0
SAMPLE_STEP_M = 20.0
HAIR_M = 0.1
NOWHERE = -1


def kerb_of_points(blocks: Blocks, xy: Floats) -> Ints:
    """The nearest kerb of the block that holds each point, or else the nearest kerb of any."""
    kerb = np.full(len(xy), NOWHERE)
    usable = np.flatnonzero(np.isfinite(xy).all(axis=1))
    block, points = blocks.at(xy[usable]), shapely.points(xy[usable])
    served = np.flatnonzero(blocks.kerb_m > 0)
    # The last row stays empty, for points OUTSIDE.
    options = Ragged.grouped(served, blocks.block[served], blocks.count + 1)
    options = options.take(np.where(block == OUTSIDE, blocks.count, block))
    gap = shapely.distance(points[options.owners], blocks.edge_shapes[edge_of(options.items)])
    order = np.lexsort((gap, options.owners))
    housed = options.sizes > 0
    kerb[usable[housed]] = options.items[order[options.starts[:-1][housed]]]

    rest = np.flatnonzero(~housed)
    tree = shapely.STRtree(blocks.edge_shapes[edge_of(served)])
    (point, nearest), gap = tree.query_nearest(
        points[rest], return_distance=True, all_matches=False
    )
    lands = (block[rest[point]] != OUTSIDE) | (gap <= REACH_M)
    kerb[usable[rest[point[lands]]]] = served[nearest[lands]]

    # Both kerbs of a dead end are in one block, and as near as each other.
    is_twofold = (blocks.block == blocks.opposite) & (
        blocks.kerb_m[twin(np.arange(len(blocks.block)))] > 0
    )
    unsure = np.flatnonzero((kerb != NOWHERE) & is_twofold[kerb])
    kerb[unsure] = kerbs_beside(blocks, edge_of(kerb[unsure]), xy[unsure])
    return kerb


def kerbs_beside(blocks: Blocks, edge: Ints, xy: Floats) -> Ints:
    """That of each edge which is on its point's side."""
    along = shapely.line_locate_point(blocks.edge_shapes[edge], shapely.points(xy))
    foot, course = lines.places_and_courses(blocks.lines, edge, along)
    is_on_left = ((xy - foot) * to_the_left(course)).sum(axis=1) > 0
    return np.where(is_on_left, forward(edge), backward(edge))


def kerb_samples(blocks: Blocks, step_m: float = SAMPLE_STEP_M) -> tuple[Floats, Ints, Floats]:
    """Points along every served kerb: their places, their kerbs, and their shares of the kerb."""
    return _samples_beside(blocks.lines, blocks.length, np.flatnonzero(blocks.kerb_m > 0), step_m)


def kerbs_in_areas(blocks: Blocks, areas: Shapes) -> tuple[Ints, Ints, Floats]:
    """Triples of an area, a kerb and the metres of that kerb that lie in the area."""
    xy, kerb, share = kerb_samples(blocks)
    area, sample = shapely.STRtree(shapely.points(xy)).query(areas, "intersects")
    return area, kerb[sample], (share * blocks.kerb_m[kerb])[sample]


def kerb_beyond_m(city: City, areas: Shapes) -> Floats:
    """The metres of kerb in each area that have doors, but lie outside the service area."""
    streets = city.streets
    outer = np.flatnonzero(
        streets.has_doors & ~shapely.contains_properly(city.area, streets.shapes)
    )
    arcs = np.concatenate([forward(outer), backward(outer)])
    xy, arc, share = _samples_beside(streets.lines, streets.length, arcs, SAMPLE_STEP_M)
    beyond = ~shapely.intersects_xy(city.area, *xy.T)
    area, sample = shapely.STRtree(shapely.points(xy[beyond])).query(areas, "intersects")
    return sums(area, (share * streets.length[street_of(arc)])[beyond][sample], len(areas))


def _samples_beside(
    courses: Ragged, length: Floats, halves: Ints, step_m: float
) -> tuple[Floats, Ints, Floats]:
    """Points on the left of these directions of lines: their places, directions, and shares."""
    steps = np.ceil(length[edge_of(halves)] / step_m).astype(np.int64)
    half, share = np.repeat(halves, steps), 1 / np.repeat(steps, steps)
    along = (ranks(steps) + 0.5) * share * length[edge_of(half)]
    before, after = (lines.points_at(courses, edge_of(half), along + m) for m in (-HAIR_M, HAIR_M))
    ahead = heading_of(after - before) + np.pi * is_backward(half)
    left = np.column_stack([-np.sin(ahead), np.cos(ahead)])
    return (before + after) / 2 + left * KERB_OFFSET_M, half, share
