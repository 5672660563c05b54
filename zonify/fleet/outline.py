"""Trace a zone's outline, and count its corners."""

import numpy as np

from zonify.fleet.legs import add_runs
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import NONE, Outline, Scratch
from zonify.fleet.tuning import TUNING
from zonify.numeric.compiled import inner_kernel, pasted_kernel
from zonify.numeric.half_edges import edge_of, is_backward, twin

X, Y = 0, 1
NOT_ZERO_M2 = 1e-9


@inner_kernel
def trace(mesh: Mesh, scratch: Scratch, start: int, stamp: int) -> tuple[int, int, float]:
    """Follow one ring around the stamped blocks, from a half-edge on it.

    Writes its points and runs to scratch.outline, and the stamp on its half-edges. Returns the
    number of points, that of runs, and the price of its borders with other zones.
    """
    ring, half, size, runs, price = scratch.outline, start, 0, 0, 0.0
    after_border = False
    while True:
        scratch.edge_mark[half] = stamp
        is_border = mesh.real[twin(half)]
        price += mesh.price[half] * is_border
        runs = add_runs(mesh, ring, half, runs)
        edge = edge_of(half)
        first, last = mesh.point_starts[edge], mesh.point_starts[edge + 1] - 1
        for step in range(last - first):
            point = last - step if is_backward(half) else first + step
            ring.x[size], ring.y[size] = mesh.points[point, X], mesh.points[point, Y]
            ring.on_border[size] = is_border or (after_border and step == 0)
            size += 1
        after_border = is_border
        half = mesh.following[half]
        while scratch.block_mark[mesh.opposite[half]] == stamp:
            half = mesh.following[twin(half)]
        if half == start:
            ring.on_border[0] = ring.on_border[0] or after_border
            return size, runs, price


@inner_kernel
def is_anticlockwise(ring: Outline, size: int) -> bool:
    """Reads the ring. One that runs clockwise is a hole."""
    swept = 0.0
    for i in range(size):
        after = i + 1 if i + 1 < size else 0
        swept += ring.x[i] * ring.y[after] - ring.x[after] * ring.y[i]
    return swept > 0


@pasted_kernel
def corners_and_length(ring: Outline, size: int, kept: int) -> tuple[float, float]:
    """Read the corners and the length of the simplified ring."""
    corners, length = 0.0, 0.0
    for k in range(kept):
        before, here = ring.kept[k - 1 if k else kept - 1], ring.kept[k]
        after = ring.kept[k + 1]
        in_x, in_y = ring.x[here] - ring.x[before], ring.y[here] - ring.y[before]
        out_x, out_y = ring.x[after] - ring.x[here], ring.y[after] - ring.y[here]
        length += np.sqrt(in_x * in_x + in_y * in_y)
        if _near_border(ring, size, here):
            turn = abs(np.arctan2(in_x * out_y - in_y * out_x, in_x * out_x + in_y * out_y))
            share = (turn - TUNING.no_corner) / (TUNING.full_corner - TUNING.no_corner)
            corners += min(1.0, max(0.0, share))
    return corners, length


@pasted_kernel
def simplify(ring: Outline, size: int) -> int:
    """Douglas and Peucker's method. Writes ring.kept in order, with its first point again at
    the end, and returns how many points it keeps."""
    start, slant = 0, TUNING.start_slant
    for i in range(size):
        if ring.x[i] + slant * ring.y[i] > ring.x[start] + slant * ring.y[start]:
            start = i
    # Positions run from start to start + size; the stack holds the right ends still to do.
    left, depth, kept = start, 1, 0
    ring.pending[0] = start + size
    while depth:
        right = ring.pending[depth - 1]
        farthest = _farthest_between(ring, size, left, right)
        if farthest != NONE:
            ring.pending[depth] = farthest
            depth += 1
        else:
            ring.kept[kept] = _wrapped(left, size)
            kept, left, depth = kept + 1, right, depth - 1
    ring.kept[kept] = start
    return kept


@inner_kernel
def _farthest_between(ring: Outline, size: int, left: int, right: int) -> int:
    """Reads the position farthest from the line between two others; NONE if all are near it."""
    from_x, from_y = ring.x[_wrapped(left, size)], ring.y[_wrapped(left, size)]
    dx, dy = ring.x[_wrapped(right, size)] - from_x, ring.y[_wrapped(right, size)] - from_y
    inverse = 1 / (dx * dx + dy * dy + NOT_ZERO_M2)
    widest, farthest = TUNING.wobble_m**2, NONE
    for position in range(left + 1, right):
        i = _wrapped(position, size)
        x, y = ring.x[i] - from_x, ring.y[i] - from_y
        along = min(1.0, max(0.0, (x * dx + y * dy) * inverse))
        squared_gap = (x - along * dx) ** 2 + (y - along * dy) ** 2
        if squared_gap > widest:
            widest, farthest = squared_gap, position
    return farthest


@inner_kernel
def _near_border(ring: Outline, size: int, point: int) -> bool:
    """A corner of the city's own edge is no fault of the plan, unless a neighbour is close."""
    if ring.on_border[point]:
        return True
    for step in range(-TUNING.near_border_points, TUNING.near_border_points + 1):
        i = (point + step) % size
        if ring.on_border[i]:
            squared_gap = (ring.x[i] - ring.x[point]) ** 2 + (ring.y[i] - ring.y[point]) ** 2
            if squared_gap < TUNING.near_border_m**2:
                return True
    return False


@inner_kernel
def _wrapped(position: int, size: int) -> int:
    """For a position on the second time around a ring. It is faster than a remainder."""
    return position - size if position >= size else position
