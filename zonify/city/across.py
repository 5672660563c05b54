"""How far a set of kerbs measures across: the distance between its two farthest points."""

import numpy as np

from zonify.city.model import Blocks
from zonify.numeric.arrays import Array, Floats, Ints, Ragged
from zonify.numeric.half_edges import edge_of

# A width is the greatest of those along so many directions. With 32 it is at most 0.12% short.
EXACT_DIRECTIONS = 32
DIRECTIONS_AT_ONCE = 8  # Bounds the memory that a large city takes.
FAR_BEHIND = -1e9  # The extent of a group with no points.


def extents_of(xy: Floats, group: Ints, groups: int, directions: int) -> Array:
    """By group: how far its points reach in each direction, and then in each opposite one.

    So the extents of a union are the largest of those of its parts.
    """
    angles = np.arange(directions) * np.pi / directions
    points = Ragged.grouped(xy[group >= 0].astype(np.float32), group[group >= 0], groups)
    extents = np.full((groups, 2 * directions), FAR_BEHIND, np.float32)
    filled = np.flatnonzero(points.sizes)
    if not len(filled):
        return extents
    starts = points.starts[filled]
    for some in np.array_split(np.arange(directions), max(1, directions // DIRECTIONS_AT_ONCE)):
        axes = np.array([np.cos(angles[some]), np.sin(angles[some])], np.float32).T
        along, rows = axes @ points.items.T, filled[:, None]
        extents[rows, some] = np.maximum.reduceat(along, starts, axis=1).T
        extents[rows, some + directions] = -np.minimum.reduceat(along, starts, axis=1).T
    return extents


def kerb_extents(blocks: Blocks, owners: Ints, groups: int, directions: int) -> Array:
    """`owners` gives each half-edge's group."""
    kerbs = np.flatnonzero((blocks.kerb_m > 0) & (owners >= 0))
    points = blocks.lines.take(edge_of(kerbs))
    return extents_of(points.items, owners[kerbs][points.owners], groups, directions)


def united(extents: Array, group: Ints, groups: int) -> Array:
    """The extents of each group of rows."""
    rows = Ragged.grouped(extents[group >= 0], group[group >= 0], groups)
    result = np.full((groups, extents.shape[1]), FAR_BEHIND, np.float32)
    if len(filled := np.flatnonzero(rows.sizes)):
        result[filled] = np.maximum.reduceat(rows.items, rows.starts[filled])
    return result


def widths_m(extents: Array) -> Floats:
    ahead, behind = np.split(extents, 2, axis=-1)
    return np.maximum((ahead + behind).max(axis=-1), 0).astype(np.float64)


def kerbs_across_m(blocks: Blocks, owners: Ints, groups: int) -> Floats:
    return widths_m(kerb_extents(blocks, owners, groups, EXACT_DIRECTIONS))
