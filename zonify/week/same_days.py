"""Whether two streams come on one weekday."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.schedule.model import NO_SCHEDULE, Schedule


class DaysByKerb(NamedTuple):
    owners: Ints
    schedules: Sequence[Schedule]


def share_a_weekday(one: Schedule, other: Schedule) -> bool:
    """In whichever week. A stream that comes once agrees with one that comes then and again."""
    return bool(one.days and other.days) and (one.days <= other.days or other.days <= one.days)


def agreeing_kerbs(one: DaysByKerb, other: DaysByKerb) -> tuple[Flags, Flags]:
    """Those whose days agree, and those that have days in both."""
    ones, others = ((*each.schedules, NO_SCHEDULE) for each in (one, other))
    agree = np.array([[share_a_weekday(a, b) for b in others] for a in ones])
    have_days = np.array([[bool(a.days and b.days) for b in others] for a in ones])
    return agree[one.owners, other.owners], have_days[one.owners, other.owners]


def same_day_percent(one: DaysByKerb, other: DaysByKerb, kerb_m: Floats) -> float | None:
    """Of the streets that have days in both. It is None if there are none."""
    agreeing_m, both_m = (kerb_m[chosen].sum() for chosen in agreeing_kerbs(one, other))
    return round(100 * float(agreeing_m / both_m), 2) if both_m else None
