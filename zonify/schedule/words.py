"""A schedule in words."""

from zonify.schedule.model import SHIFTS, Schedule
from zonify.schedule.reading import days_and_shift
from zonify.text.messages import Message

DAY_NAMES = (
    Message("Monday"),
    Message("Tuesday"),
    Message("Wednesday"),
    Message("Thursday"),
    Message("Friday"),
    Message("Saturday"),
    Message("Sunday"),
)
SHORT_DAY_NAMES = (
    Message("Mon"),
    Message("Tue"),
    Message("Wed"),
    Message("Thu"),
    Message("Fri"),
    Message("Sat"),
    Message("Sun"),
)


def in_full(schedule: Schedule) -> str:
    """For a resident. What was not understood stays as it was written."""
    if not schedule.days:
        return schedule.text
    *first, last = (DAY_NAMES[day] for day in sorted(schedule.days))
    days = Message("{first} and {last}", first=first, last=last) if first else last
    return _with_shift(days, schedule)


def in_brief(schedule: Schedule) -> str:
    """For a legend or the head of a column."""
    if not schedule.days:
        return schedule.text or Message("No days")
    days = Message("{days}", days=[SHORT_DAY_NAMES[day] for day in sorted(schedule.days)])
    return _with_shift(days, schedule)


def _with_shift(days: Message, schedule: Schedule) -> Message:
    named = (shift for shift in SHIFTS if shift == schedule.shift)
    shift = next(named, days_and_shift(schedule.text)[1])
    if shift.startswith("(") and shift.endswith(")"):
        shift = shift[1:-1]
    return Message("{days} ({shift})", days=days, shift=shift) if shift else days
