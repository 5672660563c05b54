"""What the trucks must carry, and the fewest trucks that could."""

import math
from dataclasses import dataclass

import numpy as np

from zonify.numeric.arrays import Flags, Floats

# The columns of a demand's amounts and limits.
LOAD, HOURS = 0, 1
USUAL_ZONE_KM = 20  # Of street, that one truck serves in a day.
ROUNDING = 1e-9  # A total that fills its trucks exactly must not ask for one more.


@dataclass(frozen=True)
class Demand:
    """Each block's load and hours, a truck's limit for each, and the blocks to be planned."""

    amounts: Floats
    limits: Floats
    free: Flags


def suggested_trucks(street_km: float) -> int:
    return max(2, round(street_km / USUAL_ZONE_KM))


def trucks_needed(total: Floats | float, limit: Floats | float) -> int:
    """The capacity bound: no plan has fewer zones. Of several measures, the tightest decides."""
    return max(1, math.ceil(np.max(total / limit) - ROUNDING))
