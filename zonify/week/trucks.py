"""Which truck serves which zone of a week."""

from collections.abc import Sequence

import numpy as np

from zonify.numeric.arrays import Flags, Floats, sums
from zonify.schedule.days import Schedule, schedule_of
from zonify.week.rounds import rounds_of

NO_TRUCK = 0
EVENING_OUT_PASSES = 4


def collections_per_week(days: Sequence[str]) -> Floats:
    """How often each zone is served in a week."""
    return np.array([schedule_of(day).collections_per_week for day in days], float)


def weeks_of_trucks(trucks: Sequence[int], days: Sequence[str], amounts: Floats) -> Floats:
    """What each truck does in a week, given each zone's amount at one collection."""
    return sums(np.array(trucks) - 1, amounts * collections_per_week(days), max(trucks))


def with_trucks(days: Sequence[str], amounts: Floats, kept: Sequence[int] = ()) -> tuple[int, ...]:
    """Give each zone that has days a truck that is free then, so that their weeks are about equal.

    Zones that have one in `kept` keep it. A truck is added only if none is free.
    """
    if not any(days):
        return ()
    roster = _Roster(days, amounts * collections_per_week(days), kept or [NO_TRUCK] * len(days))
    open_zones = [
        zones
        for each in rounds_of(days)
        if each.day and (zones := [n - 1 for n in each.zones if roster.truck[n - 1] == NO_TRUCK])
    ]
    # Rounds of many days are the hardest to fit in.
    open_zones.sort(key=lambda zones: -schedule_of(days[zones[0]]).collections_per_week)
    for _ in range(EVENING_OUT_PASSES):
        for zones in open_zones:
            roster.deal(zones)
    return tuple(roster.truck.tolist())


def clashing(days: Sequence[str], zone: int) -> Flags:
    """The zones that go out at the same time as this one, itself included."""
    own = schedule_of(days[zone])
    return np.array([bool(day) and own.clashes_with(schedule_of(day)) for day in days])


class _Roster:
    def __init__(self, days: Sequence[str], workloads: Floats, kept: Sequence[int]) -> None:
        self.days, self.workloads, self.truck = days, workloads, np.array(kept, np.int64)
        self.fleet = max(*kept, busiest_time(days))

    def deal(self, zones: list[int]) -> None:
        """Give zones of one round their trucks anew: the heaviest to the one with least to do."""
        self.truck[zones] = NO_TRUCK
        busy = self.truck[clashing(self.days, zones[0])]
        self.fleet = max(self.fleet, len(set(busy.tolist()) - {NO_TRUCK}) + len(zones))
        free = np.setdiff1d(np.arange(1, self.fleet + 1), busy)
        weeks = sums(self.truck, self.workloads, self.fleet + 1)
        lightest_first = free[np.argsort(weeks[free], kind="stable")]
        heaviest_first = np.array(zones)[np.argsort(-self.workloads[zones], kind="stable")]
        self.truck[heaviest_first] = lightest_first[: len(zones)]


def busiest_time(days: Sequence[str]) -> int:
    """The most zones that go out at once."""
    schedules = [schedule_of(day) for day in days if day]
    times = {Schedule(frozenset({day}), each.shift) for each in schedules for day in each.days} | {
        each for each in schedules if not each.days
    }
    at_once = (
        sum(time.clashes_with(each) and each.shift in ("", time.shift) for each in schedules)
        for time in times
    )
    return max(at_once, default=0)
