"""When a zone is served: its days, its shift, and its weeks in a cycle."""

import math
from dataclasses import dataclass, field

from zonify.text.messages import Message

WEEK = 7
MORNING, AFTERNOON, NIGHT = Message("morning"), Message("afternoon"), Message("night")
SHIFTS = (MORNING, AFTERNOON, NIGHT)


@dataclass(frozen=True)
class Schedule:
    """Two are equal if they mean the same, however they were written."""

    days: frozenset[int] = frozenset()  # Monday is 0.
    shift: str = ""  # One of SHIFTS, the owner's own name for it, or "" for the whole day.
    weeks: frozenset[int] = frozenset({1})  # Of the cycle, counted from 1.
    cycle: int = 1
    unread: str = ""  # The text, folded, if it was not understood. There are then no days.
    text: str = field(default="", compare=False)  # As its owner wrote it.

    def __bool__(self) -> bool:
        """Whether anything was given, understood or not."""
        return bool(self.days or self.unread)

    @property
    def collections_per_week(self) -> float:
        """0 if that is not known."""
        return len(self.days) * len(self.weeks) / self.cycle

    def dates_in(self, weeks: int) -> set[int]:
        """Counted from the Monday of week 1, over so many weeks."""
        own = (week for week in range(weeks) if week % self.cycle + 1 in self.weeks)
        return {WEEK * week + day for week in own for day in self.days}

    def clashes_with(self, other: "Schedule") -> bool:
        """Whether one truck could not do both. With no shift named, a zone takes the whole day."""
        weeks = math.lcm(self.cycle, other.cycle)
        is_same_time = self.shift == other.shift or not (self.shift and other.shift)
        return is_same_time and bool(self.dates_in(weeks) & other.dates_in(weeks))

    def has_other_days_than(self, other: "Schedule") -> bool:
        """Another week is, and another shift is not. Nor is a change to or from no days."""
        weeks = math.lcm(self.cycle, other.cycle)
        differ = (self.dates_in(weeks), self.unread) != (other.dates_in(weeks), other.unread)
        return bool(self and other) and differ


NO_SCHEDULE = Schedule()
