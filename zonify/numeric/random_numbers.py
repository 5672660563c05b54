"""Random numbers for kernels, from a state that the caller holds."""

import numpy as np

from zonify.numeric.arrays import Array, Ints
from zonify.numeric.compiled import inner_kernel

# Knuth's MMIX generator. Its low bits are poor, so only as many as a float holds are used.
MULTIPLIER, INCREMENT = 6364136223846793005, 1442695040888963407
USED_BITS = 52


@inner_kernel
def uniform(state: Array) -> float:
    """Advance the state, and return a number strictly between 0 and 1.

    Each job sets the state afresh, so runs repeat exactly on any thread.
    """
    state[0] = state[0] * np.uint64(MULTIPLIER) + np.uint64(INCREMENT)
    return ((state[0] >> np.uint64(64 - USED_BITS)) + 0.5) / 2.0**USED_BITS


@inner_kernel
def pick(state: Array, options: Ints) -> int:
    """Advance the state, and return one of the options."""
    return options[int(uniform(state) * len(options))]
