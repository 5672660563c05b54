"""Read the zones that were drawn elsewhere: polygons, or streets or stops with a zone each."""

from dataclasses import replace

import numpy as np
import shapely

from zonify.city.boundary import check_on_streets
from zonify.city.demo_operation import demo_zones
from zonify.city.existing import ExistingZones, ZonesTable
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.today import (
    ONE_NAME_FOR_ALL,
    OUTLINES_MENDED,
    ROWS_WITHOUT_POLYGON,
    ZONES_OF_LINES,
    ZONES_OF_STOPS,
    ZONES_ON_NO_STREET,
    ZONES_STACKED,
)
from zonify.numeric.arrays import Ints, Shapes
from zonify.readers.files import Source
from zonify.readers.layers import (
    AREAS,
    LINES,
    POINTS,
    has_shapes,
    simple_parts,
)
from zonify.readers.table import Table
from zonify.schedule.model import NO_SCHEDULE
from zonify.settings.reading import ZonesReading
from zonify.text.messages import Message, first_few
from zonify.today.listed_streets import zones_of_edges
from zonify.today.name_column import name_column, zone_names
from zonify.today.outlines import round_edges, round_lines, round_points, united
from zonify.today.schedules import named_by_days_too, with_schedules, with_truck_types
from zonify.today.streams import MUCH_OVERLAP_SHARE, overlap_share
from zonify.today.zones_table import zones_table

MOST_ZONES = 5_000


def read_zones(city: City, source: Source, reading: ZonesReading) -> ExistingZones:
    table, street = zones_table(city, demo_zones() if source == "demo" else source, reading)
    return zones_in(city, table, replace(reading, street=street))


def zones_in(city: City, table: Table, reading: ZonesReading) -> ExistingZones:
    """`table` is in WGS 84, as is that of zones which were read before. With no shapes it is a
    list of streets."""
    dimension, parts, row, findings = _parts(table, reading)
    column, doubts = (
        name_column(table, dimension, reading) if reading.name is None else (reading.name, [])
    )
    column = column and table.header(column)
    texts, split = named_by_days_too(
        table,
        replace(reading, name=column),
        zone_names(table, column, dimension),
        dimension == AREAS,
    )
    if column and dimension != AREAS:  # A street with no zone is a gap, not a zone of its own.
        named = np.array([bool(texts[index]) for index in row], bool)
        parts, row = parts[named], row[named]
    zone, names = _grouped(row, texts)
    if not 0 < len(names) <= MOST_ZONES:
        raise InputError(
            "The file must hold from 1 to {limit} zones, and it has {n}; check that it is the "
            "right file, and which column names the zones.",
            limit=MOST_ZONES,
            n=len(names),
        )
    if len(names) == 1 < len(np.unique(row)):
        findings.append(ONE_NAME_FOR_ALL(column=column))
    if table.shapes is None:
        of_edges, said = zones_of_edges(city, table, _street_header(table, reading), row, zone)
        shapes, said = round_edges(city, of_edges, len(names)), [*said, ZONES_OF_LINES()]
    else:
        shapes, said = _drawn(city, parts, dimension, zone, len(names))
    findings += doubts + split + said
    present = np.flatnonzero(~shapely.is_empty(shapes))
    if not len(present) and table.shapes is None:
        raise InputError(
            "No street of the service area has one zone in “{name}”; check its columns, "
            "and keep only the rows of one stream.",
            option="name",
            name=table.name,
        )
    if not len(present):
        raise InputError("No line of “{name}” follows a street of the city.", name=table.name)
    if absent := [name for name, shape in zip(names, shapes, strict=True) if shape.is_empty]:
        findings.append(ZONES_ON_NO_STREET(names=first_few(absent)))
    kept_names = tuple(names[index] for index in present)
    zone_of_row = np.full(len(table.rows), -1)
    zone_of_row[row] = np.where(np.isin(zone, present), np.searchsorted(present, zone), -1)
    zones = ExistingZones(
        shapes=shapes[present],
        names=kept_names,
        schedules=(NO_SCHEDULE,) * len(present),
        source=table.name,
        findings=tuple(findings),
        table=ZonesTable(table, replace(reading, name=column), zone_of_row, reading.name is None),
    )
    return with_truck_types(with_schedules(zones))


def _street_header(table: Table, reading: ZonesReading) -> str:
    return table.header(reading.street or table.find("street") or "street")


def _parts(table: Table, reading: ZonesReading) -> tuple[int, Shapes, Ints, list[Finding]]:
    """The kind of shape that the zones are made of, the shapes, and the row of each."""
    findings = list(table.findings)
    if table.shapes is None:
        row = np.flatnonzero([bool(text) for text in table.texts(_street_header(table, reading))])
        return LINES, np.full(len(row), None), row, findings
    dimension = next((each for each in (AREAS, LINES) if has_shapes(table, each)), POINTS)
    parts, row = simple_parts(table.shapes, dimension)
    if dimension == AREAS:
        if mended := int((~shapely.is_valid(parts)).sum()):
            findings.append(OUTLINES_MENDED(count=mended))
        parts = shapely.make_valid(parts, method="structure", keep_collapsed=False)
        parts, row = parts[shapely.area(parts) > 0], row[shapely.area(parts) > 0]
    if skipped := len(table.rows) - len(np.unique(row)):
        findings.append(ROWS_WITHOUT_POLYGON(count=skipped))
    return dimension, parts, row, findings


def _drawn(
    city: City, parts: Shapes, dimension: int, zone: Ints, count: int
) -> tuple[Shapes, list[Finding]]:
    """Each zone's shape, in metres."""
    reach = shapely.union_all(
        parts if dimension == AREAS else shapely.GeometryCollection(list(parts)).envelope
    )
    check_on_streets(Message("The file of zones"), reach, city.street_points())
    parts = city.projection.to_metres(parts)
    if dimension == POINTS:
        return round_points(city, parts, zone, count), [ZONES_OF_STOPS()]
    if dimension == LINES:
        return round_lines(city, parts, zone, count), [ZONES_OF_LINES()]
    shapes = united(shapely.make_valid(parts, method="structure"), zone, count)
    share = overlap_share(shapes)
    return shapes, [ZONES_STACKED(percent=round(100 * share))] * (share >= MUCH_OVERLAP_SHARE)


def _grouped(row: Ints, texts: list[str]) -> tuple[Ints, list[str]]:
    """Each part's zone, and the zones' names. A row with no name is a zone by itself."""
    numbers: dict[str | int, int] = {}
    names: dict[int, str] = {}
    zone = [
        numbers.setdefault(texts[index].casefold() or index, len(numbers)) for index in row.tolist()
    ]
    for number, index in zip(zone, row, strict=True):
        names.setdefault(number, texts[index])
    return np.array(zone, np.int64), list(names.values())
