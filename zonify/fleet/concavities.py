"""The kerb of other zones that lies in a zone's convex hull: much, for a tail or a crescent."""

import numpy as np

from zonify.fleet.density import Density, kerb_west_of
from zonify.fleet.scratch import Outline
from zonify.numeric.compiled import inner_kernel


@inner_kernel
def concavities_and_hull(density: Density, ring: Outline, kept: int) -> tuple[float, float]:
    """Reads an anticlockwise ring, simplified to `kept` points of which the first is on its hull.

    A concavity lies between a side of the hull and the part of the ring that it passes over.
    Returns the kerb in the concavities, and the length of the hull.
    """
    kerb_m, hull_m, here = 0.0, 0.0, 0
    while here < kept:
        there = _next_on_hull(ring, kept, here)
        one, other = ring.kept[here], ring.kept[there]
        hull_m += np.sqrt((ring.x[other] - ring.x[one]) ** 2 + (ring.y[other] - ring.y[one]) ** 2)
        if there > here + 1:
            # Around the concavity, anticlockwise: along the hull, and back along the ring.
            start, end = here, there
            for _ in range(there - here + 1):
                one, other = ring.kept[start], ring.kept[end]
                kerb_m += kerb_west_of(
                    density, ring.x[one], ring.y[one], ring.x[other], ring.y[other]
                )
                start, end = end, end - 1
        here = there
    return max(kerb_m, 0.0), hull_m


@inner_kernel
def _next_on_hull(ring: Outline, kept: int, here: int) -> int:
    """Read which of the later points lies farthest to the right, as seen from `here`."""
    x, y = ring.x[ring.kept[here]], ring.y[ring.kept[here]]
    best = here + 1
    for later in range(here + 2, kept + 1):
        farthest, other = ring.kept[best], ring.kept[later]
        to_left = (ring.x[farthest] - x) * (ring.y[other] - y)
        if to_left < (ring.y[farthest] - y) * (ring.x[other] - x):
            best = later
    return best
