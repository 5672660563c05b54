"""Shapes and positions that are written in the cells of a table."""

import re
from dataclasses import replace
from itertools import islice

import numpy as np
import shapely

from zonify.numeric.arrays import Floats, Shapes
from zonify.readers.crs import named_crs
from zonify.readers.table import Table

CELLS_TO_INSPECT = 50
WKT = re.compile(
    r"\s*(SRID=(?P<code>\d+);)?\s*"
    r"((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?\s*\(",
    re.I,
)
GEOJSON = re.compile(r"""\s*\{.*["']coordinates["']\s*:""", re.S)
WKB = re.compile(r"(01|00)[0-9A-F]{40,}$", re.I)
# Two numbers that end a cell, such as "-34.9, -57.9", "Calle 7 (-34.9 -57.9)" or "-34,9; -57,9".
PAIR = re.compile(
    r"(?:^|[(\[])\s*([-+]?\d+[.,]\d+|[-+]?\d{5,})°?(?:\s*[;/|]\s*|\s*,\s*|\s+)"
    r"([-+]?\d+[.,]\d+|[-+]?\d{5,})°?\s*[)\]]?\s*$"
)


def with_shapes_from_cells(table: Table) -> Table:
    """Take the first column of WKT, GeoJSON or hexadecimal WKB as the rows' shapes."""
    for header, cells in table.columns.items():
        sample = [str(cell) for cell in islice(filter(None, cells), CELLS_TO_INSPECT)]
        for pattern, parse in ((WKT, _from_wkt), (GEOJSON, _from_geojson), (WKB, _from_wkb)):
            if not (found := next(filter(None, map(pattern.match, sample)), None)):
                continue
            shapes = parse([str(cell).strip() for cell in cells])
            if pattern is WKB and shapely.is_missing(shapes).all():
                continue  # Some other long code.
            code = found.groupdict().get("code")
            crs = named_crs(code) if code else None
            columns = {name: table.columns[name] for name in table.columns if name != header}
            return replace(table, columns=columns, shapes=shapes, crs=crs)
    return table


def pair_column(table: Table) -> str | None:
    """The column whose cells mostly hold two coordinates."""
    for header, cells in table.columns.items():
        sample = [str(cell) for cell in islice(filter(None, cells), CELLS_TO_INSPECT)]
        if 2 * sum(bool(PAIR.search(cell)) for cell in sample) > len(sample):
            return header
    return None


def read_pairs(table: Table, header: str) -> Floats:
    """Each cell's two numbers, in the order written; NaN where it has no such pair."""
    found = (PAIR.search(str(cell).replace("\u2212", "-")) for cell in table.columns[header])
    texts = (pair.groups() if pair else ("nan", "nan") for pair in found)
    return np.array([[float(text.replace(",", ".")) for text in pair] for pair in texts])


def _from_wkt(texts: list[str]) -> Shapes:
    plain = [text.rpartition(";")[2].replace("\xa0", " ") for text in texts]
    return shapely.from_wkt(np.array(plain, object), on_invalid="fix")


def _from_geojson(texts: list[str]) -> Shapes:
    # Python writes its dictionaries with single quotes.
    quoted = [text if '"' in text else text.replace("'", '"') for text in texts]
    return shapely.from_geojson(np.array(quoted, object), on_invalid="ignore")


def _from_wkb(texts: list[str]) -> Shapes:
    return shapely.from_wkb(np.array(texts, object), on_invalid="ignore")
