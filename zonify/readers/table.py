"""Rows with named columns and perhaps a shape each: a spreadsheet or a GIS layer."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from pyproj import CRS

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.numeric.arrays import Shapes
from zonify.readers.headers import matching_headers
from zonify.support.limits import limit
from zonify.text.names import folded, one_line

Feature = tuple[shapely.Geometry | None, dict[str, Any]]


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: dict[str, list[Any]]
    # Row numbers as the user's own program shows them.
    rows: list[int]
    shapes: Shapes | None = None
    crs: CRS | None = None
    delimiter: str = ""
    # Positions of rows with more cells than there are headers.
    overfull: frozenset[int] = frozenset()
    findings: tuple[Finding, ...] = ()
    credit: str = ""  # Whose data it is, if the file says.
    layer: str = ""  # What it is called among the several that its file may hold.
    file_name: str = ""  # That of the file or archive that the user gave.

    def find(self, role: str) -> str | None:
        return next(iter(matching_headers(self.columns, role)), None)

    def texts(self, header: str) -> list[str]:
        """A column's cells as the user would write them: 1.0 is "1", and an empty cell is ""."""
        return [cell_text(cell) for cell in self.columns[header]]

    def is_measure(self, header: str) -> bool:
        """Whether a column has fractions, as no name, day or code does."""
        return any(isinstance(cell, float) and cell % 1 > 0 for cell in self.columns[header])

    def take(self, positions: Sequence[int]) -> "Table":
        return replace(
            self,
            columns={h: [cells[i] for i in positions] for h, cells in self.columns.items()},
            rows=[self.rows[i] for i in positions],
            shapes=None if self.shapes is None else self.shapes[list(positions)],
            overfull=frozenset(new for new, old in enumerate(positions) if old in self.overfull),
        )

    def header(self, wanted: str) -> str:
        """The column that the user means, whatever its case and accents."""
        for header in (wanted, *self.columns):
            if header in self.columns and folded(header) == folded(wanted):
                return header
        raise InputError(
            "“{name}” has no column “{column}”; choose one of: {choices}.",
            name=self.name,
            column=wanted,
            choices=list(self.columns),
        )


def cell_text(cell: Any) -> str:
    if isinstance(cell, float) and (math.isnan(cell) or cell.is_integer()):
        return "" if math.isnan(cell) else str(int(cell))
    return one_line(cell)


def table_of_features(name: str, features: Sequence[Feature], crs: CRS | None) -> Table:
    check_rows(name, len(features))
    headers = dict.fromkeys(key for _, fields in features for key in fields)
    columns = {
        header: ["" if (cell := fields.get(header)) is None else cell for _, fields in features]
        for header in headers
    }
    shapes = np.array([shape for shape, _ in features], object)
    return Table(name, columns, list(range(1, len(features) + 1)), shapes, crs)


def check_rows(name: str, count: int) -> None:
    if count > limit("ROWS"):
        raise InputError(
            "“{name}” has over {limit} rows; keep only the rows that you need, such as those of "
            "one year, or set ZONIFY_MAX_ROWS higher.",
            name=name,
            limit=limit("ROWS"),
        )
