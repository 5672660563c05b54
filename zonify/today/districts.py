"""Districts: areas whose borders no zone may cross."""

from dataclasses import replace

from zonify.city.existing import ExistingZones
from zonify.city.model import City, Districts
from zonify.errors import InputError
from zonify.findings.model import CHECK, Finding
from zonify.findings.today import DISTRICTS_FITTED, EXTRA_DISTRICT
from zonify.numeric.arrays import Shapes, sums
from zonify.plan.changes import holdings_of
from zonify.readers.files import Source
from zonify.schedule.model import NO_SCHEDULE
from zonify.settings.district_weeks import rounds_in
from zonify.settings.reading import AreasReading, ZonesReading
from zonify.today.fitting import block_labels, without_crumbs
from zonify.today.reading import read_zones
from zonify.waste.claims import claims_of
from zonify.waste.fractions import Filter

CRUMB_SHARE = 0.02
LEAST_REST_SHARE = 0.02  # Of all kerb, for land in no district to be one of its own.


def load_districts(
    city: City,
    source: Source,
    *,
    crs: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
    only: Filter | None = None,
) -> City:
    """Keep every zone of later plans within one of these areas, such as boroughs or lots.

    Args:
        city: It is not changed.
        source: A path, bytes or an open binary file of polygons.
        crs: The EPSG code of projected coordinates, if the file does not state it.
        name_column: Rows of one name in it are one district. By default it is guessed.
        encoding: The file's code page, such as "cp1250". By default it is detected.
        only: The values to keep in some columns, or the layers, such as {"layer": "lots"}.

    Returns:
        The city with those districts, for plans by trucks, capacity or shift.

    Raises:
        InputError: The file holds no areas, or they miss the city's streets.
    """
    reading = ZonesReading(crs=crs, name=name_column, day="", encoding=encoding, only=only or {})
    drawn = read_zones(city, source, reading)
    doubts = tuple(finding for finding in drawn.findings if finding.level == CHECK)
    return with_districts(city, drawn.names, drawn.shapes, doubts)


def with_districts(
    city: City, names: tuple[str, ...], shapes: Shapes, doubts: tuple[Finding, ...] = ()
) -> City:
    """`doubts` are what was guessed or left out in reading their file."""
    blocks, drawn = city.blocks, ExistingZones(shapes, names, (NO_SCHEDULE,) * len(names))
    owners, held = claims_of(city, drawn).owners, holdings_of(city, drawn)
    labels = block_labels(city, shapes, owners, held)
    if owners.max() < 0:
        raise InputError("None of the districts holds a street of the service area.")
    labels[blocks.total(blocks.kerb_m * (owners < 0)) > blocks.total(blocks.kerb_m) / 2] = -1
    piece, kerb_m = blocks.pieces(labels), blocks.total(blocks.kerb_m)
    is_rest = (labels < 0) & (
        sums(piece, kerb_m, blocks.count)[piece] > LEAST_REST_SHARE * kerb_m.sum()
    )
    labels[is_rest & ~blocks.void] = len(names)
    labels = blocks.spread(without_crumbs(blocks, labels, CRUMB_SHARE))
    astray = (held.zone >= 0) & (labels[blocks.block[held.kerb]] != held.zone)
    findings = list(doubts)
    if percent := round(100 * float(held.load[astray].sum() / held.load.sum()), 1):
        findings.append(DISTRICTS_FITTED(percent=percent))
    if len(names) in labels:
        findings.append(EXTRA_DISTRICT())
    return replace(city, districts=Districts(names, shapes, labels, tuple(findings)))


def weeks_in(
    city: City, source: Source, reading: AreasReading, column: str
) -> dict[str, list[str]]:
    """By the name of each district of a file: the rounds that its rows have in a column."""
    drawn = read_zones(city, source, ZonesReading(**vars(reading), day=""))
    assert drawn.table
    table, weeks = drawn.table.table, dict[str, list[str]]()
    for district, cell in zip(
        drawn.table.zone_of_row, table.texts(table.header(column)), strict=True
    ):
        if district >= 0 and cell:
            weeks.setdefault(drawn.keys[district], []).extend(rounds_in(cell))
    if not weeks:
        raise InputError("No district has any rounds in “{column}”; give some.", column=column)
    return weeks
