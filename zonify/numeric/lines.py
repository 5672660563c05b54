"""Polylines kept as a Ragged of points, and travelled in either direction.

The two directions of a line are numbered as in half_edges.py.
"""

import numpy as np
import shapely

from zonify.numeric.arrays import Floats, Ragged, Shapes, heading_of, offsets, sums

HAIR_M = 0.5
SAME_POINT_M = 0.01


def to_shapes(lines: Ragged) -> Shapes:
    if not len(lines.items):
        return np.empty(0, object)
    return shapely.linestrings(lines.items, indices=lines.owners)


def from_shapes(shapes: Shapes) -> Ragged:
    return Ragged(shapely.get_coordinates(shapes), offsets(shapely.get_num_coordinates(shapes)))


def lengths(lines: Ragged) -> Floats:
    owner = lines.owners
    steps = np.hypot(*np.diff(lines.items, axis=0).T) * (owner[1:] == owner[:-1])
    return sums(owner[1:], steps, len(lines.sizes))


def metres_along(lines: Ragged) -> Floats:
    """From the start of its line to each point."""
    travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(lines.items, axis=0).T))])
    return travelled - np.repeat(travelled[lines.starts[:-1]], lines.sizes)


def both_ways(forward: np.ndarray, backward: np.ndarray) -> np.ndarray:
    """Interleave one value for each direction of each line."""
    return np.stack([forward, backward], axis=1).reshape(-1, *forward.shape[1:])


def first_points(lines: Ragged, step: int = 0) -> Floats:
    """The point at which each direction starts, or the one `step` further on."""
    return lines.items[both_ways(lines.starts[:-1] + step, lines.starts[1:] - 1 - step)]


def points_at(lines: Ragged, line: np.ndarray, metres: Floats) -> Floats:
    """The points that lie so many metres along the given lines."""
    travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(lines.items, axis=0).T))])
    first, last = travelled[lines.starts[line]], travelled[lines.starts[line + 1] - 1]
    position = np.clip(first + metres, first, last)
    return np.column_stack([np.interp(position, travelled, axis) for axis in lines.items.T])


def places_and_courses(lines: Ragged, line: np.ndarray, metres: Floats) -> tuple[Floats, Floats]:
    """Those points, and a short step along the line at each."""
    if not len(line):
        return np.empty((0, 2)), np.empty((0, 2))
    own, rows = lines.take(line), np.arange(len(line))
    before, after = (points_at(own, rows, metres + m) for m in (-HAIR_M, HAIR_M))
    return (before + after) / 2, after - before


def between(points: Floats, from_m: float, to_m: float) -> Floats:
    """The part of one line that lies between two distances from its start."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    ends = np.column_stack([np.interp([from_m, to_m], along, axis) for axis in points.T])
    inner = points[(along > from_m + SAME_POINT_M) & (along < to_m - SAME_POINT_M)]
    return np.vstack([ends[:1], inner, ends[1:]])


def headings(lines: Ragged, over_m: float = 30.0) -> Floats:
    """The heading in which each direction sets off, judged over its first stretch."""
    length = lengths(lines)
    reach = np.minimum(over_m, length * 0.6)
    line = np.repeat(np.arange(len(length)), 2)
    ahead = points_at(lines, line, both_ways(reach, length - reach))
    return heading_of(ahead - first_points(lines))
