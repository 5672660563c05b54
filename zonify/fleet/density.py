"""A grid of where the kerbs lie, from which a kernel reads how much kerb any polygon holds."""

from dataclasses import dataclass

import numpy as np

from zonify.city.model import Blocks
from zonify.fleet.tuning import TUNING
from zonify.numeric import lines
from zonify.numeric.arrays import Array, Floats, ranks
from zonify.numeric.bundles import Bundle
from zonify.numeric.compiled import inner_kernel

X, Y, CELL_M = 0, 1, 2  # Positions in `frame`.
MARGIN_CELLS = 2


@dataclass(frozen=True, eq=False)
class Density(Bundle):
    frame: Floats  # The grid's south-west corner, and the side of a cell.
    west_m: Array  # By row and column: the kerb in that row to the west of that cell.
    block_m: Floats  # By block.


def density_of(blocks: Blocks, counted_m: Floats) -> Density:
    """`counted_m` is what each kerb counts for: its length, or more where it has more waste."""
    low, high = blocks.lines.items.min(axis=0), blocks.lines.items.max(axis=0)
    cell_m = max(TUNING.cell_m, float(np.sqrt(np.prod(high - low) / TUNING.most_cells)))
    columns, rows = ((high - low) // cell_m).astype(np.int64) + 2 * MARGIN_CELLS
    corner = low - cell_m
    kerb_m = counted_m.reshape(-1, 2).sum(axis=1)
    steps = np.ceil(blocks.length / cell_m * (kerb_m > 0)).astype(np.int64)
    edge = np.repeat(np.arange(len(steps)), steps)
    along = (ranks(steps) + 0.5) / steps[edge] * blocks.length[edge]
    column, row = ((lines.points_at(blocks.lines, edge, along) - corner) // cell_m).T
    cell = (row * columns + column).astype(np.int64)
    in_cell = np.bincount(cell, kerb_m[edge] / steps[edge], rows * columns).reshape(rows, columns)
    west_m = (in_cell.cumsum(axis=1) - in_cell).astype(np.float32)
    return Density(np.append(corner, cell_m), west_m, blocks.total(counted_m))


@inner_kernel
def kerb_west_of(density: Density, from_x: float, from_y: float, to_x: float, to_y: float) -> float:
    """Read the kerb due west of a line; it is negative if the line runs south.

    So the sum around an anticlockwise polygon is the kerb inside it.
    """
    per_m = 1 / density.frame[CELL_M]
    x, y = (from_x - density.frame[X]) * per_m, (from_y - density.frame[Y]) * per_m
    run, rise = (to_x - from_x) * per_m, (to_y - from_y) * per_m
    # The middle of each row that the line crosses stands for the whole row.
    first, last = int(min(y, y + rise) + 0.5), int(max(y, y + rise) + 0.5)
    kerb_m, slope = 0.0, run / rise
    for row in range(first, last):
        kerb_m += density.west_m[row, int(x + (row + 0.5 - y) * slope + 0.5)]
    return kerb_m if rise > 0 else -kerb_m
