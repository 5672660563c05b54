"""Open the user's list of addresses, and find the points that it gives."""

import re
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric.arrays import Floats
from zonify.readers.files import File
from zonify.readers.headers import matching_headers
from zonify.readers.layers import in_wgs84, open_source, read_table
from zonify.readers.table import Table, check_rows
from zonify.readers.text import decode, format_of
from zonify.settings.addresses import AddressColumns
from zonify.settings.reading import WasteColumns
from zonify.waste.landing import FARTHEST_M, placed_by_columns

LINES_TO_INSPECT = 20
_last_read: WeakKeyDictionary[File, tuple[str | None, Table]] = WeakKeyDictionary()


def table_in(file: File, encoding: str | None) -> Table:
    """A command reads the list to place it, and again to write it back."""
    if file not in _last_read or _last_read[file][0] != encoding:
        _last_read.clear()  # A table takes much more memory than its file.
        files = open_source(file)
        lines = len(files) == 1 and format_of(files[0]) == "text" and _as_lines(files[0], encoding)
        _last_read[file] = encoding, lines or read_table(files, encoding=encoding)
    return _last_read[file][1]


def _as_lines(file: File, encoding: str | None) -> Table | None:
    """An address on each line, under one header or none. Its commas then divide no columns."""
    text, findings = decode(file, encoding)
    lines = [(n, line.strip()) for n, line in enumerate(text.splitlines(), 1) if line.strip()]
    top = [line for _, line in lines[:LINES_TO_INSPECT]]
    if not top or any(re.search("[;\t|]", line) for line in top):
        return None
    first, header = top[0].strip('"'), "address"
    if "," not in first and not re.search(r"\d", first):
        is_title = len(top) > 1 and "," in top[1] and not re.search(r"\d", top[1])
        if is_title or not (len(top) > 1 and matching_headers([first], "address")):
            return None
        header, lines = first, lines[1:]
    elif any("," in line for line in top) or not re.search(r"\d", first):
        return None
    check_rows(file.name, len(lines))
    cells = [
        line[1:-1].replace('""', '"') if re.fullmatch('".*"', line) else line for _, line in lines
    ]
    return Table(file.name, {header: cells}, [number for number, _ in lines], findings=findings)


def points_in(city: City, table: Table, columns: AddressColumns) -> Floats:
    """By row, in metres. They are NaN where a row has none. A parcel is taken at its middle."""
    xy = np.full((len(table.rows), 2), np.nan)
    if columns.x and columns.y:
        place = WasteColumns(x=table.header(columns.x), y=table.header(columns.y))
        table = placed_by_columns(table, place)
    if table.shapes is None or shapely.is_missing(table.shapes).all():
        return xy
    points = shapely.point_on_surface(table.shapes)
    points[shapely.equals(points, shapely.Point(0, 0))] = None  # It stands for a missing place.
    degrees = in_wgs84(replace(table, shapes=points), columns.crs, city.street_points).shapes
    lonlat, row = shapely.get_coordinates(degrees, return_index=True)

    def inside(points: Floats) -> int:
        return int(shapely.contains_xy(city.area, *city.projection.metres(points).T).sum())

    if not inside(lonlat) and inside(lonlat[:, ::-1]):
        raise InputError(
            "“{name}” has latitude and longitude swapped; swap the two columns.",
            option="x" if columns.x else None,
            name=table.name,
        )
    xy[row] = np.nan_to_num(city.projection.metres(lonlat)).clip(-FARTHEST_M, FARTHEST_M)
    return xy
