"""What the zones should carry, and what it costs to miss that."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Array, Floats, Ints
from zonify.numeric.compiled import inner_kernel

# A goal weighs each block in two measures, such as load and hours.
MEASURES = 2
LEADING, SECOND = 0, 1
TINY = 1e-9
UNBOUNDED = 1e9
NO_PENALTY, NO_ZONES = np.zeros((0, 0), np.float32), np.zeros(0, np.int64)
NO_EXTENTS, NO_CELLS, NO_SHARES = NO_PENALTY, np.zeros((0, 0), np.int64), np.zeros(0)
NO_SIZES = np.zeros((0, MEASURES))


class Band(NamedTuple):
    """The least and the most that a zone should hold, as shares of the mean."""

    low: float = 0.0
    high: float = UNBOUNDED


class Goal(NamedTuple):
    """Zones should hold between low and high of each measure, and must not pass its limit.

    The leading measure decides how cuts share out the trucks.
    """

    amounts: Floats  # By block and measure.
    # By measure, for a zone whose size is 1.
    mean: Floats
    low: Floats
    high: Floats
    limit: Floats
    # Of the mean zone.
    zone_kerb_m: float
    zone_width_m: float
    # How much harder than a grid the town is to zone. A fault is judged against that.
    roughness: float = 1.0
    # A search for the least change sets these otherwise.
    step_cost: float = TUNING.step_cost
    squared_cost: float = TUNING.squared_miss_cost
    flip_share: float = TUNING.flip_share
    corner_cost: float = TUNING.corner_cost
    concavity_cost: float = TUNING.concavity_cost
    divided_waste_cost: float = 0.0
    # By block and zone: what it costs to have the block there. It has no rows if that is free.
    reassignment_penalty: Array = NO_PENALTY
    cheapest_zone: Ints = NO_ZONES  # By block.
    # A mixed fleet sets these. By zone and measure, the share of the mean that it should hold;
    sizes: Floats = NO_SIZES
    # and by block and type of truck, the cost of the streets that it cannot enter.
    barred_cost: Array = NO_PENALTY
    type_of_zone: Ints = NO_ZONES
    # Zones by size set the rest. The distance range, and by block the extents of its kerbs.
    shortest_m: float = 0.0
    longest_m: float = UNBOUNDED
    extents: Array = NO_EXTENTS
    # Each row groups the blocks in another way. A block is handed over with its group.
    cells: Ints = NO_CELLS
    # By block, if zones must stay where they are: the zone that had it, and its share of that.
    origin: Ints = NO_ZONES
    origin_share: Floats = NO_SHARES


def make_goal(
    amounts: Floats,
    zones: int,
    bands: tuple[Band, Band],
    limit: Floats,
    kerb_m: float,
    area_m2: float,
    total_size: Floats | None = None,
) -> Goal:
    """`total_size` is by measure, where the zones are not all of size 1."""
    mean = np.maximum(amounts.sum(axis=0) / (zones if total_size is None else total_size), TINY)
    return Goal(
        amounts=np.ascontiguousarray(amounts),
        mean=mean,
        low=mean * [band.low for band in bands],
        high=np.minimum(mean * [band.high for band in bands], limit),
        limit=limit,
        zone_kerb_m=kerb_m / zones,
        zone_width_m=float(np.sqrt(area_m2 / zones)),
    )


@inner_kernel
def miss(goal: Goal, measure: int, amount: float, zones: int, size: float) -> float:
    """The cost of giving an amount to so many zones, of this size together. Writes nothing."""
    mean, limit = goal.mean[measure], goal.limit[measure]
    each, unit = amount / size, TUNING.miss_unit * mean
    least, most = band_for(goal, measure, zones)
    off = max(each - most, least - each) / unit
    cost = 0.0
    if off > 0:
        step = goal.step_cost if zones == 1 else 0.0
        cost = step + off + goal.squared_cost * off * off
    if each > limit:
        cost += TUNING.over_limit_factor * (goal.step_cost + (each - limit) / unit)
    drift = TUNING.drift_cost * min(((each - mean) / unit) ** 2, TUNING.most_drift)
    return (cost + drift) * np.sqrt(zones)


@inner_kernel
def band_for(goal: Goal, measure: int, zones: int) -> tuple[float, float]:
    """Read the least and the most that each of so many zones should hold on average.

    Several zones get a narrower band than one, as they need room for their own cuts.
    """
    low, high, room = goal.low[measure], goal.high[measure], 1 / np.sqrt(zones)
    centre = min(goal.mean[measure], high)
    return centre - (centre - low) * room, centre + (high - centre) * room
