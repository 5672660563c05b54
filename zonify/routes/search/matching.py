"""A large change that annealing seldom finds: give every task its best successor at once."""

import numpy as np

from zonify.numeric.arrays import Array, Ints, components
from zonify.routes.search.problem import NEVER_S


def rematched(gap: Array, order: Ints) -> Ints:
    """The same ways in another order. The cheapest successors make several rings, which are then
    joined, the smallest first, where swapping two successors costs least (Karp's patching)."""
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    seconds, count = gap[np.ix_(order, order)], len(order)
    np.fill_diagonal(seconds, NEVER_S)
    every, following = linear_sum_assignment(seconds)
    ring = components(count, every, following)
    for _ in range(ring.max()):
        rings, sizes = np.unique(ring, return_counts=True)
        is_smallest = ring == rings[sizes.argmin()]
        mine, rest, now = every[is_smallest], every[~is_smallest], seconds[every, following]
        swapped = seconds[np.ix_(mine, following[rest])] + seconds[np.ix_(rest, following[mine])].T
        row, column = np.unravel_index(
            (swapped - now[mine, None] - now[rest]).argmin(), swapped.shape
        )
        one, other = mine[row], rest[column]
        following[one], following[other] = following[other], following[one]
        ring[mine] = ring[other]
    walk = [0]
    for _ in range(count - 1):
        walk.append(following[walk[-1]])
    return order[walk]
