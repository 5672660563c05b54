"""Detached parts of the service area that have no waste, and so join no zone."""

from dataclasses import replace

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Flags, Ints


def in_empty_parts(city: City) -> Flags:
    """By block. With no waste at all, no part is emptier than another."""
    blocks = city.blocks
    if not city.waste.total or not blocks.part.max():
        return np.zeros(blocks.count, bool)
    return ~blocks.void & ~np.isin(blocks.part, blocks.part[blocks.total(city.waste.load) > 0])


def without_empty_parts(city: City) -> City:
    """For a search, they are like the land between the other parts."""
    is_empty, blocks = in_empty_parts(city), city.blocks
    if not is_empty.any():
        return city
    kerb_m = blocks.kerb_m * ~(is_empty[blocks.block] & blocks.real)
    return replace(city, blocks=replace(blocks, void=blocks.void | is_empty, kerb_m=kerb_m))


def unjoined(city: City, labels: Ints) -> Ints:
    """The labels, with -1 for an empty part. A zone that lies wholly in such parts stays."""
    is_empty = in_empty_parts(city)
    if not is_empty.any():
        return labels
    return np.where(is_empty & np.isin(labels, labels[~is_empty & ~city.blocks.void]), -1, labels)
