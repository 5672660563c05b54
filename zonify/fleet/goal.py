"""What the zones should carry, and what it costs to miss that."""

from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Floats
from zonify.numeric.compiled import lean_kernel

OVER_LIMIT_FACTOR = 6.0
STEP_COST = 0.25  # For missing at all, however narrowly.


class Goal(NamedTuple):
    """Two measures a block, such as waste and hours. Zones should hold between low and high of
    each, and must not pass its limit. The first measure decides how cuts share out the trucks."""

    amounts: Floats
    mean: Floats
    low: Floats
    high: Floats
    limit: Floats
    zone_kerb_m: float
    zone_width_m: float


def make_goal(
    amounts: Floats, zones: int, bands: Floats, limit: Floats, kerb_m: float, area_m2: float
) -> Goal:
    """`bands` holds, for each measure, the lowest and highest share of the mean."""
    mean = np.maximum(amounts.sum(axis=0) / zones, 1e-9)
    low, high = bands[:, 0] * mean, np.minimum(bands[:, 1] * mean, limit)
    width = float(np.sqrt(area_m2 / zones))
    return Goal(np.ascontiguousarray(amounts), mean, low, high, limit, kerb_m / zones, width)


@lean_kernel
def miss(amount: float, zones: int, mean: float, low: float, high: float, limit: float) -> float:
    """The cost of giving an amount to so many zones. Several need room for their own cuts."""
    each, room = amount / zones, 1 / np.sqrt(zones)
    unit = 0.05 * mean
    centre = min(mean, high)
    off = max(each - centre - (high - centre) * room, centre - (centre - low) * room - each) / unit
    cost = 0.0
    if off > 0:
        cost = (STEP_COST if zones == 1 else 0.0) + off + 0.3 * off * off
    if each > limit:
        cost += OVER_LIMIT_FACTOR * (STEP_COST + (each - limit) / unit)
    # A faint pull to the mean lets a surplus drift across the city.
    return (cost + 0.004 * min(((each - mean) / unit) ** 2, 4.0)) / room
