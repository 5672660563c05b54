"""From overlapping polygons to zones: clip, then merge."""

import heapq

import numpy as np

from zonify.city.model import Blocks
from zonify.numeric.arrays import Ints, Ragged, renumbered, sums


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
