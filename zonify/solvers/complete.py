"""From the cover method's polygons to a plan: clip, zone what they missed, merge, and tidy."""

from typing import NamedTuple

import numpy as np

from zonify.city.model import OUTSIDE, Blocks, City
from zonify.cover.clip import clip, merge
from zonify.cover.tuning import TUNING
from zonify.fleet.mend import divide, redraw
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, renumbered, sums
from zonify.plan.stages import Stages
from zonify.settings.cover import CoverSettings
from zonify.support.progress import Monitor


class Merging(NamedTuple):
    before: Ints
    stages: Stages
    floor_m2: float


def clip_and_merge(city: City, polygons: Ragged, settings: CoverSettings) -> Merging:
    """Every block is in a zone before merging, and each zone after it is a union of those."""
    blocks, kerb_m = city.blocks, city.blocks.total(city.blocks.kerb_m)
    polygon_m2, polygon_m = (
        amount[polygons.items].sum() / len(polygons.sizes) for amount in (blocks.area_m2, kerb_m)
    )
    clipped = clip(blocks, polygons, settings.clip_order)
    usual_m, floor_m2 = _usual_zone(blocks, clipped, settings, polygon_m2)
    usual_m = max(usual_m, polygon_m)
    sizeable = _with_leftovers(city, clipped, usual_m, floor_m2, settings)
    # A scrap would make a poor zone with its smallest neighbour, so it joins the one it lies along.
    hosts = renumbered(blocks.spread(sizeable))
    is_scrap = (sizeable < 0) & np.isin(hosts, hosts[clipped >= 0])
    merged, floor_m2 = merge(blocks, hosts, settings.merge_threshold, polygon_m2)
    merged = blocks.spread(merged)
    area_m2, street_m = (sums(hosts, each, hosts.max() + 1) for each in (blocks.area_m2, kerb_m))
    too_small = is_scrap | ((area_m2 < floor_m2) | (street_m == 0))[hosts]
    kinds = np.unique(np.column_stack([hosts, is_scrap, merged]), axis=0, return_inverse=True)[1]
    before = blocks.spread(blocks.pieces(kinds.ravel()))
    return Merging(before, Stages(polygons, too_small, merged), floor_m2)


def tidied(city: City, merging: Merging, settings: CoverSettings, monitor: Monitor) -> Ints:
    """Redraw the misshapen zones, and those that are much unreached land. Their count stays."""
    labels, kerb_m = merging.stages.merged, city.blocks.total(city.blocks.kerb_m)
    if not settings.tidy or monitor.should_stop():
        return labels
    zones = labels.max() + 1
    added_m, whole_m = (sums(labels, m, zones) for m in (kerb_m * merging.stages.unreached, kerb_m))
    unsettled = added_m > TUNING.unsettled_share * whole_m
    return redraw(city, labels, unsettled, merging.floor_m2, settings, monitor)


def _usual_zone(
    blocks: Blocks, clipped: Ints, settings: CoverSettings, polygon_m2: float
) -> tuple[float, float]:
    """The mean kerb and the least area of the zones that the polygons alone would merge into."""
    alone, floor_m2 = merge(blocks, clipped, settings.merge_threshold, polygon_m2)
    area_m2, kerb_m = (
        sums(alone, amount, alone.max() + 1)
        for amount in (blocks.area_m2, blocks.total(blocks.kerb_m))
    )
    is_large = area_m2 >= floor_m2
    return float(kerb_m[is_large].sum() / max(1, is_large.sum())), floor_m2


def _with_leftovers(
    city: City, clipped: Ints, usual_m: float, floor_m2: float, settings: CoverSettings
) -> Ints:
    """Cut the large areas that no polygon reached into zones of about the usual kerb."""
    blocks = city.blocks
    own = _large_leftovers(blocks, clipped, usual_m, floor_m2)
    if not own.any():
        return clipped
    kerb_m = blocks.total(blocks.kerb_m)
    by_streets = kerb_m[own].sum() / usual_m
    by_land = blocks.area_m2[own].sum() / max(1.0, TUNING.leftover_land_factor * floor_m2)
    zones = max(1, round(min(by_streets, by_land)))
    cut = divide(city, own, zones, kerb_m, TUNING.leftover_slack, settings.seed)
    return np.where(cut >= 0, cut + clipped.max() + 1, clipped)


def _large_leftovers(blocks: Blocks, clipped: Ints, usual_m: float, floor_m2: float) -> Flags:
    is_left = (clipped < 0) & ~_fringe(blocks, clipped)
    leftover = np.where(is_left, blocks.pieces(is_left.astype(np.int64)), -1)

    def whole_leftover(amount: Floats) -> Floats:
        return np.append(sums(leftover, amount, leftover.max() + 1), 0)[leftover]

    kerb_m, land_m2 = whole_leftover(blocks.total(blocks.kerb_m)), whole_leftover(blocks.area_m2)
    large = (kerb_m >= TUNING.smallest_own_zone * usual_m) & (land_m2 >= floor_m2)
    detached = ~np.isin(blocks.part, blocks.part[clipped >= 0])
    detached &= kerb_m > TUNING.smallest_detached_zone * usual_m
    return (large | detached) & (leftover >= 0)


def _fringe(blocks: Blocks, clipped: Ints) -> Flags:
    """Blocks whose streets are mostly on a polygon's outline, such as a river bank."""
    faces_polygon = (blocks.opposite != OUTSIDE) & (clipped[blocks.opposite] >= 0)
    on_outline_m, elsewhere_m = (
        blocks.total(blocks.kerb_m * on) for on in (faces_polygon, ~faces_polygon)
    )
    return on_outline_m > elsewhere_m
