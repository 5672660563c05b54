"""How a user's file is read. Whatever is left as None is guessed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from zonify.settings.setting import Listed, setting
from zonify.settings.units import KG_PER_UNIT, PERIODS, UNITS
from zonify.text.messages import Message

DECIMAL_MARKS = {".": "1,234.5", ",": "1.234,5"}
DATE_ORDERS = {"dmy": Message("Day first"), "mdy": Message("Month first")}
WEIGHT_UNITS = {unit: UNITS[unit] for unit in KG_PER_UNIT}


def column(label: Message, help: Message | None = None, **facts: Any) -> Any:
    return setting(None, label, help, form="COLUMN", **facts)


def coordinate_system() -> Any:
    return setting(None, Message("Coordinate system, if a file does not state it"), form="EPSG")


def _decimal_mark() -> Any:
    return setting(None, Message("Decimal mark"), choices=DECIMAL_MARKS, form=".|,")


def _encoding() -> Any:
    tip = Message("Such as cp1250, for a text file that is not UTF-8, UTF-16 or cp1252.")
    return setting(None, Message("Encoding"), tip, form="NAME")


@dataclass(frozen=True, kw_only=True)
class AreasReading:
    """Of a file of zones or of districts."""

    name: str | None = column(Message("Named by"), Message("Rows of one name are one area."))
    crs: str | None = coordinate_system()


@dataclass(frozen=True, kw_only=True)
class ZonesReading(AreasReading):
    day: str | None = column(Message("Their days are in"))


@dataclass(frozen=True, kw_only=True)
class TableReading:
    """Of a waste table, beside its `WasteColumns`."""

    crs: str | None = coordinate_system()
    decimal: str | None = _decimal_mark()
    encoding: str | None = _encoding()
    only: Mapping[str, Sequence[str]] = setting(
        {},
        Message("Filter by"),
        Message("Only the rows with these values are kept."),
        listed=Listed.REPEATED,
        flag="filter",
        form="COLUMN=VALUE",
    )


@dataclass(frozen=True, kw_only=True)
class WasteColumns:
    """Which column of a waste table holds what, for `load_waste`. Any left as None is guessed.

    Headers are matched whatever their case and accents.

    Attributes:
        x: The column of longitudes or eastings.
        y: The column of latitudes or northings.
        way: A column of OpenStreetMap way ids, in place of `x` and `y`.
        street: A column of street names, in place of those.
        weight: The column of amounts. "" counts each row as one.
        unit: What the amounts are: "kg", "tonnes", "pounds", "short-tons", "litres", "persons",
            "households" or "count".
        point: A column with both coordinates in each cell, in either order.
        period: What a weight or a volume is for: one "collection", or a "day", "week", "month"
            or "year".
        id: For points, the column that names each stop. "" uses the row numbers.
    """

    x: str | None = column(Message("Longitude or X"))
    y: str | None = column(Message("Latitude or Y"))
    way: str | None = column(Message("OSM way id"))
    street: str | None = column(Message("Street name"))
    weight: str | None = column(Message("Amount"))
    unit: str | None = setting(None, Message("Unit"), choices=UNITS)
    point: str | None = column(Message("Both coordinates in one column"))
    period: str | None = setting(None, Message("Period"), choices=PERIODS)
    id: str | None = column(Message("Stops are named by"))


@dataclass(frozen=True, kw_only=True)
class LogColumns:
    """How to read the weighings, for `load_weighings`. Any left as None is guessed.

    Attributes:
        date: The column of dates.
        route: The column that has the zones' names.
        weight: The column of net weights.
        unit: "kg", "tonnes", "pounds" or "short-tons".
        dates: "dmy" or "mdy", where the dates do not show which comes first.
        decimal: "." or ",", likewise.
        encoding: The code page of a CSV file, such as "cp1250".
    """

    date: str | None = column(Message("Date"))
    route: str | None = column(Message("Route"))
    weight: str | None = column(Message("Net weight"))
    unit: str | None = setting(None, Message("Unit"), choices=WEIGHT_UNITS)
    dates: str | None = setting(None, Message("Order of the dates"), choices=DATE_ORDERS)
    decimal: str | None = _decimal_mark()
    encoding: str | None = _encoding()
