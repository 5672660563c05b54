"""A log's dates: their column, the nights that pass midnight, and the dates to be used."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from zonify.errors import InputError
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.readers.dates import (
    HOURS,
    ORDERS,
    date_columns,
    hour_of,
    parsed,
    parsed_period,
    read_dates,
)
from zonify.readers.headers import matching_headers, words_of
from zonify.readers.table import Table
from zonify.settings.log import LogColumns
from zonify.text.names import word_set
from zonify.waste.amount_headers import PERIOD_WORDS

NO_DATE = -1
TIME_HEADERS = word_set("time hour hora heure ora zeit uhrzeit timestamp in entrada")
# The date of these is the office's, and not the truck's.
OFFICE_HEADERS = word_set("invoice billing billed printed export exported modified updated factura")
LATEST_END_OF_NIGHT = 10.0  # O'clock.
LONGEST_TRIP_HOURS = 8.0
# A route works nights if so many of its early tickets follow one of the evening before.
LEAST_NIGHT_SHARE = 0.2


class Dates(NamedTuple):
    headers: tuple[str, ...]
    day: Ints  # By row, or NO_DATE.
    hour: Floats  # NaN where there is none.
    period: str | None  # If the cells name one, as "March 2025" does.


def read_log_dates(table: Table, headers: list[str], given: LogColumns) -> Dates:
    found = [table.header(given.date)] if given.date else date_columns(table, headers)
    found.sort(key=lambda header: bool(OFFICE_HEADERS & set(words_of(header))))
    if found and any(days := read_dates(table, found[0], given.dates)):
        day = np.array([each.toordinal() if each else NO_DATE for each in days])
        return Dates((found[0],), day, _hours(table, found[0], headers, days), None)
    if periods := named_periods(table, found or headers, headers):
        return periods
    if found:
        raise InputError(
            "No row of “{name}” has a date in “{column}”; choose the column of dates.",
            option="date",
            name=table.name,
            column=found[0],
        )
    raise InputError(
        "No column of “{name}” was recognised as dates; choose one of: {choices}.",
        option="date",
        name=table.name,
        choices=headers,
    )


def after_midnight(routes: Sequence[str], day: Ints, hour: Floats) -> Flags:
    """The tickets that belong to a night which began on the day before."""
    names, route = np.unique(routes, return_inverse=True)
    is_early, moved = hour < LATEST_END_OF_NIGHT, np.zeros(len(day), bool)
    timed = np.flatnonzero(~np.isnan(hour))
    moment = day * HOURS + hour
    order = timed[np.lexsort((moment[timed], route[timed]))]
    before, after = order[:-1], order[1:]
    follows = (route[before] == route[after]) & is_early[after]
    follows &= moment[after] - moment[before] <= LONGEST_TRIP_HOURS
    for earlier, row in zip(before[follows].tolist(), after[follows].tolist(), strict=True):
        moved[row] = day[earlier] < day[row] or moved[earlier]
    works_nights = sums(route, moved, len(names)) > LEAST_NIGHT_SHARE * sums(
        route, is_early, len(names)
    )
    return moved | (is_early & works_nights[route])


def within_dates(day: Ints, given: LogColumns) -> Flags:
    first = _limit(given.since, "from", given.dates) or date.min
    last = _limit(given.until, "to", given.dates) or date.max
    is_within = (day >= first.toordinal()) & (day <= last.toordinal())
    if (dated := day[day != NO_DATE]).size and not is_within.any():
        raise InputError(
            "The log runs from {first} to {last}, and has no row in the dates that were given; "
            "choose others.",
            option="from" if given.since else "to",
            first=iso_date(dated.min()),
            last=iso_date(dated.max()),
        )
    return is_within


def iso_date(day: int) -> str:
    return date.fromordinal(day).isoformat()


def _limit(text: str | None, option: str, order: str | None) -> date | None:
    if not text:
        return None
    readings = {parsed(str(text), each) for each in ([order] if order else ORDERS)} - {None}
    if len(readings) != 1:
        raise InputError(
            "“{value}” is not a clear date; write it as 2025-03-31.", option=option, value=str(text)
        )
    return readings.pop()


def _hours(table: Table, dated: str, headers: list[str], days: list[date | None]) -> Floats:
    """From the dates' own cells, or else from a column of times."""
    for header in [dated, *(h for h in headers if TIME_HEADERS & set(words_of(h)))]:
        texts = table.texts(header)
        hour_in = {text: hour_of(text) for text in set(texts)}
        hour = np.array([hour_in[text] for text in texts], float)
        if np.isnan(hour).mean() > 0.5:
            continue
        # A stamp of another day shows that the office has already dated the ticket by its shift.
        for row in np.flatnonzero(hour < LATEST_END_OF_NIGHT).tolist() if header != dated else ():
            stamped = {parsed(texts[row], order) for order in ORDERS} - {None}
            if stamped and days[row] not in stamped:
                hour[row] = np.nan
        return hour
    return np.full(len(days), np.nan)


def named_periods(table: Table, candidates: list[str], headers: list[str]) -> Dates | None:
    """Cells such as "2025-03", or a column of years beside one of weeks or of months."""

    def headed(period: str, among: list[str]) -> list[str]:
        return [header for header in among if PERIOD_WORDS[period] & set(words_of(header))]

    weeks, months, years = (headed(period, candidates) for period in ("week", "month", "year"))
    ways: list[tuple[tuple[str, ...], str]] = [((header,), "") for header in weeks + months]
    for year in headed("year", headers):
        ways += [((year, week), " W") for week in weeks] + [((year, m), " ") for m in months]
    for header in [*matching_headers(candidates, "date"), *candidates]:
        # Any number of four digits would pass for a year.
        is_worded = header in years or not all(
            map(str.isdecimal, filter(None, table.texts(header)))
        )
        ways += [((header,), "")] * (is_worded or len(candidates) == 1)
    for used, joint in sorted(ways, key=lambda way: way[0][-1] in years):
        texts = [joint.join(cells) for cells in zip(*map(table.texts, used), strict=True)]
        period_in = {text: parsed_period(text) for text in set(texts)}
        found = [period_in[text] for text in texts]
        kinds = {each[1] for each in found if each}
        if len(kinds) == 1 and found.count(None) < len(found) / 2:
            day = np.array([each[0].toordinal() if each else NO_DATE for each in found])
            return Dates(used, day, np.full(len(day), np.nan), kinds.pop())
    return None
