"""Find the hours in a text, such as "de 06 a 14 hrs." or "7:30 pm"."""

import re

from zonify.schedule.model import LONGEST_CYCLE
from zonify.schedule.shifts import DAY, HOUR, shift_of_hours

TIME = r"(\d{1,2})(?:[:.h]([0-5]\d))?(?::00)?\s*(?:([ap])\.?m\b\.?|(h|hs|hrs?|horas|uhr|uur)\b\.?)?"
UNTIL = r"\s*(?:[-–—]|to|till|until|a las|hasta(?: las)?|[aà]s?|at[eé]|alle|bis|tot)\s*"
TIMES = re.compile(rf"(?<![\d/]){TIME}(?:{UNTIL}{TIME})?(?![\dªº]|(?<=\d)[^\W\d])", re.I)
NOON = 12 * HOUR
LONGEST_SHIFT = 16 * HOUR  # "7:00-3:30" is not twenty hours, and may end in the afternoon.


def split_at_hours(text: str) -> tuple[str, str, str]:
    """What is before the first hours, those hours as a shift, and what is after."""
    for found in TIMES.finditer(text):
        times = [each for each in (found.groups()[:4], found.groups()[4:]) if each[0]]
        # Two small numbers round a dash may be days or weeks.
        is_clock = any(part for time in times for part in time[1:]) or (
            len(times) > 1 and any(int(hour) > LONGEST_CYCLE for hour, *_ in times)
        )
        if is_clock and (shift := _shift(times)):
            return text[: found.start()], shift, text[found.end() :]
    return text, "", ""


def _shift(times: list[tuple[str, ...]]) -> str:
    minutes = [_minutes(*time[:3]) for time in times]
    if max(minutes) > DAY:
        return ""
    if len(minutes) > 1:
        if times[1][2] and not times[0][2] and minutes[0] + NOON < minutes[1]:  # As in "1-5 pm".
            minutes[0] += NOON
        if (minutes[1] - minutes[0]) % DAY > LONGEST_SHIFT:
            return ""
    return shift_of_hours(*minutes)


def _minutes(hour: str, minute: str | None, half: str | None) -> int:
    minutes = int(hour) * HOUR + int(minute or 0)
    return minutes % NOON + NOON * (half.lower() == "p") if half else minutes
