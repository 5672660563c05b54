"""Close the rays of two seeds into a ring of four sides (drawn in docs/method.md).

A ring is an array by side and end. Each side is a piece of one ray, from its FIRST position in
Rays.half_edges to its LAST. The ring runs out along a ray of the seed, back along one of the
other seed, out along another of those, and back along another of the seed's.
"""

from typing import NamedTuple

import numpy as np

from zonify.cover.rays import Rays
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel, kernel
from zonify.numeric.half_edges import edge_of, twin

SIDES, ENDS = 4, 2
SEED_OUT, OTHER_BACK, OTHER_OUT, SEED_BACK = range(SIDES)
FIRST, LAST = range(ENDS)
NONE = -1
NEVER = 1 << 40  # More steps than any ray has.


class Marks(NamedTuple):
    """By vertex."""

    seed: Ints  # The latest seed whose rays pass it,
    ray: Ints  # the first of those rays,
    position: Ints  # and the position in it of the half-edge that arrives.
    pair: Ints  # The latest pair of seeds whose ring passes it.


@kernel
def close_rings(rays: Rays, head: Ints, edge_salts: Ints, pairs: Ints) -> tuple[Ints, Ints]:
    """The simple rings that pairs of seeds close, and a key that is the same for the same ring.

    Only reads its arguments. It is fastest if the pairs are sorted.
    """
    rings, keys = np.empty((len(pairs), SIDES, ENDS), np.int64), np.empty(len(pairs), np.int64)
    unmarked = np.full(len(head), NONE)
    marks = Marks(unmarked, unmarked.copy(), unmarked.copy(), unmarked.copy())
    count, marked_seed = 0, NONE
    for pair in range(len(pairs)):
        seed, other = pairs[pair, 0], pairs[pair, 1]
        if seed != marked_seed:
            marked_seed = seed
            _mark_rays(rays, head, marks, seed)
        if _on_one_street(rays, head, marks, seed, other):
            continue
        if _two_crossings(rays, head, marks, seed, other, rings[count]):
            keys[count], is_simple = _walk_ring(rays, head, edge_salts, marks, pair, rings[count])
            count += is_simple
    return rings[:count], keys[:count]


@inner_kernel
def as_walked(half: int, side: int) -> int:
    """A ray's half-edge, in the direction in which the ring passes it."""
    return twin(half) if side in (OTHER_BACK, SEED_BACK) else half


@inner_kernel
def _mark_rays(rays: Rays, head: Ints, marks: Marks, seed: int) -> None:
    """Write the marks of the vertices that a seed's rays pass."""
    for ray in range(rays.seed_starts[seed], rays.seed_starts[seed + 1]):
        for position in range(rays.starts[ray], rays.starts[ray + 1]):
            vertex = head[rays.half_edges[position]]
            if marks.seed[vertex] != seed:
                marks.seed[vertex], marks.ray[vertex], marks.position[vertex] = seed, ray, position


@inner_kernel
def _on_one_street(rays: Rays, head: Ints, marks: Marks, seed: int, other: int) -> bool:
    """Reads whether a ray of the seed passes the other, or both have a street of one name.

    Two streets with no name are not the same street.
    """
    leaving_other = rays.half_edges[rays.starts[rays.seed_starts[other]]]
    if marks.seed[head[twin(leaving_other)]] == seed:
        return True
    for ray in range(rays.seed_starts[seed], rays.seed_starts[seed + 1]):
        for theirs in range(rays.seed_starts[other], rays.seed_starts[other + 1]):
            if rays.name[ray] > 0 and rays.name[ray] == rays.name[theirs]:
                return True
    return False


@inner_kernel
def _two_crossings(rays: Rays, head: Ints, marks: Marks, seed: int, other: int, ring: Ints) -> bool:
    """Write the ring of the two crossings, on four different rays, that the rays reach soonest.

    Returns whether there are two. The soonest joins SEED_OUT to OTHER_BACK.
    """
    soonest = next_soonest = NEVER
    for theirs in range(rays.seed_starts[other], rays.seed_starts[other + 1]):
        their_first = rays.starts[theirs]
        for their_last in range(their_first, rays.starts[theirs + 1]):
            vertex = head[rays.half_edges[their_last]]
            if marks.seed[vertex] != seed:
                continue
            first, last = rays.starts[marks.ray[vertex]], marks.position[vertex]
            steps = max(their_last - their_first, last - first)
            same_ray = soonest < NEVER and ring[SEED_OUT, FIRST] == first
            if steps < soonest:
                if not same_ray:
                    next_soonest = soonest
                    _set_side(ring, SEED_BACK, ring[SEED_OUT, FIRST], ring[SEED_OUT, LAST])
                    _set_side(ring, OTHER_OUT, ring[OTHER_BACK, FIRST], ring[OTHER_BACK, LAST])
                soonest = steps
                _set_side(ring, SEED_OUT, first, last)
                _set_side(ring, OTHER_BACK, their_first, their_last)
            elif steps < next_soonest and not same_ray:
                next_soonest = steps
                _set_side(ring, SEED_BACK, first, last)
                _set_side(ring, OTHER_OUT, their_first, their_last)
            break
    return next_soonest < NEVER


@inner_kernel
def _set_side(ring: Ints, side: int, first: int, last: int) -> None:
    """Write one side of a ring."""
    ring[side, FIRST], ring[side, LAST] = first, last


@inner_kernel
def _walk_ring(
    rays: Rays, head: Ints, edge_salts: Ints, marks: Marks, pair: int, ring: Ints
) -> tuple[int, bool]:
    """The ring's key, and whether it passes no vertex twice. Writes marks.pair."""
    key, is_simple = 0, True
    for side in range(SIDES):
        for position in range(ring[side, FIRST], ring[side, LAST] + 1):
            half = as_walked(rays.half_edges[position], side)
            is_simple &= marks.pair[head[half]] != pair
            marks.pair[head[half]] = pair
            key ^= edge_salts[edge_of(half)]
    return key, is_simple
