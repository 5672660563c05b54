"""From overlapping polygons to zones: clip, then merge."""

import heapq

import numpy as np

from zonify.city.model import OUTSIDE, Blocks
from zonify.numeric.arrays import Array, Flags, Ints, Ragged, renumbered, salts, sums


def clip(blocks: Blocks, polygons: Ragged, order: str) -> Ints:
    """Lay the polygons down in turn; each loses what is taken, and each piece is a zone."""
    count = len(polygons.sizes)
    area = sums(polygons.owners, blocks.area_m2[polygons.items], count).round()
    turn = {"largest": -area, "smallest": area, "unsorted": np.zeros(count)}[order]
    labels = np.full(blocks.count, -1)
    for polygon in np.argsort(turn, kind="stable")[::-1]:
        labels[polygons.row(polygon)] = polygon
    return renumbered(np.where(labels >= 0, blocks.pieces(labels), -1))


def merge(
    blocks: Blocks, labels: Ints, threshold: float, largest_mean_m2: float
) -> tuple[Ints, float]:
    """Join each zone under `threshold` times the mean area to its smallest neighbour.

    The mean grows as zones join, but only to `largest_mean_m2`, or a high threshold would leave
    one zone. A small zone with no neighbour stays, or is given up (-1) if it has no street. Also
    returns the last floor.
    """
    count = labels.max() + 1
    kerb_m = sums(labels, blocks.total(blocks.kerb_m), count)
    area = dict(enumerate(sums(labels, blocks.area_m2, count).tolist()))
    total = sum(area.values())
    neighbours: dict[int, set[int]] = {zone: set() for zone in area}
    for zone, other in blocks.neighbours(labels).tolist():
        neighbours[zone].add(other)
    joined = np.append(np.arange(count), -1)

    def rank(zone: int) -> float:
        """A zone with no street is no use to a truck, whatever its size."""
        return area[zone] if kerb_m[zone] else -1.0

    queue = sorted((rank(zone), zone) for zone in area)
    floor = 0.0
    while queue:
        size, zone = heapq.heappop(queue)
        if zone not in area or size != rank(zone):
            continue  # It has joined another, or grown, since it was queued.
        floor = threshold * min(total / len(area), largest_mean_m2)
        if size >= floor:
            break
        size, around = area.pop(zone), neighbours.pop(zone)
        target = min(around, key=lambda other: (area[other], other), default=-1)
        if target >= 0 or not kerb_m[zone]:
            joined[joined == zone] = target
        for other in around:
            neighbours[other] = (neighbours[other] | {target}) - {zone, other}
        if target < 0:
            total -= size
            continue
        neighbours[target] |= around - {target}
        area[target] += size
        kerb_m[target] += kerb_m[zone]
        heapq.heappush(queue, (rank(target), target))
    return renumbered(joined[labels]), floor


def overlay_cells(blocks: Blocks, polygons: Ragged) -> Ints:
    """A number for each set of blocks that lie in the same polygons. A block in none is alone."""
    keys = np.zeros(blocks.count, np.int64)
    np.add.at(keys, polygons.items, salts(len(polygons.sizes))[polygons.owners])
    return np.where(keys == 0, np.arange(blocks.count), keys)


def clip_to_zones(blocks: Blocks, polygons: Ragged, zones: Ints) -> Ints:
    """The clipping that leaves these zones to be merged from the fewest pieces: each block goes
    to that one of its polygons which has the most of its zone. A block in none gets -1."""
    pair = polygons.owners * (zones.max() + 1) + zones[polygons.items]
    pair = np.unique(pair, return_inverse=True)[1]
    shared_m2 = np.bincount(pair, blocks.area_m2[polygons.items]).round()[pair]
    least_first = np.argsort(shared_m2, kind="stable")
    polygon = np.full(blocks.count, -1)
    polygon[polygons.items[least_first]] = polygons.owners[least_first]
    return polygon


def fringe(blocks: Blocks, clipped: Ints) -> Flags:
    """Blocks in no polygon whose streets are mostly on the outline of one, such as a river bank."""
    faces_polygon = (blocks.opposite != OUTSIDE) & (clipped[blocks.opposite] >= 0)
    on_outline_m, elsewhere_m = (
        blocks.total(blocks.kerb_m * on) for on in (faces_polygon, ~faces_polygon)
    )
    return (clipped < 0) & (on_outline_m > elsewhere_m)


def common_pieces(blocks: Blocks, *labellings: Array) -> Ints:
    """Number the connected pieces in which every labelling is the same. Voids get -1."""
    combined = np.zeros(blocks.count, np.int64)
    for labels in labellings:
        rank = np.unique(labels, return_inverse=True)[1]
        combined = np.unique(combined * blocks.count + rank, return_inverse=True)[1]
    return blocks.pieces(combined)
