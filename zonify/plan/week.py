"""A plan's week: its rounds, and which truck serves which zone."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zonify.days import SHIFT_SPELLINGS, WEEK, Schedule, schedule_of
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.plan.colours import COLOURS

NO_TRUCK = 0
NO_DAYS_COLOUR = "#8b949e"
# Past the seventh, colours alone no longer tell rounds apart, so maps also name them.
ROUND_COLOURS = (*COLOURS, "#1b7a4e", "#f2a1c7", "#7a5c00", "#00b3a4", "#b266ff", "#111111")
EVENING_OUT_PASSES = 4


class Round(NamedTuple):
    """The zones that are served on the same days and shift."""

    day: str  # As the user wrote it; "" for the zones that have no days.
    zones: tuple[int, ...]  # Their numbers.
    colour: str


def rounds_of(days: Sequence[str], week: Sequence[str] = ()) -> tuple[Round, ...]:
    """Those of the `week` come first, in its order, and then any others from Monday on."""
    spelling: dict[Schedule, str] = {}
    for day in (*week, *sorted(days, key=_place_in_week)):
        spelling.setdefault(schedule_of(day), day)
    rounds = (
        Round(
            day,
            tuple(n for n, own in enumerate(days, 1) if schedule_of(own) == schedule),
            ROUND_COLOURS[position % len(ROUND_COLOURS)] if day else NO_DAYS_COLOUR,
        )
        for position, (schedule, day) in enumerate(spelling.items())
    )
    return tuple(each for each in rounds if each.zones)


def round_of_zones(rounds: Sequence[Round]) -> Ints:
    """Each zone's position in `rounds`."""
    position = np.empty(sum(len(each.zones) for each in rounds), np.int64)
    for index, each in enumerate(rounds):
        position[np.array(each.zones) - 1] = index
    return position


def colours_by_day(rounds: Sequence[Round]) -> list[str]:
    """By zone."""
    return [rounds[position].colour for position in round_of_zones(rounds)]


def outings_of(days: Sequence[str]) -> Floats:
    """How often each zone is served in a week."""
    return np.array([schedule_of(day).outings for day in days], float)


def weeks_of_trucks(trucks: Sequence[int], days: Sequence[str], amounts: Floats) -> Floats:
    """What each truck does in a week, given each zone's amount at one collection."""
    return sums(np.array(trucks) - 1, amounts * outings_of(days), max(trucks))


def with_trucks(days: Sequence[str], amounts: Floats, kept: Sequence[int] = ()) -> tuple[int, ...]:
    """Give each zone that has days a truck that is free then, so that their weeks are about equal.

    Zones that have one in `kept` keep it. A truck is added only if none is free.
    """
    if not any(days):
        return ()
    roster = _Roster(days, amounts * outings_of(days), kept or [NO_TRUCK] * len(days))
    open_zones = [
        zones
        for each in rounds_of(days)
        if each.day and (zones := [n - 1 for n in each.zones if roster.truck[n - 1] == NO_TRUCK])
    ]
    # Rounds of many days are the hardest to fit in.
    open_zones.sort(key=lambda zones: -schedule_of(days[zones[0]]).outings)
    for _ in range(EVENING_OUT_PASSES):
        for zones in open_zones:
            roster.deal(zones)
    return tuple(roster.truck.tolist())


def clashing(days: Sequence[str], zone: int) -> Flags:
    """The zones that go out at the same time as this one, itself included."""
    own = schedule_of(days[zone])
    return np.array([bool(day) and own.clashes_with(schedule_of(day)) for day in days])


class _Roster:
    def __init__(self, days: Sequence[str], work: Floats, kept: Sequence[int]) -> None:
        self.days, self.work, self.truck = days, work, np.array(kept, np.int64)
        self.fleet = max(*kept, busiest_time(days))

    def deal(self, zones: list[int]) -> None:
        """Give zones of one round their trucks anew: the heaviest to the one with least to do."""
        self.truck[zones] = NO_TRUCK
        busy = self.truck[clashing(self.days, zones[0])]
        self.fleet = max(self.fleet, len(set(busy.tolist()) - {NO_TRUCK}) + len(zones))
        free = np.setdiff1d(np.arange(1, self.fleet + 1), busy)
        weeks = sums(self.truck, self.work, self.fleet + 1)
        lightest_first = free[np.argsort(weeks[free], kind="stable")]
        heaviest_first = np.array(zones)[np.argsort(-self.work[zones], kind="stable")]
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


def _place_in_week(day: str) -> tuple[list[int], int, str]:
    schedule, shifts = schedule_of(day), ["", *SHIFT_SPELLINGS]
    in_day = shifts.index(schedule.shift) if schedule.shift in shifts else len(shifts)
    return sorted(schedule.days) or [WEEK + (not day)], in_day, schedule.shift
