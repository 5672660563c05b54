"""A plan's rounds: the zones that are served on the same days and shift."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Ints
from zonify.numeric.colours import COLOURS
from zonify.schedule.days import SHIFT_SPELLINGS, WEEK, Schedule, schedule_of

NO_DAYS_COLOUR = "#8b949e"
# Past the seventh, colours alone no longer tell rounds apart, so maps also name them.
ROUND_COLOURS = (*COLOURS, "#1b7a4e", "#f2a1c7", "#7a5c00", "#00b3a4", "#b266ff", "#111111")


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


def _place_in_week(day: str) -> tuple[list[int], int, str]:
    schedule, shifts = schedule_of(day), ["", *SHIFT_SPELLINGS]
    in_day = shifts.index(schedule.shift) if schedule.shift in shifts else len(shifts)
    return sorted(schedule.days) or [WEEK + (not day)], in_day, schedule.shift
