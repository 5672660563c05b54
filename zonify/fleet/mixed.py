"""A mixed fleet as the search sees it, and which of its types each zone gets."""

from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Floats, Ints, sums


class MixedFleet(NamedTuple):
    sizes: Floats  # By type: its capacity, as a share of the largest.
    barred_m: Floats  # By block and type: the kerb that only other types can reach.
    pool: Ints  # The type of each truck to be used, those to be used first coming first.
    of_zones: Ints | None = None  # The type of each zone of the start, or of the anchor.
    by_district: Ints | None = None  # By district and type: its zones, if those are settled.

    def for_zones(self, zones: int) -> Ints:
        """The largest first."""
        types = np.resize(self.pool, zones)
        return types[np.argsort(-self.sizes[types], kind="stable")]

    def dealt_by_district(self, amounts: Floats, shares: Ints, district: Ints) -> tuple[Ints, Ints]:
        """The type and the region of each truck, for regions with given `shares` of them. Equal
        districts get the same mix."""
        pool = self.for_zones(int(shares.sum()))
        distinct, position = np.unique(district, return_inverse=True)
        of_truck = dealt(
            self.sizes[pool], sums(position, amounts, 1), np.bincount(position, shares)
        )
        types, regions = [], []
        for at, each in enumerate(distinct):
            own, trucks = np.flatnonzero(position == at), pool[of_truck == at]
            if self.by_district is not None and self.by_district[each].any():
                settled = np.repeat(np.arange(len(self.sizes)), self.by_district[each])
                trucks = self._replace(pool=settled).for_zones(len(trucks))
            types.append(trucks)
            regions.append(own[dealt(self.sizes[trucks], amounts[own], shares[own])])
        return np.concatenate(types), np.concatenate(regions)

    def carried_on(self, earlier: Ints) -> Ints:
        """`earlier` is the anchor's zone that each carries on, or -1. A new zone takes the truck of
        one that is gone, and else a spare one from the pool."""
        assert self.of_zones is not None
        gone = np.delete(self.of_zones, earlier[earlier >= 0])
        types = self.of_zones[earlier]
        types[earlier < 0] = np.resize(np.append(gone, self.pool), np.count_nonzero(earlier < 0))
        return types


def dealt(sizes: Floats, amounts: Floats, most: Ints) -> Ints:
    """The region of each truck. Each goes where most is left to carry, the largest first.

    Every region gets one, and at `most` so many.
    """
    left = amounts * sizes.sum() / max(amounts.sum(), 1e-12)
    regions, counts = np.zeros(len(sizes), np.int64), np.zeros(len(amounts), np.int64)
    for truck, size in enumerate(sizes):
        is_open: Flags = counts < most
        if len(sizes) - truck <= np.count_nonzero(counts == 0):
            is_open = counts == 0
        regions[truck] = region = np.argmax(np.where(is_open, left, -np.inf))
        left[region] -= size
        counts[region] += 1
    return regions
