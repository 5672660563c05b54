"""The days of waste that each kerb's load stands for."""

from dataclasses import replace

import numpy as np

from zonify.city.waste import Waste
from zonify.numeric.arrays import Floats, Ints, sums
from zonify.settings.waste import Assumptions
from zonify.waste.units import idle_assumptions

SAME_DAYS = 1e-9


def gap_days_of(kerb: Ints, load: Floats, gap_days: Floats, otherwise: Floats) -> float | Floats:
    """From loads that each have their kerb and their days, so that a day's waste stays the same.

    `otherwise` is by kerb, for those with no load. The result is a number if it is one for all.
    """
    total, a_day = (sums(kerb, each, len(otherwise)) for each in (load, load / gap_days))
    days = np.divide(total, a_day, out=otherwise.astype(float), where=a_day > 0)
    return float(np.median(days)) if np.ptp(days) < SAME_DAYS else days


def can_take_period(waste: Waste) -> bool:
    """Whether it is a weight at each collection, and nothing but the user tells for how long."""
    is_open = waste.gap_days is None or waste.is_period_given
    return is_open and waste.unit == "kg" and waste.unweighed is None


def with_period(waste: Waste, days: float | None) -> Waste:
    """The loads stay as they are, and stand for so many days. None takes that back."""
    if not can_take_period(waste) or days == waste.gap_days:
        return waste
    if days is None:
        return replace(waste, gap_days=None, is_period_given=False)
    idle = idle_assumptions(["days"])
    return replace(
        waste,
        gap_days=Assumptions(days=days).days,
        is_period_given=True,
        findings=tuple(each for each in waste.findings if each not in idle),
    )
