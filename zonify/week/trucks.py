"""Which truck serves which zone of a week."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from zonify.numeric.arrays import Flags, Floats, sums
from zonify.schedule.model import Schedule
from zonify.week.rounds import rounds_of

NO_TRUCK = 0
EVENING_OUT_PASSES = 4


def collections_per_week(schedules: Sequence[Schedule]) -> Floats:
    """How often each zone is served in a week, or 0 if that is not known."""
    return np.array([schedule.collections_per_week for schedule in schedules], float)


def weeks_of_trucks(
    trucks: Sequence[int], schedules: Sequence[Schedule], amounts: Floats
) -> Floats:
    """What each truck does in a week, given each zone's amount at one collection."""
    return sums(np.array(trucks) - 1, amounts * collections_per_week(schedules), max(trucks))


def with_trucks(
    schedules: Sequence[Schedule], amounts: Floats, kept: Sequence[int] = ()
) -> tuple[int, ...]:
    """Give each zone that has days a truck that is free then, so that their weeks are about equal.

    Zones that have one in `kept` keep it. A truck is added only if none is free. While some
    days are not understood, there are no trucks.
    """
    if not any(schedules) or any(schedule.unread for schedule in schedules):
        return ()
    roster = _Roster(
        schedules, amounts * collections_per_week(schedules), kept or [NO_TRUCK] * len(schedules)
    )
    open_zones = [
        zones
        for each in rounds_of(schedules)
        if each.schedule
        and (zones := [n - 1 for n in each.zones if roster.truck[n - 1] == NO_TRUCK])
    ]
    # Rounds of many days are the hardest to fit in.
    open_zones.sort(key=lambda zones: -schedules[zones[0]].collections_per_week)
    for _ in range(EVENING_OUT_PASSES):
        for zones in open_zones:
            roster.deal(zones)
    return tuple(roster.truck.tolist())


def clashing(schedules: Sequence[Schedule], zone: int) -> Flags:
    """The zones that go out at the same time as this one, itself included."""
    return np.array([schedules[zone].clashes_with(other) for other in schedules])


class _Roster:
    def __init__(
        self, schedules: Sequence[Schedule], workloads: Floats, kept: Sequence[int]
    ) -> None:
        self.schedules, self.workloads, self.truck = schedules, workloads, np.array(kept, np.int64)
        self.fleet = max(*kept, busiest_time(schedules))

    def deal(self, zones: list[int]) -> None:
        """Give zones of one round their trucks anew: the heaviest to the one with least to do."""
        self.truck[zones] = NO_TRUCK
        busy = self.truck[clashing(self.schedules, zones[0])]
        self.fleet = max(self.fleet, len(set(busy.tolist()) - {NO_TRUCK}) + len(zones))
        free = np.setdiff1d(np.arange(1, self.fleet + 1), busy)
        weeks = sums(self.truck, self.workloads, self.fleet + 1)
        lightest_first = free[np.argsort(weeks[free], kind="stable")]
        heaviest_first = np.array(zones)[np.argsort(-self.workloads[zones], kind="stable")]
        self.truck[heaviest_first] = lightest_first[: len(zones)]


def busiest_time(schedules: Sequence[Schedule]) -> int:
    """The most zones that go out at once."""
    weeks = math.lcm(*(each.cycle for each in schedules))
    shifts = {each.shift for each in schedules}
    at_once = Counter(
        (date, shift)
        for each in schedules
        for date in each.dates_in(weeks)
        for shift in ({each.shift} if each.shift else shifts)
    )
    return max(at_once.values(), default=0)
