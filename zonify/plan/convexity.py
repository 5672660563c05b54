"""How much of what lies between a zone's far ends is its own. A tail or a crescent scores low."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Shapes, sums
from zonify.numeric.memo import Memo
from zonify.waste.kerbs import kerb_samples

STEP_M = 50.0


class _Kerbs(NamedTuple):
    """Points along the kerbs, from west to east."""

    x: Floats
    y: Floats
    metres: Floats


_kerbs: Memo[_Kerbs] = Memo(1)


def convexities(city: City, shapes: Shapes) -> Floats:
    """Each zone's kerb, over all the kerb in the convex hulls of its pieces.

    Only kerbs count, so a bay in the city's own edge costs nothing.
    """
    kerbs = _kerbs.get(city.key, lambda: _sampled(city))
    pieces, zone = shapely.get_parts(shapes, return_index=True)
    own_m, hull_m = np.zeros(len(pieces)), np.zeros(len(pieces))
    for index, (piece, hull) in enumerate(zip(pieces, shapely.convex_hull(pieces), strict=True)):
        west, south, east, north = hull.bounds
        near = np.arange(*np.searchsorted(kerbs.x, (west, east)))
        near = near[(kerbs.y[near] >= south) & (kerbs.y[near] <= north)]
        near = near[shapely.contains_xy(hull, kerbs.x[near], kerbs.y[near])]
        own = near[shapely.contains_xy(piece, kerbs.x[near], kerbs.y[near])]
        own_m[index], hull_m[index] = kerbs.metres[own].sum(), kerbs.metres[near].sum()
    own_m, hull_m = (sums(zone, metres, len(shapes)) for metres in (own_m, hull_m))
    return np.divide(own_m, hull_m, out=np.ones(len(shapes)), where=own_m > 0)


def _sampled(city: City) -> _Kerbs:
    xy, kerb, share = kerb_samples(city.blocks, STEP_M)
    order = np.argsort(xy[:, 0], kind="stable")
    return _Kerbs(xy[order, 0], xy[order, 1], (share * city.blocks.kerb_m[kerb])[order])
