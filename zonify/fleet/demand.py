"""What the trucks must carry, and the fewest trucks that could."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zonify.fleet.mixed import MixedFleet
from zonify.numeric.arrays import Array, Flags, Floats, Ints

# The columns of a demand's amounts and limits.
LOAD, HOURS = 0, 1
USUAL_ZONE_KM = 20  # Of street, that one truck serves in a day.
FULLEST = 0.99  # Whole blocks seldom fill every truck of a mixed fleet further.
ROUNDING = 1e-9  # A total that fills its trucks exactly must not ask for one more.


class Anchor(NamedTuple):
    """Zones that are to be changed as little as can be."""

    labels: Ints
    # By block and zone, as shares of the whole: what changes truck, and what changes its days, if
    # the block is in that zone. The last column of `moved` is for a zone that is new.
    moved: Array
    other_days: Array
    budget_share: float = 1.0


@dataclass(frozen=True)
class Demand:
    """Each block's load and hours, a truck's limit for each, and the blocks to be planned."""

    amounts: Floats
    limits: Floats
    free: Flags
    anchor: Anchor | None = None
    quotas: Ints | None = None  # The zones of each district. By default they go by its amounts.
    budget_share: float = 1.0
    mixed: MixedFleet | None = None  # The limit on the load is then that of its largest type.


def suggested_trucks(street_km: float) -> int:
    return max(2, round(street_km / USUAL_ZONE_KM))


def trucks_needed(total: Floats | float, limit: Floats | float) -> int:
    """The capacity bound: no plan has fewer zones. Of several measures, the tightest decides."""
    return max(1, math.ceil(np.max(total / limit) - ROUNDING))
