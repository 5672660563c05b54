"""From a file to the one table that holds today's zones, and nothing else."""

from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np
import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.city import ONE_SHEET_READ
from zonify.findings.today import CLOSED_LINES, LAYERS_NOT_READ, ROWS_FILTERED
from zonify.numeric.arrays import Shapes
from zonify.readers.descriptions import with_descriptions_as_columns
from zonify.readers.files import Source
from zonify.readers.layers import (
    AREAS,
    LINES,
    POINTS,
    has_shapes,
    in_wgs84,
    open_source,
    read_tables,
    simple_parts,
    with_first_of,
)
from zonify.readers.table import Table, table_of_features
from zonify.settings.reading import WasteColumns, ZonesReading
from zonify.text.messages import first_few
from zonify.text.names import folded
from zonify.today import streams
from zonify.today.outer_limit import says_limit, without_outer_limit
from zonify.today.street_list import as_street_list
from zonify.waste.columns import guess_place
from zonify.waste.fractions import as_lists, filtered
from zonify.waste.landing import placed_by_columns

LAYER = "layer"  # To a filter, the layers of a file are the values of this column.


def zones_table(city: City, source: Source, reading: ZonesReading) -> tuple[Table, str | None]:
    """In WGS 84. A list of streets has no shapes, and comes with the header of their names."""
    only = as_lists(reading.only)
    tables = read_tables(open_source(source), reading.encoding)
    if len(tables) > 1 or (tables and LAYER not in map(folded, tables[0].columns)):
        wanted = [name for key in list(only) if folded(key) == LAYER for name in only.pop(key)]
        tables = _layers(tables, wanted)
    table = _joined([_placed(city, each, reading) for each in tables])
    table, street = with_descriptions_as_columns(table), None
    if table.shapes is None:
        table, street = as_street_list(city, table, reading.street)
    table = streams.with_stream_column(table)
    chosen = [LAYER] * (len(tables) > 1) + [table.header(column) for column in only]
    table, conditions = filtered(table, only)
    if conditions:
        table = replace(table, findings=(*table.findings, ROWS_FILTERED(conditions=conditions)))
    table = _with_rings_filled(table)
    if has_shapes(table, AREAS):
        areas = _areas(table)
        streams.refuse_named_streams(*_with_land(table, areas), chosen)
        table, areas = without_outer_limit(city, table, areas)
        streams.refuse_stacked_sets(*_with_land(table, areas), chosen)
    if not has_shapes(table, AREAS):
        streams.refuse_named_streams(table, None, chosen)
    return table, street


def _with_land(table: Table, areas: Shapes) -> tuple[Table, Shapes]:
    rows = np.flatnonzero(shapely.area(areas) > 0).tolist()
    return table.take(rows), areas[rows]


def _layers(tables: list[Table], wanted: list[str]) -> list[Table]:
    """Those that were asked for. Layers that are each named after a day are all read."""
    names = {table: _layer_name(table) for table in tables}
    if unknown := [name for name in wanted if folded(name) not in map(folded, names.values())]:
        raise InputError(
            "No layer is called “{value}”; choose from: {choices}.",
            option="filter",
            value=unknown[0],
            choices=list(names.values()),
        )
    if len(tables) == 1:
        return tables
    if wanted:
        kept = [table for table in tables if folded(names[table]) in map(folded, wanted)]
    else:
        kept = [t for t in tables if len(t.rows) > 1 or not says_limit(names[t])] or tables
        kept = with_first_of(kept, (AREAS, LINES, POINTS)) or kept
        choices = [names[table] for table in kept]
        are_days = all(map(streams.names_a_day, choices))
        if len(kept) > 1 and not (are_days and len(set(map(streams.stream_words, choices))) == 1):
            raise streams.which_rows(tables[0].file_name, LAYER, choices)
    findings = [finding for finding in kept[0].findings if not finding.is_of(ONE_SHEET_READ)]
    if not wanted and (others := [names[table] for table in tables if table not in kept]):
        findings.append(LAYERS_NOT_READ(names=first_few(others)))
    return [replace(kept[0], findings=tuple(findings)), *kept[1:]]


def _layer_name(table: Table) -> str:
    return table.layer or PurePosixPath(table.name).with_suffix("").as_posix()


def _placed(city: City, table: Table, reading: ZonesReading) -> Table:
    """With its own shapes, or points from its columns, or else with none."""
    if reading.street:
        return replace(table, shapes=None)
    if not with_first_of([table], (AREAS, LINES, POINTS)):
        try:
            place = guess_place(table, WasteColumns())
        except InputError:
            place = WasteColumns()
        table = placed_by_columns(table, place)
        if place.x and not has_shapes(table, POINTS) and not table.find("street"):
            raise InputError(
                "No row of “{name}” has a position that can be read in “{x}” and “{y}”; "
                "write them as plain numbers.",
                name=table.name,
                x=place.x,
                y=place.y,
            )
        if not has_shapes(table, POINTS):
            return replace(table, shapes=None)
    return in_wgs84(table, reading.crs, city.street_points)


def _joined(tables: list[Table]) -> Table:
    if len(tables) == 1:
        return tables[0]
    features = [
        (
            None if table.shapes is None else table.shapes[row],
            {h: cells[row] for h, cells in table.columns.items()} | {LAYER: _layer_name(table)},
        )
        for table in tables
        for row in range(len(table.rows))
    ]
    whole = table_of_features(tables[0].file_name, features, None)
    return replace(
        whole,
        shapes=whole.shapes if any(table.shapes is not None for table in tables) else None,
        findings=tuple(finding for table in tables for finding in table.findings),
    )


def _with_rings_filled(table: Table) -> Table:
    """Zones are often drawn with the tool for lines."""
    if table.shapes is None or has_shapes(table, AREAS):
        return table
    courses, row = simple_parts(table.shapes, LINES)
    if not len(courses) or not shapely.is_ring(courses).all():
        return table
    shapes = table.shapes.copy()
    shapes[row] = shapely.build_area(shapes[row])
    return replace(table, shapes=shapes, findings=(*table.findings, CLOSED_LINES()))


def _areas(table: Table) -> Shapes:
    """Each row's polygons as one valid shape, which may be empty."""
    parts, row = simple_parts(np.asarray(table.shapes), AREAS)
    areas = np.full(len(table.rows), shapely.Polygon(), object)
    shapely.multipolygons(parts, indices=row, out=areas)
    return shapely.make_valid(areas, method="structure", keep_collapsed=False)
