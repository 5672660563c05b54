"""Logs whose rows are totals of a week, a month or longer."""

from datetime import date

import numpy as np

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.weighings import COLUMN_PERIOD_GUESSED, ONE_ROW_A_WEEK, PERIOD_GUESSED
from zonify.numeric.arrays import Floats, Ints
from zonify.readers.headers import words_of
from zonify.schedule.model import WEEK, Schedule
from zonify.settings.log import LOG_PERIODS
from zonify.settings.units import DAYS_IN
from zonify.waste.amount_headers import PERIOD_WORDS

TICKET = "collection"
MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
MEAN_DAYS = {TICKET: 1.0, "quarter": DAYS_IN["year"] / 4, **DAYS_IN}
LONG_PERIODS = ("week", "month", "year")
UNIX_DAY = date(1970, 1, 1).toordinal()
LOOSE_DAYS = 4  # A month's row may be dated on its first or last working day.
FEWEST_ALIKE = 3  # Fewer routes may well share their day.


def guess_period(
    named: str | None, headers: list[str], zone: Ints, day: Ints, schedules: tuple[Schedule, ...]
) -> tuple[str, list[Finding]]:
    """By what the date cells `named`, or else by the steps between each zone's dates."""
    period = named or _period_of_steps(headers, zone, day, schedules)
    if period is None:
        return TICKET, [ONE_ROW_A_WEEK()]
    return period, [PERIOD_GUESSED(period=LOG_PERIODS[period])] * (period != TICKET)


def period_of_columns(headers: list[str], given: str | None) -> tuple[str, list[Finding]]:
    """For weights in a zones' file, under headers such as tonnes_per_month."""
    if given:
        return TICKET if given == "day" else given, []
    named = {
        next((each for each in LONG_PERIODS if PERIOD_WORDS[each] & set(words_of(header))), TICKET)
        for header in headers
    }
    if len(named) > 1:
        raise InputError(
            "The columns {columns} are of different periods; choose columns of one, or give it.",
            option="period",
            columns=[f"“{header}”" for header in headers],
        )
    (period,) = named
    return period, [COLUMN_PERIOD_GUESSED(period=LOG_PERIODS[period])] * (period != TICKET)


def periods_of(day: Ints, period: str) -> tuple[Ints, Floats]:
    """For each date, a number for the period that it is in, and that period's days."""
    if period == "week" or day.max() < 0:
        return (day - 1) // WEEK, np.full(len(day), MEAN_DAYS[period])
    months = MONTHS_IN[period]
    number = (day - UNIX_DAY).astype("datetime64[D]").astype("datetime64[M]").astype(int) // months
    first, beyond = ((n * months).astype("datetime64[M]") for n in (number, number + 1))
    return number, (beyond.astype("datetime64[D]") - first.astype("datetime64[D]")).astype(float)


def _period_of_steps(
    headers: list[str], zone: Ints, day: Ints, schedules: tuple[Schedule, ...]
) -> str | None:
    """None for rows that could be weekly totals, where nothing says so."""
    zone, day = np.unique(np.column_stack([zone, day]), axis=0).T
    steps = np.diff(day)[np.diff(zone) == 0]
    step = float(np.median(steps)) if len(steps) else np.inf
    words = {word for header in headers for word in words_of(header)}
    for period in LONG_PERIODS:
        if words & PERIOD_WORDS[period] and step >= MEAN_DAYS[period] - LOOSE_DAYS / 2 - 1:
            return period
    if not len(steps):
        return TICKET
    planned = [schedules[each].collections_per_week for each in np.unique(zone)]
    dates = [date.fromordinal(each) for each in np.unique(day).tolist()]
    is_on_one_date = len({each.day for each in dates}) == 1 or all(
        1 in (each.day, date.fromordinal(each.toordinal() + 1).day) for each in dates
    )
    for period, months in MONTHS_IN.items():
        if abs(step - MEAN_DAYS[period]) < LOOSE_DAYS * months:
            if is_on_one_date:
                return period
            # Steps of whole weeks are those of a route that goes out seldom, or of a sample.
            if (steps % WEEK).any() and not 0 < max(planned) < 1:
                raise _which_period(step, period)
    if steps.min() == step == WEEK and len({each.weekday() for each in dates}) == 1:
        if np.median(planned) > 1 or (max(planned) > 1 and len(planned) >= FEWEST_ALIKE):
            raise _which_period(step, "week")
        if not any(planned) and len(planned) >= FEWEST_ALIKE:
            return None
    return TICKET


def _which_period(step: float, likely: str) -> InputError:
    return InputError(
        "The log has one date for each route every {days} days; say whether a row is one "
        "collection, or the total of a period such as a week or a month.",
        option="period",
        days=round(step),
        likely=likely,
    )
