"""Make a complete plan of the cover method's polygons: merge them, and zone what they missed."""

import numpy as np

from zonify.city.model import Blocks, City
from zonify.cover.clip import clip, merge
from zonify.cover.tuning import TUNING
from zonify.fleet.mend import divide, redraw
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, renumbered, sums
from zonify.progress import Monitor
from zonify.settings import CoverSettings


def complete(
    city: City, polygons: Ragged, settings: CoverSettings, monitor: Monitor, tidy: bool = True
) -> tuple[Ints, Ints]:
    """Return the labels before merging, with -1 for blocks in no polygon, and the final ones."""
    blocks, count = city.blocks, len(polygons.sizes)
    kerb_m = blocks.total(blocks.kerb_m)
    before = clip(blocks, polygons, settings.clip_order)
    polygon_m2 = blocks.area_m2[polygons.items].sum() / count
    merged, floor_m2 = merge(blocks, before, settings.merge_threshold, polygon_m2)
    usual_m = max(
        kerb_m[polygons.items].sum() / count, kerb_m[merged >= 0].sum() / max(1, merged.max() + 1)
    )

    labels = renumbered(blocks.spread(_with_leftovers(city, merged, usual_m, floor_m2, settings)))
    if not tidy or monitor.should_stop():
        return before, labels
    zones = labels.max() + 1
    added_m, whole_m = sums(labels, kerb_m * (merged < 0), zones), sums(labels, kerb_m, zones)
    unsettled = added_m > TUNING.unsettled_share * whole_m
    return before, redraw(city, labels, unsettled, floor_m2, settings.seed, monitor)


def _with_leftovers(
    city: City, merged: Ints, usual_m: float, floor_m2: float, settings: CoverSettings
) -> Ints:
    """Cut the large areas that no polygon reached into zones of about the usual kerb."""
    blocks = city.blocks
    own = _large_leftovers(blocks, merged, usual_m, floor_m2)
    if not own.any():
        return merged
    kerb_m = blocks.total(blocks.kerb_m)
    by_streets = kerb_m[own].sum() / usual_m
    by_land = blocks.area_m2[own].sum() / max(1.0, TUNING.leftover_land_factor * floor_m2)
    zones = max(1, round(min(by_streets, by_land)))
    cut = divide(city, own, zones, kerb_m, TUNING.leftover_slack, settings.seed)
    return np.where(cut >= 0, cut + merged.max() + 1, merged)


def _large_leftovers(blocks: Blocks, merged: Ints, usual_m: float, floor_m2: float) -> Flags:
    if merged.max() < 0:
        return ~blocks.void
    leftover = np.where(merged < 0, blocks.pieces(merged), -1)

    def whole_leftover(amount: Floats) -> Floats:
        return np.append(sums(leftover, amount, leftover.max() + 1), 0)[leftover]

    kerb_m, land_m2 = whole_leftover(blocks.total(blocks.kerb_m)), whole_leftover(blocks.area_m2)
    large = (kerb_m >= TUNING.smallest_own_zone * usual_m) & (land_m2 >= floor_m2)
    detached = ~np.isin(blocks.part, blocks.part[merged >= 0])
    detached &= kerb_m > TUNING.smallest_detached_zone * usual_m
    return (large | detached) & (leftover >= 0)
