"""Improve a plan: unite a few neighbouring zones, split them again, and mostly keep the better."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.cost import load_cost, shape_cost, stray_cost
from zonify.fleet.cuts import flood, split_region
from zonify.fleet.goal import Goal
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import MOST_UNITED, WORK, Scratch, mark_blocks, new_stamp, uniform
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.compiled import lean_kernel

NUDGE_SHARE = 0.3
SHAPE, LOAD = 0, 1


class Layout(NamedTuple):
    """Each zone's blocks form a linked list. The label of the outside, last, stays -1."""

    label: Ints
    first: Ints
    after: Ints
    costs: Floats


@lean_kernel
def anneal(
    mesh: Mesh,
    goal: Goal,
    work: Scratch,
    layout: Layout,
    movable: Flags,
    focus: Ints,
    budget: int,
    heat: float,
    weight: float,
) -> None:
    """Spend a budget of work on the movable zones, starting each move from one in `focus`."""
    region, zones, bounds, fresh = work.region, work.united, work.bounds, work.fresh
    costs = layout.costs
    layout.first[:] = -1
    for block in range(len(layout.after)):
        if layout.label[block] >= 0:
            layout.after[block] = layout.first[layout.label[block]]
            layout.first[layout.label[block]] = block
    for zone in range(len(layout.first)):
        if movable[zone]:
            members = region[: _gather(layout, zone, region)]
            costs[zone, LOAD] = load_cost(goal, members)
            costs[zone, SHAPE] = shape_cost(mesh, goal, work, members)
            costs[zone, SHAPE] += stray_cost(mesh, goal, work, members)

    budget += work.counters[WORK]
    while work.counters[WORK] < budget:
        work.counters[WORK] += 50
        zones[0] = focus[int(uniform(work.random) * len(focus))]
        rival = focus[int(uniform(work.random) * len(focus))]
        if costs[rival, SHAPE] + weight * costs[rival, LOAD] > (
            costs[zones[0], SHAPE] + weight * costs[zones[0], LOAD]
        ):
            zones[0] = rival
        nudge = uniform(work.random) < NUDGE_SHARE
        wanted = 2 if nudge else 2 + int(uniform(work.random) ** 1.6 * (MOST_UNITED - 1))
        count, crossing = _unite(mesh, work, layout, movable, zones[:wanted], region, bounds)
        if count < 2:
            continue
        united = region[: bounds[count]]
        if nudge:
            made = _nudge(mesh, work, united, bounds, crossing)
        else:
            noise = uniform(work.random) * 1.2
            strictness = weight * np.exp(-2 * uniform(work.random))
            made = split_region(mesh, goal, work, united, bounds[: count + 1], strictness, noise)
        if not made or _is_unchanged(layout.label, region, bounds[: count + 1]):
            continue

        # The dearer costs are only worked out while the move can still be accepted.
        allowance = -heat * np.log(uniform(work.random))
        for i in range(count):
            fresh[i, LOAD] = load_cost(goal, region[bounds[i] : bounds[i + 1]])
            allowance += costs[zones[i], SHAPE] + weight * (costs[zones[i], LOAD] - fresh[i, LOAD])
        for i in range(count):
            if allowance > 0:
                fresh[i, SHAPE] = shape_cost(mesh, goal, work, region[bounds[i] : bounds[i + 1]])
                allowance -= fresh[i, SHAPE]
        for i in range(count):
            if allowance > 0:
                stray = stray_cost(mesh, goal, work, region[bounds[i] : bounds[i + 1]])
                fresh[i, SHAPE] += stray
                allowance -= stray
        if allowance > 0:
            for i in range(count):
                zone = zones[i]
                costs[zone, SHAPE], costs[zone, LOAD] = fresh[i, SHAPE], fresh[i, LOAD]
                layout.first[zone] = -1
                for block in region[bounds[i] : bounds[i + 1]]:
                    layout.label[block], layout.after[block] = zone, layout.first[zone]
                    layout.first[zone] = block


@lean_kernel
def _is_unchanged(label: Ints, region: Ints, bounds: Ints) -> bool:
    for i in range(len(bounds) - 1):
        for block in region[bounds[i] : bounds[i + 1]]:
            if label[block] != label[region[bounds[i]]]:
                return False
    return True


@lean_kernel
def _gather(layout: Layout, zone: int, into: Ints) -> int:
    size, block = 0, layout.first[zone]
    while block >= 0:
        into[size], block = block, layout.after[block]
        size += 1
    return size


@lean_kernel
def _unite(
    mesh: Mesh,
    work: Scratch,
    layout: Layout,
    movable: Flags,
    zones: Ints,
    region: Ints,
    bounds: Ints,
) -> tuple[int, int]:
    """Add neighbours to zones[0], those with long borders more often. Returns how many zones
    there are, and the half-edge that the last was reached across."""
    bounds[0], borders, crossing = 0, 0, -1
    for count in range(1, len(zones) + 1):
        start = bounds[count - 1]
        bounds[count] = start + _gather(layout, zones[count - 1], region[start:])
        if count == len(zones):
            break
        for block in region[start : bounds[count]]:
            for position in range(mesh.side_starts[block], mesh.side_starts[block + 1]):
                other = layout.label[mesh.opposite[mesh.sides[position]]]
                if other != zones[count - 1] and other >= 0 and movable[other]:
                    work.inner[borders] = mesh.sides[position]
                    borders += 1
        kept = 0
        for half in work.inner[:borders]:
            work.inner[kept] = half
            kept += 1
            for zone in zones[:count]:
                kept -= layout.label[mesh.opposite[half]] == zone
        borders = kept
        if borders == 0:
            return count, crossing
        crossing = work.inner[int(uniform(work.random) * borders)]
        zones[count] = layout.label[mesh.opposite[crossing]]
    return len(zones), crossing


@lean_kernel
def _nudge(mesh: Mesh, work: Scratch, region: Ints, bounds: Ints, crossing: int) -> bool:
    """Hand one block across a border, if the zone that gives it stays connected."""
    giving = uniform(work.random) < 0.5
    moved = mesh.block[crossing] if giving else mesh.opposite[crossing]
    seam = bounds[1] - 1 if giving else bounds[1]
    for index in range(len(region)):
        if region[index] == moved:
            region[index], region[seam] = region[seam], moved
            break
    bounds[1] += -1 if giving else 1
    rest = region[: bounds[1]] if giving else region[bounds[1] :]
    if len(rest) == 0:
        return False
    stamp = mark_blocks(work.block_mark, work.counters, rest)
    size, housed = flood(mesh, work, rest[0], stamp, new_stamp(work.counters))
    work.counters[WORK] += size
    return size == len(rest) and housed > 0
