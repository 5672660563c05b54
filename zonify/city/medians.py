"""Kerbs with no doors: along the median of a divided avenue, and round a roundabout's island."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import Streets
from zonify.city.noding import Drawing
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, components, ranks, sums, to_the_left, unit_vectors
from zonify.readers.extract import Extract
from zonify.text.names import folded

WIDEST_MEDIAN_M = 25.0  # Between the centre lines of the two carriageways.
# Without a name to show that two one-ways are one avenue, they must be too close for a house.
WIDEST_NAMELESS_MEDIAN_M = 12.0
PARALLEL_COSINE = 0.85
WIDEST_ISLAND_RADIUS_M = 75.0  # A larger ring may well have houses inside it.
SAMPLE_STEP_M = 10.0
OFF_THE_LINE_M = 0.2
LEFT, RIGHT = 0, 1
NO_AVENUE = -1


class Avenues(NamedTuple):
    """By street: what its other carriageway must be like, if it has one."""

    number: Ints  # Shared by the two carriageways; NO_AVENUE for a street that cannot be one.
    widest_median_m: Floats
    has_directions: bool


def avenues_of(streets: Streets, names: Sequence[str], extract: Extract) -> Avenues:
    """Carriageways share a name or a number, or have none. They are one-way, if any street is."""
    number = np.unique([folded(name) for name in names], return_inverse=True)[1][streets.name]
    is_nameless = streets.name == 0
    may_be_carriageway = streets.oneway if extract.has_directions else ~is_nameless
    return Avenues(
        number=np.where(may_be_carriageway, number, NO_AVENUE),
        widest_median_m=np.where(is_nameless, WIDEST_NAMELESS_MEDIAN_M, WIDEST_MEDIAN_M),
        has_directions=extract.has_directions,
    )


def doorless_shares(drawing: Drawing, streets: Streets, avenues: Avenues) -> Floats:
    """By segment, left and right: the share of the kerb that faces a median or an island."""
    shares = np.zeros((len(drawing.ends), 2))
    segment = np.flatnonzero((drawing.source >= 0) & (drawing.source < len(streets.ends)))
    street = drawing.source[segment]
    wanted = (
        streets.has_doors[street] & ((avenues.number != NO_AVENUE) | streets.roundabout)[street]
    )
    segment, street = segment[wanted], street[wanted]
    if not len(segment):
        return shares
    start, end = drawing.xy[drawing.ends[segment].T]
    # The drawing may hold a street's segments in either direction.
    course = _course_at(streets, street, (start + end) / 2)
    with_street = ((end - start) * course).sum(axis=1) > 0

    faces_median = _median_shares(streets, avenues, street, start, end, course)
    left_of_street = np.where(with_street, LEFT, RIGHT)
    on_island = _island_sides(streets)[street]
    for side, drawn_side in ((LEFT, left_of_street), (RIGHT, 1 - left_of_street)):
        shares[segment, drawn_side] = np.maximum(faces_median[:, side], on_island == side)
    return shares


def _course_at(streets: Streets, street: Ints, points: Floats) -> Floats:
    """The unit vector in which each street runs, beside a point."""
    along = shapely.line_locate_point(streets.shapes[street], shapely.points(points))
    before, after = (
        lines.points_at(streets.lines, street, along + step)
        for step in (-OFF_THE_LINE_M, OFF_THE_LINE_M)
    )
    return unit_vectors(after - before)


def _median_shares(
    streets: Streets,
    avenues: Avenues,
    street: Ints,
    start: Floats,
    end: Floats,
    course: Floats,
) -> Floats:
    """For each segment, on its street's left and right: how much faces the other carriageway."""
    steps = np.ceil(np.hypot(*(end - start).T) / SAMPLE_STEP_M).astype(np.int64)
    segment = np.repeat(np.arange(len(steps)), steps)
    share = (ranks(steps) + 0.5) / steps[segment]
    samples = start[segment] + (end - start)[segment] * share[:, None]

    points, owner = streets.lines.items, streets.lines.owners
    first = np.flatnonzero((owner[:-1] == owner[1:]) & (avenues.number[owner[1:]] != NO_AVENUE))
    pieces = shapely.STRtree(shapely.linestrings(np.stack([points[first], points[first + 1]], 1)))
    piece_course = unit_vectors(points[first + 1] - points[first])

    leftward, reach = to_the_left(course[segment]), avenues.widest_median_m[street[segment], None]

    def facing_share(aside: Floats) -> Floats:
        ray_ends = [samples + aside * OFF_THE_LINE_M, samples + aside * reach]
        rays = shapely.linestrings(np.stack(ray_ends, 1))
        sample, piece = pieces.query(rays)  # By their boxes: the exact test is dear, so it is last.
        own, other = street[segment[sample]], owner[first[piece]]
        cosine = (course[segment[sample]] * piece_course[piece]).sum(axis=1)
        is_opposed = (-cosine if avenues.has_directions else np.abs(cosine)) > PARALLEL_COSINE
        is_partner = (avenues.number[own] == avenues.number[other]) & (own != other)
        sample, piece = sample[is_opposed & is_partner], piece[is_opposed & is_partner]
        meets = shapely.intersects(rays[sample], pieces.geometries[piece])
        return np.bincount(segment[np.unique(sample[meets])], minlength=len(steps)) / steps

    return np.column_stack([facing_share(leftward), facing_share(-leftward)])


def _island_sides(streets: Streets) -> Ints:
    """The side of each street on which a roundabout's island lies; -1 for other streets."""
    count = len(streets.degree)
    ring = np.where(
        streets.roundabout,
        components(count, *streets.ends[streets.roundabout].T)[streets.ends[:, 0]],
        -1,
    )
    points, street = streets.lines.items, streets.lines.owners
    ring_of_point = ring[street]
    size = np.maximum(sums(ring_of_point, np.ones(len(points)), count), 1)
    centre = np.column_stack([sums(ring_of_point, axis, count) / size for axis in points.T])
    x, y = (points - centre[ring_of_point]).T
    radius = sums(ring_of_point, np.hypot(x, y), count) / size
    swept = (x[:-1] * y[1:] - x[1:] * y[:-1]) * (street[:-1] == street[1:])
    is_anticlockwise = sums(street[1:], swept, len(ring)) > 0
    has_island = streets.roundabout & (radius[ring] <= WIDEST_ISLAND_RADIUS_M)
    return np.where(has_island, np.where(is_anticlockwise, LEFT, RIGHT), -1)
