"""Read a table of the types of a mixed fleet."""

import math
from typing import Any

from zonify.errors import InputError
from zonify.numeric.arrays import Floats
from zonify.readers.files import Source
from zonify.readers.headers import words_of
from zonify.readers.layers import open_source, read_table
from zonify.readers.numbers import read_amounts, read_coordinates
from zonify.readers.table import Table
from zonify.settings.truck import TRUCK_SIZES, TruckType
from zonify.settings.truck_types import checked_fleet
from zonify.text.names import word_set

# A header goes to the first of these that it has a word of.
WORDS = {
    "axle_load_t": word_set("axle eje eixo essieu achslast"),
    "cost": word_set("cost costs price coste costo custo cout kosten precio"),
    "capacity": word_set("capacity payload capacidad capacidade capacite carga load nutzlast"),
    "height_m": word_set("height alto altura hauteur hohe"),
    "weight_t": word_set("weight gvw peso poids gewicht"),
    "width_m": word_set("width ancho anchura largura largeur breite"),
    "length_m": word_set("length largo longitud comprimento longueur lange"),
    "count": word_set(
        "count trucks vehicles quantity qty number cantidad camiones unidades anzahl"
    ),
    "name": word_set("name type truck vehicle model nombre tipo camion nome nom typ"),
}
TOTAL_WORDS = word_set("total totals totales totale totaux grand sum suma soma somme summe gesamt")
REQUIRED = ("name", "count", "capacity")
KG_IN = dict.fromkeys(word_set("t tonnes tonne toneladas tn"), 1000.0)
KG_IN |= dict.fromkeys(word_set("lb lbs pounds"), 0.45359237) | {"kg": 1.0}
METRES_IN = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048}
UNCLEAR_UNITS = word_set("tons ton m yd yards litres liters litros l")  # Such as m3.


def load_fleet(source: Source) -> tuple[TruckType, ...]:
    """Read the types of a mixed fleet, for the `fleet` of `FleetSettings` (docs/fleet.md).

    Args:
        source: A path, bytes or an open binary file: a table with a `name`, a `count` and a
            `capacity` in each row, and any of `cost`, `height_m`, `weight_t`, `width_m`,
            `length_m` and `axle_load_t`.

    Returns:
        A `TruckType` for each row.

    Raises:
        InputError: A column is missing, or a cell is no number in its range.
    """
    table = read_table(open_source(source))
    if table.overfull:
        raise InputError(
            "Row {row} of “{name}” has more cells than there are headers; check its commas.",
            row=str(table.rows[min(table.overfull)]),
            name=table.name,
        )
    headers: dict[str, str] = {}
    for header in table.columns:
        if role := next((role for role in WORDS if WORDS[role] & set(words_of(header))), None):
            if role in headers and role != "name":
                raise InputError(
                    "“{name}” has both “{one}” and “{other}”; keep only the one that is meant.",
                    name=table.name,
                    one=headers[role],
                    other=header,
                )
            headers.setdefault(role, header)
    if lacking := [role for role in REQUIRED if role not in headers]:
        raise InputError(
            "“{name}” has no column “{column}”. A fleet has a row for each type of truck, under "
            "the headers name, count and capacity.",
            name=table.name,
            column=lacking[0],
        )
    columns: dict[str, list[Any]] = {"name": table.texts(headers.pop("name"))}
    columns |= {role: _numbers(table, role, header) for role, header in headers.items()}
    rows = (dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True))
    types = (TruckType(**row) for row in rows if any(row.values()) and not _is_total(row["name"]))
    if not (fleet := checked_fleet(types)):
        raise InputError("The fleet has no trucks; give a type a count.")
    return fleet


def _is_total(name: str) -> bool:
    """A spreadsheet's row of sums would double the fleet."""
    words = set(words_of(name))
    return bool(words) and words <= TOTAL_WORDS


def _numbers(table: Table, role: str, header: str) -> list[float | None]:
    """A size is too small a number to have a mark for thousands."""
    factor = _factor(role, header)
    is_small = role in TRUCK_SIZES and factor == 1
    values = read_coordinates(table, header) if is_small else _amounts(table, header)
    for row, text, value in zip(table.rows, table.texts(header), values, strict=True):
        if text and math.isnan(value):
            raise InputError(
                "Row {row} of “{name}” has “{value}” under “{column}”; give a plain number.",
                row=str(row),
                name=table.name,
                value=text,
                column=header,
            )
    return [None if math.isnan(value) else value * factor for value in values.tolist()]


def _amounts(table: Table, header: str) -> Floats:
    try:
        return read_amounts(table, header, None, [])
    except InputError as error:
        if error.option != "decimal":  # A fleet has no such option, and so needs another remedy.
            raise
        raise InputError(
            "A number under “{column}” in “{name}” could be a decimal or thousands; write it as "
            "9000 or 9.5.",
            name=table.name,
            column=header,
        ) from error


def _factor(role: str, header: str) -> float:
    """From the unit that the header names, to that of the field."""
    words = words_of(header)
    if role == "capacity" and UNCLEAR_UNITS.intersection(words):
        raise InputError(
            "The unit of “{column}” is not clear; give each capacity in kg, or in items if the "
            "waste is a count.",
            column=header,
        )
    if role == "capacity":
        return next((KG_IN[word] for word in words if word in KG_IN), 1.0)
    if role.endswith("_t"):
        return next((KG_IN[word] / 1000 for word in words if word in KG_IN), 1.0)
    units = METRES_IN if role.endswith("_m") else {}
    return next((units[word] for word in words if word in units), 1.0)
