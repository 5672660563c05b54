"""Read the zones that were drawn elsewhere: polygons, or street lines or stops with a zone each."""

from dataclasses import replace

import numpy as np
import shapely

from zonify.city.boundary import check_on_streets
from zonify.city.demo_operation import demo_zones
from zonify.city.existing import ExistingZones, ZonesTable
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.today import (
    ONE_NAME_FOR_ALL,
    OUTLINES_MENDED,
    ROWS_WITHOUT_POLYGON,
    ZONES_OF_LINES,
    ZONES_OF_STOPS,
    ZONES_ON_NO_STREET,
)
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, ranks, sums
from zonify.readers.files import File, Source
from zonify.readers.headers import HEADERS, matching_headers, words_of
from zonify.readers.layers import (
    AREAS,
    LINES,
    POINTS,
    has_shapes,
    in_wgs84,
    open_source,
    read_table,
    simple_parts,
)
from zonify.readers.table import Table
from zonify.schedule.model import NO_SCHEDULE
from zonify.settings.reading import WasteColumns, ZonesReading
from zonify.text.messages import Message, first_few
from zonify.text.names import folded
from zonify.today.schedules import with_schedules
from zonify.waste.columns import guess_place
from zonify.waste.kerbs import SAMPLE_STEP_M
from zonify.waste.landing import placed_by_columns

MOST_ZONES = 5_000
STOP_REACH_M = 250.0  # Land farther than this from every stop is in no zone.
JITTER_M = 0.02
ON_LINE_M = 15.0  # How far a street of the map may lie from the line that stands for it.


def read_zones(city: City, source: Source, reading: ZonesReading) -> ExistingZones:
    source = demo_zones() if source == "demo" else source
    table = in_wgs84(_with_shapes(open_source(source)), reading.crs, city.street_points)
    return zones_in(city, table, reading)


def zones_in(city: City, table: Table, reading: ZonesReading) -> ExistingZones:
    """`table` is in WGS 84, as is that of zones which were read before."""
    dimension = next((each for each in (AREAS, LINES) if has_shapes(table, each)), POINTS)
    parts, row = simple_parts(np.asarray(table.shapes), dimension)
    findings = list(table.findings)
    if dimension == AREAS:
        if mended := int((~shapely.is_valid(parts)).sum()):
            findings.append(OUTLINES_MENDED(count=mended))
        parts = shapely.make_valid(parts, method="structure", keep_collapsed=False)
        parts, row = parts[shapely.area(parts) > 0], row[shapely.area(parts) > 0]
    if skipped := len(table.rows) - len(np.unique(row)):
        findings.append(ROWS_WITHOUT_POLYGON(count=skipped))

    column = _name_column(table, dimension) if reading.name is None else reading.name
    column = column and table.header(column)
    texts = table.texts(column) if column else [""] * len(table.rows)
    if column and dimension != AREAS:  # A street with no zone is a gap, not a zone of its own.
        named = np.array([bool(texts[index]) for index in row], bool)
        parts, row = parts[named], row[named]
    zone, names = _grouped(row, texts)
    if not 0 < len(names) <= MOST_ZONES:
        raise InputError("The file must hold from 1 to {limit} zones.", limit=MOST_ZONES)
    if len(names) == 1 < len(np.unique(row)):
        findings.append(ONE_NAME_FOR_ALL(column=column))
    reach = shapely.union_all(
        parts if dimension == AREAS else shapely.GeometryCollection(list(parts)).envelope
    )
    check_on_streets(Message("The file of zones"), reach, city.street_points())

    parts = city.projection.to_metres(parts)
    if dimension == AREAS:
        shapes = _united(shapely.make_valid(parts, method="structure"), zone, len(names))
    elif dimension == POINTS:
        shapes = _round_points(city, parts, zone, len(names))
        findings.append(ZONES_OF_STOPS())
    else:
        shapes = _round_lines(city, parts, zone, len(names))
        findings.append(ZONES_OF_LINES())
    present = np.flatnonzero(~shapely.is_empty(shapes))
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
        table=ZonesTable(table, replace(reading, name=column), zone_of_row),
    )
    return with_schedules(zones)


def _with_shapes(files: list[File]) -> Table:
    """A layer of polygons, lines or points; or else a table with columns of coordinates."""
    try:
        return read_table(files, dimensions=(AREAS, LINES, POINTS))
    except InputError as no_shapes:
        try:
            table = read_table(files)
            table = placed_by_columns(table, guess_place(table, WasteColumns()))
        except InputError:
            raise no_shapes from None
        if not has_shapes(table, POINTS):
            raise
        return table


def _name_column(table: Table, dimension: int) -> str:
    """Of the columns that may name a zone, the one that tells most rows apart."""
    headers = [header for header in table.columns if any(table.texts(header))]
    if dimension != AREAS:  # There, a plain "name" is the street's or the stop's.
        streets = matching_headers(headers, "street")
        streets += [table.find(role) or "" for role in ("x", "y") if dimension == POINTS]
        headers = [header for header in headers if header not in streets]

    def zones_by(header: str) -> int:
        texts = table.texts(header)
        return len(set(texts) - {""}) + texts.count("")

    def holding(role: str) -> list[str]:
        """Those that hold one of the role's words, and no measure such as Shape_Area."""
        found = (h for word in HEADERS[role] for h in headers if word in (folded(h), *words_of(h)))
        return [header for header in found if not table.is_measure(header)]

    # Several polygons are mostly collected on one day, so only lines are grouped by theirs.
    for role in ("zone", "day", "district") if dimension != AREAS else ("zone",):
        if found := holding(role):
            return max(found, key=zones_by)
    if dimension == AREAS:
        unique = [h for h in holding("district") + headers if zones_by(h) == len(table.rows)]
        return next((h for h in unique if h in holding("district") or "id" in words_of(h)), "")
    if len(headers) == 1:
        return headers[0]
    raise InputError(
        "“{name}” holds street lines or stops; say which column has their zone: {choices}.",
        option="name",
        name=table.name,
        choices=list(table.columns),
    )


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


def _united(parts: Shapes, zone: Ints, count: int) -> Shapes:
    by_zone = Ragged.grouped(parts, zone, count)
    return np.array([shapely.union_all(by_zone.row(index)) for index in range(count)], object)


def _round_lines(city: City, courses: Shapes, zone: Ints, count: int) -> Shapes:
    """Give each street the zone of the line along it, and each place that of its nearest street."""
    blocks = city.blocks
    edges = np.flatnonzero(blocks.street_m > 0)
    steps = np.ceil(blocks.length[edges] / SAMPLE_STEP_M).astype(np.int64)
    edge = np.repeat(edges, steps)
    along = (ranks(steps) + 0.5) / np.repeat(steps, steps) * blocks.length[edge]
    xy, first = np.unique(
        lines.points_at(blocks.lines, edge, along).round(1), axis=0, return_index=True
    )
    samples, cells = _cells_round(city, xy)
    near, line = shapely.STRtree(courses).query_nearest(samples, ON_LINE_M, all_matches=False)
    # A line that only crosses a street is near few of its samples.
    is_followed = sums(edge[first[near]], np.ones(len(near)), len(blocks.ends))[edges] > steps / 2
    kept = np.isin(edge[first[near]], edges[is_followed])
    return _zones_of_cells(city, cells[near[kept]], zone[line[kept]], count)


def _round_points(city: City, points: Shapes, zone: Ints, count: int) -> Shapes:
    """Give each place the zone of its nearest stop."""
    xy = shapely.get_coordinates(points)
    near = np.flatnonzero(shapely.dwithin(city.area.envelope, points, STOP_REACH_M))
    xy, first = np.unique(xy[near].round(1), axis=0, return_index=True)
    sites, cells = _cells_round(city, xy)
    cells = shapely.intersection(cells, shapely.buffer(sites, STOP_REACH_M, quad_segs=3))
    return _zones_of_cells(city, cells, zone[near[first]], count)


def _cells_round(city: City, xy: Floats) -> tuple[Shapes, Shapes]:
    """The points, and the land that is nearest to each."""
    # On a regular grid four points share a circle, where the diagram comes out wrong.
    sites = shapely.points(xy + np.random.default_rng(0).uniform(-JITTER_M, JITTER_M, xy.shape))
    cells = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=city.area, ordered=True)
    return sites, shapely.make_valid(shapely.get_parts(cells), method="structure")


def _zones_of_cells(city: City, cells: Shapes, zone: Ints, count: int) -> Shapes:
    shapes = shapely.intersection(_united(cells, zone, count), city.area)
    return shapely.make_valid(shapes, method="structure", keep_collapsed=False)
