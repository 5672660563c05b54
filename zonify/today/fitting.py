"""Fit drawn areas to the blocks."""

import numpy as np
import shapely

from zonify.city.model import Blocks, City
from zonify.numeric.arrays import Ints, Shapes, maxima, sums
from zonify.plan.changes import Holdings
from zonify.waste.claims import zones_at

# What a block's kerbs and its land count for beside its waste, in choosing its area.
KERB_SAY, LAND_SAY = 0.3, 0.01


def block_labels(city: City, shapes: Shapes, owners: Ints, held: Holdings) -> Ints:
    """The area that has most of each block; -1 if none has any of it. `owners` is by kerb."""
    blocks = city.blocks
    kerbs, real = np.flatnonzero(blocks.kerb_m > 0), np.flatnonzero(~blocks.void)
    middles = shapely.get_coordinates(shapely.point_on_surface(blocks.shapes[real]))
    votes = [
        (blocks.block[held.kerb], held.zone, held.load / held.load.sum()),
        (blocks.block[kerbs], owners[kerbs], KERB_SAY * blocks.kerb_m[kerbs] / blocks.kerb_m.sum()),
        (real, zones_at(shapes, middles, 1.0)[0], np.full(len(real), LAND_SAY / blocks.count)),
    ]
    block, area, say = (np.concatenate(column) for column in zip(*votes, strict=True))
    pairs, pair = np.unique((block * len(shapes) + area)[area >= 0], return_inverse=True)
    strongest_last = pairs[np.argsort(np.bincount(pair, say[area >= 0]), kind="stable")]
    labels = np.full(blocks.count, -1)
    labels[strongest_last // len(shapes)] = strongest_last % len(shapes)
    return labels


def without_crumbs(blocks: Blocks, labels: Ints, least_share: float) -> Ints:
    """Unlabel each piece that has under this share of the kerb of its label's largest piece in the
    same part of the city. A label with no kerb at all goes too."""
    piece, zoned = blocks.pieces(labels), ~blocks.void & (labels >= 0)
    piece_m = sums(piece, blocks.total(blocks.kerb_m), blocks.count)[piece]
    group = np.where(zoned, labels * (blocks.part.max() + 1) + blocks.part, -1)
    largest_m = maxima(group, piece_m, group.max() + 1)[group]
    has_kerb = maxima(np.where(zoned, labels, -1), piece_m, labels.max() + 1)[labels] > 0
    return np.where(zoned & has_kerb & (piece_m >= least_share * largest_m), labels, -1)
