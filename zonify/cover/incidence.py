"""The coverage matrix as flat arrays, for kernels. A row is a street, and a column a candidate."""

from typing import Any, NamedTuple

import numpy as np

from zonify.numeric.arrays import Array, Floats
from zonify.numeric.compiled import inner_kernel, pasted_kernel


class Incidence(NamedTuple):
    """Kernels only read it. Unsigned, it spares them Numba's check for negative indexes."""

    row_starts: Array
    row_columns: Array
    column_starts: Array
    column_rows: Array


def incidence_of(by_row: Any, by_column: Any) -> Incidence:
    arrays = (by_row.indptr, by_row.indices, by_column.indptr, by_column.indices)
    return Incidence(*(array.astype(np.int32, copy=False).view(np.uint32) for array in arrays))


@pasted_kernel
def columns_of(matrix: Incidence, row: int) -> Array:
    """A view of the columns that cover a row, in rising order."""
    return matrix.row_columns[matrix.row_starts[row] : matrix.row_starts[row + 1]]


@pasted_kernel
def rows_of(matrix: Incidence, column: int) -> Array:
    """A view of the rows that a column covers."""
    return matrix.column_rows[matrix.column_starts[column] : matrix.column_starts[column + 1]]


@inner_kernel
def signed(entry: Any) -> int:
    """An entry of the matrix as an ordinary number. Numba makes a float of a mix of the two."""
    return int(np.int64(entry))


@inner_kernel
def share_a_quadrant(places: Floats, column: int, middle: int) -> bool:
    """Read whether a column lies in the quadrant centred on another (see neighbourhoods.py)."""
    across, up = places[column, 0] - places[middle, 0], places[column, 1] - places[middle, 1]
    return abs(across) <= 1 and abs(up) <= 1
