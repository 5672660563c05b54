"""Whether areas made of blocks are in one piece."""

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Flags, Ints, sums


def pieces_and_parts(city: City, labels: Ints) -> tuple[Ints, Ints]:
    """By label: its connected pieces, and the detached parts of the city that it lies in."""
    blocks = city.blocks
    zoned = ~blocks.void & (labels >= 0)

    def count_by_zone(groups: Ints) -> Ints:
        pairs = np.unique(labels[zoned] * blocks.count + groups[zoned])
        return np.bincount(pairs // blocks.count)

    return count_by_zone(blocks.pieces(labels)), count_by_zone(blocks.part)


def loose_blocks(city: City, labels: Ints) -> Flags:
    """Those that are cut off from the most of their zone's kerb in the same part of the city."""
    blocks = city.blocks
    piece = blocks.pieces(labels)
    zoned = (piece >= 0) & (labels >= 0)
    kerb_m = sums(piece, blocks.total(blocks.kerb_m), piece.max() + 1)
    lightest_first = np.flatnonzero(zoned)[np.argsort(kerb_m[piece[zoned]], kind="stable")]
    main = np.full((labels.max() + 1, blocks.part.max() + 1), -1)
    main[labels[lightest_first], blocks.part[lightest_first]] = piece[lightest_first]
    return zoned & (piece != main[labels, blocks.part])
