"""A schedule in words."""

from zonify.schedule.model import EVEN, ODD, WEEK, Schedule
from zonify.schedule.notation import from_notation
from zonify.schedule.shifts import SHIFTS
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
ORDINALS = (Message("1st"), Message("2nd"), Message("3rd"), Message("4th"), Message("last"))
PARITIES = {ODD: Message("odd weeks"), EVEN: Message("even weeks")}
LONGEST_CODE = 2  # "Week A" and "shift T1", but "Blue week" and "early".


def in_full(schedule: Schedule) -> str:
    """For a resident. What was not understood stays as it was written."""
    if not schedule.days:
        return schedule.text if schedule.unread else ""
    if len(schedule.days) == WEEK and not schedule.in_month:
        return _qualified(Message("Every day"), schedule)
    return _qualified(_with_and([DAY_NAMES[day] for day in sorted(schedule.days)]), schedule)


def in_brief(schedule: Schedule) -> str:
    """For a legend or the head of a column."""
    if not schedule.days:
        return schedule.text if schedule.unread else Message("No days")
    days = Message("{days}", days=[SHORT_DAY_NAMES[day] for day in sorted(schedule.days)])
    return _qualified(days, schedule)


def as_understood(schedule: Schedule) -> str:
    """For the planner, beside the value as it was written."""
    if not schedule.unread:
        return in_full(schedule) or Message("No days")
    if likely := from_notation(schedule.likely):
        return Message("Not understood; perhaps {days}", days=in_full(likely))
    return Message("Not understood")


def weeks_in_words(schedule: Schedule) -> Message:
    if schedule.in_month:
        return Message("{which} of the month", which=_ordinals(schedule))
    if schedule.cycle == 1:
        return Message("Every week")
    if (name := schedule.week_name) in PARITIES:
        return PARITIES[name]
    if len(name) > LONGEST_CODE and "+" not in name:
        return Message("{name} week", name=name)
    if name:
        return Message("week {name}", name=name)
    return Message(
        "week {weeks} of {cycle}",
        "weeks {weeks} of {cycle}",
        weeks=_with_and([str(week) for week in sorted(schedule.weeks)]),
        cycle=schedule.cycle,
        count=len(schedule.weeks),
    )


def shift_in_words(schedule: Schedule) -> str:
    own = schedule.shift_name or schedule.shift
    if 0 < len(own) <= LONGEST_CODE:
        return Message("shift {name}", name=own)
    return next((shift for shift in SHIFTS if shift == schedule.shift), own)


def _qualified(days: str, schedule: Schedule) -> str:
    if schedule.in_month:
        days = Message("{which} {days} of the month", which=_ordinals(schedule), days=days)
    elif schedule.cycle > 1:
        days = Message("{days}, {weeks}", days=days, weeks=weeks_in_words(schedule))
    shift = shift_in_words(schedule)
    return Message("{days} ({shift})", days=days, shift=shift) if shift else days


def _ordinals(schedule: Schedule) -> str:
    return _with_and([ORDINALS[which - 1] for which in sorted(schedule.in_month)])


def _with_and(items: list[str]) -> str:
    *first, last = items
    return Message("{first} and {last}", first=first, last=last) if first else last
