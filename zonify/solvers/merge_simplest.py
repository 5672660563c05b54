"""Clip and merge by outline and width, so that zones are simple and keep to the distance range."""

import heapq
from dataclasses import dataclass

import numpy as np

from zonify.city.across import united, widths_m
from zonify.city.model import City
from zonify.cover.clip import clip, clip_to_zones, common_pieces, fringe, overlay_cells
from zonify.cover.tuning import TUNING
from zonify.fleet.sized import SizedSearch
from zonify.numeric.arrays import Array, Flags, Ints, Ragged, renumbered, sums
from zonify.plan.stages import Merging
from zonify.settings.cover import CoverSettings
from zonify.support.progress import Monitor

SQUARE_OF_A_DIAGONAL = 0.5  # Its area, in squares of that diagonal.


def merged_by_shape(
    city: City, polygons: Ragged, settings: CoverSettings, monitor: Monitor
) -> Merging:
    """Cut what is too wide, join what is too small, and then hand the polygons' cells around."""
    blocks, search = city.blocks, SizedSearch(city, settings, monitor)
    clipped = clip(blocks, polygons, settings.clip_order)
    is_scrap = fringe(blocks, clipped)
    pieces = common_pieces(blocks, clipped, np.where(is_scrap, np.arange(blocks.count), -1))
    pieces = search.cut(pieces, TUNING.widest_clipped, repeats=TUNING.cut_repeats)
    polygon_m2 = blocks.area_m2[polygons.items].sum() / len(polygons.sizes)
    largest_mean_m2 = min(polygon_m2, SQUARE_OF_A_DIAGONAL * search.longest_m**2)
    joining = _Joining(search, pieces, is_scrap, largest_mean_m2)
    merged = blocks.spread(joining.run())
    if settings.merge_threshold:
        merged = _regrouped(search, polygons, pieces, merged, largest_mean_m2)
    polygon = clip_to_zones(blocks, polygons, merged)
    before = blocks.spread(common_pieces(blocks, merged, polygon))
    area_m2, kerb_m = (
        sums(before, amount, before.max() + 1)
        for amount in (blocks.area_m2, search.mesh.kerb_m * ~is_scrap)
    )
    stands_alone = np.bincount(merged, blocks.area_m2)[merged] <= area_m2[before] + 1
    too_small = ((area_m2 < joining.floor_m2) | (kerb_m == 0))[before] & ~stands_alone
    return Merging(before, too_small, merged)


def _regrouped(
    search: SizedSearch, polygons: Ragged, pieces: Ints, merged: Ints, largest_mean_m2: float
) -> Ints:
    """What changes hands is a cell of the polygons' overlay, or all that one polygon could take."""
    blocks = search.blocks
    cell = common_pieces(blocks, overlay_cells(blocks, polygons), pieces)
    otherwise = clip(blocks, polygons, "smallest")
    otherwise = common_pieces(blocks, otherwise, np.where(otherwise < 0, pieces, -1))
    cells = np.array([cell, cell, pieces, otherwise])  # The finest are tried twice as often.
    merged = search.regroup(merged, cells)
    for most_diagonals in TUNING.widest_merged:
        cut = search.cut(merged, most_diagonals)
        if cut.max() > merged.max():
            rejoined = _Joining(search, cut, np.zeros(blocks.count, bool), largest_mean_m2).run()
            merged = search.regroup(blocks.spread(rejoined), cells)
    return search.cut(merged, TUNING.widest_kept, repeats=TUNING.cut_repeats)


@dataclass
class _Zone:
    blocks: Ints
    extents: Array
    area_m2: float
    is_of_use: bool  # It has a street, and is more than a scrap.
    neighbours: set[int]
    cost: float

    @property
    def rank(self) -> float:
        return self.area_m2 if self.is_of_use else -1.0


class _Joining:
    """From the smallest up, a zone that is too small joins the neighbour that it suits best."""

    def __init__(
        self, search: SizedSearch, pieces: Ints, is_scrap: Flags, largest_mean_m2: float
    ) -> None:
        self.search, self.largest_mean_m2, self.floor_m2 = search, largest_mean_m2, 0.0
        blocks, count = search.blocks, pieces.max() + 1
        members = Ragged.grouped(np.flatnonzero(pieces >= 0), pieces[pieces >= 0], count)
        pairs = blocks.neighbours(pieces)
        around = Ragged.grouped(pairs[:, 1], pairs[:, 0], count)
        extents, area_m2 = (
            united(search.extents, pieces, count),
            sums(pieces, blocks.area_m2, count),
        )
        kerb_m = sums(pieces, search.mesh.kerb_m * ~is_scrap, count)
        self.total_m2 = area_m2.sum()
        self.zones = {
            label: _Zone(
                blocks=members.row(label),
                extents=extents[label],
                area_m2=area_m2[label],
                is_of_use=kerb_m[label] > 0,
                neighbours=set(around.row(label).tolist()),
                cost=search.zone_cost(members.row(label), extents[label]),
            )
            for label in range(count)
        }

    def run(self) -> Ints:
        """Land with no street and no neighbour is given up, and gets -1."""
        queue = sorted((zone.rank, label) for label, zone in self.zones.items())
        while queue:
            rank, label = heapq.heappop(queue)
            zone = self.zones.get(label)
            if zone is None or rank != zone.rank or not self._is_too_small(zone):
                continue  # It may have joined another, or grown, since it was queued.
            if zone.neighbours:
                host = self._join(label)
                heapq.heappush(queue, (self.zones[host].rank, host))
            elif not self.search.mesh.housed[zone.blocks].any():
                del self.zones[label]
        labels = np.full(self.search.blocks.count, -1)
        for label, zone in self.zones.items():
            labels[zone.blocks] = label
        return renumbered(labels)

    def _is_too_small(self, zone: _Zone) -> bool:
        settings = self.search.settings
        mean_m2 = min(self.total_m2 / len(self.zones), self.largest_mean_m2)
        self.floor_m2 = settings.merge_threshold * mean_m2
        is_narrow = widths_m(zone.extents) < settings.narrowest_km * 1000
        return zone.rank < self.floor_m2 or bool(settings.merge_threshold and is_narrow)

    def _join(self, label: int) -> int:
        """Returns the label of the zone that took it in."""
        zone = self.zones.pop(label)
        unions = {other: self._union(zone, self.zones[other]) for other in sorted(zone.neighbours)}
        host = min(unions, key=lambda other: unions[other].cost - self.zones[other].cost)
        self.zones[host] = unions[host]
        for other in zone.neighbours:
            self.zones[other].neighbours = (self.zones[other].neighbours | {host}) - {label, other}
        return host

    def _union(self, one: _Zone, other: _Zone) -> _Zone:
        blocks, extents = (
            np.append(one.blocks, other.blocks),
            np.maximum(one.extents, other.extents),
        )
        return _Zone(
            blocks=blocks,
            extents=extents,
            area_m2=one.area_m2 + other.area_m2,
            is_of_use=one.is_of_use or other.is_of_use,
            neighbours=one.neighbours | other.neighbours,
            cost=self.search.zone_cost(blocks, extents),
        )
