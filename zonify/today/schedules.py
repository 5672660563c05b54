"""The schedules and the trucks of today's zones, from the columns of their file."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import shapely

from zonify.city.existing import ExistingZones, ZonesTable
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.schedules import (
    COLUMN_NOT_USED,
    DAYS_DIFFER_FROM_SCHEDULE,
    NAMES_SPLIT_BY_DAYS,
    ROWS_OF_DAYS_JOINED,
)
from zonify.findings.today import MIXED_DAYS
from zonify.readers.table import Table
from zonify.schedule.answers import answers_for
from zonify.schedule.cell import Value, says_nothing
from zonify.schedule.column import read_column
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.schedule.notation import from_notation, notation
from zonify.settings.reading import ZonesReading
from zonify.text.messages import Message, first_few
from zonify.today.day_columns import JOIN, day_columns, day_texts, is_exported
from zonify.today.other_columns import companion
from zonify.today.repeated_rows import joined_by_place, told_apart

Cell = TypeVar("Cell")
ROLES = ("shift", "week", "truck")


def with_schedules(zones: ExistingZones) -> ExistingZones:
    """Each zone has the days and the truck that most of its rows have."""
    assert zones.table
    table, asked = zones.table.table, zones.table.reading
    days = day_columns(table, asked.day)
    reading, findings = _with_columns(table, asked, days)
    read = zones.table._replace(reading=reading)
    if not days:
        return replace(zones, table=read)
    by_row, said = _by_row(table, asked, reading, days)
    findings += said
    counts = _counts(read, len(zones.names), by_row)
    blanks = [NO_SCHEDULE] * len(counts)  # With their texts, such as "N/A".
    for zone, schedule in zip(read.zone_of_row.tolist(), by_row, strict=True):
        if zone >= 0 and schedule.text and not schedule:
            blanks[zone] = schedule
    schedules = tuple(_commonest(count, blank) for count, blank in zip(counts, blanks, strict=True))
    mixed = [
        name
        for name, schedule, count in zip(zones.keys, schedules, counts, strict=True)
        if any(map(schedule.has_other_days_than, count))
    ]
    findings += [MIXED_DAYS(names=first_few(mixed))] * bool(mixed)
    trucks = _cells(table, reading.truck)
    own = tuple(_commonest(count, "") for count in _counts(read, len(zones.names), trucks))
    return replace(
        zones,
        table=read,
        schedules=schedules,
        trucks=own if any(own) else (),
        findings=(*zones.findings, *findings),
    )


def with_truck_types(zones: ExistingZones) -> ExistingZones:
    assert zones.table
    table, wanted = zones.table.table, zones.table.reading.truck_type
    header = (table.find("truck type") or "") if wanted is None else wanted and table.header(wanted)
    read = zones.table._replace(reading=replace(zones.table.reading, truck_type=header))
    counts = _counts(read, len(zones.names), _cells(table, header))
    types = tuple(_commonest(count, "") for count in counts)
    return replace(zones, table=read, truck_types=types if any(types) else ())


def named_by_days_too(
    table: Table, asked: ZonesReading, names: list[str], are_areas: bool
) -> tuple[list[str], list[Finding]]:
    """By row, so that each name has one schedule."""
    if not (asked.name and (days := day_columns(table, asked.day))):
        return names, []
    reading, _ = _with_columns(table, asked, days)
    by_row, said = _by_row(table, asked, reading, days)
    if asked.name in days:
        # A name such as "Monday" may lack a week, a shift or a second day that its row has.
        are_joined = any(each.is_of(ROWS_OF_DAYS_JOINED) for each in said)
        are_shared = len(set(zip(names, by_row, strict=True))) > len(set(names))
        return [each.text for each in by_row] if are_joined or are_shared else names, []
    apart = told_apart(names, by_row, _places(table, reading), are_areas)
    split = list(dict.fromkeys(old for old, new in zip(names, apart, strict=True) if old != new))
    return apart, [NAMES_SPLIT_BY_DAYS(names=first_few(split))] * bool(split)


def notes_on_columns(zones: ExistingZones) -> list[Message]:
    if zones.table is None:
        return []
    reading = zones.table.reading
    notes = (
        Message("Their days are in the column “{column}”.", column=reading.day),
        Message("Their shifts are in the column “{column}”.", column=reading.shift),
        Message("Their weeks are in the column “{column}”.", column=reading.week),
        Message("Their trucks are in the column “{column}”.", column=reading.truck),
        Message("Their types of truck are in the column “{column}”.", column=reading.truck_type),
    )
    return [note for note in notes if note.values["column"]]


def _with_columns(
    table: Table, asked: ZonesReading, days: list[str]
) -> tuple[ZonesReading, list[Finding]]:
    """With every column filled in. One that is not used is ""."""
    given = [role for role in (*ROLES, "day_values") if getattr(asked, role)]
    if given and not days:
        raise InputError(
            "Shifts, weeks, trucks and meanings need the zones' days; say which column of “{name}” "
            "has those: {choices}.",
            option="day",
            name=table.name,
            choices=list(table.columns),
        )
    chosen, findings = dict.fromkeys(ROLES, ""), []
    for role in ROLES if days else ():
        if (wanted := getattr(asked, role)) is not None:
            chosen[role] = wanted and table.header(wanted)
            continue
        taken = [*days, *chosen.values(), *(getattr(asked, other) for other in ROLES)]
        taken += [table.header(asked.truck_type)] if asked.truck_type else []
        chosen[role], doubted = companion(table, role, days, taken)
        if doubted and role != "truck":
            findings.append(COLUMN_NOT_USED(column=doubted, flag=f"--today-{role}"))
    shift, week, truck = chosen.values()
    return replace(asked, day=JOIN.join(days), shift=shift, week=week, truck=truck), findings


def _by_row(
    table: Table, asked: ZonesReading, reading: ZonesReading, days: list[str]
) -> tuple[list[Schedule], list[Finding]]:
    by_row, findings = _read_rows(table, reading, days), []
    if asked.day is None and is_exported(table) and not (reading.shift or reading.week):
        meant = _as_exported(table, by_row)
        findings, by_row = list(_disagreements(by_row, meant)), meant
    if not reading.name:
        return by_row, findings
    names = [""] * len(by_row) if reading.name in days else table.texts(reading.name)
    joined = joined_by_place(by_row, list(zip(names, _places(table, reading), strict=True)))
    if texts := {f"“{new.text}”" for old, new in zip(by_row, joined, strict=True) if old != new}:
        findings.append(ROWS_OF_DAYS_JOINED(values=first_few(sorted(texts))))
    return joined, findings


def _places(table: Table, reading: ZonesReading) -> list[Hashable]:
    """By row. In a list, rows are of one place only if they differ in nothing but their days."""
    if table.shapes is not None:
        return list(shapely.to_wkb(shapely.normalize(table.shapes)))
    others = [header for header in table.columns if header not in (reading.day or "").split(JOIN)]
    return list(zip(*map(table.texts, others), strict=True)) or list(table.rows)


def _read_rows(table: Table, reading: ZonesReading, days: list[str]) -> list[Schedule]:
    cells = zip(
        day_texts(table, days),
        _cells(table, reading.week),
        _cells(table, reading.shift),
        strict=True,
    )
    values = [Value(row[0]) if says_nothing(row[0]) else Value(*row) for row in cells]
    distinct = list(dict.fromkeys(values))
    # An answer is for a whole value, or for the days alone, whatever their week and shift.
    answers = answers_for(
        reading.day_values, [value.text for value in distinct], [v.days for v in distinct]
    )
    said = {
        value: value._replace(days=notation(answers[value.days]))
        if value.days in answers
        else value
        for value in distinct
    }
    # What was answered still tells of the column's language and cycle.
    found = read_column([*distinct, *said.values()])
    meanings = {
        value: replace(answers.get(value.text, found[said[value]]), text=value.text)
        for value in distinct
    }
    return [meanings[value] for value in values]


def _cells(table: Table, header: str | None) -> list[str]:
    texts = table.texts(header) if header else [""] * len(table.rows)
    is_blank = {text: says_nothing(text) for text in set(texts)}
    return ["" if is_blank[text] else text for text in texts]


def _as_exported(table: Table, by_row: list[Schedule]) -> list[Schedule]:
    meanings = map(from_notation, table.texts("schedule"))
    return [
        read if meant is None else replace(meant, text=read.text or meant.text)
        for read, meant in zip(by_row, meanings, strict=True)
    ]


def _disagreements(read: Sequence[Schedule], meant: Sequence[Schedule]) -> Iterator[Finding]:
    """The days may have been edited in a GIS since they were exported."""
    pairs = zip(read, meant, strict=True)
    if texts := sorted(
        {f"“{one.text}”" for one, other in pairs if one.days and one.days != other.days}
    ):
        yield DAYS_DIFFER_FROM_SCHEDULE(values=first_few(texts))


def _counts(read: ZonesTable, zones: int, cells: Iterable[Cell]) -> list[Counter[Cell]]:
    counts: list[Counter[Cell]] = [Counter() for _ in range(zones)]
    for zone, cell in zip(read.zone_of_row.tolist(), cells, strict=True):
        if zone >= 0 and cell:
            counts[zone][cell] += 1
    return counts


def _commonest(count: Counter[Cell], otherwise: Cell) -> Cell:
    return max(count, key=count.__getitem__, default=otherwise)
