"""The thesis's merging, by area alone, and zones for what its polygons did not reach."""

import numpy as np

from zonify.city.model import Blocks, City
from zonify.cover.clip import clip, common_pieces, fringe, merge
from zonify.cover.tuning import TUNING
from zonify.fleet.mend import divide
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, renumbered, sums
from zonify.plan.stages import Merging
from zonify.settings.cover import CoverSettings


def merged_by_area(city: City, polygons: Ragged, settings: CoverSettings) -> Merging:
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
    return Merging(blocks.spread(common_pieces(blocks, hosts, is_scrap, merged)), too_small, merged)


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
    is_left = (clipped < 0) & ~fringe(blocks, clipped)
    leftover = np.where(is_left, blocks.pieces(is_left.astype(np.int64)), -1)

    def whole_leftover(amount: Floats) -> Floats:
        return np.append(sums(leftover, amount, leftover.max() + 1), 0)[leftover]

    kerb_m, land_m2 = whole_leftover(blocks.total(blocks.kerb_m)), whole_leftover(blocks.area_m2)
    large = (kerb_m >= TUNING.smallest_own_zone * usual_m) & (land_m2 >= floor_m2)
    detached = ~np.isin(blocks.part, blocks.part[clipped >= 0])
    detached &= kerb_m > TUNING.smallest_detached_zone * usual_m
    return (large | detached) & (leftover >= 0)
