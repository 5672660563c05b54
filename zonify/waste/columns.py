"""Which columns of a waste table say where the waste is, and how much."""

from dataclasses import dataclass

from zonify.errors import InputError
from zonify.messages import Message, first_few
from zonify.names import folded
from zonify.readers.table import Table, matching_headers

UNITS = {
    "kg": Message("kg per collection"),
    "tonnes": Message("tonnes per collection"),
    "persons": Message("persons"),
    "count": Message("a plain count"),
}
ROLES = ("x", "y", "way", "street", "weight")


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
        unit: What the amounts are: "kg", "tonnes", "persons" or "count".
    """

    x: str | None = None
    y: str | None = None
    way: str | None = None
    street: str | None = None
    weight: str | None = None
    unit: str | None = None


def guess_columns(table: Table, given: WasteColumns) -> WasteColumns:
    """Fill in what the user left open. Only the columns that will be used are set."""
    named = {role: table.header(name) for role in ROLES if (name := getattr(given, role))}
    if named.keys() & {"x", "y"}:
        place = {role: named.get(role) or table.find(role) for role in ("x", "y")}
    elif named.keys() & {"way", "street"}:
        place = {role: named[role] for role in ("way", "street") if role in named}
    elif table.shapes is not None:
        place = {}
    elif table.find("x") and table.find("y"):
        place = {"x": table.find("x"), "y": table.find("y")}
    else:
        place = (
            {"way": table.find("way")} if table.find("way") else {"street": table.find("street")}
        )
    if None in place.values():
        raise InputError(
            "“{name}” does not say where the waste is: its columns are {choices}; "
            "choose those for longitude and latitude, street name or OSM way id.",
            name=table.name,
            choices=first_few(list(table.columns), 12),
        )
    free = [header for header in table.columns if header not in place.values()]
    weight = named.get("weight", given.weight)
    if weight is None:
        hits = (header for unit in UNITS for header in matching_headers(free, unit))
        weight = next(hits, "")
    unit = given.unit or _unit_of(weight)
    if unit not in UNITS:
        raise InputError(
            "The unit is “{value}”; choose one of: {choices}.", value=unit, choices=list(UNITS)
        )
    return WasteColumns(**place, weight=weight, unit=unit)


def _unit_of(header: str) -> str:
    if not header:
        return "count"
    if "t" in folded(header).split():
        return "tonnes"
    named = (
        unit for unit in ("tonnes", "kg", "persons", "count") if matching_headers([header], unit)
    )
    return next(named, "kg")
