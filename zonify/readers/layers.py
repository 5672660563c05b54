"""Open any file of rows or shapes, and put its shapes in WGS 84."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.findings.city import ONE_SHEET_READ
from zonify.numeric.arrays import Shapes
from zonify.readers import foreign, gis, spreadsheets
from zonify.readers.crs import named_crs, to_wgs84
from zonify.readers.crs_search import StreetPoints
from zonify.readers.files import File, Source, bundled, read_file, reading, unpack
from zonify.readers.json_layers import read_json
from zonify.readers.kml import read_kml
from zonify.readers.table import Table
from zonify.readers.text import format_of
from zonify.text.messages import Message

GIS_FORMATS = ("json", "kml", "geopackage", "geodatabase", "shapefile")
TABLE_FORMATS = ("text", "xlsx", "xls", "ods")
# Text that comes in one archive with a drawing or a MapInfo file, and is not the table.
COMPANION_TEXTS = (".mid", ".txt", ".dat", ".md", ".wld")
POINTS, LINES, AREAS = 0, 1, 2
LACKING = {LINES: Message("lines"), AREAS: Message("polygons")}


def open_source(source: Source) -> list[File]:
    """The files that a source stands for: an archive's members, or a shapefile's parts on disk."""
    file = read_file(source)
    if isinstance(source, str | os.PathLike) and format_of(file).startswith("shapefile"):
        path, suffixes = Path(source), {".shp", *gis.SHAPEFILE_COMPANIONS}
        return [
            read_file(part)
            for part in sorted(path.parent.iterdir())
            if part.stem.lower() == path.stem.lower()
            and (part.suffix.lower() in suffixes or part.name == path.name)
            and part.is_file()
            and part.stat().st_size
        ]
    return unpack(file)


def whole_file(source: Source) -> File:
    """As one file that a project can keep. A shapefile on disk brings its other parts."""
    file = read_file(source)
    is_on_disk = isinstance(source, str | os.PathLike)
    return (
        bundled(open_source(source))
        if is_on_disk and format_of(file).startswith("shapefile")
        else file
    )


def read_table(
    files: list[File], *, dimensions: tuple[int, ...] = (), encoding: str | None = None
) -> Table:
    """Read the one table in the files, or the one layer with the first of the `dimensions`
    that any has."""
    tables = read_tables(files, encoding)
    if any(finding.is_of(ONE_SHEET_READ) for finding in tables[0].findings):
        tables = [table for table in tables if table.name != tables[0].name or table is tables[0]]
    if dimensions:
        name, tables = tables[0].file_name, with_first_of(tables, dimensions)
        if not tables:
            raise _holds_no(name, LACKING[dimensions[0]])
    if len(tables) > 1:
        raise InputError(
            "There are several layers to choose from ({choices}); export the right one alone.",
            choices=[table.name for table in tables],
        )
    return tables[0]


def with_first_of(tables: list[Table], dimensions: tuple[int, ...]) -> list[Table]:
    having = ([table for table in tables if has_shapes(table, each)] for each in dimensions)
    return next(filter(None, having), [])


def read_tables(files: list[File], encoding: str | None = None) -> list[Table]:
    """Every layer, or else every table. There is one at least."""
    formats = {file: format_of(file) for file in files}
    chosen = [file for file in files if formats[file] in GIS_FORMATS]
    chosen = chosen or [file for file in files if formats[file] in TABLE_FORMATS]
    if other := foreign.most_telling(files):
        only_notes = all(file.name.lower().endswith(COMPANION_TEXTS) for file in chosen)
        if not chosen or (only_notes and other[1].remedy == foreign.CONVERT):
            raise foreign.refusal(*other)
    if not chosen and "shapefile part" in formats.values():
        raise gis.incomplete_shapefile(files[0].name)
    if not chosen:
        raise InputError(
            "“{name}” is not a table or map that zonify reads; "
            "use CSV, xlsx, xls, ods, GeoJSON, KML, GeoPackage or a shapefile.",
            name=files[0].name,
        )
    tables = [
        replace(table, file_name=file.archive or file.name)
        for file in chosen
        for table in _tables(file, formats[file], files, encoding)
    ]
    if not tables:
        raise _holds_no(chosen[0].name, Message("rows"))
    return tables


def _holds_no(name: str, things: Message) -> InputError:
    return InputError(
        "“{name}” holds no {things}; check that it is the right file.", name=name, things=things
    )


def in_wgs84(table: Table, crs: str | None, near: StreetPoints | None = None) -> Table:
    """`crs` applies only where the file does not state a projection of its own."""
    stated = table.crs if table.crs is not None and not table.crs.is_geographic else None
    system = stated or (named_crs(crs) if crs else table.crs)
    shapes = to_wgs84(table.shapes, system, table.name, near)
    points, row = shapely.get_coordinates(shapes, return_index=True)
    shapes[row[~(np.abs(points) <= 180).all(axis=1)]] = None
    return replace(table, shapes=shapes, crs=None)


def simple_parts(shapes: Shapes, dimension: int) -> tuple[Shapes, np.ndarray]:
    """The single lines or polygons in the shapes, and the row that each came from."""
    row = np.arange(len(shapes))
    while (shapely.get_type_id(shapes) > shapely.GeometryType.POLYGON).any():
        shapes, parent = shapely.get_parts(shapes, return_index=True)
        row = row[parent]
    wanted = (shapely.get_dimensions(shapes) == dimension) & ~shapely.is_empty(shapes)
    return shapes[wanted], row[wanted]


def has_shapes(table: Table, dimension: int) -> bool:
    return table.shapes is not None and len(simple_parts(table.shapes, dimension)[0]) > 0


def _tables(file: File, kind: str, siblings: list[File], encoding: str | None) -> list[Table]:
    with reading(file):
        if kind == "geopackage":
            return gis.read_geopackage(file)
        if kind == "geodatabase":
            return gis.read_geodatabase(file, siblings)
        if kind == "shapefile":
            return [gis.read_shapefile(file, siblings, encoding)]
        if kind == "json":
            return read_json(file, encoding)
        if kind == "text":
            return [spreadsheets.read_csv(file, encoding)]
        if kind == "kml":
            return [read_kml(file, encoding)]
        if kind == "xlsx":
            return spreadsheets.read_workbook(file)
        return spreadsheets.read_other_workbook(file)
