"""What is wrong with a zone, counted in corners."""

import numpy as np

from zonify.fleet.goal import Goal, miss
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import WORK, Scratch, mark_blocks
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.compiled import lean_kernel
from zonify.numeric.half_edges import edge_of, is_backward, twin

# A little stricter than the corners that plans report (30 m, 30 degrees), so that the search
# cannot hide a bend just under that threshold.
WOBBLE_M = 27.0
NO_CORNER, FULL_CORNER = np.radians(18), np.radians(32)
MANY_CORNERS = 9.0
SPRAWL_COST = 5.0
BORDER_COST = 0.4
STRADDLE_COST = 1.5
STRAY_COST = 300.0
BROKEN_COST = 150.0
X, Y, ON_BORDER, KEPT = range(4)


@lean_kernel
def load_cost(goal: Goal, zone: Ints) -> float:
    cost = 0.0
    for m in range(2):
        amount = 0.0
        for block in zone:
            amount += goal.amounts[block, m]
        if goal.mean[m] > 1e-9:
            cost += miss(amount, 1, goal.mean[m], goal.low[m], goal.high[m], goal.limit[m])
    return cost


@lean_kernel
def shape_cost(mesh: Mesh, goal: Goal, work: Scratch, zone: Ints) -> float:
    """Corners, sprawl, poor borders, barriers straddled, and being in pieces or round another."""
    stamp = mark_blocks(work.block_mark, work.counters, zone)
    area, corners, outline, border, straddled, rings, parts = 1.0, 0.0, 0.0, 0.0, 0.0, 0, 0
    for block in zone:
        if mesh.part[block] < 0:
            work.block_mark[block] = 0
        elif work.vertex_mark[mesh.part[block]] != stamp:
            work.vertex_mark[mesh.part[block]] = stamp
            parts += 1
    for block in zone:
        if mesh.part[block] < 0:
            continue
        area += mesh.area_m2[block]
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            half = mesh.sides[position]
            if work.block_mark[mesh.opposite[half]] == stamp:
                straddled += mesh.barrier_m[half] / 2
            elif work.edge_mark[half] != stamp:
                size, price = _trace(mesh, work, half, stamp)
                count, length, swept = _corners(work.ring, size, work.ring_stack)
                if swept > 0 or price > 0:  # Not a hole in the service area itself.
                    corners, outline, border = corners + count, outline + length, border + price
                    rings += 1
    work.counters[WORK] += len(zone)
    sprawl = outline / (4 * np.sqrt(area))
    return (
        corners
        + 0.7 * max(0.0, corners - MANY_CORNERS)
        + SPRAWL_COST * (sprawl + max(0.0, sprawl - 1.2))
        + (BORDER_COST * border + STRADDLE_COST * straddled) / goal.zone_width_m
        + BROKEN_COST * abs(rings - parts)
    )


@lean_kernel
def _trace(mesh: Mesh, work: Scratch, start: int, stamp: int) -> tuple[int, float]:
    """Copy one ring of the outline into work.ring; return its size and the price of its borders."""
    ring, half, size, price = work.ring, start, 0, 0.0
    after_border = False
    while True:
        work.edge_mark[half] = stamp
        is_border = mesh.real[twin(half)]
        price += mesh.price[half] * is_border
        first, last = mesh.point_starts[edge_of(half)], mesh.point_starts[(edge_of(half)) + 1] - 1
        for step in range(last - first):
            point = last - step if is_backward(half) else first + step
            ring[size, X], ring[size, Y] = mesh.points[point, 0], mesh.points[point, 1]
            ring[size, ON_BORDER] = is_border or (after_border and step == 0)
            ring[size, KEPT] = 0
            size += 1
        after_border = is_border
        half = mesh.following[half]
        while work.block_mark[mesh.opposite[half]] == stamp:
            half = mesh.following[twin(half)]
        if half == start:
            ring[0, ON_BORDER] = max(ring[0, ON_BORDER], after_border)
            return size, price


@lean_kernel
def _corners(ring: Floats, size: int, stack: Ints) -> tuple[float, float, float]:
    """Simplify a ring by Douglas and Peucker; return its corners, length and signed area."""
    start, swept = 0, 0.0
    for i in range(size):
        after = i + 1 if i + 1 < size else 0
        swept += ring[i, X] * ring[after, Y] - ring[after, X] * ring[i, Y]
        if ring[i, X] + 0.6 * ring[i, Y] > ring[start, X] + 0.6 * ring[start, Y]:
            start = i
    # Positions run from start to start + size; the stack holds the right ends still to do.
    left, depth, kept = start, 1, 0
    stack[0] = start + size
    while depth:
        right = stack[depth - 1]
        ax, ay = ring[left % size, X], ring[left % size, Y]
        dx, dy = ring[right % size, X] - ax, ring[right % size, Y] - ay
        inverse = 1 / (dx * dx + dy * dy + 1e-9)
        worst, farthest = WOBBLE_M**2, -1
        for position in range(left + 1, right):
            i = position - size if position >= size else position
            px, py = ring[i, X] - ax, ring[i, Y] - ay
            along = min(1.0, max(0.0, (px * dx + py * dy) * inverse))
            gap = (px - along * dx) ** 2 + (py - along * dy) ** 2
            if gap > worst:
                worst, farthest = gap, position
        if farthest >= 0:
            stack[depth] = farthest
            depth += 1
        else:
            ring[kept, KEPT] = left % size
            kept, left, depth = kept + 1, right, depth - 1
    corners, length = 0.0, 0.0
    for k in range(kept):
        a, b = int(ring[(k + kept - 1) % kept, KEPT]), int(ring[k, KEPT])
        c = int(ring[(k + 1) % kept, KEPT])
        ux, uy = ring[b, X] - ring[a, X], ring[b, Y] - ring[a, Y]
        vx, vy = ring[c, X] - ring[b, X], ring[c, Y] - ring[b, Y]
        length += np.hypot(ux, uy)
        if _near_border(ring, size, b):
            turn = abs(np.arctan2(ux * vy - uy * vx, ux * vx + uy * vy))
            corners += min(1.0, max(0.0, (turn - NO_CORNER) / (FULL_CORNER - NO_CORNER)))
    return corners, length, swept


@lean_kernel
def _near_border(ring: Floats, size: int, point: int) -> bool:
    """A corner of the city's own edge is no fault of the plan, unless a neighbour is close."""
    for step in range(-3, 4):
        i = (point + step) % size
        gap = np.hypot(ring[i, X] - ring[point, X], ring[i, Y] - ring[point, Y])
        if ring[i, ON_BORDER] and gap < 35:
            return True
    return False


@lean_kernel
def stray_cost(mesh: Mesh, goal: Goal, work: Scratch, zone: Ints) -> float:
    """The cost of kerbs that a truck cannot reach from the rest without leaving the zone."""
    stamp = mark_blocks(work.block_mark, work.counters, zone)
    parent, kerb = work.node_parent, work.node_kerb
    for block in zone:
        rows = 1  # Only at the zone's outline can a road close by be one outside the zone.
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            half = mesh.sides[position]
            if work.block_mark[mesh.opposite[half]] != stamp or not mesh.real[twin(half)]:
                rows = 2
        for position in range(mesh.link_starts[2 * block], mesh.link_starts[2 * block + rows]):
            link = mesh.links[position]
            for end in range(2):
                node = mesh.link_ends[link, end]
                if work.node_mark[node] != stamp:
                    work.node_mark[node], parent[node], kerb[node] = stamp, node, 0.0
            parent[_root(parent, mesh.link_ends[link, 1])] = _root(parent, mesh.link_ends[link, 0])
    total, largest = 0.0, 0.0
    for block in zone:
        for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
            half = mesh.sides[position]
            node = mesh.link_ends[mesh.link[half], 0]
            if mesh.kerb_m[half] > 0 and work.node_mark[node] == stamp:
                node = _root(parent, node)
                kerb[node] += mesh.kerb_m[half]
                total, largest = total + mesh.kerb_m[half], max(largest, kerb[node])
    work.counters[WORK] += 2 * len(zone)
    return STRAY_COST * (total - largest) / goal.zone_kerb_m


@lean_kernel
def _root(parent: Ints, node: int) -> int:
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node
