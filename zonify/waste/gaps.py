"""The days of waste that each kerb's load stands for."""

import numpy as np

from zonify.numeric.arrays import Floats, Ints, sums

SAME_DAYS = 1e-9


def gap_days_of(kerb: Ints, load: Floats, gap_days: Floats, otherwise: Floats) -> float | Floats:
    """From loads that each have their kerb and their days, so that a day's waste stays the same.

    `otherwise` is by kerb, for those with no load. The result is a number if it is one for all.
    """
    total, a_day = (sums(kerb, each, len(otherwise)) for each in (load, load / gap_days))
    days = np.divide(total, a_day, out=otherwise.astype(float), where=a_day > 0)
    return float(np.median(days)) if np.ptp(days) < SAME_DAYS else days
