"""Make a complete plan of the cover method's polygons: merge them, and zone what they missed."""

import numpy as np

from zonify.city.model import City
from zonify.cover.clip import clip, merge
from zonify.fleet.mend import divide, redraw
from zonify.numeric.arrays import Ints, Ragged, renumbered, sums
from zonify.progress import Monitor
from zonify.settings import CoverSettings

SMALLEST_OWN_ZONE = 0.6  # Of the usual zone's streets. Smaller leftovers go to their neighbours.
UNSETTLED_SHARE = 0.25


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

    leftover = np.where(merged < 0, blocks.pieces(merged), -1)
    size = np.append(sums(leftover, kerb_m, leftover.max() + 1), 0)
    land = np.append(sums(leftover, blocks.area_m2, leftover.max() + 1), 0)
    detached = ~np.isin(blocks.part, blocks.part[merged >= 0]) & (size[leftover] > 0.1 * usual_m)
    large = (size >= SMALLEST_OWN_ZONE * usual_m) & (land >= floor_m2)
    own = (large[leftover] | detached) & (leftover >= 0)
    if merged.max() < 0:
        own = ~blocks.void
    labels = merged.copy()
    if own.any():
        zones = min(
            kerb_m[own].sum() / usual_m, blocks.area_m2[own].sum() / max(1.0, 1.5 * floor_m2)
        )
        cut = divide(city, own, max(1, round(zones)), kerb_m, 0.4, settings.seed)
        labels = np.where(cut >= 0, cut + merged.max() + 1, merged)
    labels = renumbered(blocks.spread(labels))
    if not tidy or monitor.should_stop():
        return before, labels
    zones = labels.max() + 1
    added = sums(labels, kerb_m * (merged < 0), zones) > UNSETTLED_SHARE * sums(
        labels, kerb_m, zones
    )
    return before, redraw(city, labels, added, floor_m2, settings.seed, monitor)
