import pickle
from dataclasses import dataclass

import numba
import numpy as np
import pytest

from zonify.numeric.bundles import Bundle


@dataclass(frozen=True, eq=False)
class Inner(Bundle):
    flags: np.ndarray


@dataclass(frozen=True, eq=False)
class Outer(Bundle):
    grid: np.ndarray
    inner: Inner
    totals: np.ndarray


@numba.njit
def add_flagged_rows(outer):
    for row in range(len(outer.grid)):
        if outer.inner.flags[row]:
            outer.totals[row] = outer.grid[row].sum() + outer.grid[row, outer.grid.shape[1] - 1]


def outer_of(grid):
    return Outer(grid, Inner(np.array([True, False, True])), np.zeros(3, np.int64))


def test_a_kernel_reads_and_writes_the_arrays_of_each_bundle_that_it_gets():
    narrow, wide = (outer_of(np.arange(3.0 * n).reshape(3, n)) for n in (2, 4))
    add_flagged_rows(narrow)
    add_flagged_rows(wide)
    assert (narrow.totals.tolist(), wide.totals.tolist()) == ([2, 0, 14], [9, 0, 49])
    assert len(add_flagged_rows.signatures) == 1


def test_a_copy_does_not_point_at_the_original():
    original = outer_of(np.ones((3, 2)))
    assert original.address
    copy = pickle.loads(pickle.dumps(original))
    add_flagged_rows(copy)
    assert (copy.totals.tolist(), original.totals.tolist()) == ([3, 0, 3], [0, 0, 0])


def test_an_array_with_gaps_is_refused():
    with pytest.raises(ValueError, match="gaps"):
        assert outer_of(np.ones((3, 4))[:, ::2]).table


@numba.njit(boundscheck=True)
def total_at(outer, index):
    return outer.totals[index]


def test_a_negative_index_is_a_fault_that_bounds_checking_finds():
    outer = outer_of(np.ones((3, 2)))
    assert total_at(outer, 2) == 0
    with pytest.raises(IndexError):
        total_at(outer, -1)
