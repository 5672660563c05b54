"""Whether areas made of blocks are in one piece."""

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Ints


def pieces_and_parts(city: City, labels: Ints) -> tuple[Ints, Ints]:
    """By label: its connected pieces, and the detached parts of the city that it lies in."""
    blocks = city.blocks
    zoned = ~blocks.void & (labels >= 0)

    def count_by_zone(groups: Ints) -> Ints:
        pairs = np.unique(labels[zoned] * blocks.count + groups[zoned])
        return np.bincount(pairs // blocks.count)

    return count_by_zone(blocks.pieces(labels)), count_by_zone(blocks.part)
