"""The parts of a day, and whether two of them are at the same time."""

import re

from zonify.text.messages import Message

MORNING, AFTERNOON, NIGHT = Message("morning"), Message("afternoon"), Message("night")
DAYTIME, EVENING = Message("daytime"), Message("evening")
HOUR, DAY = 60, 24 * 60  # In minutes.
# The hours that a name stands for, when it meets another shift.
USUAL_HOURS: dict[str, tuple[int, int]] = {
    MORNING: (6, 12),
    DAYTIME: (6, 18),
    AFTERNOON: (12, 18),
    EVENING: (18, 22),
    NIGHT: (22, 30),
}
SHIFTS = (MORNING, DAYTIME, AFTERNOON, EVENING, NIGHT)
USUAL_LENGTH = 8 * HOUR  # Of a shift that names only its start.
HOURS = re.compile(r"([01]\d|2[0-4]):([0-5]\d)(?:-([01]\d|2[0-4]):([0-5]\d))?")


def shift_of_hours(*minutes: int) -> str:
    """Such as "06:00-14:00", from a start and perhaps an end."""
    return "-".join(f"{each // HOUR:02}:{each % HOUR:02}" for each in minutes)


def span_of(shift: str) -> tuple[int, int] | None:
    """In minutes from midnight. It is None for a name of the owner's own."""
    if shift in USUAL_HOURS:
        return USUAL_HOURS[shift][0] * HOUR, USUAL_HOURS[shift][1] * HOUR
    if not (hours := HOURS.fullmatch(shift)):
        return None
    start = int(hours[1]) * HOUR + int(hours[2])
    if hours[3] is None:
        return start, start + USUAL_LENGTH
    return start, start + ((int(hours[3]) * HOUR + int(hours[4]) - start) % DAY or DAY)


def hours_given(shift: str) -> float | None:
    """Its length, if it names both a start and an end."""
    hours, span = HOURS.fullmatch(shift), span_of(shift)
    return (span[1] - span[0]) / HOUR if hours and hours[3] and span else None


def runs_into(shift: str, next_days: str) -> bool:
    """Whether a shift ends after that of the next day has begun."""
    first, second = span_of(shift), span_of(next_days)
    return bool(first and second and first[1] - DAY > second[0])


def overlap(one: str, other: str) -> bool:
    """With no shift named, a zone takes the whole day."""
    if one == other or not (one and other):
        return True
    first, second = span_of(one), span_of(other)
    if first is None or second is None:
        return False
    # "Monday night" and "Monday 01:00" may well be the same night.
    return any(first[0] + by < second[1] and second[0] < first[1] + by for by in (-DAY, 0, DAY))
