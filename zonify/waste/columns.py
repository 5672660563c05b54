"""Which columns of a waste table say where the waste is, and how much."""

import re
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric.arrays import Floats
from zonify.readers.cell_shapes import pair_column
from zonify.readers.numbers import read_amounts
from zonify.readers.table import Table, cell_text
from zonify.settings.reading import WasteColumns
from zonify.settings.setting import settings_of
from zonify.settings.units import FLOWING, KG_PER_UNIT, PERIODS
from zonify.text.messages import Message, first_few
from zonify.waste.amount_headers import RANKS, HeaderMeaning, meaning_of
from zonify.waste.cell_units import kilograms, without_units

EXAMPLES = 3
PLACE_ROLES = ("x", "y", "point", "way", "street")
LEAST_NUMBER_SHARE = 0.5  # Of the cells that are not empty, for a column to be one of numbers.
SHORTEST_SERIAL = 20  # So many rows that count up by one are row numbers, whatever their header.
# Round the United States, where a ton is a short ton. West, south, east and north.
SHORT_TON_LANDS = shapely.box(-180, 18, -64, 72)


def guess_columns(table: Table, given: WasteColumns, city: City) -> WasteColumns:
    """Fill in what the user left open. Only the columns that will be used are set."""
    place = guess_place(table, given)
    for name in ("unit", "period"):
        settings_of(WasteColumns)[name].checked(getattr(given, name))
    if given.weight is None:
        weight = _amount_column(table, free_headers(table, place), given.unit, city)
    else:
        weight = given.weight and table.header(given.weight)
    suggested = suggested_unit(table, weight, city)
    unit = given.unit or suggested.unit
    if unit is None:
        raise InputError(
            "“{column}” may be in tonnes or in short tons; say which.", option="unit", column=weight
        )
    period = given.period or (unit in FLOWING and suggested.period) or "collection"
    if period != "collection" and unit not in FLOWING:
        raise InputError(
            "Only a weight or a volume can be {period}; choose such a unit, or no period.",
            option="period",
            period=PERIODS[period],
        )
    return replace(place, weight=weight, unit=unit, period=period)


def amounts_in(
    table: Table, columns: WasteColumns, given: WasteColumns, decimal: str | None, city: City
) -> tuple[WasteColumns, Floats, bool]:
    """The columns, each row's amount, and whether the cells gave their units. Those are now kg."""
    if not columns.weight:
        return columns, np.ones(len(table.rows)), False
    beside = [column for column in (columns.x, columns.y) if column]
    if columns.unit not in KG_PER_UNIT or not any(without_units(table, columns.weight)[1]):
        return columns, read_amounts(table, columns.weight, decimal, beside), False
    meaning = header_meaning(columns.weight, city)
    unit = columns.unit if given.unit or (meaning and meaning.role != "weight") else None
    kg = kilograms(table, columns.weight, unit, decimal, uses_pounds(city), beside)
    return replace(columns, unit="kg"), kg, True


def guess_place(table: Table, given: WasteColumns) -> WasteColumns:
    named = {role: table.header(name) for role in PLACE_ROLES if (name := getattr(given, role))}
    x, y = coordinate_columns(table)
    place: dict[str, str | None]
    if named.keys() & {"x", "y"}:
        place = {"x": named.get("x") or x, "y": named.get("y") or y}
    elif named:
        place = dict(named)
    elif table.shapes is not None and not shapely.is_missing(table.shapes).all():
        place = {}
    elif x and y:
        place = {"x": x, "y": y}
    else:
        found = {"point": pair_column(table), "way": table.find("way")}
        place = next(({r: h} for r, h in found.items() if h), {"street": table.find("street")})
    if None in place.values():
        raise InputError(
            "“{name}” does not say where the waste is: its columns are {choices}; "
            "choose those for longitude and latitude, street name or OSM way id.",
            name=table.name,
            choices=first_few(list(table.columns), 12),
        )
    return WasteColumns(**place)


def suggested_unit(table: Table, weight: str, city: City) -> WasteColumns:
    """The unit and the period that a column's header gives; kg if it gives none."""
    # zonify's own export says in a column of its own what its load_kg holds.
    is_exported_count = weight == "load_kg" and set(table.columns.get("load_unit", ())) == {"count"}
    if not weight or is_exported_count:
        return WasteColumns(unit="count", period="collection")
    meaning = header_meaning(weight, city)
    if meaning is None:
        return WasteColumns(unit="kg", period="collection")
    return WasteColumns(unit=meaning.unit, period=meaning.period)


def header_meaning(header: str, city: City) -> HeaderMeaning | None:
    return meaning_of(header, uses_pounds(city))


def uses_pounds(city: City) -> bool:
    return bool(shapely.contains_xy(SHORT_TON_LANDS, city.projection.lon, city.projection.lat))


def free_headers(table: Table, columns: WasteColumns) -> list[str]:
    used = {getattr(columns, role) for role in (*PLACE_ROLES, "weight")}
    return [header for header in table.columns if header not in used]


def coordinate_columns(table: Table) -> tuple[str | None, str | None]:
    """By their names, or else two headers that differ only by an x and a y."""
    x, y = table.find("x"), table.find("y")
    if x and y and x != y:
        return x, y
    by_spelling = {header.lower(): header for header in table.columns}
    for spelling, header in by_spelling.items():
        for letter in re.finditer("x", spelling):
            if other := by_spelling.get(f"{spelling[: letter.start()]}y{spelling[letter.end() :]}"):
                return header, other
    return (None, None) if x == y else (x, y)


def _amount_column(table: Table, headers: list[str], unit: str | None, city: City) -> str:
    """The one column whose header and values agree that it holds the amounts; "" if none might."""
    meanings = {
        header: meaning
        for header in headers
        if (meaning := header_meaning(header, city))
        and any(character.isdigit() for text in set(table.texts(header)) for character in text)
    }
    if not meanings:
        return ""
    of_unit = [header for header in meanings if unit and meanings[header].unit == unit]
    best_rank = min(RANKS[meaning.role] for meaning in meanings.values())
    rivals = of_unit or [header for header in meanings if RANKS[meanings[header].role] == best_rank]
    rivals = [header for header in rivals if meanings[header].is_plain] or rivals
    # The same waste may be given twice, as in kg and in tonnes.
    best_role = min((meanings[header].role for header in rivals), key=list(RANKS).index)
    if all(meanings[header].is_plain for header in rivals):
        rivals = [header for header in rivals if meanings[header].role == best_role]
    header, meaning = rivals[0], meanings[rivals[0]]
    only_lacks_unit = meaning.unit is None and meaning.is_plain
    if (
        len(rivals) == 1
        and (meaning.is_sure or only_lacks_unit)
        and _values_fit(table, header, meaning)
    ):
        return header
    examples = (
        Message("“{column}” ({values})", column=h, values=_examples(table, h)) for h in meanings
    )
    raise InputError(
        "It is not clear which column of “{name}” holds the amounts: {choices}. Choose one and "
        "its unit, or none to count each row as 1.",
        option="weight",
        name=table.name,
        choices=first_few(list(examples)),
    )


def _examples(table: Table, header: str) -> list[Any]:
    filled = islice((cell for cell in table.columns[header] if cell != ""), EXAMPLES)
    return [cell if isinstance(cell, float) else cell_text(cell) for cell in filled]


def _values_fit(table: Table, header: str, meaning: HeaderMeaning) -> bool:
    table = without_units(table, header)[0]
    filled = sum(bool(text) for text in table.texts(header))
    for mark in ".,":
        amounts = read_amounts(table, header, mark, beside=[])
        amounts = amounts[np.isfinite(amounts)]
        is_serial = len(amounts) >= SHORTEST_SERIAL and (np.diff(amounts) == 1).all()
        is_whole = meaning.role != "count" or not (amounts % 1).any()
        if len(amounts) >= LEAST_NUMBER_SHARE * filled and is_whole and not is_serial:
            return True
    return False
