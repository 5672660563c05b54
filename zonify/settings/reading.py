"""How a user's file is read. Whatever is left as None is guessed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from zonify.settings.setting import Listed, setting
from zonify.settings.units import PERIODS, UNITS
from zonify.text.messages import Message

DECIMAL_MARKS = {".": "1,234.5", ",": "1.234,5"}


def column(label: Message, help: Message | None = None, **facts: Any) -> Any:
    return setting(None, label, help, form="COLUMN", **facts)


def coordinate_system() -> Any:
    return setting(None, Message("Coordinate system, if a file does not state it"), form="EPSG")


def decimal_mark() -> Any:
    return setting(None, Message("Decimal mark"), choices=DECIMAL_MARKS, form=".|,")


def encoding_name() -> Any:
    tip = Message("Such as cp1250, if names look wrong.")
    return setting(None, Message("Encoding"), tip, form="NAME")


def row_filter() -> Any:
    tip = Message("Only the rows with these values are kept.")
    facts = {"listed": Listed.REPEATED, "flag": "filter", "form": "COLUMN=VALUE"}
    return setting({}, Message("Filter by"), tip, **facts)


@dataclass(frozen=True, kw_only=True)
class AreasReading:
    """Of a file of zones or of districts."""

    name: str | None = column(Message("Named by"), Message("Rows of one name are one area."))
    crs: str | None = coordinate_system()
    encoding: str | None = encoding_name()
    only: Mapping[str, str | Sequence[str]] = row_filter()


@dataclass(frozen=True, kw_only=True)
class ZonesReading(AreasReading):
    street: str | None = column(Message("Street names are in"), Message("For a list of streets."))
    day: str | None = column(
        Message("Their days are in"), Message("Join several columns with +, as in day1+day2.")
    )
    shift: str | None = column(Message("Their shifts are in"))
    week: str | None = column(
        Message("Their weeks are in"), Message("For zones that are served in alternate weeks.")
    )
    truck: str | None = column(Message("Their trucks are in"))
    truck_type: str | None = column(Message("Their types of truck are in"))
    day_values: Sequence[tuple[str, str]] = setting(
        (),
        Message("What a value of the days means"),
        Message("Such as 1,3,5=Mon+Wed+Fri. With nothing after the =, it means no days."),
        listed=Listed.REPEATED,
        flag="day-value",
        form="TEXT=ROUND",
    )


@dataclass(frozen=True, kw_only=True)
class TableReading:
    """Of a waste table, beside its `WasteColumns`."""

    crs: str | None = coordinate_system()
    decimal: str | None = decimal_mark()
    encoding: str | None = encoding_name()
    only: Mapping[str, Sequence[str]] = row_filter()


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
