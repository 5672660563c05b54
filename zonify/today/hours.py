"""Join today's zones to the hours that their crews worked."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from zonify.city.demo_operation import demo_timesheets
from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.hours import ABSURD_DAYS, NEVER_TIMED, TIMED_ROUTES_NOT_MATCHED
from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, ranks, sums
from zonify.readers.files import Source
from zonify.readers.layers import open_source, read_table
from zonify.settings.hours import MeasuredHours, TimesheetColumns
from zonify.settings.setting import settings_of
from zonify.text.messages import Message, first_few
from zonify.today.measured import MeasuredZones, as_existing
from zonify.today.reading import zones_in
from zonify.today.timesheets import LONGEST_DAY_HOURS, read_durations, read_timesheets
from zonify.waste.fractions import filtered
from zonify.waste.log.cells import LogTable
from zonify.waste.log.matching import best_match, zones_of_routes

# Assumed, where the records are too few to tell.
DAYS_IN_A_MEAN, USUAL_SPREAD = 10, 0.2
FEWEST_FOR_A_SPREAD, FEWEST_ZONES_TO_CHECK = 10, 4
ABSURD_TIMES = 2.5  # Its route's usual day.
SHORTEST_USUAL_HOURS = 0.5


class _Records(NamedTuple):
    """In the order of time."""

    zone: Ints
    hours: Floats
    days_in_each: int
    source: Message
    findings: list[Finding]


def load_hours(
    city: City,
    zones: MeasuredZones,
    source: Source | None = None,
    *,
    zone_columns: Sequence[str] = (),
    columns: TimesheetColumns | None = None,
) -> MeasuredHours:
    """Read how long the crews of today's zones really work (docs/hours.md).

    Args:
        city: The one that the zones were read for.
        zones: From `score_zones`.
        source: Timesheets with a date, a route, and a start and an end or a duration in each row;
            or a weighbridge's log with times. "demo" gives the demo town's fictional ones.
        zone_columns: In place of that, columns of the zones' file that each hold the mean hours
            of a period, the earliest first.
        columns: Which column of the timesheets holds what. What is left out is guessed.

    Returns:
        The `measured_hours` of `RouteSettings`. Read their `source` and `warnings`.

    Raises:
        InputError: The hours cannot be read, or match none of the zones.
    """
    return hours_of(city, as_existing(zones), source, zone_columns, columns or TimesheetColumns())


def hours_of(
    city: City,
    zones: ExistingZones,
    source: Source | None,
    zone_columns: Sequence[str],
    given: TimesheetColumns,
) -> MeasuredHours:
    if (source is None) == (not zone_columns):
        raise InputError("Give either timesheets, or columns of today's zones.")
    for name in ("unit", "dates"):
        settings_of(TimesheetColumns)[name].checked(getattr(given, name))
    if source is None:
        wanted = [zone_columns] if isinstance(zone_columns, str) else zone_columns
        records = _from_columns(zones, wanted, given.unit)
    else:
        zones, records = _from_timesheets(city, zones, source, given)
    if not (len(records.hours) and np.median(records.hours) >= SHORTEST_USUAL_HOURS):
        raise InputError(
            "{source} has no likely hours for today's zones; check the columns, and their unit.",
            option="unit",
            source=records.source,
        )
    count, is_likely = len(zones.names), _is_likely(records, len(zones.names))
    zone, hours = records.zone[is_likely], records.hours[is_likely]
    number = np.bincount(zone, minlength=count)
    mean = sums(zone, hours, count) / number.clip(1)
    findings = list(records.findings)
    findings += [ABSURD_DAYS(count=int((~is_likely).sum()))] * (not is_likely.all())
    if lacking := [zones.keys[each] for each in np.flatnonzero(number == 0)]:
        findings.append(NEVER_TIMED(names=first_few(lacking)))
    free, spread = int((number - 1).clip(0).sum()), USUAL_SPREAD
    if free >= FEWEST_FOR_A_SPREAD:
        spread = float(np.sqrt(records.days_in_each * ((hours / mean[zone] - 1) ** 2).sum() / free))
    return MeasuredHours(
        names=zones.keys,
        shapes=tuple(city.projection.to_degrees(zones.shapes)),
        collections_a_week=tuple(float(each.collections_per_week) for each in zones.schedules),
        hours=tuple(mean.tolist()),
        days=tuple((number * records.days_in_each).tolist()),
        spread=spread,
        error_pct=_error_pct(Ragged.grouped(hours, zone, count)),
        source=records.source,
        findings=tuple(findings),
    )


def _is_likely(records: _Records, zones: int) -> Flags:
    """Such as a day when the truck broke down, or when nobody signed out."""
    by_zone = Ragged.grouped(records.hours, records.zone, zones)
    usual = np.array([np.median(by_zone.row(z)) if by_zone.sizes[z] else 1 for z in range(zones)])
    times = records.hours / usual[records.zone]
    return (np.fmax(times, 1 / times) < ABSURD_TIMES) & (records.hours <= LONGEST_DAY_HOURS)


def _error_pct(hours: Ragged) -> float | None:
    """How well the earlier half of each zone's records predicts the later half."""
    zone, sizes = hours.owners, hours.sizes
    if np.count_nonzero(sizes > 1) < FEWEST_ZONES_TO_CHECK:
        return None
    is_later = ranks(sizes) >= sizes[zone] / 2
    earlier, later = (
        sums(zone[half], hours.items[half], len(sizes))[sizes > 1]
        / np.bincount(zone[half], minlength=len(sizes))[sizes > 1]
        for half in (~is_later, is_later)
    )
    return round(100 * float(np.quantile(np.abs(earlier / later - 1), 0.9)), 1)


def _from_columns(zones: ExistingZones, wanted: Sequence[str], unit: str | None) -> _Records:
    if zones.table is None:
        raise InputError(
            "The columns of today's zones are no longer at hand; load their file again."
        )
    table, zone_of_row, count = zones.table.table, zones.table.zone_of_row, len(zones.names)
    headers, zone, hours = [table.header(name) for name in wanted], [], []
    for header in headers:  # Rows of one zone are parts of its shape.
        by_row = read_durations(table, header, unit)
        counted = np.where(np.isnan(by_row), -1, zone_of_row)
        rows = sums(counted, np.ones(len(counted)), count)
        zone.append(np.flatnonzero(rows))
        hours.append(sums(counted, np.nan_to_num(by_row), count)[rows > 0] / rows[rows > 0])
    source = _described(zones.source, headers)
    return _Records(np.concatenate(zone), np.concatenate(hours), DAYS_IN_A_MEAN, source, [])


def _from_timesheets(
    city: City, zones: ExistingZones, source: Source, given: TimesheetColumns
) -> tuple[ExistingZones, _Records]:
    """The zones come back named by another column, if that is the one which the sheets use."""
    files = open_source(demo_timesheets() if source == "demo" else source)
    table, conditions = filtered(read_table(files, encoding=given.encoding), given.only or {})
    table = LogTable.of(table)
    match = best_match(table, table.header(given.route) if given.route else None, zones)
    if match.name and zones.table:
        zones = zones_in(city, zones.table.table, replace(zones.table.reading, name=match.name))
    worked = read_timesheets(table, match.route, given)
    zone_of = zones_of_routes(worked.route, zones.keys)
    zone = np.array([zone_of.get(route, -1) for route in worked.route], np.int64)
    findings = [*table.findings, *worked.findings]
    if strangers := sorted(set(worked.route) - set(zone_of)):
        findings.append(TIMED_ROUTES_NOT_MATCHED(names=first_few(strangers)))
    used = np.flatnonzero((zone >= 0) & (worked.hours > 0))
    used = used[np.argsort(worked.day[used], kind="stable")]
    said = _described(table.name, worked.headers)
    if conditions:
        said = Message("{said}, where {conditions}", said=said, conditions=conditions)
    return zones, _Records(zone[used], worked.hours[used], 1, said, findings)


def _described(name: str, headers: list[str]) -> Message:
    return Message("“{name}”, by {columns}", name=name, columns=[f"“{each}”" for each in headers])
