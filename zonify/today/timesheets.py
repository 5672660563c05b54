"""From timesheets, or a weighbridge's log with times, to the hours of each route on each day."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from zonify.errors import InputError
from zonify.findings.hours import HOURS_FROM_TICKETS, ROWS_OF_A_DAY_ADDED, UNREADABLE_TIMES
from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.readers.dates import HOURS, date_columns, hour_of, read_dates
from zonify.readers.headers import words_of
from zonify.readers.numbers import read_coordinates
from zonify.readers.table import Table
from zonify.settings.hours import TimesheetColumns
from zonify.text.messages import first_few
from zonify.text.names import word_set
from zonify.today.clock import MINUTES, time_of_day, written_duration
from zonify.waste.log.times import NO_DATE, after_midnight

WORDS = {
    "start": word_set(
        "start started begin began from in depart departure departed left inicio comienzo desde "
        "entrada debut inizio beginn anfang von abfahrt"
    ),
    "end": word_set(
        "end ended finish finished to out until return returned back fin final termino hasta "
        "salida regreso fim fine ende bis ruckkehr"
    ),
    "duration": word_set(
        "duration hours hrs minutes mins min worked elapsed duracion horas minutos duracao duree "
        "heures durata ore dauer stunden minuten arbeitszeit"
    ),
}
TIME_WORDS = word_set("time hora heure ora zeit uhrzeit timestamp")
MINUTE_WORDS = word_set("minutes mins min minutos minuten minuti")
# Such a column holds a part of the day, or what was only planned.
PART_WORDS = word_set(
    "break breaks lunch rest overtime ot idle planned scheduled target descanso pausa pause extra "
    "extras previsto prevista"
)
PERSON_WORDS = word_set(
    "employee worker driver operator staff person name empleado operario chofer conductor nombre "
    "funcionario motorista mitarbeiter fahrer"
)
LONGEST_WEIGHING_HOURS = 0.75  # Rows that are shorter are visits to a weighbridge.
SHORTEST_TRIP_HOURS = 1 / 3  # Tickets that are closer are of one visit.
LONGEST_DAY_HOURS = 18.0
AT_MIDNIGHT_HOURS = 0.05
RowsOfDays = dict[tuple[str, int], list[int]]


class WorkedDays(NamedTuple):
    """By route and day."""

    route: list[str]
    day: Ints
    hours: Floats
    headers: list[str]
    findings: list[Finding]


def read_timesheets(table: Table, route: str, given: TimesheetColumns) -> WorkedDays:
    others = [header for header in table.columns if header != route]
    dated, day = _dates(table, others, given)
    routes, findings = table.texts(route), list[Finding]()
    start, end, duration = _time_columns(table, others, dated, given)
    if duration:
        lasted, began = read_durations(table, duration, given.unit), np.zeros(len(day))
    else:
        began, ended = (_times(table, header) for header in (start, end or start))
        lasted = (ended - began) % HOURS
    is_readable = (day != NO_DATE) & ~np.isnan(lasted)
    is_readable[list(table.overfull)] = False
    if not is_readable.any():
        raise _no_times(table, others)
    if unread := [str(table.rows[row]) for row in np.flatnonzero(~is_readable) if routes[row]]:
        findings.append(UNREADABLE_TIMES(rows=first_few(unread)))
    are_tickets = not duration and np.median(lasted[is_readable]) < LONGEST_WEIGHING_HOURS
    if are_tickets:
        is_late = after_midnight(routes, day, np.where(is_readable, began, np.nan))
        day, began = day - is_late, began + HOURS * is_late
    elif given.day_starts:
        raise InputError(
            "“{name}” shows how long each day was; leave out the time at which the crews start.",
            option="day-starts",
            name=table.name,
        )
    if not (duration or are_tickets):
        goes_on = _go_on_past_midnight(routes, day, began, lasted)
        day, began = day - goes_on, began + HOURS * goes_on
    rows_of: RowsOfDays = defaultdict(list)
    for row in np.flatnonzero(is_readable).tolist():
        rows_of[routes[row], int(day[row])] += [row] * bool(routes[row])
    rows_of = {key: rows for key, rows in rows_of.items() if rows}
    if duration:
        hours, said = _added_up(table, others, rows_of, lasted)
    elif are_tickets:
        hours, said = _from_tickets(rows_of, began + lasted, given.day_starts)
    else:
        hours, said = [_covered(began[rows], lasted[rows]) for rows in rows_of.values()], []
    return WorkedDays(
        route=[name for name, _ in rows_of],
        day=np.array([each for _, each in rows_of], np.int64),
        hours=np.array(hours),
        headers=list(dict.fromkeys(filter(None, (dated, route, start, end, duration)))),
        findings=findings + said,
    )


def read_durations(table: Table, header: str, unit: str | None) -> Floats:
    """In hours, and NaN where a cell has none."""
    written = _each(table, header, written_duration)
    plain = read_coordinates(table, header)  # No duration has a mark for thousands either.
    if (unit or ("minutes" if MINUTE_WORDS & set(words_of(header)) else "hours")) == "minutes":
        plain = plain / MINUTES
    hours = np.where(np.isnan(written), plain, written)
    hours[~(hours > 0)] = np.nan
    if not np.isnan(hours).all() and (usual := np.nanmedian(hours)) > LONGEST_DAY_HOURS:
        raise InputError(
            "“{column}” would make a usual day {hours} hours long. Choose the column of one "
            "day's hours, or say that it is in minutes.",
            option="unit",
            column=header,
            hours=round(usual),
        )
    return hours


def _each(table: Table, header: str, read: Callable[[str], float]) -> Floats:
    texts = table.texts(header)
    value_of = {text: read(text) for text in set(texts)}
    return np.array([value_of[text] for text in texts], float)


def _times(table: Table, header: str) -> Floats:
    """A column of plain numbers with fractions is in hours, as 6.5 for half past six."""
    hours, numbers = _each(table, header, time_of_day), read_coordinates(table, header)
    is_unread = np.isnan(hours) & (numbers % 1 > 0) & (numbers < HOURS)
    return np.where(numbers <= HOURS, numbers, np.nan) if is_unread.any() else hours


def _dates(table: Table, headers: list[str], given: TimesheetColumns) -> tuple[str, Ints]:
    found = [table.header(given.date)] if given.date else date_columns(table, headers)
    found.sort(key=lambda header: bool(WORDS["end"] & set(words_of(header))))
    if not (found and any(days := read_dates(table, found[0], given.dates))):
        raise InputError(
            "No column of “{name}” was recognised as dates; choose one of: {choices}.",
            option="date",
            name=table.name,
            choices=headers,
        )
    return found[0], np.array([each.toordinal() if each else NO_DATE for each in days])


def _time_columns(
    table: Table, headers: list[str], dated: str, given: TimesheetColumns
) -> tuple[str, str, str]:
    """Those of the start, the end and the duration. What is not used is ""."""

    def first(words: Iterable[str], read: Callable[[Table, str], Floats], *taken: str) -> str:
        for header in headers:
            own = set(words_of(header))
            is_headed = own & set(words) and not own & PART_WORDS and header not in taken
            if is_headed and np.isnan(read(table, header)).mean() <= 0.5:
                return header
        return ""

    def durations(table: Table, header: str) -> Floats:
        return np.fmax(_each(table, header, written_duration), read_coordinates(table, header))

    start, end, duration = (
        name and table.header(name) for name in (given.start, given.end, given.duration)
    )
    if duration:
        return "", "", duration
    start = first(WORDS["start"], _times, end or "") if start is None else start
    end = first(WORDS["end"], _times, start) if end is None else end
    is_guessed = given.duration is None and not (given.start or given.end)
    if not (start and end) and is_guessed and (duration := first(WORDS["duration"], durations)):
        return "", "", duration
    has_own_times = any(map(hour_of, table.texts(dated)))
    if not (start := start or end or (dated if has_own_times else first(TIME_WORDS, _times))):
        raise _no_times(table, headers)
    return start, end, ""


def _no_times(table: Table, headers: list[str]) -> InputError:
    return InputError(
        "No times were found in “{name}”; choose its columns of a start and an end, or of a "
        "duration, from: {choices}.",
        option="start",
        name=table.name,
        choices=headers,
    )


def _go_on_past_midnight(routes: list[str], day: Ints, began: Floats, lasted: Floats) -> Flags:
    """Some programs end a night's row at midnight, and start another for the rest of it."""
    are_cut = np.flatnonzero(np.abs(began + lasted - HOURS) <= AT_MIDNIGHT_HOURS)
    nights = {(routes[row], day[row] + 1) for row in are_cut}
    follows = np.array([each in nights for each in zip(routes, day, strict=True)])
    return follows & (began <= AT_MIDNIGHT_HOURS)


def _covered(began: Floats, lasted: Floats) -> float:
    """The time in which anyone worked, so that a crew of three counts once."""
    hours, until = 0.0, -np.inf
    for start, end in sorted(zip(began, began + lasted, strict=True)):
        hours, until = hours + max(0.0, end - max(start, until)), max(until, end)
    return hours


def _added_up(
    table: Table, headers: Sequence[str], rows_of: RowsOfDays, lasted: Floats
) -> tuple[list[float], list[Finding]]:
    """A crew's day is as long as that of its longest-working member."""
    named = next((header for header in headers if PERSON_WORDS & set(words_of(header))), None)
    people = table.texts(named) if named else [""] * len(lasted)
    hours, added = [], 0
    for rows in rows_of.values():
        of_person: dict[str, float] = defaultdict(float)
        for row in rows:
            of_person[people[row]] += lasted[row]
        hours.append(max(of_person.values()))
        added += len(of_person) < len(rows)
    return hours, [ROWS_OF_A_DAY_ADDED(count=added)] * bool(added)


def _from_tickets(
    rows_of: RowsOfDays, weighed_at: Floats, day_starts: str | None
) -> tuple[list[float], list[Finding]]:
    if day_starts:
        if np.isnan(start := time_of_day(str(day_starts).strip())):
            raise InputError(
                "“{value}” is not a time of day; write it as 06:30.",
                option="day-starts",
                value=str(day_starts),
            )
        return [(weighed_at[rows].max() - start) % HOURS for rows in rows_of.values()], []
    hours = []
    for rows in rows_of.values():
        later_trips = np.count_nonzero(np.diff(np.sort(weighed_at[rows])) > SHORTEST_TRIP_HOURS)
        span = np.ptp(weighed_at[rows])
        hours.append(span * (later_trips + 1) / later_trips if later_trips else np.nan)
    if np.isnan(hours).mean() > 0.5:
        raise InputError(
            "Most days have only one time, which does not show how long they were. Choose the "
            "columns of a start and an end, or give the time at which the crews start.",
            option="day-starts",
        )
    return hours, [HOURS_FROM_TICKETS()]
