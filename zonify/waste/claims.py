"""Which of some drawn zones each kerb and each stop belongs to."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, Shapes
from zonify.waste.kerbs import NOWHERE, REACH_M, kerb_samples

# Zones are seldom drawn exactly on the streets, so a kerb this near to one is in it.
SLIVER_M = 12.0


class Claims(NamedTuple):
    owners: Ints  # By kerb: the zone that holds most of it, or NOWHERE.
    gap_m: float  # Of kerb.
    overlap_m: float


def kerb_claims(city: City, shapes: Shapes) -> Claims:
    xy, kerb, share = kerb_samples(city.blocks)
    zone, holders = zones_at(shapes, xy, SLIVER_M)
    metres, slots = share * city.blocks.kerb_m[kerb], len(shapes) + 1
    pairs, pair = np.unique(kerb * slots + zone + 1, return_inverse=True)
    held_kerb, holder = np.divmod(
        pairs[np.argsort(np.bincount(pair, metres), kind="stable")], slots
    )
    owners = np.full(len(city.blocks.block), NOWHERE)
    owners[held_kerb] = holder - 1  # The longest claim is written last.
    return Claims(owners, float(metres[zone == NOWHERE].sum()), float(metres[holders > 1].sum()))


def stop_zones(city: City, shapes: Shapes) -> Ints:
    assert city.waste.stops
    return zones_at(shapes, city.waste.stops.xy, REACH_M)[0]


def zones_at(shapes: Shapes, xy: Floats, reach_m: float) -> tuple[Ints, Ints]:
    """The zone at each point, and how many hold it. Of several, it is the smallest."""
    points, found = shapely.points(xy), np.full(len(xy), NOWHERE)
    largest_first = np.argsort(-shapely.area(shapes), kind="stable")
    zone, point = shapely.STRtree(points).query(shapes[largest_first], "contains")
    found[point] = largest_first[zone]
    outside = np.flatnonzero(found == NOWHERE)
    near, zone = shapely.STRtree(shapes).query_nearest(points[outside], reach_m, all_matches=False)
    found[outside[near]] = zone
    return found, np.bincount(point, minlength=len(xy))


def claims_of(city: City, zones: ExistingZones) -> Claims:
    if zones.owners is not None:
        return Claims(zones.owners, 0.0, 0.0)
    return zones.derived("claims", city.key, lambda: kerb_claims(city, zones.shapes))
