"""A Lagrangian lower bound on the number of polygons.

For any prices from zero up, their sum less what each column gains over its cost of 1 is a lower
bound. So the bound is honest wherever the ascent stops.
"""

from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Array, Floats
from zonify.numeric.compiled import lean_kernel

STEP_SIZES = np.geomspace(0.02, 0.0003, 600)
SMOOTHING = 8.0
MEMORY = 0.9


class Ascent(NamedTuple):
    prices: Floats
    slope: Floats
    mean_slope: Floats
    mean_square: Floats
    best: Floats
    bound: Floats


def new_ascent(rows: int) -> Ascent:
    return Ascent(*(np.zeros(size) for size in (*[rows] * 5, 1)))


@lean_kernel
def raise_bound(column_starts: Array, column_rows: Array, ascent: Ascent, steps: Floats) -> None:
    """Climb a smoothed dual, each price by its own scaled step (Adam)."""
    prices, slope = ascent.prices, ascent.slope
    for step in steps:
        value = 0.0
        for row in range(len(prices)):
            value, slope[row] = value + prices[row], 1.0
        for column in range(len(column_starts) - 1):
            rows = column_rows[column_starts[column] : column_starts[column + 1]]
            gain = -1.0
            for covered in rows:
                gain += prices[covered]
            if gain > 0:
                value -= gain
                for covered in rows:
                    slope[covered] -= min(1.0, gain / (SMOOTHING * step))
        improved = value > ascent.bound[0]
        ascent.bound[0] = max(ascent.bound[0], value)
        for row in range(len(prices)):
            if improved:
                ascent.best[row] = prices[row]
            mean = MEMORY * ascent.mean_slope[row] + (1 - MEMORY) * slope[row]
            square = MEMORY * ascent.mean_square[row] + (1 - MEMORY) * slope[row] ** 2
            ascent.mean_slope[row], ascent.mean_square[row] = mean, square
            prices[row] = max(0.0, prices[row] + step * mean / np.sqrt(square + 1e-9))
