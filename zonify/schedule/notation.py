"""The one way of writing a schedule that needs no guess, such as Mon+Thu@1/2(A):night."""

import re
from dataclasses import replace

from zonify.schedule.model import LAST, LONGEST_CYCLE, Schedule
from zonify.schedule.shifts import HOURS
from zonify.text.names import folded

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
NO_DAYS = "-"
LAST_WORD, MONTH_WORD = "last", "month"
DAY = "|".join(DAYS)
WEEKS = re.compile(
    rf"@(?P<weeks>(?:\d|{LAST_WORD})(?:\+(?:\d|{LAST_WORD}))*)/(?P<cycle>\d{{1,2}}|{MONTH_WORD})"
    r"(?:\((?P<name>[^()]+)\))?"
)
NOTATION = re.compile(
    rf"(?P<days>(?:{DAY})(?:\+(?:{DAY}))*)(?:{WEEKS.pattern})?(?::(?P<shift>\S.*))?"
)


def notation(schedule: Schedule) -> str:
    """`from_notation` reads it back. What was not understood has none."""
    if not schedule.days:
        return NO_DAYS if schedule.text and not schedule.unread else ""
    days = "+".join(DAYS[day] for day in sorted(schedule.days))
    shift = schedule.shift_name or schedule.shift
    return days + weeks_notation(schedule) + (f":{shift}" if shift else "")


def weeks_notation(schedule: Schedule) -> str:
    if schedule.in_month:
        which = (LAST_WORD if each == LAST else str(each) for each in sorted(schedule.in_month))
        return f"@{'+'.join(which)}/{MONTH_WORD}"
    if schedule.cycle == 1:
        return ""
    name = f"({schedule.week_name})" if schedule.week_name else ""
    return f"@{'+'.join(map(str, sorted(schedule.weeks)))}/{schedule.cycle}{name}"


def from_notation(text: str) -> Schedule | None:
    """None if it is not in notation, or names a week that its cycle lacks."""
    if text == NO_DAYS:
        return Schedule(text=text)
    if not (parts := NOTATION.fullmatch(text)):
        return None
    days = frozenset(map(DAYS.index, parts["days"].split("+")))
    schedule = with_shift(Schedule(days, text=text), parts["shift"] or "")
    return with_weeks(schedule, parts) if parts["weeks"] else schedule


def with_shift(schedule: Schedule, name: str) -> Schedule:
    shift = name if HOURS.fullmatch(name) else folded(name)
    return replace(schedule, shift=shift, shift_name=name if shift and name != shift else "")


def with_weeks(schedule: Schedule, written: re.Match[str]) -> Schedule | None:
    """`written` is a match of WEEKS."""
    words = written["weeks"].split("+")
    numbers = [int(word) for word in words if word != LAST_WORD]
    if written["cycle"] == MONTH_WORD:
        in_month = frozenset(numbers + [LAST] * (LAST_WORD in words))
        return replace(schedule, in_month=in_month) if all(0 < n < LAST for n in numbers) else None
    cycle = int(written["cycle"])
    if LAST_WORD in words or not 0 < min(numbers) <= max(numbers) <= cycle <= LONGEST_CYCLE:
        return None
    return in_cycle(schedule, frozenset(numbers), cycle, written["name"] or "")


def in_cycle(schedule: Schedule, weeks: frozenset[int], cycle: int, name: str = "") -> Schedule:
    """In the shortest cycle that says the same: weeks 1 and 3 of four are week 1 of two."""
    for length in range(1, cycle + 1):
        first = frozenset(week for week in weeks if week <= length)
        repeated = {week + start for week in first for start in range(0, cycle, length)}
        if cycle % length == 0 and repeated == weeks:
            break
    return replace(schedule, weeks=first, cycle=length, week_name=name if length > 1 else "")
