"""How large the zones are that a cut divides, where the trucks differ. Otherwise each is of size 1.

A cut leaves the first zones of its region on its left, so their order decides where each size goes.
"""

from zonify.fleet.goal import LEADING, MEASURES, Goal
from zonify.fleet.scratch import Shares
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel


@inner_kernel
def write_sizes(goal: Goal, shares: Shares, zones: Ints) -> None:
    """Write shares.size_before for these zones, in their order."""
    if len(goal.sizes):
        for part in range(len(zones)):
            for measure in range(MEASURES):
                size = goal.sizes[zones[part], measure]
                shares.size_before[part + 1, measure] = shares.size_before[part, measure] + size


@inner_kernel
def size_of(goal: Goal, shares: Shares, measure: int, first: int, zones: int) -> float:
    """Read the size of so many zones together, from the one at `first` on."""
    if len(goal.sizes):
        return shares.size_before[first + zones, measure] - shares.size_before[first, measure]
    return float(zones)


@inner_kernel
def zones_of_size(goal: Goal, shares: Shares, first: int, zones: int, size: float) -> int:
    """Read how many of the zones come nearest to a size, with one left for either side."""
    left = min(zones - 1, max(1, int(size + 0.5)))
    if len(goal.sizes):  # No size is over 1, so they are at least that many.
        twice = 2 * (size + shares.size_before[first, LEADING])
        while left < zones - 1 and (
            shares.size_before[first + left, LEADING]
            + shares.size_before[first + left + 1, LEADING]
            < twice
        ):
            left += 1
    return left
