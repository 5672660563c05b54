"""The schedules of today's zones, from the columns of their file."""

from collections import Counter
from dataclasses import replace

from zonify.city.existing import ExistingZones
from zonify.findings.today import MIXED_DAYS
from zonify.readers.headers import HEADERS
from zonify.readers.table import Table
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.schedule.reading import read_schedules
from zonify.text.messages import first_few
from zonify.text.names import folded

MOST_SCHEDULES = 60


def with_schedules(zones: ExistingZones) -> ExistingZones:
    """Each zone has the days that most of its rows have."""
    assert zones.table
    table, reading, zone_of_row = zones.table
    column = (
        _day_column(table) if reading.day is None else reading.day and table.header(reading.day)
    )
    zones = replace(zones, table=zones.table._replace(reading=replace(reading, day=column)))
    if not column:
        return zones
    counts: list[Counter[Schedule]] = [Counter() for _ in zones.names]
    for zone, schedule in zip(
        zone_of_row.tolist(), read_schedules(table.texts(column)), strict=True
    ):
        if zone >= 0 and schedule:
            counts[zone][schedule] += 1
    schedules = tuple(max(count, key=count.__getitem__, default=NO_SCHEDULE) for count in counts)
    mixed = [
        name
        for name, schedule, count in zip(zones.names, schedules, counts, strict=True)
        if any(map(schedule.has_other_days_than, count))
    ]
    findings = [MIXED_DAYS(names=first_few(mixed))] * bool(mixed)
    return replace(zones, schedules=schedules, findings=(*zones.findings, *findings))


def _day_column(table: Table) -> str:
    """The first whose cells mostly name days of the week, or else one that is headed so."""
    for header in table.columns:
        distinct = list(set(table.texts(header)) - {""})
        if len(distinct) <= MOST_SCHEDULES:
            with_days = sum(bool(schedule.days) for schedule in read_schedules(distinct))
            if with_days > len(distinct) / 2:
                return header
    exact = (header for header in table.columns if folded(header) in HEADERS["day"])
    return next((header for header in exact if not table.is_measure(header)), "")
