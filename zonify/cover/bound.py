"""A Lagrangian lower bound on the number of polygons.

For any prices from zero up, their sum less what each column gains over its cost of 1 is a lower
bound. So the bound is honest wherever the ascent stops.
"""

from typing import NamedTuple

import numpy as np

from zonify.cover.incidence import Incidence, rows_of
from zonify.cover.tuning import TUNING
from zonify.numeric.arrays import Floats
from zonify.numeric.compiled import inner_kernel, lean_kernel

NOT_ZERO = 1e-9


class Ascent(NamedTuple):
    # By row.
    prices: Floats
    slope: Floats
    mean_slope: Floats
    mean_square: Floats
    best_prices: Floats
    # One number: the bound that the best prices give.
    bound: Floats


def new_ascent(rows: int) -> Ascent:
    by_row = {name: np.zeros(rows) for name in Ascent._fields if name != "bound"}
    return Ascent(**by_row, bound=np.zeros(1))


def step_sizes() -> Floats:
    return np.geomspace(TUNING.first_step_size, TUNING.last_step_size, TUNING.bound_steps)


@lean_kernel
def raise_bound(matrix: Incidence, ascent: Ascent, steps: Floats) -> None:
    """Climb a smoothed dual, each price by its own scaled step (Adam).

    Writes the ascent. Prices never fall below zero, and the bound never falls.
    """
    prices, slope, kept = ascent.prices, ascent.slope, TUNING.momentum
    for step in steps:
        value = _value_and_slope(matrix, prices, slope, TUNING.smoothing * step)
        improved = value > ascent.bound[0]
        ascent.bound[0] = max(ascent.bound[0], value)
        for row in range(len(prices)):
            if improved:
                ascent.best_prices[row] = prices[row]
            mean = kept * ascent.mean_slope[row] + (1 - kept) * slope[row]
            square = kept * ascent.mean_square[row] + (1 - kept) * slope[row] ** 2
            ascent.mean_slope[row], ascent.mean_square[row] = mean, square
            prices[row] = max(0.0, prices[row] + step * mean / np.sqrt(square + NOT_ZERO))


@inner_kernel
def _value_and_slope(matrix: Incidence, prices: Floats, slope: Floats, full_gain: float) -> float:
    """Return the bound that the prices give, and write its smoothed slope."""
    value = 0.0
    for row in range(len(prices)):
        value += prices[row]
        slope[row] = 1.0
    for column in range(len(matrix.column_starts) - 1):
        rows = rows_of(matrix, column)
        gain = -1.0
        for covered in rows:
            gain += prices[covered]
        if gain > 0:
            value -= gain
            for covered in rows:
                slope[covered] -= min(1.0, gain / full_gain)
    return value
