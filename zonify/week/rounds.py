"""A plan's rounds: the zones that are served on the same days and shift."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Ints
from zonify.numeric.colours import COLOURS
from zonify.schedule.model import Schedule
from zonify.schedule.shifts import DAY, span_of

NO_DAYS_COLOUR = "#8b949e"
# Past the seventh, colours alone no longer tell rounds apart, so maps also name them.
ROUND_COLOURS = (*COLOURS, "#1b7a4e", "#f2a1c7", "#7a5c00", "#00b3a4", "#b266ff", "#111111")


class Round(NamedTuple):
    """The zones that are served on the same days and shift."""

    schedule: Schedule  # NO_SCHEDULE for the zones that have no days.
    zones: tuple[int, ...]  # Their numbers.
    colour: str


def rounds_of(schedules: Sequence[Schedule], week: Sequence[Schedule] = ()) -> tuple[Round, ...]:
    """Those of the `week` come first, in its order, and then any others from Monday on."""
    distinct = dict.fromkeys((*week, *sorted(schedules, key=_place_in_cycle)))
    rounds = (
        Round(
            schedule,
            tuple(number for number, own in enumerate(schedules, 1) if own == schedule),
            ROUND_COLOURS[position % len(ROUND_COLOURS)] if schedule else NO_DAYS_COLOUR,
        )
        for position, schedule in enumerate(distinct)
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


def _place_in_cycle(schedule: Schedule) -> tuple[bool, bool, list[int], list[int], int, str]:
    start, _ = span_of(schedule.shift) or (DAY if schedule.shift else -1, 0)
    dates, in_month = sorted(schedule.dates_in(schedule.cycle)), sorted(schedule.in_month)
    return not schedule, not dates, in_month, dates, start, schedule.shift or schedule.unread
