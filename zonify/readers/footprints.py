"""Areas that ways enclose, and buildings as rows of longitude, latitude and floor area."""

from collections import Counter

import numpy as np
import shapely

from zonify.numeric.arrays import Floats, Ints, Ragged, sums

METRES_PER_DEGREE = 111_320.0
FEWEST_RING_NODES = 4


def enclosed_area(runs: list[Ints], lonlat: Floats) -> shapely.Geometry | None:
    if any(len(run) < 2 or (run < 0).any() for run in runs):
        return None
    ends = Counter(int(end) for run in runs for end in (run[0], run[-1]))
    if any(count % 2 for count in ends.values()):
        return None
    area = shapely.build_area(shapely.union_all([shapely.linestrings(lonlat[r]) for r in runs]))
    return None if area.is_empty else area


def buildings_of_rings(rings: Ragged, lonlat: Floats, floors: Floats) -> Floats:
    """Each ring is a row of nodes. One with a missing node is left out."""
    owner, count = rings.owners, len(floors)
    whole = (sums(owner, rings.items < 0, count) == 0) & (rings.sizes >= FEWEST_RING_NODES)
    points = lonlat[rings.items]
    centres = np.column_stack([sums(owner, axis, count) for axis in points.T])
    centres /= np.maximum(rings.sizes, 1)[:, None]
    x, y = ((points - centres[owner]) * METRES_PER_DEGREE).T
    swept = (x[:-1] * y[1:] - x[1:] * y[:-1]) * (owner[:-1] == owner[1:])
    footprint = np.abs(sums(owner[1:], swept, count)) / 2 * np.cos(np.radians(centres[:, 1]))
    return np.column_stack([centres, footprint * floors])[whole]


def building_of_shape(shape: shapely.Geometry, floors: float) -> Floats:
    centre = shape.centroid
    footprint = shape.area * METRES_PER_DEGREE**2 * np.cos(np.radians(centre.y))
    return np.array([centre.x, centre.y, footprint * floors])
