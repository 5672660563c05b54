"""Waste from the user's own table of points, streets or areas."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from zonify.city.model import City, Waste
from zonify.errors import InputError
from zonify.messages import Message, first_few
from zonify.names import one_line
from zonify.numeric.arrays import Floats, sums
from zonify.readers.files import Source
from zonify.readers.layers import open_source, read_table
from zonify.readers.numbers import read_amounts
from zonify.readers.table import Table
from zonify.waste.columns import UNITS, WasteColumns, guess_columns
from zonify.waste.estimates import (
    DAYS,
    KG_PER_PERSON_DAY,
    kg_per_person,
)
from zonify.waste.landing import land


def load_waste(
    city: City,
    source: Source | Table,
    *,
    columns: WasteColumns | None = None,
    crs: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    kg_per_person_day: float = KG_PER_PERSON_DAY,
    days: float = DAYS,
) -> City:
    """Take the waste from a table or GIS file of points, streets, lines or areas.

    Args:
        city: It is not changed.
        source: A path, bytes or an open binary file (docs/files.md).
        columns: Which column holds what. Whatever is left out is guessed.
        crs: The EPSG code of projected coordinates, if the file does not state it.
        decimal: "." or ",", where the amounts alone do not show which is the decimal mark.
        encoding: The code page of a CSV file, such as "cp1250".
        kg_per_person_day: For amounts in persons: kilograms that one throws away in a day.
        days: For amounts in persons: days between collections.

    Returns:
        The city with that waste. `waste.source` says how the file was read, and `waste.left_out`
        lists the rows that were not counted.

    Raises:
        InputError: The file cannot be read, is ambiguous, or has no row in the service area.
    """
    if decimal not in (None, ".", ","):
        raise InputError("The decimal mark is “{value}”; give a point or a comma.", value=decimal)
    table = (
        source if isinstance(source, Table) else read_table(open_source(source), encoding=encoding)
    )
    given = columns or WasteColumns()
    columns = guess_columns(table, given)
    amount = np.ones(len(table.rows))
    if columns.weight:
        beside = [column for column in (columns.x, columns.y) if column]
        amount = read_amounts(table, columns.weight, decimal, beside)
    factor = {"tonnes": 1000.0, "persons": kg_per_person(kg_per_person_day, days)}
    amount = amount * factor.get(columns.unit or "", 1.0)

    landing, misplaced = land(city, table, columns, crs)
    landed = sums(landing.row, landing.share, len(amount))
    faults = _faults(table, amount, landed, misplaced)
    counted = amount.copy()
    counted[list(faults)] = 0
    if len(faults) == len(amount):
        raise InputError(
            "No row of “{name}” could be used (row {row}: {reason}); check the columns, "
            "the coordinate system, and that it is the same city.",
            name=table.name,
            row=str(table.rows[0]),
            reason=faults[0],
        )
    load = sums(landing.kerb, counted[landing.row] * landing.share, len(city.blocks.block))
    notes = [*table.notes, *_fault_notes(table, faults)]
    unused = [header for header in table.columns if header not in vars(columns).values()]
    if given.weight is None and not columns.weight and unused:
        notes.append(
            Message(
                "Each row counts as 1, as no column of amounts was recognised among: {choices}.",
                choices=first_few(unused),
            )
        )
    if (beyond := counted.sum() - load.sum()) > 1e-6 * counted.sum():
        notes.append(
            Message(
                "Some areas or lines reach past the service area; their share outside it, "
                "{amount} in all, was left out.",
                amount=round(beyond, 1),
            )
        )
    left_out = tuple((table.rows[row], why, _cells(table, row)) for row, why in faults.items())
    source_note = _describe(table, columns, len(amount) - len(faults), kg_per_person_day, days)
    unit = "count" if columns.unit == "count" else "kg"
    return replace(city, waste=Waste(load, unit, source_note, tuple(notes), left_out))


def _faults(
    table: Table, amount: Floats, landed: Floats, misplaced: list[Message]
) -> dict[int, Message]:
    faults = {row: misplaced[row] for row in np.flatnonzero(landed == 0).tolist()}
    for rows, reason in (
        (np.flatnonzero(amount < 0).tolist(), Message("negative amount")),
        (np.flatnonzero(np.isnan(amount)).tolist(), Message("amount missing or unreadable")),
        (table.overfull, Message("more cells than there are headers")),
    ):
        faults |= dict.fromkeys(rows, reason)
    return dict(sorted(faults.items()))


def _fault_notes(table: Table, faults: dict[int, Message]) -> list[Message]:
    rows_by_reason: dict[Message, list[str]] = defaultdict(list)
    for row, reason in faults.items():
        rows_by_reason[reason].append(str(table.rows[row]))
    return [
        Message(
            "Rows left out, {reason}: {count} (row {rows}).",
            reason=reason,
            count=len(rows),
            rows=first_few(rows),
        )
        for reason, rows in rows_by_reason.items()
    ]


def _cells(table: Table, row: int) -> str:
    return one_line(" | ".join(str(cells[row]) for cells in table.columns.values()))[:300]


def _describe(table: Table, columns: WasteColumns, rows: int, kg: float, days: float) -> Message:
    place = [name for name in (columns.x, columns.y, columns.way, columns.street) if name]
    unit = UNITS[columns.unit or "count"]
    if columns.unit == "persons":
        unit = Message("persons, assuming {kg} kg a day for {days} days", kg=kg, days=days)
    return Message(
        "From {rows} rows of “{name}”, placed by {place}; amount: {amount}, read as {unit}.",
        rows=rows,
        name=table.name,
        place=place or Message("their shapes"),
        amount=f"“{columns.weight}”" if columns.weight else Message("1 for each row"),
        unit=unit,
    )
