"""Times of day and durations, as timesheets write them. Both come back in hours, or as NaN."""

import math
import re

from zonify.readers.dates import CLOCK, HOURS

MINUTES = 60
# 0630, 630, 6.30, 6h30, 6h and 6, each perhaps with am or pm.
BARE_CLOCK = re.compile(r"(\d{1,2}?)(?:[.h]? ?(\d\d))? ?h? ?(?:([ap])\.? ?m\.?)?", re.I)
SHARE_OF_A_DAY = re.compile(r"\d{5}[.,]\d+|0[.,]\d{3,}")  # As a spreadsheet holds a time.
HOURS_AND_MINUTES = re.compile(
    r"(?:(\d{1,2}) ?(?::|h[a-z]*\.?) ?)?(?:(\d{1,3})(?::\d\d| ?m[a-z]*\.?)?)?", re.I
)
DECIMAL_HOURS = re.compile(r"(\d+[.,]\d+) ?h[a-z]*\.?", re.I)


def time_of_day(text: str) -> float:
    if SHARE_OF_A_DAY.fullmatch(text):
        return HOURS * (float(text.replace(",", ".")) % 1)
    if not (clock := CLOCK.search(text) or BARE_CLOCK.fullmatch(text)):
        return math.nan
    hour, minute, half = int(clock[1]), int(clock[2] or 0), (clock[3] or "").lower()
    if half:
        hour = hour % (HOURS // 2) + HOURS // 2 * (half == "p")
    return hour + minute / MINUTES if hour <= HOURS and minute < MINUTES else math.nan


def written_duration(text: str) -> float:
    """Such as 7:30, 7 h 30 or 450 min. A plain number gives NaN, as it does not say its unit."""
    if decimal := DECIMAL_HOURS.fullmatch(text):
        return float(decimal[1].replace(",", "."))
    found = HOURS_AND_MINUTES.fullmatch(text)
    if not (found and text) or text.isdecimal():
        return math.nan
    return int(found[1] or 0) + int(found[2] or 0) / MINUTES
