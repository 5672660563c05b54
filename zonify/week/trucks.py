"""Which truck serves which zone of a week."""

from collections.abc import Sequence

import numpy as np

from zonify.numeric.arrays import Flags, Floats, sums
from zonify.schedule.model import Schedule
from zonify.week.fewest import fewest_trucks, on_fewest_trucks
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

    Zones that have one in `kept` keep it, and as few trucks as can be are added. While some
    days are not understood, there are no trucks.
    """
    if not any(schedules) or any(schedule.unread for schedule in schedules):
        return ()
    kept, workloads = (
        list(kept) or [NO_TRUCK] * len(schedules),
        amounts * collections_per_week(schedules),
    )
    open_zones = [
        zones
        for each in rounds_of(schedules)
        if each.schedule and (zones := [n - 1 for n in each.zones if kept[n - 1] == NO_TRUCK])
    ]
    # Rounds of many days are the hardest to fit in.
    open_zones.sort(key=lambda zones: -schedules[zones[0]].collections_per_week)
    fleet = max(*kept, fewest_trucks(schedules)) if open_zones else 0
    dealt = _Roster(schedules, workloads, kept, fleet).evened_out(open_zones)
    if open_zones and max(dealt) > fleet:
        # Dealing in turn can leave no truck free. From a roster that fits, it never adds one.
        fitting = on_fewest_trucks(schedules, kept)
        if max(fitting) < max(dealt):
            return _Roster(schedules, workloads, fitting, max(fitting)).evened_out(open_zones)
    return dealt


def without_clashes(schedules: Sequence[Schedule], trucks: Sequence[int]) -> list[int]:
    """A zone loses its truck if it has no days, or an earlier zone has that truck at its time."""
    kept: list[int] = []
    busy: dict[int, list[Schedule]] = {}
    for schedule, truck in zip(schedules, trucks, strict=True):
        own = busy.setdefault(truck, [])
        is_free = bool(truck and schedule.days) and not any(map(schedule.clashes_with, own))
        own += [schedule] * is_free
        kept.append(truck if is_free else NO_TRUCK)
    return kept


def clashing(schedules: Sequence[Schedule], zone: int) -> Flags:
    """The zones that go out at the same time as this one, itself included."""
    return np.array([schedules[zone].clashes_with(other) for other in schedules])


class _Roster:
    def __init__(
        self, schedules: Sequence[Schedule], workloads: Floats, kept: Sequence[int], fleet: int
    ) -> None:
        self.schedules, self.workloads, self.truck = schedules, workloads, np.array(kept, np.int64)
        self.fleet = fleet

    def evened_out(self, open_zones: list[list[int]]) -> tuple[int, ...]:
        for zones in open_zones * EVENING_OUT_PASSES:
            self.deal(zones)
        return tuple(self.truck.tolist())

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
