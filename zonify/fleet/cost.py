"""What is wrong with a zone, counted in corners. A zone is given as a list of its blocks."""

import numpy as np

from zonify.fleet.concavities import concavities_and_hull
from zonify.fleet.goal import MEASURES, TINY, Goal, miss
from zonify.fleet.legs import count_legs
from zonify.fleet.mesh import Mesh, sides_of
from zonify.fleet.outline import corners_and_length, is_anticlockwise, simplify, trace
from zonify.fleet.scratch import SPENT, RoadSets, Scratch, mark_blocks
from zonify.fleet.tuning import TUNING
from zonify.fleet.width import width_cost
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel, lean_kernel
from zonify.numeric.half_edges import twin

UNMARKED = 0
SIDES_OF_A_SQUARE = 4
STRAY_PASSES = 2  # Over the zone's blocks, each charged to the budget.


@inner_kernel
def balance_cost(goal: Goal, zone: Ints, label: int) -> float:
    """The cost of missing the goal's bands, limits and distance range. Writes nothing."""
    cost = width_cost(goal, zone)
    for measure in range(MEASURES):
        amount = 0.0
        for block in zone:
            amount += goal.amounts[block, measure]
        if goal.mean[measure] > TINY:
            size = goal.sizes[label, measure] if len(goal.sizes) else 1.0
            cost += miss(goal, measure, amount, 1, size)
    return cost


@lean_kernel
def outline_cost(mesh: Mesh, goal: Goal, scratch: Scratch, zone: Ints) -> float:
    """Legs, corners, concavities, sprawl, poor borders, barriers straddled, and being in pieces
    or around another zone.

    Overwrites the marks and scratch.outline, and charges the budget.
    """
    stamp, parts = _mark_real_blocks(mesh, scratch, zone)
    area_m2, kerb_m, straddled_m, divided_m = 1.0, 1.0, 0.0, 0.0
    corners, legs, border, rings = 0.0, 0.0, 0.0, 0
    outline_m, hull_m, concavity_m = 0.0, 0.0, 0.0
    for block in zone:
        if mesh.part[block] < 0:
            continue
        area_m2 += mesh.area_m2[block]
        kerb_m += mesh.density.block_m[block]
        for half in sides_of(mesh, block):
            if scratch.block_mark[mesh.opposite[half]] == stamp:
                straddled_m += mesh.barrier_m[half] / 2  # It is met from both of its sides.
                continue
            divided_m += mesh.waste_m[half]
            if scratch.edge_mark[half] != stamp:
                size, runs, price = trace(mesh, scratch, half, stamp)
                is_outer = is_anticlockwise(scratch.outline, size)
                # A hole in the service area itself is no fault of the zone.
                if price > 0 or is_outer:
                    kept = simplify(scratch.outline, size)
                    ring_corners, ring_m = corners_and_length(scratch.outline, size, kept)
                    corners += ring_corners
                    outline_m += ring_m
                    legs += count_legs(scratch.outline, runs)
                    kerb_in_m, ring_hull_m = concavities_and_hull(
                        mesh.density, scratch.outline, kept * is_outer
                    )
                    concavity_m += kerb_in_m
                    hull_m = max(hull_m, ring_hull_m)
                    border += price
                    rings += 1
    scratch.counters[SPENT] += len(zone)
    square_m = SIDES_OF_A_SQUARE * np.sqrt(area_m2)
    sprawl, stretch = outline_m / square_m, hull_m / square_m
    concavities, leeway = concavity_m / kerb_m, np.sqrt(goal.roughness)
    deep_concavities = TUNING.deep_concavities * goal.roughness**TUNING.deep_concavities_power
    return (
        goal.corner_cost * corners
        + TUNING.extra_corner_cost * max(0.0, corners - TUNING.many_corners * leeway)
        + TUNING.leg_cost * legs
        + TUNING.extra_leg_cost * max(0.0, legs - TUNING.many_legs * leeway) ** 2
        + goal.concavity_cost * concavities
        + goal.divided_waste_cost * divided_m / goal.zone_kerb_m
        + TUNING.extra_concavity_cost * max(0.0, concavities - deep_concavities)
        + TUNING.sprawl_cost * (sprawl + max(0.0, sprawl - TUNING.much_sprawl))
        + TUNING.strip_cost * max(0.0, stretch - TUNING.much_sprawl)
        + (TUNING.border_cost * border + TUNING.straddle_cost * straddled_m) / goal.zone_width_m
        + TUNING.broken_cost * abs(rings - parts)
    )


@inner_kernel
def _mark_real_blocks(mesh: Mesh, scratch: Scratch, zone: Ints) -> tuple[int, int]:
    """Stamp the zone's blocks, but for voids. Returns the stamp, and in how many detached parts
    of the service area they lie."""
    stamp, parts = mark_blocks(scratch.block_mark, scratch.counters, zone), 0
    part_mark = scratch.vertex_mark  # It is idle here, and there are fewer parts than vertices.
    for block in zone:
        if mesh.part[block] < 0:
            scratch.block_mark[block] = UNMARKED
        elif part_mark[mesh.part[block]] != stamp:
            part_mark[mesh.part[block]] = stamp
            parts += 1
    return stamp, parts


@inner_kernel
def stray_cost(mesh: Mesh, goal: Goal, scratch: Scratch, zone: Ints) -> float:
    """The cost of kerbs that a truck cannot reach from the rest without leaving the zone.

    Overwrites the block marks and scratch.roads, and charges the budget.
    """
    stamp, roads = mark_blocks(scratch.block_mark, scratch.counters, zone), scratch.roads
    for block in zone:
        # Only at the zone's outline can a road close by be one outside the zone.
        last = mesh.roads.nearby_link_starts[block]
        for half in sides_of(mesh, block):
            if scratch.block_mark[mesh.opposite[half]] != stamp or not mesh.real[twin(half)]:
                last = mesh.roads.link_starts[block + 1]
        for link in mesh.roads.links[mesh.roads.link_starts[block] : last]:
            _join(roads, mesh.roads.link_ends[link, 0], mesh.roads.link_ends[link, 1], stamp)
    total_m, largest_m = 0.0, 0.0
    for block in zone:
        for kerb in range(mesh.roads.kerb_starts[block], mesh.roads.kerb_starts[block + 1]):
            if roads.mark[mesh.roads.kerb_node[kerb]] == stamp:
                root = _root(roads.parent, mesh.roads.kerb_node[kerb])
                roads.kerb_m[root] += mesh.roads.kerb_m[kerb]
                total_m += mesh.roads.kerb_m[kerb]
                largest_m = max(largest_m, roads.kerb_m[root])
    scratch.counters[SPENT] += STRAY_PASSES * len(zone)
    return TUNING.stray_cost * (total_m - largest_m) / goal.zone_kerb_m


@inner_kernel
def _join(roads: RoadSets, one: int, other: int, stamp: int) -> None:
    """Put two nodes in one set. A node without the stamp starts as a set of its own."""
    for node in (one, other):
        if roads.mark[node] != stamp:
            roads.mark[node], roads.parent[node], roads.kerb_m[node] = stamp, node, 0.0
    roads.parent[_root(roads.parent, other)] = _root(roads.parent, one)


@inner_kernel
def _root(parent: Ints, node: int) -> int:
    """The node that stands for a node's set. Shortens the way there for next time."""
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node
