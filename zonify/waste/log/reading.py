"""From a weighbridge's table to a `Log`: a date, a route and a net weight for each ticket."""

from collections.abc import Iterator

import numpy as np

from zonify.city.existing import ExistingZones, Log
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.weighings import LOG_OF_MANY_YEARS, NIGHT_TICKETS, WEIGHINGS_LEFT_OUT
from zonify.numeric.arrays import Flags, Ints
from zonify.readers.table import Table
from zonify.settings.log import LogColumns
from zonify.text.messages import Message, first_few
from zonify.waste.fractions import as_lists, filtered
from zonify.waste.log.matching import zones_of_routes
from zonify.waste.log.materials import check_materials
from zonify.waste.log.periods import MEAN_DAYS, TICKET, guess_period
from zonify.waste.log.tickets import Tickets, check_statuses, standing
from zonify.waste.log.times import NO_DATE, after_midnight, iso_date, read_log_dates, within_dates
from zonify.waste.log.weights import check_weights, read_weights, unreadable_findings, weight_column

LONGEST_LOG_DAYS = 2 * 366


def read_log(table: Table, route: str, given: LogColumns, zones: ExistingZones, city: City) -> Log:
    """Tickets are reversed before any are filtered, as a filter may hide a reversal."""
    others = [header for header in table.columns if header != route]
    dates = read_log_dates(table, others, given)
    others = [header for header in others if header not in dates.headers]
    weight = table.header(given.weight) if given.weight else weight_column(table, others, city)
    weights, routes = read_weights(table, weight, given, city), table.texts(route)
    only = {table.header(name): values for name, values in as_lists(given.only or {}).items()}
    tickets = standing(
        Tickets(table, routes, dates.day, weights.kg), others, only, ~np.isnan(dates.hour)
    )
    is_readable = (dates.day != NO_DATE) & np.array([bool(text) for text in routes])
    is_readable[list(table.overfull)] = False
    is_late = after_midnight(routes, dates.day, np.where(tickets.stands, dates.hour, np.nan))
    day = dates.day - (is_late & is_readable)
    chosen, conditions = filtered(table, only)
    is_chosen = np.isin(table.rows, chosen.rows)
    is_wanted = is_chosen & is_readable & within_dates(day, given)

    zone_of = zones_of_routes(routes, zones.keys)
    zone = np.array([zone_of.get(text, -1) for text in routes])
    used = np.flatnonzero(is_wanted & tickets.stands)
    own = used[zone[used] >= 0]
    if not len(own):
        raise no_weighing()
    own_table, own_weights = table.take(own.tolist()), weights._replace(kg=tickets.kg[own])
    unfiltered = [header for header in others if header not in (weight, *only)]
    check_statuses(own_table, unfiltered)
    findings = check_materials(own_table, unfiltered, list(only))
    period, guessed = (
        (TICKET if given.period == "day" else given.period, [])
        if given.period
        else guess_period(
            dates.period, [*dates.headers, weight], zone[own], day[own], zones.schedules
        )
    )
    if not (own_weights.kg > 0).any() and (weights.kg > 0).any():
        raise no_weighing()
    findings += [
        *guessed,
        *check_weights(own_weights, given, city, MEAN_DAYS[period]),
        *unreadable_findings(own_table, own_weights),
        *tickets.findings(table, is_readable & within_dates(day, given) & (zone >= 0)),
        *_date_findings(table, is_chosen & ~is_readable, int(is_late[own].sum()), day[own], given),
    ]
    source = described(table.name, [*dates.headers, route, weight], weights.unit)
    return Log(
        route=tuple(routes[row] for row in used),
        day=day[used],
        kg=np.where(tickets.kg > 0, tickets.kg, np.nan)[used],  # Nothing weighs nothing.
        source=_with_choices(source, conditions, day[used], given),
        findings=(*table.findings, *findings),
        period=period,
    )


def no_weighing() -> InputError:
    return InputError("No weighing belongs to any of today's zones; check the zones' names.")


def described(name: str, headers: list[str], unit: Message) -> Message:
    columns = [f"“{header}”" for header in headers]
    return Message("“{name}”, by {columns}, in {unit}", name=name, columns=columns, unit=unit)


def _with_choices(
    said: Message, conditions: list[Message], day: Ints, given: LogColumns
) -> Message:
    if conditions:
        said = Message("{said}, where {conditions}", said=said, conditions=conditions)
    if given.since or given.until:
        first, last = iso_date(day.min()), iso_date(day.max())
        said = Message("{said}, from {first} to {last}", said=said, first=first, last=last)
    return said


def _date_findings(
    table: Table, is_unreadable: Flags, late: int, day: Ints, given: LogColumns
) -> Iterator[Finding]:
    if rows := [str(table.rows[row]) for row in np.flatnonzero(is_unreadable)]:
        yield WEIGHINGS_LEFT_OUT(count=len(rows), rows=first_few(rows))
    if late:
        yield NIGHT_TICKETS(count=late)
    if np.ptp(day) > LONGEST_LOG_DAYS and not given.since:
        yield LOG_OF_MANY_YEARS(first=iso_date(day.min()), last=iso_date(day.max()))
