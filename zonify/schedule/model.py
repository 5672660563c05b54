"""When a zone is served: its days, its shift, and its weeks in a cycle or in the month."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from zonify.schedule.shifts import overlap, runs_into

WEEK = 7
LONGEST_CYCLE = 8
FOURTH, LAST = 4, 5  # Of a month's Mondays. The last is often the fourth too.
WEEKS_A_MONTH = 365.25 / 12 / WEEK
ODD, EVEN = "odd", "even"  # Names of weeks that are said in the reader's language.


@dataclass(frozen=True)
class Schedule:
    """Two are equal if they mean the same, however they were written."""

    days: frozenset[int] = frozenset()  # Monday is 0.
    shift: str = ""  # One of SHIFTS, hours, the owner's own name for it, or "" for the whole day.
    weeks: frozenset[int] = frozenset({1})  # Of the cycle, counted from 1.
    cycle: int = 1
    unread: str = ""  # The text, folded, if it was not understood. There are then no days.
    text: str = field(default="", compare=False)  # As its owner wrote it.
    # {1, 3} is the first and the third Monday of each month, which no cycle of weeks follows.
    in_month: frozenset[int] = frozenset()
    shift_name: str = field(default="", compare=False)  # The owner's spelling of their own shift.
    week_name: str = field(default="", compare=False)  # The owner's, such as "A" or "Blue".
    likely: str = field(default="", compare=False)  # If it is unread: a guess, in notation.

    def __bool__(self) -> bool:
        """Whether anything was given, understood or not."""
        return bool(self.days or self.unread)

    @property
    def collections_per_week(self) -> float:
        """0 if that is not known."""
        if self.in_month:
            return len(self.days) * len(self.in_month) / WEEKS_A_MONTH
        return len(self.days) * len(self.weeks) / self.cycle

    def dates_in(self, weeks: int) -> set[int]:
        """Those it can fall on, counted from the Monday of week 1, over so many weeks."""
        own = (week for week in range(weeks) if week % self.cycle + 1 in self.weeks)
        return {WEEK * week + day for week in own for day in self.days}

    def clashes_with(self, other: "Schedule") -> bool:
        """Whether one truck could not do both. With no shift named, a zone takes the whole day."""
        if self._runs_into(other) or other._runs_into(self):
            return True
        if not (self.days & other.days and overlap(self.shift, other.shift)):
            return False
        if self.in_month and other.in_month:
            return any(
                min(a, FOURTH) == min(b, FOURTH) for a in self.in_month for b in other.in_month
            )
        weeks = math.lcm(self.cycle, other.cycle)
        return bool(self.dates_in(weeks) & other.dates_in(weeks))

    def _runs_into(self, other: "Schedule") -> bool:
        if not runs_into(self.shift, other.shift):
            return False
        weeks = math.lcm(self.cycle, other.cycle)
        next_dates = {(date + 1) % (WEEK * weeks) for date in self.dates_in(weeks)}
        return bool(next_dates & other.dates_in(weeks))

    def has_other_days_than(self, other: "Schedule") -> bool:
        """Another week is, and another shift is not. Nor is a change to or from no days."""
        weeks = math.lcm(self.cycle, other.cycle)
        own, others = ((each.dates_in(weeks), each.in_month, each.unread) for each in (self, other))
        return bool(self and other) and own != others


NO_SCHEDULE = Schedule()


def any_clash(schedules: Sequence[Schedule]) -> bool:
    return any(one.clashes_with(other) for one, other in combinations(schedules, 2))
