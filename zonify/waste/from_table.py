"""Waste from the user's own table of points, streets or areas."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from zonify.city.model import City
from zonify.city.waste import Recipe, Waste
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.waste import (
    FRACTIONS_ADDED_UP,
    NO_AMOUNT_COLUMN,
    ROWS_LEFT_OUT,
    UNIT_GUESSED,
    UNUSUAL_TOTAL,
    WASTE_BEYOND_AREA,
)
from zonify.numeric.arrays import Floats, sums
from zonify.readers.files import Source, bundled
from zonify.readers.layers import open_source, read_table
from zonify.readers.table import Table
from zonify.settings.reading import WasteColumns
from zonify.settings.setting import changed_from_default
from zonify.settings.units import UNITS
from zonify.settings.waste import Assumptions
from zonify.text.messages import Message, first_few
from zonify.text.names import one_line
from zonify.waste.columns import (
    PLACE_ROLES,
    amounts_in,
    free_headers,
    guess_columns,
    header_meaning,
)
from zonify.waste.emptyings import by_bin
from zonify.waste.fractions import Filter, as_lists, categories, filtered, fraction_column
from zonify.waste.gaps import gap_days_of
from zonify.waste.landing import land
from zonify.waste.stops import id_column, id_findings, stops_of
from zonify.waste.units import assumed_for, describe_unit, idle_assumptions, load_of_one

# Outside this range, the kilograms on a kilometre of street suggest a wrong unit or period.
LEAST_KG_PER_KM, MOST_KG_PER_KM = 5, 10_000
ROUNDING = 1e-6
LONGEST_ROW_TEXT = 300


def load_waste(
    city: City,
    source: Source | Table,
    *,
    columns: WasteColumns | None = None,
    crs: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    kg_per_person_day: float = Assumptions.kg_per_person_day,
    days: float = Assumptions.days,
    persons_per_household: float = Assumptions.persons_per_household,
    kg_per_litre: float = Assumptions.kg_per_litre,
    only: Filter | None = None,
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
        days: For those, and for amounts of a period: days between collections.
        persons_per_household: For amounts in households.
        kg_per_litre: For amounts in litres: what a litre of container holds when it is emptied.
        only: The values to keep in some columns, such as {"fraction": ["paper", "glass"]}.

    Returns:
        The city with that waste. `waste.source` says how the file was read, and `waste.left_out`
        lists the rows that were not counted.

    Raises:
        InputError: The file cannot be read, is ambiguous, or has no row in the service area.
    """
    if decimal not in (None, ".", ","):
        raise InputError("The decimal mark is “{value}”; give a point or a comma.", value=decimal)
    rates = {
        "kg_per_person_day": kg_per_person_day,
        "days": days,
        "persons_per_household": persons_per_household,
        "kg_per_litre": kg_per_litre,
    }
    assumptions = Assumptions(**rates)
    files = [] if isinstance(source, Table) else open_source(source)
    whole = source if isinstance(source, Table) else read_table(files, encoding=encoding)
    table, conditions = filtered(whole, only or {})
    given = columns or WasteColumns()
    columns = guess_columns(table, given, city)
    columns, amount, has_units = amounts_in(table, columns, given, decimal, city)
    unit, period = columns.unit or "count", columns.period or "collection"
    factor, used = load_of_one(unit, period, assumptions), assumed_for(unit, period)
    bins = by_bin(table, amount, given, columns)
    table, amount = bins.table, bins.amount

    landing, misplaced, landing_findings, points = landed = land(city, table, columns, crs)
    ids = "" if points is None else bins.id_header or id_column(table, given, columns)
    faults = _faults(table, amount, sums(landing.row, landing.share, len(amount)), misplaced)
    amount[list(faults)] = 0
    on_kerbs = sums(landing.kerb, amount[landing.row] * landing.share, len(city.blocks.block))
    gap_days: float | Floats | None = days if "days" in used else None
    if gap_days is None and bins.gap_days is not None:
        usual = np.full(len(on_kerbs), np.median(bins.gap_days))
        parts = amount[landing.row] * landing.share
        gap_days = gap_days_of(landing.kerb, parts, bins.gap_days[landing.row], usual)
    waste = Waste(
        load=on_kerbs * factor,
        unit="count" if unit == "count" else "kg",
        description=_describe(
            table, columns, len(amount) - len(faults), on_kerbs.sum(), assumptions, conditions
        ),
        left_out=tuple((table.rows[row], why, _cells(table, row)) for row, why in faults.items()),
        stops=stops_of(table, landed, amount * factor, list(faults), ids),
        gap_days=gap_days,
        homes=on_kerbs if unit == "households" else None,
    )
    beyond = (amount.sum() - on_kerbs.sum()) * factor
    findings = [
        *table.findings,
        *bins.findings,
        *_fault_findings(table, faults),
        *_beyond_findings(beyond, waste.total),
        *landing_findings,
        *id_findings(table, ids),
        *_column_findings(table, replace(given, unit="kg") if has_units else given, columns, city),
        *_fraction_findings(table, [whole.header(column) for column in only or {}]),
        *_total_findings(waste, city),
        *idle_assumptions(changed_from_default(assumptions).keys() - used),
    ]
    options: dict[str, Any] = {
        "columns": asdict(given),
        "crs": crs and str(crs),
        "only": as_lists(only or {}),
    }
    options |= {"decimal": decimal, "encoding": encoding, **rates}
    recipe = Recipe("table", options, bundled(files) if files else None)
    return replace(city, waste=replace(waste, findings=tuple(findings), recipe=recipe))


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
    if len(faults) == len(amount):
        raise InputError(
            "No row of “{name}” could be used (row {row}: {reason}); check the columns, "
            "the coordinate system, and that it is the same city.",
            name=table.name,
            row=str(table.rows[0]),
            reason=faults[0],
        )
    return dict(sorted(faults.items()))


def _fault_findings(table: Table, faults: dict[int, Message]) -> list[Finding]:
    rows_by_reason: dict[Message, list[str]] = defaultdict(list)
    for row, reason in faults.items():
        rows_by_reason[reason].append(str(table.rows[row]))
    return [
        ROWS_LEFT_OUT(reason=reason, count=len(rows), rows=first_few(rows))
        for reason, rows in rows_by_reason.items()
    ]


def _beyond_findings(beyond: float, total: float) -> Iterator[Finding]:
    if beyond > ROUNDING * (beyond + total):
        yield WASTE_BEYOND_AREA(amount=round(beyond, 1))


def _column_findings(
    table: Table, given: WasteColumns, columns: WasteColumns, city: City
) -> Iterator[Finding]:
    if given.weight is None and not columns.weight and (unused := free_headers(table, columns)):
        yield NO_AMOUNT_COLUMN(choices=first_few(unused))
    if columns.weight and given.unit is None:
        meaning = header_meaning(columns.weight, city)
        if meaning is None or not meaning.is_sure:
            yield UNIT_GUESSED(column=columns.weight, unit=UNITS[columns.unit or "count"])


def _fraction_findings(table: Table, filtered_headers: list[str]) -> Iterator[Finding]:
    found = {h: values for h, values in categories(table).items() if h not in filtered_headers}
    if header := fraction_column(found):
        yield FRACTIONS_ADDED_UP(column=header, choices=first_few(found[header]))


def _total_findings(waste: Waste, city: City) -> Iterator[Finding]:
    per_km = waste.total / city.street_km
    if waste.unit == "kg" and not LEAST_KG_PER_KM <= per_km <= MOST_KG_PER_KM:
        yield UNUSUAL_TOTAL(
            total=round(waste.total), per_km=round(per_km, 2 if per_km < LEAST_KG_PER_KM else None)
        )


def _cells(table: Table, row: int) -> str:
    return one_line(" | ".join(str(cells[row]) for cells in table.columns.values()))[
        :LONGEST_ROW_TEXT
    ]


def _describe(
    table: Table,
    columns: WasteColumns,
    rows: int,
    total: float,
    assumptions: Assumptions,
    conditions: list[Message],
) -> Message:
    place = [name for role in PLACE_ROLES if (name := getattr(columns, role))]
    unit = columns.unit or "count"
    read_as = describe_unit(unit, columns.period or "collection", assumptions)
    if unit != "count":
        read_as = Message("{total} {unit}", total=round(total, 1), unit=read_as)
    said = Message(
        "From {count} row of “{name}”, placed by {place}; amount: {amount}, read as {unit}.",
        "From {count} rows of “{name}”, placed by {place}; amount: {amount}, read as {unit}.",
        count=rows,
        name=table.name,
        place=place or Message("their shapes"),
        amount=f"“{columns.weight}”" if columns.weight else Message("1 for each row"),
        unit=read_as,
    )
    if conditions:
        return Message("{source} Only rows where {conditions}.", source=said, conditions=conditions)
    return said
