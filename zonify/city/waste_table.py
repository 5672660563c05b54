"""Waste from the user's own table of points, streets or areas."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from zonify.arrays import Floats, Ints, Ragged, Shapes, ranks, sums
from zonify.city.model import City, Waste
from zonify.city.read.files import Source
from zonify.city.read.layers import AREAS, LINES, in_wgs84, open_source, read_table, simple_parts
from zonify.city.read.numbers import read_amounts, read_coordinates
from zonify.city.read.table import Table, matching_headers
from zonify.city.read.text import folded, one_line
from zonify.city.waste import (
    DAYS,
    KG_PER_PERSON_DAY,
    SAMPLE_STEP_M,
    kerb_of_points,
    kerbs_in_areas,
    kg_per_person,
)
from zonify.errors import InputError
from zonify.messages import Message, first_few

UNITS = {
    "kg": Message("kg per collection"),
    "tonnes": Message("tonnes per collection"),
    "persons": Message("persons"),
    "count": Message("a plain count"),
}
ROLES = ("x", "y", "way", "street", "weight")


@dataclass(frozen=True, kw_only=True)
class WasteColumns:
    """Which column holds what. None is guessed; a `weight` of "" counts each row as one."""

    x: str | None = None
    y: str | None = None
    way: str | None = None
    street: str | None = None
    weight: str | None = None
    unit: str | None = None


class _Landing(NamedTuple):
    """The share of a row's amount that goes to a kerb."""

    row: Ints
    kerb: Ints
    share: Floats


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
    """Return the city with the waste of a CSV, xlsx or GIS file of points, streets or areas."""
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

    landing, misplaced = _land(city, table, columns, crs)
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


def _land(
    city: City, table: Table, columns: WasteColumns, crs: str | None
) -> tuple[_Landing, list[Message]]:
    """Where each row goes, and for each row what to say if it goes nowhere."""
    if columns.way or columns.street:
        unknown = Message("no such street in the service area")
        return _on_streets(city, table, columns), [unknown] * len(table.rows)
    if columns.x and columns.y:
        xy = np.column_stack([read_coordinates(table, name) for name in (columns.x, columns.y)])
        points = shapely.points(np.nan_to_num(xy))
        points[~np.isfinite(xy).all(axis=1)] = None
        table = replace(table, shapes=points, crs=None)
    near = (city.projection.lon, city.projection.lat)

    def attempt(shapes: Shapes | None) -> _Landing:
        degrees = in_wgs84(replace(table, shapes=shapes), crs, near).shapes
        return _on_shapes(city, city.projection.to_metres(degrees))

    landing = attempt(table.shapes)
    if not len(landing.row) and len(attempt(shapely.transform(table.shapes, np.fliplr)).row):
        raise InputError(
            "“{name}” has latitude and longitude swapped; swap the two columns.", name=table.name
        )
    far, blank = Message("outside the service area"), Message("position missing or unreadable")
    return landing, [blank if gone else far for gone in shapely.is_missing(table.shapes)]


def _on_streets(city: City, table: Table, columns: WasteColumns) -> _Landing:
    """Spread each row over the kerbs of its street, by length."""
    blocks = city.blocks
    served = np.flatnonzero(blocks.kerb_m > 0)
    if columns.way:
        keys = [str(way) for way in city.streets.way[blocks.street[served >> 1]]]
        cells = (str(cell).strip().lower() for cell in table.columns[columns.way])
        wanted = [c.removeprefix("way/").removeprefix("w").removesuffix(".0") for c in cells]
    else:
        plain = [folded(name) for name in city.names]
        keys = [plain[name] for name in blocks.name[served >> 1]]
        wanted = [folded(str(cell)) for cell in table.columns[columns.street or ""]]
    kerbs_of: dict[str, list[int]] = defaultdict(list)
    for key, kerb in zip(keys, served.tolist(), strict=True):
        kerbs_of[key].append(kerb)
    kerbs = Ragged.of([np.array(kerbs_of[key] if key else [], np.int64) for key in wanted])
    row, metres = kerbs.owners, blocks.kerb_m[kerbs.items]
    return _Landing(row, kerbs.items, metres / sums(row, metres, len(wanted))[row])


def _on_shapes(city: City, shapes: Shapes) -> _Landing:
    """Points go to the nearest kerb; lines and areas are spread evenly along theirs."""
    count = len(shapes)
    coordinates, owner = shapely.get_coordinates(shapes, return_index=True)
    shapes[owner[~(np.abs(coordinates) < 1e6).all(axis=1)]] = None
    areas, area_row = simple_parts(shapes, AREAS)
    areas = shapely.make_valid(areas, method="structure")
    inside = shapely.intersection(areas, city.area)
    # An area on the edge of the service area counts in full; one well past it, in proportion.
    share = (
        shapely.area(inside)
        / np.maximum(sums(area_row, shapely.area(areas), count), 1e-9)[area_row]
    )
    row_share = sums(area_row, share, count)[area_row]
    share = np.where(row_share > 0.95, share / np.maximum(row_share, 0.95), share)
    part, kerb, metres = kerbs_in_areas(city.blocks, areas) if len(areas) else (area_row,) * 3
    kerb_m = sums(part, metres, len(areas))
    spread = _Landing(area_row[part], kerb, share[part] * metres / kerb_m[part])

    enclosed = (kerb_m == 0) & (share > 0)
    centres = shapely.get_coordinates(shapely.point_on_surface(inside[enclosed]))
    lines, line_row = simple_parts(shapes, LINES)
    steps = np.ceil(shapely.length(lines) / SAMPLE_STEP_M).astype(np.int64).clip(1, 2_000)
    position = (ranks(steps) + 0.5) / np.repeat(steps, steps)
    marks = shapely.line_interpolate_point(np.repeat(lines, steps), position, normalized=True)
    points, point_row = simple_parts(shapes, 0)
    mark_row = np.concatenate([point_row, np.repeat(line_row, steps)])
    mark_share = 1 / np.bincount(mark_row, minlength=count)[mark_row]
    kept = ~np.isin(mark_row, area_row)
    xy = np.vstack([shapely.get_coordinates(np.concatenate([points, marks])[kept]), centres])
    row = np.concatenate([mark_row[kept], area_row[enclosed]])
    shares = np.concatenate([mark_share[kept], share[enclosed]])
    nearest = kerb_of_points(city.blocks, xy)
    spots = (row[nearest >= 0], nearest[nearest >= 0], shares[nearest >= 0])
    return _Landing._make(np.concatenate(pair) for pair in zip(spread, spots, strict=True))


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
